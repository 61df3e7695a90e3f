//! Members that merge into one symbol, but that one body may still not have twice.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use text_size::TextRange;
use tsbind_rules::Rule;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, SyntaxKind as K};

use crate::builder::owner::OwnerKind;
use crate::builder::state::Reporter;
use crate::{Name, Names, SymbolFlags};

/// The first member of a name, and what all of them so far provide.
struct Seen {
    range: TextRange,
    provides: SymbolFlags,
    is_static: bool,
}

pub(crate) fn check_repeated_members(
    body: Node<'_>,
    owner: OwnerKind,
    names: &mut Names,
    reporter: &mut Reporter,
) {
    let mut seen = FxHashMap::<(Name, bool), Seen>::default();
    for member in body.children().flat_map(with_parameter_properties) {
        let Some(provides) = provides(member, owner) else { continue };
        let Some(name_node) = member.name().filter(|&it| !it.is_binding_pattern()) else {
            continue;
        };
        let (name, range) = (names.of_property(name_node), name_node.range());
        if name == Name::COMPUTED {
            continue;
        }
        // Static and instance members share their private names.
        let is_static = member.modifiers().contains(Modifiers::STATIC);
        let first = match seen.entry((name, is_static && name_node.kind() != K::PrivateName)) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                entry.insert(Seen { range, provides, is_static });
                continue;
            }
        };
        let is_method = |flags: SymbolFlags| flags == SymbolFlags::METHOD;
        let clashes = match (is_method(first.provides), is_method(provides)) {
            (true, true) => owner == OwnerKind::Object,
            (false, false) => first.provides.intersects(provides),
            _ => true,
        };
        if first.is_static != is_static {
            reporter.report_related(Rule::StaticAndInstancePrivate, range, name, first.range);
        } else if clashes {
            reporter.report_related(Rule::Duplicate, range, name, first.range);
            if member.kind() == K::PropertySignature {
                reporter.report_related(Rule::Duplicate, first.range, name, range);
            }
        } else {
            first.provides |= provides;
        }
    }
}

/// What a member provides of a getter, a setter and a method, if repeating it is checked.
fn provides(member: Node<'_>, owner: OwnerKind) -> Option<SymbolFlags> {
    match member.kind() {
        K::PropertyDeclaration | K::PropertySignature | K::Parameter => Some(SymbolFlags::ACCESSOR),
        K::MethodDeclaration => Some(SymbolFlags::METHOD),
        K::GetAccessor if owner.is_class() => Some(SymbolFlags::GET_ACCESSOR),
        K::SetAccessor if owner.is_class() => Some(SymbolFlags::SET_ACCESSOR),
        _ => None,
    }
}

fn with_parameter_properties(member: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let is_property =
        move |&it: &Node<'_>| member.kind() == K::Constructor && it.is_parameter_property();
    member.parameters().filter(is_property).chain([member])
}
