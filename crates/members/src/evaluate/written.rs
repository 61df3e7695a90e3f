//! Written types. Each means the same wherever it is used, in terms of the type parameters around it.

use tsbind_binder::SymbolFlags as F;
use tsbind_module_resolution::SymbolKey;
use tsbind_syntax::flat::{Node, View};
use tsbind_syntax::{Modifiers, SyntaxKind as K};

use super::Evaluator;
use super::question::{OfNode, OfSymbol};
use super::signature::Invocation;
use crate::annotation::Annotations;
use crate::types::{Env, Instance, Intrinsic, List, TupleKind, Ty, Type, Tys};

impl<'a> Evaluator<'a> {
    pub(crate) fn written(&mut self, node: Node<'a>) -> Ty {
        match node.kind() {
            K::AnyKeyword if self.source_of(node).is_built_in => Ty::UNKNOWN,
            K::AnyKeyword | K::JSDocAllType | K::JSDocUnknownType => Ty::ANY,
            K::UnknownKeyword => Ty::TOP,
            K::NeverKeyword => Ty::NEVER,
            K::VoidKeyword => Ty::VOID,
            K::UndefinedKeyword => Ty::UNDEFINED,
            K::ObjectKeyword => Ty::NON_PRIMITIVE,
            K::StringKeyword => Ty::STRING,
            K::NumberKeyword => Ty::NUMBER,
            K::BigIntKeyword => Ty::BIG_INT,
            K::BooleanKeyword => Ty::BOOLEAN,
            K::SymbolKeyword => Ty::SYMBOL,
            _ => self.of_node(node, OfNode::Written, |it| it.compound(node).unwrap_or(Ty::UNKNOWN)),
        }
    }

    /// A child that broken code may lack, with its type parameters replaced.
    pub(super) fn written_in(&mut self, node: Option<Node<'a>>, env: Env) -> Ty {
        let written = node.map_or(Ty::UNKNOWN, |it| self.written(it));
        self.instantiate(written, env)
    }

    fn compound(&mut self, node: Node<'a>) -> Option<Ty> {
        Some(match node.view() {
            View::TypeReference(it) => self.named_type(node, it.type_name()?)?,
            View::ExpressionWithTypeArguments(it) => self.named_type(node, it.expression()?)?,
            View::ImportType(_) => self.import_type(node)?,
            View::LiteralType(it) => {
                let literal = self.type_of(it.literal()?);
                self.types.with_freshness(literal, false)
            }
            View::ParenthesizedType(_)
            | View::JSDocTypeExpression(_)
            | View::JSDocNonNullableType(_) => self.written(node.ty()?),
            View::JSDocNullableType(_) | View::JSDocOptionalType(_) => {
                let absent =
                    if node.kind() == K::JSDocOptionalType { Ty::UNDEFINED } else { Ty::NULL };
                let present = self.written(node.ty()?);
                self.types.union(&[present, absent])
            }
            View::TypePredicate(_) if node.is_assertion_predicate() => Ty::VOID,
            View::TypePredicate(_) => Ty::BOOLEAN,
            View::ThisType(_) => self.this_type(node)?,
            View::UnionType(it) => {
                let parts: Tys = it.types().map(|it| self.written(it)).collect();
                self.types.union(&parts)
            }
            View::IntersectionType(it) => {
                let parts: Tys = it.types().map(|it| self.written(it)).collect();
                self.types.intersection(&parts)
            }
            View::ArrayType(_) | View::JSDocVariadicType(_) => {
                let element = self.lazily(node.first_child()?);
                self.array_of(element)
            }
            View::TupleType(it) => {
                let elements: Tys = it.elements().map(|it| self.written_element(it)).collect();
                self.tuple(&elements, TupleKind::Mutable)
            }
            View::TypeOperator(it) => self.type_operator(node, it.ty()?),
            View::IndexedAccessType(it) => {
                let (object, index) =
                    (self.written(it.object_type()?), self.written(it.index_type()?));
                self.indexed(object, index)
            }
            View::TypeQuery(it) => {
                let value = self.type_of(it.expr_name()?);
                let value = self.with_type_arguments(value, node);
                self.types.with_freshness(value, false)
            }
            View::TypeLiteral(it) if it.members().next().is_none() => Ty::EMPTY,
            View::TypeLiteral(_) | View::JSDocTypeLiteral(_) => {
                let (symbol, outer) = (self.declared_by(node)?, self.free_parameters(node));
                let literal = self.types.add(Type::Instance(Instance {
                    symbol,
                    arguments: List::EMPTY,
                    outer,
                }));
                if node.is_array_type_literal() { self.array_of(literal) } else { literal }
            }
            View::FunctionType(_)
            | View::ConstructorType(_)
            | View::JSDocFunctionType(_)
            | View::JSDocSignature(_) => self.function_type(node),
            View::MappedType(_) => {
                let env = self.free_parameters(node);
                self.mapped(node, env)
            }
            View::ConditionalType(it) => {
                let env = self.free_parameters(node);
                self.conditional(it, env)
            }
            View::InferType(it) => self.type_parameter(*it.type_parameter()?),
            View::TemplateLiteralType(it) => {
                let holes: Tys =
                    it.template_spans().map(|it| self.written_in(it.ty(), Env::EMPTY)).collect();
                self.template_at(node, &holes)
            }
            _ => return None,
        })
    }

