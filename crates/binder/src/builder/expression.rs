//! Accesses, calls and the other expressions that do not branch.

use tsbind_rules::Rule;
use tsbind_syntax::flat::Node;
use tsbind_syntax::flat::view::{BinaryExpression, CallExpression, UnaryExpression};
use tsbind_syntax::{SyntaxKind as K, Word};

use super::Builder;
use super::state::{ChainUse, DottedName, Invocation, Usage};
use crate::function::mark_through_arrows;
use crate::{FlowId, FunctionFlags, ImportKind, ReferenceFlags, Site, StepKind, UNREACHABLE_FLOW};

impl<'t> Builder<'t> {
    /// Binds an expression in a construct that says something about its first name.
    pub(super) fn value_at(&mut self, node: Node<'t>, site: Site) {
        match node.kind() {
            K::NameRef => _ = self.value_reference(node, Usage::READ.at(site)),
            K::PropertyAccessExpression => {
                self.descend(node, |this| this.access_chain(node, ChainUse::Read(site)));
            }
            _ => self.visit(node),
        }
    }

    /// A run of accesses, calls and `!`s, such as `a.b[c]().d`.
    pub(super) fn access_chain(&mut self, outermost: Node<'t>, chain: ChainUse) {
        if outermost.is_optional_chain() {
            return self.optional_chain_value(outermost);
        }
        let before = self.flow.current;
        let links = outermost.left_spine(is_plain_link);
        if self.dialect.is_javascript() {
            for call in links.clone().filter(|link| link.kind() == K::CallExpression) {
                self.idioms().call(call);
            }
        }
        for (index, link) in links.rev().enumerate() {
            let Some(object) = link.first_child() else { continue };
            if index == 0 {
                if object.kind() == K::NameRef {
                    self.first_in_chain(object, link, outermost, chain);
                } else if link.kind() == K::CallExpression
                    && object.without_parentheses().is_function_value()
                {
                    // The body of a function that is called on the spot runs after the arguments.
                    self.arguments(link);
                    self.invoked_function(object);
                    continue;
                } else {
                    self.visit(object);
                }
            }
            match (link.kind(), chain) {
                (K::CallExpression, _) => self.call(link, object, before),
                (K::NonNullExpression, _) => {}
                (_, ChainUse::Assigned(access)) if link == outermost => {
                    self.access_key(link, object, before, access);
                }
                _ => self.access_key(link, object, before, ReferenceFlags::READ),
            }
        }
    }

    /// Records the `name` that the chain `whole` starts with. `link` is the access or call around it.
    #[inline]
    pub(super) fn first_in_chain(
        &mut self,
        name: Node<'t>,
        link: Node<'t>,
        whole: Node<'t>,
        chain: ChainUse,
    ) {
        if name.keyword() == Some(K::RequireKeyword)
            && self.dialect.is_javascript()
            && !link.is_optional_chain()
            && let Some(argument) = link.as_call_expression().and_then(CallExpression::required)
        {
            return self.require_call(link, name, argument);
        }
        let (site, access) = match chain {
            ChainUse::Read(site) => (site, ReferenceFlags::READ),
            ChainUse::Assigned(access) => (Site::Expression, access),
            ChainUse::Aliased(alias) => return self.aliased_name(name, whole, alias),
        };
        let root = self.value_reference(name, Usage::READ.at(site));
        if link.kind() == K::PropertyAccessExpression {
            let (first, whole) = (link.index(), whole.index());
            self.references.dotted_names.push(DottedName { root, first, whole, access });
        }
    }

    /// Binds what follows the object of an access. `before` is the flow where the access began.
    #[inline]
    pub(super) fn access_key(
        &mut self,
        node: Node<'t>,
        object: Node<'t>,
        before: FlowId,
        access: ReferenceFlags,
    ) {
        let is_reference = self.narrowing.is_reference_access(node, object);
        if object.keyword() == Some(K::ModuleKeyword) {
            self.idioms().module_variable(node, object);
        }
        match node.children().nth(1) {
            Some(key) if key.kind() == K::PrivateName => self.private_reference(key, access),
            Some(key) if key.kind() != K::MemberName => self.visit(key),
            _ => {}
        }
        self.narrowing.remember(node, is_reference);
        if is_reference {
            self.flow.record_use_at(node.range(), before);
        }
    }

