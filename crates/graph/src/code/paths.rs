//! The paths that code spells without importing them: URLs, what is joined to `__dirname`, what is
//! only resolved, and the files of an Angular component.

use tsbind_db::{Kind, path};
use tsbind_project::Usage;
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;
use tsbind_syntax::flat::view::{CallExpression, NewExpression};
use tsbind_tools::value::{Literal, Value, trimmed};

use super::context::Context;
use crate::edge::{Edge, EdgeKind, Outcome, Timing};

/// See <https://angular.dev/api/core/Component>.
const RESOURCE_KEYS: [&str; 3] = ["templateUrl", "styleUrl", "styleUrls"];

pub(super) fn call(context: &mut Context<'_>, call: CallExpression<'_>) -> Option<()> {
    let callee = call.expression()?.without_wrappers();
    matches!(callee.name().unwrap_or(callee).text(), "join" | "resolve").then_some(())?;
    let usage = match () {
        _ if context.is_global(callee, "require.resolve") => Usage::Require,
        _ if context.is_global(callee, "import.meta.resolve") => Usage::Dynamic,
        _ => {
            let Value::Foreign(function) = context.value(callee) else { return None };
            // Not `Promise.resolve`, whose argument may be large.
            (!function.module.is_empty()).then_some(())?;
            return joined(context, *call, call.arguments().map(|it| context.value(it)).collect());
        }
    };
    let literal = context.literal(call.arguments().next()?)?;
    context.edges.push(context.site.module(EdgeKind::Resolve, Timing::Never, &literal, usage));
    Some(())
}

/// `` `${__dirname}/a` `` and `__dirname + "/a"`.
pub(super) fn concatenation(context: &mut Context<'_>, node: Node<'_>) -> Option<()> {
    let (start, rest) = match node.as_template_expression() {
        Some(template) => {
            let mut texts = node.template_texts();
            texts.next().filter(|it| it.is_empty())?;
            (template.template_spans().next()?.expression()?, texts.next()?)
        }
        None => node
            .operands_of(K::PlusToken)
            .and_then(|(left, right)| Some((left, right.string_value()?)))?,
    };
    let (folder, _) = rest.strip_prefix('/').map(|it| it.rsplit_once('/').unwrap_or(("", it)))?;
    let fixed = Value::Text(tsbind_tools::value::Text { value: folder.to_owned(), literal: None });
    joined(context, node, vec![context.value(start), fixed])
}

/// An edge to the path that `node` gives. If that is computed, to the folder that the fixed
/// `segments` at its start give.
fn joined(context: &mut Context<'_>, node: Node<'_>, segments: Vec<Value>) -> Option<()> {
    let site = context.site;
    // A plain `"/a"` is as likely to be a URL.
    let start = segments.first()?.as_text().filter(|it| path::is_absolute(&it.value));
    start.filter(|it| it.literal.as_ref().is_none_or(|it| it.base.is_some()))?;
    let edge = match context.value(node) {
        Value::Text(text) => {
            let literal = text.literal.filter(|it| node.range().contains_range(it.range))?;
            site.path(EdgeKind::Path, Timing::Never, &literal, literal.base.as_ref()?)
        }
        _ => {
            let fixed = segments.iter().map_while(Value::as_str);
            let folder = fixed.fold("/".to_owned(), |folder, it| path::join(&folder, it));
            (tsbind_db::kind(site.db, &folder) == Some(Kind::Folder)).then_some(())?;
            let specifier = path::relative(site.folder, &path::join(&folder, "*"));
            let edge =
                Edge::new(EdgeKind::Path, Timing::Never, &specifier, context.place(node.range()));
            Edge { outcome: Outcome::Folder(folder), ..edge }
        }
    };
    context.edges.push(edge);
    Some(())
}

/// `new URL("./a", import.meta.url)`.
pub(super) fn url(context: &mut Context<'_>, node: NewExpression<'_>) -> Option<()> {
    let is_new = |node: Node<'_>, names: &[&str]| {
        let callee = node.as_new_expression().and_then(|it| it.expression());
        callee.is_some_and(|it| names.contains(&it.name().unwrap_or(it).text()))
    };
    is_new(*node, &["URL"]).then_some(())?;
    let (site, argument) = (context.site, node.arguments().next()?);
    let base = context.value(node.arguments().nth(1)?);
    let base =
        base.as_text().filter(|it| it.literal.as_ref().is_none_or(|it| it.base.is_some()))?;
    let base = Some(base.value.rsplit_once('/')?.0).map(|it| path::join("/", it))?;
    let is_worker =
        node.with_wrappers().parent().is_some_and(|it| is_new(it, &["Worker", "SharedWorker"]));
    let kind = if is_worker { EdgeKind::Worker } else { EdgeKind::Url };
    let Some(literal) = context.literal(argument) else {
        let template = super::computed::template(context, argument, Timing::Later);
        context.edges.extend(template.map(|it| Edge { kind, ..it }));
        return Some(());
    };
    let text = literal.text.split(['?', '#']).next().filter(|it| !it.contains(':'))?;
    let range = trimmed(literal.range, 0, literal.text.len() - text.len());
    let edge = site.path(
        kind,
        Timing::Later,
        &Literal { text: text.into(), range, ..literal.clone() },
        &base,
    );
    // A bundler also takes an alias or a package here.
    let is_missed = edge.outcome == Outcome::NotFound && !text.starts_with('.');
    let aliased = is_missed.then(|| site.module(kind, Timing::Later, &literal, Usage::Dynamic));
    context.edges.push(aliased.filter(|it| !it.targets.is_empty()).unwrap_or(edge));
    Some(())
}

/// `@Component({ templateUrl: "./a.html" })`.
pub(super) fn resources(context: &mut Context<'_>, decorator: Node<'_>) -> Option<()> {
    let call = decorator.expression()?.as_call_expression()?;
    let Value::Foreign(callee) = context.value(call.expression()?) else { return None };
    (callee.module == "@angular/core" && callee.member == "Component").then_some(())?;
    let (site, options) = (context.site, context.value(call.arguments().next()?));
    for value in RESOURCE_KEYS.map(|it| options.get(it)).iter().flat_map(Value::items) {
        let literal = value.as_text().and_then(|it| it.literal.as_ref());
        context
            .edges
            .extend(literal.map(|it| site.path(EdgeKind::Resource, Timing::Load, it, site.folder)));
    }
    Some(())
}
