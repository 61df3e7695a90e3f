//! Declarations of one name in one body. Overloads stand in a row, agree in their modifiers and end
//! in the one implementation. A getter agrees with its setter.

use std::borrow::Cow;

use text_size::TextRange;
use tsbind_rules::Rule as R;

use super::cursor::{Cursor, Within};
use super::decorators;
use super::report::Report;
use super::shape::{key_of, name_range};
use super::tokens::own_token_range;
use crate::flat::Node;
use crate::{Modifiers as M, Role, SyntaxKind as K};

/// The modifiers that overloads share. An overload is told of the first row that it breaks.
const AGREEMENTS: [(M, R); 4] = [
    (M::EXPORT, R::OverloadExport),
    (M::DECLARE, R::OverloadAmbient),
    (M::PRIVATE.union(M::PROTECTED), R::OverloadAccessibility),
    (M::ABSTRACT, R::OverloadAbstract),
];

struct Declared<'t> {
    node: Node<'t>,
    key: Cow<'t, str>,
    is_static: bool,
    has_body: bool,
}

impl<'t> Declared<'t> {
    fn of(node: Node<'t>) -> Option<Declared<'t>> {
        let key = match node.name() {
            _ if node.kind() == K::Constructor => "new constructor".into(),
            _ if node.modifiers().contains(M::DEFAULT) => "default".into(),
            name => key_of(name?)?,
        };
        let is_static = node.modifiers().contains(M::STATIC);
        Some(Declared { node, key, is_static, has_body: node.body().is_some() })
    }

    fn identity(&self) -> (usize, &str, bool) {
        (self.key.len(), &self.key, self.is_static)
    }

    fn has(&self, modifiers: M) -> bool {
        self.node.modifiers().intersects(modifiers)
    }

    fn range(&self) -> TextRange {
        head_range(self.node)
    }
}

/// A declaration's name, or a constructor up to its keyword.
pub(super) fn head_range(node: Node<'_>) -> TextRange {
    match node.kind() {
        K::Constructor => own_token_range(node, K::ConstructorKeyword).cover_offset(node.start()),
        _ => name_range(node),
    }
}

fn is_overloadable(kind: K) -> bool {
    matches!(
        kind,
        K::FunctionDeclaration | K::MethodDeclaration | K::MethodSignature | K::Constructor
    )
}

fn takes_part(node: &Node<'_>) -> bool {
    is_overloadable(node.kind()) || node.is_accessor()
}

/// Checks the statements or members of `at`.
#[inline]
pub(super) fn check(at: Cursor<'_>, report: &mut Report) {
    if at.children().any(|it| takes_part(&it)) {
        check_declarations(at, report);
    }
}

fn check_declarations(at: Cursor<'_>, report: &mut Report) {
    let is_type = matches!(at.kind(), K::InterfaceDeclaration | K::TypeLiteral);
    let candidates = at.children().filter(takes_part);
    // The methods of a type can disagree in nothing but `?`.
    if is_type && !candidates.clone().any(|it| it.modifiers().contains(M::OPTIONAL)) {
        return;
    }
    let is_ambient = is_type || at.is_ambient();
    // Ambient signatures may stand in any order, so only a body or a mark can set two at odds.
    let is_plain = |it: Node<'_>| {
        (it.modifiers() - M::EXPORT - M::DECLARE - M::STATIC).is_empty()
            && it.children().all(|it| !matches!(it.role(), Role::Body | Role::Decorator))
    };
    if at.is_ambient() && candidates.clone().all(is_plain) {
        return;
    }
    let mut all: Vec<_> = candidates.filter_map(Declared::of).collect();
    all.sort_by(|a, b| a.identity().cmp(&b.identity()));
    for group in all.chunk_by(|a, b| a.identity() == b.identity()) {
        if !is_ambient {
            check_sequence(at, group, report);
        }
        if group.len() > 1 {
            check_overloads(at, group, report);
            check_accessors(group, report);
        }
    }
}

