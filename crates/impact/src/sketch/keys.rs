//! Whether `a[key]` may get at a method whose name no code spells.
//!
//! A key that is written as a string anywhere names its method like `a.key` does. So what is left is
//! a key that is put together or comes from data. Such an access counts unless what it gets is only
//! looked at.

use tsbind_binder::SymbolId;
use tsbind_syntax::flat::view::ElementAccessExpression;
use tsbind_syntax::flat::{Node, View};
use tsbind_syntax::{Role, SyntaxKind as K};

use super::names::Symbols;

/// How many variables a value or a key is followed through. Beyond that it is not known.
const MOST_HOPS: u32 = 3;
/// The language's methods that give a position.
const INDEX_METHODS: [&str; 4] = ["indexOf", "lastIndexOf", "findIndex", "findLastIndex"];

pub(super) fn may_name_any_method(
    symbols: &Symbols<'_>,
    access: ElementAccessExpression<'_>,
) -> bool {
    let Some(key) = access.argument_expression().map(Node::without_wrappers) else { return false };
    !access.expression().is_some_and(|it| is_literal(symbols, it))
        && !is_known(symbols, key, 0)
        && fate(symbols, *access, 0) != Fate::Data
}

/// Whether the code around `Object.values(a)` or `Object.entries(a)` calls what that lists.
pub(super) fn calls_listed(symbols: &Symbols<'_>, list: Node<'_>, hops: u32) -> bool {
    let list = list.with_wrappers();
    let Some(parent) = list.parent().filter(|_| hops <= MOST_HOPS) else { return false };
    let uses = |holder: Node<'_>| {
        let names = holder
            .descendants()
            .filter(|it| it.kind() == K::Name)
            .filter_map(|it| symbols.declared(it));
        names
            .flat_map(|it| symbols.uses(it))
            .map(|&it| list.tree().covering(it))
            .collect::<Vec<_>>()
    };
    let is_called =
        |holder: Node<'_>| uses(holder).into_iter().any(|it| fate(symbols, it, 0) == Fate::Called);
    match parent.view() {
        View::ForOfStatement(it) => it.initializer().is_some_and(is_called),
        View::ElementAccessExpression(_) => fate(symbols, parent, 0) == Fate::Called,
        View::VariableDeclaration(it) => it.name().is_some_and(|name| {
            is_called(name) || uses(name).into_iter().any(|it| calls_listed(symbols, it, hops + 1))
        }),
        View::PropertyAccessExpression(_) => {
            parent.parent().and_then(Node::as_call_expression).is_some_and(|call| {
                call.arguments().flat_map(Node::parameters).any(is_called)
                    || calls_listed(symbols, *call, hops + 1)
            })
        }
        _ => false,
    }
}

/// Whether an object is a literal, a constant that holds one, or declared as a record or an array, and
/// so no instance of a class.
fn is_literal(symbols: &Symbols<'_>, object: Node<'_>) -> bool {
    let object = object.without_wrappers();
    let variable = Variable::of(symbols, object);
    let is_plain = |it: Node<'_>| match it.view() {
        View::TypeReference(it) => it.type_name().is_some_and(|it| it.is_reference_to("Record")),
        _ => matches!(it.kind(), K::ArrayType | K::TupleType),
    };
    let constant = variable.filter(|it| it.is_constant).and_then(|it| it.node.initializer());
    constant.unwrap_or(object).without_wrappers().is_literal_pattern()
        || variable.and_then(|it| it.node.ty()).is_some_and(is_plain)
}

/// A variable or a parameter.
#[derive(Clone, Copy)]
struct Variable<'t> {
    node: Node<'t>,
    is_constant: bool,
}

impl<'t> Variable<'t> {
    fn of(symbols: &Symbols<'_>, name: Node<'t>) -> Option<Variable<'t>> {
        let symbol = symbols.referred(name).filter(|_| name.kind() == K::NameRef)?;
        let (_, declaration) = symbols.bound.declarations_of(symbol).next()?;
        let node = name.tree().covering(declaration.name_range).parent()?;
        matches!(node.kind(), K::VariableDeclaration | K::Parameter)
            .then_some(Variable { node, is_constant: declaration.kind.is_constant() })
    }

    /// It is what it starts as, if it is a constant or a counter. And one that is declared as a number,
    /// or as one of some strings, was given a value that is written out somewhere.
    fn is_known(self, symbols: &Symbols<'_>, hops: u32) -> bool {
        let is_listed = |it: Node<'_>| match it.kind() {
            K::UnionType => it.children().all(|it| it.kind() == K::LiteralType),
            K::TypeOperator => it.operator() == K::KeyOfKeyword,
            kind => matches!(kind, K::LiteralType | K::NumberKeyword | K::SymbolKeyword),
        };
        let value = self.node.initializer().map(Node::without_wrappers);
        let keeps_kind = self.node.kind() == K::VariableDeclaration
            && value.is_some_and(|it| self.is_constant || it.kind() == K::NumericLiteral);
        (keeps_kind || self.node.ty().is_some_and(is_listed))
            && value.is_none_or(|it| is_known(symbols, it, hops + 1))
    }
}

