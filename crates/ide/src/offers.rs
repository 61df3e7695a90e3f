//! The modules that offer a family under a name, and the ways in which that name leaves TypeScript's
//! sight: as a key of a mock, as an export of a twin, or in a module that is passed on whole.

use rustc_hash::FxHashSet;
use text_size::TextRange;
use tsbind_binder::{
    AliasTarget, DeclarationKind, ImportKind, Imported, Meaning, ReferenceFlags, Site, SymbolFlags,
};
use tsbind_db::{Db, File};
use tsbind_graph::{Edge, Form, edges, mocks, twins};
use tsbind_members::{Access, Form as MemberForm};
use tsbind_module_resolution::{Symbol, importers};
use tsbind_project::{ProgramFile, Project};
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;
use tsbind_tools::TestCall;

use crate::family::Family;
use crate::mention::{Job, Mention};
use crate::place::{Place, own_files};
use crate::syntax::test_call;

/// A module from which one of a family can be imported, directly or through `export *`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Offer<'db> {
    pub file: ProgramFile,
    pub name: &'db str,
    pub export: Symbol,
}

/// A use of a module, a namespace or an enum as one object.
pub(crate) enum WholeUse<'db> {
    /// Any code may ask it for any name.
    Passed(Place),
    /// `spyOn(module, "name")`.
    Spied(Mention<'db>),
}

pub fn module_of(db: &dyn Db, file: ProgramFile) -> Option<Symbol> {
    Some(Symbol::of(db, file, file.bound(db).module_symbol()?))
}

