//! Which expressions a type checker can narrow, or narrow by. Only those get flow nodes.
//!
//! Each [`Class`] of expression is defined like a nonterminal of a grammar: [`rule`] gives, for the
//! form of a node, which of its parts must be of which class.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{SyntaxKind as K, ensure_stack};

#[derive(Clone, Copy)]
enum Class {
    /// It names something whose type can be narrowed: `a`, `this.b`, `a[0]`, `(a = b)`.
    Reference,
    /// A reference, or an optional chain that starts at one: `a?.f().b`.
    Subject,
    /// Comparing it to something can narrow: a subject, perhaps as in `(f(), a)`.
    Operand,
    /// Its being true or false can narrow: `a`, `!a`, `f(a)`, `typeof a === "string"`.
    Guard,
}

/// What it takes for a node to be of a class.
enum Rule<'t> {
    Always,
    Never,
    /// The node is of this other class.
    Is(Class),
    /// This child is of this class.
    Part(Option<Node<'t>>, Class),
    /// The node is an access with a fixed key, and its object is a reference.
    Access,
    /// The node is an optional chain that starts at a reference.
    Chain,
    /// An argument is a subject, or the object whose method is called is.
    Call,
    /// Comparing either side to the other can narrow.
    Equality,
}

#[inline(always)]
fn rule(class: Class, node: Node<'_>) -> Rule<'_> {
    use self::Class::{Guard, Operand, Reference, Subject};
    use self::Rule::{Access, Always, Call, Equality, Is, Never, Part};

    let binary = node.as_binary_expression();
    let (left, right) = (|| binary?.left(), || binary?.right());
    let form = match node.kind() {
        K::BinaryExpression | K::PrefixUnaryExpression => node.operator(),
        kind => kind,
    };
    match (class, form) {
        (Reference, K::NameRef | K::ThisKeyword | K::SuperKeyword | K::MetaProperty) => Always,
        (Reference, K::PropertyAccessExpression | K::ElementAccessExpression) => Access,
        (Reference, K::ParenthesizedExpression | K::NonNullExpression) => {
            Part(node.expression(), class)
        }
        (Reference, _) if form.is_assignment_operator() => Always,

        (Subject, _) if node.is_optional_chain() => Rule::Chain,
        (Subject, _) => Is(Reference),

        (Reference | Operand | Guard, K::CommaToken) => Part(right(), class),
        (Operand, K::ParenthesizedExpression) => Part(node.expression(), class),
        (Operand, K::EqualsToken) => Part(left(), class),
        (Operand, _) => Is(Subject),

        (Guard, K::NameRef | K::ThisKeyword) => Always,
        (Guard, K::PropertyAccessExpression | K::ElementAccessExpression) => Is(Subject),
        (Guard, K::CallExpression) => Call,
        // `/** @type {T} */ (a)` is a cast.
        (Guard, K::ParenthesizedExpression) if node.has_type_tag() => Never,
        (Guard, K::ParenthesizedExpression | K::NonNullExpression | K::TypeOfExpression) => {
            Part(node.expression(), class)
        }
        (Guard, K::ExclamationToken) => {
            Part(node.as_unary_expression().and_then(|it| it.operand()), class)
        }
        (Guard, K::InKeyword) => Part(right(), class),
        (Guard, K::InstanceOfKeyword) => Part(left(), Operand),
        (
            Guard,
            K::EqualsToken
            | K::BarBarEqualsToken
            | K::AmpersandAmpersandEqualsToken
            | K::QuestionQuestionEqualsToken,
        ) => Part(left(), Subject),
        (
            Guard,
            K::EqualsEqualsToken
            | K::ExclamationEqualsToken
            | K::EqualsEqualsEqualsToken
            | K::ExclamationEqualsEqualsToken,
        ) => Equality,

        (Reference | Guard, _) => Never,
    }
}

/// Each answer depends on the start of a chain, which may be far below. The walk asks from the
/// inside out, so remembering the latest answers keeps a long chain linear.
#[derive(Default)]
pub(crate) struct Narrowing {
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
    pub(crate) fn is_reference(&self, node: Node<'_>) -> bool {
        self.is(Class::Reference, node)
    }

    pub(crate) fn is_operand(&self, node: Node<'_>) -> bool {
        self.is(Class::Operand, node)
    }

    pub(super) fn is_guard(&self, node: Node<'_>) -> bool {
        self.is(Class::Guard, node)
    }

    /// Most nodes that are asked about are names, and those are of every class.
    #[inline]
    fn is(&self, class: Class, node: Node<'_>) -> bool {
        node.kind() == K::NameRef || self.follow_rules(class, node)
    }

    /// The rules with one part are followed in a loop, so long chains take no stack.
    fn follow_rules(&self, mut class: Class, mut node: Node<'_>) -> bool {
        loop {
            let part;
            (class, part) = match rule(class, node) {
                Rule::Always => return true,
                Rule::Never => return false,
                Rule::Is(other) => (other, Some(node)),
                Rule::Part(part, class) => (class, part),
                Rule::Access => match self.access {
                    Some((index, known)) if index == node.index() => return known,
                    _ => (class, node.first_child().filter(|_| has_stable_key(node))),
                },
                Rule::Chain => return self.chain_of(node).starts_at_reference,
                Rule::Call => return call_inputs(node).any(|it| self.is(Class::Subject, it)),
                Rule::Equality => return ensure_stack(|| self.equality_narrows(node)),
            };
            let Some(part) = part else { return false };
            node = part;
        }
    }

    fn equality_narrows(&self, node: Node<'_>) -> bool {
        let Some((left, right)) = node.operands_of(node.operator()) else { return false };
        let (left, right) = (left.without_parentheses(), right.without_parentheses());
        [(left, right), (right, left)].into_iter().any(|(side, other)| {
            let compared = [Some((Class::Operand, side)), compared_to_literal(side, other)];
            compared.into_iter().flatten().any(|(class, node)| self.is(class, node))
        })
    }

    #[inline]
    pub(crate) fn remember(&mut self, access: Node<'_>, is_reference: bool) {
        self.access = Some((access.index(), is_reference));
    }

    /// [`Self::is_reference`] for an access. The walk asks of each, and most are on a name or an access.
    #[inline]
    pub(crate) fn is_reference_access(&self, access: Node<'_>, object: Node<'_>) -> bool {
        has_stable_key(access)
            && match self.access {
                _ if matches!(object.kind(), K::NameRef | K::ThisKeyword) => true,
                Some((index, known)) if index == object.index() => known,
                _ => self.is_reference(object),
            }
    }

    pub(super) fn remember_chain(&mut self, chain: Chain) {
        self.chain = Some(chain);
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
}

/// What else may narrow where `side` is compared to a literal: `f(a) === true`, `typeof a === "b"`.
fn compared_to_literal<'t>(side: Node<'t>, literal: Node<'t>) -> Option<(Class, Node<'t>)> {
    match (side.kind(), literal.kind()) {
        (_, K::TrueKeyword | K::FalseKeyword) => Some((Class::Guard, side)),
        (K::TypeOfExpression, _) if literal.is_string() => {
            Some((Class::Operand, side.first_child()?))
        }
        _ => None,
    }
}

/// What a call may be a type guard of: its arguments, and the object whose method it is.
fn call_inputs(call: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let method = call.first_child().filter(|it| it.kind() == K::PropertyAccessExpression);
    call.as_call_expression()
        .into_iter()
        .flat_map(|it| it.arguments())
        .chain(method.and_then(Node::first_child))
}

/// Whether an access names its property, by a name or a constant.
#[inline]
fn has_stable_key(access: Node<'_>) -> bool {
    access.kind() == K::PropertyAccessExpression
        || access
            .as_element_access_expression()
            .and_then(|it| it.argument_expression())
            .is_some_and(|key| key.is_string_or_number() || key.is_dotted_name())
}
