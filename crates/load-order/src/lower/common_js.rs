//! CommonJS written by hand. Each `exports.a` that the top level assigns is a variable, and so is
//! `module.exports` itself.

use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::{Node, View, view};

use super::{Lowerer, Ops};
use crate::code::{Effect, Op, OpId, Var};

/// The `a` and the `b` of `a.b` or `a["b"]`.
fn split(access: Node<'_>) -> Option<(Node<'_>, Node<'_>)> {
    let access = access.as_access_expression()?;
    access.expression().zip(access.written_key())
}

impl<'t> Lowerer<'t> {
    fn is_module_exports(&self, node: Node<'_>) -> bool {
        node.module_of_exports().is_some_and(|it| self.bindings.symbol(it).is_none())
    }

    /// The `a` of `exports.a` or `module.exports.a`.
    fn export_name(&self, node: Node<'t>) -> Option<Node<'t>> {
        let (object, name) = split(node)?;
        self.is_exports(object).then_some(name)
    }

    fn is_exports(&self, node: Node<'_>) -> bool {
        let is_alias =
            |symbol| node.kind() == K::NameRef && self.top.exports_aliases.contains(&symbol);
        self.bindings.is_global(node, "exports")
            || self.is_module_exports(node)
            || self.bindings.symbol(node).is_some_and(is_alias)
    }

    /// After `const api = module.exports`, an assignment to `api.a` makes an export too.
    pub(super) fn note_exports_alias(&mut self, name: Node<'t>, value: Node<'t>) {
        if self.top.is_hand_written && self.is_top() && name.is_name() && self.is_exports(value) {
            self.top.exports_aliases.extend(self.bindings.symbol(name));
        }
    }

    /// `Object.assign(exports, { a, b })` and `Object.defineProperty(exports, "a", { value })`.
    pub(super) fn export_call(&mut self, call: view::CallExpression<'t>) -> Option<OpId> {
        let (owner, method) =
            split(call.expression().filter(|_| self.top.is_hand_written && self.is_top())?)?;
        let mut arguments = call.arguments();
        let is_export =
            self.bindings.is_global(owner, "Object") && self.is_exports(arguments.next()?);
        let (first, second) = (arguments.next().filter(|_| is_export)?, arguments.next());
        let (source, names): (_, Vec<_>) = match (method.text(), first.view(), second) {
            ("assign", View::ObjectLiteralExpression(object), None) => {
                let names = object.properties().filter_map(|it| it.name());
                (first, names.filter(|it| it.is_name()).map(|it| (it, it.text())).collect())
            }
            ("defineProperty", View::StringLiteral(_), Some(descriptor)) => {
                (descriptor, vec![(first, "value")])
            }
            _ => return None,
        };
        let (holder, source) = (self.temporary(), self.expression(source));
        let mut ops = Ops::from_slice(&[self.store(holder, source)]);
        for (name, key) in names {
            let object = self.op(Op::Var(holder));
            let value = self.member(object, key);
            let value = if key == "value" { self.maybe(value) } else { value };
            let target = self.declare_export(Some(name), name);
            ops.push(self.assign(target, value));
        }
        Some(self.opaque(ops))
    }

    /// The pattern for `left`, if assigning `right` to it makes an export.
    pub(super) fn export_target(&mut self, left: Node<'t>, right: Node<'t>) -> Option<OpId> {
        if !self.top.is_hand_written || !self.is_top() {
            return None;
        }
        let name = self.export_name(left);
        if name.is_none() && !self.is_module_exports(left) {
            return None;
        }
        let right = right.final_value();
        // Compilers announce their exports with `exports.a = exports.b = void 0`.
        if right.kind() == K::VoidExpression || self.bindings.is_global(right, "undefined") {
            return Some(self.op(Op::Unknown));
        }
        Some(self.declare_export(name, name.unwrap_or(left)))
    }

    /// Without a name, it is `module.exports` itself.
    fn declare_export(&mut self, name: Option<Node<'t>>, at: Node<'t>) -> OpId {
        let name = name.map(Node::cooked_text);
        let module = &self.top.module;
        let var =
            match name.as_ref().map_or(module.replacement, |it| module.exports.get(&**it).copied())
            {
                Some(slot) => {
                    self.body.slots[slot as usize].is_mutable = true;
                    Var { depth: 0, slot }
                }
                None => self.temporary(),
            };
        match name {
            Some(name) => _ = self.top.module.exports.insert(name.into(), var.slot),
            None => self.top.module.replacement = Some(var.slot),
        }
        self.bind(var, at, Effect::Undefined)
    }

    /// A read of `module.exports` or `exports.a` that the file has assigned.
    pub(super) fn own_export(&mut self, node: Node<'t>) -> Option<OpId> {
        if !self.top.is_hand_written {
            return None;
        }
        let (slot, at) = match self.export_name(node) {
            Some(name) => (*self.top.module.exports.get(&*name.cooked_text())?, name),
            None => (self.top.module.replacement.filter(|_| self.is_module_exports(node))?, node),
        };
        Some(self.op_at(Op::Var(Var { depth: 0, slot }), at))
    }
}
