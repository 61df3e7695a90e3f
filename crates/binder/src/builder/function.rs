//! Functions: their names, their scope and their facts.

use text_size::TextRange;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use super::Builder;
use super::downlevel::parameters_move_into_body;
use super::state::{Callable, Declaring, Invocation};
use crate::{
    DeclarationFlags, DeclarationKind, FileFlags, FunctionFlags, FunctionId, FunctionKind, Name,
    ScopeFlags, ScopeKind,
};

impl<'t> Builder<'t> {
    pub(super) fn function_declaration(&mut self, node: Node<'t>) {
        self.nested(|this| {
            this.context.apply_declare(node.modifiers());
            let declaring = this.declaring_function(DeclarationKind::Function, node);
            // Only strict mode scopes a function to its block.
            let declared = if this.context.is_strict {
                if this.options.target_year < 2015 {
                    this.strictness().check_block_function(&declaring);
                }
                this.declare_in_block(declaring)
            } else {
                this.declare_in_container(declaring)
            };
            let is_default = declaring.flags.contains(DeclarationFlags::DEFAULT);
            let callable = Callable {
                kind: FunctionKind::Declaration,
                symbol: Some(declared.symbol),
                name: declaring.name.or(is_default.then_some(Name::DEFAULT)),
                invocation: Invocation::Anytime,
            };
            this.function(node, callable, |this| {
                this.misplaced(|this| this.parameter_decorators(node))
            });
        });
    }

    /// `inferred` is the name that the function gets from its place, if it has none of its own.
    pub(super) fn function_expression(
        &mut self,
        node: Node<'t>,
        invocation: Invocation,
        inferred: Option<Name>,
    ) {
        let declaring = self.declaring_function(DeclarationKind::FunctionExpression, node);
        let symbol = Some(self.symbols.declare_anonymous(declaring, Name::FUNCTION).symbol);
        let is_arrow = node.kind() == K::ArrowFunction;
        let kind = if is_arrow { FunctionKind::Arrow } else { FunctionKind::Expression };
        let name = declaring.name.or(inferred);
        self.function(node, Callable { kind, symbol, name, invocation }, |_| {});
    }

    fn declaring_function(&mut self, kind: DeclarationKind, node: Node<'t>) -> Declaring {
        let name = node.name();
        if let Some(name) = name {
            self.strictness().check_bindable(name);
        }
        self.declaring_name(kind, node, name)
            .modified(node.modifiers())
            .with(DeclarationFlags::INITIALIZED, node.body().is_some())
    }

    /// Binds an expression whose place gives `name` to a function or class that has none. The name
    /// passes through parentheses, and through what TypeScript erases.
    #[inline]
    pub(super) fn visit_named(&mut self, node: Node<'t>, name: Option<Name>) {
        match node.kind() {
            K::FunctionExpression | K::ArrowFunction => {
                self.descend(node, |this| this.function_expression(node, Invocation::Later, name));
            }
            K::ClassExpression => self.descend(node, |this| _ = this.class(node, name)),
            K::ParenthesizedExpression
            | K::AsExpression
            | K::SatisfiesExpression
            | K::TypeAssertionExpression => self.wrapper_named(node, name),
            _ => self.visit(node),
        }
    }

    fn wrapper_named(&mut self, wrapper: Node<'t>, name: Option<Name>) {
        self.descend(wrapper, |this| {
            for child in wrapper.children() {
                this.visit_named(child, name.filter(|_| child.role() == Role::Expression));
            }
            this.docs(wrapper);
        });
    }

    /// Binds a function, method or static block, and returns it unless it lacks a body.
    ///
    /// `outside` binds a member's decorators and computed name. Those are not in the function's
    /// scope, but TypeScript puts them at the start of its flow.
    pub(super) fn function(
        &mut self,
        node: Node<'t>,
        callable: Callable,
        outside: impl FnOnce(&mut Self),
    ) -> Option<FunctionId> {
        let Some(body) = node.body() else {
            self.in_flow_of_signature(|this| {
                outside(this);
                this.signature(node, ScopeKind::Function, callable.symbol);
            });
            return None;
        };
        let outer = self.context;
        let id = self.functions.add(node, callable, &self.context);
        if self.functions[id].flags.contains(FunctionFlags::ASYNC) {
            self.flags |= FileFlags::ASYNC_FUNCTIONS;
        }
        let is_expression = callable.kind == FunctionKind::Expression;
        let own_name = is_expression.then(|| node.name()).flatten();
        self.in_flow_of_function(id, callable.invocation, |this| {
            outside(this);
            if own_name.is_some() {
                let scope =
                    this.scopes.open(&mut this.context, ScopeKind::FunctionName, node.range());
                this.scopes[scope].symbol = callable.symbol.into();
            }
            this.open_function(id, node.range());
            this.configure_function_scope(node, callable);
            if let Some(name) = own_name {
                // The name of an expression is in its own scope, and under its own `async` or `*`.
                this.scopes[this.context.scope].flags |= ScopeFlags::OWN_NAME;
                this.strictness().check_word(name);
                this.flow.record_use(name.range());
            }
            this.signature_parts(node);
            if body.kind() == K::Block {
                this.flow.record_statement(body.range());
                this.apply_use_strict(body);
                this.hoisted_statements(body);
            } else {
                this.functions[id].flags |= FunctionFlags::EXPRESSION_BODY;
                this.visit(body);
            }
            this.docs(node);
        });
        self.context = outer;
        Some(id)
    }

    pub(super) fn open_function(&mut self, id: FunctionId, range: TextRange) {
        let function = &self.functions[id];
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
        self.functions[id].scope = self.scopes.open_container(&mut self.context, kind, range);
    }

    fn configure_function_scope(&mut self, node: Node<'t>, callable: Callable) {
        let has_arguments = match callable.kind {
            FunctionKind::StaticBlock => false,
            FunctionKind::Arrow => self.options.target_year < 2015,
            _ => true,
        };
        let sees_body = parameters_move_into_body(node, self.options);
        let scope = &mut self.scopes[self.context.scope];
        scope.symbol = callable.symbol.into();
        scope.flags.set(ScopeFlags::ARGUMENTS, has_arguments);

        scope.flags.set(ScopeFlags::PARAMETERS_SEE_BODY, sees_body);
    }

    pub(super) fn note_await(&mut self) {
        if self.context.function.is_none() {
            self.flags |= FileFlags::TOP_LEVEL_AWAIT;
        }
    }
}
