//! The parts of the walk's state that JavaScript's idioms declare into, and what all idioms ask of them.

use smallvec::{SmallVec, smallvec};
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Dialect, SyntaxKind as K};

use super::definition::Definition;
use super::notes::JavaScript;
use super::path::{Key, Segment, exports_prefix};
use crate::builder::Builder;
use crate::builder::state::{
    Context, Declaring, FunctionsBuilder, Holder, ScopesBuilder, SymbolsBuilder,
};
use crate::{DeclarationKind, FileFlags, Name, Names, ROOT_SCOPE, ScopeId, SymbolFlags, SymbolId};

/// How many variables are followed to tell whether one stands for `exports`. They may form a cycle.
const MOST_ALIASES_OF_EXPORTS: usize = 100;

pub(crate) struct Idioms<'b, 't> {
    pub(super) root: Node<'t>,
    pub(super) dialect: Dialect,
    pub(super) context: &'b Context,
    pub(super) functions: &'b FunctionsBuilder,
    pub(super) flags: &'b mut FileFlags,
    pub(super) names: &'b mut Names,
    pub(super) symbols: &'b mut SymbolsBuilder,
    pub(super) scopes: &'b mut ScopesBuilder,
    pub(super) js: &'b mut JavaScript<'t>,
}

impl<'t> Builder<'t> {
    #[inline]
    pub(crate) fn idioms(&mut self) -> Idioms<'_, 't> {
        let Builder {
            tree, dialect, context, functions, flags, names, symbols, scopes, js, ..
        } = self;
        Idioms {
            root: tree.root(),
            dialect: *dialect,
            context,
            functions,
            flags,
            names,
            symbols,
            scopes,
            js,
        }
    }
}

impl<'t> Idioms<'_, 't> {
    /// What one scope holds under `name` so far. The scopes around it are not searched.
    pub(super) fn held_by(&self, scope: ScopeId, name: Name) -> Option<SymbolId> {
        if let Some(local) = self.symbols.find(Holder::Locals(scope), name) {
            return self.symbols[local].export_symbol.get().or(Some(local));
        }
        let global = (scope == ROOT_SCOPE).then(|| self.symbols.find(Holder::JsGlobals, name));
        global.flatten().or_else(|| self.export_of(self.scopes[scope].symbol.get()?, name))
    }

    /// To TypeScript an object literal is a function and a block too, and one that holds no names.
    pub(super) fn held_by_function(&self, name: Name) -> Option<SymbolId> {
        self.held_by(self.context.container, name).filter(|_| self.context.object.get().is_none())
    }

    pub(super) fn held_by_block(&self, name: Name) -> Option<SymbolId> {
        self.held_by(self.context.scope, name).filter(|_| self.context.object.get().is_none())
    }

    pub(super) fn export_of(&self, owner: SymbolId, name: Name) -> Option<SymbolId> {
        self.symbols.find(Holder::Exports(owner), name)
    }

    /// Follows a path from the top of the current function or file.
    pub(super) fn follow(&self, path: &[Segment<'t>]) -> Option<SymbolId> {
        let (first, rest) = path.split_first()?;
        let root = self.held_by_function(first.name)?;
        rest.iter().try_fold(root, |owner, segment| self.export_of(owner, segment.name))
    }

    /// Like [`Self::follow`], but a single name may also be of the current block.
    pub(super) fn follow_from_block(&self, path: &[Segment<'t>]) -> Option<SymbolId> {
        let in_block = match path {
            [only] if self.context.scope != self.context.container => self.held_by_block(only.name),
            _ => None,
        };
        in_block.or_else(|| self.follow(path))
    }

    /// The initialiser of a variable.
    pub(super) fn initializer_of(&self, symbol: SymbolId) -> Option<Node<'t>> {
        let id = self.symbols[symbol].value_declaration?;
        (self.symbols[id].syntax == K::VariableDeclaration).then(|| self.js.values.of(id))?
    }

    pub(super) fn is_top_level(&mut self, expression: Node<'t>) -> bool {
        self.context.is_in_file() && self.js.top_level.contains(expression)
    }

    /// Starts the declaration of a property, which adds `includes` and conflicts with nothing.
    pub(super) fn defining(
        &mut self,
        definition: Definition<'t>,
        includes: SymbolFlags,
    ) -> Declaring {
        let mut declaring =
            Declaring::new(DeclarationKind::Assignment, definition.target, self.context);
        if let Key::Fixed(key) = definition.key {
            declaring =
                Declaring { name_range: key.range(), ..declaring.called(self.names.of(key)) };
        }
        Declaring { includes, excludes: Some(SymbolFlags::empty()), ..declaring }
    }

    /// Declares a property, and notes its value so that it can own properties in turn.
    pub(super) fn define(
        &mut self,
        holder: Holder,
        declaring: Declaring,
        value: Option<Node<'t>>,
    ) -> SymbolId {
        let declared = self.symbols.declare(holder, declaring);
        if let Some(value) = value {
            self.js.values.note(declared.declaration, value);
        }
        declared.symbol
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
    pub(super) fn holds_exports(&mut self, node: Node<'t>) -> bool {
        let mut candidates: SmallVec<[Node<'t>; 4]> = smallvec![node];
        for _ in 0..MOST_ALIASES_OF_EXPORTS {
            let Some(node) = candidates.pop() else { break };
            let name = (node.kind() == K::NameRef).then(|| self.names.of(node));
            if name == Some(Name::EXPORTS) || node.module_of_exports().is_some() {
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
}
