//! A project. As for the command, it is the part of a workspace that one path stands for, so the two
//! give the same answers.

use std::collections::BTreeSet;
use std::hint::black_box;
use std::sync::Once;

use tsbind::{File, ProjectBuilder, Request, Selection, Workspace};
use tsbind_answers::check::Report;
use tsbind_answers::{Base, Cursor, cycles, exports, flow, imports, occurrences, scopes, symbols};
use wasm_bindgen::prelude::*;

use crate::host::Disk;
use crate::reply::{Reply, json, json_at_place, place};

/// The allocator asks the host for 64 KiB at a time, and those calls take a tenth of the check of a
/// project with libs. It keeps what is freed, and the host commits no page before it is written to.
fn reserve_memory() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| drop(black_box(Vec::<u8>::with_capacity(32 << 20))));
}

#[wasm_bindgen]
pub struct Options {
    builder: ProjectBuilder,
    allows_broken_config: bool,
}

#[wasm_bindgen]
impl Options {
    #[wasm_bindgen(constructor)]
    pub fn new(
        is_on_disk: bool,
        allows_broken_config: bool,
        compiler_options: Option<String>,
        lib_dir: Option<String>,
    ) -> Options {
        if is_on_disk {
            reserve_memory();
        }
        let builder = tsbind::Project::builder().threads(1);
        let builder = if is_on_disk { builder.file_system(Disk) } else { builder.in_memory() };
        let builder = compiler_options.into_iter().fold(builder, ProjectBuilder::compiler_options);
        let builder = lib_dir.into_iter().fold(builder, ProjectBuilder::lib_dir);
        Options { builder, allows_broken_config }
    }

    pub fn file(&mut self, path: &str, text: String) {
        self.builder = std::mem::take(&mut self.builder).file(path, text);
    }
}

#[wasm_bindgen]
pub struct Project {
    workspace: Workspace,
    path: String,
    base: Base,
}

#[wasm_bindgen]
impl Project {
    #[wasm_bindgen(constructor)]
    pub fn open(base: &str, path: String, options: Options) -> Result<Project, String> {
        let base = Base::new(base);
        let explain = |error: tsbind::Error| base.shorten(&error.to_string());
        let workspace = options.builder.open_workspace([&path]).map_err(explain)?;
        if !options.allows_broken_config {
            // Those before the last are what it references. Their faults are diagnostics.
            let own = workspace.programs().select(&Request::new([&path])).programs().last();
            own.map(|it| it.check_config()).transpose().map_err(explain)?;
        }
        Ok(Project { workspace, path, base })
    }

    pub fn files(&self) -> Reply {
        json(&BTreeSet::from_iter(self.select().files().map(|it| self.base.relative(it.path()))))
    }

    pub fn diagnostics(&self, path: Option<String>) -> Reply {
        let selection = match path {
            Some(path) => {
                self.workspace.programs().select(&Request::new([self.file(&path)?.path()]))
            }
            None => self.select(),
        };
        json(&Report::diagnostics(&self.base, &selection))
    }

    pub fn notes(&self) -> Reply {
        json(&Report::new(&self.base, &self.select(), || {}, |_, _| {}).notes)
    }

    pub fn cycles(&self, entries: Vec<String>) -> Reply {
        let programs = self.workspace.programs();
        let entries: Vec<_> = entries.iter().map(|path| programs.own_path(path)).collect();
        let report = cycles::Report::new(&self.base, &self.select(), &entries);
        json(&report.map_err(|error| error.to_string())?)
    }

    pub fn symbols(&self, path: &str) -> Reply {
        json(&symbols::answer(&self.base, self.file(path)?))
    }

    pub fn scopes(&self, path: &str) -> Reply {
        json(&scopes::answer(&self.base, self.file(path)?))
    }

    pub fn imports(&self, path: &str) -> Reply {
        json(&imports::answer(&self.base, self.file(path)?))
    }

    pub fn exports(&self, path: &str) -> Reply {
        json(&exports::answer(&self.base, self.file(path)?))
    }

    pub fn flow(&self, path: &str, line: Option<u32>, column: Option<u32>) -> Reply {
        let (file, place) = self.place(path, line, column)?;
        json_at_place(flow::answer(&self.base, file, &place))
    }

    pub fn definition(
        &self,
        path: &str,
        line: Option<u32>,
        column: Option<u32>,
        address: Option<String>,
    ) -> Reply {
        let (file, place) = self.place(path, line, column)?;
        let (programs, place) = (self.workspace.programs(), Cursor { address, ..place });
        json_at_place(occurrences::definition(&self.base, programs, file, &place))
    }

    pub fn references(
        &self,
        path: &str,
        line: Option<u32>,
        column: Option<u32>,
        address: Option<String>,
    ) -> Reply {
        let (file, place) = self.place(path, line, column)?;
        let (programs, place) = (self.workspace.programs(), Cursor { address, ..place });
        json_at_place(occurrences::references(&self.base, programs, file, &place))
    }

    #[wasm_bindgen(js_name = setText)]
    pub fn set_text(&mut self, path: &str, text: String) {
        self.workspace.set_text(path, text);
    }

    pub fn delete(&mut self, path: &str) {
        self.workspace.delete(path);
    }

    pub fn revert(&mut self, path: &str) {
        self.workspace.revert(path);
    }

    pub fn refresh(&mut self, paths: Vec<String>) -> bool {
        self.workspace.refresh(paths)
    }
}

impl Project {
    fn select(&self) -> Selection<'_> {
        self.workspace.programs().select(&Request::new([&self.path]))
    }

    fn file(&self, path: &str) -> Result<File<'_>, String> {
        let name = || self.base.relative(&self.workspace.programs().own_path(path));
        tsbind_answers::find_file(&self.select(), path.as_ref())
            .ok_or_else(|| format!("the project has no file {}", name()))
    }

    fn place(
        &self,
        path: &str,
        line: Option<u32>,
        column: Option<u32>,
    ) -> Result<(File<'_>, Cursor), String> {
        let file = self.file(path)?;
        Ok((file, place(&self.base.relative(file.path()), line, column)))
    }
}
