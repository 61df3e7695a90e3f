//! A `#name` must be declared by a class around it. Outside any class, it is a matter of grammar.

use tsbind_binder::{ReferenceFlags, ScopeKind, Site};
use tsbind_project::Checking;
use tsbind_rules::Rule;
use tsbind_syntax::Role;

use crate::checker::Checker;
use crate::finding::Finding;

impl Checker<'_> {
    pub(crate) fn check_private_names(&mut self) {
        let bound = self.bound;
        for reference in bound.references.values().filter(|it| it.site == Site::PrivateName) {
            if reference.symbol.get().is_some()
                || reference.flags.intersects(ReferenceFlags::QUIET | ReferenceFlags::DYNAMIC)
                || !bound.scopes_around(reference.scope).any(|(_, it)| it.kind == ScopeKind::Class)
            {
                continue;
            }
            let is_plain = matches!(
                Checking::of(self.resolver.view.db, self.file),
                Checking::PlainJs | Checking::Imports
            );
            // In unchecked JavaScript, tsc has no error for `#name in object`.
            let db = self.resolver.view.db;
            if is_plain && self.file.parsed(db).tree.covering(reference.range).role() != Role::Name
            {
                continue;
            }
            let name = bound.names.text(reference.name);
            let message = format!("no class around this declares `{name}`");
            let finding = Finding::new(
                if is_plain { Rule::UnknownPrivateName } else { Rule::UnknownMember },
                reference.range,
                message,
            );
            self.report(finding.help(format!("add the field `{name};` to the class")));
        }
    }
}
