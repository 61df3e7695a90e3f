//! Hashes that are equal for two pieces if they compile to the same code. Comments, layout, quotes,
//! parentheses and types do not count.

use std::hash::{DefaultHasher, Hash, Hasher};

use rustc_hash::FxHashSet;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, SyntaxKind as K};

use crate::code::Code;
use crate::pieces::{Kind, PieceId};

/// A comment with one of these tells a compiler or a test runner what to do with the file.
const PRAGMAS: [&str; 4] = ["@jsx", "@vitest-environment", "@jest-environment", "@module-tag"];

const EMITTED: Modifiers = Modifiers::STATIC
    .union(Modifiers::ASYNC)
    .union(Modifiers::ACCESSOR)
    .union(Modifiers::CONST)
    .union(Modifiers::REST)
    .union(Modifiers::GENERATOR)
    .union(Modifiers::DEFER);

#[derive(Debug, Clone, Copy)]
pub(crate) struct Fingerprint {
    pub(crate) whole: u64,
    /// The same without the insides of its functions.
    pub(crate) at_load: u64,
}

pub(crate) fn fingerprint(code: Code<'_, '_>, id: PieceId) -> Fingerprint {
    let piece = &code.pieces[id];
    let mut hasher = DefaultHasher::new();
    (std::mem::discriminant(&piece.kind), &piece.exports).hash(&mut hasher);
    piece.specifier.and_then(Node::string_value).hash(&mut hasher);
    if let Kind::Member { class } = piece.kind {
        (code.pieces[class].node.name().map(Node::text), &code.pieces[class].exports)
            .hash(&mut hasher);
    }
    // What stands around a binding or a variable: `with { type: "json" }`, `defer`, `let` or `const`.
    for outer in piece.node.ancestors() {
        (outer.modifiers() & EMITTED).hash(&mut hasher);
        outer.as_variable_declaration_list().map(|it| it.variable_kind() as u8).hash(&mut hasher);
        let attributes = outer.as_import_or_export().and_then(|it| it.attributes());
        attributes.into_iter().for_each(|it| add_nodes(&mut hasher, it.descendants()));
    }
    let (mut whole, mut at_load) = (hasher.clone(), hasher);
    if piece.kind == Kind::Type || piece.node.kind() == K::SourceFile {
        // The tree has no node for all that a type or a component's markup says.
        let tokens = piece.node.tokens().filter(|it| !it.kind.is_trivia());
        tokens.for_each(|it| it.text().hash(&mut whole));
        return Fingerprint { whole: whole.finish(), at_load: whole.finish() };
    }
    add_nodes(&mut whole, code.nodes(id, |_| false));
    add_nodes(&mut at_load, code.nodes(id, Node::is_function_like));
    piece.node.name().map(Node::text).hash(&mut at_load);
    Fingerprint { whole: whole.finish(), at_load: at_load.finish() }
}

fn add_nodes<'t>(hasher: &mut DefaultHasher, nodes: impl Iterator<Item = Node<'t>>) {
    // The ends of the nodes around the current one, and the role of a wrapper for what it holds.
    let (mut open, mut role) = (Vec::new(), None);
    for node in nodes {
        if node.is_wrapper() {
            role = role.or(Some(node.role()));
            continue;
        }
        let text = match node.kind() {
            K::JsxText => jsx_text(node.text()).into(),
            K::NoSubstitutionTemplateLiteral | K::TemplateExpression | K::TemplateSpan => {
                // A tag sees the escapes too.
                node.own_tokens()
                    .map(|it| it.text().replace("\r\n", "\n"))
                    .collect::<String>()
                    .into()
            }
            K::RegularExpressionLiteral | K::BigIntLiteral => node.text().into(),
            _ if node.is_name() || node.is_string_or_number() || node.kind() == K::PrivateName => {
                node.cooked_text()
            }
            _ => "".into(),
        };
        if node.kind() == K::JsxText && text.is_empty() {
            continue;
        }
        while open.pop_if(|end| *end <= node.index()).is_some() {}
        (open.len(), role.take().unwrap_or(node.role()) as u8, node.kind() as u16, text)
            .hash(hasher);
        (node.operator() as u16, node.modifiers() & EMITTED, node.is_parameter_property())
            .hash(hasher);
        (node.is_optional_chain(), node.has_question_dot(), node.is_for_await()).hash(hasher);
        node.as_variable_declaration_list().map(|it| it.variable_kind() as u8).hash(hasher);
        open.push(node.subtree_end());
    }
}

/// JSX drops the blanks around a line break, and joins the lines that are left with one space.
fn jsx_text(text: &str) -> String {
    let last = text.split('\n').count() - 1;
    let trim = |(index, mut line): (usize, &str)| {
        let is_blank = |it: char| matches!(it, ' ' | '\t' | '\r');
        line = if index > 0 { line.trim_start_matches(is_blank) } else { line };
        line = if index < last { line.trim_end_matches(is_blank) } else { line };
        (!line.is_empty()).then(|| line.to_owned())
    };
    text.split('\n').enumerate().filter_map(trim).collect::<Vec<_>>().join(" ")
}

/// The lines of comments that are not only for readers.
pub(crate) fn pragmas(root: Node<'_>) -> Vec<&str> {
    let lines = root.comments().flat_map(|it| it.text().lines());
    lines.filter(|line| PRAGMAS.iter().any(|it| line.contains(it))).map(str::trim).collect()
}

/// The specifiers of the statements that may load something, in order. An import whose names are
/// only used as types is erased, so an edit in any function can add one to these or take one away.
pub(crate) fn loaded_specifiers<'t>(code: Code<'_, 't>) -> Vec<&'t str> {
    let is_code = |&id: &PieceId| !matches!(code.pieces[id].kind, Kind::Type | Kind::Binding);
    let nodes = (0..code.pieces.len()).filter(is_code).flat_map(|id| code.nodes(id, |_| false));
    let used: FxHashSet<_> = nodes.filter(|it| it.kind() == K::NameRef).map(Node::text).collect();
    let loading = code.pieces.iter().filter(|it| match it.kind {
        Kind::Binding => !it.exports.names().is_empty() || used.contains(it.label().text()),
        kind => kind != Kind::Type,
    });
    let mut specifiers: Vec<_> = loading.filter_map(|it| Some(it.specifier?.text())).collect();
    specifiers.dedup();
    specifiers
}
