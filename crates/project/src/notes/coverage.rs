//! The notes on source files that were not checked. Each such file below the folders that were
//! asked for falls under exactly one.
//!
//! What the project's authors have ruled out themselves, by `.gitignore`, `outDir`, `skipLibCheck` or
//! `@ts-nocheck`, is mentioned only where everything was asked for.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_db::{Db, File, path};

use super::note::{Note, NoteKind};
use crate::config::{Matcher, config};
use crate::extension::{Extension, is_declaration, is_javascript, is_source};
use crate::program_file::ProgramFile;
use crate::project::Project;
use crate::repository::{Survey, survey};
use crate::workspace::{Part, Selection, Want, config_path, is_broken, is_project};

pub(super) const UNREAD_CODE: [&str; 2] = [
    "component has a template or script that is not read",
    "components have a template or script that is not read",
];

const UNCHECKED_NAMES: [&str; 2] = [
    "JavaScript file was not checked for unknown names",
    "JavaScript files were not checked for unknown names",
];

/// Each kind with what its message says of one path and of several, and its help.
const WORDS: [(NoteKind, [&str; 2], Option<&str>); 10] = [
    (
        NoteKind::NestedProjects,
        ["nested project was not checked", "nested projects were not checked"],
        None,
    ),
    (
        NoteKind::BrokenProjects,
        ["project could not be checked", "projects could not be checked"],
        Some("mend the configuration"),
    ),
    (
        NoteKind::UncheckedJavaScript,
        [
            "JavaScript file was not checked for names and imports",
            "JavaScript files were not checked for names and imports",
        ],
        None,
    ),
    (
        NoteKind::UnreadCode,
        UNREAD_CODE,
        Some("only HTML, JavaScript and TypeScript within the file are"),
    ),
    (
        NoteKind::TemplateNames,
        [
            "Vue template has names that no script declares, which were not checked",
            "Vue templates have names that no script declares, which were not checked",
        ],
        Some("`vue-tsc` knows the props and the globals of the app"),
    ),
    (
        NoteKind::OutsideProjects,
        ["source file is in no project", "source files are in no project"],
        Some("add to `include`, or name on the command line"),
    ),
    (
        NoteKind::Unreadable,
        ["file or folder cannot be read", "files or folders cannot be read"],
        Some("it must be readable text, under a name that is Unicode"),
    ),
    (
        NoteKind::Links,
        [
            "link to an outside folder was not followed",
            "links to outside folders were not followed",
        ],
        Some("name on the command line to check"),
    ),
    (
        NoteKind::SwitchedOff,
        ["file was checked for syntax alone", "files were checked for syntax alone"],
        Some("`noCheck`, `skipLibCheck` or `@ts-nocheck` asks for that"),
    ),
    (
        NoteKind::Ignored,
        ["ignored or built path was not searched", "ignored or built paths were not searched"],
        Some("name on the command line to check"),
    ),
];

/// Runs the queries of [`notes`] that read only folders and configurations.
pub(super) fn prepare(db: &dyn Db, selection: &Selection) {
    for survey in selection.plan.folders.iter().map(|folder| survey(db, folder)) {
        if !selection.is_recursive {
            for config in survey.configs.iter().chain(&survey.variants) {
                is_project(db, selection.entry.configured_at(db, config));
            }
        }
    }
}

/// `causes` are the notes so far. A project that one of them names is not named again.
pub(super) fn notes(
    db: &dyn Db,
    selection: &Selection,
    parts: &[Part],
    causes: &[Note],
) -> Vec<Note> {
    let (broken, readable): (Vec<_>, Vec<_>) =
        parts.iter().partition(|it| is_broken(db, it.project));
    if readable.is_empty() {
        return Vec::new();
    }
    // A file that several programs have is checked if one of them checks it.
    let mut held = FxHashMap::<File, Option<NoteKind>>::default();
    for file in readable.iter().flat_map(|part| part.files.iter().copied()) {
        let reason = why_unchecked(db, file, selection.is_recursive);
        held.entry(file.file(db)).and_modify(|it| *it = it.and(reason)).or_insert(reason);
    }
    let mut found: Vec<_> =
        held.iter().filter_map(|(file, kind)| Some(((*kind)?, file.path(db)))).collect();
    found.extend(broken.iter().map(|it| (NoteKind::BrokenProjects, config_path(db, it.project))));

    let whole = readable.iter().filter(|part| part.is_whole).map(|part| part.project);
    let mut rest = Rest::new(db, &held, whole.collect());
    rest.homes.extend(broken.iter().map(|part| part.project.folder(db)));
    let named: FxHashSet<_> = causes
        .iter()
        .filter(|it| it.kind == NoteKind::BaseConfig)
        .flat_map(|it| &it.paths)
        .collect();
    for survey in selection.plan.folders.iter().map(|folder| survey(db, folder)) {
        if !selection.is_recursive {
            let nested =
                rest.take_nested(selection, survey).into_iter().filter(|it| !named.contains(it));
            found.extend(nested.map(|config| (NoteKind::NestedProjects, config.as_str())));
        }
        found.extend(survey.sources.iter().filter_map(|it| Some((rest.reason(it)?, it.as_str()))));
        let lists = [
            (NoteKind::Unreadable, &survey.unreadable),
            (NoteKind::Links, &survey.links),
            (NoteKind::Ignored, &survey.ignored),
        ];
        for (kind, paths) in lists {
            // A project may have some files of an ignored folder, and lack the others.
            let left = paths.iter().filter(|it| match kind {
                NoteKind::Ignored => !(is_source(it) && rest.taken.contains(it.as_str())),
                _ => !rest.is_accounted_for(it),
            });
            found.extend(left.map(|path| (kind, path.as_str())));
        }
    }

    let without_config = readable.iter().filter(|it| !it.project.options(db).has_config);
    let with_imports_checked: FxHashSet<_> =
        without_config.flat_map(|it| &it.files).map(|it| it.path(db)).collect();
    let note = |&(kind, what, help): &(_, _, Option<&str>)| {
        let paths: Vec<_> =
            found.iter().filter(|it| it.0 == kind).map(|it| it.1.to_owned()).collect();
        let has_imports_checked = |path: &String| with_imports_checked.contains(path.as_str());
        let what = match kind {
            NoteKind::UncheckedJavaScript if paths.iter().all(has_imports_checked) => {
                UNCHECKED_NAMES
            }
            _ => what,
        };
        Some(Note { help: help.map(str::to_owned), ..Note::counting(kind, paths, what)? })
    };
    WORDS
        .iter()
        .filter(|it| it.0 != NoteKind::Ignored || selection.is_recursive)
        .filter_map(note)
        .collect()
}

