//! What keeps a declaration from moving, as far as that can be told without the trial.

use tsbind_binder::{AliasTarget, FileFlags, Imported, ROOT_SCOPE, ReferenceTarget};
use tsbind_components::Framework;
use tsbind_db::{Db, File, ReadError, path};
use tsbind_graph::{edges, twins};
use tsbind_ide::{
    Doubt, Family, Job, Mention, Place, Scope, find_word, gaps_of, is_built, loaded_file,
    module_of, sweep,
};
use tsbind_members::{Access, Form};
use tsbind_module_resolution::Symbol;
use tsbind_project::{NoteKind, ProgramFile, Workspace, is_source};
use tsbind_syntax::flat::Node;

use super::cargo::Binding;
use super::importers::taken_from_source;
use super::imports::{Clause, is_directive};
use super::transfer::Transfer;
use crate::location::{Dependence, location_reads};
use crate::plan::{Obstacle, ObstacleKind, Plan};

/// The file that is there already, unless it is new or has no code.
pub(super) fn destination(
    db: &dyn Db,
    workspace: Workspace,
    source: ProgramFile,
    file: File,
) -> Result<Option<ProgramFile>, Obstacle> {
    let to = file.path(db);
    let refuse = |why: &str| Err(ObstacleKind::InvalidName.because(format!("{to} {why}"), None));
    if !is_source(to) || to.ends_with(".json") || Framework::from_path(to).is_some() {
        return refuse("is no TypeScript or JavaScript file");
    }
    if file == source.file(db) {
        return refuse("is the file that declares it");
    }
    if path::in_node_modules(to) || is_built(db, workspace, file) {
        return refuse("is no source of the workspace");
    }
    let existing = match file.error(db) {
        Some(ReadError::NotFound) => None,
        Some(cause) => return refuse(&format!("cannot be read: {cause}")),
        None => {
            workspace.file(db, to).filter(|it| it.parsed(db).root().statements().next().is_some())
        }
    };
    match existing.map(|it| it.bound(db)) {
        Some(bound)
            if bound.module_symbol().is_none() || bound.flags.contains(FileFlags::COMMON_JS) =>
        {
            refuse("is no ES module")
        }
        _ => Ok(existing),
    }
}

fn top_level(db: &dyn Db, file: ProgramFile, name: &str) -> Option<Symbol> {
    let bound = file.bound(db);
    Some(Symbol::of(db, file, bound.symbol_in(ROOT_SCOPE, bound.names.get(name)?)?))
}

/// Whether the destination has what a binding of the source means, under the same name.
pub(super) fn is_in_destination(transfer: &Transfer<'_>, binding: &Binding<'_>) -> bool {
    let db = transfer.db;
    let Some(theirs) = transfer.existing.and_then(|it| top_level(db, it, binding.name)) else {
        return false;
    };
    // An import of a package that is not installed is known by what it asks for.
    let request = |symbol: Symbol| {
        let (file, id) = *symbol.declarations(db).first()?;
        let bound = file.bound(db);
        let alias = bound.aliases[bound.declarations[id].alias?];
        let AliasTarget::Module(import, imported) = alias.target else { return None };
        let name =
            matches!(imported, Imported::Named(_)).then(|| &file.file(db).text(db)[alias.range]);
        let edge = edges(db, file).iter().find(|it| it.import == Some(import))?;
        Some((
            edge.named_path(db).unwrap_or(edge.specifier.to_string()),
            std::mem::discriminant(&imported),
            name,
        ))
    };
    let end = |it: Symbol| it.target(db).unwrap_or(it);
    end(theirs) == end(binding.symbol)
        || request(theirs).is_some_and(|it| Some(it) == request(binding.symbol))
}

