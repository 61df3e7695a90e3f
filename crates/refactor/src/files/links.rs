//! Keeping every edge of the repository: after a move, each must lead to the files that it led to.
//!
//! All are compared on the copy, so one that a moved file would shadow is found too. An edge that has
//! changed gets its next [spelling](super::respell), until it holds or has none left. The edges of
//! configurations go first, since an alias or a package's name holds again once its map does.

use rustc_hash::FxHashMap;
use text_size::TextSize;
use tsbind_db::{Db, File, path};
use tsbind_graph::{Edge, EdgeKind, Form, Graph, Outcome};
use tsbind_ide::{Place, is_built};

use super::respell::{by_path, candidates, fixed_folder};
use crate::plan::{Edit, ObstacleKind, Plan};
use crate::trial::Trial;
use tsbind_graph::specifier::escaped;

/// An edge that has to be written anew.
struct Respelling {
    /// What is tried now.
    text: Option<String>,
    /// What is left to try, the best last. It is `None` until the first trial has failed.
    rest: Option<Vec<String>>,
}

pub(super) fn follow(plan: &mut Plan, trial: &mut Trial<'_>) {
    let (db, workspace) = (trial.db, trial.workspace);
    let graph = Graph::of(db, workspace);
    let files =
        Vec::from_iter(graph.files().iter().copied().filter(|&it| !is_built(db, workspace, it)));
    Graph::prepare(db.database(), workspace, &files);
    let edges = Vec::from_iter(
        files.iter().flat_map(|&file| graph.edges(file).filter(move |it| is_written_in(it, file))),
    );

    let first = |edge: &&Edge| Respelling { text: by_path(trial, edge), rest: None };
    let mut respellings = Vec::from_iter(edges.iter().map(first));
    let other_edits = std::mem::take(&mut plan.edits);
    loop {
        let edits = edges
            .iter()
            .zip(&respellings)
            .filter_map(|(edge, it)| edit(db, edge, it.text.as_ref()?));
        plan.edits = edits.chain(other_edits.iter().cloned()).collect();
        plan.sort_edits(db);
        trial.retry(plan);

        let broken = broken(trial, &files, &edges);
        let mut advance = |index: &usize| {
            let it = &mut respellings[*index];
            let rest =
                it.rest.get_or_insert_with(|| candidates(trial, edges[*index], it.text.as_deref()));
            let next = rest.pop();
            let has_changed = next.is_some() || it.text.is_some();
            it.text = next;
            has_changed
        };
        let (of_maps, others): (Vec<usize>, Vec<usize>) =
            broken.iter().partition(|&&it| edges[it].kind == EdgeKind::Config);
        if of_maps.iter().filter(|it| advance(it)).count() == 0
            && others.iter().filter(|it| advance(it)).count() == 0
        {
            plan.obstacles.extend(broken.into_iter().map(|it| {
                ObstacleKind::Unreachable
                    .because(complaint(edges[it]), Place::from(edges[it].place))
            }));
            break;
        }
    }
    for edge in edges {
        plan.obstacles.extend(renamed_in_folder(trial, edge).map(|file| {
            let message = format!("this finds {file} by its name, which the code may rely on");
            ObstacleKind::PossibleUse.because(message, Place::from(edge.place))
        }));
    }
}

/// A test's edge to a set-up file is written in a configuration, and has an edge there too.
fn is_written_in(edge: &Edge, file: File) -> bool {
    edge.place.file == file && edge.kind != EdgeKind::SetUp
}

fn edit(db: &dyn Db, edge: &Edge, text: &str) -> Option<Edit> {
    let (file, spelling) = (edge.place.file, edge.spelling.as_ref().filter(|it| it.text != text)?);
    let quote = file.text(db)[edge.place.range].chars().next();
    Some(Edit { place: Place { file, range: spelling.range }, text: escaped(text, quote) })
}

