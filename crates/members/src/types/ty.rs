//! The kinds of type, and the ids that stand for them.

use smallvec::SmallVec;
use tsbind_module_resolution::{Entity, SymbolKey};
use tsbind_project::ProgramFile;

/// An interned [`Type`]. Its number depends on what was asked before, so nothing is sorted by it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Ty(pub(super) u32);

pub(crate) type Tys = SmallVec<[Ty; 4]>;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct List(pub(super) u32);

/// What some type parameters stand for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Env(pub(super) u32);

/// The value of a literal, or the key of a member as the binder spells it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Text(pub(super) u32);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Symbols(pub(super) u32);

/// A node, by its index in the tree of a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct At {
    pub(crate) file: ProgramFile,
    pub(crate) node: u32,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Type {
    /// tsbind cannot tell. TypeScript's `unknown` is [`Type::Top`].
    Unknown,
    /// A part of a union whose other parts are guesses: the value is only one of them.
    Doubt,
    Any,
    Top,
    Never,
    Void,
    Undefined,
    Null,
    /// `object`
    NonPrimitive,
    /// `{}`
    Empty,
    Primitive(Primitive),
    Literal(Literal),
    /// `` `a${T}b` ``, as texts and types in turn.
    Template(List),
    Union(List),
    /// Also the overloads of a function, in the order in which they are tried.
    Intersection(List),
    Instance(Instance),
    /// A module, a namespace, an enum, a class, or a function with properties.
    Object(Object, Env),
    /// An object literal, or the attributes of a tag.
    ObjectLiteral(At, Env),
    /// What `...rest` gets of a value in the pattern at a node.
    Remainder(Ty, At),
    /// An object that has this under every key, as JSDoc's `Object<string, T>`.
    Entries(Ty),
    Function(At, Env),
    Tuple(List, TupleKind),
    /// `T?`, as an element of a tuple.
    Optional(Ty),
    /// `...T`, as an element of a tuple.
    Spread(Ty),
    Mapped(At, Env),
    /// The `T` that a mapped type over `T`, which comes second, would turn into the first.
    Unmapped(Ty, Ty),
    /// A type argument in an alias. It is read when it is needed, since it may name that alias.
    Lazy(At, Env),
    Parameter(Parameter),
    /// A type parameter whose argument is being inferred.
    Variable(Ty),
    // These wait for a type parameter in them to be replaced.
    Keyof(Ty),
    Indexed(Ty, Ty),
    Conditional(At, Env),
    Intrinsic(Intrinsic, Ty),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Primitive {
    String,
    Number,
    Boolean,
    BigInt,
    Symbol,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Literal {
    pub(crate) primitive: Primitive,
    pub(crate) text: Text,
    /// It is that of an expression, and so widens in a `let`.
    pub(crate) is_fresh: bool,
    pub(crate) origin: Origin,
}

/// Where a literal type comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Origin {
    Written,
    /// `keyof` made it of the name of these members.
    Key(Symbols),
    /// It is a member of this enum.
    Enum(Symbols),
}

/// What has the members of a class, an interface or a type literal.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Instance {
    pub(crate) symbol: SymbolKey,
    pub(crate) arguments: List,
    /// For the type parameters around its declaration.
    pub(crate) outer: Env,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Object {
    pub(crate) symbol: SymbolKey,
    /// See [`Entity::module`].
    pub(crate) module: Option<SymbolKey>,
}

impl From<Entity> for Object {
    fn from(entity: Entity) -> Object {
        Object { symbol: entity.symbol, module: entity.module }
    }
}

impl Object {
    pub(crate) fn entity(self) -> Entity {
        Entity { module: self.module, ..self.symbol.into() }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum TupleKind {
    Mutable,
    Readonly,
    /// `[a, b]` as an expression. It is an array, except where a tuple is expected.
    Literal,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Parameter {
    /// That of a class or an interface at an index. Each of its declarations names it anew.
    Of(SymbolKey, u16),
    /// The type `this` in a class or an interface.
    This(SymbolKey),
    Declared(At),
}

/// The aliases that the compiler itself defines.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Intrinsic {
    NoInfer,
    Uppercase,
    Lowercase,
    Capitalize,
    Uncapitalize,
}

macro_rules! constants {
    ($($name:ident = $ty:expr,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Constant { $($name,)* }

        pub(super) const CONSTANTS: &[Type] = &[$($ty,)*];

        impl Ty {
            $(pub(crate) const $name: Ty = Ty(Constant::$name as u32);)*
        }
    };
}

const fn truth(text: Text) -> Type {
    let (primitive, origin) = (Primitive::Boolean, Origin::Written);
    Type::Literal(Literal { primitive, text, is_fresh: false, origin })
}

constants! {
    UNKNOWN = Type::Unknown,
    DOUBT = Type::Doubt,
    ANY = Type::Any,
    TOP = Type::Top,
    NEVER = Type::Never,
    VOID = Type::Void,
    UNDEFINED = Type::Undefined,
    NULL = Type::Null,
    NON_PRIMITIVE = Type::NonPrimitive,
    EMPTY = Type::Empty,
    STRING = Type::Primitive(Primitive::String),
    NUMBER = Type::Primitive(Primitive::Number),
    BIG_INT = Type::Primitive(Primitive::BigInt),
    SYMBOL = Type::Primitive(Primitive::Symbol),
    TRUE = truth(Text::TRUE),
    FALSE = truth(Text::FALSE),
    BOOLEAN = Type::Union(List(1)),
}

impl Ty {
    pub(crate) fn is_nullish(self) -> bool {
        matches!(self, Ty::VOID | Ty::UNDEFINED | Ty::NULL)
    }

    /// Whether a value of this type may be anything, for all that is known.
    pub(crate) fn is_opaque(self) -> bool {
        matches!(self, Ty::UNKNOWN | Ty::ANY | Ty::TOP)
    }
}

impl List {
    pub(crate) const EMPTY: List = List(0);
}

impl Env {
    pub(crate) const EMPTY: Env = Env(0);
}

impl Symbols {
    pub(crate) const NONE: Symbols = Symbols(0);
}

impl Text {
    pub(crate) const TRUE: Text = Text(0);
    pub(crate) const FALSE: Text = Text(1);
}