    fn type_operator(&mut self, node: Node<'a>, operand: Node<'a>) -> Ty {
        let operand = self.written(operand);
        match (node.operator(), self.types.get(operand)) {
            (K::KeyOfKeyword, _) => self.key_of(operand),
            (K::UniqueKeyword, _) => self.unique_symbol(node),
            (_, Type::Tuple(list, _)) => self.types.add(Type::Tuple(list, TupleKind::Readonly)),
            (_, Type::Instance(array)) => {
                let element = self.types.items(array.arguments);
                self.global_instance("ReadonlyArray", &element)
            }
            _ => operand,
        }
    }

    fn written_element(&mut self, node: Node<'a>) -> Ty {
        let is_marked = matches!(node.kind(), K::NamedTupleMember | K::OptionalType | K::RestType);
        let Some(inner) = node.ty().filter(|_| is_marked) else { return self.lazily(node) };
        if node.kind() == K::RestType || node.modifiers().contains(Modifiers::REST) {
            let spread = Type::Spread(self.written(inner));
            return self.types.add(spread);
        }
        let element = self.lazily(inner);
        let is_optional =
            node.kind() == K::OptionalType || node.modifiers().contains(Modifiers::OPTIONAL);
        if is_optional { self.types.add(Type::Optional(element)) } else { element }
    }

    /// A type argument or an element. In `type Tree = Tree[]` it cannot be read until the alias is.
    fn lazily(&mut self, node: Node<'a>) -> Ty {
        let ends_search = |it: &Node<'a>| !it.is_type() && it.kind() != K::JSDocTypeExpression;
        let around = node.ancestors().find(ends_search).map(Node::kind);
        if matches!(around, Some(K::TypeAliasDeclaration | K::JSDocTypedefTag)) {
            self.put_off(node)
        } else {
            self.written(node)
        }
    }

