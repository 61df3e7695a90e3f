//! The notes on what is missing around the code: an install, a generated file, a build, or the right
//! configuration. On a fresh clone, nearly every error follows from one of them.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashSet;
use text_size::TextRange;
use tsbind_binder::specifier::is_path;
use tsbind_db::{Db, File, Kind, path};

use super::note::{Consequences, Note, NoteKind, counted, some_of};
use crate::config::config;
use crate::dependencies::dependencies;
use crate::failure::Failure;
use crate::installed::{Installed, split_package_name, types_name};
use crate::package_json::PackageJson;
use crate::problem::Spanned;
use crate::program_file::ProgramFile;
use crate::project::Project;
use crate::workspace::{Part, Selection, config_path, heirs, is_broken, is_repository, survey};

/// What a framework generates for its configuration to name, and the command that does it.
const GENERATORS: [(&str, &str); 7] = [
    (".nuxt", "nuxt prepare"),
    (".svelte-kit", "svelte-kit sync"),
    (".astro", "astro sync"),
    (".react-router", "react-router typegen"),
    (".quasar", "quasar prepare"),
    (".wxt", "wxt prepare"),
    ("next-env.d.ts", "next typegen"),
];

/// Each package manager with a lock file of its own. Any other project is taken for npm's.
const LOCK_FILES: [(&str, &str); 4] =
    [("pnpm-lock.yaml", "pnpm"), ("yarn.lock", "yarn"), ("bun.lock", "bun"), ("bun.lockb", "bun")];

pub(super) fn notes(db: &dyn Db, selection: &Selection) -> Vec<Note> {
    let parts: Vec<_> = selection.parts().iter().filter(|it| !is_broken(db, it.project)).collect();
    let mut notes = Vec::from_iter(not_installed(db, &parts));
    let is_installed = notes.is_empty();
    notes.extend(parts.iter().filter_map(|part| not_generated(db, part, is_installed)));
    notes.extend(not_built(db, parts.iter().flat_map(|part| part.files(db))));
    notes.extend(deno(db, selection, &parts));
    notes.extend(bases(db, selection, &parts));
    notes
}

fn not_installed(db: &dyn Db, parts: &[&Part]) -> Option<Note> {
    let (mut seen, mut manifests) = (FxHashSet::default(), BTreeMap::new());
    let mut packages = FxHashSet::default();
    for part in parts {
        let (home, installed) = (part.project.folder(db), Installed::of(db, part.project));
        let folders: FxHashSet<_> = part.files(db).map(|it| path::folder(it.path(db))).collect();
        let own = folders.into_iter().chain([home]).filter_map(|it| PackageJson::scope(db, it));
        let above = path::ancestors(home).filter_map(|it| PackageJson::of(db, it));
        let is_top = |it: &&PackageJson| {
            it.workspaces.is_some() || it.package_manager.is_some() || is_repository(db, &it.folder)
        };
        for package in own.chain(above.filter(is_top)) {
            if path::in_node_modules(&package.folder) || !seen.insert(&package.folder) {
                continue;
            }
            for wanted in &package.dependencies {
                if installed.folder_of(&package.folder, &wanted.name).is_none() {
                    packages.insert(wanted.name.to_string());
                    manifests.entry(&package.folder).or_insert((package.file(db), wanted.span));
                }
            }
        }
    }
    let mut names = Vec::from_iter(packages.iter().cloned());
    names.sort();
    let message =
        counted(&names, ["dependency is not installed", "dependencies are not installed"])?;
    let (folder, &place) = manifests.first_key_value()?;

    let mut consequences = Consequences { packages, ..Consequences::default() };
    let lacks = |name: &str| {
        let (package, _) = split_package_name(name);
        [package, &format!("@types/{}", types_name(package))]
            .iter()
            .any(|it| consequences.packages.contains(*it))
    };
    let lacks_at_types = names.iter().any(|name| name.starts_with("@types/"));
    let (mut lack_options, mut lack_types) = (FxHashSet::default(), FxHashSet::default());
    for part in parts {
        let options = part.project.options(db);
        if config(db, part.project).missing_bases.iter().any(|it| lacks(&it.value)) {
            lack_options.insert(part.project);
        } else if options.types.iter().any(|it| lacks(it) || (it == "*" && lacks_at_types))
            || broken_references(db, part).any(|(_, name, _)| lacks(name))
        {
            lack_types.insert(part.project);
        }
    }
    (consequences.lack_options, consequences.lack_types) = (lack_options, lack_types);
    let paths = manifests.values().map(|(file, _)| file.path(db).to_owned()).collect();
    let note = Note {
        paths,
        place: Some(place),
        consequences,
        ..Note::new(NoteKind::NotInstalled, message)
    };
    Some(note.with_help(format!("run `{} install`", package_manager(db, folder))))
}