/// Whether a key is a number, a symbol or a string that is written out.
fn is_known(symbols: &Symbols<'_>, key: Node<'_>, hops: u32) -> bool {
    let known = |node: Option<Node<'_>>| {
        node.is_some_and(|it| is_known(symbols, it.without_wrappers(), hops + 1))
    };
    match key.view() {
        _ if key.is_string_or_number() || key.is_unary_expression() => true,
        _ if hops > MOST_HOPS => false,
        View::CallExpression(it) => {
            let method = it.expression().and_then(|it| it.as_property_access_expression()?.name());
            method.is_some_and(|it| INDEX_METHODS.contains(&it.text()))
        }
        View::ConditionalExpression(it) => known(it.when_true()) && known(it.when_false()),
        View::BinaryExpression(it) => match it.operator() {
            K::PlusToken => {
                it.right().is_some_and(|it| it.kind() == K::NumericLiteral)
                    && it.left().is_some_and(|it| !it.descendants().any(Node::is_string))
            }
            K::MinusToken
            | K::AsteriskToken
            | K::SlashToken
            | K::PercentToken
            | K::AmpersandToken
            | K::BarToken => true,
            _ => known(it.left()) && known(it.right()),
        },
        View::PropertyAccessExpression(it) => {
            it.expression().is_some_and(|it| it.is_reference_to("Symbol"))
        }
        View::NameRef(_) => Variable::of(symbols, key).is_some_and(|it| it.is_known(symbols, hops)),
        _ => false,
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fate {
    /// It is only looked at, or assigned to.
    Data,
    /// Other code gets it.
    Passed,
    Called,
}

fn fate(symbols: &Symbols<'_>, value: Node<'_>, hops: u32) -> Fate {
    let value = value.with_wrappers();
    let Some(parent) = value.parent() else { return Fate::Data };
    let of_variable = |symbol: Option<SymbolId>| match symbol {
        Some(symbol) if hops < MOST_HOPS => {
            let uses = symbols.uses(symbol).iter().map(|&it| value.tree().covering(it));
            uses.map(|it| fate(symbols, it, hops + 1)).max().unwrap_or(Fate::Data)
        }
        _ => Fate::Passed,
    };
    match (parent.view(), value.role()) {
        (View::CallExpression(_), Role::Expression) | (_, Role::Tag) => Fate::Called,
        (View::PropertyAccessExpression(it), _) => match it.name().map(Node::text) {
            Some("call" | "apply" | "bind") => Fate::Called,
            _ => Fate::Data,
        },
        (View::VariableDeclaration(it), _) => it
            .name()
            .filter(|it| it.is_name())
            .map_or(Fate::Data, |it| of_variable(symbols.declared(it))),
        (View::BinaryExpression(it), role) => match it.operator() {
            K::BarBarToken
            | K::QuestionQuestionToken
            | K::AmpersandAmpersandToken
            | K::CommaToken
                if hops < MOST_HOPS =>
            {
                fate(symbols, parent, hops + 1)
            }
            operator if operator.is_assignment_operator() && role == Role::Right => of_variable(
                it.left().filter(|it| it.kind() == K::NameRef).and_then(|it| symbols.referred(it)),
            ),
            K::BarBarToken
            | K::QuestionQuestionToken
            | K::AmpersandAmpersandToken
            | K::CommaToken => Fate::Passed,
            _ => Fate::Data,
        },
        (View::ConditionalExpression(_), Role::WhenTrue | Role::WhenFalse) if hops < MOST_HOPS => {
            fate(symbols, parent, hops + 1)
        }
        (View::CallExpression(it), _) if it.expression().is_some_and(is_reflective_call) => {
            Fate::Called
        }
        (
            View::ElementAccessExpression(_)
            | View::TemplateSpan(_)
            | View::TypeOfExpression(_)
            | View::DeleteExpression(_),
            _,
        ) => Fate::Data,
        (View::ReturnStatement(_) | View::ExportAssignment(_), _) => Fate::Passed,
        _ if parent.is_statement()
            || parent.is_unary_expression()
            || value.role() == Role::Condition =>
        {
            Fate::Data
        }
        _ => Fate::Passed,
    }
}

fn is_reflective_call(callee: Node<'_>) -> bool {
    callee
        .property_path()
        .is_some_and(|path| path.iter().map(|it| it.text()).eq(["Reflect", "apply"]))
}
