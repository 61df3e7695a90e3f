//! The one search: from a [family](crate::family) to the words that name it, or may.
//!
//! Uses, occurrences, highlights, incoming calls and renames are all views of its result.

use rustc_hash::FxHashSet;
use tsbind_binder::{AliasTarget, SymbolFlags};
use tsbind_db::{Db, path};
use tsbind_graph::{Edge, Outcome, edges};
use tsbind_members::{Certainty, Form, MemberUse};
use tsbind_module_resolution::{Symbol, comment_uses_of, importers, resolve_import};
use tsbind_project::{ProgramFile, Project, Workspace};

use crate::family::{Family, Scope};
use crate::mention::{Job, Mention};
use crate::place::{is_built, own_files};
use crate::syntax::is_spied_on;

/// The places that use a symbol or one of its aliases, or may, by path and position. Neither a
/// declaration nor an import is a use.
pub fn uses(db: &dyn Db, workspace: Workspace, symbol: Symbol) -> Vec<Mention<'_>> {
    let family = Family::of(db, workspace, Scope::Workspace, [symbol]).with_every_alias();
    let mut uses = family.mentions_in_sources();
    uses.retain(|it| !matches!(it.job, Job::Declaration(_) | Job::Imported(_) | Job::Specifier(_)));
    uses.sort_by_cached_key(|it| (it.place(db).key(db), it.job.is_implicit(), !it.is_certain));
    uses.dedup_by_key(|it| (it.place(db), it.job.is_implicit()));
    uses
}

impl<'db> Family<'db> {
    /// Every mention in its scope that names one of its symbols or may. One in a file that several
    /// programs hold comes once for each.
    pub fn mentions(&self) -> Vec<Mention<'db>> {
        match self.scope {
            Scope::Workspace => self.in_workspace(),
            Scope::File(file) => self.in_file(file),
        }
    }

    /// The same without built files, which only repeat their sources, unless no source declares it.
    pub(crate) fn mentions_in_sources(&self) -> Vec<Mention<'db>> {
        let (db, mut mentions) = (self.db, self.mentions());
        let is_source = |it: &Mention<'_>| !is_built(db, self.workspace, it.file.file(db));
        let is_original = |it: &&Mention<'_>| {
            it.job.is_declaration() && it.symbols.iter().all(|it| it.target(db).is_none())
        };
        let mut originals = mentions.iter().filter(is_original).peekable();
        if originals.peek().is_none() || originals.any(is_source) {
            mentions.retain(is_source);
        }
        mentions
    }

    /// One file is quicker to read than the indexes of a program are to build.
    fn in_file(&self, file: ProgramFile) -> Vec<Mention<'db>> {
        let db = self.db;
        let is_ours = |&it: &Symbol| self.contains(it.target(db).unwrap_or(it));
        let all =
            Mention::all_in(db, file, |_| true).into_iter().chain(Mention::in_comments(db, file));
        all.filter(|it| it.symbols.iter().any(is_ours)).collect()
    }

    fn in_workspace(&self) -> Vec<Mention<'db>> {
        let db = self.db;
        let mut found = Vec::new();
        for &symbol in &self.symbols {
            let declarations = symbol.declarations(db).into_iter();
            found.extend(declarations.map(|it| Mention::of_declaration(db, it)));
            let references = symbol.references(db).into_iter().chain(symbol.factory_uses(db));
            found.extend(references.map(|it| Mention::of_reference(db, it)));
            found.extend(specifiers(db, symbol));
        }
        let declarations = self.aliases.iter().flat_map(|it| it.declarations(db));
        let imported = declarations.filter_map(|it| Mention::of_imported(db, it));
        found.extend(imported.filter(|it| it.symbols.iter().any(|&it| self.contains(it))));
        let is_no_spy = |it: &MemberUse<'_>| {
            it.is_certain || it.form != Form::String || !is_spied_on(db, it.file, it.range)
        };
        for (_, symbols) in self.by_project() {
            // Both searches parse files. What the one aside has parsed stays in the database.
            let ((), of_members) = db.database().alongside(
                |db| _ = comment_uses_of(db, &symbols),
                || tsbind_members::uses_of(db, &symbols),
            );
            let in_comments = comment_uses_of(db, &symbols).into_iter();
            found.extend(in_comments.filter_map(|it| Mention::of_comment(db, it)));
            let of_members = of_members.into_iter().filter(|it| is_no_spy(&it.0));
            found.extend(of_members.map(|(it, certainty)| Mention {
                is_certain: certainty == Certainty::Certain,
                ..Mention::of_member(it)
            }));
        }
        found
            .extend(self.unsure.iter().filter(|it| is_no_spy(it)).cloned().map(Mention::of_member));
        found.extend(self.in_tests());
        found.extend(self.lost_imports());
        found
    }

    /// The imports of an export's name from modules that are not found. One of those may be the
    /// exporting package, if that is not built or not linked yet.
    fn lost_imports(&self) -> Vec<Mention<'db>> {
        let db = self.db;
        let exports = self.symbols.iter().filter(|it| it.is_exported(db));
        let names: FxHashSet<_> =
            exports.map(|it| it.name(db)).filter(|&it| it != "default").collect();
        if names.is_empty() {
            return Vec::new();
        }
        let files = self.workspace.projects(db).iter().flat_map(|&it| with_lost_imports(db, it));
        let in_file = |&file: &ProgramFile| {
            let bound = file.bound(db);
            let is_named = names.iter().any(|it| bound.names.get(it).is_some());
            let lost = if is_named { edges(db, file) } else { &[] }
                .iter()
                .filter(|it| is_lost(db, file, it));
            let lost = Vec::from_iter(lost.filter_map(|it| it.import));
            let is_lost = move |alias| matches!(bound.aliases[alias].target, AliasTarget::Module(import, _) if lost.contains(&import));
            let aliases = bound
                .declarations
                .iter()
                .filter(move |(_, it)| is_named && it.alias.is_some_and(&is_lost));
            aliases.filter_map(move |(id, _)| Mention::of_imported(db, (file, id)))
        };
        files.flat_map(in_file).filter(|it| names.contains(it.name)).collect()
    }
}

