//! The names in doc comments that binding passes over: after `@param` and `@see`, in `{@link …}`, and
//! in the types of a TypeScript file's tags.
//!
//! Binding reads no comment that it need not, so they are found on demand. Each comment that has
//! a tag is parsed by itself, as JavaScript's are, and the code after it tells where it looks.

use rustc_hash::FxHashMap;
use text_size::{TextRange, TextSize};
use tsbind_syntax::flat::{Node, Tree, View};
use tsbind_syntax::{Dialect, Parse, SyntaxKind as K};

use super::comment_name::{CommentLookup, CommentName};
use crate::{BoundFile, DeclarationKind, ROOT_SCOPE, ScopeId, SymbolId};

impl BoundFile {
    /// The names in comments, in source order. The first call asks `parsed` for the file's tree.
    pub fn comment_names<'t>(&self, parsed: impl FnOnce() -> Parse<'t>) -> &[CommentName] {
        self.indexes.get().comment_names.get_or_init(|| {
            let tree = parsed().tree;
            let text = tree.text();
            let comments = tagged_comments(&tree);
            let (hosts, scopes) = (outermost_nodes(&tree, &comments), ScopesByStart::new(self));
            let mut names = Vec::new();
            for (range, code) in comments {
                let host = hosts.get(&code).copied().flatten();
                Comment { file: self, scopes: &scopes, range, host }.read(&text[range], &mut names);
            }
            names.sort_by_key(|it| it.range.start());
            names
        })
    }
}

/// Each doc comment that has a tag, with the start of the code after it.
fn tagged_comments(tree: &Tree<'_>) -> Vec<(TextRange, TextSize)> {
    let (mut comments, mut waiting) = (Vec::new(), Vec::new());
    let is_tagged = |text: &str| text.starts_with("/**") && text.contains('@');
    for token in tree.root().tokens() {
        if token.is_comment() && is_tagged(token.text()) {
            waiting.push(token.range);
        } else if !token.kind.is_trivia() {
            comments.extend(waiting.drain(..).map(|comment| (comment, token.range.start())));
        }
    }
    comments.extend(waiting.into_iter().map(|comment| (comment, tree.root().end())));
    comments
}

/// The statement, member or expression that starts where the code after each comment does.
fn outermost_nodes<'t>(
    tree: &'t Tree<'t>,
    comments: &[(TextRange, TextSize)],
) -> FxHashMap<TextSize, Option<Node<'t>>> {
    let mut hosts: FxHashMap<_, Option<_>> =
        comments.iter().map(|&(_, code)| (code, None)).collect();
    for node in tree.root().descendants().skip(1) {
        if let Some(host) = hosts.get_mut(&node.start()) {
            host.get_or_insert(node);
        }
    }
    hosts
}

/// The scopes in source order, each after those around it.
struct ScopesByStart<'f> {
    file: &'f BoundFile,
    ids: Vec<ScopeId>,
}

impl<'f> ScopesByStart<'f> {
    fn new(file: &'f BoundFile) -> Self {
        let mut ids: Vec<_> = file.scopes.iter().map(|(id, _)| id).collect();
        ids.sort_by_key(|&id| file.scopes[id].range.start());
        ScopesByStart { file, ids }
    }

    /// The innermost scope that holds all of `range`. That of a function or class is its own.
    fn around(&self, range: TextRange) -> ScopeId {
        let file = self.file;
        let before = &self.ids
            [..self.ids.partition_point(|&id| file.scopes[id].range.start() <= range.start())];
        let mut around = file.scopes_around(before.last().copied().unwrap_or(ROOT_SCOPE));
        around.find(|(_, it)| it.range.contains_range(range)).map_or(ROOT_SCOPE, |(id, _)| id)
    }
}

struct Comment<'c> {
    file: &'c BoundFile,
    scopes: &'c ScopesByStart<'c>,
    range: TextRange,
    host: Option<Node<'c>>,
}

impl Comment<'_> {
    fn read(&self, text: &str, names: &mut Vec<CommentName>) {
        let described = self.host.map(described).map_or(self.range, Node::range);
        let scope = self.scopes.around(described);
        let mut add = |word: Node<'_>, lookup| {
            let range = word.range() + self.range.start();
            names.push(CommentName { range, text: word.cooked_text().as_ref().into(), lookup });
        };
        let parse = tsbind_syntax::parse(text, Dialect::Js);
        // The `@param`s of a `@callback` or an `@overload` declare parameters of their own.
        let mut signature_end = TextSize::default();
        for node in parse.tree.root().descendants() {
            let name = node.name().into_iter().flat_map(Node::descendants);
            let mut words = name.filter(|it| it.is_name());
            match node.kind() {
                K::JSDocSignature => signature_end = node.end(),
                K::JSDocParameterTag if node.start() >= signature_end => {
                    if let Some(word) = words.next()
                        && let Some(parameter) = self.parameter(scope, described, word)
                    {
                        add(word, CommentLookup::Parameter(parameter));
                    }
                }
                K::JSDocLink | K::JSDocLinkCode | K::JSDocLinkPlain | K::JSDocNameReference
                    if !starts_address(node, text) =>
                {
                    words.next().into_iter().for_each(|it| add(it, CommentLookup::From(scope)));
                    words.for_each(|it| add(it, CommentLookup::Member));
                }
                // In JavaScript, a type in a comment is code, and the binder has its references.
                _ if !self.file.dialect.is_javascript() => {
                    let name = named_type(node).into_iter().flat_map(Node::descendants);
                    let mut words = name.filter(|it| it.is_name());
                    words.next().into_iter().for_each(|it| add(it, CommentLookup::Type(scope)));
                    words.for_each(|it| add(it, CommentLookup::Member));
                }
                _ => {}
            }
        }
    }

    fn parameter(&self, scope: ScopeId, function: TextRange, word: Node<'_>) -> Option<SymbolId> {
        let file = self.file;
        let scope = Some(&file.scopes[scope]).filter(|it| it.range == function)?;
        let local = file.tables.get(scope.locals, file.names.get(&word.cooked_text())?)?;
        file.declarations_of(local)
            .any(|(_, it)| it.kind == DeclarationKind::Parameter)
            .then_some(local)
    }
}

/// The dotted name by which `node` refers to a type.
fn named_type(node: Node<'_>) -> Option<Node<'_>> {
    match node.view() {
        View::TypeReference(it) => it.type_name(),
        View::TypeQuery(it) => it.expr_name(),
        View::ExpressionWithTypeArguments(it) => it.expression(),
        _ => None,
    }
}

/// The function or function type that a comment on `host` is about, or else `host` itself.
fn described(host: Node<'_>) -> Node<'_> {
    let part = match host.kind() {
        K::PropertySignature | K::TypeAliasDeclaration => host.ty(),
        K::ExportAssignment | K::ReturnStatement => host.expression(),
        K::VariableDeclaration => host.initializer(),
        _ => host.described_value(),
    };
    let is_function = |it: &Node<'_>| {
        matches!(
            it.kind(),
            K::FunctionExpression | K::ArrowFunction | K::FunctionType | K::ConstructorType
        )
    };
    part.filter(is_function).unwrap_or(host)
}

/// Whether the name of a link is only the `https` of an address.
fn starts_address(link: Node<'_>, comment: &str) -> bool {
    link.name().is_some_and(|name| comment[name.end().into()..].starts_with("://"))
}
