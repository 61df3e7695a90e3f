//! What a node's own tokens say: its operator, its modifiers and its value.

use std::iter;

use super::{SyntaxElement, SyntaxNode, SyntaxToken};
use crate::parser::modifier;
use crate::{Role, SyntaxKind as K, literal};

/// The value of a literal.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Literal {
    /// A string or a template without substitutions, without its quotes and escapes.
    String(String),
    /// A number. The `-` of `-1` is an operator.
    Number(f64),
    /// The digits, after any `0x`, `0o` or `0b`, as JavaScript's `BigInt` takes them.
    BigInt(String),
    /// `true` or `false`.
    Boolean(bool),
    /// `null`
    Null,
    /// A regular expression.
    RegExp {
        /// What stands between the slashes.
        pattern: String,
        /// What follows them.
        flags: String,
    },
}

/// What it says.
impl SyntaxNode {
    /// The operator of a binary, prefix or postfix expression or of a `TypeOperator`, or the keyword
    /// of a `HeritageClause` or a `MetaProperty`.
    #[doc(alias = "operatorToken")]
    pub fn operator(&self) -> Option<K> {
        let mut own = self.kind().has_operator().then(|| self.children_with_tokens())?;
        own.find_map(|it| match it {
            SyntaxElement::Token(token) if !token.kind().is_trivia() => Some(token.kind()),
            _ => None,
        })
    }

    /// The modifiers of a declaration, such as `export`, `static` and `async`, as they are written.
    /// Those of a variable are on its statement.
    #[doc(alias = "getModifiers")]
    pub fn modifiers(&self) -> impl Iterator<Item = SyntaxToken> + use<> {
        // These start with a keyword of their own that is a modifier elsewhere.
        let has_none = matches!(
            self.kind(),
            K::VariableDeclarationList
                | K::DefaultClause
                | K::TypeOperator
                | K::ExportDeclaration
                | K::ExportAssignment
                | K::NamespaceExportDeclaration
                | K::ClassStaticBlockDeclaration
        );
        let head = self.children_with_tokens().filter(|it| match it {
            SyntaxElement::Node(node) => !matches!(node.kind(), K::Decorator | K::JSDoc),
            SyntaxElement::Token(token) => !token.kind().is_trivia(),
        });
        head.map_while(move |it| match it {
            SyntaxElement::Token(token) if !has_none => modifier(token.kind()).map(|_| token),
            _ => None,
        })
    }

    /// Whether it has a [modifier](Self::modifiers) of this kind, such as `ExportKeyword`.
    pub fn has_modifier(&self, kind: K) -> bool {
        self.modifiers().any(|it| it.kind() == kind)
    }

    /// Its value, if it is a literal.
    pub fn literal(&self) -> Option<Literal> {
        Some(match self.kind() {
            K::StringLiteral if self.parent()?.kind() == K::JsxAttribute => {
                Literal::String(literal::unquote(&self.text()).to_owned())
            }
            K::StringLiteral | K::NoSubstitutionTemplateLiteral => {
                Literal::String(literal::unescape(literal::unquote(&self.text())).into_owned())
            }
            K::NumericLiteral => Literal::Number(literal::cook_number(&self.text()).parse().ok()?),
            K::BigIntLiteral => Literal::BigInt(self.text().replace(['_', 'n'], "")),
            K::TrueKeyword => Literal::Boolean(true),
            K::FalseKeyword => Literal::Boolean(false),
            K::NullKeyword => Literal::Null,
            K::RegularExpressionLiteral => {
                let text = self.text();
                let (pattern, flags) = text.strip_prefix('/')?.rsplit_once('/')?;
                Literal::RegExp { pattern: pattern.to_owned(), flags: flags.to_owned() }
            }
            _ => return None,
        })
    }

    /// The expression or the type inside any parentheses.
    #[doc(alias = "skipParentheses")]
    pub fn without_parentheses(&self) -> SyntaxNode {
        self.innermost(|it| match it.kind() {
            K::ParenthesizedExpression => it.child(Role::Expression),
            K::ParenthesizedType => it.child(Role::Type),
            _ => None,
        })
    }

    /// The expression inside all that leaves nothing at run time: parentheses, `as`, `satisfies`,
    /// `<T>a`, `a!` and `a<T>`.
    #[doc(alias = "skipOuterExpressions")]
    pub fn without_wrappers(&self) -> SyntaxNode {
        self.innermost(|it| it.kind().is_wrapper().then(|| it.child(Role::Expression))?)
    }

    fn innermost(&self, inner: impl Fn(&SyntaxNode) -> Option<SyntaxNode>) -> SyntaxNode {
        iter::successors(inner(self), &inner).last().unwrap_or_else(|| self.clone())
    }
}
