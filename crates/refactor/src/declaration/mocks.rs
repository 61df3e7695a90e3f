//! Keeping a moved value mocked where it was, and real where it was.
//!
//! A mock of the source that supplies the value is repeated for the destination, each with its own keys.

use text_size::TextRange;
use tsbind_graph::{Edge, EdgeKind, Factory, Graph, Mock, edges, mocks};
use tsbind_ide::{Place, loaded_file, module_of};
use tsbind_project::ProgramFile;
use tsbind_syntax::flat::Node;

use super::pieces::{line_before, with_comments, without};
use super::routes::Routes;
use super::style::Style;
use super::transfer::Transfer;
use crate::patch::edited_part;
use crate::plan::{Edit, ObstacleKind, Plan};

pub(super) fn add_to(plan: &mut Plan, transfer: &Transfer<'_>, routes: &mut Routes) {
    let (db, cargo) = (transfer.db, &transfer.cargo);
    if cargo.bindings.iter().all(|it| !cargo.is_moved(it) || it.is_type) {
        return;
    }
    for link in transfer.links.iter().filter(|it| it.edge.kind == EdgeKind::Mock) {
        let Some(file) = loaded_file(db, transfer.workspace, link.from) else { continue };
        let Some(mock) = mocks(db, file).iter().find(|it| edges(db, file)[it.edge] == *link.edge)
        else {
            continue;
        };
        match follow(transfer, routes, file, mock, link.edge) {
            Ok(edits) => plan.edits.extend(edits),
            Err(why) => plan
                .obstacles
                .push(ObstacleKind::PossibleUse.because(why, Place::from(link.edge.place))),
        }
    }
    let of_destination = Graph::of(db, transfer.workspace).importers(transfer.destination);
    for link in of_destination.filter(|it| it.edge.kind == EdgeKind::Mock) {
        let message = format!("this mock would take the place of `{}` too", cargo.bindings[0].name);
        plan.obstacles
            .push(ObstacleKind::PossibleUse.because(message, Place::from(link.edge.place)));
    }
}

fn follow(
    transfer: &Transfer<'_>,
    routes: &mut Routes,
    file: ProgramFile,
    mock: &Mock,
    edge: &Edge,
) -> Result<Vec<Edit>, String> {
    let (db, cargo, name) = (transfer.db, &transfer.cargo, transfer.cargo.bindings[0].name);
    let is_moved = |key: &str| cargo.exports().any(|it| it.0 == key);
    let (is_whole, keys) = match &mock.factory {
        Factory::Opaque => {
            return Err(format!("this mock may supply `{name}`, and its keys cannot be read"));
        }
        Factory::None => (true, &[][..]),
        Factory::Keys { keys, is_complete, .. } => (*is_complete, &keys[..]),
    };
    let is_supplied = keys.iter().any(|it| is_moved(&it.name))
        || (mock.factory == Factory::None && cargo.exports().next().is_some());
    // Within one module, code calls the real thing. Between two, it would call the mock.
    let is_keyed = |export: Option<&str>| keys.iter().any(|it| Some(it.name.as_str()) == export);
    let crossing = cargo
        .bindings
        .iter()
        .find(|it| !is_whole && is_keyed(it.export) && cargo.is_used(it, !cargo.is_moved(it)));
    if let Some(binding) = crossing {
        return Err(format!(
            "code that uses the real `{}` under this mock would get the mock's",
            binding.name
        ));
    }
    if !is_supplied {
        return Ok(Vec::new());
    }
    let others =
        transfer.existing.and_then(|it| module_of(db, it)).map(|it| it.resolved_exports(db));
    if is_whole && others.is_some_and(|it| it.iter().any(|it| !it.type_only)) {
        return Err(format!(
            "this mock supplies `{name}`, and one of the destination would take the place of its other exports too"
        ));
    }

    let parse = file.parsed(db);
    let call = parse.tree.covering(edge.place.range).ancestors().find(|it| it.is_statement());
    let statement = call.filter(|it| it.as_expression_statement().is_some());
    let statement = statement.ok_or_else(|| {
        format!("this mock supplies `{name}`, and is no statement that can be repeated")
    })?;
    // The real source would pass on the destination, which is then mocked.
    let loads_real = |it: &Edge| {
        it.kind == EdgeKind::Actual
            && it.targets == edge.targets
            && !statement.range().contains_range(it.place.range)
    };
    if edges(db, file).iter().any(loads_real) {
        return Err(format!(
            "this test also loads the real module, from which it would get the mock of `{name}`"
        ));
    }
    let property = |key: &tsbind_graph::Key| {
        parse.tree.covering(key.range).parent().filter(|it| statement.contains(*it))
    };
    let properties: Option<Vec<_>> =
        keys.iter().map(|it| Some((property(it)?, is_moved(&it.name)))).collect();
    let properties = properties.ok_or_else(|| {
        format!("this mock supplies `{name}`, from an object that is written elsewhere")
    })?;
    let all = Vec::from_iter(
        properties.first().and_then(|it| it.0.parent()).into_iter().flat_map(Node::children),
    );
    let deletion = |range| Edit { place: Place::new(db, file, range), text: String::new() };
    let keeping = |moved: bool| {
        without(&all, |node| properties.contains(&(node, !moved))).into_iter().map(deletion)
    };

    let inner = edges(db, file).iter().filter(|it| {
        statement.range().contains_range(it.place.range) && it.targets == edge.targets
    });
    let repointed = inner.filter_map(|it| {
        let text = routes.to(transfer, file.file(db), transfer.destination, Some(it));
        Some(Edit { place: Place::new(db, file, it.spelling.as_ref()?.range), text })
    });
    let mut changes = Vec::from_iter(repointed);
    if is_whole
        && !keys.is_empty()
        && properties.iter().all(|it| it.1)
        && !is_source_needed(transfer)
    {
        return Ok(changes);
    }
    let gone = Vec::from_iter(keeping(true));
    changes.retain(|it| !gone.iter().any(|gone| gone.place.contains(it.place)));
    changes.extend(gone);
    let (text, newline) = (file.file(db).text(db), Style::of(parse.root(), None).newline);
    let indent = line_before(text, statement.start()).replace(|it: char| !it.is_whitespace(), "");
    let copy =
        format!("{newline}{indent}{}", edited_part(db, file.file(db), statement.range(), &changes));
    let end = Place::new(db, file, TextRange::empty(with_comments(statement).end()));
    let mut edits = Vec::from_iter(keeping(false));
    if edits.is_empty() {
        // No key is left, and the source must still not be loaded.
        let (first, last) = (all.first(), all.last().map(|it| (it.end(), it.token_after())));
        let end = last.map(|(end, next)| if next.text() == "," { next.range.end() } else { end });
        edits.extend(
            first.zip(end).map(|(first, end)| deletion(TextRange::new(first.start(), end))),
        );
    }
    edits.push(Edit { place: end, text: copy });
    Ok(edits)
}

/// Whether any import of the source is left, so that a mock of it still keeps it from loading.
fn is_source_needed(transfer: &Transfer<'_>) -> bool {
    let cargo = &transfer.cargo;
    cargo
        .pieces
        .iter()
        .zip(&cargo.moves)
        .any(|(piece, &moves)| !moves && !piece.statement.is_import_like())
}
