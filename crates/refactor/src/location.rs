//! Code that asks where its own file is, and so changes its meaning when it moves.

use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

/// How much of the file's path some code depends on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dependence {
    Folder,
    File,
}

/// Each `import.meta`, `__dirname` and `__filename` below `root`, but for the `import.meta.env` that
/// bundlers give to every file alike.
pub(crate) fn location_reads(root: Node<'_>) -> impl Iterator<Item = (Node<'_>, Dependence)> {
    root.descendants().filter_map(|node| {
        if node.kind() == K::MetaProperty && node.first_token().kind == K::ImportKeyword {
            let access = node.with_wrappers().parent().and_then(Node::as_access_expression);
            return match access.and_then(|it| it.written_key()).map(Node::cooked_text).as_deref() {
                Some("env") => None,
                Some("dirname" | "resolve" | "glob") => Some((node, Dependence::Folder)),
                _ => Some((node, Dependence::File)),
            };
        }
        let names = [("__dirname", Dependence::Folder), ("__filename", Dependence::File)];
        names.into_iter().find(|it| node.is_reference_to(it.0)).map(|it| (node, it.1))
    })
}
