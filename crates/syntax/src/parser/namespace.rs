//! Namespaces, ambient modules and `declare global`. In `namespace A.B`, `B` is the body of `A`.

use super::node::Mark;
use super::{Context, Parser};
use crate::{Modifiers, ModuleKeyword, Role, SyntaxKind as K};

impl Parser<'_> {
    pub(super) fn module_declaration(&mut self, mark: Mark, role: Role, modifiers: Modifiers) {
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
