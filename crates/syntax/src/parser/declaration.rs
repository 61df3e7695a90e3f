//! The statements that declare: telling them from expressions, and variables, interfaces, type
//! aliases and enums.

use tsbind_rules::Rule;

use super::jsdoc::Placement;
use super::modifier::Modified;
use super::name::starts_binding;
use super::node::Mark;
use super::{Context, Parser};
use crate::error::Cause;
use crate::lexer::Token;
use crate::{Modifiers, Role, SyntaxKind as K, VariableKind};

/// How many modifiers are looked past to see whether a declaration follows.
const MAX_MODIFIERS: usize = 16;

impl Parser<'_> {
    /// Whether the statement here is a declaration. Most of their keywords are also identifiers.
    pub(super) fn at_declaration(&self) -> bool {
        let mut token = self.token;
        if token.kind == K::LetKeyword {
            return starts_binding(self.peek().kind);
        }
        for _ in 0..MAX_MODIFIERS {
            let next = || self.after(token);
            let is_inline_name =
                |next: Token| next.kind.is_unreserved_word() && !next.starts_line();
            return match token.kind {
                K::VarKeyword
                | K::LetKeyword
                | K::ConstKeyword
                | K::FunctionKeyword
                | K::ClassKeyword
                | K::EnumKeyword
                | K::ExportKeyword => true,
                K::AtToken => token.start == self.token.start,
                K::UsingKeyword | K::AwaitKeyword => self.starts_using(token),
                K::InterfaceKeyword | K::TypeKeyword => is_inline_name(next()),
                K::ModuleKeyword | K::NamespaceKeyword => {
                    let next = next();
                    is_inline_name(next) || next.kind == K::StringLiteral && !next.starts_line()
                }
                K::GlobalKeyword => {
                    matches!(next().kind, K::OpenBraceToken | K::Identifier | K::ExportKeyword)
                }
                K::ImportKeyword => {
                    !matches!(next().kind, K::OpenParenToken | K::LessThanToken | K::DotToken)
                }
                K::AbstractKeyword
                | K::AccessorKeyword
                | K::AsyncKeyword
                | K::DeclareKeyword
                | K::PrivateKeyword
                | K::ProtectedKeyword
                | K::PublicKeyword
                | K::ReadonlyKeyword
                | K::StaticKeyword => {
                    let next = next();
                    if next.starts_line() && token.kind != K::StaticKeyword {
                        return false;
                    }
                    token = next;
                    continue;
                }
                _ => false,
            };
        }
        false
    }

    /// Whether `token` starts a `using` or `await using` declaration.
    pub(super) fn starts_using(&self, token: Token) -> bool {
        let using = if token.kind == K::AwaitKeyword { self.after(token) } else { token };
        using.kind == K::UsingKeyword && {
            let name = self.after(using);
            !name.starts_line()
                && (name.kind.is_unreserved_word() || name.kind == K::OpenBraceToken)
        }
    }

    pub(super) fn declaration(&mut self, mark: Mark, role: Role) {
        let modifiers = self.modifiers(Modified::Other);
        let kind = match self.token.kind {
            K::VarKeyword | K::LetKeyword | K::ConstKeyword | K::UsingKeyword | K::AwaitKeyword => {
                return self.variable_statement(mark, role, modifiers);
            }
            K::FunctionKeyword => {
                return self.function(mark, K::FunctionDeclaration, role, modifiers);
            }
            K::ModuleKeyword | K::NamespaceKeyword | K::GlobalKeyword => {
                return self.module_declaration(mark, role, modifiers);
            }
            K::ImportKeyword => return self.import(mark, role, modifiers),
            K::ExportKeyword => return self.export(mark, role, modifiers),
            K::ClassKeyword => {
                self.class();
                K::ClassDeclaration
            }
            K::InterfaceKeyword => self.interface(),
            K::TypeKeyword => self.type_alias(),
            K::EnumKeyword => self.enum_declaration(),
            _ => {
                self.error(Rule::ExpectedDeclaration);
                K::MissingDeclaration
            }
        };
        self.finish_modified(mark, kind, role, modifiers);
    }

    pub(super) fn variable_statement(&mut self, mark: Mark, role: Role, modifiers: Modifiers) {
        self.variable_declaration_list(Role::DeclarationList);
        self.semicolon();
        self.finish_modified(mark, K::VariableStatement, role, modifiers);
    }

    pub(super) fn variable_declaration_list(&mut self, role: Role) {
        let mark = self.mark();
        let kind = match self.token.kind {
            K::LetKeyword => VariableKind::Let,
            K::ConstKeyword => VariableKind::Const,
            K::UsingKeyword => VariableKind::Using,
            K::AwaitKeyword => VariableKind::AwaitUsing,
            _ => VariableKind::Var,
        };
        self.bump();
        if kind == VariableKind::AwaitUsing {
            self.expect(K::UsingKeyword);
        }
        while !self.at_variables_end() {
            self.variable_declaration(Role::Declaration);
            if !self.eat(K::CommaToken) {
                break;
            }
        }
        self.finish_with(mark, K::VariableDeclarationList, role, kind as u16);
    }

    /// TypeScript's parser lets a list of variables be empty or end in a comma.
    fn at_variables_end(&self) -> bool {
        match self.token.kind {
            K::OfKeyword => {
                let next = self.peek();
                next.kind.is_unreserved_word() && self.after(next).kind == K::CloseParenToken
            }
            kind => !starts_binding(kind) && (kind == K::InKeyword || self.at_statement_end()),
        }
    }

    pub(super) fn variable_declaration(&mut self, role: Role) {
        let mark = self.mark_documented(Placement::SameLine);
        let is_name = self.token.kind.is_word();
        self.binding_name();
        if is_name && self.at_inline(K::ExclamationToken) && !self.context.contains(Context::NO_IN)
        {
            self.bump();
        }
        self.inside(Self::type_annotation);
        self.initializer();
        self.finish(mark, K::VariableDeclaration, role);
    }

    #[inline]
    pub(super) fn initializer(&mut self) {
        if self.eat(K::EqualsToken) {
            self.assignment(Role::Initializer);
        }
    }

    fn interface(&mut self) -> K {
        self.bump();
        self.identifier(K::Name, Role::Name);
        self.inside(|p| {
            p.type_parameters();
            p.heritage_clauses();
            p.type_members();
        });
        K::InterfaceDeclaration
    }

    fn type_alias(&mut self) -> K {
        self.bump();
        if self.token.starts_line() {
            self.error_at(Rule::ExpectedName, self.previous_end, self.previous_end);
        }
        self.identifier(K::Name, Role::Name);
        self.inside(|p| {
            p.type_parameters();
            p.expect(K::EqualsToken);
            if p.at(K::IntrinsicKeyword) && p.peek().kind != K::DotToken {
                p.leaf(K::IntrinsicKeyword, Role::Type);
            } else {
                p.ty(Role::Type);
            }
        });
        self.semicolon();
        K::TypeAliasDeclaration
    }

    fn enum_declaration(&mut self) -> K {
        self.bump();
        self.identifier(K::Name, Role::Name);
        self.within(Context::empty(), |p| {
            p.delimited(K::OpenBraceToken, K::CloseBraceToken, Self::enum_member)
        });
        K::EnumDeclaration
    }

    fn enum_member(&mut self) {
        if self.at_stray_statement() {
            return self.error(Cause::Expected(K::CloseBraceToken));
        }
        let mark = self.mark_documented(Placement::OwnLine);
        self.property_name(Role::Name);
        self.initializer();
        self.finish(mark, K::EnumMember, Role::Member);
    }
}
