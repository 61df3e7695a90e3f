//! The calls of `import()` and `require()` that the binder does not take for imports: `require` in
//! TypeScript, and any whose argument is not a string.

use tsbind_db::{File, Kind, path};
use tsbind_project::{Usage, is_declaration, is_source, split_package_name};
use tsbind_syntax::flat::Node;
use tsbind_syntax::flat::view::CallExpression;
use tsbind_syntax::{Extension, SyntaxKind as K};
use tsbind_tools::Glob;
use tsbind_tools::value::{Literal, Value};

use super::context::Context;
use crate::edge::{Edge, EdgeKind, Outcome, Timing};

pub(super) fn call(context: &mut Context<'_>, call: CallExpression<'_>) -> Option<()> {
    let (argument, kind, timing, usage) = match call.imported() {
        Some(argument) => (argument, EdgeKind::Dynamic, Timing::Later, Usage::Dynamic),
        None if context.is_global(call.expression()?, "require") => (
            call.arguments().next()?,
            EdgeKind::Require,
            context.timing(call.start()),
            Usage::Require,
        ),
        None => return None,
    };
    if argument.is_string() && context.bound.import_at(argument.start()).is_some() {
        return Some(());
    }
    let place = context.place(argument.range());
    for value in context.value(argument).alternatives() {
        let edge = match value {
            Value::Text(text) => context.module(kind, timing, text, argument, usage),
            _ => template(context, argument.without_wrappers(), timing)
                .unwrap_or_else(|| Edge::new(kind, timing, "*", place)),
        };
        context.edges.push(edge);
    }
    Some(())
}

/// The fixed texts of a template or of a sum of strings, with something computed between each two,
/// and the first as it is written.
fn pieces(context: &Context<'_>, node: Node<'_>) -> Option<(Literal, Vec<String>)> {
    if node.kind() == K::TemplateExpression {
        let pieces: Vec<_> = node.template_texts().map(String::from).collect();
        let mut head = Literal::quoted(pieces.first()?, context.place(node.range()));
        head.range =
            text_size::TextRange::at(head.range.start(), text_size::TextSize::of(&*head.text));
        return Some((head, pieces));
    }
    let (mut first, mut operands) = (node, Vec::new());
    while let Some((left, right)) = first.operands_of(K::PlusToken) {
        first = left;
        operands.push(right);
    }
    let head = context.literal(first)?;
    let mut pieces = vec![head.text.to_string()];
    for operand in operands.into_iter().rev() {
        match operand.string_value() {
            Some(text) => pieces.last_mut()?.push_str(&text),
            None => pieces.push(String::new()),
        }
    }
    Some((head, pieces))
}

/// An edge to each file that the template may name, if it starts with a folder.
pub(super) fn template(context: &Context<'_>, node: Node<'_>, timing: Timing) -> Option<Edge> {
    let (site, (head, pieces)) = (context.site, pieces(context, node)?);
    let (folder, _) = head.text.rsplit_once('/')?;
    let mut edge =
        Edge::new(EdgeKind::Template, timing, &pieces.join("*"), context.place(node.range()));
    // A value may hold slashes, but one that follows only dots would take in the whole package.
    let is_deep = head.text.ends_with('/') && folder.contains(|it| !matches!(it, '.' | '/'));
    let specifier = edge.specifier.split('?').next()?.replace("**", "*");
    let pattern = if is_deep { specifier.replacen('*', "**/*", 1) } else { specifier.clone() };
    let (spelling, globs) = site.globs(&head, &pattern, site.folder);
    if globs.is_empty() {
        let (name, rest) = split_package_name(&specifier);
        let is_package = !rest.is_empty() && !name.contains('*') && site.names_package(&specifier);
        return is_package.then(|| Edge { outcome: Outcome::Package(name.into()), ..edge });
    }
    edge.kind = crate::site::kind_by_query(&edge.specifier).unwrap_or(edge.kind);
    edge.spelling = Some(spelling);
    let depth = if is_deep || pattern.matches('/').count() > head.text.matches('/').count() {
        "**/*"
    } else {
        "{*,*/index.*}"
    };
    let matching = |glob: &Glob| {
        let mut paths = Glob::new(glob.folder(), depth).expand(site.db, Kind::File);
        paths.retain(|it| it != site.file.path(site.db) && is_named(glob, &pattern, it));
        paths
    };
    Some(edge.to(globs.iter().flat_map(matching).map(|it| File::at(site.db, &it))))
}

/// Whether a specifier that matches `glob` leads to the file at `path`.
fn is_named(glob: &Glob, pattern: &str, path: &str) -> bool {
    let Some((stem, _)) =
        path.rsplit_once('.').filter(|_| is_source(path) || path.ends_with(".json"))
    else {
        return !pattern.ends_with('*') && glob.is_match(path);
    };
    let built = [stem, Extension::of(path).map_or("", |it| it.output().text())].concat();
    let folder = (path::file_name(stem) == "index").then(|| path::folder(stem));
    !is_declaration(path)
        && [path, stem, &built].into_iter().chain(folder).any(|it| glob.is_match(it))
}
