//! What is expected of an expression by the place where it stands.
//!
//! A callback or a generic call asks this to work out its own type. It is then the *asker*, and gets
//! only what is known without it. A key has no asker, since nothing depends on what it names.

use tsbind_binder::SymbolFlags;
use tsbind_components::camel_case;
use tsbind_syntax::flat::view::BinaryExpression;
use tsbind_syntax::flat::{Node, View};
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K, ensure_stack};

use super::Evaluator;
use super::binding::is_const_tag;
use super::compare::{Mode, Verdict};
use super::object::properties_of;
use super::question::OfNode;
use crate::annotation::Annotations;
use crate::outline::{is_assignment_target, key};
use crate::types::{Text, Ty, Type, Tys};

impl<'a> Evaluator<'a> {
    pub(crate) fn expected(&mut self, node: Node<'a>, asker: Option<Node<'a>>) -> Option<Ty> {
        ensure_stack(|| self.expected_by(node.parent()?, node, asker))
    }

    fn expected_by(
        &mut self,
        parent: Node<'a>,
        node: Node<'a>,
        asker: Option<Node<'a>>,
    ) -> Option<Ty> {
        let satisfied = || self.tag_type(parent, K::JSDocSatisfiesTag);
        match (parent.view(), node.role()) {
            (View::PropertyAssignment(_) | View::JsxAttribute(_), Role::Initializer)
            | (View::ShorthandPropertyAssignment(_), _) => match self.annotation(parent) {
                Some(written) => Some(self.written(written)),
                None => self.expected(parent, asker),
            },
            (View::ObjectLiteralExpression(_) | View::JsxAttributes(_), _) => {
                let whole = self.expected_literal(parent, asker)?;
                let Some(name) = node.name() else { return Some(whole) };
                match self.name_of(name) {
                    Some(name) => self.expected_property(whole, name),
                    None => self.entry(whole, Ty::STRING).or_else(|| {
                        let key = self.computed_key(name)?;
                        let keys = self.constraint(key);
                        self.filter_map_parts(keys, |this, key| this.value_under(whole, key))
                    }),
                }
            }
            (View::ArrayLiteralExpression(it), _) => {
                let whole = self.expected(parent, asker)?;
                let mut before = it.elements().take_while(|&it| it != node);
                let index = before
                    .try_fold(0, |count, it| (it.kind() != K::SpreadElement).then_some(count + 1));
                let element = self
                    .expected_element(whole, index.filter(|_| node.kind() != K::SpreadElement))?;
                Some(if node.kind() == K::SpreadElement { self.array_of(element) } else { element })
            }
            (View::BindingElement(_), Role::Initializer) => self.taken(parent),
            (View::Parameter(_), Role::Initializer) if self.annotation(parent).is_none() => {
                self.expected_parameter(parent)
            }
            (
                View::VariableDeclaration(_) | View::Parameter(_) | View::PropertyDeclaration(_),
                Role::Initializer,
            )
            | (View::ExportAssignment(_), Role::Expression) => {
                let written = self.annotation(parent).or_else(satisfied)?;
                Some(self.written(written))
            }
            (
                View::ParenthesizedExpression(_)
                | View::AsExpression(_)
                | View::TypeAssertionExpression(_)
                | View::SatisfiesExpression(_),
                _,
            ) => match self.annotation(parent).or_else(satisfied).filter(|&it| !is_const_tag(it)) {
                Some(written) => Some(self.written(written)),
                None => self.expected(parent, asker),
            },
            (
                View::NonNullExpression(_)
                | View::SpreadAssignment(_)
                | View::JsxSpreadAttribute(_)
                | View::JsxExpression(_),
                _,
            )
            | (View::ConditionalExpression(_), Role::WhenTrue | Role::WhenFalse) => {
                self.expected(parent, asker)
            }
            (View::SpreadElement(_), _) if parent.role() == Role::Element => {
                self.expected(parent, asker)
            }
            (View::AwaitExpression(_), _) => {
                self.expected(parent, asker).map(|it| self.or_promise(it))
            }
            (View::BinaryExpression(it), _) => self.expected_operand(it, node, asker),
            (View::ArrowFunction(_), Role::Body) => self.expected_return(parent, asker),
            (View::ReturnStatement(_), _) => {
                self.expected_return(parent.ancestors().find(|it| it.is_function_like())?, asker)
            }
            (View::YieldExpression(_), _) => {
                let function = parent.ancestors().find(|it| it.is_function_like())?;
                let generator = self.expected_result(function, asker)?;
                let is_async = function.modifiers().contains(Modifiers::ASYNC);
                let delegates = parent.modifiers().contains(Modifiers::GENERATOR);
                if delegates {
                    None
                } else {
                    self.filter_map_parts(generator, |this, it| this.item_of(it, is_async))
                }
            }
            (View::CallExpression(_) | View::NewExpression(_), Role::Argument) => self
                .expected_by_macro(parent)
                .or_else(|| self.expected_argument(parent, node, asker)),
            (View::MarkupAttribute(it), _) if it.value() == Some(node) => {
                let name = self.types.text(&camel_case(it.key()?.text()));
                Some(self.given_prop(parent, name).map_or(Ty::UNKNOWN, |it| self.member_type(&it)))
            }
            (View::TemplateSpan(_), _) => {
                let call = parent
                    .ancestors()
                    .nth(1)
                    .filter(|it| it.kind() == K::TaggedTemplateExpression)?;
                self.expected_argument(call, node, asker)
            }
            (View::JsxOpeningElement(_) | View::JsxSelfClosingElement(_), Role::Attributes) => {
                self.intrinsic_props(parent).or_else(|| self.expected_argument(parent, node, asker))
            }
            (View::JsxElement(it), Role::Child) => {
                let props = self.expected_literal(*it.opening_element()?.attributes()?, asker)?;
                let children = self.types.text(key::CHILDREN);
                self.expected_property(props, children)
            }
            _ => None,
        }
    }

