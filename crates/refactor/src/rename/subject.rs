//! What a rename changes.
//!
//! A name goes on through each import and export that has no `as`, in both directions. So renaming
//! the `a` of `import { a }` renames the original, and renaming the `b` of `import { a as b }` does not.

use rustc_hash::FxHashSet;
use text_size::{TextRange, TextSize};
use tsbind_binder::{
    AliasTarget, DeclarationFlags, DeclarationId, DeclarationKind, Imported, SymbolFlags,
};
use tsbind_db::Db;
use tsbind_graph::twins;
use tsbind_ide::{Family, Job, Mention, Place, Scope, StandIn, classify, is_built, is_foreign};
use tsbind_module_resolution::Symbol;
use tsbind_project::{ProgramFile, Workspace};

use crate::plan::{Obstacle, ObstacleKind};

pub(super) struct Subject<'db> {
    pub(super) name: &'db str,
    pub(super) family: Family<'db>,
    /// The mentions of the family under that name, possible ones too.
    pub(super) mentions: Vec<Mention<'db>>,
}

/// The word that the user points at, if it has a name of the user's choice.
pub(super) fn start(
    db: &dyn Db,
    file: ProgramFile,
    offset: TextSize,
) -> Result<Mention<'_>, Obstacle> {
    let start =
        classify(db, file, offset).filter(|it| !it.job.is_implicit() && !it.range.is_empty());
    let here = Place::new(db, file, TextRange::empty(offset));
    let start = start
        .ok_or_else(|| ObstacleKind::NoName.because("there is no name to change here", here))?;
    let (name, place) = (start.name, start.place(db));
    let is_fixed = |it: &Symbol| {
        it.flags(db).intersects(SymbolFlags::CONSTRUCTOR | SymbolFlags::MODULE_EXPORTS)
            || it.declarations(db).is_empty()
            || (name == "default" && it.is_exported(db))
    };
    match start.job {
        Job::Member(..) if !start.is_certain => Err(ObstacleKind::PossibleUse
            .because(format!("it takes a type checker to tell which `{name}` this is"), place)),
        _ if !start.is_certain => {
            Err(ObstacleKind::NoName.because(format!("`{name}` leads to no declaration"), place))
        }
        _ if start.symbols.iter().any(is_fixed)
            || name == "this"
            || name.starts_with(['"', '[']) =>
        {
            Err(ObstacleKind::NoName.because("this name is fixed by the language", place))
        }
        _ => Ok(start),
    }
}

impl<'db> Subject<'db> {
    pub(super) fn of(
        db: &'db dyn Db,
        workspace: Workspace,
        start: &Mention<'db>,
    ) -> Result<Self, Obstacle> {
        let name = start.name;
        let mut family = Family::of(db, workspace, Scope::Workspace, start.symbols.iter().copied())
            .with_relatives();
        let mentions = loop {
            while family.extend(passed_on(&family, name)) || family.extend(family.in_twins()) {}
            check_ownership(&family, name)?;
            let mut mentions = family.mentions();
            mentions.retain(|it| it.name == name && !it.job.is_implicit() && !it.range.is_empty());
            // On a union or an intersection, one word names a member of each part.
            let named = mentions.iter().filter(|it| it.is_certain).flat_map(|it| &it.symbols);
            if !family.extend(named.copied().collect::<Vec<_>>()) {
                break mentions;
            }
        };
        Ok(Subject { name, family, mentions })
    }

    /// Those of all its symbols together.
    pub(super) fn flags(&self) -> SymbolFlags {
        self.family.symbols.iter().map(|it| it.flags(self.family.db)).collect()
    }
}

