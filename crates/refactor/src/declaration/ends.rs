//! The two ends of a move: what the source loses, and what the destination gains.

use text_size::{TextRange, TextSize};
use tsbind_db::File;
use tsbind_graph::edges;
use tsbind_ide::Place;
use tsbind_syntax::flat::Node;

use super::cargo::Binding;
use super::imports::{Addition, Clause, Head, ImportChanges, Part, is_directive};
use super::pieces::{is_exported, modifier_offset, variables, with_comments, with_lines, without};
use super::routes::Routes;
use super::style::Style;
use super::transfer::Transfer;
use super::{hazards, importers, mocks};
use crate::patch::edited_part;
use crate::plan::{Edit, Plan};
use tsbind_graph::specifier::escaped;

/// All the edits of a move, with the specifiers that `routes` gives for now.
pub(super) fn plan(transfer: &Transfer<'_>, routes: &mut Routes) -> Plan {
    let (mut plan, style) = (Plan::default(), Style::of(transfer.cargo.root, None));
    let is_kept = importers::add_to(&mut plan, transfer, routes, style);
    mocks::add_to(&mut plan, transfer, routes);
    source(&mut plan, transfer, routes, style, is_kept);
    destination(&mut plan, transfer, routes, style);
    plan
}

/// `is_kept` says whether the source must go on exporting what has moved.
fn source(
    plan: &mut Plan,
    transfer: &Transfer<'_>,
    routes: &mut Routes,
    style: Style,
    is_kept: bool,
) {
    let (db, cargo, mut imports) = (transfer.db, &transfer.cargo, ImportChanges::default());
    let (root, text) = (cargo.root, cargo.root.tree().text());
    let mut edits = Vec::new();
    let mut edit = |range, text: &str| {
        edits.push(Edit { place: transfer.place(range), text: text.to_owned() })
    };
    let is_moved = |node: Node<'_>| cargo.moving().any(|it| it.node == node);
    let mut whole = Vec::<TextRange>::new();
    for statement in moved_statements(transfer) {
        let variables = variables(statement);
        if is_moved(statement) || variables.iter().all(|&it| is_moved(it)) {
            let range = with_comments(statement);
            let last =
                whole.pop_if(|it| text[TextRange::new(it.end(), range.start())].trim().is_empty());
            whole.push(last.map_or(range, |it| it.cover(range)));
        } else {
            without(&variables, is_moved).into_iter().for_each(|it| edit(it, ""));
        }
    }
    whole.into_iter().for_each(|it| edit(with_lines(text, it), ""));

    let mut is_module = cargo
        .pieces
        .iter()
        .zip(&cargo.moves)
        .any(|(it, &moves)| !moves && is_exported(it.statement));
    for binding in &cargo.bindings {
        let mut take = |is_export| {
            let specifier =
                routes.to(transfer, transfer.source.file(db), transfer.destination, None);
            addition(binding, is_export, specifier, transfer.destination)
        };
        match (binding.import, cargo.is_moved(binding)) {
            (Some(range), _) if cargo.is_used(binding, true) && !cargo.is_used(binding, false) => {
                imports.remove(root, range)
            }
            (None, true) => {
                let own = cargo.export_specifiers.iter().filter(|it| it.0 == binding.symbol);
                own.for_each(|it| imports.remove(root, it.1));
                cargo.is_used(binding, false).then(|| imports.add(take(false)));
                (is_kept && binding.export.is_some()).then(|| imports.add(take(true)));
            }
            (None, false) if cargo.is_used(binding, true) && binding.export.is_none() => {
                exporting(transfer, binding).for_each(|it| edit(TextRange::empty(it), "export "));
                plan.caveats.push(format!(
                    "{} now exports `{}`, which both files use",
                    transfer.source.path(db),
                    binding.name
                ));
                is_module = true;
            }
            _ => {}
        }
    }
    if !is_module && !imports.leaves_any(root) {
        edit(
            TextRange::empty(TextSize::of(text)),
            &format!("export {{}}{}{}", style.semicolon, style.newline),
        );
    }
    plan.edits.extend(disjoint(
        edits.into_iter().chain(imports.edits(db, transfer.source, root, style)).collect(),
    ));
}

/// Joins edits that overlap, as the deletions of two statements do where both take the empty line between.
fn disjoint(mut edits: Vec<Edit>) -> Vec<Edit> {
    edits.sort_by_key(|it| (it.place.range.start(), it.place.range.end()));
    edits.dedup();
    edits.dedup_by(|next, last| {
        let overlaps = next.place.range.start() < last.place.range.end()
            || next.place.range.start() == last.place.range.start();
        if overlaps {
            last.place.range = last.place.range.cover(next.place.range);
            last.text += &next.text;
        }
        overlaps
    });
    edits
}

fn moved_statements<'a>(transfer: &Transfer<'a>) -> Vec<Node<'a>> {
    let mut statements = Vec::from_iter(transfer.cargo.moving().map(|it| it.statement));
    statements.dedup();
    statements
}

/// Where the word `export` is missing from the statements that declare a binding.
fn exporting<'t>(
    transfer: &'t Transfer<'_>,
    binding: &'t Binding<'_>,
) -> impl Iterator<Item = TextSize> + 't {
    let statements = binding.pieces.iter().map(|&it| transfer.cargo.pieces[it].statement);
    statements
        .filter(|&it| !is_exported(it) && it.as_expression_statement().is_none())
        .map(modifier_offset)
}

fn addition(binding: &Binding<'_>, is_export: bool, specifier: String, target: File) -> Addition {
    let part = match binding.export {
        Some("default") if !is_export => Part::Default(binding.name.to_owned()),
        export => Part::Named(export.unwrap_or(binding.name).to_owned().into()),
    };
    let head = Head {
        is_export,
        is_type: binding.is_type,
        specifier,
        target: Some(target),
        attributes: None,
        after: None,
    };
    Addition { head, part }
}

