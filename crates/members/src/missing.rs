//! Names that a module, a namespace or an enum lacks. This is the one part that a query may call:
//! it reads only the summaries of other files, and parses again only a file that gives it cause.

use rustc_hash::FxHashSet;
use smol_str::SmolStr;
use text_size::TextRange;
use tsbind_binder::summary::Traits;
use tsbind_binder::{DeclarationKind, SymbolFlags};
use tsbind_db::Db;
use tsbind_module_resolution::{Entity, References, Resolver, SymbolKey, members_of};
use tsbind_project::ProgramFile;
use tsbind_syntax::{Dialect, Role};

use crate::escape::Survey;
use crate::namespaces::Namespaces;
use crate::outline::{Access, Form, sites};
use crate::types::Object;

/// What every object inherits, and what interoperation with CommonJS may add to a module.
const IMPLICIT: [&str; 9] = [
    "constructor",
    "hasOwnProperty",
    "isPrototypeOf",
    "propertyIsEnumerable",
    "toLocaleString",
    "toString",
    "valueOf",
    "default",
    "__esModule",
];

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct MissingMember {
    pub range: TextRange,
    pub name: SmolStr,
    pub owner: Entity,
}

/// Whether the binder's references show a miss, or an owner that goes where they do not follow it.
pub fn may_miss_members<'a>(
    resolver: &mut Resolver<'a>,
    references: &mut References<'a>,
    file: ProgramFile,
) -> bool {
    let Survey { used_whole, lacking } = Survey::of(resolver, references, file);
    used_whole.into_iter().chain(lacking).any(|owner| is_closed(resolver, owner))
}

/// In source order. This parses the file, so ask [`may_miss_members`] first.
pub fn missing_members(resolver: &mut Resolver<'_>, file: ProgramFile) -> Vec<MissingMember> {
    let db = resolver.view.db;
    let (bound, parse) = (file.bound(db), file.parsed(db));
    let sites = sites(&parse, bound);
    // After `"a" in ns`, TypeScript lets the code use `ns.a`.
    let tested = sites.iter().filter(|site| site.form == Form::String);
    let tested = tested.filter(|it| parse.tree.node(it.node).role() != Role::Initializer);
    let tested: FxHashSet<_> = tested.map(|site| site.name.as_str()).collect();
    // `export = ns.T` may name a type.
    let exported =
        bound.declarations.values().filter(|it| it.kind == DeclarationKind::ExportedName);
    let exported: FxHashSet<_> =
        exported.filter_map(|it| Some(bound.aliases[it.alias?].range.end())).collect();

    let mut missing = Vec::new();
    for site in &sites {
        let is_required = match site.form {
            // In JavaScript, assigning a property may declare it.
            Form::Dot => site.access != Access::Write || !bound.dialect.is_javascript(),
            Form::IndexedType | Form::Pattern | Form::ShorthandPattern => true,
            _ => false,
        };
        if is_required
            && let Some(owner) =
                Namespaces::new(resolver, file).owner_at(parse.tree.node(site.node))
            && is_closed(resolver, owner.into())
            && resolver.member(owner, &site.name, SymbolFlags::VALUE).is_none()
            && !tested.contains(site.name.as_str())
            && !exported.contains(&site.range.end())
            && !is_of_every_object(db, resolver, &site.name)
        {
            missing.push(MissingMember { range: site.range, name: site.name.clone(), owner });
        }
    }
    missing
}

/// Whether its exports are all the members that it has.
fn is_closed(resolver: &Resolver<'_>, owner: Object) -> bool {
    use SymbolFlags as F;
    let view = &resolver.view;
    let flags = view.flags(owner.symbol);
    let Some(summary) = owner.symbol.file().map(|file| view.summary(file)) else { return false };
    // Code can add to a CommonJS module in more ways than the binder knows.
    let is_dynamic = summary.dialect.is_javascript() && !summary.has_module_syntax;
    flags.intersects(F::VALUE_MODULE | F::ENUM)
        && !flags.intersects((F::VALUE - F::VALUE_MODULE - F::ENUM) | F::ASSIGNMENT | F::ALIAS)
        && !view.traits(owner.symbol).contains(Traits::SHORTHAND)
        && !is_dynamic
        && summary.dialect != Dialect::Json
}

/// A project may add to the global interface `Object`.
fn is_of_every_object(db: &dyn Db, resolver: &Resolver<'_>, name: &str) -> bool {
    let mut parts =
        resolver.view.global("Object").into_iter().flat_map(|it| resolver.view.parts(it));
    IMPLICIT.contains(&name)
        || parts.any(|part| {
            matches!(part, SymbolKey::Shared(file, id) if members_of(db, file, id).iter().any(|it| it.name == name))
        })
}
