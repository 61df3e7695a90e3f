//! Imports and exports.

use std::iter;

use tsbind_rules::Rule;

use super::jsdoc::Placement;
use super::node::Mark;
use super::{Context, Parser};
use crate::error::Cause;
use crate::flat::payload::MARK;
use crate::{Modifiers, Role, SyntaxKind as K};

fn is_specifier_name(kind: K) -> bool {
    kind.is_word() || kind == K::StringLiteral
}

impl Parser<'_> {
    pub(super) fn import(&mut self, mark: Mark, role: Role, modifiers: Modifiers) {
        self.bump();
        let clause = self.mark();
        let phase = self.import_phase();
        if self.token.kind.is_unreserved_word()
            && phase != Modifiers::DEFER
            && self.peek().kind == K::EqualsToken
        {
            self.word(K::Name, Role::Name);
            self.bump();
            self.module_reference();
            self.semicolon();
            return self.finish_modified(mark, K::ImportEqualsDeclaration, role, modifiers | phase);
        }
        self.import_rest(clause, phase);
        self.semicolon();
        self.finish_modified(mark, K::ImportDeclaration, role, modifiers);
    }

    /// Consumes `type` or `defer`, unless it is the name of a default import.
    fn import_phase(&mut self) -> Modifiers {
        let phase = match self.token.kind {
            K::TypeKeyword => Modifiers::TYPE_ONLY,
            K::DeferKeyword => Modifiers::DEFER,
            _ => return Modifiers::empty(),
        };
        let is_phase = self.eat_before(|p, next| match next.kind {
            K::FromKeyword => {
                matches!(p.after(next).kind, K::FromKeyword | K::EqualsToken | K::CommaToken)
            }
            kind => {
                kind.is_unreserved_word() || matches!(kind, K::AsteriskToken | K::OpenBraceToken)
            }
        });
        if is_phase { phase } else { Modifiers::empty() }
    }

    /// The clause, specifier and attributes of an import or a JSDoc `@import`.
    pub(super) fn import_rest(&mut self, clause: Mark, phase: Modifiers) {
        let has_default = self.token.kind.is_unreserved_word();
        if has_default || self.at(K::AsteriskToken) || self.at(K::OpenBraceToken) {
            if has_default {
                self.word(K::Name, Role::Name);
            }
            if !has_default || self.eat(K::CommaToken) {
                self.named_bindings();
            }
            self.finish_modified(clause, K::ImportClause, Role::ImportClause, phase);
            self.expect(K::FromKeyword);
        } else if !self.at(K::StringLiteral) {
            return self.error(Rule::ExpectedImport);
        }
        self.module_specifier();
    }

    fn named_bindings(&mut self) {
        let mark = self.mark();
        if self.eat(K::AsteriskToken) {
            self.expect(K::AsKeyword);
            self.identifier(K::Name, Role::Name);
            self.finish(mark, K::NamespaceImport, Role::NamedBindings);
        } else {
            self.specifiers(K::ImportSpecifier);
            self.finish(mark, K::NamedImports, Role::NamedBindings);
        }
    }

    fn module_specifier(&mut self) {
        if self.at(K::StringLiteral) {
            self.leaf(K::StringLiteral, Role::ModuleSpecifier);
        } else if self.at_stray_statement() {
            self.error(Rule::ExpectedExpression);
        } else {
            self.expression(Role::ModuleSpecifier);
        }
        let has_attributes = match self.token.kind {
            K::WithKeyword => !self.token.starts_line() || self.peek().kind == K::OpenBraceToken,
            _ => self.at_inline(K::AssertKeyword),
        };
        if has_attributes {
            let mark = self.mark();
            self.bump();
            self.import_attributes(mark);
        }
    }

    pub(super) fn import_attributes(&mut self, mark: Mark) {
        self.delimited(K::OpenBraceToken, K::CloseBraceToken, |p| {
            let mark = p.mark();
            p.specifier_name(Role::Name);
            p.expect(K::ColonToken);
            p.assignment(Role::Value);
            p.finish(mark, K::ImportAttribute, Role::Element);
        });
        self.finish(mark, K::ImportAttributes, Role::Attributes);
    }

    fn module_reference(&mut self) {
        let mark = self.mark();
        if self.at(K::RequireKeyword) && self.eat_before(|_, next| next.kind == K::OpenParenToken) {
            self.bump();
            self.expression(Role::Expression);
            self.expect(K::CloseParenToken);
            self.finish(mark, K::ExternalModuleReference, Role::ModuleReference);
        } else if self.token.kind.is_unreserved_word() {
            self.entity_name(K::NameRef, Role::ModuleReference);
        } else {
            self.error(Rule::ExpectedName);
        }
    }

    fn specifiers(&mut self, kind: K) {
        if !self.expect(K::OpenBraceToken) {
            return;
        }
        // `from "…"` after a lost brace is not two more specifiers.
        let at_from = |p: &Self| p.at(K::FromKeyword) && p.peek().kind == K::StringLiteral;
        while is_specifier_name(self.token.kind) && !at_from(self) {
            if !self.at(K::TypeKeyword)
                && self.at_stray_statement()
                && self.peek().kind != K::AsKeyword
            {
                break;
            }
            self.specifier(kind);
            if !self.eat(K::CommaToken) && is_specifier_name(self.token.kind) && !at_from(self) {
                self.error(Cause::Expected(K::CommaToken));
            }
        }
        self.expect(K::CloseBraceToken);
    }

    fn specifier(&mut self, kind: K) {
        let mark = if kind == K::ExportSpecifier {
            self.mark_documented(Placement::SameLine)
        } else {
            self.mark()
        };
        // A specifier is one word or three, so `type` is a modifier when it makes two or four.
        let mut modifiers = Modifiers::empty();
        if self.at(K::TypeKeyword) {
            let tokens = iter::successors(Some(self.token), |&token| Some(self.after(token)));
            if tokens.take(4).take_while(|token| is_specifier_name(token.kind)).count() % 2 == 0 {
                modifiers = self.eat_as(K::TypeKeyword, Modifiers::TYPE_ONLY);
            }
        }
        let mut local = self.token;
        self.specifier_name(Role::Name);
        if self.eat(K::AsKeyword) {
            self.recast(mark, Role::PropertyName);
            local = self.token;
            self.specifier_name(Role::Name);
        }
        if kind == K::ImportSpecifier && !local.kind.is_unreserved_word() {
            self.error_at(Rule::ExpectedName, local.start, local.end);
            if local.kind == K::StringLiteral {
                self.tree.truncate(mark.first);
            }
        }
        self.finish_modified(mark, kind, Role::Element, modifiers);
    }

    fn specifier_name(&mut self, role: Role) {
        if self.at(K::StringLiteral) {
            self.leaf(K::StringLiteral, role)
        } else {
            self.any_name(K::Name, role)
        }
    }

    /// What follows an `export` that is not a modifier.
    pub(super) fn export(&mut self, mark: Mark, role: Role, modifiers: Modifiers) {
        self.bump();
        let (kind, payload) = match self.token.kind {
            K::EqualsToken | K::DefaultKeyword => {
                let equals = if self.at(K::EqualsToken) { MARK } else { 0 };
                self.bump();
                self.within(self.context | Context::AWAIT, |p| p.assignment(Role::Expression));
                (K::ExportAssignment, modifiers.pack(K::ExportAssignment) | equals)
            }
            K::AsKeyword => {
                self.bump();
                self.expect(K::NamespaceKeyword);
                self.identifier(K::Name, Role::Name);
                (K::NamespaceExportDeclaration, modifiers.pack(K::NamespaceExportDeclaration))
            }
            _ => {
                let type_only = self.eat_as(K::TypeKeyword, Modifiers::TYPE_ONLY);
                self.export_clause();
                (K::ExportDeclaration, (modifiers | type_only).pack(K::ExportDeclaration))
            }
        };
        self.semicolon();
        self.finish_with(mark, kind, role, payload);
    }

    fn export_clause(&mut self) {
        let mark = self.mark();
        if self.eat(K::AsteriskToken) {
            if self.eat(K::AsKeyword) {
                self.specifier_name(Role::Name);
                self.finish(mark, K::NamespaceExport, Role::ExportClause);
            }
        } else {
            self.specifiers(K::ExportSpecifier);
            self.finish(mark, K::NamedExports, Role::ExportClause);
            if !self.at(K::FromKeyword) && !self.at_inline(K::StringLiteral) {
                return;
            }
        }
        self.expect(K::FromKeyword);
        self.module_specifier();
    }
}
