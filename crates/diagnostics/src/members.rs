//! The names after a dot, where what is before it has only exports: each must be one of those.

use tsbind_binder::{
    Bindings, Id, Meaning, Reference, ReferenceFlags, ReferenceId, ReferenceTarget, Site,
    SymbolFlags,
};
use tsbind_members::{MissingMember, may_miss_members, missing_members};
use tsbind_module_resolution::{Entity, References, SymbolKey};
use tsbind_rules::Rule;

use crate::checker::{Checker, Whole};
use crate::component::may_export_more;
use crate::finding::Finding;
use crate::spelling::similar_exports;

impl<'a> Checker<'a> {
    pub(crate) fn check_member(&mut self, references: &mut References<'a>, id: ReferenceId) {
        let reference = &self.bound.references[id];
        if references.resolve(&mut self.resolver, id).is_none()
            && self.sees_all_files()
            && let Some(owner) = references.owner(&mut self.resolver, reference)
            && !may_export_more(&self.resolver.view, owner.symbol)
        {
            let finding = self.missing_member(id, owner);
            self.findings.extend(finding);
        }
    }

    /// In an expression, only the members of a module, a namespace or an enum are all known.
    pub(crate) fn check_missing_members(&mut self, references: &mut References<'a>) {
        if may_miss_members(&mut self.resolver, references, self.file)
            && let Some(mut whole) = self.whole()
        {
            whole.report_missing_members();
        }
    }

    fn missing_member(&mut self, id: ReferenceId, owner: Entity) -> Option<Finding> {
        let reference = &self.bound.references[id];
        let first = first_name(self.bound, reference);
        let may_be_property =
            reference.meaning == Meaning::Value || reference.flags.contains(ReferenceFlags::JSDOC);
        let is_listed = matches!(reference.target, ReferenceTarget::ImportMember(_))
            && self.resolver.lists_all_properties(owner);
        if may_be_property && !is_listed && self.resolver.has_unknown_properties(owner) {
            return self.missing_in_comment(reference, first, owner);
        }
        // A function or class also has the properties of `Function`.
        let is_callable =
            self.resolver.flags(owner).intersects(SymbolFlags::FUNCTION | SymbolFlags::CLASS);
        if reference.meaning == Meaning::Value && is_callable {
            return None;
        }
        let (name, owner_name) =
            (self.bound.names.text(reference.name), self.resolver.view.name(owner.symbol));
        let finding = Finding::new(
            Rule::MissingNamespaceExport,
            reference.range,
            format!("`{owner_name}` has no export `{name}`"),
        );
        if matches!(first.target, ReferenceTarget::ImportMember(_)) {
            return Some(finding);
        }
        if let Some(finding) = self.with_similar_export(&finding, owner, name) {
            return Some(finding);
        }
        let next = self.next_name(id);
        let mut has = |meaning| self.resolver.member(owner, name, meaning).is_some();
        Some(match next {
            _ if reference.site == Site::Heritage => finding,
            None if has(SymbolFlags::VALUE) => {
                let message = format!("`{name}` is a value, but a type is needed here");
                let finding =
                    Finding::new(Rule::ValueAsType, first.range.cover(reference.range), message);
                finding.help("put `typeof` before it for the value's type")
            }
            Some(next) if has(SymbolFlags::TYPE) => {
                let property = self.bound.names.text(next.name);
                let message =
                    format!("`{name}` is a type, and only a namespace has types after a dot");
                let help = format!("write `{name}[\"{property}\"]` for the type of a property");
                Finding::new(Rule::DotAfterType, next.range, message).help(help)
            }
            _ => finding,
        })
    }

    /// The name after this one's dot.
    fn next_name(&self, id: ReferenceId) -> Option<&'a Reference> {
        let references = &self.bound.references;
        if !references[id].flags.contains(ReferenceFlags::QUALIFIER) {
            return None;
        }
        references.values().skip(id.index() + 1).find(|it| it.target == ReferenceTarget::Member(id))
    }
}

impl<'a> Whole<'_, 'a> {
    fn report_missing_members(&mut self) {
        let file = self.file;
        for MissingMember { range, name, owner } in missing_members(&mut self.resolver, file) {
            let name = name.as_str();
            if may_export_more(&self.resolver.view, owner.symbol) {
                continue;
            }
            let message =
                format!("`{}` has no member `{name}`", self.resolver.view.name(owner.symbol));
            let mut finding = Finding::new(Rule::UnknownMember, range, message);
            if self.resolver.export(owner, name).is_some() {
                finding = finding.help(format!("`{name}` is only a type"));
            } else if let Some((closest, member)) = self.similar_member(owner, name) {
                finding = Finding { rule: Rule::MisspeltMember, ..finding }
                    .help(format!("did you mean `{closest}`?"))
                    .declared(member);
            }
            self.report(finding);
        }
    }

    fn similar_member(&mut self, owner: Entity, name: &str) -> Option<(&'a str, SymbolKey)> {
        let (db, project) = (self.resolver.view.db, self.resolver.view.project);
        let candidates = self
            .speller
            .may_search()
            .then(|| similar_exports(db, project, owner.symbol, name.into()))?;
        candidates.iter().find_map(|it| {
            Some((it.as_str(), self.resolver.member(owner, it, SymbolFlags::VALUE)?))
        })
    }
}

pub(crate) fn first_name<'b>(bound: &'b Bindings, mut reference: &'b Reference) -> &'b Reference {
    while let ReferenceTarget::Member(qualifier) = reference.target {
        reference = &bound.references[qualifier];
    }
    reference
}

/// Whether the names after the dots are exports. In an expression they are properties of a type.
pub(crate) fn has_checked_members(reference: &Reference) -> bool {
    matches!(reference.site, Site::TypeReference | Site::Heritage | Site::ImportEquals)
        || (reference.site == Site::TypeQuery
            && matches!(reference.target, ReferenceTarget::ImportMember(_)))
}
