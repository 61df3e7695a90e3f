//! Names that are used: alone, as `a.b.c` where only a name can stand, and in a comment's links.

use la_arena::IdxRange;
use smallvec::SmallVec;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K, Word};

use super::Builder;
use super::state::{Usage, add_member};
use crate::{ImportId, Meaning, Reference, ReferenceFlags, ReferenceId, Site};

impl<'t> Builder<'t> {
    /// Records an identifier in an expression.
    #[inline(always)]
    pub(super) fn value_reference(&mut self, node: Node<'t>, usage: Usage) -> ReferenceId {
        self.strictness().check_word(node);
        self.reference(node, usage)
    }

    #[inline(always)]
    fn reference(&mut self, node: Node<'t>, usage: Usage) -> ReferenceId {
        let name = self.names.of(node);
        self.references.add(name, node.range(), usage, self.flow.current, &self.context)
    }

    pub(super) fn private_reference(&mut self, node: Node<'t>, access: ReferenceFlags) {
        self.strictness().check_private_name(node);
        let (name, usage) = (self.names.of_property(node), Usage::access(access));
        let usage = usage.at(Site::PrivateName);
        self.references.add(name, node.range(), usage, self.flow.current, &self.context);
    }

    /// Records each part of `a` or `a.b.c` where only a name can stand, and returns the last.
    #[inline(always)]
    pub(super) fn entity_name(
        &mut self,
        node: Node<'t>,
        meaning: Meaning,
        site: Site,
    ) -> Option<ReferenceId> {
        self.entity_name_in(None, node, meaning, site)
    }

    /// The same, but with an import the first name is an export of that, as in `import("m").a.b`.
    #[inline(always)]
    pub(super) fn entity_name_in(
        &mut self,
        import: Option<ImportId>,
        node: Node<'t>,
        meaning: Meaning,
        site: Site,
    ) -> Option<ReferenceId> {
        if node.first_child().is_some() {
            return self.dotted_entity_name(import, node, meaning, site);
        }
        self.first_name(import, node, meaning, site)
    }

    #[inline(always)]
    fn first_name(
        &mut self,
        import: Option<ImportId>,
        node: Node<'t>,
        meaning: Meaning,
        site: Site,
    ) -> Option<ReferenceId> {
        let is_emitted = matches!(
            site,
            Site::ImportEquals | Site::ExportSpecifier | Site::ExportAssignment | Site::Expression
        );
        let erased = if is_emitted { ReferenceFlags::empty() } else { ReferenceFlags::ERASED };
        match node.kind() {
            K::NameRef if node.word() == Word::This => {
                self.flow.record_use(node.range());
                return None;
            }
            K::NameRef if node.keyword().is_some() => self.nested(|this| {
                this.context.inherited |= erased;
                this.strictness().check_word(node);
            }),
            K::NameRef | K::Name | K::MemberName => {}
            _ => return None,
        }
        let usage = Usage { meaning, site, flags: ReferenceFlags::READ | erased };
        let Some(import) = import else { return Some(self.reference(node, usage)) };
        let name = self.names.of(node);
        Some(self.references.add_of_import(import, name, node.range(), usage, &self.context))
    }

    #[inline(never)]
    fn dotted_entity_name(
        &mut self,
        import: Option<ImportId>,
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
        let mut last = self.first_name(import, root, qualifier_meaning, site)?;
        while let Some(member) = members.pop() {
            let meaning = if members.is_empty() { meaning } else { qualifier_meaning };
            last = self.member_reference(last, member?, meaning);
        }
        Some(last)
    }

    /// Records a read of `name` as a member of what `qualifier` names.
    pub(super) fn member_reference(
        &mut self,
        qualifier: ReferenceId,
        name: Node<'t>,
        meaning: Meaning,
    ) -> ReferenceId {
        let name = (self.names.of(name), name.range());
        add_member(&mut self.references.arena, qualifier, name, meaning, ReferenceFlags::READ)
    }

    /// Runs `walk`, and returns the references in what it has walked.
    pub(super) fn recording(&mut self, walk: impl FnOnce(&mut Self)) -> IdxRange<Reference> {
        let checkpoint = self.references.checkpoint();
        walk(self);
        self.references.since(checkpoint)
    }

    /// Records the names in the `{@link …}`s of a comment on `host`. They are looked up from inside
    /// the function that the comment describes.
    pub(super) fn links(&mut self, doc: Node<'t>, host: Node<'t>) {
        let links = doc.descendants().filter(|node| node.role() == Role::Link);
        let names = links.filter_map(|link| link.name());
        if names.clone().next().is_none() {
            return;
        }
        self.nested(|this| {
            this.context.inherited |= ReferenceFlags::JSDOC | ReferenceFlags::QUIET;
            this.context.scope = this.described_function(host).unwrap_or(this.context.scope);
            for name in names {
                this.entity_name(name, Meaning::Any, Site::Link);
            }
        });
    }
}
