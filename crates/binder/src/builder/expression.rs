//! Accesses, calls and the other expressions that do not branch.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K, Word};

use super::Builder;
use super::flow::is_logical_operator;
use super::function::Invocation;
use super::reference::DottedName;
use super::walk::{is_string, unparenthesized};
use crate::{FunctionFlags, ImportKind, Problem, ReferenceFlags, ScopeFlags, Site, StepKind};

impl<'t> Builder<'t> {
    /// `a.b` or `a[b]`
    pub(super) fn access(&mut self, node: Node<'t>) {
        if node.is_optional_chain() {
            return self.optional_chain_value(node);
        }
        let before = self.flow.current;
        let Some(object) = node.first_child() else { return };
        self.visit(object);
        self.access_key(node, object, before);
    }

    /// Binds what follows the object of an access. `before` is the flow where the access began.
    #[inline]
    pub(super) fn access_key(&mut self, node: Node<'t>, object: Node<'t>, before: crate::FlowId) {
        let is_reference = self.narrowing.is_reference(node);
        if object.keyword() == Some(K::ModuleKeyword) {
            self.declare_module_variable(node, object);
        }
        match node.children().nth(1) {
            Some(key) if key.kind() != K::MemberName => self.visit(key),
            Some(_) if object.kind() == K::NameRef => {
                let root = self.file.references.last_id();
                self.dotted_names.extend(root.map(|root| DottedName {
                    root,
                    access: node.index(),
                    assigned: None,
                }));
            }
            _ => {}
        }
        self.narrowing.remember(node, is_reference);
        if is_reference {
            self.flow.record_use_at(node.range(), before);
        }
    }

    pub(super) fn call(&mut self, node: Node<'t>) {
        if node.is_optional_chain() {
            return self.optional_chain_value(node);
        }
        let is_live = self.flow.is_reachable();
        let Some(callee) = node.first_child() else { return };
        if matches!(unparenthesized(callee).kind(), K::FunctionExpression | K::ArrowFunction) {
            // The body of a function that is called on the spot runs after the arguments.
            self.arguments(node);
            return self.invoked_function(callee);
        }
        let is_javascript = self.file.dialect.is_javascript();
        if is_javascript {
            self.declare_called(node, callee);
        }
        self.visit(callee);
        match callee.kind() {
            K::NameRef if is_javascript && callee.keyword() == Some(K::RequireKeyword) => {
                self.require_call(node);
            }
            K::NameRef if callee.word() == Word::Eval => self.note_direct_eval(),
            K::ImportKeyword => self.dynamic_import(node),
            K::MetaProperty if callee.text().ends_with("defer") => self.dynamic_import(node),
            _ => {}
        }
        self.arguments(node);
        if is_live && callee.kind() == K::SuperKeyword {
            self.flow.effect(StepKind::Call, node.range());
        } else if is_live {
            self.array_mutation(node);
        }
    }

    /// Binds the type arguments and arguments of a call.
    #[inline]
    pub(super) fn arguments(&mut self, call: Node<'t>) {
        call.children().skip(1).for_each(|argument| self.visit(argument));
    }

    fn invoked_function(&mut self, node: Node<'t>) {
        self.descend(node, |this| match node.child(Role::Expression) {
            Some(inner) if node.kind() == K::ParenthesizedExpression => {
                this.invoked_function(inner);
                this.docs(node);
            }
            _ => this.function_expression(node, Invocation::Immediate),
        });
    }

    /// `a.push(…)` and `a.unshift(…)` may change the type of `a`.
    #[inline]
    pub(super) fn array_mutation(&mut self, call: Node<'t>) {
        let callee = call.first_child().filter(|it| it.kind() == K::PropertyAccessExpression);
        let Some(mut parts) = callee.map(Node::children) else { return };
        if let (Some(array), Some(method)) = (parts.next(), parts.next())
            && matches!(method.text(), "push" | "unshift")
            && self.narrowing.is_operand(array)
        {
            self.mutate(StepKind::ArrayMutation, call.range());
        }
    }