    /// Binds what follows the callee. `before` is the flow where the call began.
    fn call(&mut self, node: Node<'t>, callee: Node<'t>, before: FlowId) {
        let is_live = before != UNREACHABLE_FLOW;

        match callee.kind() {
            K::NameRef if callee.word() == Word::Eval => {
                self.scopes.note_direct_eval(self.context.scope)
            }
            K::ImportKeyword => self.dynamic_import(node),
            K::MetaProperty if is_import_defer(callee) => self.dynamic_import(node),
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
        self.descend(node, |this| match node.expression() {
            Some(inner) if node.kind() == K::ParenthesizedExpression => {
                this.invoked_function(inner);
                this.docs(node);
            }
            _ => this.function_expression(node, Invocation::Immediate, None),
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
            self.jumps.mutate(&mut self.flow, StepKind::ArrayMutation, call.range());
        }
    }

    fn dynamic_import(&mut self, call: Node<'t>) {
        let first = call.as_call_expression().and_then(|it| it.arguments().next());
        if let Some(string) = first.filter(|it| it.is_string()) {
            self.imports.add(string, ImportKind::Dynamic, &mut self.names, &self.context);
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

    pub(super) fn binary(&mut self, node: BinaryExpression<'t>) {
        match node.operator() {
            operator if operator.is_logical_operator() => self.logical_value(node),
            operator if operator.is_assignment_operator() => self.assignment(node),
            _ => {
                let is_eager = |it: Node<'_>| {
                    it.kind() == K::BinaryExpression
                        && !it.operator().is_logical_operator()
                        && !it.operator().is_assignment_operator()
                };
                for (index, link) in node.left_spine(is_eager).rev().enumerate() {
                    for operand in link.children().skip(usize::from(index > 0)) {
                        if link.operator() == K::CommaToken {
                            self.discarded_expression(operand);
                        } else {
                            self.visit(operand);
                        }
                    }
                }
            }
        }
    }

    pub(super) fn unary(&mut self, node: UnaryExpression<'t>) {
        let Some(operand) = node.operand() else { return };
        if !matches!(node.operator(), K::PlusPlusToken | K::MinusMinusToken) {
            return self.visit(operand);
        }
        let is_live = self.flow.is_reachable();
        self.strictness().check_assignable(operand);
        self.target(operand, ReferenceFlags::READ | ReferenceFlags::WRITE);
        if is_live {
            self.assign(operand);
        }
    }

    pub(super) fn delete(&mut self, node: Node<'t>) {
        let Some(operand) = node.expression() else { return };
        if operand.kind() == K::NameRef && self.context.is_strict {
            let name = self.names.of(operand);
            self.reporter.report(Rule::StrictDelete, operand.range(), Some(name));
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
        let function = self.context.function.map(|id| &self.functions[id]);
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
        mark_through_arrows(
            &mut self.functions.all,
            self.context.function,
            FunctionFlags::USES_THIS,
        );
    }
}

fn is_import_defer(callee: Node<'_>) -> bool {
    callee.operator() == K::ImportKeyword
        && callee.name().and_then(Node::keyword) == Some(K::DeferKeyword)
}

fn is_plain_link(node: Node<'_>) -> bool {
    matches!(
        node.kind(),
        K::PropertyAccessExpression
            | K::ElementAccessExpression
            | K::CallExpression
            | K::NonNullExpression
    ) && !node.is_optional_chain()
}

/// Only a callee whose type needs no inference can assert: a name, or a chain of properties.
fn may_assert(callee: Node<'_>) -> bool {
    let is_link = |it: Node<'_>| {
        matches!(it.kind(), K::PropertyAccessExpression | K::ParenthesizedExpression)
    };
    match callee.inside(is_link) {
        first if first.kind() == K::SuperKeyword => first != callee,
        first => matches!(first.kind(), K::NameRef | K::ThisKeyword | K::MetaProperty),
    }
}
