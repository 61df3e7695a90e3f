//! One pass over the flat tree that tells of each node what is around it.
//!
//! The pass is a loop, so no tree is too deep for it. What a rule needs to know of distant ancestors
//! is handed down in a [`Context`], so no rule climbs the tree.

use std::ops::Deref;

use bitflags::bitflags;

use super::shape::use_strict;
use crate::flat::Node;
use crate::{Dialect, Modifiers, Role, SyntaxKind as K};

/// A node, with what is around it.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub(super) node: Node<'a>,
    /// What is around the node. A function's own context starts at its children.
    pub(super) context: &'a Context<'a>,
}

#[derive(Clone, Copy)]
pub(super) struct Context<'t> {
    /// The node whose descendants have this context.
    opener: Node<'t>,
    pub(super) flags: Within,
    /// The function, static block, property, enum, namespace or component script whose code this is.
    pub(super) container: Option<Node<'t>>,
    /// Where the body of the innermost function starts, as a [`Node::index`].
    body_index: u32,
    /// What gives `this` its meaning: the container past any arrow functions, or an object type.
    pub(super) receiver: Option<Node<'t>>,
    /// The parent of the receiver, such as a method's class.
    pub(super) owner: Node<'t>,
    /// The innermost array or object literal that is assigned to.
    pattern: Option<Node<'t>>,
    /// The innermost conditional type.
    conditional: Option<Node<'t>>,
}

bitflags! {
    #[derive(Clone, Copy)]
    pub(super) struct Within: u16 {
        const JAVASCRIPT = 1 << 0;
        const MODULE = 1 << 1;
        const DECLARATION_FILE = 1 << 2;
        /// Under `declare`, or in a declaration file.
        const AMBIENT = 1 << 3;
        const CLASS = 1 << 4;
        /// In a function that has `arguments`, however far out.
        const ARGUMENTS = 1 << 5;
        /// In a computed name, with no receiver between.
        const COMPUTED_NAME = 1 << 6;
        /// The same, of a class's member.
        const CLASS_MEMBER_NAME = 1 << 7;
        /// The innermost conditional type stands after the `extends` of another.
        const OUTER_EXTENDS = 1 << 8;
        /// JavaScript that ECMAScript calls strict mode code. `alwaysStrict` has no say in it.
        const STRICT = 1 << 9;
        /// The container is an arrow function, and `await` is a keyword in the code around it.
        const AWAIT_AROUND = 1 << 10;
        /// The same for `yield`.
        const YIELD_AROUND = 1 << 11;
        /// The file has an `import` or `export`, and so is a module to an engine too.
        const MODULE_SYNTAX = 1 << 12;
    }
}

impl Within {
    pub(super) fn file(dialect: Dialect) -> Within {
        match dialect {
            Dialect::Js => Within::JAVASCRIPT,
            Dialect::Dts => Within::DECLARATION_FILE | Within::AMBIENT,
            _ => Within::empty(),
        }
    }
}

impl<'a> Deref for Cursor<'a> {
    type Target = Node<'a>;

    #[inline]
    fn deref(&self) -> &Node<'a> {
        &self.node
    }
}

impl<'a> Cursor<'a> {
    /// The root is its own parent.
    #[inline]
    pub(super) fn parent(self) -> Node<'a> {
        self.ancestor(1)
    }

    #[inline]
    pub(super) fn grandparent(self) -> Node<'a> {
        self.ancestor(2)
    }

    #[inline]
    pub(super) fn ancestor(self, levels: usize) -> Node<'a> {
        (0..levels).fold(self.node, |node, _| node.parent().unwrap_or(node))
    }

    #[inline]
    pub(super) fn is(self, within: Within) -> bool {
        self.context.flags.intersects(within)
    }

    #[inline]
    pub(super) fn has(self, modifiers: Modifiers) -> bool {
        self.modifiers().intersects(modifiers)
    }

    #[inline]
    pub(super) fn is_ambient(self) -> bool {
        self.is(Within::AMBIENT) || self.has(Modifiers::DECLARE)
    }

    /// Whether the container is a function, and the node stands ahead of its body.
    pub(super) fn is_in_parameters(self) -> bool {
        self.context.container.is_some_and(|it| it.is_function_like())
            && self.index() < self.context.body_index
    }

    /// Whether this array or object literal is assigned to, alone or as a part of another.
    pub(super) fn is_assignment_pattern(self) -> bool {
        let parent = self.parent();
        match (parent.kind(), self.role()) {
            (K::BinaryExpression, Role::Left) => parent.operator() == K::EqualsToken,
            (K::ForInStatement | K::ForOfStatement, Role::Initializer) => true,
            (K::ArrayLiteralExpression, _) => self.context.pattern == Some(parent),
            (K::SpreadElement | K::SpreadAssignment | K::PropertyAssignment, _) => {
                self.context.pattern == Some(self.grandparent())
            }
            _ => false,
        }
    }

    /// Whether the node is somewhere after the `extends` of a conditional type.
    pub(super) fn is_in_extends_type(self) -> bool {
        let extends =
            self.context.conditional.and_then(|it| it.as_conditional_type()?.extends_type());
        self.is(Within::OUTER_EXTENDS) || extends.is_some_and(|it| it.contains(self.node))
    }
}