/// Whether an edge leads to no module, and may mean one of the workspace. One to a package that is
/// declared and not installed does not.
pub fn is_lost(db: &dyn Db, file: ProgramFile, edge: &Edge) -> bool {
    let is_unknown = |name: &str| {
        !name.starts_with("node:")
            && !tsbind_tools::depends_on(db, path::folder(file.path(db)), name)
    };
    match edge.import {
        Some(import) => {
            resolve_import(db, file, import).is_none() && edge.package().is_none_or(is_unknown)
        }
        None => edge.outcome == Outcome::NotFound,
    }
}

#[salsa::tracked(returns(deref))]
fn with_lost_imports(db: &dyn Db, project: Project) -> Vec<ProgramFile> {
    let is_lost = |it: &ProgramFile| it.imports(db).all().iter().any(|it| it.target.is_err());
    own_files(db, project).filter(is_lost).collect()
}

/// The module specifiers that lead to `module`, if that is a file or an ambient module.
fn specifiers(db: &dyn Db, module: Symbol) -> Vec<Mention<'_>> {
    let Symbol::Declared(file, id) = module else { return Vec::new() };
    let imports = if file.bound(db).module_symbol() == Some(id) {
        importers(db, file).to_vec()
    } else if module.flags(db).intersects(SymbolFlags::MODULE) && module.name(db).starts_with('"') {
        let of_file =
            |file: ProgramFile| file.bound(db).imports.iter().map(move |(id, _)| (file, id));
        let all = own_files(db, file.project(db)).flat_map(of_file);
        all.filter(|&(file, id)| resolve_import(db, file, id) == Some(module)).collect()
    } else {
        Vec::new()
    };
    imports.into_iter().map(|it| Mention::of_specifier(db, it)).collect()
}
