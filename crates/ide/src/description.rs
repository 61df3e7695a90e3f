//! What a hover shows of a name: its declarations as they are written, less their bodies, its doc
//! comment, and the re-exports on the way to it. No type is inferred.

use rustc_hash::FxHashSet;
use text_size::{TextRange, TextSize};
use tsbind_binder::{AliasTarget, Declaration, DeclarationId, DeclarationKind, Imported};
use tsbind_db::Db;
use tsbind_module_resolution::{StepKind, Symbol, explain_alias};
use tsbind_project::{ProgramFile, Workspace};
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use crate::mention::Mention;
use crate::navigation::origins;
use crate::place::Place;
use crate::tree::with_tree;

const MOST_DECLARATIONS: usize = 8;
const MOST_LINES: usize = 12;
const MOST_BYTES: usize = 1000;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Description {
    /// The name that was asked about.
    pub range: TextRange,
    pub code: String,
    pub documentation: Option<String>,
    pub declaration: Option<Place>,
    /// Nearest to the use first.
    pub reexports: Vec<Place>,
}

pub fn describe(
    db: &dyn Db,
    workspace: Workspace,
    file: ProgramFile,
    offset: TextSize,
) -> Option<Description> {
    let mention = Mention::at(db, file, offset)?;
    let declarations: Vec<_> =
        origins(db, workspace, &mention).iter().flat_map(|it| it.declarations(db)).collect();
    let first = Place::of_name(db, *declarations.first()?);
    let (mut lines, mut documentation) = (Vec::new(), None);
    for same_file in
        declarations[..declarations.len().min(MOST_DECLARATIONS)].chunk_by(|a, b| a.0 == b.0)
    {
        let file = same_file[0].0;
        with_tree(db, file, |root| {
            for &(_, id) in same_file {
                let (code, comment) = written(db, file, id, root);
                lines.push(code);
                documentation = documentation.take().or(comment);
            }
        });
    }
    lines.dedup();
    if let Some(more @ 1..) = declarations.len().checked_sub(MOST_DECLARATIONS) {
        lines.push(format!("// and {more} more"));
    }
    Some(Description {
        range: mention.range,
        code: lines.join("\n"),
        documentation,
        declaration: tsbind_db::path::is_absolute(first.file.path(db)).then_some(first),
        reexports: reexports(db, &mention),
    })
}

/// The head of a declaration, and its doc comment.
fn written(
    db: &dyn Db,
    file: ProgramFile,
    id: DeclarationId,
    root: Node<'_>,
) -> (String, Option<String>) {
    let (declaration, text) = (&file.bound(db).declarations[id], file.file(db).text(db));
    if declaration.kind == DeclarationKind::File {
        return (format!("module {:?}", tsbind_db::path::file_name(file.path(db))), None);
    }
    let holds = |it: &Node<'_>| it.range().contains_range(declaration.range);
    let around: Vec<_> =
        std::iter::successors(Some(root), |it| it.children().find(holds)).collect();
    let own = around
        .iter()
        .rposition(|it| it.kind() == declaration.syntax && it.range() == declaration.range);
    let Some(own) = own else { return (shortened(&text[declaration.range], 0), None) };
    // The comment of a variable stands before its statement.
    let is_wrapper = |it: &&Node<'_>| {
        matches!(
            it.kind(),
            K::VariableDeclarationList | K::VariableStatement | K::ExpressionStatement
        )
    };
    let host = around[..own].iter().rev().take_while(is_wrapper).last().unwrap_or(&around[own]);
    let start = code_start(around[own], text);
    let indent =
        text[..start.into()].rsplit('\n').next().map_or(0, |it| it.len() - it.trim_start().len());
    let head = &text[TextRange::new(start, head_end(around[own], declaration, text).max(start))];
    let head = shortened(head.trim_end().trim_end_matches([';', ',']), indent);
    (
        format!("{}{head}", keyword(declaration.kind)),
        comment_before(&text[..code_start(*host, text).into()]),
    )
}

/// Where a node starts, after any doc comments that are part of it.
fn code_start(node: Node<'_>, text: &str) -> TextSize {
    let start = node.js_docs().last().map_or(node.start(), |it| it.end().max(node.start()));
    TextSize::of(text) - TextSize::of(text[start.into()..].trim_start())
}

