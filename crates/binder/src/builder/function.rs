//! Functions: their names, their scope and their facts.

use text_size::TextRange;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K};

use super::Builder;
use super::declare::Declaring;
use super::syntax::unparenthesized;
use crate::{
    DeclarationFlags, DeclarationKind, FileFlags, Function, FunctionFlags, FunctionId,
    FunctionKind, Name, ScopeFlags, ScopeKind, SymbolId, UNREACHABLE_FLOW,
};

/// When a function runs, as seen from the code around it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Invocation {
    /// At any time, even before the code above it.
    Anytime,
    /// Some time after its expression is evaluated.
    Later,
    Immediate,
}

/// What binding a function needs to know beyond its node.
#[derive(Clone, Copy)]
pub(super) struct Callable {
    pub(super) kind: FunctionKind,
    pub(super) symbol: Option<SymbolId>,
    pub(super) name: Option<Name>,
    pub(super) invocation: Invocation,
}

impl<'t> Builder<'t> {
    pub(super) fn function_declaration(&mut self, node: Node<'t>) {
        self.nested(|this| {
            this.context.apply_declare(node.modifiers());
            let declaring = this.declaring_function(DeclarationKind::Function, node);
            // Only strict mode scopes a function to its block.
            let symbol = if this.context.is_strict {
                this.check_block_function(&declaring);
                this.declare_in_block(declaring)
            } else {
                this.declare_in_container(declaring)
            };
            let is_default = declaring.flags.contains(DeclarationFlags::DEFAULT);
            let callable = Callable {
                kind: FunctionKind::Declaration,
                symbol: Some(symbol),
                name: declaring.name.or(is_default.then_some(Name::DEFAULT)),
                invocation: Invocation::Anytime,
            };
            this.function(node, callable, |this| {
                this.misplaced(|this| this.parameter_decorators(node))
            });
        });
    }

    pub(super) fn function_expression(&mut self, node: Node<'t>, invocation: Invocation) {
        let declaring = self.declaring_function(DeclarationKind::FunctionExpression, node);
        let symbol = Some(self.declare_anonymous(declaring, Name::FUNCTION));
        let is_arrow = node.kind() == K::ArrowFunction;
        let kind = if is_arrow { FunctionKind::Arrow } else { FunctionKind::Expression };
        self.function(node, Callable { kind, symbol, name: declaring.name, invocation }, |_| {});
    }

    fn declaring_function(&mut self, kind: DeclarationKind, node: Node<'t>) -> Declaring {
        let name = node.child(Role::Name);
        if let Some(name) = name {
            self.check_bindable(name);
        }
        self.declaring_name(kind, node, name)
            .modified(node.modifiers())
            .with(DeclarationFlags::INITIALIZED, node.child(Role::Body).is_some())
    }

    /// Binds an expression whose place gives `name` to a function that has none.
    #[inline]
    pub(super) fn visit_named(&mut self, node: Node<'t>, name: Option<Name>) {
        let first = self.file.functions.next_id();
        self.visit(node);
        if first != self.file.functions.next_id()
            && self.file.functions[first].range == unparenthesized(node).range()
        {
            let function = &mut self.file.functions[first];
            function.name = function.name.or(name);
        }
    }

    /// Binds a function, method or static block. `head` binds a member's decorators and computed
    /// name, which are outside its scope, but which TypeScript puts at the start of its flow.
    pub(super) fn function(
        &mut self,
        node: Node<'t>,
        callable: Callable,
        head: impl FnOnce(&mut Self),
    ) {
        let Some(body) = node.child(Role::Body) else {
            return self.in_flow_of_signature(|this| {
                head(this);
                this.signature(node, ScopeKind::Function, callable.symbol);
            });
        };
        let outer = self.context;
        let id = self.add_function(node, callable);
        self.in_flow_of_function(id, callable.invocation, |this| {
            head(this);
            this.open_function(id, node.range());
            this.configure_function_scope(node, callable);
            if callable.kind == FunctionKind::Expression
                && let Some(name) = node.child(Role::Name)
            {
                // The name of an expression is in its own scope, and under its own `async` or `*`.
                this.check_word(name);
                this.flow.record_use(name.range());
            }
            this.signature_parts(node);
            if body.kind() == K::Block {
                this.apply_use_strict(body);
                this.hoisted_statements(body);
            } else {
                this.file.functions[id].flags |= FunctionFlags::EXPRESSION_BODY;
                this.visit(body);
            }
            this.docs(node);
        });
        self.context = outer;
    }

    pub(super) fn add_function(&mut self, node: Node<'t>, callable: Callable) -> FunctionId {
        let modifiers = node.modifiers();
        let mut flags = FunctionFlags::empty();
        flags.set(FunctionFlags::ASYNC, modifiers.contains(Modifiers::ASYNC));
        flags.set(FunctionFlags::GENERATOR, modifiers.contains(Modifiers::GENERATOR));
        flags.set(FunctionFlags::IMMEDIATE, callable.invocation == Invocation::Immediate);
        if flags.contains(FunctionFlags::ASYNC) {
            self.file.flags |= FileFlags::ASYNC_FUNCTIONS;
        }
        self.file.functions.push(Function {
            kind: callable.kind,
            flags,
            name: callable.name,
            syntax: node.kind(),
            range: node.range(),
            scope: self.context.scope,
            parent: self.context.function,
            start: UNREACHABLE_FLOW,
            end: UNREACHABLE_FLOW,
        })
    }

    pub(super) fn open_function(&mut self, id: FunctionId, range: TextRange) {
        let function = &self.file.functions[id];
        let kind = match function.kind {
            FunctionKind::StaticBlock => ScopeKind::StaticBlock,
            FunctionKind::FieldInitializer => ScopeKind::Field,
            _ => ScopeKind::Function,
        };
        // tsc checks a function expression apart from its statement, and so reports in it anew.
        if matches!(function.kind, FunctionKind::Expression | FunctionKind::Arrow) {
            self.context.in_dead_code = false;
        }
        self.context.function = Some(id);
        self.file.functions[id].scope = self.open_container(kind, range);
    }

    fn configure_function_scope(&mut self, node: Node<'t>, callable: Callable) {
        let has_arguments = match callable.kind {
            FunctionKind::StaticBlock => false,
            FunctionKind::Arrow => self.options.target_year < 2015,
            _ => true,
        };
        let has_own_name = callable.kind == FunctionKind::Expression && callable.name.is_some();
        let sees_body = self.parameters_move_into_body(node);
        let scope = &mut self.file.scopes[self.context.scope];
        scope.symbol = callable.symbol.into();
        scope.flags.set(ScopeFlags::ARGUMENTS, has_arguments);
        scope.flags.set(ScopeFlags::OWN_NAME, has_own_name);
        scope.flags.set(ScopeFlags::PARAMETERS_SEE_BODY, sees_body);
    }

    /// Sets a flag on a function and, through arrows, on the one whose `this` it shares.
    pub(super) fn mark_through_arrows(
        &mut self,
        mut next: Option<FunctionId>,
        flag: FunctionFlags,
    ) {
        while let Some(id) = next {
            let function = &mut self.file.functions[id];
            let passes_on = function.kind == FunctionKind::Arrow && !function.flags.contains(flag);
            function.flags |= flag;
            next = function.parent.filter(|_| passes_on);
        }
    }

    pub(super) fn note_await(&mut self) {
        if self.context.function.is_none() {
            self.file.flags |= FileFlags::TOP_LEVEL_AWAIT;
        }
    }
}
