//! The root files in TypeScript's order: those of `files`, then the matches of each `include`
//! pattern in turn, with a folder's files before its subfolders.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use tsbind_binder::Framework;
use tsbind_db::{Db, File, Kind, path};
use tsbind_rules::Rule;

use super::glob::{Globs, Progress, Purpose};
use super::read::{Config, config};
use crate::extension::{Extension, Kinds, has_extension};
use crate::problem::{Problem, Severity};
use crate::project::Project;
use crate::resolver;
use crate::spec::Roots;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct RootFiles {
    pub(crate) files: Vec<File>,
    /// Whether the configuration names and matches no file, which makes a program without types and libs.
    pub(crate) is_blank: bool,
    pub(crate) problems: Vec<Problem>,
}

impl Project {
    /// The files that its configuration names or matches. This reads none of them.
    pub fn root_files(self, db: &dyn Db) -> &[File] {
        &root_files(db, self).files
    }
}

#[salsa::tracked]
pub(crate) fn root_files(db: &dyn Db, project: Project) -> RootFiles {
    let config = config(db, project);
    let mut problems = Vec::new();
    let mut files = Vec::new();
    for written in &config.files {
        match resolver::resolve_path(db, &config.options.effective, &written.value) {
            Ok(file) => files.push(file),
            Err(problem) => problems.push(problem.at(written.span)),
        }
    }
    let matched = Walk::new(db, config, &mut problems).run(project.folder(db));
    files.extend(without_shadowed(config, &matched).map(|path| File::at(db, path)));
    let mut seen = FxHashSet::default();
    files.retain(|&file| seen.insert(file));

    // A file that the user has just named is part of the request, not of a configuration.
    if matches!(project.spec(db).roots, Roots::Files { .. }) {
        problems.iter_mut().for_each(|problem| problem.severity = Severity::Fatal);
    }
    let has_no_roots = matches!(project.spec(db).roots, Roots::Linked | Roots::Defaults(_));
    let is_blank = files.is_empty() && config.files.is_empty() && !has_no_roots;
    let is_unreadable = config.problems.iter().any(|problem| problem.severity == Severity::Fatal);
    if is_blank && !config.may_be_empty && !is_unreadable {
        let file = project.config_file(db);
        let place = file.map_or(project.folder(db), |file| file.path(db));
        let problem = Problem::fatal(Rule::NoFiles, format!("found no source files for {place}"));
        problems.push(problem.in_file(file));
    }
    RootFiles { files, is_blank, problems }
}

/// Of `a.ts`, `a.d.ts` and `a.js`, only the first is a root. JSON files come last.
fn without_shadowed<'m>(config: &Config, matched: &'m [String]) -> impl Iterator<Item = &'m str> {
    let mut present: FxHashMap<&str, SmallVec<[Extension; 8]>> =
        FxHashMap::with_capacity_and_hasher(matched.len(), Default::default());
    let literal = config.files.iter().filter_map(|file| Extension::split(&file.value));
    for (stem, extension) in literal {
        present.entry(stem).or_default().push(extension);
    }
    let mut kept = Vec::new();
    for path in matched {
        // Nothing shadows a component: `a.svelte.ts` is another module.
        let Some((stem, extension)) = Extension::split(path) else {
            kept.push((path.as_str(), None));
            continue;
        };
        let family = Extension::FAMILIES
            .into_iter()
            .find(|family| family.contains(&extension))
            .unwrap_or_default();
        let rank = |wanted| family.iter().position(|&member| member == wanted);
        let siblings = present.entry(stem).or_default();
        // tsc keeps JavaScript that comes after its `.d.ts`, though not what comes before it.
        let shadows = |&other: &Extension| {
            rank(other).is_some_and(|other| Some(other) < rank(extension))
                && other != Extension::Dts
        };
        // It also keeps a `.d.cts` or `.d.mts` that comes after its source.
        if matches!(extension, Extension::Dcts | Extension::Dmts) || !siblings.iter().any(shadows) {
            siblings.retain(|&mut other| rank(other) <= rank(extension));
            siblings.push(extension);
            kept.push((path.as_str(), Some((stem, extension))));
        }
    }
    kept.retain(|(_, split)| {
        split.is_none_or(|(stem, it)| present.get(stem).is_some_and(|all| all.contains(&it)))
    });
    kept.sort_by_key(|(_, split)| matches!(split, Some((_, Extension::Json))));
    kept.into_iter().map(|(path, ..)| path)
}

/// Tells whether `include` and `exclude` would take a file, if the options admitted its kind.
pub(crate) struct Matcher<'a> {
    include: Globs<'a>,
    exclude: Globs<'a>,
}