fn head_end(node: Node<'_>, declaration: &Declaration, text: &str) -> TextSize {
    use DeclarationKind as D;
    if matches!(
        declaration.kind,
        D::Class | D::ClassExpression | D::Interface | D::Enum | D::ConstEnum
    ) {
        let header = node.children().filter(|it| it.role() != Role::Member).last();
        let end = header.map_or(node.start(), Node::end);
        return text[end.into()..].find('{').map_or(end, |at| end + TextSize::new(at as u32));
    }
    let value = node
        .child(Role::Initializer)
        .filter(|it| matches!(it.kind(), K::ArrowFunction | K::FunctionExpression));
    value.unwrap_or(node).child(Role::Body).map_or(node.end(), Node::start)
}

/// The word that is part of the statement, and so not of the declaring node.
fn keyword(kind: DeclarationKind) -> &'static str {
    match kind {
        DeclarationKind::Var => "var ",
        DeclarationKind::Let => "let ",
        DeclarationKind::Const => "const ",
        DeclarationKind::Using => "using ",
        DeclarationKind::AwaitUsing => "await using ",
        DeclarationKind::Import => "import ",
        _ => "",
    }
}

fn shortened(code: &str, indent: usize) -> String {
    let start = &code[..code.floor_char_boundary(MOST_BYTES)];
    let outdent =
        |line: &'_ str| line[indent.min(line.len() - line.trim_ascii_start().len())..].to_owned();
    let lines: Vec<_> = start.lines().take(MOST_LINES).map(outdent).collect();
    let is_cut = start.len() < code.len() || start.lines().count() > MOST_LINES;
    lines.join("\n") + if is_cut { " …" } else { "" }
}

/// The text of the doc comment with which `before` ends, without its stars.
fn comment_before(before: &str) -> Option<String> {
    let inside = before.trim_end().strip_suffix("*/")?;
    // A comment may hold `/*`, as in a glob, and never `*/`.
    let after_previous = inside.rfind("*/").map_or(inside, |at| &inside[at + 2..]);
    let starts_line = |&at: &usize| {
        after_previous[..at].rsplit('\n').next().is_none_or(|it| it.trim().is_empty())
    };
    let starts = || after_previous.match_indices("/**").map(|(at, _)| at);
    let start = starts().find(starts_line).or_else(|| starts().last())?;
    let lines = after_previous[start + 3..].lines().map(|line| {
        let line = line.trim_start().strip_prefix('*').unwrap_or(line);
        line.strip_prefix(' ').unwrap_or(line).trim_end()
    });
    Some(lines.collect::<Vec<_>>().join("\n").trim().to_owned()).filter(|it| !it.is_empty())
}

/// Each `export … from` and `export *` between a mention and what it stands for.
fn reexports(db: &dyn Db, mention: &Mention<'_>) -> Vec<Place> {
    let declaration = mention.symbols.first().and_then(|it: &Symbol| {
        let mut declarations = it.declarations(db).into_iter();
        declarations.find(|&(file, id)| file.bound(db).declarations[id].alias.is_some())
    });
    let steps = declaration.map(|(file, id)| explain_alias(db, file, id)).unwrap_or_default();
    let passed =
        steps.into_iter().filter(|it| matches!(it.kind, StepKind::Alias | StepKind::ExportStar));
    let is_reexport = |&(file, range): &(ProgramFile, TextRange)| {
        let bound = file.bound(db);
        bound.declarations.values().any(|it| {
            let is_from = it.alias.is_some_and(|it| {
                matches!(
                    bound.aliases[it].target,
                    AliasTarget::Module(_, Imported::Named(_) | Imported::Namespace)
                )
            });
            let is_export =
                matches!(it.kind, DeclarationKind::Export | DeclarationKind::ExportStar);
            let imports = || {
                !bound.imports.is_empty()
                    && Symbol::of(db, file, it.symbol)
                        .immediate_target(db)
                        .is_some_and(|it| it.target(db).is_some())
            };
            is_export && it.range.contains_range(range) && (is_from || imports())
        })
    };
    let mut seen = FxHashSet::default();
    let places = passed.filter_map(|it| it.place).filter(is_reexport);
    places.map(|(file, range)| Place::new(db, file, range)).filter(|&it| seen.insert(it)).collect()
}