    /// A written type, which is left unread if it may name an alias.
    pub(super) fn put_off(&mut self, node: Node<'a>) -> Ty {
        let may_be_alias = |it: Node<'a>| {
            let name = it.as_type_reference().and_then(|it| self.reference(it.type_name()?)?.1);
            it.kind() == K::TypeQuery
                || name.is_some_and(|it| self.flags(it).intersects(F::TYPE_ALIAS | F::ALIAS))
        };
        if !node.descendants().any(may_be_alias) {
            return self.written(node);
        }
        let lazy = Type::Lazy(self.at(node), self.free_parameters(node));
        self.types.add(lazy)
    }

    /// Reads a type that was put off.
    pub(crate) fn force(&mut self, ty: Ty) -> Ty {
        match self.types.get(ty) {
            Type::Lazy(at, env) => self.written_in(Some(self.node(at)), env),
            _ => ty,
        }
    }

    fn named_type(&mut self, node: Node<'a>, name: Node<'a>) -> Option<Ty> {
        let is_javascript = self.is_javascript(node);
        if is_javascript && let Some(meant) = self.closure_name(node, name) {
            return Some(meant);
        }
        let key = self.reference(name)?.1?;
        let symbol = self.resolver.follow_to(key, F::TYPE).target?.symbol;
        let flags = self.flags(symbol);
        if !flags.intersects(F::TYPE) {
            // In JSDoc, a value stands for its type.
            let value = self.value(key);
            return Some(self.as_type(value, node));
        }
        let (declared, is_alias) = (self.declared_type(symbol), flags.contains(F::TYPE_ALIAS));
        if !flags.intersects(F::TYPE_ALIAS | F::CLASS | F::INTERFACE) {
            return Some(declared);
        }
        let read = if is_alias { Self::written } else { Self::lazily };
        let arguments: Tys = node.type_arguments().map(|it| read(self, it)).collect();
        let parameters = self.type_parameters(symbol)?;
        let env = self.fill(Env::EMPTY, &parameters, &arguments);
        Some(self.instantiate(declared, env))
    }

    /// The class, interface or alias that a node gives type arguments to.
    pub(super) fn generic_named_by(&mut self, node: Node<'a>) -> Option<SymbolKey> {
        let name = node
            .first_child()
            .filter(|_| matches!(node.kind(), K::TypeReference | K::ExpressionWithTypeArguments))?;
        Some(self.resolver.follow_to(self.reference(name)?.1?, F::TYPE).target?.symbol)
    }

    /// The names that mean something else in JSDoc than they do in TypeScript.
    fn closure_name(&mut self, node: Node<'a>, name: Node<'a>) -> Option<Ty> {
        Some(match name.text() {
            "String" => Ty::STRING,
            "Number" => Ty::NUMBER,
            "Boolean" => Ty::BOOLEAN,
            "Object" => match node.type_arguments().nth(1) {
                Some(value) => {
                    let entries = Type::Entries(self.written(value));
                    self.types.add(entries)
                }
                None => Ty::ANY,
            },
            _ => return None,
        })
    }

    fn import_type(&mut self, node: Node<'a>) -> Option<Ty> {
        let import = node.as_import_type()?;
        match import.qualifier() {
            Some(name) if node.is_typeof_import() => Some(self.value(self.reference(name)?.1?)),
            Some(name) => self.named_type(node, name),
            None => {
                let module = self.module_at(import.argument()?)?;
                Some(if node.is_typeof_import() { module } else { self.as_type(module, node) })
            }
        }
    }

    /// The instances of a value that is a class, with the type arguments of `node`. Else the value.
    fn as_type(&mut self, value: Ty, node: Node<'a>) -> Ty {
        let Type::Object(..) = self.types.get(value) else { return value };
        let signatures = self.signatures(value, Invocation::New).unwrap_or_default();
        let Some(&signature) = signatures.first() else { return value };
        let arguments: Tys = node.type_arguments().map(|it| self.written(it)).collect();
        let signature = self.apply(signature, &arguments);
        self.result(signature)
    }

    /// What a name of a type stands for, in terms of its own type parameters.
    pub(crate) fn declared_type(&mut self, symbol: SymbolKey) -> Ty {
        self.of_symbol(symbol, OfSymbol::Type, |it| it.declare_type(symbol).unwrap_or(Ty::UNKNOWN))
    }

    fn declare_type(&mut self, symbol: SymbolKey) -> Option<Ty> {
        let (flags, declarations) = (self.flags(symbol), self.declarations(symbol));
        let of_kind =
            |kinds: &[K]| declarations.iter().copied().find(|it| kinds.contains(&it.kind()));
        if flags.contains(F::TYPE_PARAMETER) {
            return Some(self.type_parameter(of_kind(&[K::TypeParameter])?));
        }
        if flags.intersects(F::CLASS | F::INTERFACE) {
            let parameters = self.type_parameters(symbol)?;
            let (arguments, outer) =
                (self.types.list(&parameters), self.parameters_around(*declarations.first()?));
            return Some(self.types.add(Type::Instance(Instance { symbol, arguments, outer })));
        }
        if flags.contains(F::ENUM_MEMBER) {
            let member = self.value(symbol);
            return Some(self.types.with_freshness(member, false));
        }
        if flags.intersects(F::ENUM) {
            return Some(self.enum_type(&declarations));
        }
        let alias = of_kind(&[
            K::TypeAliasDeclaration,
            K::JSDocTypedefTag,
            K::JSDocCallbackTag,
            K::JSDocEnumTag,
        ])?;
        let written = self.annotation(alias)?;
        if written.kind() != K::IntrinsicKeyword {
            return Some(self.written(written));
        }
        let intrinsic = match alias.name()?.text() {
            "NoInfer" => Intrinsic::NoInfer,
            "Uppercase" => Intrinsic::Uppercase,
            "Lowercase" => Intrinsic::Lowercase,
            "Capitalize" => Intrinsic::Capitalize,
            "Uncapitalize" => Intrinsic::Uncapitalize,
            _ => return Some(Ty::UNDEFINED),
        };
        let operand = *self.type_parameters(symbol)?.first()?;
        Some(self.types.add(Type::Intrinsic(intrinsic, operand)))
    }

    /// An instance of a global interface that the language itself goes by.
    pub(super) fn global_instance(&mut self, name: &str, arguments: &[Ty]) -> Ty {
        let Some(symbol) = self.global(name) else { return Ty::UNKNOWN };
        let arguments = self.types.list(arguments);
        self.types.add(Type::Instance(Instance { symbol, arguments, outer: Env::EMPTY }))
    }

    /// The type arguments of an instance of one of these global interfaces.
    pub(super) fn global_arguments(&mut self, ty: Ty, names: &[&str]) -> Option<Tys> {
        let Type::Instance(instance) = self.types.get(ty) else { return None };
        let is_one = names.iter().any(|name| self.global(name) == Some(instance.symbol));
        is_one.then(|| self.arguments_of(instance))
    }

    pub(super) fn arguments_of(&mut self, instance: Instance) -> Tys {
        self.types.items(instance.arguments).into_iter().map(|it| self.force(it)).collect()
    }

    pub(super) fn global(&self, name: &str) -> Option<SymbolKey> {
        self.resolver.view.global(name)
    }
}