/// Refuses a move that would make a name of either file mean something else.
pub(super) fn collisions(transfer: &Transfer<'_>) -> Result<(), Obstacle> {
    let (db, cargo) = (transfer.db, &transfer.cargo);
    let Some(file) = transfer.existing else { return Ok(()) };
    let place = |symbol: Symbol| {
        symbol.declarations(db).into_iter().find(|it| it.0 == file).map(|it| Place::of_name(db, it))
    };
    let collision = |name: &str, place| {
        Err(ObstacleKind::Collision.because(format!("the destination has another `{name}`"), place))
    };
    let (bound, taken) = (file.bound(db), taken_from_source(transfer, file));
    for binding in cargo.bindings.iter().filter(|it| cargo.is_moved(it) || cargo.is_used(it, true))
    {
        if let Some(other) =
            top_level(db, file, binding.name).filter(|_| !is_in_destination(transfer, binding))
        {
            return collision(binding.name, place(other));
        }
        let global = bound.references.values().find(|it| {
            matches!(it.target, ReferenceTarget::Pending(_))
                && bound.names.text(it.name) == binding.name
        });
        if let Some(global) = global.filter(|_| top_level(db, file, binding.name).is_none()) {
            let message =
                format!("the moved code's `{}` would capture this use of a global", binding.name);
            return Err(ObstacleKind::Capture.because(message, Place::new(db, file, global.range)));
        }
    }
    for (name, binding) in cargo.exports() {
        let other = module_of(db, file).and_then(|it| it.resolved_export(db, name));
        if let Some(other) = other.filter(|it| it.target(db).unwrap_or(*it) != binding.symbol) {
            return collision(name, place(other));
        }
        if let Some(it) = taken
            .iter()
            .find(|it| it.export == name && ![binding.name, name].contains(&it.local.name(db)))
        {
            let message =
                format!("the destination knows `{name}` by another name; rename this first");
            return Err(ObstacleKind::Collision.because(message, Place::new(db, file, it.range)));
        }
    }
    match cargo.globals.iter().find(|it| top_level(db, file, it.0).is_some()) {
        Some(&(name, range)) => Err(ObstacleKind::Capture.because(
            format!("the destination's `{name}` would capture this use of a global"),
            transfer.place(range),
        )),
        None => Ok(()),
    }
}

pub(super) fn add_to(plan: &mut Plan, transfer: &Transfer<'_>) {
    let (db, cargo, source) = (transfer.db, &transfer.cargo, transfer.source);
    for binding in &cargo.bindings {
        let is_moved = cargo.is_moved(binding);
        let crossing = binding.uses.iter().filter(|it| cargo.moves[it.piece] != is_moved);
        for write in crossing.filter(|it| it.is_write && binding.import.is_none()) {
            let message = format!(
                "this would assign `{}` from another file than the one that declares it",
                binding.name
            );
            plan.obstacles
                .push(ObstacleKind::Collision.because(message, transfer.place(write.range)));
        }
        for other in
            binding.symbol.declarations(db).into_iter().filter(|it| is_moved && it.0 != source)
        {
            let message = format!("this merges with `{}` by the path of its file", binding.name);
            plan.obstacles
                .push(ObstacleKind::Unreachable.because(message, Place::of_name(db, other)));
        }
        let clause = binding
            .import
            .filter(|_| cargo.is_used(binding, true))
            .map(|it| (it, Clause::around(cargo.root, it)));
        if let Some((range, None | Some(Clause { specifier: None, .. }))) = clause {
            let message = format!(
                "the moved code needs `{}`, and this kind of import cannot be repeated",
                binding.name
            );
            plan.obstacles.push(ObstacleKind::Unreachable.because(message, transfer.place(range)));
        }
    }
    plan.obstacles.extend(locations(transfer));
    plan.obstacles.extend(directives(transfer));
    unseen(plan, transfer);
}

