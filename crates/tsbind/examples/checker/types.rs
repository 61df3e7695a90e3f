//! Types: unions of what `typeof` tells apart, and `null`.

use std::fmt;

use tsbind::syntax::SyntaxKind;

/// A set of [`NAMES`], one bit each. The full set also stands for all that the checker does not know.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Type(u8);

const NAMES: [&str; 7] = ["string", "number", "boolean", "function", "object", "null", "undefined"];

impl Type {
    pub(crate) const NEVER: Type = Type(0);
    pub(crate) const ANY: Type = Type((1 << NAMES.len()) - 1);

    pub(crate) fn named(name: &str) -> Type {
        NAMES.iter().position(|&it| it == name).map_or(Type::ANY, |bit| Type(1 << bit))
    }

    /// The type that a keyword or a literal stands for, be it in a type or in an expression.
    pub(crate) fn of_leaf(kind: SyntaxKind) -> Type {
        use SyntaxKind::*;
        match kind {
            StringKeyword | StringLiteral | TemplateExpression => Type::named("string"),
            NumberKeyword | NumericLiteral => Type::named("number"),
            BooleanKeyword | TrueKeyword | FalseKeyword => Type::named("boolean"),
            FunctionType | ArrowFunction | FunctionExpression => Type::named("function"),
            ObjectLiteralExpression | ArrayLiteralExpression => Type::named("object"),
            NullKeyword => Type::named("null"),
            UndefinedKeyword => Type::named("undefined"),
            NeverKeyword => Type::NEVER,
            _ => Type::ANY,
        }
    }

    pub(crate) fn or(self, other: Type) -> Type {
        Type(self.0 | other.0)
    }

    pub(crate) fn and(self, other: Type) -> Type {
        Type(self.0 & other.0)
    }

    pub(crate) fn without(self, other: Type) -> Type {
        if self == Type::ANY { self } else { Type(self.0 & !other.0) }
    }

    pub(crate) fn fits(self, wanted: Type) -> bool {
        self == Type::ANY || self.and(wanted) == self
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = NAMES.into_iter().filter(|it| Type::named(it).fits(*self));
        match *self {
            Type::ANY => f.write_str("any"),
            Type::NEVER => f.write_str("never"),
            _ => f.write_str(&Vec::from_iter(names).join(" | ")),
        }
    }
}
