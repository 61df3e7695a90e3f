//! What a node or token is, and what a node is to its parent.

macro_rules! syntax_kinds {
    ($($kind:ident $(= $text:literal)?,)*) => {
        /// The kind of a token or node, named as in TypeScript.
        ///
        /// A node that is a single keyword or literal has the kind of that token.
        /// The number of a kind may change in any release.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[repr(u16)]
        #[non_exhaustive]
        #[allow(missing_docs)]
        pub enum SyntaxKind {
            $($(#[doc = concat!("`", $text, "`")])? $kind,)*
        }

        impl SyntaxKind {
            pub(crate) const ALL: &[SyntaxKind] = &[$(SyntaxKind::$kind,)*];

            /// The text of a keyword or punctuation token.
            pub const fn text(self) -> Option<&'static str> {
                match self {
                    $($(SyntaxKind::$kind => Some($text),)?)*
                    _ => None,
                }
            }
        }
    };
}

macro_rules! roles {
    ($($role:ident,)*) => {
        /// What a node is to its parent: TypeScript's name for that property, in the singular.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[repr(u8)]
        #[non_exhaustive]
        #[allow(missing_docs)]
        pub enum Role {
            $($role,)*
        }

        impl Role {
            pub(super) const ALL: &[Role] = &[$(Role::$role,)*];
        }
    };
}

#[path = "generated/kinds.rs"]
mod generated;

pub use generated::{Role, SyntaxKind};

/// Every kind, at the index of its number.
pub const KINDS: &[SyntaxKind] = SyntaxKind::ALL;

impl SyntaxKind {
    #[inline]
    fn is_between(self, first: SyntaxKind, last: SyntaxKind) -> bool {
        (first as u16..=last as u16).contains(&(self as u16))
    }

    /// Whether this is whitespace, a comment, a shebang or a merge-conflict marker.
    #[inline]
    pub fn is_trivia(self) -> bool {
        self.is_between(Self::WhitespaceTrivia, Self::ConflictMarkerTrivia)
    }

    /// Whether this is a keyword, reserved or not.
    #[inline]
    pub fn is_keyword(self) -> bool {
        self.is_between(Self::BreakKeyword, Self::UsingKeyword)
    }

    /// Whether this is `=` or a compound assignment such as `+=` or `??=`.
    #[inline]
    pub fn is_assignment_operator(self) -> bool {
        self.is_between(Self::EqualsToken, Self::QuestionQuestionEqualsToken)
    }

    /// Whether this is `&&`, `||` or `??`, alone or in an assignment. Its right side may not run.
    #[inline]
    pub fn is_logical_operator(self) -> bool {
        matches!(
            self,
            Self::AmpersandAmpersandToken
                | Self::BarBarToken
                | Self::QuestionQuestionToken
                | Self::AmpersandAmpersandEqualsToken
                | Self::BarBarEqualsToken
                | Self::QuestionQuestionEqualsToken
        )
    }

    /// Whether a node of this kind keeps the kind of its operator or keyword.
    #[inline]
    pub(crate) fn has_operator(self) -> bool {
        matches!(
            self,
            Self::BinaryExpression
                | Self::PrefixUnaryExpression
                | Self::PostfixUnaryExpression
                | Self::TypeOperator
                | Self::HeritageClause
                | Self::MetaProperty
        )
    }

    #[inline]
    pub(crate) fn is_assertion(self) -> bool {
        matches!(
            self,
            Self::AsExpression
                | Self::SatisfiesExpression
                | Self::TypeAssertionExpression
                | Self::NonNullExpression
        )
    }

    #[inline]
    pub(crate) fn is_wrapper(self) -> bool {
        self.is_assertion()
            || matches!(self, Self::ParenthesizedExpression | Self::ExpressionWithTypeArguments)
    }

    #[inline]
    pub(crate) fn is_token(self) -> bool {
        self.is_between(Self::Unknown, Self::Identifier)
    }

    /// Whether this is a keyword or an identifier.
    #[inline]
    pub(crate) fn is_word(self) -> bool {
        self.is_between(Self::BreakKeyword, Self::Identifier)
    }

    /// Whether this is a word that is never an identifier.
    #[inline]
    pub(crate) fn is_reserved_word(self) -> bool {
        self.is_between(Self::BreakKeyword, Self::WithKeyword)
    }

    /// Whether this is a word that can be an identifier.
    #[inline]
    pub(crate) fn is_unreserved_word(self) -> bool {
        self.is_between(Self::ImplementsKeyword, Self::Identifier)
    }

    #[inline]
    pub(crate) fn is_reserved_in_strict_mode(self) -> bool {
        self.is_between(Self::ImplementsKeyword, Self::YieldKeyword)
    }
}

/// A kind and a role in 16 bits: the first field of a flat node, and rowan's raw kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Tag(u16);

/// A table of `all` with an entry for every bit pattern, so that indexing it needs no check.
const fn padded<T: Copy, const N: usize>(all: &[T]) -> [T; N] {
    let mut table = [all[0]; N];
    table.split_at_mut(all.len()).0.copy_from_slice(all);
    table
}

impl Tag {
    const KIND_BITS: u16 = 9;
    const KIND_MASK: u16 = (1 << Self::KIND_BITS) - 1;
    const KINDS: &[SyntaxKind; 1 << Self::KIND_BITS] = &padded(SyntaxKind::ALL);
    const ROLES: &[Role; 1 << (16 - Self::KIND_BITS)] = &padded(Role::ALL);

    #[inline]
    pub(crate) const fn new(kind: SyntaxKind, role: Role) -> Tag {
        Tag(kind as u16 | (role as u16) << Self::KIND_BITS)
    }

    /// The tag whose [`bits`](Self::bits) these are. Any others give some tag.
    #[inline]
    pub(crate) fn from_bits(bits: u16) -> Tag {
        Tag::new(
            Self::KINDS[usize::from(bits & Self::KIND_MASK)],
            Self::ROLES[usize::from(bits >> Self::KIND_BITS)],
        )
    }

    #[inline]
    pub(crate) fn bits(self) -> u16 {
        self.0
    }

    #[inline]
    #[expect(
        unsafe_code,
        reason = "a table would hide which kind is tested; `flat::slot` has the gain"
    )]
    pub(crate) fn kind(self) -> SyntaxKind {
        // SAFETY: only `new` sets these bits, to the number of a kind, which `KINDS` shows to fit.
        unsafe { std::mem::transmute::<u16, SyntaxKind>(self.0 & Self::KIND_MASK) }
    }

    #[inline]
    #[expect(unsafe_code, reason = "as for the kind")]
    pub(crate) fn role(self) -> Role {
        // SAFETY: only `new` and `with_role` set these bits, to the number of a role.
        unsafe { std::mem::transmute::<u8, Role>((self.0 >> Self::KIND_BITS) as u8) }
    }

    #[inline]
    pub(crate) fn has_role(self, role: Role) -> bool {
        self.0 >> Self::KIND_BITS == role as u16
    }

    #[inline]
    pub(crate) fn with_role(self, role: Role) -> Tag {
        Tag(self.0 & Self::KIND_MASK | (role as u16) << Self::KIND_BITS)
    }
}
