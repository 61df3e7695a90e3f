//! Typed views of the flat tree, generated from the grammar.
//!
//! A view is a [`Node`](crate::flat::Node) of a known kind. It costs nothing, derefs to its node, and has an accessor for
//! each child that the grammar gives the kind. Any child may be missing from broken code, so an
//! accessor gives an `Option` or an iterator.
//!
//! ```
//! use tsbind_syntax::flat::View;
//! use tsbind_syntax::{Dialect, parse};
//!
//! let parse = parse("(load as any)('./a');", Dialect::Ts);
//! let statement = parse.root().statements().next().unwrap();
//! let View::CallExpression(call) = statement.expression().unwrap().view() else { panic!() };
//! assert_eq!(call.expression().unwrap().without_wrappers().text(), "load");
//! assert_eq!(call.arguments().next().unwrap().string_value().unwrap(), "./a");
//! ```

macro_rules! accessor {
    ($method:ident one $child:ident $role:ident $doc:literal) => {
        #[doc = $doc]
        #[inline]
        pub fn $method(self) -> Option<$child<'t>> {
            $child::cast(self.child(Role::$role)?)
        }
    };
    ($method:ident many $child:ident $role:ident $doc:literal) => {
        #[doc = $doc]
        #[inline]
        pub fn $method(self) -> impl Iterator<Item = $child<'t>> + Clone {
            self.children_with(Role::$role).filter_map($child::cast)
        }
    };
}

/// The children that mean the same on many kinds. A node of another kind has none of them.
macro_rules! shared {
    ($($method:ident $(or $alias:literal)?: $count:ident $child:ident as $role:ident = $doc:literal,)*) => {
        use crate::flat::Node;
        use crate::{Role, SyntaxKind};

        impl<'t> Node<'t> {
            $(accessor!($method $count $child $role $doc);)*

            #[inline]
            fn cast(node: Node<'t>) -> Option<Node<'t>> {
                Some(node)
            }
        }
    };
}

macro_rules! view {
    ($name:ident $cast:ident [$($kind:ident)*] $($method:ident $count:ident $child:ident $role:ident $doc:literal)*) => {
        #[doc = concat!("A node of the kind" $(, " `", stringify!($kind), "`")*, ".")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct $name<'t>(Node<'t>);

        impl<'t> $name<'t> {
            $(accessor!($method $count $child $role $doc);)*

            /// The untyped node.
            #[inline]
            pub fn node(self) -> Node<'t> {
                self.0
            }

            #[inline]
            fn cast(node: Node<'t>) -> Option<$name<'t>> {
                matches!(node.kind(), $(SyntaxKind::$kind)|*).then_some($name(node))
            }
        }

        impl<'t> Node<'t> {
            #[doc = concat!("This node as a [`", stringify!($name), "`], if it is one.")]
            #[inline]
            pub fn $cast(self) -> Option<$name<'t>> {
                $name::cast(self)
            }
        }

        impl<'t> std::ops::Deref for $name<'t> {
            type Target = Node<'t>;

            #[inline]
            fn deref(&self) -> &Node<'t> {
                &self.0
            }
        }

        impl<'t> From<$name<'t>> for Node<'t> {
            #[inline]
            fn from(view: $name<'t>) -> Node<'t> {
                view.0
            }
        }
    };
}

macro_rules! kinds {
    ($($name:ident $cast:ident { $($method:ident $(or $alias:literal)?: $count:ident $child:ident as $role:ident = $doc:literal,)* })*) => {
        $(view!($name $cast [$name] $($method $count $child $role $doc)*);)*

        /// A node, told apart by its kind.
        // Each variant has the number of its kind, so that a `match` on this is one on the kind.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[repr(u16)]
        #[allow(missing_docs)]
        pub enum View<'t> {
            $($name($name<'t>) = SyntaxKind::$name as u16,)*
        }

        impl<'t> Node<'t> {
            /// The view of this node's kind, to `match` on.
            #[inline]
            pub fn view(self) -> View<'t> {
                match self.kind() {
                    $(SyntaxKind::$name => View::$name($name(self)),)*
                    _ => unreachable!("the parser makes only the nodes of the grammar"),
                }
            }
        }
    };
}

macro_rules! choices {
    ($(
        $name:ident $cast:ident $test:ident [$($kind:ident,)*]
        { $($method:ident $(or $alias:literal)?: $count:ident $child:ident as $role:ident = $doc:literal,)* }
    )*) => {$(
        view!($name $cast [$($kind)*] $($method $count $child $role $doc)*);

        impl Node<'_> {
            #[doc = concat!("Whether this is a [`", stringify!($name), "`].")]
            #[inline]
            pub fn $test(self) -> bool {
                self.$cast().is_some()
            }
        }
    )*};
}

#[path = "../generated/views.rs"]
mod generated;

pub use generated::*;
