//! Where each specifier of a file leads in the finished program. It holds no positions, so that
//! other files may read it.

use smol_str::SmolStr;
use tsbind_binder::query::Unit;
use tsbind_db::{Db, File};
use tsbind_rules::Rule;

use crate::dependencies::{all_dependencies, imports_on_demand};
use crate::extension::is_declaration;
use crate::failure::{Failure, missing_option};
use crate::format::{Mode, Modes, Usage, format_of};
use crate::program;
use crate::program_file::{ProgramFile, placement};
use crate::resolver::Request;

/// The specifiers of one file, those of its augmentations and its implicit imports included.
#[derive(Debug, PartialEq, Eq)]
pub struct Imports {
    /// Sorted by specifier.
    imports: Vec<Import>,
    modes: Modes,
}

/// One specifier in one mode.
#[derive(Debug, PartialEq, Eq)]
pub struct Import {
    /// As written.
    pub specifier: SmolStr,
    /// What it was resolved as.
    pub mode: Option<Mode>,
    /// The file whose exports it gets. Of two copies of a package, that is always the first.
    pub target: Result<ProgramFile, Failure>,
    /// The [unit](ProgramFile::unit) of the target. A query that takes it from here has one
    /// dependency fewer for each import, and confirming those is most of what an edit costs.
    pub unit: Option<Unit>,
    /// The file that it names, if the program has that as a file or as a copy.
    pub named: Option<File>,
    /// The output that it names, if its target is the source of that.
    pub output: Option<File>,
    /// Whether it names one of the project's files in another letter case than the disk has.
    pub is_miscased: bool,
}

impl Import {
    /// The format of the file that `importer` loads by it, which is the output if there is one.
    pub fn format(&self, db: &dyn Db, importer: ProgramFile) -> Option<Mode> {
        let target = self.target.ok()?;
        if !importer.home(db).is_linked(db) {
            return target.format(db);
        }
        format_of(db, importer.options(db), self.output.unwrap_or(target.file(db)).path(db)).0
    }
}

impl Imports {
    /// The import of `specifier`, if the file has one that is written in this way.
    pub fn get(&self, specifier: &str, usage: Usage) -> Option<&Import> {
        let mode = self.modes.resolution(usage);
        let first = self.imports.partition_point(|import| import.specifier.as_str() < specifier);
        let mut same =
            self.imports[first..].iter().take_while(|import| import.specifier == specifier);
        same.find(|import| import.mode == mode)
    }

    /// All of them, sorted by specifier.
    pub fn all(&self) -> &[Import] {
        &self.imports
    }

    /// What an import of this file is emitted as, whether or not that affects resolution.
    pub fn syntax(&self, usage: Usage) -> Option<Mode> {
        self.modes.syntax(usage)
    }
}

impl ProgramFile {
    /// Where each of its specifiers leads.
    pub fn imports(self, db: &dyn Db) -> &Imports {
        imports(db, self)
    }
}

#[salsa::tracked]
fn imports(db: &dyn Db, file: ProgramFile) -> Imports {
    let (options, path) = (file.options(db), file.path(db));
    // The program's members are read only where needed, since they change far more often than a
    // lib or a package does.
    let mut members = None;
    let finish = |request: &Request| {
        let loaded = request.found.as_ref().and_then(|found| {
            let members = *members.get_or_insert_with(|| program::loaded(db, file.project(db)));
            let on_demand = || {
                let is_left_out =
                    imports_on_demand(db, file) && is_declaration(found.file.path(db));
                let target =
                    is_left_out.then(|| ProgramFile::new(db, file.home(db), found.file))?;
                Some((target, target.unit(db)))
            };
            Some((found, members.get(&found.file).copied().or_else(on_demand)?))
        });
        let target = match loaded {
            Some((found, (target, _))) => match missing_option(db, options, path, found) {
                // Without `jsx`, an import still reaches a file that the program has anyway.
                None | Some(Failure::NeedsOption { rule: Rule::JsxModuleWithoutOption, .. }) => {
                    Ok(target)
                }
                Some(failure) => Err(failure),
            },
            None => Err(Failure::of(db, options, path, request)),
        };
        let named = loaded.map(|(found, _)| found.file);
        let is_miscased = loaded.is_some_and(|(found, _)| found.is_miscased && !found.is_external);
        let (specifier, mode) = (request.specifier.clone(), request.mode);
        Import {
            specifier,
            mode,
            target,
            unit: loaded.map(|(_, (_, unit))| unit),
            named,
            output: request.found.as_ref().and_then(|it| it.output),
            is_miscased,
        }
    };
    let mut imports: Vec<_> = all_dependencies(db, file).requests.iter().map(finish).collect();
    imports.sort_by(|a, b| a.specifier.cmp(&b.specifier));
    Imports { imports, modes: placement(db, file).modes }
}
