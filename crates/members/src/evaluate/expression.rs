//! What an expression is. That never depends on what is expected of it, but for a function's
//! parameters and a call's type arguments.

use tsbind_binder::{FileFlags, ReferenceFlags, SymbolFlags};
use tsbind_syntax::flat::view::BinaryExpression;
use tsbind_syntax::flat::{Node, View};
use tsbind_syntax::{Modifiers, SyntaxKind as K, Word};

use super::Evaluator;
use super::binding::is_const_tag;
use super::narrow::Test;
use super::question::OfNode;
use crate::annotation::Annotations;
use crate::outline::key_of;
use crate::types::{Primitive, TupleKind, Ty, Type, Tys};

/// A longer array literal is no tuple.
const MOST_ELEMENTS: usize = 256;

impl<'a> Evaluator<'a> {
    pub(crate) fn type_of(&mut self, node: Node<'a>) -> Ty {
        let literal = match node.kind() {
            K::NullKeyword => return Ty::NULL,
            K::TrueKeyword => Ty::TRUE,
            K::FalseKeyword => Ty::FALSE,
            K::NumericLiteral => self.types.literal(Primitive::Number, &node.cooked_text()),
            K::BigIntLiteral => self.types.literal(Primitive::BigInt, node.text()),
            _ if node.is_string() => {
                self.types.literal(Primitive::String, &key_of(node).unwrap_or_default())
            }
            _ => {
                return self.of_node(node, OfNode::Expression, |it| {
                    it.evaluate(node).unwrap_or(Ty::UNKNOWN)
                });
            }
        };
        self.types.with_freshness(literal, true)
    }

    fn evaluate(&mut self, node: Node<'a>) -> Option<Ty> {
        Some(match node.view() {
            _ if let Some(props) = self.own_props(node) => props,
            _ if node.kind() == K::ThisKeyword || node.word() == Word::This => {
                let this = self.this_at(node)?;
                self.narrowed(node, this)
            }
            View::NameRef(_)
            | View::PropertyAccessExpression(_)
            | View::ElementAccessExpression(_)
            | View::QualifiedName(_) => {
                let declared = self.unnarrowed(node, Self::type_of)?;
                self.narrowed(node, declared)
            }
            View::SuperKeyword(_) => self.super_at(node)?,
            View::CallExpression(_)
            | View::NewExpression(_)
            | View::TaggedTemplateExpression(_) => self.call_result(node),
            View::ObjectLiteralExpression(_) | View::JsxAttributes(_) => {
                let literal = Type::ObjectLiteral(self.at(node), self.parameters_around(node));
                self.types.add(literal)
            }
            View::ArrayLiteralExpression(_) => self.array_literal(node),
            View::ArrowFunction(_) | View::MethodDeclaration(_) => self.function_type(node),
            View::FunctionExpression(_) | View::ClassExpression(_) => {
                self.value(self.declared_by(node)?)
            }
            View::ParenthesizedExpression(_)
            | View::AsExpression(_)
            | View::TypeAssertionExpression(_) => {
                match self.annotation(node).filter(|&it| !is_const_tag(it)) {
                    Some(written) => self.written(written),
                    None if node.is_const_assertion() => {
                        let value = self.type_of(node.expression()?);
                        self.types.with_freshness(value, false)
                    }
                    None => self.type_of(node.expression()?),
                }
            }
            View::SatisfiesExpression(_) | View::JsxExpression(_) => {
                self.type_of(node.expression()?)
            }
            View::NonNullExpression(it) => {
                let value = self.type_of(it.expression()?);
                self.types.non_nullish(value)
            }
            View::ExpressionWithTypeArguments(it) => {
                let value = self.type_of(it.expression()?);
                self.with_type_arguments(value, node)
            }
            View::AwaitExpression(it) => {
                let value = self.type_of(it.expression()?);
                self.awaited(value)
            }
            View::YieldExpression(it) if it.modifiers().contains(Modifiers::GENERATOR) => {
                let iterable = self.type_of(it.expression()?);
                self.filter_map_parts(iterable, Self::final_value)?
            }
            View::ConditionalExpression(it) => {
                let both = [self.type_of(it.when_true()?), self.type_of(it.when_false()?)];
                self.join(&both)
            }
            View::BinaryExpression(it) => self.binary(it)?,
            View::PrefixUnaryExpression(_) => match node.signed_number() {
                Some((K::MinusToken, number)) => {
                    let negative = self
                        .types
                        .literal(Primitive::Number, &format!("-{}", number.cooked_text()));
                    self.types.with_freshness(negative, true)
                }
                _ if node.operator() == K::ExclamationToken => Ty::BOOLEAN,
                _ => Ty::NUMBER,
            },
            View::PostfixUnaryExpression(_) => Ty::NUMBER,
            View::DeleteExpression(_) => Ty::BOOLEAN,
            View::VoidExpression(_) | View::OmittedExpression(_) => Ty::UNDEFINED,
            View::TemplateExpression(it) => {
                // It is a string, which may be one in particular, as a key that is made of constants.
                let holes = it.template_spans().filter_map(|it| it.expression());
                let holes: Tys = holes
                    .map(|it| if it.is_dotted_name() { self.type_of(it) } else { Ty::UNKNOWN })
                    .collect();
                let is_constant = holes.iter().all(|&it| self.types.as_literal(it).is_some());
                let string = if is_constant { self.template_at(node, &holes) } else { Ty::STRING };
                self.types.with_freshness(string, true)
            }
            View::TypeOfExpression(_) => Ty::STRING,
            View::RegularExpressionLiteral(_) => self.global_instance("RegExp", &[]),
            View::MetaProperty(_) if node.operator() == K::ImportKeyword => {
                self.global_instance("ImportMeta", &[])
            }
            View::JsxElement(_) | View::JsxSelfClosingElement(_) | View::JsxFragment(_) => {
                self.jsx_type(node, "Element")?
            }
            _ => return None,
        })
    }

