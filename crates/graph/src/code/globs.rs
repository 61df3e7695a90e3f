//! Vite's `import.meta.glob` and webpack's contexts.
//!
//! Sources: <https://vite.dev/guide/features#glob-import> and
//! <https://webpack.js.org/guides/dependency-management>.

use tsbind_db::{File, Kind, path};
use tsbind_project::is_declaration;
use tsbind_syntax::flat::Node;
use tsbind_syntax::flat::view::CallExpression;
use tsbind_tools::value::{Literal, Value, trimmed};
use tsbind_tools::{Glob, Regex};

use super::context::Context;
use crate::edge::{Edge, EdgeKind, Outcome, Timing};
use crate::site::kind_by_query;

pub(super) fn call(context: &mut Context<'_>, call: CallExpression<'_>) -> Option<()> {
    let (callee, first) = (call.expression()?, call.arguments().next()?);
    let is = |dotted| context.is_global(callee, dotted);
    let argument =
        |index| call.arguments().nth(index).map_or(Value::Absent, |it| context.value(it));
    let edges = if is("import.meta.glob") || is("import.meta.globEager") {
        let is_eager =
            is("import.meta.globEager") || argument(1).get("eager").as_bool() == Some(true);
        glob(context, first, &argument(1), if is_eager { Timing::Load } else { Timing::Later })
    } else if is("require.context") {
        vec![folder(context, first, &argument(1), &argument(2))]
    } else if is("import.meta.webpackContext") {
        vec![folder(context, first, &argument(1).get("recursive"), &argument(1).get("regExp"))]
    } else {
        return None;
    };
    context.edges.extend(edges);
    Some(())
}

/// One edge for each pattern. One that starts with `!` has no targets, and takes files from the others.
fn glob(context: &Context<'_>, patterns: Node<'_>, options: &Value, timing: Timing) -> Vec<Edge> {
    let site = context.site;
    let query = Value::any(["query", "as"].map(|it| options.get(it)));
    let kind = query.as_str().and_then(kind_by_query).unwrap_or(EdgeKind::Glob);
    let base = match options.get("base").as_str() {
        Some(base) => base
            .strip_prefix('/')
            .map_or_else(|| path::join(site.folder, base), |it| path::join(site.root(), it)),
        None => site.folder.to_owned(),
    };
    let (mut edges, mut left_out) = (Vec::new(), Vec::new());
    for value in context.value(patterns).items() {
        let Some(written) = value.as_text().and_then(|it| it.literal.as_ref()) else {
            edges.push((Edge::new(kind, timing, "*", context.place(patterns.range())), Vec::new()));
            continue;
        };
        let pattern = written.text.trim_start_matches('!');
        let range = trimmed(written.range, written.text.len() - pattern.len(), 0);
        let (spelling, globs) =
            site.globs(&Literal { text: pattern.into(), range, ..written.clone() }, pattern, &base);
        let edge = Edge {
            spelling: Some(spelling),
            ..Edge::new(kind, timing, &written.text, written.place)
        };
        if pattern.len() < written.text.len() {
            left_out.extend(globs);
            edges.push((Edge { timing: Timing::Never, ..edge.to([]) }, Vec::new()));
        } else {
            edges.push((Edge { outcome: Outcome::NotFound, ..edge }, globs));
        }
    }
    let is_wanted = |path: &str| !left_out.iter().any(|it| it.is_match(path));
    let expand = |(edge, globs): (Edge, Vec<Glob>)| match globs.is_empty() {
        true => edge,
        false => edge.to(files(context, &globs, |_, path| is_wanted(path))),
    };
    edges.into_iter().map(expand).collect()
}

/// A context loads nothing until it is asked for a file, which nearly all code does at once.
fn folder(context: &Context<'_>, node: Node<'_>, is_recursive: &Value, filter: &Value) -> Edge {
    let (site, timing) = (context.site, context.timing(node.start()));
    let Some(literal) = context.literal(node) else {
        return Edge::new(EdgeKind::Context, timing, "*", context.place(node.range()));
    };
    let depth = if is_recursive.as_bool() == Some(false) { "*" } else { "**/*" };
    let pattern = format!("{}/{depth}", literal.text.trim_end_matches('/'));
    let (spelling, globs) = site.globs(&literal, &pattern, site.folder);
    let edge = Edge {
        spelling: Some(spelling),
        ..Edge::new(EdgeKind::Context, timing, &literal.text, literal.place)
    };
    if globs.is_empty() {
        return Edge { outcome: Outcome::NotFound, ..edge };
    }
    // A filter that cannot be read leaves out nothing.
    let filter = if let Value::Regex(source, _) = filter { Regex::new(source) } else { None };
    edge.to(files(context, &globs, |glob, path| {
        filter
            .as_ref()
            .is_none_or(|it| it.is_match(&format!("./{}", path::relative(glob.folder(), path))))
    }))
}

fn files(
    context: &Context<'_>,
    globs: &[Glob],
    is_wanted: impl Fn(&Glob, &str) -> bool,
) -> Vec<File> {
    let (db, own) = (context.site.db, context.site.file.path(context.site.db));
    let matching =
        |glob| Glob::expand(glob, db, Kind::File).into_iter().map(move |path| (glob, path));
    let wanted = globs
        .iter()
        .flat_map(matching)
        .filter(|(glob, path)| path != own && !is_declaration(path) && is_wanted(glob, path));
    wanted.map(|it| File::at(db, &it.1)).collect()
}
