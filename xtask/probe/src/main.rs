//! tsbind's side of `cargo xtask bench`. It uses the facade alone, as any consumer would.

mod edits;
mod harness;
mod members;

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering::Relaxed;

use anyhow::{Context, Result, ensure};
use clap::{Args, Parser};
use tsbind::{File, Project, Walk};

use crate::edits::Edits;
use crate::harness::HEAP;

/// Runs a task once for each line `time` on standard input, and prints the seconds that it took.
#[derive(Parser)]
enum Task {
    /// Bind a file, or each file below a folder.
    Bind { path: PathBuf },
    /// The same, and build each rowan tree.
    Tree { path: PathBuf },
    /// The same, and walk each flow graph back from the last reference.
    Flow { path: PathBuf },
    /// Open a project and get its diagnostics, on one thread.
    Check { tsconfig: PathBuf },
    /// Open a project and get its diagnostics, on all cores. It is never dropped.
    Cold(Input),
    /// Edit a function body in a file of median size, and get all diagnostics.
    EditBody(Input),
    /// Add an export to effect's Function.ts, and get all diagnostics.
    EditExport(Input),
    /// Do the work of `cold`, and then resolve every member in the project's own files.
    ColdMembers(Input),
    /// Read no input, open a project, resolve every member in its own files, and exit.
    AllMembers(Input),
    /// Edit a function body in a file of median size, and list the uses of a method of effect's.
    EditUses {
        #[command(flatten)]
        input: Input,
        method: String,
    },
    /// Open a project, resolve every member and list the uses of `Root.a`, on one thread.
    Members { tsconfig: PathBuf },
    /// Read no input, and print the bytes in use after 100 and after 10,000 edits to effect.
    Retained(Input),
}

#[derive(Args)]
struct Input {
    tsconfig: PathBuf,
    lib_dir: PathBuf,
}

impl Input {
    fn open_and_check(&self) -> Result<Project> {
        let project = Project::builder().lib_dir(&self.lib_dir).open(&self.tsconfig)?;
        expect_clean(&project)?;
        Ok(project)
    }
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Bind { path } => serve_files(&path, |_| Ok(())),
        Task::Tree { path } => serve_files(&path, |file| {
            black_box(file.syntax());
            Ok(())
        }),
        Task::Flow { path } => serve_files(&path, |file| {
            let last = file.references().last().and_then(|reference| reference.flow());
            last.context("no reference to walk back from")?.walk_back(|node| {
                black_box(node);
                Walk::Continue
            });
            Ok(())
        }),
        Task::Check { tsconfig } => harness::serve(|| {
            black_box(Project::builder().threads(1).open(&tsconfig)?.analysis().diagnostics()?);
            Ok(())
        }),
        Task::Cold(input) => harness::serve(|| input.open_and_check().map(std::mem::forget)),
        Task::EditBody(input) => serve_edits(&input, Edits::in_median_body),
        Task::EditExport(input) => serve_edits(&input, Edits::of_common_export),
        Task::ColdMembers(input) => harness::serve(|| {
            let project = std::mem::ManuallyDrop::new(input.open_and_check()?);
            ensure!(members::resolve_all(project.program()) > 0, "no member was found");
            Ok(())
        }),
        Task::AllMembers(input) => {
            let project = Project::builder().lib_dir(&input.lib_dir).open(&input.tsconfig)?;
            let project = std::mem::ManuallyDrop::new(project);
            ensure!(members::resolve_all(project.program()) > 0, "no member was found");
            Ok(())
        }
        Task::EditUses { input, method } => {
            let mut project = input.open_and_check()?;
            let mut edits = Edits::in_median_body(&project)?;
            harness::serve(|| {
                edits.apply_next(&mut project);
                members::list_uses(project.program(), &method)
            })
        }
        Task::Members { tsconfig } => harness::serve(|| {
            let project = Project::builder().threads(1).open(&tsconfig)?;
            members::resolve_all(project.program());
            members::list_uses(project.program(), "main.ts#Root.a")
        }),
        Task::Retained(input) => HEAP.count(|| print_retained(&input)),
    }
}

fn serve_files(path: &Path, then: impl Fn(File<'_>) -> Result<()>) -> Result<()> {
    let sources = harness::read_sources(path)?;
    // Giving up on a file would be fast, and prove nothing.
    for source in &sources {
        let errors = tsbind::bind(&source.path, &source.text).file().syntax_errors();
        ensure!(errors.is_empty(), "{} does not parse: {:?}", source.path, errors.first());
    }
    harness::serve(|| {
        for source in &sources {
            then(black_box(tsbind::bind(&source.path, &source.text)).file())?;
        }
        Ok(())
    })
}

fn serve_edits(input: &Input, plan: fn(&Project) -> Result<Edits>) -> Result<()> {
    let mut project = input.open_and_check()?;
    let mut edits = plan(&project)?;
    harness::serve(|| {
        edits.apply_next(&mut project);
        expect_clean(&project)
    })
}

/// One edit in a hundred changes an export, and the others a function body.
fn print_retained(input: &Input) -> Result<()> {
    let mut project = input.open_and_check()?;
    let mut bodies = Edits::in_median_body(&project)?;
    let mut exports = Edits::of_common_export(&project)?;
    let mut in_use_after = |count: usize| -> Result<isize> {
        for index in 0..count {
            let edits = if index % 100 == 0 { &mut exports } else { &mut bodies };
            edits.apply_next(&mut project);
            expect_clean(&project)?;
        }
        Ok(HEAP.in_use.load(Relaxed))
    };
    let (early, late) = (in_use_after(100)?, in_use_after(9_900)?);
    println!("{early} {late}");
    Ok(())
}

fn expect_clean(project: &Project) -> Result<()> {
    let diagnostics = project.analysis().diagnostics()?;
    ensure!(diagnostics.is_empty(), "the project has errors: {:?}", diagnostics.first());
    Ok(())
}
