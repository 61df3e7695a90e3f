//! What a hover shows of a name: its declarations as they are written, less their bodies, its doc
//! comment, and the re-exports on the way to it. No type is inferred.

use rustc_hash::FxHashSet;
use text_size::{TextRange, TextSize};
use tsbind_binder::{AliasTarget, DeclarationId, DeclarationKind, Imported};
use tsbind_db::Db;
use tsbind_module_resolution::{ExplanationKind, Symbol, explain_alias};
use tsbind_project::{ProgramFile, Workspace};
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Doc, NodePointer, SyntaxKind as K};

use crate::classify::classify;
use crate::mention::Mention;
use crate::navigation::origins;
use crate::place::{Place, is_built_in};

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
    let mention = classify(db, file, offset)?;
    let declarations: Vec<_> =
        origins(db, workspace, &mention).iter().flat_map(|it| it.declarations(db)).collect();
    let first = *declarations.first()?;
    let (mut lines, mut documentation) = (Vec::new(), None);
    for &declaration in declarations.iter().take(MOST_DECLARATIONS) {
        let (code, comment) = written(db, declaration);
        lines.push(code);
        documentation = documentation.or(comment);
    }
    lines.dedup();
    if let Some(more @ 1..) = declarations.len().checked_sub(MOST_DECLARATIONS) {
        lines.push(format!("// and {more} more"));
    }
    Some(Description {
        range: mention.range,
        code: lines.join("\n"),
        documentation,
        declaration: (!is_built_in(db, first.0)).then(|| Place::of_name(db, first)),
        reexports: reexports(db, &mention),
    })
}

/// The head of a declaration, and its doc comment.
fn written(db: &dyn Db, (file, id): (ProgramFile, DeclarationId)) -> (String, Option<String>) {
    let (declaration, text) = (&file.bound(db).declarations[id], file.file(db).text(db));
    if declaration.kind == DeclarationKind::File {
        return (format!("module {:?}", tsbind_db::path::file_name(file.path(db))), None);
    }
    let parse = file.parsed(db);
    let Some(node) = parse.tree.find(NodePointer::new(declaration.syntax, declaration.range))
    else {
        return (shortened(&text[declaration.range], 0), None);
    };
    let doc = node.doc_comment().and_then(|it| Doc::parse(&text[it], it.start()));
    let line = text[..node.start().into()].rsplit('\n').next().unwrap_or_default();
    let head = &text[TextRange::new(node.start(), head_end(node))];
    let head = shortened(
        head.trim_end().trim_end_matches([';', ',']),
        line.len() - line.trim_start().len(),
    );
    (
        format!("{}{head}", keyword(declaration.kind)),
        doc.map(|it| it.text().to_owned()).filter(|it| !it.is_empty()),
    )
}

/// Where the body of a declaration starts.
fn head_end(node: Node<'_>) -> TextSize {
    if node.is_class_like() || matches!(node.kind(), K::InterfaceDeclaration | K::EnumDeclaration) {
        return node.own_token(K::OpenBraceToken).map_or(node.end(), |it| it.range.start());
    }
    let value = node.initializer().filter(|it| it.is_function_like());
    value.unwrap_or(node).body().map_or(node.end(), Node::start)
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

/// Each `export … from` and `export *` between a mention and what it stands for.
fn reexports(db: &dyn Db, mention: &Mention<'_>) -> Vec<Place> {
    let declaration = mention.symbols.first().and_then(|it: &Symbol| {
        let mut declarations = it.declarations(db).into_iter();
        declarations.find(|&(file, id)| file.bound(db).declarations[id].alias.is_some())
    });
    let steps = declaration.map(|(file, id)| explain_alias(db, file, id)).unwrap_or_default();
    let passed = steps
        .into_iter()
        .filter(|it| matches!(it.kind, ExplanationKind::Alias | ExplanationKind::ExportStar));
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
