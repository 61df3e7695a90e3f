//! Whether a module, a namespace or an enum is ever used as a whole, as in `f(ns)`. If it is not,
//! every use of its exports is spelt out, and no unknown owner can be it.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_binder::summary::Request;
use tsbind_binder::{
    AliasTarget, Id, ImportKind, Meaning, ReferenceFlags, ReferenceTarget, Site, SymbolFlags,
    SymbolId,
};
use tsbind_db::Db;
use tsbind_module_resolution::{Resolver, Symbol, SymbolKey, reference_keys};
use tsbind_project::{Origin, ProgramFile, Project};

use crate::evaluate::Object;
use crate::search::is_in_package;

/// Whether one of `symbols`, all called `name`, is an export of something that is used as a whole.
pub(crate) fn escapes(
    db: &dyn Db,
    project: Project,
    name: &str,
    symbols: &FxHashSet<Symbol>,
) -> bool {
    let mut resolver = Resolver::new(db, project);
    let program = project.program(db);
    let is_own = |it: &Symbol| matches!(*it, Symbol::Declared(file, _) if program.origin(file) != Origin::Package);
    let skips_packages = symbols.iter().all(is_own);
    let files = program.non_libs().iter().filter(|&&it| !(skips_packages && is_in_package(db, it)));
    let mut waiting: Vec<Object> = files.flat_map(|&file| used_whole(db, file)).copied().collect();
    let mut seen = FxHashSet::default();
    while let Some(object) = waiting.pop() {
        if !seen.insert(object) {
            continue;
        }
        for (exported, export) in resolver.exports(object.entity()) {
            if exported == name && symbols.contains(&Symbol::of_key(db, project, export.symbol)) {
                return true;
            }
            waiting.extend(namespace(&mut resolver, export.symbol));
        }
    }
    false
}

/// The modules, namespaces and enums that a file uses other than left of a dot.
#[salsa::tracked(returns(deref))]
pub(crate) fn used_whole(db: &dyn Db, file: ProgramFile) -> Vec<Object> {
    let (bound, keys) = (file.bound(db), reference_keys(db, file));
    let mut resolver = Resolver::new(db, file.project(db));
    // An import that gives a variable or starts a dotted name is covered by that name.
    let mut named_imports = FxHashSet::default();
    named_imports.extend(bound.aliases.values().filter_map(|alias| match alias.target {
        AliasTarget::Module(import, _) => Some(import),
        _ => None,
    }));
    let mut known = FxHashMap::default();
    let mut objects = Vec::new();
    for (id, reference) in bound.references.iter() {
        if let ReferenceTarget::ImportMember(import) = reference.target {
            named_imports.insert(import);
        }
        let is_whole = reference.meaning == Meaning::Value
            && !reference.flags.contains(ReferenceFlags::QUALIFIER)
            && reference.site != Site::JsxFactory;
        let may_be_namespace = |it: SymbolId| {
            bound.symbols[it].flags.intersects(SymbolFlags::NAMESPACE | SymbolFlags::ALIAS)
        };
        if let Some(key) = keys[id.index()]
            && is_whole
            && reference.symbol.get().is_none_or(may_be_namespace)
        {
            known.entry(key).or_insert_with(|| objects.extend(namespace(&mut resolver, key)));
        }
    }
    for (id, import) in bound.imports.iter() {
        if matches!(import.kind, ImportKind::Dynamic | ImportKind::Require | ImportKind::Type)
            && !named_imports.contains(&id)
            && let Ok(module) = resolver.view.module(file, &Request::of(bound, id))
        {
            let value = resolver.value_of(module).target;
            objects
                .extend(value.filter(|&it| is_namespace(&resolver, it.into())).map(Object::from));
        }
    }
    objects
}

/// The module, namespace or enum that a symbol is, or leads to.
pub(crate) fn namespace(resolver: &mut Resolver<'_>, key: SymbolKey) -> Option<Object> {
    let object = resolver.follow_to(key, SymbolFlags::VALUE).target?.into();
    is_namespace(resolver, object).then_some(object)
}

fn is_namespace(resolver: &Resolver<'_>, object: Object) -> bool {
    let flags = resolver.view.flags(object.symbol);
    let is_callable = flags.intersects(SymbolFlags::CLASS | SymbolFlags::FUNCTION);
    flags.intersects(SymbolFlags::VALUE_MODULE | SymbolFlags::ENUM) && !is_callable
}