fn package_manager<'db>(db: &'db dyn Db, folder: &str) -> &'db str {
    let in_folder = |folder| {
        let named = PackageJson::of(db, folder).and_then(|it| it.package_manager.as_deref());
        let has =
            |(lock, _): &(&str, &str)| tsbind_db::kind(db, &path::join(folder, lock)).is_some();
        named
            .filter(|name| ["npm", "pnpm", "yarn", "bun"].contains(name))
            .or(LOCK_FILES.into_iter().find(has).map(|(_, manager)| manager))
    };
    path::ancestors(folder).find_map(in_folder).unwrap_or("npm")
}

/// Each triple-slash reference of a part that leads nowhere: its file, its value and its range.
fn broken_references<'a>(
    db: &'a dyn Db,
    part: &'a Part,
) -> impl Iterator<Item = (File, &'a str, TextRange)> {
    part.files(db).flat_map(move |file| {
        dependencies(db, file).broken_references.iter().filter_map(move |&(index, _)| {
            let reference = file.bound(db).directives.references.get(index)?;
            Some((file.file(db), reference.value.as_str(), reference.range))
        })
    })
}

/// A package's configuration that is missing is left to the note on the install, if there is one.
fn not_generated(db: &dyn Db, part: &Part, is_installed: bool) -> Option<Note> {
    let (project, config) = (part.project, config(db, part.project));
    let generator = |path: &str| {
        let below = path::ancestors(path).take_while(|&it| it != project.folder(db));
        below.filter(|it| tsbind_db::kind(db, it).is_none()).find_map(|missing| {
            let (_, command) = GENERATORS.iter().find(|it| it.0 == path::file_name(missing))?;
            Some((missing.to_owned(), format!("run `{command}`")))
        })
    };
    let mut consequences = Consequences::default();
    let base = config.missing_bases.iter().find(|it| is_installed || is_path(&it.value));
    let reference = || config.missing_references.iter().find(|it| generator(&it.value).is_some());
    let (missing, place, help) = if let Some(Spanned { value, span }) = base.or_else(reference) {
        consequences.lack_options.extend(base.map(|_| project));
        let help = generator(value).map_or("generate it, or mend `extends`".to_owned(), |it| it.1);
        (value.clone(), Some((span.file?, span.range)), help)
    } else {
        consequences.lack_types.insert(project);
        let in_config = project.config_file(db).map(|file| (file, TextRange::default()));
        let included = config
            .include
            .iter()
            .find_map(|it| generator(it))
            .map(|(it, help)| (it, in_config, help));
        included.or_else(|| {
            broken_references(db, part).find_map(|(file, value, range)| {
                let (missing, help) = generator(&path::join(path::folder(file.path(db)), value))?;
                Some((missing, Some((file, range)), help))
            })
        })?
    };
    let config = config_path(db, project).to_owned();
    let note =
        Note::new(NoteKind::NotGenerated, format!("{config} needs {missing}, which is missing"));
    Some(Note { paths: vec![config], place, consequences, ..note.with_help(help) })
}

