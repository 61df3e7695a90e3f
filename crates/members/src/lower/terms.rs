//! The outline under construction, and the way from a node to what the binder made of it.

use la_arena::{Idx, RawIdx};
use smol_str::{SmolStr, format_smolstr};
use text_size::{TextRange, TextSize};
use tsbind_binder::{
    BoundFile, DeclarationId, DeclarationKind, FileFlags, Id, ImportId, ReferenceFlags,
    ReferenceId, Site as At, SymbolFlags, SymbolId,
};
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use crate::outline::{
    Access, Base, Declared, Evidence, Form, ListId, Outline, Signature, Site, Term, TermId,
};

/// Every outline starts with these two terms.
pub(super) const UNKNOWN: TermId = Idx::from_raw(RawIdx::from_u32(0));
pub(super) const NOTHING: TermId = Idx::from_raw(RawIdx::from_u32(1));

pub(super) struct Terms<'t> {
    outline: Outline,
    bound: &'t BoundFile,
    references: ByOffset<ReferenceId>,
    declarations: ByOffset<DeclarationId>,
    imports: ByOffset<ImportId>,
}

impl<'t> Terms<'t> {
    pub(super) fn new(bound: &'t BoundFile) -> Terms<'t> {
        let mut outline = Outline::default();
        outline.terms.alloc_many([Term::Unknown, Term::Nothing]);
        outline.declared = vec![None; bound.declarations.len()];
        // The use of a JSX factory lies on the tag's name, but is not what that name means.
        let written = bound.references.iter().filter(|(_, it)| it.site != At::JsxFactory);
        Terms {
            outline,
            bound,
            references: ByOffset::new(written.map(|(id, it)| (it.range, id))),
            declarations: ByOffset::new(bound.declarations.iter().map(|(id, it)| (it.range, id))),
            imports: ByOffset::new(bound.imports.iter().map(|(id, it)| (it.range, id))),
        }
    }

    pub(super) fn finish(self) -> Outline {
        let mut outline = self.outline;
        outline.order = outline.sites.iter().map(|(id, _)| id).collect();
        outline.order.sort_by_key(|&id| outline.sites[id].range.start());
        outline.terms.shrink_to_fit();
        outline.sites.shrink_to_fit();
        outline.signatures.shrink_to_fit();
        outline
    }

    pub(super) fn get(&self, id: TermId) -> Term {
        self.outline.terms[id]
    }

    pub(super) fn add(&mut self, term: Term) -> TermId {
        self.outline.terms.alloc(term)
    }

    /// A term that is computed from another one, and so unknown if that is.
    pub(super) fn derive(&mut self, from: TermId, term: impl FnOnce(TermId) -> Term) -> TermId {
        if from == UNKNOWN { UNKNOWN } else { self.add(term(from)) }
    }

    pub(super) fn list(&mut self, terms: &[TermId]) -> ListId {
        self.outline.lists.alloc(terms.into())
    }

    pub(super) fn union(&mut self, mut terms: Vec<TermId>) -> TermId {
        terms.retain(|&term| term != NOTHING);
        match terms[..] {
            [] => NOTHING,
            [only] => only,
            _ if terms.contains(&UNKNOWN) => UNKNOWN,
            _ => {
                let list = self.list(&terms);
                self.add(Term::Union(list))
            }
        }
    }

    pub(super) fn function(&mut self, signature: Signature) -> TermId {
        let id = self.outline.signatures.alloc(signature);
        self.add(Term::Function(id))
    }

    /// The type as a variable in its scope sees it: a type parameter has the members of what it
    /// extends. Seen from outside, it may stand for something that overrides them.
    pub(super) fn bounded(&mut self, written: TermId) -> TermId {
        let is_parameter = |name: ReferenceId| {
            let symbol = self.bound.references[name].symbol.get();
            symbol.is_some_and(|it| self.bound.symbols[it].flags == SymbolFlags::TYPE_PARAMETER)
        };
        match self.get(written) {
            Term::Type(name) if is_parameter(name) => self.add(Term::Constraint(name)),
            _ => written,
        }
    }

    /// Records a place that names a member, and gives the term of what that member holds.
    pub(super) fn site(&mut self, key: Key, owner: TermId, form: Form, access: Access) -> TermId {
        let Key { range, name } = key;
        let site = self.outline.sites.alloc(Site { range, name, owner, form, access });
        self.add(Term::Member(site))
    }

    /// The `a` of a term that stands for `a.b`.
    pub(super) fn owner_of(&self, member: TermId) -> Option<TermId> {
        let Term::Member(site) = self.get(member) else { return None };
        Some(self.outline.sites[site].owner)
    }

    pub(super) fn reference(&self, name: Node<'_>) -> Option<ReferenceId> {
        self.references.at(name.start()).next()
    }

    /// A term for the binder's reference at a name, or at the last name of a dotted one.
    pub(super) fn named(&mut self, name: Node<'_>, term: fn(ReferenceId) -> Term) -> TermId {
        self.reference(last_name(name)).map_or(UNKNOWN, |id| self.add(term(id)))
    }

    /// Whether a name is CommonJS's `module`.
    pub(super) fn is_module_variable(&self, name: Node<'_>) -> bool {
        let symbol = self.reference(name).and_then(|id| self.bound.references[id].symbol.get());
        symbol.is_some_and(|it| self.bound.symbols[it].flags.contains(SymbolFlags::MODULE_EXPORTS))
    }

    pub(super) fn commonjs_exports(&mut self) -> Option<TermId> {
        let is_commonjs = self.bound.flags.contains(FileFlags::COMMON_JS);
        let module = self.bound.module_symbol().filter(|_| is_commonjs)?;
        Some(self.add(Term::Object(module)))
    }

    pub(super) fn top_level_this(&mut self) -> TermId {
        match self.bound.module_symbol() {
            None => self.add(Term::GlobalThis),
            Some(_) => self.commonjs_exports().unwrap_or(UNKNOWN),
        }
    }

    /// Whether a term is a name in a component's markup.
    pub(super) fn is_in_markup(&self, term: TermId) -> bool {
        matches!(self.get(term), Term::Value(name) if self.bound.references[name].flags.contains(ReferenceFlags::MARKUP))
    }

    pub(super) fn module(&mut self, specifier: Node<'_>) -> Option<TermId> {
        let import = self.imports.at(specifier.start()).next()?;
        Some(self.add(Term::Module(import)))
    }

    /// What `node` declares. A parameter property declares its variable and then its property.
    pub(super) fn declarations(&self, node: Node<'_>) -> impl Iterator<Item = DeclarationId> {
        let (range, kind, all) = (node.range(), node.kind(), &self.bound.declarations);
        let here = self.declarations.at(node.start());
        here.filter(move |&id| all[id].syntax == kind && all[id].range == range)
    }

    pub(super) fn symbol(&self, node: Node<'_>) -> Option<SymbolId> {
        self.declarations(node).next().map(|id| self.bound.declarations[id].symbol)
    }

    /// The symbol that `node` declares, if JavaScript's idioms have made a class of it.
    pub(super) fn class_symbol(&self, node: Node<'_>) -> Option<SymbolId> {
        self.symbol(node).filter(|&it| self.bound.symbols[it].flags.contains(SymbolFlags::CLASS))
    }

    /// The owner of the members of a class or a literal.
    pub(super) fn instance(&mut self, node: Node<'_>) -> TermId {
        self.symbol(node).map_or(UNKNOWN, |symbol| self.add(Term::Instance(symbol)))
    }

    pub(super) fn declare(&mut self, node: Node<'_>, term: TermId, evidence: Evidence) {
        let ids: smallvec::SmallVec<[_; 2]> = self.declarations(node).collect();
        for id in ids {
            use DeclarationKind as D;
            let is_variable = matches!(
                self.bound.declarations[id].kind,
                D::Parameter | D::Var | D::Let | D::Const | D::TypeParameter
            );
            let term = if is_variable { self.bounded(term) } else { term };
            self.outline.declared[id.index()] = Some(Declared { term, evidence });
        }
    }

    /// Declares with the written type, or for want of one, with the initialiser.
    pub(super) fn declare_either(
        &mut self,
        node: Node<'_>,
        written: Option<TermId>,
        value: TermId,
    ) {
        match written {
            Some(written) => self.declare(node, written, Evidence::Written),
            None => self.declare(node, value, Evidence::Initializer),
        }
    }

    pub(super) fn add_base(&mut self, owner: Option<SymbolId>, base: Base) {
        if let Some(owner) = owner {
            self.outline.bases.entry(owner).or_default().push(base);
        }
    }
}

/// A member's name as it is written at one place.
pub(super) struct Key {
    pub(super) range: TextRange,
    pub(super) name: SmolStr,
}

impl Key {
    /// That of an identifier or a string, which may stand in the brackets of a computed name.
    pub(super) fn of(node: Node<'_>) -> Option<Key> {
        match node.kind() {
            K::Name | K::NameRef | K::MemberName => Some(Key::spelt(node)),
            K::ComputedPropertyName => Key::of_string(node.child(Role::Expression)?),
            _ => Key::of_string(node),
        }
    }

