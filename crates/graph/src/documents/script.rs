//! The imports of code that lies inside a document.

use text_size::TextSize;
use tsbind_project::Usage;
use tsbind_syntax::flat::{Node, View};
use tsbind_tools::settings::Place;
use tsbind_tools::value::Literal;

use crate::edge::{Edge, EdgeKind, Timing};
use crate::site::Site;

/// `root` is the tree of the code that starts at `offset`.
pub(super) fn edges(site: Site<'_>, root: Node<'_>, offset: usize) -> Vec<Edge> {
    let edge = |node: Node<'_>| {
        let (string, kind, timing, usage) = match node.view() {
            View::ImportDeclaration(it) => {
                (it.module_specifier()?, EdgeKind::Import, Timing::Load, Usage::Static)
            }
            View::ExportDeclaration(it) => {
                (it.module_specifier()?, EdgeKind::Export, Timing::Load, Usage::Static)
            }
            View::CallExpression(it) => {
                (it.imported()?, EdgeKind::Dynamic, Timing::Later, Usage::Dynamic)
            }
            _ => return None,
        };
        let place = Place {
            file: site.file.file(site.db),
            range: string.range() + TextSize::new(offset as u32),
        };
        Some(match string.string_value() {
            Some(text) => site.module(kind, timing, &Literal::quoted(&text, place), usage),
            None => Edge::new(kind, timing, "*", place),
        })
    };
    root.descendants().filter_map(edge).collect()
}
