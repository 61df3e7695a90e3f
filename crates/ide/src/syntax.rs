//! The few questions about a file that its bound form cannot answer, and its tree can.

use text_size::{TextRange, TextSize};
use tsbind_binder::{DeclarationId, DeclarationKind, Name};
use tsbind_db::Db;
use tsbind_project::ProgramFile;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{NodePointer, SyntaxKind as K};

pub(crate) fn with_tree<T>(db: &dyn Db, file: ProgramFile, read: impl FnOnce(Node<'_>) -> T) -> T {
    read(file.parsed(db).root())
}

/// The keyword that stands for a declaration's name: `constructor`, or the `default` of an export.
pub(crate) fn keyword(db: &dyn Db, file: ProgramFile, id: DeclarationId) -> Option<TextRange> {
    let bound = file.bound(db);
    let declaration = &bound.declarations[id];
    let kind = match declaration.kind {
        DeclarationKind::Constructor => K::ConstructorKeyword,
        _ if bound.symbols[declaration.symbol].name == Name::DEFAULT => K::DefaultKeyword,
        _ => return None,
    };
    let parse = file.parsed(db);
    let node = parse.tree.find(NodePointer::new(declaration.syntax, declaration.range))?;
    node.own_token(kind).map(|it| it.range)
}

/// The declaration whose [keyword] holds `offset` or ends there.
pub(crate) fn keyword_declaration(
    db: &dyn Db,
    file: ProgramFile,
    offset: TextSize,
) -> Option<DeclarationId> {
    let mut around = file.bound(db).declarations.iter().filter(|(_, it)| it.range.contains(offset));
    let is_here = |id| keyword(db, file, id).is_some_and(|it| it.contains_inclusive(offset));
    around.find(|&(id, _)| is_here(id)).map(|(id, _)| id)
}
