//! Modifiers and decorators. A word is a modifier only if something follows that it can modify.

use super::name::starts_property_name;
use super::{Context, Parser};
use crate::lexer::Token;
use crate::{Modifiers, Role, SyntaxKind as K};

/// What a list of modifiers stands before.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Modified {
    /// A class member or type parameter, where `const` is a modifier before anything.
    Member,
    Other,
}

#[inline]
pub(crate) fn modifier(kind: K) -> Option<Modifiers> {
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

    fn decorator(&mut self) {
        let mark = self.mark();
        self.bump();
        self.within(self.context | Context::DECORATOR, |p| {
            p.nested(|p| p.left_hand_side(Role::Expression))
        });
        self.finish(mark, K::Decorator, Role::Decorator);
    }
}
