//! What a component does when it loads, beyond its imports and its module script, and Svelte's runes.

use tsbind_binder::Framework;
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::{Node, view};

use super::Lowerer;
use crate::code::{Op, OpId};

/// Vue moves the arguments of these out of `setup`, into the options of the component.
const HOISTED_MACROS: [&str; 5] =
    ["defineEmits", "defineModel", "defineOptions", "defineProps", "withDefaults"];

impl<'t> Lowerer<'t> {
    /// `$state(a)` is `a`. `$derived(a)` and `$derived.by(() => a)` evaluate `a` when they are read.
    pub(super) fn rune(&mut self, call: view::CallExpression<'t>) -> Option<OpId> {
        let (callee, argument) = (call.expression()?, call.arguments().next()?);
        let access = callee.as_property_access_expression();
        let member = access.and_then(|it| it.name()).map(Node::text);
        let rune = access.and_then(|it| it.expression()).unwrap_or(callee);
        let is = |name| self.bindings.is_global(rune, name);
        let function = match member {
            None | Some("raw") if is("$state") => return Some(self.expression(argument)),
            None if is("$derived") => self.function(*call, self.context),
            Some("by") if is("$derived") => self.expression(argument),
            _ => return None,
        };
        Some(self.op(Op::Derived(function)))
    }

    pub(super) fn component(&mut self, root: Node<'t>, framework: Framework) {
        let script = root.children().filter(|it| it.kind() == K::InstanceScript);
        let calls = script
            .flat_map(Node::descendants)
            .filter(|&it| is_hoisted_macro(it))
            .filter_map(Node::as_call_expression);
        for call in calls.filter(|_| framework == Framework::Vue) {
            for argument in call.arguments().filter(|&it| !is_hoisted_macro(it)) {
                self.add_statement(argument, |this| this.expression(argument));
            }
        }
        // A Svelte component is a function declaration, which is ready before any code runs. The
        // others are constants at the end of their module.
        if framework != Framework::Svelte && !self.top.module.exports.contains_key("default") {
            let var = self.temporary();
            self.add_statement(root, |this| {
                let (value, effect) = (this.op(Op::Unknown), this.lexical_effect());
                let target = this.bind(var, root, effect);
                this.assign(target, value)
            });
            self.export("default", var);
        }
    }
}

fn is_hoisted_macro(node: Node<'_>) -> bool {
    node.kind() == K::CallExpression
        && node.expression().is_some_and(|it| HOISTED_MACROS.contains(&it.text()))
}