/// The indexes of those of `edges` that lead elsewhere in the copy.
fn broken(trial: &Trial<'_>, files: &[File], edges: &[&Edge]) -> Vec<usize> {
    let (db, copy) = (trial.db, &trial.copy);
    Graph::prepare(copy, trial.twin, &Vec::from_iter(files.iter().map(|&it| trial.after(it))));
    let (graph, mut found, mut index) = (Graph::of(copy, trial.twin), Vec::new(), 0);
    let start =
        |edge: &Edge| edge.spelling.as_ref().map_or(edge.place.range, |it| it.range).start();
    for before in edges.chunk_by(|a, b| a.place.file == b.place.file) {
        let (file, moved) = (before[0].place.file, trial.after(before[0].place.file));
        let mut after = FxHashMap::<(TextSize, EdgeKind), Vec<_>>::default();
        for edge in graph.edges(moved).filter(|it| is_written_in(it, moved)) {
            after.entry((trial.patch.origin(file, start(edge)), edge.kind)).or_default().push(edge);
        }
        for edge in before {
            let expected = Destination::of(db, trial.workspace, edge, |it| trial.moves().apply(it));
            let mut same = after.get(&(start(edge), edge.kind)).into_iter().flatten();
            let holds = expected == Destination::Unknown
                || same.any(|it| Destination::of(copy, trial.twin, it, str::to_owned) == expected);
            found.extend((!holds).then_some(index));
            index += 1;
        }
    }
    found
}

/// Where an edge leads, by paths that are the same in both databases.
#[derive(PartialEq, Eq)]
enum Destination {
    Files(Vec<String>),
    Folder(String),
    Package(String),
    Unknown,
}

impl Destination {
    fn of(
        db: &dyn Db,
        workspace: tsbind_project::Workspace,
        edge: &Edge,
        moved: impl Fn(&str) -> String,
    ) -> Destination {
        let project = workspace.projects(db).first();
        let source = |file: File| {
            project.and_then(|it| it.source_of_output(db, file.path(db))).unwrap_or(file)
        };
        let mut files =
            Vec::from_iter(edge.targets.iter().map(|it| moved(source(it.file).path(db))));
        files.sort();
        files.dedup();
        match &edge.outcome {
            _ if !files.is_empty() => Destination::Files(files),
            Outcome::Package(name) => Destination::Package(name.to_string()),
            // A folder that a configuration names may be left empty.
            Outcome::Folder(folder) if !folder.is_empty() && edge.kind != EdgeKind::Config => {
                Destination::Folder(moved(folder))
            }
            _ => Destination::Unknown,
        }
    }
}

fn is_pattern(edge: &Edge) -> bool {
    edge.spelling
        .as_ref()
        .is_some_and(|it| matches!(it.form, Form::Glob { .. } | Form::AliasedGlob))
}

fn complaint(edge: &Edge) -> &'static str {
    match edge.kind {
        _ if is_pattern(edge) => "this would no longer match the same files",
        EdgeKind::AutoMock => "this would no longer find the same mock",
        _ if edge.spelling.is_none() => "this path is computed, and would lead elsewhere",
        _ => "no way was found to write this so that it leads where it does now",
    }
}

/// A file whose path changes as seen from a pattern or a folder by which code finds it.
fn renamed_in_folder(trial: &Trial<'_>, edge: &Edge) -> Option<String> {
    let (db, moves) = (trial.db, trial.moves());
    if edge.kind == EdgeKind::Config {
        return None;
    }
    if let Outcome::Folder(folder) = &edge.outcome {
        // Most code that names its own folder goes on to a path that has an edge of its own.
        let is_listed =
            edge.spelling.as_ref().is_none_or(|it| !it.text.trim_matches(['.', '/']).is_empty());
        return moves
            .0
            .iter()
            .map(|it| &it.0)
            .find(|it| is_listed && path::folder(it) == folder)
            .cloned();
    }
    let targets = Vec::from_iter(
        edge.targets.iter().filter(|_| is_pattern(edge)).map(|it| it.file.path(db).to_owned()),
    );
    let fixed = edge.named_path(db).map(|it| fixed_folder(&it).to_owned());
    let folder = fixed.as_deref().or(path::common_folder(&targets))?;
    let is_renamed = |it: &&String| {
        path::relative(folder, it) != path::relative(&moves.apply(folder), &moves.apply(it))
    };
    targets.iter().find(is_renamed).cloned()
}
