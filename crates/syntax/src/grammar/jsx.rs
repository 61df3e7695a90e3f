//! JSX: names of tags, attributes, and the options that an element needs.

use rustc_hash::FxHashMap;
use tsbind_rules::Rule as R;

use super::cursor::Cursor;
use super::report::Report;
use super::shape::is_binary;
use crate::flat::Node;
use crate::{Role, SyntaxKind as K};

/// Up to this many attributes are compared in pairs, which takes no allocation.
const FEW_ATTRIBUTES: usize = 12;

/// An opening tag, or one that closes itself.
pub(super) fn check_tag(at: Cursor<'_>, report: &mut Report) {
    report.add(R::JsxWithoutOption, at.range());
    let Some(name) = at.as_jsx_opening_like().and_then(|it| it.tag_name()) else { return };
    let is_intrinsic = || {
        let namespace =
            name.as_jsx_namespaced_name().and_then(|it| it.namespace()).map_or("", Node::text);
        namespace.starts_with(|it: char| it.is_ascii_lowercase()) || namespace.contains('-')
    };
    if name.kind() == K::JsxNamespacedName && !is_intrinsic() {
        report.add(R::NamespacedComponent, name.range());
    }
}

pub(super) fn check_fragment(at: Cursor<'_>, report: &mut Report) {
    let opening =
        at.as_jsx_fragment().and_then(|it| it.opening_fragment()).unwrap_or(at.node).range();
    for rule in [R::JsxWithoutOption, R::FragmentWithoutFactory, R::FragmentWithoutPragma] {
        report.add(rule, opening);
    }
}

pub(super) fn check_attributes(at: Cursor<'_>, report: &mut Report) {
    let names = at.children().filter_map(Node::name);
    let mut later = FxHashMap::default();
    for (index, name) in names.clone().enumerate() {
        let mut few = names.clone().take(index.min(FEW_ATTRIBUTES));
        let earlier = few
            .find(|it| it.text() == name.text())
            .or_else(|| (index >= FEW_ATTRIBUTES).then(|| later.insert(name.text(), name))?);
        if let Some(earlier) = earlier {
            return report.add_related(R::RepeatedAttribute, name.range(), earlier.range());
        }
    }
}

pub(super) fn check_braces(at: Cursor<'_>, report: &mut Report) {
    match at.expression() {
        None if at.role() == Role::Initializer => report.add(R::EmptyAttribute, at.range()),
        Some(value) if is_binary(value, K::CommaToken) => report.add(R::CommaInJsx, value.range()),
        _ => {}
    }
}
