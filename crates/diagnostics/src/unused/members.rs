//! Private members that nothing reads.
//!
//! Only a type tells what `a.b` names. But a private `b` can be named only inside its class, or in
//! brackets anywhere. So it counts as read if any `.b` in the class, or any `["b"]`, reads something.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};
use text_size::{TextRange, TextSize};
use tsbind_rules::Rule;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K};

use crate::report::Diagnostic;

/// One mention of a member's name.
struct Access<'t> {
    offset: TextSize,
    is_write: bool,
    /// What stands left of the dot, if that is one word.
    object: &'t str,
}

#[derive(Default)]
struct Accesses<'t> {
    /// In source order for each name.
    by_name: FxHashMap<Cow<'t, str>, Vec<Access<'t>>>,
    in_brackets: FxHashSet<Cow<'t, str>>,
    /// Where `this[key]` has a key that only its type tells.
    computed: Vec<TextSize>,
}

pub(super) fn check(root: Node<'_>, found: &mut Vec<Diagnostic>) {
    let accesses = Accesses::of(root);
    // The index of the node after the last ambient declaration.
    let mut checked_from = 0;
    for node in root.descendants() {
        if node.modifiers().contains(Modifiers::DECLARE) {
            checked_from = checked_from.max(node.subtree_end());
        }
        if node.is_class_like() && node.index() >= checked_from {
            check_class(node, &accesses, found);
        }
    }
}

fn check_class(class: Node<'_>, accesses: &Accesses<'_>, found: &mut Vec<Diagnostic>) {
    let members = class.members();
    let names_of = |kind| -> FxHashSet<_> {
        let accessors = members.clone().filter(|it| it.kind() == kind);
        accessors.filter_map(Node::name).map(Node::cooked_text).collect()
    };
    let (getters, setters) = (names_of(K::GetAccessor), names_of(K::SetAccessor));
    let class_name = class.name().map(Node::text);
    let has_computed = !within(&accesses.computed, class.range(), |&it| it).is_empty();
    for member in members.clone().flat_map(|it| it.parameters().chain([it])) {
        let Some(name) = member.name() else { continue };
        let key = name.cooked_text();
        let is_checked = match name.kind() {
            K::PrivateName => true,
            K::Name | K::StringLiteral | K::NumericLiteral => {
                member.modifiers() & (Modifiers::PRIVATE | Modifiers::DECLARE) == Modifiers::PRIVATE
                    && !has_computed
                    && !accesses.in_brackets.contains(&key)
            }
            _ => false,
        };
        if !is_checked || member.kind() == K::SetAccessor && getters.contains(&key) {
            continue;
        }
        let is_use = |it: &Access<'_>| {
            let is_recursive = (it.object == "this" || Some(it.object) == class_name)
                && member.range().contains(it.offset)
                && member.body().is_some();
            (!it.is_write || setters.contains(&key)) && !is_recursive
        };
        let all = accesses.by_name.get(&key).map_or(&[][..], Vec::as_slice);
        if !within(all, class.range(), |it| it.offset).iter().any(is_use) {
            let (rule, help) = match member.kind() {
                K::Parameter => {
                    (Rule::UnusedProperty, "remove its modifiers, or the whole parameter")
                }
                _ => (Rule::UnreadValue, "remove it"),
            };
            let message = format!("nothing reads the private member `{key}`");
            let error = Diagnostic::error(rule, name.range(), message);
            found.push(Diagnostic { help: Some(help.to_owned()), ..error });
        }
    }
}

/// Those of the sorted `items` that lie in `range`.
fn within<T>(items: &[T], range: TextRange, offset: impl Fn(&T) -> TextSize) -> &[T] {
    let from = |bound| items.partition_point(|it| offset(it) < bound);
    &items[from(range.start())..from(range.end())]
}

impl<'t> Accesses<'t> {
    fn of(root: Node<'t>) -> Accesses<'t> {
        let mut accesses = Accesses::default();
        // The nodes that are assigned to, which an ancestor tells before they come.
        let mut targets = FxHashSet::default();
        for node in root.descendants() {
            let is_target = !targets.is_empty() && targets.remove(&node.index());
            targets.extend(assigned_children(node, is_target).map(Node::index));
            accesses.add(node, is_target);
        }
        accesses.by_name.values_mut().for_each(|it| it.sort_by_key(|it| it.offset));
        accesses
    }

    fn add(&mut self, node: Node<'t>, is_target: bool) {
        let object = || {
            let object = node.expression().filter(|it| it.first_child().is_none());
            object.map_or("", Node::text)
        };
        let (name, is_write, object) = match node.kind() {
            K::PropertyAccessExpression => (node.name(), is_target, object()),
            K::BindingElement => (
                node.as_binding_element().and_then(|it| it.property_name()).or(node.name()),
                false,
                "",
            ),
            K::PropertyAssignment | K::ShorthandPropertyAssignment if is_target => {
                (node.name(), false, "")
            }
            K::MemberName if node.role() == Role::Right => (Some(node), false, ""),
            K::PrivateName if node.role() == Role::Left => (Some(node), false, ""),
            K::ElementAccessExpression | K::ComputedPropertyName | K::IndexedAccessType => {
                let last = node.children().last();
                let key = last.map(|it| it.type_literal_value().unwrap_or(it));
                let key = key.filter(|it| it.is_string_or_number());
                match key {
                    Some(key) => _ = self.in_brackets.insert(key.cooked_text()),
                    None if object() == "this" => self.computed.push(node.start()),
                    None => {}
                }
                return;
            }
            _ => return,
        };
        if let Some(name) = name.filter(|it| it.first_child().is_none()) {
            let access = Access { offset: name.start(), is_write, object };
            self.by_name.entry(name.cooked_text()).or_default().push(access);
        }
    }
}

/// The children of a node that are written and not read, given whether the node itself is.
fn assigned_children(node: Node<'_>, is_target: bool) -> impl Iterator<Item = Node<'_>> {
    let role = match node.kind() {
        K::BinaryExpression if node.operator() == K::EqualsToken => Some(Role::Left),
        K::ForInStatement | K::ForOfStatement => Some(Role::Initializer),
        _ if !is_target => None,
        K::ParenthesizedExpression => Some(Role::Expression),
        K::ArrayLiteralExpression => Some(Role::Element),
        K::ObjectLiteralExpression => Some(Role::Property),
        K::PropertyAssignment => Some(Role::Initializer),
        _ => None,
    };
    role.into_iter().flat_map(move |role| node.children().filter(move |it| it.role() == role))
}
