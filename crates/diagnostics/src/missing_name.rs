//! Why a name has no symbol: it has another meaning, a lib or package lacks, or it is misspelt.

use tsbind_binder::{Framework, Meaning, Reference, ReferenceFlags, ScopeKind, Site, SymbolFlags};
use tsbind_module_resolution::{Position, SymbolKey};
use tsbind_project::{libs_declaring, similar};
use tsbind_rules::Rule;

use crate::checker::{Checker, Whole};
use crate::finding::Finding;
use crate::spelling::similar_exports;

const PRIMITIVES: [&str; 6] = ["any", "boolean", "never", "number", "string", "unknown"];

/// Names that mean a built-in type in JSDoc, declared or not.
const JSDOC_TYPES: &str =
    "BigInt Boolean Function Null Number Object String Undefined Void function";
/// More of those, unless `noImplicitAny` is on.
const LOOSE_JSDOC_TYPES: &str = "array promise";

/// Globals that come from a package of types: its name, their names, and the rules for when every
/// installed package is loaded and for when `types` must list it.
const PACKAGES: [(&str, &str, [Rule; 2]); 4] = [
    (
        "node",
        "Buffer NodeJS module process require",
        [Rule::GlobalOfNode, Rule::GlobalOfUnlistedNode],
    ),
    ("jquery", "$", [Rule::GlobalOfJquery, Rule::GlobalOfUnlistedJquery]),
    (
        "jest",
        "beforeEach describe it suite test",
        [Rule::GlobalOfTests, Rule::GlobalOfUnlistedTests],
    ),
    ("bun", "Bun", [Rule::GlobalOfBun, Rule::GlobalOfUnlistedBun]),
];

/// The globals of ES2015 and later for which TypeScript has an error of its own.
const MODERN_GLOBALS: &str = "AsyncGenerator AsyncGeneratorFunction AsyncIterable \
    AsyncIterableIterator AsyncIterator Atomics BigInt BigInt64Array BigUint64Array Iterator Map \
    Promise Reflect Set SharedArrayBuffer Symbol WeakMap WeakSet";

impl Checker<'_> {
    pub(crate) fn report_missing_name(&mut self, reference: &Reference) {
        let name = self.bound.names.text(reference.name);
        if !self.sees_all_files()
            || reference.site == Site::TypePredicate
            || self.is_jsdoc_type(reference, name)
            || self.may_be_injected(reference)
            || tsbind_binder::provides(self.file.path(self.resolver.view.db), name)
        {
            return;
        }
        if let Some(mut whole) = self.whole() {
            whole.explain_missing_name(reference, name);
        }
    }

    /// A Vue template sees the properties of its instance, to which a plugin may add any.
    fn may_be_injected(&self, reference: &Reference) -> bool {
        reference.flags.contains(ReferenceFlags::MARKUP)
            && self
                .bound
                .component
                .as_ref()
                .is_some_and(|it| it.framework == Framework::Vue || it.has_foreign_code)
    }

    fn is_jsdoc_type(&self, reference: &Reference, name: &str) -> bool {
        let is_loose = !self.resolver.options().no_implicit_any;
        reference.flags.contains(ReferenceFlags::JSDOC)
            && (lists(JSDOC_TYPES, name) || (is_loose && lists(LOOSE_JSDOC_TYPES, name)))
    }
}

