//! The forms of type that JSDoc adds: `?T`, `*`, `function(T): U`, `...T` and `T=`. As in TypeScript,
//! the first three are parsed in code too.

use crate::parser::Parser;
use crate::{Role, SyntaxKind as K};

impl Parser<'_> {
    pub(in crate::parser) fn jsdoc_primary_type(&mut self) -> Option<K> {
        let first = self.token.kind;
        Some(match first {
            K::AsteriskToken | K::AsteriskEqualsToken => {
                self.split_token(K::AsteriskToken);
                self.bump();
                K::JSDocAllType
            }
            K::QuestionToken | K::QuestionQuestionToken => {
                self.split_token(K::QuestionToken);
                self.bump();
                if matches!(
                    self.token.kind,
                    K::CommaToken
                        | K::CloseBraceToken
                        | K::CloseParenToken
                        | K::GreaterThanToken
                        | K::EqualsToken
                        | K::BarToken
                ) {
                    return Some(K::JSDocUnknownType);
                }
                self.ty(Role::Type);
                K::JSDocNullableType
            }
            K::ExclamationToken => {
                self.bump();
                self.nested(|p| p.primary_type(Role::Type));
                K::JSDocNonNullableType
            }
            K::FunctionKeyword if self.eat_before(|_, next| next.kind == K::OpenParenToken) => {
                self.delimited(K::OpenParenToken, K::CloseParenToken, Self::jsdoc_parameter);
                if self.eat(K::ColonToken) {
                    self.return_type();
                }
                K::JSDocFunctionType
            }
            _ => return None,
        })
    }

    /// A parameter of `function(…)`: a type, which only `this:` or `new:` may precede.
    fn jsdoc_parameter(&mut self) {
        let mark = self.mark();
        if matches!(self.token.kind, K::ThisKeyword | K::NewKeyword) {
            self.word(K::Name, Role::Name);
            self.expect(K::ColonToken);
        }
        self.jsdoc_type(Role::Type);
        self.finish(mark, K::Parameter, Role::Parameter);
    }

    /// A type that may have `...` before it and `=` after it, or a `module:` path.
    pub(super) fn jsdoc_type(&mut self, role: Role) {
        let mark = self.mark();
        if self.eat(K::ModuleKeyword) {
            while !matches!(self.token.kind, K::CloseBraceToken | K::CommaToken | K::EndOfFileToken)
                && self.token.start == self.previous_end
            {
                self.bump();
            }
            return self.finish(mark, K::JSDocNamepathType, role);
        }
        let is_variadic = self.eat(K::DotDotDotToken);
        self.return_type();
        if is_variadic {
            self.finish(mark, K::JSDocVariadicType, Role::Type);
        }
        if self.eat(K::EqualsToken) {
            self.finish(mark, K::JSDocOptionalType, Role::Type);
        }
        self.recast(mark, role);
    }
}
