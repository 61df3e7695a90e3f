//! Why a name has no symbol: it has another meaning, a lib or package lacks, or it is misspelt.

use tsbind_binder::{Meaning, Reference, ReferenceFlags, ScopeKind, Site, SymbolFlags};
use tsbind_module_resolution::{Position, SymbolKey};
use tsbind_project::libs_declaring;

use crate::checker::Checker;
use crate::finding::Finding;
use crate::spelling::{similar, similar_exports};

const PRIMITIVES: [&str; 6] = ["any", "boolean", "never", "number", "string", "unknown"];

/// Names that mean a built-in type in JSDoc, declared or not.
const JSDOC_TYPES: &str =
    "BigInt Boolean Function Null Number Object String Undefined Void function";
/// More of those, unless `noImplicitAny` is on.
const LOOSE_JSDOC_TYPES: &str = "array promise";

/// Globals that come from a package of types: its name, their names, and the codes for when every
/// installed package is loaded and for when `types` must list it.
const PACKAGES: [(&str, &str, [u32; 2]); 4] = [
    ("node", "Buffer NodeJS module process require", [2580, 2591]),
    ("jquery", "$", [2581, 2592]),
    ("jest", "beforeEach describe it suite test", [2582, 2593]),
    ("bun", "Bun", [2867, 2868]),
];

/// The globals of ES2015 and later for which TypeScript has a code of its own.
const MODERN_GLOBALS: &str = "AsyncGenerator AsyncGeneratorFunction AsyncIterable \
    AsyncIterableIterator AsyncIterator Atomics BigInt BigInt64Array BigUint64Array Iterator Map \
    Promise Reflect Set SharedArrayBuffer Symbol WeakMap WeakSet";