    fn expected_operand(
        &mut self,
        binary: BinaryExpression<'a>,
        node: Node<'a>,
        asker: Option<Node<'a>>,
    ) -> Option<Ty> {
        let (left, is_right) = (binary.left()?, node.role() == Role::Right);
        match binary.operator() {
            K::BarBarToken | K::QuestionQuestionToken => {
                self.expected(*binary, asker).or_else(|| is_right.then(|| self.type_of(left)))
            }
            K::AmpersandAmpersandToken | K::CommaToken if is_right => self.expected(*binary, asker),
            operator if operator.is_assignment_operator() && is_right => {
                match self.annotation(*binary) {
                    Some(written) => Some(self.written(written)),
                    None => self.expected_by_target(left),
                }
            }
            _ => None,
        }
    }

    /// What an assignment expects, unless it is what gives its target a type.
    fn expected_by_target(&mut self, target: Node<'a>) -> Option<Ty> {
        let target = target.without_parentheses();
        let symbol = match target.as_access_expression() {
            _ if self.is_module_exports(target) => return None,
            Some(access) => {
                let owner = self.type_of(access.expression()?);
                let member = access
                    .key()
                    .filter(|it| it.kind() != K::NameRef)
                    .and_then(|it| self.name_of(it))
                    .and_then(|it| self.member(owner, it));
                member.and_then(|it| self.types.keys(it.symbols).first().copied())
            }
            None if target.kind() == K::NameRef => self.reference(target)?.1,
            None => return (!is_assignment_target(target)).then(|| self.type_of(target)),
        };
        let is_open = symbol.is_some_and(|symbol| {
            let is_bare =
                |it: Node<'a>| it.kind() == K::PropertyDeclaration && it.initializer().is_none();
            let declarations = self.declarations(symbol);
            self.annotated(symbol).is_none()
                && (self.flags(symbol).contains(SymbolFlags::ASSIGNMENT)
                    || declarations
                        .iter()
                        .any(|&it| is_bare(it) || it.is_expression() || self.is_typed_by_flow(it)))
        });
        if is_open { None } else { self.unnarrowed(target, Self::type_of) }
    }

    fn or_promise(&mut self, ty: Ty) -> Ty {
        let value = self.awaited(ty);
        let promise = self.global_instance("PromiseLike", &[value]);
        if value == Ty::UNKNOWN { value } else { self.types.union(&[value, promise]) }
    }

