//! CommonJS exports. The first use of `exports`, `module.exports` or `require` makes a script a
//! module. In a file that has `import` or `export`, assigning to them declares nothing.

use text_size::TextRange;
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

use super::definition::Definition;
use super::expando::Missing;
use super::idioms::Idioms;
use super::path::{Segment, exports_prefix};
use super::shape::is_empty_object;
use crate::builder::state::{Declared, Declaring, Holder};
use crate::{
    Alias, AliasId, AliasTarget, DeclarationKind, FileFlags, Name, ROOT_SCOPE, SymbolFlags,
    SymbolId,
};

/// Exports that are aliases of what an assignment's value names. They get their targets when that is
/// walked.
pub(crate) enum Aliases {
    /// One alias of the whole value, which is `a.b.c` or a class.
    Whole(AliasId),
    /// An alias of each name in `{ a, b }`, which is at this range.
    Shorthands(Vec<AliasId>, TextRange),
}

fn can_be_aliased(value: Node<'_>) -> bool {
    value.is_dotted_name() || value.kind() == K::ClassExpression
}

impl<'t> Idioms<'_, 't> {
    /// Makes the file a CommonJS module and returns its symbol, unless its syntax rules that out.
    pub(super) fn common_js_module(&mut self) -> Option<SymbolId> {
        if self.flags.contains(FileFlags::MODULE_SYNTAX) {
            return None;
        }
        *self.flags |= FileFlags::COMMON_JS;
        if self.symbols.module.is_none() {
            let module = self.symbols.declare_file(Declaring::new(
                DeclarationKind::File,
                self.root,
                self.context,
            ));
            self.scopes.make_module(module);
        }
        self.symbols.module
    }

    /// `module.exports = right`, where `value` is at the end of any further assignments in `right`.
    pub(super) fn module_exports(
        &mut self,
        node: Node<'t>,
        right: Node<'t>,
        value: Node<'t>,
    ) -> Option<Aliases> {
        let exports = Holder::Exports(self.common_js_module()?);
        self.js.exported.note_assignment(value);
        // The name of `require("m").a` is known to the file, so that the export can be forwarded by it.
        if let Some(name) = value.name().filter(|it| it.kind() == K::MemberName) {
            self.names.of(name);
        }
        if is_empty_object(value) || self.context.is_in_file() && self.holds_exports(value) {
            return None;
        }
        let is_shorthand = |it: Node<'_>| it.kind() == K::ShorthandPropertyAssignment;
        if value.kind() == K::ObjectLiteralExpression && value.children().all(is_shorthand) {
            let aliases = value.children().filter_map(|property| {
                let name = property.name()?;
                let declaring = Declaring::new(DeclarationKind::Assignment, property, self.context);
                let declaring = declaring.called(self.names.of(name));
                Some(self.export_alias(exports, declaring, SymbolFlags::ASSIGNMENT, name).1)
            });
            return Some(Aliases::Shorthands(aliases.collect(), value.range()));
        }
        let declaring = Declaring::new(DeclarationKind::Assignment, node, self.context)
            .called(Name::EXPORT_EQUALS);
        if !can_be_aliased(right) {
            let includes = declaring.includes | SymbolFlags::VALUE_MODULE;
            self.define(exports, Declaring { includes, ..declaring }, Some(right));
            return None;
        }
        let (declared, alias) =
            self.export_alias(exports, declaring, SymbolFlags::ASSIGNMENT, right);
        self.symbols.count_as_value(declared);
        Some(Aliases::Whole(alias))
    }

    /// `exports.a = …` or `exports.a.b = …`, however `path` spells the exports.
    pub(super) fn exports_property(
        &mut self,
        path: &[Segment<'t>],
        definition: Definition<'t>,
    ) -> Option<Aliases> {
        self.common_js_module()?;
        let holder = Holder::Exports(self.namespaces(path, Missing::GiveUp)?);
        let declaring = self.defining(definition, SymbolFlags::PROPERTY);
        let is_direct = exports_prefix(path) == Some(path.len()) && definition.descriptor.is_none();
        let Some(value) = definition.value.filter(|&it| is_direct && can_be_aliased(it)) else {
            self.define(holder, declaring, definition.value);
            return None;
        };
        Some(Aliases::Whole(self.export_alias(holder, declaring, SymbolFlags::empty(), value).1))
    }

    /// Declares an alias whose target is not known yet.
    fn export_alias(
        &mut self,
        holder: Holder,
        declaring: Declaring,
        extra: SymbolFlags,
        value: Node<'t>,
    ) -> (Declared, AliasId) {
        let alias =
            self.symbols.aliases.push(Alias { target: AliasTarget::Unknown, range: value.range() });
        let declaring =
            Declaring { includes: SymbolFlags::ALIAS | extra, alias: Some(alias), ..declaring };
        (self.symbols.declare(holder, declaring), alias)
    }

    /// `module.exports` in a CommonJS module declares `module`, unless its own block has one.
    #[cold]
    pub(crate) fn module_variable(&mut self, access: Node<'t>, module: Node<'t>) {
        if self.flags.contains(FileFlags::COMMON_JS)
            && access.module_of_exports().is_some()
            && self.held_by_block(Name::MODULE).is_none()
        {
            let flags = SymbolFlags::FUNCTION_SCOPED_VARIABLE;
            let declaring = Declaring {
                includes: flags | SymbolFlags::MODULE_EXPORTS,
                excludes: Some(flags.excludes()),
                ..Declaring::new(DeclarationKind::Assignment, module, self.context)
                    .called(Name::MODULE)
            };
            self.symbols.declare(Holder::Locals(ROOT_SCOPE), declaring);
        }
    }
}