impl Checker<'_> {
    pub(crate) fn report_missing_name(&mut self, reference: &Reference) {
        let name = self.bound.names.text(reference.name);
        if !self.sees_all_files()
            || reference.site == Site::TypePredicate
            || self.is_jsdoc_type(reference, name)
            || reference.flags.contains(ReferenceFlags::MARKUP)
            || tsbind_binder::provides(self.file.path(self.resolver.view.db), name)
            || self.defers()
        {
            return;
        }
        if reference.site == Site::ExportSpecifier && PRIMITIVES.contains(&name) {
            return self.report_exported_global(reference);
        }
        let finding = self
            .member_without_prefix(reference, name)
            .or_else(|| self.wrong_meaning(reference, name))
            .unwrap_or_else(|| self.unknown_name(reference, name));
        self.report(finding);
        if reference.site == Site::JsxFactory && self.is_first_fragment(reference) {
            let message =
                format!("a fragment is compiled to a use of `{name}`, which is not in scope");
            self.report(Finding::new(2879, reference.range, message));
        }
    }

    /// Whether this is the use that the file's first `<>` makes of the factory of fragments.
    fn is_first_fragment(&self, reference: &Reference) -> bool {
        let (db, bound) = (self.resolver.view.db, self.bound);
        let pragma = bound.directives.pragmas.jsx_frag.as_deref();
        let is_null =
            pragma.or(self.resolver.options().jsx_fragment_factory.as_deref()) == Some("null");
        let is_fragment =
            |it: &&Reference| self.file.unit(db).file(db).text(db)[it.range].starts_with('<');
        let mut uses = bound.factory_references().iter().map(|&id| &bound.references[id]);
        !is_null
            && is_fragment(&reference)
            && uses.find(is_fragment).is_some_and(|it| std::ptr::eq(it, reference))
    }

    fn is_jsdoc_type(&self, reference: &Reference, name: &str) -> bool {
        let is_loose = !self.resolver.options().no_implicit_any;
        reference.flags.contains(ReferenceFlags::JSDOC)
            && (lists(JSDOC_TYPES, name) || (is_loose && lists(LOOSE_JSDOC_TYPES, name)))
    }

    fn member_without_prefix(&self, reference: &Reference, name: &str) -> Option<Finding> {
        if !matches!(reference.site, Site::Expression | Site::Shorthand | Site::JsxTag) {
            return None;
        }
        let bound = self.bound;
        let (_, class) =
            bound.scopes_around(reference.scope).find(|(_, it)| it.kind == ScopeKind::Class)?;
        let class = &bound.symbols[class.symbol.get()?];
        let find = |table| {
            let member = bound.tables.get(table, reference.name)?;
            bound.symbols[member].flags.intersects(SymbolFlags::VALUE).then_some(member)
        };
        let (code, owner, member) = match find(class.exports) {
            Some(member) => (2662, bound.names.text(class.name), member),
            None => (2663, "this", find(class.members)?),
        };
        let finding = Finding::new(code, reference.range, format!("cannot find `{name}`"));
        Some(finding.help(format!("did you mean `{owner}.{name}`?")).declared(self.own(member)))
    }

    fn wrong_meaning(&mut self, reference: &Reference, name: &str) -> Option<Finding> {
        use SymbolFlags as F;
        let wrong = |code, is: &str, needed: &str| {
            Finding::new(
                code,
                reference.range,
                format!("`{name}` is {is}, but {needed} is needed here"),
            )
        };
        let needed = match reference.meaning {
            Meaning::Type => "a type",
            Meaning::Namespace => "a namespace",
            _ => "a value",
        };
        let is_qualifier = reference.flags.contains(ReferenceFlags::QUALIFIER);
        if reference.site == Site::BaseClass
            && !is_qualifier
            && let Some(symbol) = self.lookup(reference, F::INTERFACE)
        {
            return Some(
                wrong(2689, "an interface", "a class")
                    .help("did you mean `implements`?")
                    .declared(symbol),
            );
        }
        let namespace = match reference.meaning {
            Meaning::Namespace => None,
            Meaning::Type => self.lookup(reference, F::MODULE).map(|it| (2709, "a namespace", it)),
            _ => self
                .lookup(reference, F::NAMESPACE_MODULE)
                .map(|it| (2708, "a namespace of types", it)),
        };
        if let Some((code, is, symbol)) = namespace {
            return Some(wrong(code, is, needed).declared(symbol));
        }
        if PRIMITIVES.contains(&name) {
            return Some(match reference.site {
                Site::BaseClass => wrong(2863, "a primitive type", "a class"),
                Site::Heritage
                    if self.bound.scopes[reference.scope].kind == ScopeKind::Interface =>
                {
                    wrong(2840, "a primitive type", "an object type")
                }
                Site::Heritage => wrong(2864, "a primitive type", "an object type"),
                _ => wrong(2693, "a type", needed),
            });
        }
        if reference.meaning == Meaning::Namespace {
            let symbol = self.lookup(reference, F::TYPE - F::NAMESPACE)?;
            return Some(wrong(2702, "a type", needed).declared(symbol));
        }
        if reference.meaning == Meaning::Type {
            let symbol = self.lookup(reference, F::VALUE - F::TYPE)?;
            let help = format!("write `typeof {name}` for the value's type");
            return Some(wrong(2749, "a value", needed).help(help).declared(symbol));
        }
        let symbol = self.lookup(reference, F::TYPE - F::VALUE)?;
        if lists(MODERN_GLOBALS, name) && symbol.file() != Some(self.file) {
            return Some(wrong(2585, "only a type", needed).help("add `es2015` or later to `lib`"));
        }
        Some(wrong(2693, "a type", needed).declared(symbol))
    }

    fn unknown_name(&mut self, reference: &Reference, name: &str) -> Finding {
        let is_namespace = reference.meaning == Meaning::Namespace;
        let (plain, misspelt, message) = match reference.site {
            _ if is_namespace => (2503, 2833, format!("cannot find the namespace `{name}`")),
            Site::JsxFactory => (
                2874,
                2552,
                format!("this tag is compiled to a use of `{name}`, which is not in scope"),
            ),
            Site::Shorthand => (18004, 2552, format!("cannot find `{name}`")),
            _ => (2304, 2552, format!("cannot find `{name}`")),
        };
        let finding = |code| Finding::new(code, reference.range, message.clone());
        let special = |code| finding(if is_namespace { plain } else { code });
        let lib = self.resolver.view.global(name).is_none().then(|| libs_declaring(name).next());
        if let Some(lib) = lib.flatten() {
            let code = match name {
                "console" | "document" => 2584,
                _ if lists(MODERN_GLOBALS, name) => 2583,
                _ => plain,
            };
            return special(code).help(format!("add `{lib}` to `lib`"));
        }
        let package = PACKAGES.iter().find(|(_, names, _)| lists(names, name));
        let similar = self
            .similar_name(reference, name)
            .filter(|(_, symbol)| package.is_none() || symbol.file() == Some(self.file));
        if let Some((similar, symbol)) = similar {
            return finding(misspelt).help(format!("did you mean `{similar}`?")).declared(symbol);
        }
        match package {
            Some((package, _, [code, _])) if self.resolver.options().has_wildcard_types() => {
                special(*code).help(format!("install `@types/{package}`"))
            }
            Some((package, _, [_, code])) => special(*code)
                .help(format!("install `@types/{package}` and add `{package}` to `types`")),
            None if name == "await" => special(2311).help("`await` needs an `async` function"),
            None => finding(plain),
        }
    }

    /// The closest name of the right meaning in the innermost scope that has one.
    fn similar_name(&mut self, reference: &Reference, name: &str) -> Option<(String, SymbolKey)> {
        let position =
            Position { file: self.file, scope: reference.scope, offset: reference.range.start() };
        let scopes = self.speller.may_search().then(|| self.resolver.names_around(position))?;
        let (db, project) = (self.resolver.view.db, self.resolver.view.project);
        let globals = std::iter::once_with(|| {
            similar_exports(db, project, SymbolKey::GLOBAL_THIS, name.into())
        });
        let locals = scopes.into_iter().flat_map(|names| similar(name, names.into_iter()));
        locals.chain(globals.flatten().map(|it| it.as_str())).find_map(|similar| {
            let symbol = self.resolver.lookup_text(position, similar, reference.meaning.flags())?;
            Some((similar.to_owned(), symbol))
        })
    }
}

fn lists(names: &str, name: &str) -> bool {
    names.split(' ').any(|it| it == name)
}
