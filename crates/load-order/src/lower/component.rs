//! What a component does when it loads, beyond its imports and its module script.

use tsbind_binder::Framework;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use super::Lowerer;
use crate::code::Op;

/// Vue moves the arguments of these out of `setup`, into the options of the component.
const HOISTED_MACROS: [&str; 5] =
    ["defineEmits", "defineModel", "defineOptions", "defineProps", "withDefaults"];

impl<'t> Lowerer<'t> {
    pub(super) fn component(&mut self, root: Node<'t>, framework: Framework) {
        let script = root.children().filter(|it| it.kind() == K::InstanceScript);
        let calls = script.flat_map(Node::descendants).filter(|&it| is_hoisted_macro(it));
        for call in calls.filter(|_| framework == Framework::Vue) {
            for argument in call.children_with(Role::Argument).filter(|&it| !is_hoisted_macro(it)) {
                self.add_statement(|this| this.expression(argument));
            }
        }
        // A Svelte component is a function declaration, which is ready before any code runs. The
        // others are constants at the end of their module.
        if framework != Framework::Svelte && !self.top.module.exports.contains_key("default") {
            let var = self.temporary();
            self.add_statement(|this| {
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
        && node.child(Role::Expression).is_some_and(|it| HOISTED_MACROS.contains(&it.text()))
}
