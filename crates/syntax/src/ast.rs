//! Typed views of [`SyntaxNode`]s, generated from the grammar.
//!
//! Any child may be missing from broken code, so every accessor gives an `Option` or an iterator.
//! The [untyped node](AstNode::syntax) has what tokens say: its [operator](SyntaxNode::operator), its
//! [modifiers](SyntaxNode::modifiers) and the value of a [literal](SyntaxNode::literal).

use crate::{SyntaxKind, SyntaxNode};

/// A node of a known kind, or of one of several.
pub trait AstNode: Sized {
    /// The typed view of `node`, if its kind fits.
    fn cast(node: SyntaxNode) -> Option<Self>;

    /// Whether nodes of this kind fit.
    fn can_cast(kind: SyntaxKind) -> bool;

    /// The untyped node.
    fn syntax(&self) -> &SyntaxNode;
}

macro_rules! accessor {
    ($method:ident one $node:ident $role:ident $doc:literal $($alias:literal)?) => {
        #[doc = $doc]
        $(#[doc(alias = $alias)])?
        #[inline]
        pub fn $method(&self) -> Option<$node> {
            $node::cast(self.0.child(Role::$role)?)
        }
    };
    ($method:ident many $node:ident $role:ident $doc:literal $($alias:literal)?) => {
        #[doc = $doc]
        $(#[doc(alias = $alias)])?
        #[inline]
        pub fn $method(&self) -> impl Iterator<Item = $node> + use<> {
            self.0.children_with(Role::$role).filter_map($node::cast)
        }
    };
}

macro_rules! nodes {
    ($($name:ident { $($method:ident $(or $alias:literal)?: $count:ident $node:ident as $role:ident = $doc:literal,)* })*) => {
        use crate::ast::AstNode;
        use crate::{Role, SyntaxKind, SyntaxNode};

        $(
            #[doc = concat!("A node of the kind [`SyntaxKind::", stringify!($name), "`].")]
            #[derive(Clone, Debug, PartialEq, Eq, Hash)]
            pub struct $name(pub(crate) SyntaxNode);

            impl $name {
                $(accessor!($method $count $node $role $doc $($alias)?);)*
            }

            impl AstNode for $name {
                #[inline]
                fn cast(node: SyntaxNode) -> Option<Self> {
                    Self::can_cast(node.kind()).then(|| $name(node))
                }

                #[inline]
                fn can_cast(kind: SyntaxKind) -> bool {
                    kind == SyntaxKind::$name
                }

                #[inline]
                fn syntax(&self) -> &SyntaxNode {
                    &self.0
                }
            }
        )*

        /// Whether the grammar lets a `parent` node have a `child` node in this role.
        #[cfg(test)]
        pub(crate) fn grammar_allows(parent: SyntaxKind, role: Role, child: SyntaxKind) -> bool {
            match parent {
                $(SyntaxKind::$name => false $(|| role == Role::$role && $node::can_cast(child))*,)*
                _ => false,
            }
        }
    };
}

macro_rules! choices {
    ($($name:ident { $($variant:ident,)* })*) => {$(
        /// A node of one of these kinds.
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        #[allow(missing_docs)]
        pub enum $name {
            $($variant($variant),)*
        }

        impl AstNode for $name {
            #[inline]
            fn cast(node: SyntaxNode) -> Option<Self> {
                let kind = node.kind();
                $(if $variant::can_cast(kind) {
                    return $variant::cast(node).map($name::$variant);
                })*
                None
            }

            #[inline]
            fn can_cast(kind: SyntaxKind) -> bool {
                $($variant::can_cast(kind))||*
            }

            #[inline]
            fn syntax(&self) -> &SyntaxNode {
                match self {
                    $($name::$variant(node) => node.syntax(),)*
                }
            }
        }
    )*};
}

#[path = "generated/nodes.rs"]
mod generated;

pub use generated::*;
