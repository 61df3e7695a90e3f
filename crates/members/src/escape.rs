//! Whether a module, a namespace or an enum is ever used as a whole, as in `f(ns)`. If it is not,
//! every use of its exports is spelt out, and no unknown owner can be it.

use rustc_hash::FxHashSet;
use tsbind_binder::summary::Request;
use tsbind_binder::{
    AliasTarget, ImportId, ImportKind, Meaning, ReferenceFlags, ReferenceTarget, Site, SymbolFlags,
    SymbolId,
};
use tsbind_db::Db;
use tsbind_module_resolution::{References, Resolver, Symbol, SymbolKey};
use tsbind_project::{Origin, ProgramFile, Project};

use crate::files::is_in_package;
use crate::types::Object;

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