/// Calls `visit` on the nodes whose indexes are `stops`, in source order, but not inside JSDoc comments, nor inside a
/// component's markup, whose code follows the rules of its framework.
#[inline(always)]
pub(super) fn walk(
    root: Node<'_>,
    flags: Within,
    stops: Vec<u32>,
    mut visit: impl FnMut(Cursor<'_>),
) {
    let mut context = Context {
        opener: root,
        flags: flags | strictness(root, flags),
        container: None,
        body_index: 0,
        receiver: None,
        owner: root,
        pattern: None,
        conditional: None,
    };
    let mut outer = Vec::new();
    let mut next = 0;
    for index in stops {
        if index < next {
            continue;
        }
        let node = root.tree().node(index);
        while context.opener.ends_before(node)
            && let Some(around) = outer.pop()
        {
            context = around;
        }
        let cursor = Cursor { node, context: &context };
        visit(cursor);
        let has_script = || node.children().any(|it| it.kind() == K::ClientScript);
        if node.kind() == K::JSDoc || node.kind() == K::Markup && !has_script() {
            next = node.subtree_end();
        } else if may_open_context(cursor) && !node.is_leaf() {
            let inner = context_inside(node, cursor, &context, &outer);
            outer.extend(inner.map(|inner| std::mem::replace(&mut context, inner)));
        }
    }
}

/// Whether the walk may open a context at this kind, or jump over it. A variable statement opens one
/// only with `declare`, and the rules of modifiers stop there.
#[inline]
#[rustfmt::skip]
pub(super) const fn steers_the_walk(kind: K) -> bool {
    matches!(
        kind,
        K::FunctionDeclaration | K::FunctionExpression | K::ArrowFunction | K::MethodDeclaration
            | K::Constructor | K::GetAccessor | K::SetAccessor | K::ClassStaticBlockDeclaration
            | K::PropertyDeclaration | K::EnumDeclaration | K::ModuleDeclaration | K::TypeLiteral
            | K::InterfaceDeclaration | K::ClassDeclaration | K::ClassExpression | K::Decorator
            | K::ComputedPropertyName | K::ConditionalType | K::ArrayLiteralExpression
            | K::ObjectLiteralExpression | K::InstanceScript | K::ClientScript | K::IndexSignature
            | K::TypeAliasDeclaration | K::JSDoc | K::Markup
    )
}

#[inline]
fn may_open_context(at: Cursor<'_>) -> bool {
    match at.kind() {
        K::IndexSignature => at.parent().is_class_like(),
        K::VariableStatement | K::TypeAliasDeclaration => at.has(Modifiers::DECLARE),
        K::Markup => false,
        kind => steers_the_walk(kind),
    }
}

/// The context of the children of `node`, if it is not that of `node`, which is `current`.
fn context_inside<'t>(
    node: Node<'t>,
    at: Cursor<'_>,
    current: &Context<'t>,
    outer: &[Context<'t>],
) -> Option<Context<'t>> {
    let kind = node.kind();
    if node.is_literal_pattern() {
        let inner = || Context { opener: node, pattern: Some(node), ..*current };
        return at.is_assignment_pattern().then(inner);
    }
    let mut inner = Context { opener: node, ..*current };
    inner.flags.set(Within::AMBIENT, at.is_ambient());
    match kind {
        K::VariableStatement | K::TypeAliasDeclaration => {}
        K::ClassDeclaration | K::ClassExpression => inner.flags |= Within::CLASS | Within::STRICT,
        K::ConditionalType => {
            inner.flags.set(Within::OUTER_EXTENDS, at.is_in_extends_type());
            inner.conditional = Some(node);
        }
        // A member's name and decorators are evaluated outside the member, and so are the
        // decorators of its parameters.
        K::ComputedPropertyName | K::Decorator => {
            let parent = at.parent();
            let member = if parent.kind() == K::Parameter { at.grandparent() } else { parent };
            if current.opener == member {
                let flags = inner.flags & Within::AMBIENT;
                inner = Context { opener: node, ..*outer.last()? };
                inner.flags |= flags;
            }
            if kind == K::ComputedPropertyName {
                inner.flags |= Within::COMPUTED_NAME;
                if at.grandparent().is_class_like() {
                    inner.flags |= Within::CLASS_MEMBER_NAME;
                }
            }
        }
        K::ArrowFunction => {
            let around = current.container;
            let is_in = |modifier| around.is_some_and(|it| it.modifiers().contains(modifier));
            let in_static_block =
                around.is_some_and(|it| it.kind() == K::ClassStaticBlockDeclaration);
            inner.flags.set(Within::AWAIT_AROUND, is_in(Modifiers::ASYNC) || in_static_block);
            inner.flags.set(Within::YIELD_AROUND, is_in(Modifiers::GENERATOR));
            inner.container = Some(node);
        }
        _ => {
            inner.flags -= Within::COMPUTED_NAME | Within::CLASS_MEMBER_NAME;
            inner.receiver = Some(node);
            inner.owner = node.parent().unwrap_or(node);
            if !matches!(kind, K::TypeLiteral | K::InterfaceDeclaration) {
                inner.container = Some(node);
            }
            if node.is_function_like() {
                inner.flags |= Within::ARGUMENTS;
            }
        }
    }
    if node.is_function_like() {
        let body = node.body();
        inner.body_index = body.map_or(u32::MAX, Node::index);
        inner.flags |= body.map_or(Within::empty(), |body| strictness(body, inner.flags));
    }
    Some(inner)
}

/// Whether a file or a function's body makes JavaScript strict.
fn strictness(body: Node<'_>, flags: Within) -> Within {
    let is_strict = flags.contains(Within::JAVASCRIPT)
        && (flags.contains(Within::MODULE_SYNTAX) || use_strict(body).is_some());
    if is_strict { Within::STRICT } else { Within::empty() }
}
