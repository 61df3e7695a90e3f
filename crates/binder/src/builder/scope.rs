//! Walking in a scope, and choosing the scope that a declaration goes to.

use tsbind_syntax::flat::Node;

use super::Builder;
use super::check::Strictness;
use super::state::{Declared, Declaring, Holder};
use crate::{DeclarationFlags, DeclarationKind, ReferenceFlags, ScopeId, ScopeKind};

impl<'t> Builder<'t> {
    /// Runs `walk`, and then undoes its changes to the context, which closes the scopes it opened.
    #[inline]
    pub(super) fn nested<T>(&mut self, walk: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.context;
        let result = walk(self);
        self.context = outer;
        result
    }

    /// Runs `walk` in a new scope of statements, whose `await using` variables are disposed at its end.
    #[inline]
    pub(super) fn in_block(
        &mut self,
        kind: ScopeKind,
        node: Node<'t>,
        walk: impl FnOnce(&mut Self),
    ) -> ScopeId {
        let disposals = self.jumps.disposal_count();
        let scope = self.nested(|this| {
            let scope = this.scopes.open(&mut this.context, kind, node.range());
            walk(this);
            scope
        });
        self.jumps.dispose_since(&mut self.flow, disposals);
        scope
    }

    /// Binds code that the grammar rules out where it stands. TypeScript resolves the names in it,
    /// but reports none of them.
    pub(super) fn misplaced(&mut self, walk: impl FnOnce(&mut Self)) {
        self.nested(|this| {
            this.context.inherited |= ReferenceFlags::QUIET;
            walk(this);
        });
    }

    /// Makes the current scope strict if `body` starts with the directive.
    pub(super) fn apply_use_strict(&mut self, body: Node<'t>) {
        if !self.context.is_strict && body.directive("use strict").is_some() {
            self.scopes.make_strict(&mut self.context);
        }
    }

    /// Starts the declaration of `node`, which binds the identifier `name`.
    #[inline(always)]
    pub(super) fn declaring_name(
        &mut self,
        kind: DeclarationKind,
        node: Node<'t>,
        name: Option<Node<'t>>,
    ) -> Declaring {
        let declaring = Declaring::new(kind, node, &self.context);
        let Some(name) = name else { return declaring };
        self.strictness().check_word(name);
        Declaring { name: Some(self.names.of(name)), name_range: name.range(), ..declaring }
    }

    /// Declares a `var`, or anything else that blocks do not hold.
    #[inline]
    pub(super) fn declare_in_container(&mut self, declaring: Declaring) -> Declared {
        self.declare_in(self.context.container, declaring)
    }

    #[inline]
    pub(super) fn declare_in_block(&mut self, declaring: Declaring) -> Declared {
        self.declare_in(self.context.scope, declaring)
    }

    /// Declares among the locals of a scope, or among its exports if it has any and this is one.
    #[inline]
    pub(super) fn declare_in(&mut self, scope: ScopeId, declaring: Declaring) -> Declared {
        let is_exported =
            self.context.exports_all || declaring.flags.contains(DeclarationFlags::EXPORTED);
        if is_exported
            && let Some(module) =
                self.scopes.module_of(scope).or_else(|| self.module_of_instance(scope, &declaring))
        {
            return self.symbols.declare_export(scope, module, declaring);
        }
        self.symbols.declare(Holder::Locals(scope), declaring)
    }

    /// The checks of strict mode, as they apply where the walk stands.
    #[inline]
    pub(super) fn strictness(&mut self) -> Strictness<'_> {
        Strictness {
            context: &self.context,
            functions: &self.functions,
            file: self.flags,
            names: &mut self.names,
            reporter: &mut self.reporter,
        }
    }
}