    /// That of a string, or of the type that a string is.
    pub(super) fn of_string(node: Node<'_>) -> Option<Key> {
        let string = if node.kind() == K::LiteralType { node.first_child()? } else { node };
        matches!(string.kind(), K::StringLiteral | K::NoSubstitutionTemplateLiteral)
            .then(|| Key::spelt(string))
    }

    fn spelt(node: Node<'_>) -> Key {
        // A NUL starts the binder's own keys, so it doubles one that starts a string.
        let name = match node.cooked_text() {
            text if text.starts_with('\0') => format_smolstr!("\0{text}"),
            text => text.into(),
        };
        Key { range: node.range(), name }
    }
}

/// The `c` of `a.b.c`, or else the node itself.
pub(super) fn last_name(node: Node<'_>) -> Node<'_> {
    match node.kind() {
        K::QualifiedName => node.child(Role::Right),
        K::PropertyAccessExpression => node.child(Role::Name),
        _ => None,
    }
    .unwrap_or(node)
}

/// Ids, sorted by where they start.
struct ByOffset<I>(Vec<(TextSize, I)>);

impl<I: Copy> ByOffset<I> {
    fn new(items: impl Iterator<Item = (TextRange, I)>) -> ByOffset<I> {
        let mut items: Vec<_> = items.map(|(range, id)| (range.start(), id)).collect();
        items.sort_by_key(|&(start, _)| start);
        ByOffset(items)
    }

    fn at(&self, offset: TextSize) -> impl Iterator<Item = I> {
        let from = self.0.partition_point(|&(start, _)| start < offset);
        self.0[from..].iter().take_while(move |&&(start, _)| start == offset).map(|&(_, id)| id)
    }
}
