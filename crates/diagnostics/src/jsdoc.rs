//! Where tsc reads the types in a JSDoc comment differently from those in code.

use rustc_hash::FxHashMap;
use tsbind_binder::{Id, Reference, ReferenceFlags, ReferenceTarget, Site, SymbolFlags};
use tsbind_module_resolution::{Entity, References, SymbolKey, members_of};
use tsbind_rules::Rule;

use crate::checker::Checker;
use crate::finding::Finding;

/// The properties that every class and function inherits.
const INHERITED: [&str; 7] = ["apply", "bind", "call", "constructor", "length", "name", "toString"];

impl<'a> Checker<'a> {
    /// For each reference, whether tsc skips it: it does not read the `B` of `@returns {A<B>}` if `A`
    /// has no type parameters.
    pub(crate) fn unread_arguments(&mut self, references: &mut References<'a>) -> Vec<bool> {
        let mut unread = Vec::new();
        let mut generic = FxHashMap::default();
        for arguments in &self.bound.lazy_arguments {
            let indices = arguments.references.start.index()..arguments.references.end.index();
            if unread.get(indices.start) == Some(&true) {
                continue;
            }
            let symbol = references.resolve(&mut self.resolver, arguments.generic);
            let target = symbol.and_then(|it| self.resolver.follow(it).target);
            let Some(Entity { symbol, .. }) = target else { continue };
            if !*generic.entry(symbol).or_insert_with(|| self.may_be_generic(symbol)) {
                unread.resize(self.bound.references.len(), false);
                unread[indices].fill(true);
            }
        }
        unread
    }

    fn may_be_generic(&self, symbol: SymbolKey) -> bool {
        let (view, bound) = (&self.resolver.view, self.bound);
        let is_parameter = |flags: SymbolFlags| flags.contains(SymbolFlags::TYPE_PARAMETER);
        let has_parameter = |part| match part {
            SymbolKey::Shared(file, id) => {
                // The built-in table of the libs lists no members.
                let members = members_of(view.db, file, id);
                members.iter().any(|it| is_parameter(it.flags))
                    || members.is_empty() && view.part_flags(part).contains(SymbolFlags::INTERFACE)
            }
            SymbolKey::Local(_, id) => {
                let mut members = bound.tables.iter(bound.symbols[id].members);
                members.any(|(_, it)| is_parameter(bound.symbols[it].flags))
            }
            SymbolKey::Builtin(_) => false,
        };
        let flags = view.flags(symbol);
        flags.contains(SymbolFlags::TYPE_ALIAS)
            || flags.contains(SymbolFlags::CLASS | SymbolFlags::FUNCTION)
            || view.parts(symbol).into_iter().any(has_parameter)
    }

    /// The error, if any, for `owner.member` in a JSDoc type, where `owner` is a value with no such export.
    /// `first` is the first name of the dotted name.
    pub(crate) fn missing_in_comment(
        &self,
        member: &Reference,
        first: &Reference,
        owner: Entity,
    ) -> Option<Finding> {
        // After `import("m")`, the properties of the module's value count too.
        if !member.flags.contains(ReferenceFlags::JSDOC)
            || member.site != Site::TypeReference
            || matches!(first.target, ReferenceTarget::ImportMember(_))
        {
            return None;
        }
        let name = self.bound.names.text(member.name);
        let owner = self.resolver.view.name(owner.symbol);
        if INHERITED.contains(&name) {
            let message = format!("`{name}` is a value, but a type is needed here");
            let finding = Finding::new(Rule::ValueAsType, first.range.cover(member.range), message);
            return Some(finding.help(format!("write `typeof {owner}` for the type of `{owner}`")));
        }
        Some(Finding::new(
            Rule::MissingNamespaceExport,
            member.range,
            format!("`{owner}` declares no `{name}`"),
        ))
    }
}
