//! The notes on what is missing around the code: an install, a generated file, a build, or the right
//! configuration. On a fresh clone, nearly every error follows from one of them.

use std::collections::BTreeSet;

use text_size::TextRange;
use tsbind_db::{Db, File, Kind, path};

use super::generated::not_generated;
use super::note::{Consequences, Note, NoteKind, some_of};
use super::packages::{not_built, not_installed};
use crate::config::config;
use crate::project::Project;
use crate::repository::survey;
use crate::workspace::{Part, Selection, Want, config_path, heirs, is_broken};

pub(super) fn notes(db: &dyn Db, selection: &Selection, parts: &[Part]) -> Vec<Note> {
    let parts: Vec<_> = parts.iter().filter(|it| !is_broken(db, it.project)).collect();
    let mut notes = Vec::from_iter(not_installed(db, &parts));
    let is_installed = notes.is_empty();
    notes.extend(not_generated(db, &parts, is_installed));
    let files: Vec<_> = parts.iter().flat_map(|part| &part.files).copied().collect();
    notes.extend(not_built(db, &files, |_| true));
    notes.extend(deno(db, selection, &parts));
    notes.extend(bases(db, selection, &parts));
    notes
}

/// A `deno.json` beside both a `package.json` and a configuration only publishes Node's code.
fn deno(db: &dyn Db, selection: &Selection, parts: &[&Part]) -> Option<Note> {
    let has =
        |folder: &str, name| tsbind_db::kind(db, &path::join(folder, name)) == Some(Kind::File);
    let homes: BTreeSet<_> =
        parts.iter().flat_map(|it| path::ancestors(it.project.folder(db))).collect();
    let above = homes.into_iter().flat_map(|folder| {
        let names = ["deno.json", "deno.jsonc"].into_iter().filter(move |name| has(folder, name));
        names.map(move |name| path::join(folder, name))
    });
    let below = selection.plan.folders.iter().flat_map(|it| &survey(db, it).deno_configs).cloned();
    let governs = |config: &String| {
        let is_inside = |it: &str| path::strip_folder(it, path::folder(config)).is_some();
        let is_for_node = |project: Project| {
            project.options(db).has_config && has(path::folder(config), "package.json")
        };
        parts.iter().any(|it| {
            !is_for_node(it.project) && it.files.iter().copied().any(|it| is_inside(it.path(db)))
        })
    };
    let what =
        ["Deno project is checked as Node's code", "Deno projects are checked as Node's code"];
    let mut note =
        Note::counting(NoteKind::Deno, above.chain(below).filter(governs).collect(), what)?;
    note.place = Some((File::at(db, note.paths.first()?), TextRange::default()));
    note.consequences.folders = note.paths.iter().map(|it| path::folder(it).to_owned()).collect();
    Some(note.with_help("its URLs, registries and globals are unknown here, so use `deno check`"))
}

fn bases(db: &dyn Db, selection: &Selection, parts: &[&Part]) -> Vec<Note> {
    let of_part = |part: &&Part| {
        let base = Some(part.project).filter(|&it| {
            selection.plan.want(it) == Some(Want::Whole) && !config(db, it).picks_files
        })?;
        let is_below = |it: &&String| path::strip_folder(it, base.folder(db)).is_some();
        let surveys = selection.plan.folders.iter().map(|folder| survey(db, folder));
        let others = surveys.flat_map(|it| it.variants.iter().chain(&it.configs)).filter(is_below);
        let others: Vec<_> = others.map(|it| selection.entry.configured_at(db, it)).collect();
        let heirs = Some(heirs(db, base, &others))
            .filter(|it| it.iter().any(|&it| selection.plan.want(it).is_none()))?;
        let paths: Vec<_> = heirs.iter().map(|&it| config_path(db, it).to_owned()).collect();
        let message = format!(
            "{} is a base, and the projects that extend it were not checked: {}",
            config_path(db, base),
            some_of(&paths)
        );
        Some(Note {
            paths,
            place: Some((base.config_file(db)?, TextRange::default())),
            consequences: Consequences {
                inheritance: Some((base, heirs.iter().map(|it| it.unlinked(db)).collect())),
                ..Consequences::default()
            },
            ..Note::new(NoteKind::BaseConfig, message)
        })
    };
    parts.iter().filter_map(of_part).collect()
}
