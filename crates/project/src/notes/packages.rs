//! The packages that the code needs and that are not installed, or not built.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};
use text_size::TextRange;
use tsbind_binder::ImportKind;
use tsbind_binder::specifier::is_path;
use tsbind_db::{Db, path};

use super::generated::broken_references;
use super::note::{Consequences, Note, NoteKind, counted};
use crate::built::output_folders;
use crate::config::config;
use crate::extension::is_declaration;
use crate::failure::Failure;
use crate::format::Usage;
use crate::installed::{Installed, node_modules_above, split_package_name, types_name};
use crate::package_json::PackageJson;
use crate::program_file::ProgramFile;
use crate::project::Project;
use crate::repository::is_repository;
use crate::workspace::{Declared, Part};

/// Each package manager with a lock file of its own. Any other project is taken for npm's.
const LOCK_FILES: [(&str, &str); 4] =
    [("pnpm-lock.yaml", "pnpm"), ("yarn.lock", "yarn"), ("bun.lock", "bun"), ("bun.lockb", "bun")];

pub(super) fn not_installed(db: &dyn Db, parts: &[&Part]) -> Option<Note> {
    let (mut seen, mut manifests) = (FxHashSet::default(), BTreeMap::new());
    let (mut packages, mut lack_all) = (FxHashSet::default(), FxHashSet::default());
    for part in parts {
        let (home, installed) = (part.project.folder(db), Installed::of(db, part.project));
        let folders: FxHashSet<_> =
            part.files.iter().copied().map(|it| path::folder(it.path(db))).collect();
        let own = folders.into_iter().chain([home]).filter_map(|it| PackageJson::scope(db, it));
        let above = path::ancestors(home).filter_map(|it| PackageJson::of(db, it));
        let has_any = node_modules_above(home).any(|it| tsbind_db::kind(db, &it).is_some());
        if !has_any && installed.manifest.is_none() {
            lack_all.insert(part.project);
        }
        let is_top = |it: &&PackageJson| {
            Declared::at(db, &it.folder).is_some()
                || it.package_manager.is_some()
                || is_repository(db, &it.folder)
        };
        for package in own.chain(above.filter(is_top)) {
            if path::in_node_modules(&package.folder) || !seen.insert(&package.folder) {
                continue;
            }
            for wanted in &package.dependencies {
                if installed.folder_of(&package.folder, &wanted.name).is_none()
                    && installed.own_package(&package.folder, &wanted.name).is_none()
                {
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

    let mut consequences = Consequences { packages, lack_all, ..Consequences::default() };
    let lacks = |name: &str| {
        let (package, _) = split_package_name(name);
        [package, &format!("@types/{}", types_name(package))]
            .iter()
            .any(|it| consequences.packages.contains(*it))
    };
    let lacks_at_types = names.iter().any(|name| name.starts_with("@types/"));
    // The built-in libs are not those of the project's TypeScript.
    let lacks_compiler = consequences.packages.contains("typescript");
    // Any module that a declaration file imports for its effects is there for its globals.
    let imports_global_types = |part: &Part| {
        let mut declarations = part.files.iter().filter(|it| is_declaration(it.path(db)));
        declarations.any(|file| {
            file.skeleton(db)
                .imports()
                .any(|(name, it)| it.kind == ImportKind::SideEffect && lacks(name))
        })
    };
    let (mut lack_options, mut lack_types) = (FxHashSet::default(), FxHashSet::default());
    for part in parts {
        let options = part.project.options(db);
        if config(db, part.project).missing_bases.iter().any(|it| lacks(&it.value)) {
            lack_options.insert(part.project);
        } else if lacks_compiler
            || options.types.iter().any(|it| lacks(it) || (it == "*" && lacks_at_types))
            || broken_references(db, part).any(|(_, name, _)| lacks(name))
            || imports_global_types(part)
        {
            lack_types.insert(part.project);
        }
    }
    (consequences.lack_options, consequences.lack_types) = (lack_options, lack_types);
    consequences.lack_exports = importers_of_stars(
        db,
        parts.iter().flat_map(|it| it.files.iter().copied()),
        &consequences.packages,
    );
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

/// The packages of the workspace that lack a folder of output, and that these files fail to import,
/// by name or by a path into that folder, with a specifier that `counts`.
pub(super) fn not_built(
    db: &dyn Db,
    files: &[ProgramFile],
    counts: fn(&str) -> bool,
) -> Option<Note> {
    let (mut tried, mut unbuilt) = (FxHashSet::default(), BTreeMap::new());
    let (mut packages, mut missing) = (FxHashSet::default(), FxHashSet::default());
    let mut outputs = FxHashMap::default();
    for &file in files {
        let (project, folder) = (file.home(db), path::folder(file.path(db)));
        for import in file.imports(db).all().iter().filter(|it| counts(&it.specifier)) {
            let (name, subpath) = split_package_name(&import.specifier);
            if import.target.is_err() && is_path(&import.specifier) {
                let target = path::join(folder, &import.specifier);
                if let Some(package) = PackageJson::scope(db, path::folder(&target))
                    && let Some(name) = &package.name
                    && !path::in_node_modules(&package.folder)
                    && let Some(output) = outputs
                        .entry(&package.folder)
                        .or_insert_with(|| Vec::from_iter(missing_output(db, project, package)))
                        .iter()
                        .find(|it| path::strip_folder(&target, it).is_some())
                {
                    unbuilt.insert(name.to_string(), package.file(db));
                    missing.insert(output.clone());
                }
            } else if matches!(import.target, Err(Failure::NotFound(_)))
                && tried.insert((project, &import.specifier))
                && let installed = Installed::of(db, project)
                && let Some(link) = installed
                    .own_package(folder, name)
                    .or_else(|| installed.folder_of(folder, name))
                && let Some(package) = PackageJson::of(db, &tsbind_db::real_path(db, &link))
                && !path::in_node_modules(&package.folder)
                && package.exports.as_ref().is_none_or(|it| it.has_subpath(subpath))
                && missing_output(db, project, package).next().is_some()
            {
                packages.insert(name.to_owned());
                unbuilt.insert(name.to_owned(), package.file(db));
            }
        }
    }
    let names = Vec::from_iter(unbuilt.keys().cloned());
    let message = counted(
        &names,
        ["package of the workspace is not built", "packages of the workspace are not built"],
    )?;
    let lack_exports = importers_of_stars(db, files.iter().copied(), &packages);
    let paths: BTreeSet<_> = unbuilt.values().map(|file| file.path(db).to_owned()).collect();
    Some(Note {
        paths: paths.into_iter().collect(),
        place: unbuilt.values().next().map(|&file| (file, TextRange::default())),
        consequences: Consequences { packages, missing, lack_exports, ..Consequences::default() },
        ..Note::new(NoteKind::NotBuilt, message)
            .with_help("run the build, since no source is known for what is imported")
    })
}

/// The folders and files of output that a package offers, and that are not there.
fn missing_output(
    db: &dyn Db,
    project: Project,
    package: &PackageJson,
) -> impl Iterator<Item = String> {
    let folders = output_folders(db, project, &package.folder);
    let offered = package.offered().map(|it| path::join(&package.folder, it));
    let outputs = offered.filter_map(move |entry| {
        let folder = folders.iter().find(|it| path::strip_folder(&entry, it).is_some());
        let is_at_top = path::folder(&entry) == package.folder && !entry.contains('*');
        folder
            .cloned()
            .or_else(|| (is_at_top && project.offered_file(db, &entry).is_none()).then_some(entry))
    });
    outputs.filter(move |it| tsbind_db::kind(db, it).is_none())
}

/// The paths of those `files` that import a module whose exports are not all known, because a chain
/// of `export *` leads from it to one of `packages`.
fn importers_of_stars(
    db: &dyn Db,
    files: impl Iterator<Item = ProgramFile>,
    packages: &FxHashSet<String>,
) -> FxHashSet<String> {
    let files: Vec<_> = files.collect();
    let imported =
        |file: ProgramFile| file.imports(db).all().iter().filter_map(|it| it.target.ok());
    let mut pending: Vec<_> = files.iter().copied().flat_map(imported).collect();
    let (mut seen, mut partial, mut exporters) =
        (FxHashSet::default(), Vec::new(), FxHashMap::<_, Vec<_>>::default());
    while let Some(module) = pending.pop() {
        if !seen.insert(module) {
            continue;
        }
        for (specifier, star) in module.skeleton(db).stars() {
            match module.imports(db).get(specifier, Usage::of(star)).map(|it| it.target) {
                Some(Ok(target)) => {
                    exporters.entry(target).or_default().push(module);
                    pending.push(target);
                }
                _ if packages.contains(split_package_name(specifier).0) => partial.push(module),
                _ => {}
            }
        }
    }
    let mut reached = FxHashSet::default();
    while let Some(module) = partial.pop() {
        reached.insert(module);
        partial.extend(exporters.remove(&module).into_iter().flatten());
    }
    let importers =
        files.into_iter().filter(|&file| imported(file).any(|it| reached.contains(&it)));
    importers.map(|file| file.path(db).to_owned()).collect()
}
