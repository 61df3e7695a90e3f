//! The elements and blocks of Svelte's markup that are open, and the nodes that they become.

use tsbind_rules::Rule;
use tsbind_syntax::{Marker, Role, SyntaxKind as K};

use crate::html;
use crate::open::OpenElements;
use crate::reader::{Reader, Span};

pub(super) struct Markup<'p, 't> {
    pub(super) reader: Reader<'p, 't>,
    /// A block's name starts with `#`, as no element's does.
    pub(super) open: OpenElements<'t, Open>,
}

/// An element, or the current branch of a block.
pub(super) struct Open {
    pub(super) name: Span,
    pub(super) start: Marker,
    pub(super) shape: Shape,
    pub(super) declares: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Shape {
    Element { name_end: Marker, tag_end: Marker },
    Branch,
    Snippet,
}

impl Markup<'_, '_> {
    /// Notes that the innermost element or branch declares a name.
    pub(super) fn declare(&mut self) {
        if let Some(open) = self.open.innermost() {
            open.declares = true;
        }
    }

    pub(super) fn finish(&mut self, open: &Open, end: usize) {
        let host = &mut self.reader.host;
        let kind = match open.shape {
            Shape::Snippet => K::MarkupSnippet,
            _ if !open.declares => return,
            Shape::Branch => K::MarkupScope,
            Shape::Element { name_end, tag_end } => {
                host.recast(open.start..name_end, Role::Child, Role::Expression);
                host.recast(name_end..tag_end, Role::Child, Role::Attribute);
                K::MarkupScope
            }
        };
        host.finish(open.start, kind, Role::Child, end);
    }

    /// Ends what should have been closed before `end`.
    pub(super) fn abandon(&mut self, name: &str, open: &Open, end: usize) {
        if name.starts_with('#') {
            self.reader.host.error(Rule::UnclosedBlock, open.name.clone());
        } else if !html::closes_by_itself(name) {
            self.reader.host.error(Rule::UnclosedElement, open.name.clone());
        }
        self.finish(open, end);
    }
}
