//! Classes, as the steps that define them: the base, the keys, the statics, then the decorators.

use tsbind_erasure::Metadata;
use tsbind_project::ScriptTarget;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, SyntaxKind as K};

use super::expression::property_kind;
use super::function::Context;
use super::{Lowerer, Ops};
use crate::code::{Op, OpId, PropertyKind, Var};

fn is_static(member: Node<'_>) -> bool {
    member.modifiers().contains(Modifiers::STATIC)
        || member.kind() == K::ClassStaticBlockDeclaration
}

fn members(class: Node<'_>) -> impl Iterator<Item = Node<'_>> + Clone {
    let has_no_code = Modifiers::DECLARE | Modifiers::ABSTRACT;
    class.members().filter(move |it| !it.modifiers().intersects(has_no_code))
}

impl<'t> Lowerer<'t> {
    /// `declared` is the variable that a class declaration initialises.
    pub(super) fn class(&mut self, node: Node<'t>, mut declared: Option<Var>) -> OpId {
        let class = self.temporary();
        let name = node.name();
        if let Some(name) = name {
            self.bindings.name_class(name, node, class);
        }
        let mut ops = Ops::new();
        let is_legacy =
            self.options.experimental_decorators || self.emit.metadata != Metadata::Omitted;
        let early_decorators = if is_legacy { Vec::new() } else { self.decorators(node, &mut ops) };
        let value = self.bare_class(node, class);
        ops.push(self.store(class, value));
        self.methods(node, class, &mut ops);

        let mut initialize = |this: &mut Self, ops: &mut Ops| {
            let Some(var) = declared.take() else { return };
            let target = this.bind(var, name.unwrap_or(node), this.lexical_effect());
            let value = this.op(Op::Var(class));
            ops.push(this.assign(target, value));
        };
        // Before ES2022, static fields are assignments after the class.
        if self.options.target < ScriptTarget::Es(2022) && early_decorators.is_empty() {
            initialize(self, &mut ops);
        }
        self.statics(node, class, &mut ops);
        let decorators = match is_legacy {
            true => {
                initialize(self, &mut ops);
                self.decorators(node, &mut ops)
            }
            false => early_decorators,
        };
        self.metadata(node, &mut ops);
        for (decorator, at) in decorators {
            let (callee, unknown) = (self.op(Op::Var(decorator)), self.op(Op::Unknown));
            let is_of_class = node.children().any(|it| it == at);
            let subject = if is_of_class { self.op(Op::Var(class)) } else { unknown };
            let arguments = self.list(&[subject, unknown, unknown]);
            ops.push(self.op_at(Op::Call { callee, arguments, is_optional: false }, at));
        }
        initialize(self, &mut ops);
        ops.push(self.op(Op::Var(class)));
        self.sequence(&ops)
    }

    fn bare_class(&mut self, node: Node<'t>, class: Var) -> OpId {
        let extends = node.as_class_like().and_then(|it| it.base_class());
        let base = extends.map(|it| self.expression(it));
        let context = Context { class: Some(class), ..Context::default() };
        let constructor =
            members(node).find(|it| it.kind() == K::Constructor && it.body().is_some());
        let constructor = constructor.map(|it| self.function(it, context));
        let has_fields = members(node).any(|it| it.initializer().is_some() && !is_static(it));
        let fields = has_fields.then(|| self.function(node, context));
        self.op_at(Op::Class { base, constructor, fields }, extends.unwrap_or(node))
    }

    /// Defines the methods, and evaluates the computed keys of the fields.
    fn methods(&mut self, node: Node<'t>, class: Var, ops: &mut Ops) {
        for member in members(node) {
            let Some(name) = member.name() else { continue };
            if member.body().is_some() {
                let context = Context {
                    class: Some(class),
                    is_static: is_static(member),
                    ..Context::default()
                };
                let value = self.function(member, context);
                let property = self.property(name, value, property_kind(member));
                let object = self.home_in(context);
                ops.push(self.op(Op::Define { object, property }));
            } else if member.kind() == K::PropertyDeclaration
                && name.kind() == K::ComputedPropertyName
                && (self.options.use_define_for_class_fields || member.initializer().is_some())
            {
                ops.push(self.key(name));
            }
        }
    }

    fn statics(&mut self, node: Node<'t>, class: Var, ops: &mut Ops) {
        let inside =
            Context { this: Some(class), class: Some(class), is_static: true, arguments: None };
        let outside = std::mem::replace(&mut self.context, inside);
        for member in members(node).filter(|&it| is_static(it)) {
            match member.kind() {
                K::ClassStaticBlockDeclaration => {
                    ops.extend(member.body().map(|block| self.statement(block)));
                }
                _ => ops.extend(self.field(member)),
            }
        }
        self.context = outside;
    }

    pub(super) fn instance_fields(&mut self, class: Node<'t>) -> Ops {
        members(class).filter(|&it| !is_static(it)).filter_map(|it| self.field(it)).collect()
    }

    fn field(&mut self, member: Node<'t>) -> Option<OpId> {
        let (name, value) = (member.name()?, member.initializer()?);
        let key = match name.kind() {
            K::ComputedPropertyName => self.op(Op::Unknown),
            _ => self.key(name),
        };
        let value = self.expression(value);
        Some(self.define_on_this(key, value))
    }

    pub(super) fn define_on_this(&mut self, key: OpId, value: OpId) -> OpId {
        let object = self.op(self.context.this.map_or(Op::Unknown, Op::Var));
        let property = self.op(Op::Property { key, value, kind: PropertyKind::Value });
        self.op(Op::Define { object, property })
    }

    /// The object that has the current method.
    pub(super) fn home(&mut self) -> OpId {
        self.home_in(self.context)
    }

    fn home_in(&mut self, context: Context) -> OpId {
        let class = self.op(context.class.map_or(Op::Unknown, Op::Var));
        if context.is_static { class } else { self.member(class, "prototype") }
    }
}