/// The symbols that share the name with one of the family by way of an alias.
fn passed_on(family: &Family<'_>, name: &str) -> Vec<Symbol> {
    let db = family.db;
    // A bundler passes names on under others of its own, so in its output only the ends count.
    let source = |alias: Symbol| {
        let declarations = Some(alias).filter(|it| it.name(db) == name)?.declarations(db);
        if let Some(stand_in) = StandIn::of(db, family.workspace, alias) {
            return Some(stand_in.export);
        }
        if declarations.iter().any(|&it| keeps_name(db, it)) {
            return alias.immediate_target(db);
        }
        let is_output = declarations.iter().any(|it| is_built(db, family.workspace, it.0.file(db)));
        is_output.then(|| alias.target(db))?
    };
    let up = family.symbols.iter().filter_map(|&it| source(it));
    let others = family.aliases.iter().copied().filter(|&it| !family.contains(it));
    up.chain(others.filter(|&it| source(it).is_some_and(|it| family.contains(it)))).collect()
}

/// Whether a declaration is an import or an export in which one word is both names.
fn keeps_name(db: &dyn Db, (file, id): (ProgramFile, DeclarationId)) -> bool {
    let bound = file.bound(db);
    let declaration = &bound.declarations[id];
    declaration.alias.map(|it| bound.aliases[it]).is_some_and(|alias| match alias.target {
        AliasTarget::Module(_, Imported::Named(_)) => alias.range == declaration.name_range,
        // `module.exports = { a }` is CommonJS's `export { a }`.
        AliasTarget::Reference(id) => {
            matches!(declaration.kind, DeclarationKind::Export | DeclarationKind::Assignment)
                && bound.references[id].range == declaration.name_range
        }
        _ => false,
    })
}

/// Refuses what is defined where no edit reaches.
fn check_ownership(family: &Family<'_>, name: &str) -> Result<(), Obstacle> {
    let db = family.db;
    let is_output = |file: ProgramFile| is_built(db, family.workspace, file.file(db));
    let declarations = || {
        family
            .symbols
            .iter()
            .flat_map(|&symbol| symbol.declarations(db).into_iter().map(move |it| (symbol, it)))
    };
    let homes: FxHashSet<_> = declarations().map(|(_, it)| it.0.file(db)).collect();
    let is_defined_by_twin = |file: ProgramFile| {
        file.bound(db).dialect.is_declaration()
            && twins(db, file.file(db)).iter().any(|it| homes.contains(it))
    };
    let refusal = |declaration, why: &str| {
        Err(ObstacleKind::Foreign
            .because(format!("`{name}` {why}"), Place::of_name(db, declaration)))
    };
    for (symbol, declaration @ (file, id)) in declarations().filter(|(_, it)| !is_output(it.0)) {
        let data = &file.bound(db).declarations[id];
        match StandIn::of(db, family.workspace, symbol) {
            Some(it) if it.keeps_name || symbol.name(db) != name => continue,
            Some(_) => {
                return refusal(declaration, "is named by a build tool, after a file or a setting");
            }
            None => {}
        }
        if is_foreign(db, file) {
            return refusal(declaration, "is declared in a package or a standard library");
        }
        if keeps_name(db, declaration) && symbol.immediate_target(db).is_none() {
            return refusal(declaration, "comes from a module in which it is not found");
        }
        let is_of_type = symbol.parent(db).is_some_and(|it| {
            it.flags(db).intersects(SymbolFlags::INTERFACE | SymbolFlags::TYPE_LITERAL)
        });
        let is_value = data.kind.includes().intersects(SymbolFlags::VALUE)
            && data.kind != DeclarationKind::Parameter;
        if is_value
            && !is_of_type
            && data.flags.contains(DeclarationFlags::AMBIENT)
            && !is_defined_by_twin(file)
        {
            return refusal(
                declaration,
                "is only declared here, and defined in code that a rename cannot reach",
            );
        }
    }
    match declarations().next() {
        Some((_, first)) if declarations().all(|(_, it)| is_output(it.0)) => {
            refusal(first, "is declared in built output, and not found in the sources")
        }
        _ => Ok(()),
    }
}