impl Whole<'_, '_> {
    fn explain_missing_name(&mut self, reference: &Reference, name: &str) {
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
            self.report(Finding::new(Rule::UnknownFragmentFactory, reference.range, message));
        }
    }

    /// Whether this is the use that the file's first `<>` makes of the factory of fragments.
    fn is_first_fragment(&self, reference: &Reference) -> bool {
        let (db, bound) = (self.resolver.view.db, self.bound);
        let pragma = bound.directives.pragmas.jsx_frag.as_deref();
        let is_null =
            pragma.or(self.resolver.options().jsx_fragment_factory.as_deref()) == Some("null");
        let parse = self.file.parsed(db);
        let is_fragment =
            |it: &&Reference| parse.tree.covering(it.range).as_jsx_opening_fragment().is_some();
        let mut uses = bound.factory_references().iter().map(|&id| &bound.references[id]);
        !is_null
            && is_fragment(&reference)
            && uses.find(is_fragment).is_some_and(|it| std::ptr::eq(it, reference))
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
        let (rule, owner, member) = match find(class.exports) {
            Some(member) => (Rule::StaticMemberWithoutClass, bound.names.text(class.name), member),
            None => (Rule::MemberWithoutThis, "this", find(class.members)?),
        };
        let finding = Finding::new(rule, reference.range, format!("cannot find `{name}`"));
        Some(finding.help(format!("did you mean `{owner}.{name}`?")).declared(self.own(member)))
    }

    fn wrong_meaning(&mut self, reference: &Reference, name: &str) -> Option<Finding> {
        use SymbolFlags as F;
        let wrong = |rule, is: &str, needed: &str| {
            Finding::new(
                rule,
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
                wrong(Rule::ClassExtendsInterface, "an interface", "a class")
                    .help("did you mean `implements`?")
                    .declared(symbol),
            );
        }
        let namespace = match reference.meaning {
            Meaning::Namespace => None,
            Meaning::Type => self
                .lookup(reference, F::MODULE)
                .map(|it| (Rule::NamespaceAsType, "a namespace", it)),
            _ => self
                .lookup(reference, F::NAMESPACE_MODULE)
                .map(|it| (Rule::NamespaceAsValue, "a namespace of types", it)),
        };
        if let Some((rule, is, symbol)) = namespace {
            return Some(wrong(rule, is, needed).declared(symbol));
        }
        if PRIMITIVES.contains(&name) {
            return Some(match reference.site {
                Site::BaseClass => {
                    wrong(Rule::ClassExtendsPrimitive, "a primitive type", "a class")
                }
                Site::Heritage
                    if self.bound.scopes[reference.scope].kind == ScopeKind::Interface =>
                {
                    wrong(Rule::InterfaceExtendsPrimitive, "a primitive type", "an object type")
                }
                Site::Heritage => {
                    wrong(Rule::ClassImplementsPrimitive, "a primitive type", "an object type")
                }
                _ => wrong(Rule::TypeAsValue, "a type", needed),
            });
        }
        if reference.meaning == Meaning::Namespace {
            let symbol = self.lookup(reference, F::TYPE - F::NAMESPACE)?;
            return Some(wrong(Rule::TypeAsNamespace, "a type", needed).declared(symbol));
        }
        if reference.meaning == Meaning::Type {
            let symbol = self.lookup(reference, F::VALUE - F::TYPE)?;
            let help = format!("write `typeof {name}` for the value's type");
            return Some(wrong(Rule::ValueAsType, "a value", needed).help(help).declared(symbol));
        }
        let symbol = self.lookup(reference, F::TYPE - F::VALUE)?;
        if lists(MODERN_GLOBALS, name) && symbol.file() != Some(self.file) {
            return Some(
                wrong(Rule::ValueOfNewerLib, "only a type", needed)
                    .help("add `es2015` or later to `lib`"),
            );
        }
        Some(wrong(Rule::TypeAsValue, "a type", needed).declared(symbol))
    }

    fn unknown_name(&mut self, reference: &Reference, name: &str) -> Finding {
        let is_namespace = reference.meaning == Meaning::Namespace;
        let (plain, misspelt, message) = match reference.site {
            _ if is_namespace => (
                Rule::UnknownNamespace,
                Rule::MisspeltNamespace,
                format!("cannot find the namespace `{name}`"),
            ),
            Site::JsxFactory => (
                Rule::UnknownJsxFactory,
                Rule::MisspeltName,
                format!("this tag is compiled to a use of `{name}`, which is not in scope"),
            ),
            Site::Shorthand => {
                (Rule::UnknownShorthand, Rule::MisspeltName, format!("cannot find `{name}`"))
            }
            _ => (Rule::UnknownName, Rule::MisspeltName, format!("cannot find `{name}`")),
        };
        let finding = |rule| Finding::new(rule, reference.range, message.clone());
        let special = |rule| finding(if is_namespace { plain } else { rule });
        let lib = self.resolver.view.global(name).is_none().then(|| libs_declaring(name).next());
        if let Some(lib) = lib.flatten() {
            let rule = match name {
                "console" | "document" => Rule::GlobalOfDom,
                _ if lists(MODERN_GLOBALS, name) => Rule::GlobalOfNewerLib,
                _ => plain,
            };
            return special(rule).help(format!("add `{lib}` to `lib`"));
        }
        let package = PACKAGES.iter().find(|(_, names, _)| lists(names, name));
        let similar = self
            .similar_name(reference, name)
            .filter(|(_, symbol)| package.is_none() || symbol.file() == Some(self.file));
        if let Some((similar, symbol)) = similar {
            return finding(misspelt).help(format!("did you mean `{similar}`?")).declared(symbol);
        }
        match package {
            Some((package, _, [rule, _])) if self.resolver.options().has_wildcard_types() => {
                special(*rule).help(format!("install `@types/{package}`"))
            }
            Some((package, _, [_, rule])) => special(*rule)
                .help(format!("install `@types/{package}` and add `{package}` to `types`")),
            None if name == "await" => {
                special(Rule::AwaitAsName).help("`await` needs an `async` function")
            }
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
