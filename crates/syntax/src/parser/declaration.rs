//! Modifiers, and the statements that declare: telling them from expressions, and most of their kinds.

use super::cursor::Mark;
use super::jsdoc::Reach;
use super::name::{starts_binding, starts_property_name};
use super::{Context, Parser};
use crate::error::{Cause, Problem};
use crate::lexer::Token;
use crate::{Modifiers, ModuleKeyword, Role, SyntaxKind as K, VariableKind};

/// How many modifiers are looked past to see whether a declaration follows.
const MAX_MODIFIERS: usize = 16;

/// What a list of modifiers stands before.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Modified {
    /// A class member or type parameter, where `const` is a modifier before anything.
    Member,
    Other,
}

#[inline]
pub(super) fn modifier(kind: K) -> Option<Modifiers> {
    Some(match kind {
        K::AbstractKeyword => Modifiers::ABSTRACT,
        K::AccessorKeyword => Modifiers::ACCESSOR,
        K::AsyncKeyword => Modifiers::ASYNC,
        K::ConstKeyword => Modifiers::CONST,
        K::DeclareKeyword => Modifiers::DECLARE,
        K::DefaultKeyword => Modifiers::DEFAULT,
        K::ExportKeyword => Modifiers::EXPORT,
        K::InKeyword => Modifiers::IN,
        K::OutKeyword => Modifiers::OUT,
        K::OverrideKeyword => Modifiers::OVERRIDE,
        K::PrivateKeyword => Modifiers::PRIVATE,
        K::ProtectedKeyword => Modifiers::PROTECTED,
        K::PublicKeyword => Modifiers::PUBLIC,
        K::ReadonlyKeyword => Modifiers::READONLY,
        K::StaticKeyword => Modifiers::STATIC,
        _ => return None,
    })
}

fn can_follow_modifier(kind: K) -> bool {
    starts_property_name(kind)
        || matches!(kind, K::OpenBraceToken | K::AsteriskToken | K::DotDotDotToken)
}

impl Parser<'_> {
    /// Decorators and modifiers. A word is a modifier only if something follows that it can modify.
    #[inline]
    pub(super) fn modifiers(&mut self, target: Modified) -> Modifiers {
        if self.at(K::Identifier) { Modifiers::empty() } else { self.modifier_list(target) }
    }

    fn modifier_list(&mut self, target: Modified) -> Modifiers {
        let mut modifiers = Modifiers::empty();
        loop {
            if self.at(K::AtToken) {
                self.decorator();
            } else if let Some(modifier) = modifier(self.token.kind)
                && !(modifier & modifiers).contains(Modifiers::STATIC)
                && self.eat_before(|p, next| p.modifies(next, target))
            {
                modifiers |= modifier;
            } else {
                return modifiers;
            }
        }
    }

    fn modifies(&self, next: Token, target: Modified) -> bool {
        let is_exportable = |kind| match kind {
            K::AsteriskToken | K::AsKeyword | K::OpenBraceToken => false,
            _ => kind == K::AtToken || can_follow_modifier(kind),
        };
        match (self.token.kind, next.kind) {
            (K::ConstKeyword, _) if target == Modified::Other => next.kind == K::EnumKeyword,
            (K::ExportKeyword, K::DefaultKeyword) => self.is_default_declaration(self.after(next)),
            (K::ExportKeyword, K::TypeKeyword) => is_exportable(self.after(next).kind),
            (K::ExportKeyword, _) => is_exportable(next.kind),
            (K::DefaultKeyword, _) => self.is_default_declaration(next),
            (K::StaticKeyword, K::OpenBraceToken) => target == Modified::Other,
            (K::StaticKeyword, _) => can_follow_modifier(next.kind),
            _ => !next.starts_line() && can_follow_modifier(next.kind),
        }
    }

    /// Whether `token` starts a declaration, not an expression, after `export default`.
    fn is_default_declaration(&self, token: Token) -> bool {
        match token.kind {
            K::ClassKeyword | K::FunctionKeyword | K::InterfaceKeyword | K::AtToken => true,
            K::AbstractKeyword => self.is_followed_inline(token, K::ClassKeyword),
            K::AsyncKeyword => self.is_followed_inline(token, K::FunctionKeyword),
            _ => false,
        }
    }

    pub(super) fn is_followed_inline(&self, token: Token, kind: K) -> bool {
        let next = self.after(token);
        next.kind == kind && !next.starts_line()
    }

    fn decorator(&mut self) {
        let mark = self.mark();
        self.bump();
        self.within(self.context | Context::DECORATOR, |p| {
            p.nested(|p| p.left_hand_side(Role::Expression))
        });
        self.finish(mark, K::Decorator, Role::Decorator);
    }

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
                self.error(Problem::ExpectedDeclaration);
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
        let mark = self.mark_documented(Reach::SameLine);
        let is_name = self.token.kind.is_word();
        self.binding_name();
        if is_name && self.at_inline(K::ExclamationToken) && !self.context.contains(Context::NO_IN)
        {
            self.bump();
        }
        self.type_annotation();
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
        self.type_parameters();
        self.heritage_clauses();
        self.type_members();
        K::InterfaceDeclaration
    }

    fn type_alias(&mut self) -> K {
        self.bump();
        if self.token.starts_line() {
            self.error_at(Problem::ExpectedName, self.previous_end, self.previous_end);
        }
        self.identifier(K::Name, Role::Name);
        self.type_parameters();
        self.expect(K::EqualsToken);
        if self.at(K::IntrinsicKeyword) && self.peek().kind != K::DotToken {
            self.leaf(K::IntrinsicKeyword, Role::Type);
        } else {
            self.ty(Role::Type);
        }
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
        let mark = self.mark_documented(Reach::OwnLine);
        self.property_name(Role::Name);
        self.initializer();
        self.finish(mark, K::EnumMember, Role::Member);
    }

    fn module_declaration(&mut self, mark: Mark, role: Role, modifiers: Modifiers) {
        let keyword = match self.token.kind {
            K::GlobalKeyword => ModuleKeyword::Global,
            K::ModuleKeyword => ModuleKeyword::Module,
            _ => ModuleKeyword::Namespace,
        };
        if keyword != ModuleKeyword::Global {
            self.bump();
        }
        match keyword {
            ModuleKeyword::Global => {
                self.word(K::Name, Role::Name);
                self.ambient_module_body();
            }
            ModuleKeyword::Module if self.at(K::StringLiteral) => {
                self.leaf(K::StringLiteral, Role::Name);
                self.ambient_module_body();
            }
            _ => {
                self.identifier(K::Name, Role::Name);
                self.namespace_body(keyword);
            }
        }
        self.finish_with(
            mark,
            K::ModuleDeclaration,
            role,
            modifiers.pack(K::ModuleDeclaration) | keyword.pack(),
        );
    }

    fn ambient_module_body(&mut self) {
        if self.at(K::OpenBraceToken) { self.module_block() } else { self.semicolon() }
    }

    fn namespace_body(&mut self, keyword: ModuleKeyword) {
        if !self.eat(K::DotToken) {
            return self.module_block();
        }
        let mark = self.mark();
        self.any_name(K::Name, Role::Name);
        self.nested(|p| p.namespace_body(keyword));
        self.finish_with(mark, K::ModuleDeclaration, Role::Body, keyword.pack());
    }

    fn module_block(&mut self) {
        let mark = self.mark();
        self.within(Context::empty(), Self::braced_statements);
        self.finish(mark, K::ModuleBlock, Role::Body);
    }
}
