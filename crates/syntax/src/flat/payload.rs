//! The 16 bits in which a flat node keeps what its tokens say. Their meaning depends on its kind.
//!
//! Every accessor may be asked of any node, and answers "no" for a kind that it does not apply to.

use std::fmt;

use bitflags::bitflags;

use super::Node;
use crate::SyntaxKind as K;
use crate::kind::Tag;

bitflags! {
    /// The modifiers of a declaration, and the marks that act like them.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct Modifiers: u32 {
        /// Not set on `export { … }`, `export = …` and `export default <expression>`.
        const EXPORT = 1 << 0;
        const DEFAULT = 1 << 1;
        const DECLARE = 1 << 2;
        const ABSTRACT = 1 << 3;
        const STATIC = 1 << 4;
        const READONLY = 1 << 5;
        const PUBLIC = 1 << 6;
        const PRIVATE = 1 << 7;
        const PROTECTED = 1 << 8;
        const OVERRIDE = 1 << 9;
        const ASYNC = 1 << 10;
        const ACCESSOR = 1 << 11;
        /// On an enum or a type parameter.
        const CONST = 1 << 12;
        /// `?` after a name, or brackets around the name in a JSDoc `@param` or `@property`.
        const OPTIONAL = 1 << 13;
        /// `...` on a parameter, binding element, tuple member or JSX expression.
        const REST = 1 << 14;
        /// `*` on a function, method or `yield`.
        const GENERATOR = 1 << 16;
        /// `type` on an import clause, `import =`, an export declaration or a specifier.
        const TYPE_ONLY = 1 << 18;
        /// `defer` on an import clause.
        const DEFER = 1 << 19;
        const IN = 1 << 20;
        const OUT = 1 << 21;
    }
}

/// The payload bits that mean the same modifier on every declaration. The two above them stand for
/// one of the later pairs of [`Modifiers`], or for a fact that only one kind has.
const COMMON: u16 = (1 << 14) - 1;

/// On a property or element access, call, tagged template or `!`.
pub(crate) const OPTIONAL_CHAIN: u16 = 1 << 0;
pub(crate) const QUESTION_DOT: u16 = 1 << 1;
/// On a name, beside the kind of its token.
pub(crate) const ESCAPE: u16 = 1 << 15;
/// The one fact of a kind that has one: see the callers of `is_marked`.
pub(crate) const MARK: u16 = 1 << 15;

impl Modifiers {
    /// `public`, `protected` and `private`.
    pub const ACCESSIBILITY: Modifiers = Self::PUBLIC.union(Self::PROTECTED).union(Self::PRIVATE);
    /// Those that make a parameter a property too.
    pub const PARAMETER_PROPERTY: Modifiers =
        Self::ACCESSIBILITY.union(Self::READONLY).union(Self::OVERRIDE);

    /// How far above its payload bits the pair of modifiers lies that `kind` can have.
    #[inline]
    fn pair_shift(kind: K) -> Option<u32> {
        match kind {
            K::Parameter | K::BindingElement | K::NamedTupleMember | K::JsxExpression => Some(0),
            K::FunctionDeclaration
            | K::FunctionExpression
            | K::MethodDeclaration
            | K::YieldExpression => Some(2),
            K::ImportClause
            | K::ImportEqualsDeclaration
            | K::ImportSpecifier
            | K::ExportDeclaration
            | K::ExportSpecifier => Some(4),
            K::TypeParameter => Some(6),
            _ => None,
        }
    }

    /// The payload of a `kind` node with these modifiers.
    #[inline]
    pub(crate) fn pack(self, kind: K) -> u16 {
        let pair =
            Self::pair_shift(kind).map_or(0, |shift| (self.bits() >> shift) as u16 & !COMMON);
        self.bits() as u16 & COMMON | pair
    }
}

/// The keyword of a `VariableDeclarationList`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum VariableKind {
    Var,
    Let,
    Const,
    Using,
    AwaitUsing,
}

/// The keyword of a `ModuleDeclaration`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ModuleKeyword {
    Namespace,
    Module,
    Global,
}

impl ModuleKeyword {
    pub(crate) fn pack(self) -> u16 {
        (self as u16) << 14
    }
}

/// The words that have rules of their own when they are used as names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Word {
    Ordinary,
    /// `implements`, `interface`, `let`, `package`, `private`, `protected`, `public` or `static`.
    StrictReserved,
    /// Also reserved in strict mode.
    Yield,
    Await,
    Eval,
    Arguments,
    /// The name of a `this` parameter, or the `this` in `typeof this.x`.
    This,
}

