//! The references that the walk records. What they name is decided after it.

use la_arena::{Arena, IdxRange};
use text_size::TextRange;
use tsbind_syntax::SyntaxKind;
use tsbind_syntax::flat::Node;

use super::context::Context;
use crate::{
    AliasId, FlowId, Id, Ids, ImportId, LazyArguments, Meaning, Name, OptionalId, Reference,
    ReferenceFlags, ReferenceId, ReferenceTarget, Site,
};

/// How a name is used. The walker says so before it visits the name.
#[derive(Clone, Copy)]
pub(crate) struct Usage {
    pub(crate) meaning: Meaning,
    pub(crate) site: Site,
    pub(crate) flags: ReferenceFlags,
}

impl Usage {
    /// A value is read in an ordinary expression.
    pub(crate) const READ: Usage =
        Usage { meaning: Meaning::Value, site: Site::Expression, flags: ReferenceFlags::READ };

    pub(crate) fn at(self, site: Site) -> Usage {
        Usage { site, ..self }
    }

    pub(crate) fn access(flags: ReferenceFlags) -> Usage {
        Usage { flags, ..Usage::READ }
    }
}

/// What is done with a chain such as `a.b.c`.
#[derive(Clone, Copy)]
pub(crate) enum ChainUse {
    /// The chain is read. Its first name gets this site.
    Read(Site),
    /// The chain's last member is written, and perhaps read too.
    Assigned(ReferenceFlags),
    /// An export is an alias of the chain. Each member is then a reference, whatever the first name is.
    Aliased(AliasId),
}

/// The start of `a.b.c` in an expression. Whether `b` is a reference depends on what `a` names.
pub(crate) struct DottedName {
    pub(crate) root: ReferenceId,
    /// The index of the node `a.b`. That of `a.b.c` is one less.
    pub(crate) first: u32,
    /// The index of the whole expression that starts with `a.b`, and how that is accessed.
    pub(crate) whole: u32,
    pub(crate) access: ReferenceFlags,
}

pub(crate) struct ReferenceRecorder {
    pub(crate) arena: Arena<Reference>,
    pub(crate) dotted_names: Vec<DottedName>,
    pub(crate) lazy_arguments: Vec<LazyArguments>,
}

impl ReferenceRecorder {
    pub(crate) fn for_nodes(nodes: usize) -> ReferenceRecorder {
        ReferenceRecorder {
            arena: Arena::with_capacity(nodes * 3 / 8),
            dotted_names: Vec::with_capacity(nodes / 12),
            lazy_arguments: Vec::new(),
        }
    }

    /// Records a name that is to be looked up from the current scope. `flow` is the flow before it.
    #[inline]
    pub(crate) fn add(
        &mut self,
        name: Name,
        range: TextRange,
        usage: Usage,
        flow: FlowId,
        context: &Context,
    ) -> ReferenceId {
        let has_flow = usage.meaning.may_be_value()
            && !matches!(usage.site, Site::PrivateName | Site::JsxFactory);
        self.arena.alloc(Reference {
            flow: has_flow.then_some(flow).into(),
            ..reference(name, range, usage, context)
        })
    }

    /// Records the first name after `import("m").`
    pub(crate) fn add_of_import(
        &mut self,
        import: ImportId,
        name: Name,
        range: TextRange,
        usage: Usage,
        context: &Context,
    ) -> ReferenceId {
        let target = ReferenceTarget::ImportMember(import);
        self.arena.alloc(Reference { target, ..reference(name, range, usage, context) })
    }

    /// Lists the type arguments in a `@returns` tag, whose `references` are in source order.
    pub(crate) fn note_lazy_arguments(&mut self, tag: Node<'_>, references: IdxRange<Reference>) {
        let first = references.start().index();
        let references = &self.arena[references];
        let index_at = |offset| first + references.partition_point(|it| it.range.start() < offset);
        for node in tag.descendants().filter(|it| it.kind() == SyntaxKind::TypeReference) {
            let Some(argument) = node.type_arguments().next() else { continue };
            let (start, end) = (index_at(argument.start()), index_at(node.end()));
            if first < start && start < end {
                self.lazy_arguments.push(LazyArguments {
                    generic: ReferenceId::from_index(start - 1),
                    references: ReferenceId::from_index(start)..ReferenceId::from_index(end),
                });
            }
        }
    }

    /// All references so far, to be passed to [`Self::since`].
    pub(crate) fn checkpoint(&self) -> IdxRange<Reference> {
        self.arena.ids()
    }

    /// The references that have been recorded since a [`Self::checkpoint`].
    pub(crate) fn since(&self, checkpoint: IdxRange<Reference>) -> IdxRange<Reference> {
        IdxRange::new(checkpoint.end()..self.arena.ids().end())
    }
}

#[inline]
fn reference(name: Name, range: TextRange, usage: Usage, context: &Context) -> Reference {
    Reference {
        range,
        name,
        meaning: usage.meaning,
        site: usage.site,
        flags: usage.flags | context.inherited,
        scope: context.scope,
        flow: OptionalId::NONE,
        target: ReferenceTarget::Settled,
        symbol: OptionalId::NONE,
    }
}

/// Records `name` as a member of what `qualifier` names. `access` says whether it is read or written.
pub(crate) fn add_member(
    references: &mut Arena<Reference>,
    qualifier: ReferenceId,
    (name, range): (Name, TextRange),
    meaning: Meaning,
    access: ReferenceFlags,
) -> ReferenceId {
    let left = &mut references[qualifier];
    let own =
        ReferenceFlags::READ | ReferenceFlags::IN_DEAD_ZONE | ReferenceFlags::MAYBE_IN_DEAD_ZONE;
    let flags = (left.flags - own) | access;
    left.flags |= ReferenceFlags::QUALIFIER;
    let (flow, symbol) = (OptionalId::NONE, OptionalId::NONE);
    let target = ReferenceTarget::Member(qualifier);
    let member = Reference { range, name, meaning, flags, flow, target, symbol, ..*left };
    references.alloc(member)
}