    fn expected_return(&mut self, function: Node<'a>, asker: Option<Node<'a>>) -> Option<Ty> {
        let is_generator = function.modifiers().contains(Modifiers::GENERATOR);
        let result = (!is_generator).then(|| self.expected_result(function, asker))??;
        Some(if function.modifiers().contains(Modifiers::ASYNC) {
            self.or_promise(result)
        } else {
            result
        })
    }

    fn expected_result(&mut self, function: Node<'a>, asker: Option<Node<'a>>) -> Option<Ty> {
        if let Some(written) = self.result_annotation(function) {
            return Some(self.written(written));
        }
        let whole = function.with_wrappers();
        if let Some(call) = whole
            .parent()
            .filter(|it| it.kind() == K::CallExpression && whole.role() == Role::Expression)
        {
            return self.expected(call, asker);
        }
        let is_tagged = self.tag_type(function, K::JSDocTypeTag).is_some();
        let expected = if asker.is_some() || is_tagged {
            self.context(function)
        } else {
            self.expected(function, None)?
        };
        let expected = self.constraint(expected);
        if function.kind() == K::GetAccessor {
            return Some(expected);
        }
        let Some(signatures) = self.signatures_for(function, expected) else {
            return Some(Ty::UNKNOWN);
        };
        let results: Tys = signatures.into_iter().map(|it| self.result(it)).collect();
        (!results.is_empty()).then(|| self.types.union_like(expected, results))
    }

    /// What is expected of an object literal, without the parts that its discriminants rule out.
    pub(crate) fn expected_literal(
        &mut self,
        literal: Node<'a>,
        asker: Option<Node<'a>>,
    ) -> Option<Ty> {
        let compute = |this: &mut Self| {
            let expected = this.expected(literal, asker).map(|it| this.constraint(it));
            expected.map_or(Ty::TOP, |it| this.discriminate(it, literal))
        };
        let expected = if asker.is_some() {
            compute(self)
        } else {
            self.of_node(literal, OfNode::Expected, compute)
        };
        (expected != Ty::TOP).then_some(expected)
    }

    fn discriminate(&mut self, expected: Ty, literal: Node<'a>) -> Ty {
        let mut expected = self
            .types
            .filter(expected, |types, it| !it.is_nullish() && types.primitive(it).is_none());
        for property in properties_of(literal) {
            if !self.types.is_union(expected) {
                break;
            }
            let value = property
                .initializer()
                .or(property.name())
                .map(|it| it.inside(|it| it.is_wrapper() || it.kind() == K::JsxExpression));
            let is_simple =
                value.is_some_and(|it| it.first_child().is_none() || it.is_dotted_name());
            let Some(name) = property
                .name()
                .filter(|_| is_simple && !property.is_function_like())
                .and_then(|it| self.name_of(it))
            else {
                continue;
            };
            let is_unit = |this: &Self, it: Ty| this.types.as_literal(it).is_some();
            let is_discriminant = self
                .expected_property(expected, name)
                .is_some_and(|it| self.types.parts(it).iter().any(|&it| is_unit(self, it)));
            let values = if is_discriminant { self.declared(property) } else { continue };
            let left = self.retain_parts(expected, |this, part| {
                this.expected_property(part, name).is_none_or(|target| {
                    Verdict::any(this.types.parts(values), |it| {
                        this.compare(it, target, Mode::Assignable)
                    }) != Verdict::No
                })
            });
            expected = if left == Ty::NEVER { expected } else { left };
        }
        expected
    }

    pub(super) fn expected_property(&mut self, owner: Ty, name: Text) -> Option<Ty> {
        self.filter_map_parts(owner, |this, part| {
            let member = this.key_member(part, name)?;
            Some(this.member_type(&member))
        })
    }

    pub(super) fn expected_element(&mut self, list: Ty, index: Option<usize>) -> Option<Ty> {
        let list = self.constraint(list);
        self.filter_map_parts(list, |this, part| match (this.types.get(part), index) {
            (Type::Tuple(..), Some(index)) => this.element_at(part, index),
            _ if part.is_nullish() || this.types.primitive(part).is_some() => None,
            _ => this.item_of(part, false).or_else(|| this.entry(part, Ty::NUMBER)),
        })
    }
}
