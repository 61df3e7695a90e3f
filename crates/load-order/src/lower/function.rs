//! Functions. Meeting one only queues it; `this` and `arguments` become variables of its body, which
//! its arrow functions capture like any other.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, SyntaxKind as K};

use super::statement::Targets;
use super::{Lowerer, Ops};
use crate::code::{BodyId, Effect, Implicit, Op, OpId, Var};

/// What `this`, `arguments` and `super` stand for.
#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    pub(super) this: Option<Var>,
    pub(super) arguments: Option<Var>,
    pub(super) class: Option<Var>,
    pub(super) is_static: bool,
}

/// A function that waits to be lowered. A class stands for the initialisers of its fields, and a
/// call for an arrow function that returns its argument.
pub(super) struct Pending<'t> {
    node: Node<'t>,
    id: BodyId,
    depth: u32,
    context: Context,
}

impl<'t> Lowerer<'t> {
    /// Returns the function's ordinal.
    pub(super) fn queue(&mut self, node: Node<'t>, context: Context) -> u32 {
        let (id, depth) = (self.id.child(self.children), self.body.depth + 1);
        self.pending.push(Pending { node, id, depth, context });
        self.children += 1;
        self.children - 1
    }

    pub(super) fn function(&mut self, node: Node<'t>, context: Context) -> OpId {
        let ordinal = self.queue(node, context);
        self.op(Op::Function(ordinal))
    }

    pub(super) fn function_body(&mut self, Pending { node, id, depth, context }: Pending<'t>) {
        (self.id, self.context, self.children) = (id, context, 0);
        self.result.starts.bodies.insert(id, node.start());
        self.targets = Targets::default();
        self.body.depth = depth;
        self.body.is_async = node.modifiers().contains(Modifiers::ASYNC);
        self.body.is_generator = node.modifiers().contains(Modifiers::GENERATOR);
        self.declare_implicit(node);

        let mut statements = Ops::new();
        let mut parameters = Ops::new();
        for parameter in node.parameters() {
            let name = parameter.name();
            if name.is_some_and(|it| it.text() == "this") {
                continue;
            }
            parameters.push(self.binding_element(parameter, Effect::Throws));
            if let Some(name) = name.filter(|_| parameter.is_parameter_property()) {
                let (key, value) = (self.string(name.text()), self.name(name));
                statements.push(self.define_on_this(key, value));
            }
        }
        self.body.parameters = self.list(&parameters);
        match node.body().or(node.as_call_expression().and_then(|it| it.arguments().next())) {
            Some(block) if block.kind() == K::Block => statements.extend(self.statements(block)),
            Some(expression) => {
                let value = self.expression(expression);
                statements.push(self.op(Op::Return(value)));
            }
            None => statements.extend(self.instance_fields(node)),
        }
        self.body.statements = self.list(&statements);
    }

    fn declare_implicit(&mut self, function: Node<'t>) {
        if matches!(function.kind(), K::ArrowFunction | K::CallExpression) {
            return;
        }
        self.context.this = Some(self.temporary());
        self.context.arguments = self.bindings.uses_arguments(function).then(|| self.temporary());
        let name = function.name().filter(|_| function.kind() == K::FunctionExpression);
        let vars = [
            (self.context.this, Implicit::This),
            (self.context.arguments, Implicit::Arguments),
            (name.map(|name| self.declared(name)), Implicit::Callee),
        ];
        let is_own = |var: &Var| var.depth == self.body.depth;
        let slots = vars.into_iter().filter_map(|(var, it)| Some((var.filter(is_own)?.slot, it)));
        self.body.implicit = slots.collect();
    }
}
