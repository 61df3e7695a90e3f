//! Walking the value that a CommonJS export is an alias of, which gives the alias its target.

use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

use super::commonjs::Aliases;
use crate::builder::Builder;
use crate::builder::state::{ChainUse, Usage};
use crate::{AliasId, AliasTarget, Meaning, Site};

impl<'t> Builder<'t> {
    pub(crate) fn aliased_value(&mut self, value: Node<'t>, aliases: Aliases) {
        match (aliases, value.kind()) {
            (Aliases::Whole(alias), K::NameRef) => self.aliased_name(value, value, alias),
            (Aliases::Whole(alias), K::ClassExpression) => {
                self.symbols.aliases[alias].target = AliasTarget::Symbol(self.class(value, None));
            }
            (Aliases::Whole(alias), _) => self.access_chain(value, ChainUse::Aliased(alias)),
            (Aliases::Shorthands(aliases, object), _) => {
                let names = self.recording(|this| this.visit(value)).filter(|&id| {
                    let reference = &self.references.arena[id];
                    reference.site == Site::Shorthand && object.contains_range(reference.range)
                });
                for (alias, name) in aliases.into_iter().zip(names) {
                    self.symbols.aliases[alias].target = AliasTarget::Reference(name);
                }
            }
        }
    }

    /// Records every name of `whole`, which is `first.b.c`, and makes the last the alias's target.
    pub(crate) fn aliased_name(&mut self, first: Node<'t>, whole: Node<'t>, alias: AliasId) {
        let root = self.value_reference(first, Usage::READ);
        let members = whole.descendants().filter(|it| it.kind() == K::MemberName);
        let last =
            members.fold(root, |left, name| self.member_reference(left, name, Meaning::Value));
        self.symbols.aliases[alias].target = AliasTarget::Reference(last);
    }
}