fn destination(plan: &mut Plan, transfer: &Transfer<'_>, routes: &mut Routes, style: Style) {
    let (db, cargo, mut imports) = (transfer.db, &transfer.cargo, ImportChanges::default());
    let mut needed = Vec::from_iter(
        cargo.bindings.iter().filter(|it| !cargo.is_moved(it) && cargo.is_used(it, true)),
    );
    needed.retain(|it| !hazards::is_in_destination(transfer, it));
    needed.sort_by_key(|it| it.import.is_none());
    for binding in needed {
        let Some(range) = binding.import else {
            let specifier =
                routes.to(transfer, transfer.destination, transfer.source.file(db), None);
            imports.add(addition(binding, false, specifier, transfer.source.file(db)));
            continue;
        };
        let Some(clause) = Clause::around(cargo.root, range) else { continue };
        let part = clause.parts().into_iter().find(|it| it.range().contains_range(range));
        let (Some(edge), Some(part)) = (clause.edge(db, transfer.source), part) else { continue };
        let respelt = routes.carried(transfer, edge).zip(edge.spelling.as_ref());
        let specifier = respelt.map_or(edge.specifier.to_string(), |(new, old)| {
            edge.specifier.replacen(old.text.as_str(), &new, 1)
        });
        let target = edge
            .targets
            .first()
            .map(|it| it.file)
            .filter(|_| edge.package().is_none() && !specifier.contains('?'));
        imports.add(clause.copy(part, specifier, target));
    }
    let code = code(transfer, routes, style);

    let Some(file) = transfer.existing else {
        let directives = cargo
            .root
            .statements()
            .take_while(|&it| is_directive(it))
            .map(|it| it.text().to_owned());
        let blocks = [Vec::from_iter(directives), imports.statements(style), vec![code]]
            .map(|it| it.join(style.newline));
        let text = Vec::from_iter(blocks.into_iter().filter(|it| !it.is_empty()))
            .join(&style.newline.repeat(2))
            + style.newline;
        match transfer.destination.error(db) {
            Some(_) => plan.new_files.push((transfer.path().to_owned(), text)),
            None => {
                let end = TextRange::empty(TextSize::of(transfer.destination.text(db)));
                plan.edits
                    .push(Edit { place: Place { file: transfer.destination, range: end }, text });
            }
        }
        return;
    };
    let parse = file.parsed(db);
    let (root, style) = (parse.root(), Style::of(parse.root(), Some(style)));
    let taken = importers::taken_from_source(transfer, file);
    taken.iter().for_each(|it| imports.remove(root, it.range));

    // It must have run before the first statement that uses it.
    let uses = taken.iter().flat_map(|it| it.local.references(db)).filter(|it| it.0 == file);
    let first_use = uses.map(|(_, id)| file.bound(db).references[id].range.start()).min();
    let next = first_use.and_then(|at| root.statements().find(|it| it.end() > at));
    let (code, text, gap) = (
        code.replace("\r\n", "\n").replace('\n', style.newline),
        root.tree().text(),
        style.newline.repeat(2),
    );
    let (at, code) = match next {
        Some(statement) => (with_comments(statement).start(), code + &gap),
        None => (
            TextSize::of(text),
            format!(
                "{}{code}{}",
                if text.ends_with('\n') { style.newline } else { &gap },
                style.newline
            ),
        ),
    };
    let mut edits = imports.edits(db, file, root, style);
    edits.push(Edit { place: Place::new(db, file, TextRange::empty(at)), text: code });
    plan.edits.extend(disjoint(edits));
}

/// The text that moves, with what others use exported, and its own paths respelt.
fn code(transfer: &Transfer<'_>, routes: &mut Routes, style: Style) -> String {
    let (db, cargo, file) = (transfer.db, &transfer.cargo, transfer.source.file(transfer.db));
    let mut edits = Vec::new();
    for (index, binding) in cargo.bindings.iter().enumerate().filter(|it| cargo.is_moved(it.1)) {
        if index == 0 || binding.export.is_some() || cargo.is_used(binding, false) {
            let export = |at| Edit {
                place: transfer.place(TextRange::empty(at)),
                text: "export ".to_owned(),
            };
            edits.extend(exporting(transfer, binding).map(export));
        }
    }
    edits.sort_by_key(|it| it.place.range.start());
    edits.dedup();
    for edge in edges(db, transfer.source).iter().filter(|it| cargo.holds(it.place.range)) {
        let quote = file.text(db)[edge.place.range].chars().next();
        let respelt = routes.carried(transfer, edge).zip(edge.spelling.as_ref());
        edits.extend(respelt.map(|(text, it)| Edit {
            place: transfer.place(it.range),
            text: escaped(&text, quote),
        }));
    }
    let (mut code, mut end) = (String::new(), None);
    for statement in moved_statements(transfer) {
        let is_moved =
            |node: Node<'_>| cargo.moving().any(|it| it.node == node || it.node == statement);
        let left = without(&variables(statement), |it| !is_moved(it));
        let range = if left.is_empty() { with_comments(statement) } else { statement.range() };
        edits.extend(
            left.into_iter().map(|it| Edit { place: transfer.place(it), text: String::new() }),
        );
        // Neighbours, such as overloads, stay as close as they were.
        let gap =
            end.replace(range.end()).map(|it| &file.text(db)[TextRange::new(it, range.start())]);
        code += &gap.map_or(String::new(), |it| {
            if it.trim().is_empty() { it.to_owned() } else { style.newline.repeat(2) }
        });
        code += &edited_part(db, file, range, &edits);
    }
    code
}