impl<'db> Family<'db> {
    pub fn offers(&self) -> Vec<Offer<'db>> {
        let db = self.db;
        let shared = self.symbols.iter().filter(|it| it.parent(db).is_some());
        let homes =
            shared.flat_map(|it| it.parts(db).into_iter().map(|(file, _)| (file, it.name(db))));
        let (mut waiting, mut seen, mut found) =
            (Vec::from_iter(homes), FxHashSet::default(), Vec::new());
        while let Some((file, name)) = waiting.pop() {
            let module = seen.insert((file, name)).then(|| module_of(db, file)).flatten();
            let export = module.and_then(|it| it.resolved_export(db, name));
            let Some(export) = export.filter(|&it| self.contains(it)) else { continue };
            found.push(Offer { file, name, export });
            let passing = importers(db, file).iter().filter(|&&(file, id)| {
                matches!(file.bound(db).imports[id].kind, ImportKind::Export | ImportKind::Require)
            });
            waiting.extend(passing.map(|it| (it.0, name)));
        }
        found
    }

    /// What the twins of its modules have in its place: the same export, or the same member of that.
    pub fn in_twins(&self) -> Vec<Symbol> {
        let db = self.db;
        let export = |twin, name| self.export_of(twin, name);
        let offers = self.offers();
        let mut found = Vec::new();
        for (offer, branch) in self.branches(&offers).into_iter().chain(self.mocked_with(&offers)) {
            found.extend(export(branch, offer.name));
        }
        for offer in &offers {
            found.extend(
                twins(db, offer.file.file(db)).into_iter().filter_map(|it| export(it, offer.name)),
            );
        }
        for &member in &self.symbols {
            let owner = member.parent(db).filter(|it| it.is_exported(db));
            let Some(owner @ Symbol::Declared(file, _)) = owner else { continue };
            let (name, is_static) =
                (member.name(db), owner.member(db, member.name(db)) != Some(member));
            let owners =
                twins(db, file.file(db)).into_iter().filter_map(|it| export(it, owner.name(db)));
            found.extend(owners.map(|it| it.target(db).unwrap_or(it)).filter_map(|owner| {
                match is_static {
                    true => owner.resolved_export(db, name),
                    false => owner.member(db, name),
                }
            }));
        }
        found
    }

    /// The other files that a `#name` or a package's name may lead to where it may lead to an offer.
    fn branches(&self, offers: &[Offer<'db>]) -> Vec<(Offer<'db>, File)> {
        let (db, mut seen) = (self.db, FxHashSet::default());
        let names: FxHashSet<_> = offers.iter().map(|it| it.name).collect();
        let projects = self.workspace.projects(db).iter().filter(|_| !names.is_empty());
        let naming = projects.flat_map(|&it| own_files(db, it));
        let naming =
            naming.filter(|file| names.iter().any(|it| file.bound(db).names.get(it).is_some()));
        let importing = offers.iter().flat_map(|it| importers(db, it.file)).map(|it| it.0);
        // One file for each specifier tells what it leads to.
        let files = naming.chain(importing).filter(|file| {
            let bound = file.bound(db);
            let specifiers = bound.imports.values().map(|it| bound.names.text(it.specifier));
            let bare = specifiers.filter(|it| !tsbind_binder::specifier::is_relative(it));
            bare.filter(|&it| seen.insert((it, file.owner(db)))).count() > 0
        });
        let is_module = |it: &&Edge| it.spelling.as_ref().is_some_and(|it| it.form == Form::Module);
        let mut found = Vec::new();
        for edge in
            files.flat_map(|it| edges(db, it)).filter(is_module).filter(|it| it.targets.len() > 1)
        {
            for &offer in offers.iter().filter(|it| it.is_target_of(db, edge)) {
                found.extend(edge.targets.iter().map(|it| (offer, it.file)));
            }
        }
        found
    }

    /// The keys by which mocks supply it, and the strings by which spies replace it.
    pub(crate) fn in_tests(&self) -> Vec<Mention<'db>> {
        let (db, offers, mut found) = (self.db, self.offers(), Vec::new());
        let projects = self.workspace.projects(db).iter().filter(|_| !offers.is_empty());
        let names: FxHashSet<_> = offers.iter().map(|it| it.name).collect();
        let has_name =
            |file: &&ProgramFile| names.iter().any(|it| file.bound(db).names.get(it).is_some());
        for &file in projects.flat_map(|&it| mocking_files(db, it)).filter(has_name) {
            for mock in mocks(db, file) {
                let mocked =
                    offers.iter().filter(|it| it.is_target_of(db, &edges(db, file)[mock.edge]));
                for offer in mocked {
                    let keys = mock.factory.keys().iter().filter(|it| it.name == offer.name);
                    found.extend(keys.map(|key| {
                        let form = if key.is_shorthand {
                            MemberForm::ShorthandKey
                        } else {
                            MemberForm::Key
                        };
                        offer.mention(file, key.range, form)
                    }));
                }
            }
        }
        found.extend(self.whole_uses(&offers).into_iter().filter_map(|it| match it {
            WholeUse::Spied(mention) => Some(mention),
            WholeUse::Passed(_) => None,
        }));
        found
    }

    /// Those of the modules, namespaces and enums that hold its values.
    pub(crate) fn whole_uses(&self, offers: &[Offer<'db>]) -> Vec<WholeUse<'db>> {
        let db = self.db;
        let is_value =
            |it: Symbol| it.target(db).unwrap_or(it).flags(db).intersects(SymbolFlags::VALUE);
        let modules = offers.iter().filter(|it| is_value(it.export) && is_taken_whole(db, it.file));
        let mut owners =
            Vec::from_iter(modules.filter_map(|&it| Some((module_of(db, it.file)?, it))));
        for &export in self.symbols.iter().filter(|&&it| is_value(it)) {
            let Some(owner @ Symbol::Declared(file, id)) = export.parent(db) else { continue };
            let flags = owner.flags(db);
            if flags.intersects(SymbolFlags::ENUM | SymbolFlags::VALUE_MODULE)
                && !flags.intersects(SymbolFlags::CLASS | SymbolFlags::FUNCTION)
                && file.bound(db).module_symbol() != Some(id)
            {
                owners.push((owner, Offer { file, name: export.name(db), export }));
            }
        }
        let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
        owners.reverse();
        while let Some((owner, offer)) = owners.pop() {
            if !seen.insert((owner, offer.name)) {
                continue;
            }
            // It goes wherever a module goes that exports a constant which holds it.
            let is_constant = owner.flags(db).intersects(SymbolFlags::VARIABLE);
            let holder = is_constant
                .then(|| Family::of(db, self.workspace, self.scope, [owner]).with_every_alias());
            let holding =
                holder.iter().flat_map(|it| it.offers()).filter(|it| is_taken_whole(db, it.file));
            owners.extend(holding.filter_map(|it| Some((module_of(db, it.file)?, offer))));
            let references =
                owner.aliases(db).into_iter().chain([owner]).flat_map(|it| it.references(db));
            for (file, id) in references {
                let reference = &file.bound(db).references[id];
                let is_whole = reference.meaning == Meaning::Value
                    && matches!(reference.site, Site::Expression | Site::Shorthand)
                    && !reference
                        .flags
                        .intersects(ReferenceFlags::QUALIFIER | ReferenceFlags::ERASED);
                match is_whole.then(|| constant_holding(db, file, reference.range)) {
                    Some(Some(constant)) => owners.push((constant, offer)),
                    Some(None) => found.extend(whole_use(db, file, reference.range, offer)),
                    None => {}
                }
            }
        }
        found
    }
}

impl<'db> Offer<'db> {
    pub(crate) fn is_target_of(&self, db: &dyn Db, edge: &Edge) -> bool {
        edge.targets.iter().any(|it| it.file == self.file.file(db))
    }

    fn mention(&self, file: ProgramFile, range: TextRange, form: MemberForm) -> Mention<'db> {
        let job = Job::Member(form, Access::Write);
        Mention { file, range, name: self.name, job, symbols: vec![self.export], is_certain: true }
    }
}