/// The packages of the workspace that these files fail to import, and that lack a folder of output.
pub(super) fn not_built(db: &dyn Db, files: impl Iterator<Item = ProgramFile>) -> Option<Note> {
    let (mut tried, mut unbuilt) = (FxHashSet::default(), BTreeMap::new());
    for file in files {
        let (project, folder) = (file.project(db), path::folder(file.path(db)));
        for import in file.imports(db).all() {
            let (name, _) = split_package_name(&import.specifier);
            if matches!(import.target, Err(Failure::NotFound(_)))
                && !is_path(&import.specifier)
                && tried.insert((project, name))
                && let Some(link) = Installed::of(db, project).folder_of(folder, name)
                && let Some(package) = PackageJson::of(db, &tsbind_db::real_path(db, &link))
                && !path::in_node_modules(&package.folder)
                && lacks_output(db, package)
            {
                unbuilt.insert(name.to_owned(), package.file(db));
            }
        }
    }
    let names = Vec::from_iter(unbuilt.keys().cloned());
    let message = counted(
        &names,
        ["package of the workspace is not built", "packages of the workspace are not built"],
    )?;
    let paths: BTreeSet<_> = unbuilt.values().map(|file| file.path(db).to_owned()).collect();
    Some(Note {
        paths: paths.into_iter().collect(),
        place: unbuilt.values().next().map(|&file| (file, TextRange::default())),
        consequences: Consequences {
            packages: names.into_iter().collect(),
            ..Consequences::default()
        },
        ..Note::new(NoteKind::NotBuilt, message)
            .with_help("run the build, or list each under `references`")
    })
}

fn lacks_output(db: &dyn Db, package: &PackageJson) -> bool {
    let fields = package.types.iter().chain(&package.main).map(|it| it.as_str());
    let mut entries = fields.chain(package.exports.iter().flat_map(|map| map.paths()));
    entries.any(|entry| {
        let first = entry.trim_start_matches("./").split('/').next().unwrap_or_default();
        !first.contains('*') && tsbind_db::kind(db, &path::join(&package.folder, first)).is_none()
    })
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
    let below = selection.folders.iter().flat_map(|it| &survey(db, it).deno_configs).cloned();
    let governs = |config: &String| {
        let is_inside = |it: &str| path::strip_folder(it, path::folder(config)).is_some();
        let is_for_node = |project: Project| {
            project.options(db).has_config && has(path::folder(config), "package.json")
        };
        parts
            .iter()
            .any(|it| !is_for_node(it.project) && it.files(db).any(|it| is_inside(it.path(db))))
    };
    let what =
        ["Deno project is checked as Node's code", "Deno projects are checked as Node's code"];
    let mut note =
        Note::counting(NoteKind::Deno, above.chain(below).filter(governs).collect(), what)?;
    note.place = Some((File::at(db, note.paths.first()?), TextRange::default()));
    note.consequences.folders = note.paths.iter().map(|it| path::folder(it).to_owned()).collect();
    Some(note.with_help("its import map, URLs and globals are unknown here, so use `deno check`"))
}

fn bases(db: &dyn Db, selection: &Selection, parts: &[&Part]) -> Vec<Note> {
    let of_part = |part: &&Part| {
        let base =
            Some(part.project).filter(|&it| part.is_whole() && !config(db, it).picks_files)?;
        let is_below = |it: &&String| path::strip_folder(it, base.folder(db)).is_some();
        let surveys = selection.folders.iter().map(|folder| survey(db, folder));
        let others = surveys.flat_map(|it| it.variants.iter().chain(&it.configs)).filter(is_below);
        let others: Vec<_> = others.map(|it| selection.workspace.configured(db, it)).collect();
        let heirs = Some(heirs(db, base, &others))
            .filter(|it| it.iter().any(|&it| selection.part(it).is_none()))?;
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
                inheritance: Some((base, heirs)),
                ..Consequences::default()
            },
            ..Note::new(NoteKind::BaseConfig, message)
        })
    };
    parts.iter().filter_map(of_part).collect()
}
