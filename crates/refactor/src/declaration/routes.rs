//! The specifiers that a move writes. Each is the first of its candidates that has not failed on the copy.

use std::collections::BTreeMap;

use tsbind_binder::specifier::is_relative;
use tsbind_db::{Db, File, path};
use tsbind_graph::{Edge, Form, Graph, edges};
use tsbind_project::is_source;

use super::transfer::Transfer;
use crate::plan::{Obstacle, ObstacleKind};
use crate::trial::Trial;
use tsbind_graph::specifier::{Example, aliases, path_like, split_extension};

#[derive(Default)]
pub(super) struct Routes {
    /// By the path of the importer, that of the target and the example, what is left to try, the best last.
    candidates: BTreeMap<(String, String, String), Vec<String>>,
}

impl Routes {
    /// How `from` is to name `target`, in the style of `example` if there is one to follow.
    pub(super) fn to(
        &mut self,
        transfer: &Transfer<'_>,
        from: File,
        target: File,
        example: Option<&Edge>,
    ) -> String {
        let (db, target) = (transfer.db, target.path(transfer.db));
        let example = example.or_else(|| usual(transfer, from)).and_then(|it| as_example(db, it));
        let key = (
            from.path(db).to_owned(),
            target.to_owned(),
            example.map(|it| it.written.to_owned()).unwrap_or_default(),
        );
        let all = self.candidates.entry(key).or_insert_with(|| {
            // Node needs the extension, and TypeScript may not know that Node will run the file.
            let is_javascript = transfer.source.bound(db).dialect.is_javascript();
            let (source, folder) = (transfer.source.path(db), path::folder(from.path(db)));
            let plain = format!(
                "./{}",
                path::file_name(if is_javascript { source } else { split_extension(source).0 })
            );
            let example = example.unwrap_or(Example {
                written: &plain,
                folder: path::folder(source),
                target: source,
            });
            let importer = Graph::of(db, transfer.workspace).program_file(from);
            let mut all = example.candidates(
                folder,
                target,
                &importer.map(|it| aliases(db, it, target)).unwrap_or_default(),
            );
            if example.target == target && !is_relative(example.written) {
                all.insert(0, example.written.to_owned());
            }
            all.reverse();
            all
        });
        all.last().cloned().unwrap_or_default()
    }

    /// How the destination is to write a path of the source.
    pub(super) fn carried(&mut self, transfer: &Transfer<'_>, edge: &Edge) -> Option<String> {
        let (db, spelling) = (transfer.db, edge.spelling.as_ref()?);
        let (folder, own) = (path::folder(transfer.path()), path::folder(transfer.source.path(db)));
        match (&spelling.form, edge.targets.first()) {
            (Form::Module, Some(target)) if edge.package().is_none() => {
                Some(self.to(transfer, transfer.destination, target.file, Some(edge)))
            }
            (Form::Path { base } | Form::Glob { base }, _) if base != own => None,
            _ => edge.named_path(db).map(|it| path_like(&spelling.text, folder, &it)),
        }
    }

    /// Whether all lead where they should. Each that does not gives way to its next candidate.
    pub(super) fn hold(&mut self, trial: &Trial<'_>) -> Result<bool, Obstacle> {
        let (copy, mut all_hold) = (&trial.copy, true);
        let graph = Graph::of(copy, trial.twin);
        for ((from, target, _), candidates) in &mut self.candidates {
            let is_it = |it: &&Edge| {
                it.spelling.as_ref().is_some_and(|it| {
                    Some(it.text.as_str()) == candidates.last().map(String::as_str)
                })
            };
            let mut written = graph.edges(File::at(copy, from)).filter(is_it);
            // One that is merged into another import is written nowhere.
            if written.all(|it| it.targets.iter().any(|it| it.file.path(copy) == target)) {
                continue;
            }
            drop(written);
            all_hold = false;
            candidates.pop();
            if candidates.is_empty() {
                return Err(ObstacleKind::Collision.because(
                    format!("no specifier was found by which {from} would reach {target}"),
                    None,
                ));
            }
        }
        Ok(all_hold)
    }
}

fn as_example<'a>(db: &'a dyn Db, edge: &'a Edge) -> Option<Example<'a>> {
    let (written, target) = (&edge.spelling.as_ref()?.text, edge.targets.first()?.file.path(db));
    Some(Example { written, folder: path::folder(edge.place.file.path(db)), target })
}

/// An import that shows how `from` names a source of its package: its own, or else one of or to the source.
fn usual<'a>(transfer: &Transfer<'a>, from: File) -> Option<&'a Edge> {
    let db = transfer.db;
    let own =
        transfer.existing.filter(|it| it.file(db) == from).into_iter().chain([transfer.source]);
    let all = own.flat_map(|it| edges(db, it)).chain(transfer.links.iter().map(|it| it.edge));
    let plain = all.filter(|edge| {
        let stem = |file| split_extension(path::file_name(file)).0;
        let example = as_example(db, edge).filter(|_| edge.import.is_some());
        example.is_some_and(|it| {
            is_source(it.target)
                && stem(it.written) == stem(it.target)
                && stem(it.target) != "index"
        })
    });
    plain.min_by_key(|it| (it.place.file != from, !is_relative(&it.specifier)))
}