    /// What a name or an access is declared to be, given a way to tell what its owner is.
    pub(super) fn unnarrowed(
        &mut self,
        node: Node<'a>,
        owner_of: fn(&mut Self, Node<'a>) -> Ty,
    ) -> Option<Ty> {
        let (owner, key) = match node.view() {
            View::NameRef(_) => {
                let (reference, symbol) = self.reference(node)?;
                // Under `with`, and as Svelte's `$store`, a name stands for something else.
                let is_other =
                    reference.flags.intersects(ReferenceFlags::DYNAMIC | ReferenceFlags::STORE);
                if !reference.flags.contains(ReferenceFlags::MARKUP) || is_other {
                    return Some(self.value(symbol.filter(|_| !is_other)?));
                }
                let name = self.name_of(node)?;
                let prop = self.own_prop(node, name).map(|it| self.member_type(&it));
                let value = prop.or_else(|| Some(self.value(symbol?)))?;
                return Some(self.in_template(node, value));
            }
            View::QualifiedName(it) => (it.left()?, it.right()?),
            _ if self.is_module_exports(node) => return self.common_js_exports(node),
            _ => (node.expression()?, node.as_access_expression()?.key()?),
        };
        let whole = owner_of(self, owner);
        let owner = self.types.non_nullish(whole);
        let value = match key.kind() {
            K::MemberName | K::PrivateName => {
                let name = self.name_of(key)?;
                self.property_type(owner, name)?
            }
            _ => match self.type_of(key) {
                key if self.types.is_generic(key) => self.indexed(owner, key),
                keys => self.filter_map_parts(keys, |this, key| this.value_under(owner, key))?,
            },
        };
        Some(if node.is_optional_chain() && owner != whole {
            self.types.optional(value)
        } else {
            value
        })
    }

    /// Whether an access is the `module.exports` of CommonJS.
    pub(super) fn is_module_exports(&self, access: Node<'a>) -> bool {
        let symbol = access.module_of_exports().and_then(|it| self.reference(it)?.0.symbol.get());
        symbol.is_some_and(|it| {
            self.source_of(access).bound.symbols[it].flags.contains(SymbolFlags::MODULE_EXPORTS)
        })
    }

    pub(super) fn common_js_exports(&mut self, node: Node<'a>) -> Option<Ty> {
        let source = self.source_of(node);
        let module = source
            .bound
            .module_symbol()
            .filter(|_| source.bound.flags.contains(FileFlags::COMMON_JS))?;
        Some(self.value(self.own(source.file, module)))
    }

    fn array_literal(&mut self, node: Node<'a>) -> Ty {
        let is_const = self.is_in_const(node);
        let mut elements = Tys::new();
        for element in node.elements() {
            let Some(spread) = element.as_spread_element() else {
                let value = self.type_of(element);
                elements.push(if is_const {
                    self.types.with_freshness(value, false)
                } else {
                    value
                });
                continue;
            };
            let list = spread.expression().map_or(Ty::UNKNOWN, |it| self.type_of(it));
            let is_tuple = matches!(
                self.types.get(list),
                Type::Tuple(_, TupleKind::Mutable | TupleKind::Readonly)
            );
            let item = self.iterated(list, false);
            let list = if is_tuple { list } else { self.array_of(item) };
            elements.push(self.spread(list));
        }
        if elements.len() > MOST_ELEMENTS {
            let values: Tys = elements.into_iter().map(|it| self.element_value(it)).collect();
            let value = self.types.union(&values);
            let value = self.widen(value);
            return self.array_of(value);
        }
        self.tuple(&elements, if is_const { TupleKind::Readonly } else { TupleKind::Literal })
    }

    /// Whether a literal, or a property of one, is under `as const`.
    pub(super) fn is_in_const(&self, node: Node<'a>) -> bool {
        let mut around = node.ancestors().map(|it| match it.kind() {
            K::ParenthesizedExpression => self.annotation(it).map(is_const_tag),
            K::ArrayLiteralExpression
            | K::ObjectLiteralExpression
            | K::PropertyAssignment
            | K::SpreadElement
            | K::SpreadAssignment => None,
            _ => Some(it.is_const_assertion()),
        });
        around.find_map(|it| it).unwrap_or(false)
    }

    fn binary(&mut self, node: BinaryExpression<'a>) -> Option<Ty> {
        let (left, right) = (node.left()?, node.right()?);
        let (test, holds) = match node.operator() {
            K::EqualsToken | K::CommaToken => return Some(self.type_of(right)),
            K::AmpersandAmpersandToken | K::AmpersandAmpersandEqualsToken => (Test::Truthy, false),
            K::BarBarToken | K::BarBarEqualsToken => (Test::Truthy, true),
            K::QuestionQuestionToken | K::QuestionQuestionEqualsToken => (Test::Nullish, false),
            K::PlusToken | K::PlusEqualsToken => return Some(self.sum(left, right)),
            K::EqualsEqualsToken
            | K::EqualsEqualsEqualsToken
            | K::ExclamationEqualsToken
            | K::ExclamationEqualsEqualsToken
            | K::LessThanToken
            | K::LessThanEqualsToken
            | K::GreaterThanToken
            | K::GreaterThanEqualsToken
            | K::InstanceOfKeyword
            | K::InKeyword => return Some(Ty::BOOLEAN),
            _ => return Some(Ty::NUMBER),
        };
        let left = self.type_of(left);
        let left = match self.refine(left, test, holds) {
            // What is falsy has no members of the project's.
            falsy if test == Test::Truthy && !holds => self.types.filter(falsy, |types, it| {
                it.is_nullish() || types.as_literal(it).is_some() || it == Ty::ANY
            }),
            left => left,
        };
        let both = [left, self.type_of(right)];
        Some(self.join(&both))
    }

    fn sum(&mut self, left: Node<'a>, right: Node<'a>) -> Ty {
        let mut sum = Ty::NUMBER;
        for operand in [right, left] {
            let operand = self.type_of(operand);
            let operand = self.constraint(operand);
            let kinds: Vec<_> =
                self.types.parts(operand).iter().map(|&it| self.types.primitive(it)).collect();
            if kinds.iter().all(|&it| it == Some(Primitive::String)) {
                return Ty::STRING;
            }
            if kinds.iter().any(|&it| it != Some(Primitive::Number)) {
                sum = Ty::UNKNOWN;
            }
        }
        sum
    }
}