/// Whether an import gives the whole module a name. Finding all such names costs more.
fn is_taken_whole(db: &dyn Db, module: ProgramFile) -> bool {
    importers(db, module).iter().any(|&(file, import)| {
        let bound = file.bound(db);
        let is_whole = |target| matches!(target, AliasTarget::Module(id, Imported::Namespace | Imported::Whole) if id == import);
        bound.aliases.values().any(|it| is_whole(it.target))
            && bound.declarations.values().any(|it| {
                it.kind != DeclarationKind::ExportStar && it.alias.is_some_and(|it| is_whole(bound.aliases[it].target))
            })
    })
}

/// The `b` of `const b = a`, for the `a` at `range`. With a written type it would be a value of that.
fn constant_holding(db: &dyn Db, file: ProgramFile, range: TextRange) -> Option<Symbol> {
    let (parse, bound) = (file.parsed(db), file.bound(db));
    let declaration = parse.tree.covering(range).parent()?.as_variable_declaration()?;
    let name = declaration.name().filter(|it| it.is_name() && declaration.ty().is_none())?;
    let declared = &bound.declarations[bound.declaration_at(name.start())?];
    declared.kind.is_constant().then(|| Symbol::of(db, file, declared.symbol))
}

/// `None` if the code around the name at `range` spells out which keys it takes, and ours is not one.
fn whole_use<'db>(
    db: &dyn Db,
    file: ProgramFile,
    range: TextRange,
    offer: Offer<'db>,
) -> Option<WholeUse<'db>> {
    let parse = file.parsed(db);
    let name = parse.tree.covering(range);
    let dotted = name
        .parent()
        .filter(|it| it.kind() == K::PropertyAccessExpression && it.name() == Some(name));
    let value = dotted.unwrap_or(name).with_wrappers();
    let parent = value.parent()?;
    if let Some(call) = parent.as_call_expression()
        && test_call(call) == Some(TestCall::Spy)
        && let Some(key) = call.arguments().nth(1).filter(|it| it.is_string())
    {
        let is_ours = key.string_value().is_some_and(|it| it == offer.name);
        return is_ours
            .then(|| WholeUse::Spied(offer.mention(file, key.range(), MemberForm::String)));
    }
    let is_fixed = |it: Node<'_>| {
        let key = it.as_binding_element().and_then(|it| it.property_name()).or(it.name());
        it.own_token(K::DotDotDotToken).is_none() && key.is_some_and(|it| it.fixed_key().is_some())
    };
    let is_spelt_out = match parent.kind() {
        K::PropertyAccessExpression | K::ElementAccessExpression => {
            parent.expression() == Some(value)
                && parent.as_access_expression()?.written_key().is_some()
        }
        K::VariableDeclaration => parent
            .name()
            .is_some_and(|it| it.kind() == K::ObjectBindingPattern && it.elements().all(is_fixed)),
        K::TypeOfExpression => true,
        _ => false,
    };
    (!is_spelt_out).then(|| WholeUse::Passed(Place::new(db, file, range)))
}

#[salsa::tracked(returns(deref))]
pub(crate) fn mocking_files(db: &dyn Db, project: Project) -> Vec<ProgramFile> {
    own_files(db, project).filter(|&it| may_mock(db, it)).collect()
}

#[salsa::tracked(returns(copy))]
fn may_mock(db: &dyn Db, file: ProgramFile) -> bool {
    tsbind_graph::names_runner(db, file)
}
