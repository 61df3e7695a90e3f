//! Templates, as expressions and as types. The text after each `}` is read again as a piece of one.

use super::Parser;
use crate::error::Cause;
use crate::lexer::flaw::Flaw;
use crate::{Role, SyntaxKind as K};

/// A tag gets its template raw, so any escape is allowed there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Template {
    Plain,
    Tagged,
    Type,
}

impl Parser<'_> {
    /// A template expression or template literal type.
    pub(super) fn template(&mut self, role: Role, template: Template) {
        let mark = self.mark();
        let (kind, span_kind) = match template {
            _ if self.at(K::NoSubstitutionTemplateLiteral) => {
                (K::NoSubstitutionTemplateLiteral, K::Unknown)
            }
            Template::Type => (K::TemplateLiteralType, K::TemplateLiteralTypeSpan),
            _ => (K::TemplateExpression, K::TemplateSpan),
        };
        let mut is_open = self.template_piece(template);
        while is_open {
            let span = self.mark();
            self.bracketed(|p| {
                if template == Template::Type {
                    p.ty(Role::Type)
                } else {
                    p.expression(Role::Expression)
                }
            });
            if !self.at(K::CloseBraceToken) {
                self.error(Cause::Expected(K::CloseBraceToken));
                while !matches!(self.token.kind, K::CloseBraceToken | K::EndOfFileToken)
                    && !self.token.starts_line()
                {
                    self.bump();
                }
            }
            is_open = self.at(K::CloseBraceToken) && {
                self.reread(self.lexer.template(self.token.start as usize));
                self.template_piece(template)
            };
            self.finish(span, span_kind, Role::TemplateSpan);
        }
        self.finish(mark, kind, role);
    }

    /// Consumes a piece of a template's text, and tells whether a substitution follows.
    fn template_piece(&mut self, template: Template) -> bool {
        if template == Template::Tagged {
            self.token.problem.take_if(|problem| *problem != Flaw::UnterminatedTemplate);
        }
        let is_open = matches!(self.token.kind, K::TemplateHead | K::TemplateMiddle);
        self.bump();
        is_open
    }
}
