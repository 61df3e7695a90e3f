//! Where the walk stands: its scope, and what the constructs around it imply.

use text_size::TextRange;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Role, SyntaxKind};

use super::Builder;
use crate::arena::End;
use crate::scope::SignatureParts;
use crate::{
    BoundFile, FileFlags, FunctionId, Options, ROOT_SCOPE, ReferenceFlags, Scope, ScopeFlags,
    ScopeId, ScopeKind, SymbolId,
};

/// A construct that changes this restores it when it ends; see [`Builder::nested`].
#[derive(Clone, Copy)]
pub(super) struct Context {
    pub(super) scope: ScopeId,
    /// The scope that holds a `var`.
    pub(super) container: ScopeId,
    pub(super) function: Option<FunctionId>,
    /// The object literal that the walk is in, with no function in between.
    pub(super) object: Option<SymbolId>,
    /// The flags of every reference here.
    pub(super) inherited: ReferenceFlags,
    pub(super) is_strict: bool,
    pub(super) in_class: bool,
    pub(super) in_loop: bool,
    /// In an ambient container with no export statement, every declaration is exported.
    pub(super) exports_all: bool,
    /// In a module that a script declares, whose imports are resolved like the file's own.
    pub(super) in_ambient_module: bool,
    /// In a statement that has been reported as unreachable.
    pub(super) in_dead_code: bool,
}

impl Context {
    pub(super) fn of_file(file: &BoundFile, options: Options) -> Context {
        let is_ambient = file.dialect.is_declaration();
        Context {
            scope: ROOT_SCOPE,
            container: ROOT_SCOPE,
            function: None,
            object: None,
            inherited: if is_ambient { ReferenceFlags::AMBIENT } else { ReferenceFlags::empty() },
            is_strict: file.flags.contains(FileFlags::ES_MODULE)
                || options.always_strict && !is_ambient,
            in_class: false,
            in_loop: false,
            exports_all: false,
            in_ambient_module: false,
            in_dead_code: false,
        }
    }

    pub(super) fn is_ambient(&self) -> bool {
        self.inherited.contains(ReferenceFlags::AMBIENT)
    }

    /// Whether TypeScript's checker comes here. It does not enter the body of a `with`.
    pub(super) fn is_checked(&self) -> bool {
        !self.inherited.contains(ReferenceFlags::DYNAMIC)
    }

    pub(super) fn apply_declare(&mut self, modifiers: Modifiers) {
        if modifiers.contains(Modifiers::DECLARE) {
            self.inherited |= ReferenceFlags::AMBIENT;
        }
    }
}

impl<'t> Builder<'t> {
    /// Runs `walk`, and then undoes its changes to the context, which closes the scopes it opened.
    #[inline]
    pub(super) fn nested<T>(&mut self, walk: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.context;
        let result = walk(self);
        self.context = outer;
        result
    }

    /// Runs `walk` in a scope of statements, whose `await using` variables are disposed at its end.
    #[inline]
    pub(super) fn in_block(
        &mut self,
        kind: ScopeKind,
        node: Node<'t>,
        walk: impl FnOnce(&mut Self),
    ) {
        let disposals = self.jumps.disposal_count();
        self.nested(|this| {
            this.open_scope(kind, node.range());
            walk(this);
        });
        self.dispose_since(disposals);
    }

    /// Binds code that the grammar rules out where it stands. TypeScript resolves the names in it,
    /// but reports none of them.
    pub(super) fn misplaced(&mut self, walk: impl FnOnce(&mut Self)) {
        self.nested(|this| {
            this.context.inherited |= ReferenceFlags::QUIET;
            walk(this);
        });
    }

    /// Makes a new scope the current one.
    #[inline]
    pub(super) fn open_scope(&mut self, kind: ScopeKind, range: TextRange) -> ScopeId {
        self.context.scope = self.add_scope(kind, range, self.context.scope);
        self.context.scope
    }

    /// Opens a scope that also holds the `var`s in it.
    #[inline]
    pub(super) fn open_container(&mut self, kind: ScopeKind, range: TextRange) -> ScopeId {
        self.context.in_loop = false;
        self.context.object = None;
        self.context.in_ambient_module = false;
        self.context.container = self.open_scope(kind, range);
        self.context.container
    }

    #[inline]
    pub(super) fn add_scope(
        &mut self,
        kind: ScopeKind,
        range: TextRange,
        parent: ScopeId,
    ) -> ScopeId {
        let context = &self.context;
        let mut flags = ScopeFlags::empty();
        flags.set(ScopeFlags::STRICT, context.is_strict);
        flags.set(ScopeFlags::AMBIENT, context.is_ambient());
        flags.set(ScopeFlags::IN_WITH, context.inherited.contains(ReferenceFlags::DYNAMIC));
        flags.set(ScopeFlags::IN_LOOP, context.in_loop);
        let step = u32::from(!matches!(kind, ScopeKind::Fence(_)));
        let outer = self.file.scopes.get(parent);
        self.file.scopes.alloc(Scope {
            kind,
            flags,
            parent: outer.map(|_| parent).into(),
            depth: outer.map_or(0, |outer| outer.depth + step),
            range,
            locals: None,
            symbol: None.into(),
            function: context.function,
            parts: SignatureParts::default(),
            next_searched: None.into(),
        })
    }

    /// Makes the current scope strict if `body` starts with the directive.
    pub(super) fn apply_use_strict(&mut self, body: Node<'t>) {
        if self.context.is_strict {
            return;
        }
        let mut directives = body.children_with(Role::Statement).map_while(|statement| {
            let is_expression = statement.kind() == SyntaxKind::ExpressionStatement;
            let string = statement.child(Role::Expression)?;
            (is_expression && string.kind() == SyntaxKind::StringLiteral).then(|| string.text())
        });
        if directives.any(|text| matches!(text, "'use strict'" | "\"use strict\"")) {
            self.context.is_strict = true;
            self.file.scopes[self.context.scope].flags |= ScopeFlags::STRICT;
        }
    }
}