/// `import.meta` and its kin, but for those that give the base of a path which has been respelt.
fn locations(transfer: &Transfer<'_>) -> Vec<Obstacle> {
    let (db, source) = (transfer.db, transfer.source);
    let is_beside = path::folder(source.path(db)) == path::folder(transfer.path());
    let reads = transfer.cargo.moving().flat_map(|it| location_reads(it.node));
    let changed = reads.filter(|&(node, what)| {
        let call = node.ancestors().find(|it| it.is_invocation());
        let is_followed = call.is_some_and(|call| {
            let mut arguments = call.children().map(|it| it.range());
            arguments.any(|range| {
                edges(db, source).iter().any(|it| it.place.range == range && it.spelling.is_some())
            })
        });
        !(is_followed || (is_beside && what == Dependence::Folder))
    });
    let obstacle = |(node, _): (Node<'_>, _)| {
        ObstacleKind::Unreachable.because(
            format!("`{}` would mean another file", node.text()),
            transfer.place(node.range()),
        )
    };
    changed.map(obstacle).collect()
}

/// `"use client"` and `"use server"` decide where all of a file runs.
fn directives(transfer: &Transfer<'_>) -> Option<Obstacle> {
    let parse = transfer.existing?.parsed(transfer.db);
    let of = |root: Node<'_>| {
        let values = root
            .statements()
            .take_while(|&it| is_directive(it))
            .filter_map(|it| it.expression()?.string_value());
        Vec::from_iter(values.filter(|it| it != "use strict").map(|it| it.into_owned()))
    };
    let (own, other) = (of(transfer.cargo.root), of(parse.root()));
    let differing = own.iter().chain(&other).find(|it| own.contains(it) != other.contains(it))?;
    let is_value = !transfer.cargo.bindings[0].is_type;
    is_value.then(|| {
        ObstacleKind::Unreachable
            .because(format!("only one of the two files has the directive \"{differing}\""), None)
    })
}

/// The code that may take a moved export from the source, and that the edges do not show.
fn unseen(plan: &mut Plan, transfer: &Transfer<'_>) {
    let (db, workspace, source) = (transfer.db, transfer.workspace, transfer.source);
    for (name, binding) in transfer.cargo.exports() {
        let having = twins(db, source.file(db))
            .into_iter()
            .filter_map(|file| Some(Place { file, range: find_word(file.text(db), name).next()? }));
        let message = format!("this twin of the file has `{name}` too, and must be split as well");
        plan.obstacles.extend(having.map(|it| ObstacleKind::PossibleUse.because(&message, it)));

        let family =
            Family::of(db, workspace, Scope::Workspace, [binding.symbol]).with_every_alias();
        let mentions = family.mentions();
        let is_spy = |it: &&Mention<'_>| matches!(it.job, Job::Member(Form::String, Access::Write));
        let message = format!(
            "this spy would miss the uses of `{name}` that are imported from the destination"
        );
        plan.obstacles.extend(
            mentions
                .iter()
                .filter(is_spy)
                .map(|it| ObstacleKind::PossibleUse.because(&message, it.place(db))),
        );
        let lost =
            mentions.iter().filter(|it| !it.is_certain && matches!(it.job, Job::Imported(_)));
        plan.obstacles.extend(lost.map(|it| {
            ObstacleKind::PossibleUse.because(Doubt::LostModule.message(name), it.place(db))
        }));
        for hit in sweep(&family, name, &mentions).into_iter().filter(|_| name != "default") {
            // The name stays, so only what may import it from the source matters.
            let doubt = hit.doubt.filter(|it| match it {
                Doubt::Template => loaded_file(db, workspace, hit.place.file).is_some(),
                _ => {
                    matches!(it, Doubt::Conflict | Doubt::LostModule | Doubt::Handler | Doubt::Eval)
                }
            });
            plan.obstacles.extend(
                doubt.map(|it| ObstacleKind::PossibleUse.because(it.message(name), hit.place)),
            );
        }
        for note in gaps_of(&family).into_iter().filter(|it| it.kind != NoteKind::UnreadCode) {
            plan.obstacles.push(
                ObstacleKind::PossibleUse
                    .because(format!("other code may use `{name}` unseen: {}", note.message), None),
            );
        }
    }
}
