//! The files that a configuration needs and that a tool has yet to generate.

use std::collections::BTreeMap;

use text_size::TextRange;
use tsbind_binder::specifier::is_path;
use tsbind_db::{Db, File, path};

use super::note::{Note, NoteKind, counted};
use crate::config::config;
use crate::dependencies::dependencies;
use crate::project::Project;
use crate::workspace::{Part, config_path};

/// What a framework generates for its configuration to name, and the command that does it.
const GENERATORS: [(&str, &str); 9] = [
    (".nuxt", "nuxt prepare"),
    (".nitro", "nitro prepare"),
    (".svelte-kit", "svelte-kit sync"),
    ("$app", "svelte-kit sync"),
    (".astro", "astro sync"),
    (".react-router", "react-router typegen"),
    (".quasar", "quasar prepare"),
    (".wxt", "wxt prepare"),
    ("next-env.d.ts", "next typegen"),
];

/// The command that generates what lies at a path, or what a specifier names.
pub(crate) fn generator_of(path: &str) -> Option<&'static str> {
    GENERATORS.iter().find(|row| path.split('/').any(|it| it == row.0)).map(|row| row.1)
}

/// A file that one project needs.
struct Need {
    missing: String,
    place: (File, TextRange),
    command: Option<&'static str>,
    /// Whether the project's options are in it, and not only some of its types.
    is_base: bool,
}

/// One note for each command. A package's configuration that is missing is left to the note on the
/// install, if there is one.
pub(super) fn not_generated(db: &dyn Db, parts: &[&Part], is_installed: bool) -> Vec<Note> {
    notes(db, parts.iter().filter_map(|it| Some((it.project, need(db, it, is_installed)?))))
}

/// The note on a framework's configuration that `project` builds on, and that is not there yet.
pub(super) fn not_prepared(db: &dyn Db, project: Project) -> Option<Note> {
    let need = missing_base(db, project, false).filter(|it| it.command.is_some())?;
    notes(db, [(project, need)].into_iter()).pop()
}

fn notes(db: &dyn Db, needs: impl Iterator<Item = (Project, Need)>) -> Vec<Note> {
    let mut by_command = BTreeMap::<_, Vec<_>>::new();
    for (project, need) in needs {
        by_command.entry(need.command).or_default().push((project, need));
    }
    let note = |(command, needs): (Option<&str>, Vec<_>)| {
        let (first, Need { missing, place, .. }) = needs.first()?;
        let paths: Vec<_> = needs.iter().map(|it| config_path(db, it.0).to_owned()).collect();
        let message = match needs.len() {
            1 => format!("{} needs {missing}, which is missing", config_path(db, *first)),
            _ => counted(&paths, ["", "projects need a file that is missing"])?,
        };
        let mut note =
            Note { paths, place: Some(*place), ..Note::new(NoteKind::NotGenerated, message) };
        for (project, need) in needs {
            let consequences = &mut note.consequences;
            consequences.missing.insert(need.missing);
            if need.is_base {
                &mut consequences.lack_options
            } else {
                &mut consequences.lack_types
            }
            .insert(project);
        }
        Some(note.with_help(
            command.map_or("generate it, or mend `extends`".to_owned(), |it| format!("run `{it}`")),
        ))
    };
    by_command.into_iter().filter_map(note).collect()
}

fn missing_base(db: &dyn Db, project: Project, is_installed: bool) -> Option<Need> {
    let (config, is_generated) = (config(db, project), |it: &str| generator_of(it).is_some());
    let bases = config.missing_bases.iter();
    let bases = bases.filter(|it| is_installed || is_path(&it.value) || is_generated(&it.value));
    let references = config.missing_references.iter().filter(|it| is_generated(&it.value));
    let written = bases.chain(references).next()?;
    let (place, command) = ((written.span.file?, written.span.range), generator_of(&written.value));
    Some(Need { missing: written.value.clone(), place, command, is_base: true })
}

fn need(db: &dyn Db, part: &Part, is_installed: bool) -> Option<Need> {
    let (project, config) = (part.project, config(db, part.project));
    let generated = |path: &str, place| {
        let below = path::ancestors(path).take_while(|&it| it != project.folder(db));
        let mut known = below.filter_map(|it| {
            Some((it, GENERATORS.iter().find(|row| row.0 == path::file_name(it))?.1))
        });
        let (missing, command) = known.find(|it| tsbind_db::kind(db, it.0).is_none())?;
        Some(Need { missing: missing.to_owned(), place, command: Some(command), is_base: false })
    };
    if let Some(base) = missing_base(db, project, is_installed) {
        return Some(base);
    }
    let in_config = project.config_file(db).map(|file| (file, TextRange::default()));
    config.include.iter().find_map(|pattern| generated(pattern, in_config?)).or_else(|| {
        broken_references(db, part).find_map(|(file, value, range)| {
            generated(&path::join(path::folder(file.path(db)), value), (file, range))
        })
    })
}

/// Each triple-slash reference of a part that leads nowhere: its file, its value and its range.
pub(super) fn broken_references<'a>(
    db: &'a dyn Db,
    part: &'a Part,
) -> impl Iterator<Item = (File, &'a str, TextRange)> {
    part.files.iter().copied().flat_map(move |file| {
        dependencies(db, file).broken_references.iter().filter_map(move |&(index, _)| {
            let reference = file.skeleton(db).directives.references.get(index)?;
            Some((file.file(db), reference.value.as_str(), reference.range))
        })
    })
}
