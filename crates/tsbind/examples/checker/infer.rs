//! The types of symbols and expressions.
//!
//! Whatever reads a symbol's declaration is a query of that symbol. So a file that imports it depends
//! on its type, and not on the file that declares it.

use tsbind::syntax::ast::{AstNode, Expression, Type as TypeNode};
use tsbind::syntax::{Role, SyntaxKind, SyntaxNode};
use tsbind::{File, FlowNode, Symbol, SymbolFlags};

use super::flow::type_of;
use super::types::Type;

/// The type of what a name stands for, through any imports. One that depends on itself is `any`.
pub(crate) fn declared_type(symbol: Symbol) -> Type {
    symbol.definition().query(infer).unwrap_or(Type::ANY)
}

fn infer(symbol: Symbol) -> Type {
    if symbol.flags().contains(SymbolFlags::FUNCTION) {
        return Type::named("function");
    }
    let Some(declaration) = symbol.value_declaration() else {
        return if symbol.name() == "undefined" { Type::named("undefined") } else { Type::ANY };
    };
    let initializer = || declaration.syntax()?.child(Role::Initializer);
    let inferred = || Some(type_of(declaration.file(), &initializer()?));
    annotation(symbol).or_else(inferred).unwrap_or(Type::ANY)
}

/// The type that is written for a variable or a type alias, or as the result of a function.
pub(crate) fn annotation(symbol: Symbol) -> Option<Type> {
    let declaration = symbol.declarations().next()?;
    let node = declaration.syntax()?;
    let written = written_type(declaration.file(), &node.child(Role::Type)?);
    let is_optional = node.token(SyntaxKind::QuestionToken).is_some();
    Some(if is_optional { written.or(Type::named("undefined")) } else { written })
}

/// The union of all that a function declaration returns.
fn return_type(function: Symbol) -> Option<Type> {
    let declaration = function.value_declaration()?;
    let (file, node) = (declaration.file(), declaration.syntax()?);
    let function = file.functions().find(|it| it.range() == node.range())?;
    let returns = node.descendants().filter(|it| {
        it.kind() == SyntaxKind::ReturnStatement
            && file.scope_at(it.range().start()).function() == Some(function)
    });
    let value = |it: SyntaxNode| it.child(Role::Expression).map(|it| type_of(file, &it));
    let values = returns.map(value).chain(function.is_end_reachable().then_some(None));
    let inferred = || values.map(|it| it.unwrap_or(Type::named("undefined"))).reduce(Type::or);
    let is_plain = !function.is_async() && !function.is_generator();
    annotation(declaration.symbol()).or_else(inferred).filter(|_| is_plain)
}

fn written_type(file: File, node: &SyntaxNode) -> Type {
    let parts = || node.children().map(|it| written_type(file, &it)).fold(Type::NEVER, Type::or);
    match TypeNode::cast(node.clone()) {
        Some(
            TypeNode::UnionType(_) | TypeNode::ParenthesizedType(_) | TypeNode::LiteralType(_),
        ) => parts(),
        Some(TypeNode::TypeReference(it)) => {
            let alias = it.type_name().and_then(|name| file.symbol_of(name.syntax()));
            alias.and_then(|it| it.definition().query(annotation).ok()?).unwrap_or(Type::ANY)
        }
        _ => Type::of_leaf(node.kind()),
    }
}

/// The type of an expression. `narrowed` gives that of a variable at a point of the flow, if that is known yet.
pub(crate) fn type_with<'a>(
    file: File<'a>,
    node: &SyntaxNode,
    narrowed: &mut dyn FnMut(Symbol<'a>, FlowNode<'a>) -> Option<Type>,
) -> Option<Type> {
    let node = node.without_parentheses();
    let last_name = |it: &SyntaxNode| file.reference_at(it.range().end());
    let found = match Expression::cast(node.clone()) {
        Some(Expression::NameRef(_)) => {
            match last_name(&node).and_then(|it| it.symbol().zip(it.flow())) {
                Some((variable, flow)) => return narrowed(variable, flow),
                None => None,
            }
        }
        Some(Expression::PropertyAccessExpression(_)) => {
            last_name(&node).and_then(|it| it.symbol()).map(declared_type)
        }
        Some(Expression::CallExpression(call)) => {
            let callee = call.expression().and_then(|it| last_name(it.syntax())?.symbol());
            callee.and_then(|it| it.definition().query(return_type).ok()?)
        }
        Some(Expression::ConditionalExpression(choice)) => {
            match choice.when_true().zip(choice.when_false()) {
                Some((a, b)) => Some(type_with(file, a.syntax(), narrowed)?.or(type_with(
                    file,
                    b.syntax(),
                    narrowed,
                )?)),
                None => None,
            }
        }
        _ => Some(Type::of_leaf(node.kind())),
    };
    Some(found.unwrap_or(Type::ANY))
}