    fn dynamic_import(&mut self, call: Node<'t>) {
        if let Some(string) = call.child(Role::Argument).filter(|&it| is_string(it)) {
            self.add_import(string, ImportKind::Dynamic);
        }
    }

    fn note_direct_eval(&mut self) {
        let mut next = Some(self.context.scope);
        while let Some(id) = next {
            let scope = &mut self.file.scopes[id];
            next = scope.parent.filter(|_| !scope.flags.contains(ScopeFlags::DIRECT_EVAL));
            scope.flags |= ScopeFlags::DIRECT_EVAL;
        }
    }

    /// A call whose value is not used may be an assertion.
    pub(super) fn discarded_expression(&mut self, node: Node<'t>) {
        let is_live = self.flow.is_reachable();
        self.visit(node);
        if is_live && node.kind() == K::CallExpression && node.first_child().is_some_and(may_assert)
        {
            self.flow.effect(StepKind::Call, node.range());
        }
    }

    pub(super) fn binary(&mut self, node: Node<'t>) {
        match node.operator() {
            operator if is_logical_operator(operator) => self.logical_value(node),
            operator if operator.is_assignment_operator() => self.assignment(node),
            K::CommaToken => node.children().for_each(|side| self.discarded_expression(side)),
            _ => self.visit_children(node),
        }
    }

    pub(super) fn unary(&mut self, node: Node<'t>) {
        let Some(operand) = node.first_child() else { return };
        if !matches!(node.operator(), K::PlusPlusToken | K::MinusMinusToken) {
            return self.visit(operand);
        }
        let is_live = self.flow.is_reachable();
        self.check_assignable(operand);
        self.target(operand, ReferenceFlags::READ | ReferenceFlags::WRITE);
        if is_live {
            self.assign(operand);
        }
    }

    pub(super) fn delete(&mut self, node: Node<'t>) {
        let Some(operand) = node.first_child() else { return };
        if operand.kind() == K::NameRef && self.context.is_strict {
            let name = self.name(operand);
            self.report(Problem::StrictDelete, operand.range(), Some(name));
        }
        let is_live = self.flow.is_reachable();
        self.visit(operand);
        if is_live && operand.kind() == K::PropertyAccessExpression {
            self.assign(operand);
        }
    }

    pub(super) fn await_or_yield(&mut self, node: Node<'t>) {
        if node.kind() == K::AwaitExpression {
            self.visit_children(node);
            self.note_await();
            return self.flow.suspend(StepKind::AwaitPoint, node.range());
        }
        let function = self.context.function.map(|id| &self.file.functions[id]);
        if function.is_some_and(|it| it.flags.contains(FunctionFlags::GENERATOR)) {
            self.visit_children(node);
        } else {
            self.misplaced(|this| this.visit_children(node));
        }
        self.flow.suspend(StepKind::YieldPoint, node.range());
    }

    /// `this` or `super`
    pub(super) fn this(&mut self, node: Node<'t>) {
        self.flow.record_use(node.range());
        self.mark_through_arrows(self.context.function, FunctionFlags::USES_THIS);
    }

    pub(super) fn jsx_tag(&mut self, node: Node<'t>) {
        for child in node.children() {
            let first = self.file.references.next_id();
            self.visit(child);
            if child.role() == Role::TagName && first != self.file.references.next_id() {
                self.file.references[first].site = Site::JsxTag;
            }
        }
    }
}

/// Only a callee whose type needs no inference can assert: a name, or a chain of properties.
fn may_assert(callee: Node<'_>) -> bool {
    let mut node = callee;
    loop {
        match (node.kind(), node.child(Role::Expression)) {
            (K::PropertyAccessExpression | K::ParenthesizedExpression, Some(inner)) => node = inner,
            (K::SuperKeyword, _) => return node != callee,
            (kind, _) => return matches!(kind, K::NameRef | K::ThisKeyword | K::MetaProperty),
        }
    }
}
