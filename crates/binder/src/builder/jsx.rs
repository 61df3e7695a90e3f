//! JSX. With the classic runtime, `<a />` is compiled to `React.createElement("a")`, so each element
//! uses a name that is not written in it. A pragma, or else an option, can choose another.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use super::Builder;
use super::state::{JsxFactories, Usage};
use crate::{Name, ReferenceFlags, Site};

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
