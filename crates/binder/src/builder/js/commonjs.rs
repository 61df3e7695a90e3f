//! CommonJS exports. The first use of `exports`, `module.exports` or `require` makes a script a
//! module. In a file that has `import` or `export`, assigning to them declares nothing.

use std::ops::Range;

use smallvec::{SmallVec, smallvec};
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use super::assignment::Definition;
use super::expando::Missing;
use super::path::{Key, Segment, split_access};
use super::shape::is_empty_object;
use crate::arena::End;
use crate::builder::Builder;
use crate::builder::declare::{Declaring, Holder};
use crate::builder::syntax::is_entity_name;
use crate::{
    AliasId, AliasTarget, DeclarationKind, FileFlags, Id, Meaning, Name, ROOT_SCOPE, ReferenceId,
    Site, SymbolFlags, SymbolId,
};

/// How many variables are followed to tell whether one stands for `exports`. They may form a cycle.
const MOST_ALIASES_OF_EXPORTS: usize = 100;

/// Exports that are aliases of what is in `value`. They get their targets once that is walked.
pub(in crate::builder) struct ExportedNames<'t> {
    aliases: Range<AliasId>,
    value: Node<'t>,
    first_reference: ReferenceId,
    first_symbol: SymbolId,
}

/// The length of the `exports` or `module.exports` that a path starts with.
pub(super) fn exports_prefix(path: &[Segment<'_>]) -> Option<usize> {
    match path {
        [first, ..] if first.name == Name::EXPORTS => Some(1),
        [first, second, ..] if (first.name, second.name) == (Name::MODULE, Name::EXPORTS) => {
            Some(2)
        }
        _ => None,
    }
}

fn is_module_exports(node: Node<'_>) -> bool {
    matches!(
        split_access(node),
        Some((object, Key::Fixed(key))) if object.text() == "module" && key.cooked_text() == "exports"
    )
}

fn can_be_aliased(value: Node<'_>) -> bool {
    is_entity_name(value) || value.kind() == K::ClassExpression
}

impl<'t> Builder<'t> {
    /// Makes the file a CommonJS module and returns its symbol, unless its syntax rules that out.
    pub(super) fn common_js_module(&mut self) -> Option<SymbolId> {
        if self.file.flags.contains(FileFlags::MODULE_SYNTAX) {
            return None;
        }
        self.file.flags |= FileFlags::COMMON_JS;
        Some(self.file.module_symbol().unwrap_or_else(|| self.become_module()))
    }

    /// Like [`exports_prefix`], but the path may also start with a variable that holds the exports.
    pub(super) fn exports_at_start(&mut self, path: &[Segment<'t>]) -> Option<usize> {
        let first = path.first()?;
        exports_prefix(path).or_else(|| self.holds_exports(first.node).then_some(1))
    }

    pub(super) fn is_exports(&mut self, path: &[Segment<'t>]) -> bool {
        self.exports_at_start(path) == Some(path.len())
    }

    /// Whether this is the exports, or a variable of the file that is initialised with them.
    fn holds_exports(&mut self, node: Node<'t>) -> bool {
        let mut candidates: SmallVec<[Node<'t>; 4]> = smallvec![node];
        for _ in 0..MOST_ALIASES_OF_EXPORTS {
            let Some(node) = candidates.pop() else { break };
            let name = (node.kind() == K::NameRef).then(|| self.name(node));
            if name == Some(Name::EXPORTS) || is_module_exports(node) {
                return true;
            }
            let variable = name.and_then(|name| self.held_by(ROOT_SCOPE, name));
            match variable.and_then(|it| self.initializer_of(it)) {
                Some(value) if value.operator() == K::EqualsToken => {
                    candidates.extend(value.children())
                }
                value => candidates.extend(value),
            }
        }
        false
    }

    /// `module.exports = right`, where `value` is at the end of any further assignments in `right`.
    pub(super) fn module_exports(
        &mut self,
        node: Node<'t>,
        right: Node<'t>,
        value: Node<'t>,
    ) -> Option<ExportedNames<'t>> {
        let exports = Holder::Exports(self.common_js_module()?);
        if is_empty_object(value) || self.is_in_file() && self.holds_exports(value) {
            return None;
        }
        let first = self.file.aliases.next_id();
        let is_shorthand = |it: Node<'_>| it.kind() == K::ShorthandPropertyAssignment;
        if value.kind() == K::ObjectLiteralExpression && value.children().all(is_shorthand) {
            for property in value.children() {
                let Some(name) = property.child(Role::Name) else { continue };
                let declaring = self.declaring(DeclarationKind::Assignment, property);
                let declaring = declaring.called(self.name(name));
                self.export_alias(exports, declaring, SymbolFlags::ASSIGNMENT, name);
            }
            return Some(self.exported_names(first, value));
        }
        let declaring =
            self.declaring(DeclarationKind::Assignment, node).called(Name::EXPORT_EQUALS);
        if !can_be_aliased(right) {
            let includes = declaring.includes | SymbolFlags::VALUE_MODULE;
            self.define(exports, Declaring { includes, ..declaring }, Some(right));
            return None;
        }
        let symbol = self.export_alias(exports, declaring, SymbolFlags::ASSIGNMENT, right);
        let symbol = &mut self.file.symbols[symbol];
        symbol.value_declaration = symbol.value_declaration.or(symbol.last_declaration);
        Some(self.exported_names(first, right))
    }

    /// `exports.a = …` or `exports.a.b = …`, however `path` spells the exports.
    pub(super) fn exports_property(
        &mut self,
        path: &[Segment<'t>],
        definition: Definition<'t>,
    ) -> Option<ExportedNames<'t>> {
        self.common_js_module()?;
        let holder = Holder::Exports(self.namespaces(path, Missing::GiveUp)?);
        let declaring = self.defining(definition, SymbolFlags::PROPERTY);
        let is_direct = exports_prefix(path) == Some(path.len()) && definition.descriptor.is_none();
        let Some(value) = definition.value.filter(|&it| is_direct && can_be_aliased(it)) else {
            self.define(holder, declaring, definition.value);
            return None;
        };
        let first = self.file.aliases.next_id();
        self.export_alias(holder, declaring, SymbolFlags::empty(), value);
        Some(self.exported_names(first, value))
    }

    fn export_alias(
        &mut self,
        holder: Holder,
        declaring: Declaring,
        extra: SymbolFlags,
        value: Node<'t>,
    ) -> SymbolId {
        let declaring = Declaring { includes: SymbolFlags::ALIAS | extra, ..declaring };
        let declaring = self.leading_to(declaring, AliasTarget::Unknown, value.range());
        self.declare(holder, declaring)
    }

    fn exported_names(&self, first: AliasId, value: Node<'t>) -> ExportedNames<'t> {
        ExportedNames {
            aliases: first..self.file.aliases.next_id(),
            value,
            first_reference: self.file.references.next_id(),
            first_symbol: self.file.symbols.next_id(),
        }
    }

    /// Points the aliases at what the walk of their value has just recorded.
    pub(in crate::builder) fn link_exported_names(&mut self, names: ExportedNames<'t>) {
        let ExportedNames { aliases, value, first_reference, first_symbol } = names;
        let file = &self.file;
        let targets: SmallVec<[AliasTarget; 1]> = match value.kind() {
            K::ObjectLiteralExpression => (first_reference.index()..file.references.len())
                .map(ReferenceId::from_index)
                .filter(|&id| file.references[id].site == Site::Shorthand)
                .filter(|&id| value.range().contains_range(file.references[id].range))
                .map(AliasTarget::Reference)
                .collect(),
            K::ClassExpression => (first_symbol.index()..file.symbols.len())
                .map(SymbolId::from_index)
                .find(|&id| {
                    file.declarations_of(id).next().is_some_and(|(_, it)| it.range == value.range())
                })
                .map(AliasTarget::Symbol)
                .into_iter()
                .collect(),
            _ => self.whole_name(value).map(AliasTarget::Reference).into_iter().collect(),
        };
        for (index, target) in (aliases.start.index()..aliases.end.index()).zip(targets) {
            self.file.aliases[AliasId::from_index(index)].target = target;
        }
    }

    /// Records every member of `a.b.c`, which has just been walked, and returns the last name.
    fn whole_name(&mut self, name: Node<'t>) -> Option<ReferenceId> {
        let root = self.file.references.last_id()?;
        self.dotted_names.pop_if(|dotted| dotted.root == root);
        let members = name.descendants().filter(|it| it.kind() == K::MemberName);
        Some(members.fold(root, |left, member| self.member_reference(left, member, Meaning::Value)))
    }

    /// `module.exports` in a CommonJS module declares `module`, unless its own block has one.
    #[cold]
    pub(in crate::builder) fn declare_module_variable(
        &mut self,
        access: Node<'t>,
        module: Node<'t>,
    ) {
        if self.file.flags.contains(FileFlags::COMMON_JS)
            && is_module_exports(access)
            && self.held_by_block(Name::MODULE).is_none()
        {
            let flags = SymbolFlags::FUNCTION_SCOPED_VARIABLE;
            let declaring = Declaring {
                includes: flags | SymbolFlags::MODULE_EXPORTS,
                excludes: Some(flags.excludes()),
                ..self.declaring(DeclarationKind::Assignment, module).called(Name::MODULE)
            };
            self.declare(Holder::Locals(ROOT_SCOPE), declaring);
        }
    }
}