impl<'a> Matcher<'a> {
    pub(crate) fn new(config: &'a Config) -> Matcher<'a> {
        let include = Globs::of(config, Purpose::Include);
        Matcher { include, exclude: Globs::of(config, Purpose::Exclude) }
    }

    pub(crate) fn takes(&self, file: &str) -> bool {
        self.include.is_match(file) && !self.exclude.is_match(file)
    }
}

struct Walk<'a> {
    db: &'a dyn Db,
    config: &'a Config,
    include: Globs<'a>,
    exclude: Globs<'a>,
    /// The matches of each `include` pattern.
    matches: Vec<Vec<String>>,
    problems: &'a mut Vec<Problem>,
}

struct Folder {
    path: String,
    /// Tells a folder that a link leads to again.
    real_path: String,
    include: Progress,
    exclude: Progress,
}

impl<'a> Walk<'a> {
    fn new(db: &'a dyn Db, config: &'a Config, problems: &'a mut Vec<Problem>) -> Walk<'a> {
        Walk {
            db,
            config,
            include: Globs::of(config, Purpose::Include),
            exclude: Globs::of(config, Purpose::Exclude),
            matches: vec![Vec::new(); config.include.len()],
            problems,
        }
    }

    fn run(mut self, config_dir: &str) -> Vec<String> {
        let start = |path: &str| Folder {
            path: path.to_owned(),
            real_path: tsbind_db::real_path(self.db, path),
            include: self.include.at(path),
            exclude: self.exclude.at(path),
        };
        let starts = starting_folders(config_dir, &self.config.include);
        let mut pending: Vec<Folder> = starts.into_iter().rev().map(start).collect();
        let mut visited = FxHashSet::default();
        while let Some(folder) = pending.pop() {
            if self.include.can_match(&folder.include)
                && !self.exclude.is_complete(&folder.exclude)
                && visited.insert(folder.real_path.clone())
            {
                pending.extend(self.visit(&folder).into_iter().rev());
            }
        }
        self.matches.into_iter().flatten().collect()
    }

    /// Records the files of `folder` and returns its subfolders.
    fn visit(&mut self, folder: &Folder) -> Vec<Folder> {
        let listing = tsbind_db::list(self.db, &folder.path);
        if let Some(cause) = listing.error() {
            let message = format!("cannot list the folder {}: {cause}", folder.path);
            self.problems.push(Problem::error(Rule::UnreadableFile, message));
        }
        let mut subfolders = Vec::new();
        for child in listing.children() {
            let path = || path::join(&folder.path, &child.name);
            match child.kind.or_else(|| tsbind_db::kind(self.db, &path())) {
                Some(Kind::File) => {
                    if let Some(pattern) = self.pattern_of(folder, &child.name) {
                        self.matches[pattern].push(path());
                    }
                }
                Some(Kind::Folder) => subfolders.push(Folder {
                    real_path: match child.kind {
                        Some(_) => path::join(&folder.real_path, &child.name),
                        None => tsbind_db::real_path(self.db, &path()),
                    },
                    path: path(),
                    include: self.include.enter(&folder.include, &child.name),
                    exclude: self.exclude.enter(&folder.exclude, &child.name),
                }),
                None if self.is_wanted(folder, &child.name) => {
                    self.problems.extend(resolver::link_problem(self.db, &path()));
                }
                None => {}
            }
        }
        subfolders
    }

    /// Whether the walk would take `name`, be it a file or a folder.
    fn is_wanted(&self, folder: &Folder, name: &str) -> bool {
        self.pattern_of(folder, name).is_some()
            || (self.include.can_match(&self.include.enter(&folder.include, name))
                && !self.exclude.is_complete(&self.exclude.enter(&folder.exclude, name)))
    }

    fn pattern_of(&self, folder: &Folder, file: &str) -> Option<usize> {
        let component = || Framework::from_path(file).map(|_| Kinds::TYPESCRIPT);
        let kind = Extension::of(file).map(Kinds::from).or_else(component)?;
        if !self.config.options.effective.source_kinds().contains(kind)
            || self.exclude.matching(&folder.exclude, file).next().is_some()
        {
            return None;
        }
        // Only a pattern that asks for JSON takes it.
        self.include
            .matching(&folder.include, file)
            .find(|&pattern| kind != Kinds::JSON || self.config.include[pattern].ends_with(".json"))
    }
}

/// The configuration's folder, and the fixed beginning of each pattern that lies outside it.
fn starting_folders<'c>(config_dir: &'c str, include: &'c [String]) -> Vec<&'c str> {
    let fixed_part = |pattern: &'c String| match pattern.find(['*', '?']) {
        Some(wildcard) => path::folder(&pattern[..=wildcard]),
        None if has_extension(pattern) => path::folder(pattern),
        None => pattern,
    };
    let mut candidates: Vec<&str> = include.iter().map(fixed_part).collect();
    candidates.sort_unstable();
    let mut folders = vec![config_dir];
    for candidate in candidates {
        if folders.iter().all(|folder| path::strip_folder(candidate, folder).is_none()) {
            folders.push(candidate);
        }
    }
    folders
}
