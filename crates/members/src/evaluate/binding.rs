//! What a declaration holds: its written type, or else what it is given, and what a pattern takes.

use tsbind_syntax::flat::{Node, View};
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K, VariableKind};

use super::Evaluator;
use super::question::OfNode;
use super::symbol::is_nothing;
use crate::annotation::Annotations;
use crate::outline::is_assignment_target;
use crate::types::{Origin, Primitive, TupleKind, Ty, Type, Types, Tys};

/// Whether the variable that a declaration or an element of a pattern declares is a constant.
fn is_constant(node: Node<'_>) -> bool {
    let list =
        node.ancestors().find(|it| matches!(it.kind(), K::VariableDeclarationList | K::Parameter));
    list.is_some_and(|it| !matches!(it.variable_kind(), VariableKind::Var | VariableKind::Let))
}

/// The `for…of` or `for…in` whose variable a declaration is.
fn loop_of(declaration: Node<'_>) -> Option<Node<'_>> {
    let list = declaration.parent().filter(|it| it.role() == Role::Initializer)?;
    list.parent().filter(|it| it.is_for_each_statement())
}

impl<'a> Evaluator<'a> {
    pub(crate) fn declared(&mut self, node: Node<'a>) -> Ty {
        self.of_node(node, OfNode::Declared, |it| it.declare(node).unwrap_or(Ty::UNKNOWN))
    }

    fn declare(&mut self, node: Node<'a>) -> Option<Ty> {
        let written = match node.kind() {
            K::SetAccessor => return Some(self.declared(node.parameters().next()?)),
            _ if node.is_function_like() => self.tag_type(node, K::JSDocTypeTag),
            _ => self.annotation(node),
        };
        if let Some(written) = written.filter(|&it| !is_const_tag(it)) {
            let ty = self.written(written);
            return Some(match node.kind() {
                K::Parameter if node.initializer().is_some() => self.types.defined(ty),
                K::Parameter if self.is_optional_parameter(node) => self.types.optional(ty),
                _ => ty,
            });
        }
        let value = match node.view() {
            View::Parameter(_) => return Some(self.untyped_parameter(node)),
            View::GetAccessor(_) => return Some(self.declared_result(node)),
            View::MethodDeclaration(_) => return Some(self.function_type(node)),
            View::VariableDeclaration(_) => return self.variable(node),
            View::BindingElement(_) => {
                let taken = self.taken(node)?;
                let ty = self.with_default(taken, node.initializer());
                return Some(if is_constant(node) && node.initializer().is_none() {
                    ty
                } else {
                    self.widen(ty)
                });
            }
            View::PropertyAssignment(_)
            | View::ShorthandPropertyAssignment(_)
            | View::JsxAttribute(_) => {
                let shorthand = node.name().filter(|it| it.kind() == K::NameRef);
                let value =
                    node.initializer().or(shorthand).map_or(Ty::TRUE, |it| self.type_of(it));
                return Some(if self.is_in_const(node) {
                    self.types.with_freshness(value, false)
                } else {
                    value
                });
            }
            View::PropertyDeclaration(_) => match node.initializer() {
                Some(value) if node.modifiers().contains(Modifiers::READONLY) => {
                    return Some(self.constant(node, value));
                }
                Some(value) => value,
                None => return Some(self.set_by_constructor(node)),
            },
            View::PropertySignature(_) | View::JSDocPropertyTag(_) | View::JSDocParameterTag(_) => {
                return Some(Ty::ANY);
            }
            View::ExportAssignment(it) => return Some(self.type_of(it.expression()?)),
            // A JSON file.
            View::SourceFile(it) => it.statements().next()?.expression()?,
            View::CallExpression(it) => return self.defined_property(it.arguments().nth(2)?),
            _ => self.given_value(node)?,
        };
        let value = self.type_of(value);
        Some(self.widen_stored(value))
    }

    fn variable(&mut self, node: Node<'a>) -> Option<Ty> {
        if let Some(each) = loop_of(node) {
            return Some(self.loop_item(each));
        }
        Some(match node.initializer() {
            _ if self.is_typed_by_flow(node) => Ty::ANY,
            Some(value) if is_constant(node) => self.constant(node, value),
            Some(value) => {
                let value = self.type_of(value);
                self.widen_stored(value)
            }
            None => Ty::ANY,
        })
    }

    fn constant(&mut self, declaration: Node<'a>, value: Node<'a>) -> Ty {
        match self.type_of(value) {
            Ty::SYMBOL if value.kind() == K::CallExpression => self.unique_symbol(declaration),
            ty if self.is_empty_array(ty) => self.array_of(Ty::UNKNOWN),
            ty => ty,
        }
    }

    /// Whether a variable starts with nothing, and holds whatever was last assigned to it.
    pub(super) fn is_typed_by_flow(&self, node: Node<'a>) -> bool {
        node.kind() == K::VariableDeclaration
            && node.initializer().is_none_or(is_nothing)
            && node.role() == Role::Declaration
            && !is_constant(node)
            && loop_of(node).is_none()
            && self.annotation(node).is_none()
    }

    pub(super) fn loop_item(&mut self, each: Node<'a>) -> Ty {
        match each.expression().filter(|_| each.kind() == K::ForOfStatement) {
            Some(items) => {
                let items = self.type_of(items);
                self.iterated(items, each.is_for_await())
            }
            None => Ty::STRING,
        }
    }

    /// A field without a type or a value has what the constructor assigns to it.
    fn set_by_constructor(&mut self, field: Node<'a>) -> Ty {
        let members = field.parent().into_iter().flat_map(Node::members);
        let bodies = members.filter(|it| it.kind() == K::Constructor).filter_map(Node::body);
        let sets_it = |it: &Node<'a>| {
            let target =
                it.operands_of(K::EqualsToken).and_then(|it| it.0.as_property_access_expression());
            target.is_some_and(|it| {
                it.expression().is_some_and(|it| it.kind() == K::ThisKeyword)
                    && it.name().map(Node::text) == field.name().map(Node::text)
            })
        };
        let nodes = bodies.flat_map(|it| it.descendants_outside(|it| it.is_function_like()));
        let assignments = self.deciding_assignments(nodes.filter(sets_it).collect());
        let values: Tys = assignments.into_iter().map(|it| self.declared(it)).collect();
        if values.iter().all(|it| it.is_nullish()) { Ty::ANY } else { self.join(&values) }
    }

    /// The value that a descriptor of `Object.defineProperty` gives.
    fn defined_property(&mut self, descriptor: Node<'a>) -> Option<Ty> {
        let descriptor = descriptor.as_object_literal_expression()?;
        if let Some(value) = descriptor.property_named("value") {
            return Some(self.declared(value));
        }
        let getter = descriptor.property_named("get")?;
        Some(self.declared_result(getter.initializer().unwrap_or(getter)))
    }

    /// What the pattern at a node takes apart, be it one that declares or one that assigns.
    pub(super) fn pattern_source(&mut self, pattern: Node<'a>) -> Ty {
        let source = match pattern.parent() {
            Some(holder) if pattern.is_binding_pattern() => self.declared(holder),
            _ => self.assigned(pattern).unwrap_or(Ty::UNKNOWN),
        };
        self.types.non_nullish(source)
    }

    /// What an element of a pattern takes, before its default.
    pub(super) fn taken(&mut self, element: Node<'a>) -> Option<Ty> {
        let source = self.pattern_source(element.parent()?);
        self.taken_from(element, source)
    }

    pub(super) fn taken_from(&mut self, element: Node<'a>, source: Ty) -> Option<Ty> {
        let pattern = element.parent()?;
        let is_rest = element.modifiers().contains(Modifiers::REST)
            || matches!(element.kind(), K::SpreadElement | K::SpreadAssignment);
        if matches!(pattern.kind(), K::ObjectBindingPattern | K::ObjectLiteralExpression) {
            if is_rest {
                return Some(self.remainder(source, self.at(pattern)));
            }
            let name =
                element.as_binding_element().and_then(|it| it.property_name()).or(element.name())?;
            return match self.name_of(name) {
                Some(name) => self.property_type(source, name),
                None => self.computed_key(name).map(|key| self.indexed(source, key)),
            };
        }
        let index = pattern.elements().position(|it| it == element)?;
        let source = self.constraint(source);
        self.filter_map_parts(source, |this, part| match (this.types.get(part), is_rest) {
            (Type::Tuple(..), true) => Some(this.elements_from(part, index)),
            (Type::Tuple(..), false) => Some(this.element_at(part, index).unwrap_or(Ty::UNDEFINED)),
            (_, true) => this.item_of(part, false).map(|it| this.array_of(it)),
            (_, false) => {
                let index = this.types.text(&index.to_string());
                this.member(part, index)
                    .map(|it| this.member_type(&it))
                    .or_else(|| this.item_of(part, false))
            }
        })
    }

    pub(super) fn with_default(&mut self, ty: Ty, default: Option<Node<'a>>) -> Ty {
        let Some(default) = default else { return ty };
        let present = self.types.defined(ty);
        // A default is of the type that it stands in for, unless that says nothing.
        match self.types.non_nullish(present) {
            Ty::NEVER => {
                let default = self.type_of(default);
                self.types.union(&[present, default])
            }
            _ => present,
        }
    }

    /// The value that an assignment or a loop gives to `target`, which may be a part of a pattern.
    pub(super) fn assigned(&mut self, target: Node<'a>) -> Option<Ty> {
        let parent = target.parent()?;
        match (parent.view(), target.role()) {
            (_, Role::Declaration) => Some(match loop_of(target) {
                Some(each) => self.loop_item(each),
                None => self.type_of(target.initializer()?),
            }),
            (View::BinaryExpression(it), Role::Left) => match it.operator() {
                K::EqualsToken if is_assignment_target(parent) => self.assigned(parent),
                K::EqualsToken
                | K::QuestionQuestionEqualsToken
                | K::BarBarEqualsToken
                | K::AmpersandAmpersandEqualsToken => Some(self.type_of(it.right()?)),
                _ => None,
            },
            (View::ForOfStatement(_) | View::ForInStatement(_), _) => Some(self.loop_item(parent)),
            (View::ObjectLiteralExpression(_) | View::ArrayLiteralExpression(_), _) => {
                self.taken(target)
            }
            (
                View::PropertyAssignment(_)
                | View::ShorthandPropertyAssignment(_)
                | View::SpreadElement(_)
                | View::SpreadAssignment(_),
                _,
            ) => self.taken(parent),
            (View::ParenthesizedExpression(_) | View::NonNullExpression(_), _) => {
                self.assigned(parent)
            }
            _ => None,
        }
    }

    /// The type of a place that can be given other values of the same kind.
    pub(super) fn widen(&mut self, ty: Ty) -> Ty {
        self.map_parts(ty, |this, part| {
            match this.types.as_literal(part).filter(|it| it.is_fresh) {
                Some(literal) if let Origin::Enum(owner) = literal.origin => {
                    this.declared_type(this.types.keys(owner)[0])
                }
                Some(literal) if literal.primitive != Primitive::Symbol => {
                    Types::of_primitive(literal.primitive)
                }
                _ => part,
            }
        })
    }

    /// The same, where an empty array is going to be filled with something.
    fn widen_stored(&mut self, ty: Ty) -> Ty {
        if self.is_empty_array(ty) { self.array_of(Ty::UNKNOWN) } else { self.widen(ty) }
    }

    pub(super) fn is_empty_array(&self, ty: Ty) -> bool {
        matches!(self.types.get(ty), Type::Tuple(list, TupleKind::Literal) if self.types.slice(list).is_empty())
    }

    /// The type of a value that is one of several. A class that extends another of them adds nothing.
    pub(super) fn join(&mut self, types: &[Ty]) -> Ty {
        const MOST_COMPARED: usize = 8;
        let union = self.types.union(types);
        let parts = self.types.parts(union);
        if !(2..=MOST_COMPARED).contains(&parts.len()) || types.len() == 1 {
            return union;
        }
        self.retain_parts(union, |this, part| {
            !parts.iter().any(|&other| match (this.types.get(part), this.types.get(other)) {
                _ if other == part => false,
                (Type::Instance(own), Type::Instance(base)) => {
                    own.symbol != base.symbol && this.as_base(part, base.symbol) == Some(other)
                }
                _ => this.is_empty_array(part) && this.element_type(other).is_some(),
            })
        })
    }
}

/// Whether a type is JSDoc's `const`, which keeps a value's own type.
pub(super) fn is_const_tag(written: Node<'_>) -> bool {
    written.as_type_reference().and_then(|it| it.type_name()).is_some_and(|it| it.text() == "const")
}
