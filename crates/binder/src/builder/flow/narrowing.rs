//! Which expressions a type checker can narrow, or narrow by. Only those get flow nodes.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K, ensure_stack};

use crate::builder::syntax::{
    has_type_tag, is_entity_name, is_string, is_string_or_number, unparenthesized,
};

/// Each answer depends on the start of a chain, which may be far below. The walk asks from the
/// inside out, so remembering the latest answers keeps a long chain linear.
#[derive(Default)]
pub(in crate::builder) struct Narrowing {
    /// The index of an access, and whether it is a reference.
    access: Option<(u32, bool)>,
    chain: Option<Chain>,
}

/// The links of an optional chain, which are consecutive nodes.
#[derive(Clone, Copy)]
pub(super) struct Chain {
    outermost: u32,
    innermost: u32,
    starts_at_reference: bool,
}

impl Narrowing {
    #[inline]
    pub(in crate::builder) fn remember(&mut self, access: Node<'_>, is_reference: bool) {
        self.access = Some((access.index(), is_reference));
    }

    pub(super) fn remember_chain(&mut self, chain: Chain) {
        self.chain = Some(chain);
    }

    /// Whether this names a place whose type can be narrowed: `a`, `this.b`, `a[0]`, `(a = b)`.
    #[inline]
    pub(in crate::builder) fn is_reference(&self, mut node: Node<'_>) -> bool {
        loop {
            let next = match node.kind() {
                K::NameRef | K::ThisKeyword | K::SuperKeyword | K::MetaProperty => return true,
                K::PropertyAccessExpression | K::ElementAccessExpression => {
                    if let Some((_, known)) =
                        self.access.filter(|&(index, _)| index == node.index())
                    {
                        return known;
                    }
                    node.first_child().filter(|_| has_stable_key(node))
                }
                K::ParenthesizedExpression | K::NonNullExpression => node.child(Role::Expression),
                K::BinaryExpression if node.operator() == K::CommaToken => node.child(Role::Right),
                K::BinaryExpression => return node.operator().is_assignment_operator(),
                _ => None,
            };
            let Some(next) = next else { return false };
            node = next;
        }
    }

    pub(super) fn chain_of(&self, outermost: Node<'_>) -> Chain {
        let mut link = outermost;
        loop {
            let known =
                self.chain.filter(|it| (it.outermost..=it.innermost).contains(&link.index()));
            if let Some(known) = known {
                return Chain { outermost: outermost.index().min(known.outermost), ..known };
            }
            match link.first_child() {
                Some(object) if object.is_optional_chain() => link = object,
                object => {
                    let starts_at_reference = object.is_some_and(|it| self.is_reference(it));
                    return Chain {
                        outermost: outermost.index(),
                        innermost: link.index(),
                        starts_at_reference,
                    };
                }
            }
        }
    }

    /// An optional chain narrows what it starts at, whatever follows.
    fn involves_reference(&self, node: Node<'_>) -> bool {
        if node.is_optional_chain() {
            self.chain_of(node).starts_at_reference
        } else {
            self.is_reference(node)
        }
    }

    /// Whether comparing this to something can narrow.
    pub(in crate::builder) fn is_operand(&self, mut node: Node<'_>) -> bool {
        loop {
            node = unparenthesized(node);
            let next = match node.operator() {
                K::EqualsToken => node.child(Role::Left),
                K::CommaToken => node.child(Role::Right),
                _ => return self.involves_reference(node),
            };
            let Some(next) = next else { return false };
            node = next;
        }
    }

    /// Whether knowing that this is true, or false, can narrow something.
    pub(super) fn narrows(&self, mut node: Node<'_>) -> bool {
        loop {
            let next = match node.kind() {
                K::NameRef | K::ThisKeyword => return true,
                K::PropertyAccessExpression | K::ElementAccessExpression => {
                    return self.involves_reference(node);
                }
                K::CallExpression => return self.call_narrows(node),
                K::BinaryExpression => return self.binary_narrows(node),
                // `/** @type {T} */ (a)` is a cast.
                K::ParenthesizedExpression if has_type_tag(node) => None,
                K::ParenthesizedExpression | K::NonNullExpression | K::TypeOfExpression => {
                    node.child(Role::Expression)
                }
                K::PrefixUnaryExpression if node.operator() == K::ExclamationToken => {
                    node.first_child()
                }
                _ => None,
            };
            let Some(next) = next else { return false };
            node = next;
        }
    }

    /// A call may be a guard of an argument, or of the object whose method it is.
    fn call_narrows(&self, call: Node<'_>) -> bool {
        let callee = call.first_child().filter(|it| it.kind() == K::PropertyAccessExpression);
        let object = callee.and_then(Node::first_child);
        call.children_with(Role::Argument).chain(object).any(|it| self.involves_reference(it))
    }

    fn binary_narrows(&self, node: Node<'_>) -> bool {
        let (Some(left), Some(right)) = (node.child(Role::Left), node.child(Role::Right)) else {
            return false;
        };
        match node.operator() {
            K::EqualsToken
            | K::BarBarEqualsToken
            | K::AmpersandAmpersandEqualsToken
            | K::QuestionQuestionEqualsToken => self.involves_reference(left),
            K::EqualsEqualsToken
            | K::ExclamationEqualsToken
            | K::EqualsEqualsEqualsToken
            | K::ExclamationEqualsEqualsToken => {
                let (left, right) = (unparenthesized(left), unparenthesized(right));
                self.equality_narrows(left, right) || self.equality_narrows(right, left)
            }
            K::InstanceOfKeyword => self.is_operand(left),
            K::InKeyword | K::CommaToken => ensure_stack(|| self.narrows(right)),
            _ => false,
        }
    }

    fn equality_narrows(&self, subject: Node<'_>, other: Node<'_>) -> bool {
        if self.is_operand(subject) {
            true
        } else if matches!(other.kind(), K::TrueKeyword | K::FalseKeyword) {
            ensure_stack(|| self.narrows(subject))
        } else {
            subject.kind() == K::TypeOfExpression
                && is_string(other)
                && subject.first_child().is_some_and(|it| self.is_operand(it))
        }
    }
}

/// Whether an access names its property, by a name or a constant.
#[inline]
fn has_stable_key(access: Node<'_>) -> bool {
    access.kind() == K::PropertyAccessExpression
        || access
            .child(Role::ArgumentExpression)
            .is_some_and(|key| is_string_or_number(key) || is_entity_name(key))
}
