//! Declarations of variables, functions, enums and namespaces: when each is ready, and what reading
//! it before then does.

use tsbind_binder::SymbolFlags;
use tsbind_project::ScriptTarget;
use tsbind_syntax::flat::{Node, view};
use tsbind_syntax::{Modifiers, SyntaxKind as K, VariableKind};

use super::function::Context;
use super::{Lowerer, Ops};
use crate::code::{Effect, Op, OpId, PropertyKind, Var};

/// The names that a declaration binds.
pub(super) fn declared_names(node: Node<'_>) -> Vec<Node<'_>> {
    let list = node.as_variable_statement().and_then(|it| it.declaration_list());
    let variables = list.into_iter().flat_map(|it| it.declarations()).filter_map(|it| it.name());
    variables.chain(node.name()).flat_map(Node::bound_names).collect()
}

impl<'t> Lowerer<'t> {
    /// The effect of a `let`, a `const` or a class, which ES5 has no dead zone for.
    pub(super) fn lexical_effect(&self) -> Effect {
        if self.options.target == ScriptTarget::Es5 { Effect::Undefined } else { Effect::Throws }
    }

    pub(super) fn declaration(&mut self, node: Node<'t>) -> OpId {
        let name = node.name();
        let op = match node.kind() {
            K::VariableStatement => node
                .as_variable_statement()
                .and_then(|it| it.declaration_list())
                .map(|it| self.variables(it)),
            K::FunctionDeclaration => {
                if let Some(var) = name.map(|name| self.declared(name)) {
                    self.hoist(node, var);
                }
                None
            }
            K::ClassDeclaration => {
                let var = name.map(|name| self.declared(name));
                Some(self.class(node, var))
            }
            K::EnumDeclaration => name.and_then(|name| self.enumeration(node, name)),
            K::ModuleDeclaration => name.and_then(|name| self.namespace(node, name)),
            _ => name.map(|name| {
                let reference =
                    node.as_import_equals_declaration().and_then(|it| it.module_reference());
                let (var, value) = (self.declared(name), self.operand(reference));
                let target = self.bind(var, name, Effect::Undefined);
                self.assign(target, value)
            }),
        };
        op.unwrap_or_else(|| self.op(Op::Undefined))
    }

    pub(super) fn hoist(&mut self, function: Node<'t>, var: Var) {
        if function.body().is_some() && var.depth == self.body.depth {
            let ordinal = self.queue(function, Context::default());
            let slot = &mut self.body.slots[var.slot as usize];
            slot.is_mutable |= slot.function.replace(ordinal).is_some();
        }
    }

    pub(super) fn variables(&mut self, list: view::VariableDeclarationList<'t>) -> OpId {
        let ops: Ops = list.declarations().map(|it| self.variable(*it, *list, false)).collect();
        self.sequence(&ops)
    }

    /// In CommonJS, a variable that `is_exported` is only a property of `exports`.
    pub(super) fn variable(&mut self, node: Node<'t>, list: Node<'t>, is_exported: bool) -> OpId {
        let is_var = list.variable_kind() == VariableKind::Var;
        let is_property = is_exported && self.top.module.assigns_exports;
        let effect = if is_var || is_property { Effect::Undefined } else { self.lexical_effect() };
        let Some(name) = node.name() else { return self.op(Op::Undefined) };
        let value = self.operand(node.initializer());
        if let Some(initializer) = node.initializer() {
            self.note_exports_alias(name, initializer);
        }
        if node.initializer().is_none() && effect == Effect::Undefined {
            // It is as ready before this statement as after it.
            self.declared(name);
            return value;
        }
        let target = self.binding(name, effect);
        if let Op::Bind(var) = self.body.ops[target]
            && var.depth == self.body.depth
        {
            self.body.slots[var.slot as usize].is_var = is_var;
        }
        self.assign(target, value)
    }

    /// Starts the object of an enum or a namespace, which is a `var`.
    fn open(&mut self, name: Node<'t>) -> (Var, OpId) {
        let var = self.declared(name);
        let object = self.op(Op::Namespace(var));
        if self.bindings.flags(name).intersects(SymbolFlags::FUNCTION | SymbolFlags::CLASS) {
            return (var, self.store(var, object));
        }
        let target = self.bind(var, name, Effect::Undefined);
        (var, self.assign(target, object))
    }

    fn enumeration(&mut self, node: Node<'t>, name: Node<'t>) -> Option<OpId> {
        if node.modifiers().contains(Modifiers::CONST) && !self.options.preserve_const_enums {
            return None;
        }
        let mut ops = Ops::from_slice(&[self.open(name).1]);
        // TypeScript works out the other initialisers itself, or refuses them.
        let is_computed = |value: &Node<'_>| {
            let is_call = |it: Node<'_>| matches!(it.kind(), K::CallExpression | K::NewExpression);
            let property = value.as_property_access_expression().and_then(|it| it.name());
            value.descendants().any(is_call) || property.is_some_and(|it| it.text() == "length")
        };
        let values = node.members().filter_map(|it| it.initializer());
        ops.extend(values.filter(is_computed).map(|value| self.expression(value)));
        Some(self.sequence(&ops))
    }

    fn namespace(&mut self, node: Node<'t>, name: Node<'t>) -> Option<OpId> {
        self.bindings.symbol(name)?;
        let body = node.body()?;
        let (var, start) = self.open(name);
        let mut ops = Ops::from_slice(&[start]);
        let is_dotted = body.kind() == K::ModuleDeclaration;
        for statement in body.statements().chain(is_dotted.then_some(body)) {
            ops.push(self.statement(statement));
            if is_dotted || statement.modifiers().contains(Modifiers::EXPORT) {
                for name in declared_names(statement) {
                    ops.extend(self.bindings.symbol(name).map(|_| self.export_from(var, name)));
                }
            }
        }
        Some(self.sequence(&ops))
    }

    fn export_from(&mut self, namespace: Var, name: Node<'t>) -> OpId {
        let var = self.declared(name);
        let (object, value) = (self.op(Op::Var(namespace)), self.op(Op::Var(var)));
        let property = self.property(name, value, PropertyKind::Value);
        self.op(Op::Define { object, property })
    }
}
