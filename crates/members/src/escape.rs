//! Whether a module, a namespace or an enum is ever used as a whole, as in `f(ns)`. If it is not,
//! every use of its exports is spelt out, and no unknown owner can be it.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_binder::summary::Request;
use tsbind_binder::{
    AliasTarget, ImportId, ImportKind, Meaning, ReferenceFlags, ReferenceTarget, Site, SymbolFlags,
    SymbolId,
};
use tsbind_db::Db;
use tsbind_module_resolution::{References, Resolver, Symbol, SymbolKey};
use tsbind_project::{Audience, ProgramFile, Project};

use crate::types::Object;

/// The files that use something as a whole which has one of `symbols`, all called `name`, as an export.
pub(crate) fn whole_users(
    db: &dyn Db,
    project: Project,
    name: &str,
    symbols: &FxHashSet<Symbol>,
) -> Vec<ProgramFile> {
    let audience = symbols.iter().map(|it| it.audience(db)).max().unwrap_or(Audience::Project);
    let files = audience.files(db, project);
    let mut resolver = Resolver::new(db, project);
    let mut waiting: Vec<Object> =
        files.iter().flat_map(|&it| used_whole(db, it)).copied().collect();
    let (mut seen, mut holders) = (FxHashSet::default(), Vec::new());
    // Of each module or namespace, those that export it.
    let mut outer = FxHashMap::<_, Vec<_>>::default();
    while let Some(object) = waiting.pop() {
        if !seen.insert(object) {
            continue;
        }
        for (exported, export) in resolver.exports(object.entity()) {
            if exported == name && symbols.contains(&Symbol::of_key(db, project, export.symbol)) {
                holders.push(object);
            }
            if let Some(inner) = namespace(&mut resolver, export.symbol) {
                outer.entry(inner).or_default().push(object);
                waiting.push(inner);
            }
        }
    }
    let mut leading_there = FxHashSet::default();
    while let Some(object) = holders.pop() {
        leading_there.insert(object);
        holders.extend(outer.remove(&object).into_iter().flatten());
    }
    if leading_there.is_empty() {
        return Vec::new();
    }
    let uses_one =
        |&file: &ProgramFile| used_whole(db, file).iter().any(|it| leading_there.contains(it));
    files.iter().copied().filter(uses_one).collect()
}

#[salsa::tracked(returns(deref))]
fn used_whole(db: &dyn Db, file: ProgramFile) -> Vec<Object> {
    let resolver = &mut Resolver::new(db, file.project(db));
    let references = &mut References::new(resolver, file);
    Survey::of(resolver, references, file).used_whole
}

/// What a file's references alone say about the modules, namespaces and enums that it uses.
#[derive(Default)]
pub(crate) struct Survey {
    /// Those that it uses other than left of a dot.
    pub(crate) used_whole: Vec<Object>,
    /// Those that lack a name that follows them.
    pub(crate) lacking: Vec<Object>,
}

impl Survey {
    pub(crate) fn of<'a>(
        resolver: &mut Resolver<'a>,
        references: &mut References<'a>,
        file: ProgramFile,
    ) -> Survey {
        let (bound, _) = resolver.view.bound(file);
        let may_be_namespace = |it: SymbolId| {
            bound.symbols[it].flags.intersects(SymbolFlags::NAMESPACE | SymbolFlags::ALIAS)
        };
        let (mut survey, mut seen) = (Survey::default(), FxHashSet::default());
        for (id, reference) in bound.references.iter() {
            let is_qualifier = reference.flags.contains(ReferenceFlags::QUALIFIER);
            if reference.meaning != Meaning::Value
                || reference.site == Site::JsxFactory
                || !(is_qualifier || reference.symbol.get().is_none_or(may_be_namespace))
            {
                continue;
            }
            match (references.resolve(resolver, id), reference.target) {
                (Some(key), _) if !is_qualifier && seen.insert(key) => {
                    survey.used_whole.extend(namespace(resolver, key))
                }
                (None, ReferenceTarget::Member(left)) => {
                    survey
                        .lacking
                        .extend(references.qualifier(left).and_then(|it| namespace(resolver, it)));
                }
                _ => {}
            }
        }
        for import in nameless_imports(bound) {
            let module = resolver.view.module(file, &Request::of(bound, import)).ok();
            let value =
                module.and_then(|module| resolver.value_of(module).target).map(Object::from);
            survey.used_whole.extend(value.filter(|&it| is_namespace(resolver, it)));
        }
        survey
    }
}

/// Each `import("m")` and `require("m")` that neither declares an alias nor starts a dotted type.
fn nameless_imports(bound: &tsbind_binder::Bindings) -> Vec<ImportId> {
    let calls = bound.imports.iter().filter(|(_, it)| {
        matches!(it.kind, ImportKind::Dynamic | ImportKind::Require | ImportKind::Type)
    });
    let mut imports: Vec<_> = calls.map(|(id, _)| id).collect();
    if !imports.is_empty() {
        let aliased = bound.aliases.values().filter_map(|it| match it.target {
            AliasTarget::Module(import, _) => Some(import),
            _ => None,
        });
        let dotted = bound.references.values().filter_map(|it| match it.target {
            ReferenceTarget::ImportMember(import) => Some(import),
            _ => None,
        });
        let named: FxHashSet<_> = aliased.chain(dotted).collect();
        imports.retain(|import| !named.contains(import));
    }
    imports
}

/// The module, namespace or enum that a symbol is, or leads to.
fn namespace(resolver: &mut Resolver<'_>, key: SymbolKey) -> Option<Object> {
    let object = resolver.follow_to(key, SymbolFlags::VALUE).target?.into();
    is_namespace(resolver, object).then_some(object)
}

fn is_namespace(resolver: &Resolver<'_>, object: Object) -> bool {
    let flags = resolver.view.flags(object.symbol);
    let is_callable = flags.intersects(SymbolFlags::CLASS | SymbolFlags::FUNCTION);
    flags.intersects(SymbolFlags::VALUE_MODULE | SymbolFlags::ENUM) && !is_callable
}