/// Each signature leads straight to the next declaration of its name.
fn check_sequence(at: Cursor<'_>, group: &[Declared<'_>], report: &mut Report) {
    let last = group.iter().rfind(|it| is_overloadable(it.node.kind()));
    for signature in group {
        let node = signature.node;
        let may_end =
            signature.has(M::ABSTRACT | M::OPTIONAL) && last.is_some_and(|it| it.node == node);
        if signature.has_body
            || signature.has(M::DECLARE)
            || may_end
            || !is_overloadable(node.kind())
        {
            continue;
        }
        let next = (node.subtree_end() < at.subtree_end())
            .then(|| node.tree().node(node.subtree_end()))
            .filter(|next| next.kind() == node.kind());
        let is_continued = |next: &Declared<'_>| {
            let name = |it: Node<'_>| it.name().map(|it| it.text().to_owned());
            next.key == signature.key || name(next.node) == name(node)
        };
        match next.and_then(Declared::of) {
            Some(next) if is_continued(&next) => match (signature.is_static, next.is_static) {
                (true, false) => report.add(R::OverloadNotStatic, next.range()),
                (false, true) => report.add(R::OverloadStatic, next.range()),
                _ => {}
            },
            _ if let Some(next) = next.filter(|it| it.body().is_some()) => {
                report.add_related(R::ImplementationName, head_range(next), signature.range());
            }
            _ if node.kind() == K::Constructor => {
                report.add(R::ConstructorWithoutBody, signature.range());
            }
            _ if signature.has(M::ABSTRACT) => report.add(R::ScatteredAbstract, signature.range()),
            _ => report.add(R::OverloadWithoutBody, signature.range()),
        }
    }
}

fn check_overloads(at: Cursor<'_>, group: &[Declared<'_>], report: &mut Report) {
    let functions = group.iter().filter(|it| is_overloadable(it.node.kind()));
    let mut bodies = functions.clone().filter(|it| it.has_body);
    let implementation = bodies.next();
    if let (Some(first), Some(second)) = (implementation, bodies.next()) {
        for function in functions.clone() {
            let rule = match function.node.kind() {
                K::Constructor => R::SecondConstructor,
                // In JavaScript, the later function of a name replaces the earlier.
                K::FunctionDeclaration if at.is(Within::JAVASCRIPT) && !first.has(M::EXPORT) => {
                    break;
                }
                _ => R::SecondImplementation,
            };
            let other = if function.node == first.node { second } else { first };
            report.add_related(rule, function.range(), other.range());
        }
    }
    let Some(model) = implementation.or(functions.clone().next()) else { return };
    if functions.clone().all(|it| it.has_body) {
        return;
    }
    // An ambient body implies `declare`, and may imply `export`.
    let implied = if at.is_ambient() { M::EXPORT | M::DECLARE } else { M::empty() };
    for function in functions {
        let differences = (function.node.modifiers() ^ model.node.modifiers()) - implied;
        let broken = AGREEMENTS.iter().find(|(modifiers, _)| differences.intersects(*modifiers));
        let optional = differences.contains(M::OPTIONAL).then_some(R::OverloadOptional);
        for rule in broken.map(|&(_, rule)| rule).into_iter().chain(optional) {
            report.add_related(rule, function.range(), model.range());
        }
    }
}

fn check_accessors(group: &[Declared<'_>], report: &mut Report) {
    let find = |kind| group.iter().find(|it| it.node.kind() == kind);
    let (Some(getter), Some(setter)) = (find(K::GetAccessor), find(K::SetAccessor)) else { return };
    let secrecy = |it: &Declared<'_>| (it.has(M::PRIVATE), it.has(M::PROTECTED));
    let rules = [
        (getter.has(M::ABSTRACT) != setter.has(M::ABSTRACT), R::AccessorsAbstract),
        (secrecy(getter) > secrecy(setter), R::GetterLessAccessible),
    ];
    for (_, rule) in rules.into_iter().filter(|&(is_broken, _)| is_broken) {
        report.add_related(rule, getter.range(), setter.range());
        report.add_related(rule, setter.range(), getter.range());
    }
    let mut pair = [getter.node, setter.node];
    pair.sort_by_key(|it| it.start());
    decorators::check_pair(pair[0], pair[1], report);
}