/// Why a file of a program gets less than a full check.
fn why_unchecked(db: &dyn Db, file: ProgramFile, is_exhaustive: bool) -> Option<NoteKind> {
    let (options, bound) = (file.home(db).options(db), file.skeleton(db));
    let pragma = bound.directives.pragmas.check;
    if file.file(db).error(db).is_some() {
        Some(NoteKind::Unreadable)
    } else if bound.component.as_ref().is_some_and(|it| it.has_foreign_code) {
        Some(NoteKind::UnreadCode)
    } else if options.no_check {
        Some(NoteKind::SwitchedOff)
    } else if pragma == Some(false) || (options.skip_lib_check && bound.dialect.is_declaration()) {
        is_exhaustive.then_some(NoteKind::SwitchedOff)
    } else {
        let is_plain = bound.dialect.is_javascript() && pragma.or(options.check_js) != Some(true);
        let has_open_names = bound.component.as_ref().is_some_and(|it| it.has_unchecked_names);
        match is_plain {
            true => Some(NoteKind::UncheckedJavaScript),
            false => has_open_names.then_some(NoteKind::TemplateNames),
        }
    }
}

/// Sorts the surveyed paths that no selected program holds.
struct Rest<'a> {
    db: &'a dyn Db,
    /// The files that a selected or a nested project has, and the folders above them.
    taken: FxHashSet<&'a str>,
    /// The folders of the projects that other notes name.
    homes: FxHashSet<&'a str>,
    out_dirs: FxHashSet<&'a str>,
    /// The patterns of the projects that would take JavaScript if it were allowed, by folder.
    without_js: FxHashMap<&'a str, Vec<Matcher<'a>>>,
}

impl<'a> Rest<'a> {
    fn new(
        db: &'a dyn Db,
        held: &FxHashMap<File, Option<NoteKind>>,
        whole: Vec<Project>,
    ) -> Rest<'a> {
        let mut rest = Rest {
            db,
            taken: FxHashSet::default(),
            homes: FxHashSet::default(),
            out_dirs: FxHashSet::default(),
            without_js: FxHashMap::default(),
        };
        held.keys().for_each(|&file| rest.take(file));
        for project in whole {
            let options = project.options(db);
            let out_dirs =
                options.out_dir.iter().chain(&options.declaration_dir).map(String::as_str);
            rest.out_dirs.extend(out_dirs.filter(|it| !rest.taken.contains(it)));
            if !options.allow_js {
                rest.without_js
                    .entry(project.folder(db))
                    .or_default()
                    .push(Matcher::new(config(db, project)));
            }
        }
        rest
    }

    fn take(&mut self, file: File) {
        for path in path::ancestors(file.path(self.db)) {
            if !self.taken.insert(path) {
                break;
            }
        }
    }

    fn is_accounted_for(&self, path: &str) -> bool {
        self.taken.contains(path) || path::ancestors(path).any(|it| self.homes.contains(it))
    }

    /// The configurations of the projects that were not selected. A variant counts only if it adds a file.
    fn take_nested(&mut self, selection: &Selection, survey: &'a Survey) -> Vec<&'a String> {
        let db = self.db;
        let unselected = |configs: &'a [String]| {
            let projects = configs.iter().map(|it| (it, selection.entry.configured_at(db, it)));
            projects.filter(|&(_, it)| {
                selection.plan.want(it) < Some(Want::Leftovers) && is_project(db, it)
            })
        };
        let mut nested = Vec::new();
        for (config, project) in unselected(&survey.configs) {
            self.homes.insert(project.folder(db));
            nested.push(config);
        }
        for (config, project) in unselected(&survey.variants) {
            let roots = project.root_files(db);
            if !roots.iter().all(|it| self.is_accounted_for(it.path(db))) {
                roots.iter().for_each(|&file| self.take(file));
                nested.push(config);
            }
        }
        nested
    }

    fn reason(&self, source: &str) -> Option<NoteKind> {
        if self.is_accounted_for(source) {
            return None;
        }
        let is_beside_its_source = Extension::split(source).is_some_and(|(stem, extension)| {
            (is_javascript(source) || is_declaration(source))
                && extension.sources().iter().any(|it| {
                    !is_javascript(it.text()) && self.taken.contains(&*[stem, it.text()].concat())
                })
        });
        let mut matchers =
            path::ancestors(source).filter_map(|it| self.without_js.get(it)).flatten();
        Some(
            if is_beside_its_source || path::ancestors(source).any(|it| self.out_dirs.contains(it))
            {
                NoteKind::Ignored
            } else if is_javascript(source) && matchers.any(|it| it.takes(source)) {
                NoteKind::UncheckedJavaScript
            } else {
                NoteKind::OutsideProjects
            },
        )
    }
}
