//! `vi.mock` and its kin, with the keys of their factories.

use text_size::TextRange;
use tsbind_db::{File, path};
use tsbind_project::Usage;
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;
use tsbind_syntax::flat::view::CallExpression;
use tsbind_tools::value::Value;
use tsbind_tools::{
    MOCKS_FOLDER, MockAction, MockCall, Runner, is_mock_method, mock_call, mocking_runner,
};

use super::context::Context;
use crate::declared::declared_value;
use crate::edge::{Edge, EdgeKind, Timing};
use crate::mock::{Factory, Key, Mock};
use crate::twins::{manual_mock, module_at};

pub(super) fn call(context: &mut Context<'_>, node: CallExpression<'_>) -> Option<()> {
    let callee = node.expression()?.without_wrappers().as_property_access_expression()?;
    let method = Some(callee.name()?.text()).filter(|it| is_mock_method(it))?;
    let mut call = mock_call(runner(context, callee.expression()?)?, method)?;
    let when = context.timing(node.start());
    call.is_hoisted &= when == Timing::Load;

    let (first, second) = (node.arguments().next()?, node.arguments().nth(1));
    let mut unlisted = Vec::new();
    let factory = second.map_or(Factory::None, |it| factory(context, call, it, &mut unlisted));
    if factory == Factory::Opaque {
        unlisted = Vec::from_iter(second.map(Node::range));
    }
    let takes_original =
        second.is_some_and(|it| it.without_wrappers().parameters().next().is_some());
    let (kind, timing) = match call.action {
        MockAction::Restore => (EdgeKind::Unmock, Timing::Never),
        MockAction::LoadActual | MockAction::LoadMock => (EdgeKind::Actual, when),
        _ if takes_original || factory == Factory::None => (EdgeKind::Mock, when),
        _ => (EdgeKind::Mock, Timing::Never),
    };
    // Vitest also takes `import("./a")`, which then loads nothing.
    let named = first.as_call_expression().and_then(|it| it.imported()).unwrap_or(first);
    let usage = if call.runner == Runner::Jest { Usage::Require } else { Usage::Static };
    let mut edge = match context.value(named) {
        Value::Text(text) => context.module(kind, timing, &text, named, usage),
        _ => Edge::new(kind, timing, "*", context.place(named.range())),
    };
    edge.import = context.bound.import_at(named.start()).filter(|_| named != first);

    let wants_stand_in =
        matches!(call.action, MockAction::Replace | MockAction::LoadMock) && second.is_none();
    if let Some(file) = stand_in(context, &edge).filter(|_| wants_stand_in) {
        edge.timing = Timing::Never;
        context
            .edges
            .push(Edge::new(EdgeKind::AutoMock, when, &edge.specifier, edge.place).to([file]));
    }
    if kind == EdgeKind::Mock {
        let options = node.arguments().nth(2).map(|it| context.value(it).get("virtual"));
        let is_virtual = options.is_some_and(|it| !it.is_absent() && it.as_bool() != Some(false));
        context.mocks.push(Mock {
            edge: context.edges.len(),
            call,
            is_at_top_level: when == Timing::Load,
            is_virtual,
            factory,
            unlisted,
        });
    }
    context.edges.push(edge);
    Some(())
}

/// The runner whose object `node` is. Jest's calls give their object back, and a test of Node's is
/// handed one as `t.mock`.
fn runner(context: &Context<'_>, node: Node<'_>) -> Option<Runner> {
    let is_link = |it: Node<'_>| {
        it.is_wrapper()
            || it.kind() == K::CallExpression
            || it.expression().is_some_and(|it| it.kind() == K::CallExpression)
    };
    let last_call = node.inside(is_link);
    let object =
        if last_call == node.without_wrappers() { last_call } else { last_call.expression()? };
    match context.value(object) {
        Value::Foreign(it) => mocking_runner(&it.module, &it.member),
        _ => {
            let imports_node = context.bound.names.get("node:test").is_some();
            (imports_node && object.name()?.text() == "mock").then_some(Runner::Node)
        }
    }
}

/// The file in a `__mocks__` for what `edge` names.
fn stand_in(context: &Context<'_>, edge: &Edge) -> Option<File> {
    let db = context.site.db;
    if edge.package().is_none() {
        return edge.runs().find_map(|it| manual_mock(db, it.path(db)));
    }
    let roots =
        tsbind_tools::suites(db, context.site.folder).into_iter().flat_map(|it| &it.mock_roots);
    let name = format!("{MOCKS_FOLDER}/{}", edge.specifier.trim_start_matches("node:"));
    roots.into_iter().find_map(|root| module_at(db, &path::join(root, &name)))
}

fn factory(
    context: &Context<'_>,
    call: MockCall,
    argument: Node<'_>,
    unlisted: &mut Vec<TextRange>,
) -> Factory {
    let (mut keys, mut is_complete) = (Vec::new(), true);
    let value = declared_value(context.bound, argument);
    let objects: Vec<_> = match call.action {
        MockAction::Set => vec![argument],
        MockAction::Describe => {
            let Some(options) = value.as_object_literal_expression() else {
                return Factory::Opaque;
            };
            is_complete = options.property_named("defaultExport").is_none();
            let listed =
                ["namedExports", "exports"].into_iter().filter_map(|it| options.property_named(it));
            listed.filter_map(Node::initializer).collect()
        }
        // Vitest's `{ spy: true }` keeps the module.
        _ if value.kind() == K::ObjectLiteralExpression => return Factory::None,
        _ => match value.body() {
            Some(body) if body.kind() == K::Block => {
                let own = body.descendants_outside(Node::is_function_like);
                own.filter(|it| it.kind() == K::ReturnStatement)
                    .filter_map(Node::expression)
                    .collect()
            }
            body => body.into_iter().collect(),
        },
    };
    for &node in &objects {
        let Some(object) = declared_value(context.bound, node).as_object_literal_expression()
        else {
            return Factory::Opaque;
        };
        // Code may add to an object that has a name.
        is_complete &= *object == node.without_wrappers();
        for property in object.properties() {
            match property.name().and_then(|it| Some((it.fixed_key()?, it.range()))) {
                Some((name, range)) => {
                    let is_shorthand = property.kind() == K::ShorthandPropertyAssignment;
                    keys.push(Key { name: name.into(), range, is_shorthand });
                }
                None => {
                    is_complete = false;
                    unlisted.push(property.range());
                }
            }
        }
    }
    if objects.is_empty() {
        Factory::Opaque
    } else {
        Factory::Keys { keys, is_complete, range: argument.range() }
    }
}
