//! Recording references. What they name is decided later, by [`super::resolve`].

use smallvec::SmallVec;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K, Word};

use super::Builder;
use crate::{
    DiagnosticKind, Meaning, Name, Reference, ReferenceFlags, ReferenceId, ReferenceTarget, Site,
};

/// The start of `a.b.c` in an expression. Whether `b` is a reference depends on what `a` names.
pub(super) struct DottedName {
    pub(super) root: ReferenceId,
    /// The index of the node `a.b`. That of `a.b.c` is one less.
    pub(super) access: u32,
    /// How many of the members come before one that is assigned, and how that one is accessed.
    pub(super) assigned: Option<(u16, ReferenceFlags)>,
}

impl<'t> Builder<'t> {
    #[inline]
    pub(super) fn value_reference(
        &mut self,
        node: Node<'t>,
        site: Site,
        access: ReferenceFlags,
    ) -> ReferenceId {
        self.check_word(node);
        let name = self.name(node);
        self.add_reference(node, name, Meaning::Value, site, access)
    }

    #[inline]
    fn add_reference(
        &mut self,
        node: Node<'t>,
        name: Name,
        meaning: Meaning,
        site: Site,
        flags: ReferenceFlags,
    ) -> ReferenceId {
        let is_value = !matches!(meaning, Meaning::Type | Meaning::Namespace | Meaning::Parameter);
        self.file.references.alloc(Reference {
            range: node.range(),
            name,
            meaning,
            site,
            flags: flags | self.context.inherited,
            scope: self.context.scope,
            flow: is_value.then_some(self.flow.current).into(),
            target: ReferenceTarget::Settled,
            symbol: None.into(),
        })
    }

    pub(super) fn private_reference(&mut self, node: Node<'t>) {
        let name = self.private_name(node);
        let id =
            self.add_reference(node, name, Meaning::Value, Site::PrivateName, ReferenceFlags::READ);
        self.file.references[id].flow = None.into();
    }

    pub(super) fn private_name(&mut self, node: Node<'t>) -> Name {
        let text = node.cooked_text();
        if text == "#constructor" {
            self.report_grammar(DiagnosticKind::PrivateConstructor, node.range(), None);
        }
        self.file.names.intern_hidden(&text)
    }

    /// Records each part of `a` or `a.b.c` where only a name can stand, and returns the last.
    #[inline]
    pub(super) fn entity_name(
        &mut self,
        node: Node<'t>,
        meaning: Meaning,
        site: Site,
    ) -> Option<ReferenceId> {
        if node.first_child().is_some() {
            return self.dotted_entity_name(node, meaning, site);
        }
        self.first_name(node, meaning, site)
    }

    #[inline]
    fn first_name(&mut self, node: Node<'t>, meaning: Meaning, site: Site) -> Option<ReferenceId> {
        let is_emitted = matches!(
            site,
            Site::ImportEquals | Site::ExportSpecifier | Site::ExportAssignment | Site::Expression
        );
        let flags = if is_emitted {
            ReferenceFlags::READ
        } else {
            ReferenceFlags::READ | ReferenceFlags::ERASED
        };
        match node.kind() {
            K::NameRef if node.word() == Word::This => {
                self.flow.record_use(node.range());
                return None;
            }
            K::NameRef if node.keyword().is_some() => self.nested(|this| {
                this.context.inherited |= flags & ReferenceFlags::ERASED;
                this.check_word(node);
            }),
            K::NameRef | K::Name | K::MemberName => {}
            _ => return None,
        }
        let name = self.name(node);
        Some(self.add_reference(node, name, meaning, site, flags))
    }

    fn dotted_entity_name(
        &mut self,
        whole: Node<'t>,
        meaning: Meaning,
        site: Site,
    ) -> Option<ReferenceId> {
        let qualifier_meaning = match (site, meaning) {
            (_, Meaning::Value) => Meaning::Value,
            (Site::ExportAssignment | Site::Expression | Site::Link, _) => {
                Meaning::ValueOrNamespace
            }
            _ => Meaning::Namespace,
        };
        let mut members = SmallVec::<[Option<Node<'t>>; 4]>::new();
        let mut root = whole;
        while let Some(left) = root.first_child() {
            if site == Site::TypeQuery {
                self.flow.record_use(root.range());
            }
            members.push(root.children().nth(1).filter(|it| it.kind() == K::MemberName));
            root = left;
        }
        let mut last = self.first_name(root, qualifier_meaning, site)?;
        while let Some(member) = members.pop() {
            let meaning = if members.is_empty() { meaning } else { qualifier_meaning };
            last = self.member_reference(last, member?, meaning);
        }
        Some(last)
    }

    /// Records `name` as a member of what `qualifier` names.
    pub(super) fn member_reference(
        &mut self,
        qualifier: ReferenceId,
        name: Node<'t>,
        meaning: Meaning,
    ) -> ReferenceId {
        let (range, name) = (name.range(), self.name(name));
        let left = &mut self.file.references[qualifier];
        let flags = left.flags - ReferenceFlags::IN_DEAD_ZONE - ReferenceFlags::MAYBE_IN_DEAD_ZONE;
        left.flags |= ReferenceFlags::QUALIFIER;
        let target = ReferenceTarget::Member(qualifier);
        let member = Reference {
            range,
            name,
            meaning,
            flags,
            flow: None.into(),
            target,
            symbol: None.into(),
            ..*left
        };
        self.file.references.alloc(member)
    }

    /// Records the names in a comment's `{@link …}`s.
    pub(super) fn links(&mut self, doc: Node<'t>) {
        self.nested(|this| {
            this.context.inherited |= ReferenceFlags::JSDOC | ReferenceFlags::QUIET;
            let links = doc.descendants().filter(|node| node.role() == Role::Link);
            for name in links.filter_map(|link| link.child(Role::Name)) {
                this.entity_name(name, Meaning::Any, Site::Link);
            }
        });
    }
}