impl Node<'_> {
    #[inline]
    fn payload(self) -> u16 {
        self.raw().payload
    }

    #[inline]
    fn is_marked(self, kind: K) -> bool {
        self.payload() & MARK != 0 && self.kind() == kind
    }

    /// Whether this is a `Name`, `NameRef`, `MemberName` or `PrivateName`.
    #[inline]
    pub fn is_name(self) -> bool {
        matches!(self.kind(), K::Name | K::NameRef | K::MemberName | K::PrivateName)
    }

    #[inline]
    fn is_chain_link(self) -> bool {
        matches!(
            self.kind(),
            K::PropertyAccessExpression
                | K::ElementAccessExpression
                | K::CallExpression
                | K::NonNullExpression
                | K::TaggedTemplateExpression
        )
    }

    #[inline]
    pub fn modifiers(self) -> Modifiers {
        let (kind, payload) = (self.kind(), self.payload());
        if payload == 0
            || self.is_name()
            || self.is_chain_link()
            || self.kind().has_operator()
            || kind == K::VariableDeclarationList
        {
            return Modifiers::empty();
        }
        let pair =
            Modifiers::pair_shift(kind).map_or(0, |shift| u32::from(payload & !COMMON) << shift);
        Modifiers::from_bits_retain(u32::from(payload & COMMON) | pair)
    }

    /// The operator of a binary, prefix or postfix expression or of a `TypeOperator`, or the keyword
    /// of a `HeritageClause` or `MetaProperty`. For other nodes, `Unknown`.
    #[inline]
    pub fn operator(self) -> K {
        if self.kind().has_operator() { Tag::from_bits(self.payload()).kind() } else { K::Unknown }
    }

    /// The keyword of a `VariableDeclarationList`. For other nodes, `Var`.
    #[inline]
    pub fn variable_kind(self) -> VariableKind {
        use VariableKind::*;
        let index = if self.kind() == K::VariableDeclarationList { self.payload() } else { 0 };
        [Var, Let, Const, Using, AwaitUsing].get(usize::from(index)).copied().unwrap_or(Var)
    }

    /// The keyword of a `ModuleDeclaration`, which the inner parts of a dotted name share.
    /// For other nodes, `Namespace`.
    #[inline]
    pub fn module_keyword(self) -> ModuleKeyword {
        match (self.kind(), self.payload() >> 14) {
            (K::ModuleDeclaration, 1) => ModuleKeyword::Module,
            (K::ModuleDeclaration, 2) => ModuleKeyword::Global,
            _ => ModuleKeyword::Namespace,
        }
    }

    /// Whether this link has a `?.`, or continues a chain that has one.
    #[inline]
    pub fn is_optional_chain(self) -> bool {
        self.payload() & OPTIONAL_CHAIN != 0
            && self.is_chain_link()
            && self.kind() != K::TaggedTemplateExpression
    }

    /// Whether this link has a `?.` of its own.
    #[inline]
    pub fn has_question_dot(self) -> bool {
        self.payload() & QUESTION_DOT != 0 && self.is_chain_link()
    }

    /// Whether this is `for await (… of …)`.
    #[inline]
    pub fn is_for_await(self) -> bool {
        self.is_marked(K::ForOfStatement)
    }

    /// Whether this `ExportAssignment` is `export =`, not `export default`.
    #[inline]
    pub fn is_export_equals(self) -> bool {
        self.is_marked(K::ExportAssignment)
    }

    /// Whether this is `typeof import(…)`.
    #[inline]
    pub fn is_typeof_import(self) -> bool {
        self.is_marked(K::ImportType)
    }

    /// Whether this `TypePredicate` starts with `asserts`.
    #[inline]
    pub fn is_assertion_predicate(self) -> bool {
        self.is_marked(K::TypePredicate)
    }

    /// Whether this `JSDocTypeLiteral` describes the elements of an `Object[]`.
    #[inline]
    pub fn is_array_type_literal(self) -> bool {
        self.is_marked(K::JSDocTypeLiteral)
    }

    /// Whether this is the value of an attribute in JSX or markup, in which a backslash is just that.
    #[inline]
    pub fn is_attribute_string(self) -> bool {
        self.is_marked(K::StringLiteral)
    }

    /// Whether this is a name with a `\u` escape, so that its text is not its value.
    #[inline]
    pub fn has_escape(self) -> bool {
        self.payload() & ESCAPE != 0 && self.is_name()
    }

    /// The keyword that a name spells, such as `RequireKeyword` or `UndefinedKeyword`.
    #[inline]
    pub fn keyword(self) -> Option<K> {
        let is_plain = self.payload() == K::Identifier as u16;
        let token = (!is_plain && self.is_name()).then(|| Tag::from_bits(self.payload()).kind());
        token.filter(|it| it.is_keyword())
    }

    /// Which special word a name spells.
    #[inline]
    pub fn word(self) -> Word {
        match self.keyword() {
            Some(K::YieldKeyword) => Word::Yield,
            Some(K::AwaitKeyword) => Word::Await,
            Some(K::EvalKeyword) => Word::Eval,
            Some(K::ArgumentsKeyword) => Word::Arguments,
            Some(K::ThisKeyword) => Word::This,
            Some(keyword) if keyword.is_reserved_in_strict_mode() => Word::StrictReserved,
            _ => Word::Ordinary,
        }
    }

    pub(super) fn describe_payload(self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (name, _) in self.modifiers().iter_names() {
            write!(f, " {}", name.to_lowercase())?;
        }
        match self.kind() {
            K::VariableDeclarationList => write!(f, " {:?}", self.variable_kind())?,
            K::ModuleDeclaration => write!(f, " {:?}", self.module_keyword())?,
            _ => {}
        }
        let facts = [
            (self.kind().has_operator(), self.operator().text().unwrap_or_default()),
            (self.is_optional_chain(), "chain"),
            (self.has_question_dot(), "?."),
            (self.is_for_await(), "await"),
            (self.is_export_equals(), "="),
            (self.is_typeof_import(), "typeof"),
            (self.is_assertion_predicate(), "asserts"),
            (self.is_array_type_literal(), "[]"),
            (self.has_escape(), "escaped"),
        ];
        facts.iter().filter(|(holds, _)| *holds).try_for_each(|(_, fact)| write!(f, " {fact}"))
    }
}
