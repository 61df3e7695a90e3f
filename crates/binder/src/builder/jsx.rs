//! JSX. With the classic runtime, `<a />` is compiled to `React.createElement("a")`, so each element
//! uses a name that is not written in it. A pragma, or else an option, can choose another.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Parse, Role, SyntaxKind as K};

use super::Builder;
use super::state::Usage;
use crate::{JsxOptions, Name, Names, ReferenceFlags, Site};

/// The names that the elements and fragments of one file use.
#[derive(Clone, Copy)]
pub(super) struct JsxFactories {
    element: Name,
    /// `None` where a fragment's factory is `null`.
    fragment: Option<Name>,
    flags: ReferenceFlags,
}

impl JsxFactories {
    /// `None` if the file has no JSX, or if the compiler imports the runtime for it.
    pub(super) fn of_file(
        parse: &Parse<'_>,
        options: &JsxOptions,
        names: &mut Names,
    ) -> Option<JsxFactories> {
        let pragmas = &parse.directives.pragmas;
        let is_automatic = match pragmas.jsx_runtime.as_deref() {
            Some("classic") => false,
            Some("automatic") => true,
            _ => options.is_automatic || pragmas.jsx_import_source.is_some(),
        };
        if !parse.has_jsx || is_automatic {
            return None;
        }
        let default = first_name([options.factory.as_deref()]).unwrap_or("React");
        let element = first_name([pragmas.jsx.as_deref()]).unwrap_or(default);
        let fragment = [pragmas.jsx_frag.as_deref(), options.fragment_factory.as_deref()];
        let fragment = first_name(fragment).unwrap_or(default);
        let mut flags = ReferenceFlags::READ;
        flags.set(ReferenceFlags::QUIET, !options.needs_factory);
        Some(JsxFactories {
            element: names.intern(element),
            fragment: (fragment != "null").then(|| names.intern(fragment)),
            flags,
        })
    }
}

/// The `a` of the first setting that is a well-formed `a.b.c`.
fn first_name<'s>(settings: impl IntoIterator<Item = Option<&'s str>>) -> Option<&'s str> {
    let is_name = |part: &str| {
        part.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '$'))
            && part.starts_with(|c: char| !c.is_numeric())
    };
    settings.into_iter().flatten().find(|it| it.split('.').all(is_name))?.split('.').next()
}

impl<'t> Builder<'t> {
    /// An opening, closing or self-closing tag.
    pub(super) fn jsx_tag(&mut self, node: Node<'t>) {
        for child in node.children() {
            if child.role() != Role::TagName {
                self.visit(child);
                continue;
            }
            self.value_at(child, Site::JsxTag);
            if let Some(factories) = self.jsx.filter(|_| node.kind() != K::JsxClosingElement) {
                self.use_factory(factories.element, child, factories.flags);
            }
        }
    }

    /// `<>` calls the factory of elements, and passes it that of fragments.
    pub(super) fn jsx_fragment(&mut self, opening: Node<'t>) {
        let Some(JsxFactories { element, fragment, flags }) = self.jsx else { return };
        if let Some(fragment) = fragment.filter(|&it| it != element) {
            self.use_factory(fragment, opening, flags);
        }
        self.use_factory(element, opening, flags);
    }

    fn use_factory(&mut self, name: Name, at: Node<'t>, flags: ReferenceFlags) {
        let usage = Usage::access(flags).at(Site::JsxFactory);
        self.references.add(name, at.range(), usage, self.flow.current, &self.context);
    }
}
