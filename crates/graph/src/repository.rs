//! The edges of a whole workspace, both ways.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_db::{Database, Db, File, path};
use tsbind_project::{ProgramFile, Project, Workspace, is_source};
use tsbind_tools::{Configuration, governing};

use crate::code::edges;
use crate::configuration::{mention_edge, set_up_edges};
use crate::documents::{document_edges, is_document};
use crate::edge::{Edge, Outcome, Timing};
use crate::site::Site;

/// A view of a workspace's edges. It reads no more files than a question needs.
#[derive(Clone, Copy)]
pub struct Graph<'db> {
    db: &'db dyn Db,
    workspace: Workspace,
    inventory: &'db Inventory,
}

/// An edge, and the file that it is from.
#[derive(Debug, Clone, Copy)]
pub struct Link<'db> {
    pub from: File,
    pub edge: &'db Edge,
}

#[derive(Default, PartialEq, Eq)]
struct Inventory {
    /// Sorted by path.
    files: Vec<File>,
    sources: FxHashMap<File, ProgramFile>,
    /// The project of a source in or below each folder, which resolves for other files there.
    projects: FxHashMap<String, Project>,
    /// The folders that have configurations.
    homes: Vec<String>,
    /// Of each file that a configuration has paths in, the folders of those configurations.
    mentioning: FxHashMap<File, Vec<String>>,
}

impl<'db> Graph<'db> {
    pub fn of(db: &'db dyn Db, workspace: Workspace) -> Graph<'db> {
        Graph { db, workspace, inventory: inventory(db, workspace) }
    }

    /// Reads the edges of `files` on all threads, for a question about many of them.
    pub fn prepare(db: &Database, workspace: Workspace, files: &[File]) {
        db.map(files, |db, &file| Graph::of(db, workspace).edges(file).count());
    }

    /// The files that may have edges, sorted by path: sources, MDX, HTML and configurations.
    pub fn files(self) -> &'db [File] {
        &self.inventory.files
    }

    /// A file with the project that resolves its specifiers. The program of that need not hold it.
    pub fn program_file(self, file: File) -> Option<ProgramFile> {
        self.inventory.sources.get(&file).copied().or_else(|| {
            let project =
                path::ancestors(file.path(self.db)).find_map(|it| self.inventory.projects.get(it));
            Some(ProgramFile::new(
                self.db,
                *project.or(self.workspace.projects(self.db).first())?,
                file,
            ))
        })
    }

    /// The edges from a file: those to a test's set-up files, and then its own in source order.
    pub fn edges(self, file: File) -> impl Iterator<Item = &'db Edge> + use<'db> {
        let (db, path) = (self.db, file.path(self.db));
        let written = match self.program_file(file) {
            Some(file) if is_source(path) => edges(db, file),
            Some(file) if is_document(path) => document_edges(db, file),
            _ => &[],
        };
        // A configuration's `path.resolve(__dirname, "a")` is an edge of its code already.
        let is_new = |edge: &&Edge| !written.iter().any(|it| it.place == edge.place);
        configured_edges(db, self.workspace, file)
            .iter()
            .filter(move |it| is_new(it))
            .chain(written)
    }

    /// The same, each with the file.
    pub fn links(self, from: File) -> impl Iterator<Item = Link<'db>> + use<'db> {
        self.edges(from).map(move |edge| Link { from, edge })
    }

    /// A file and all that it may load, at once or later.
    pub fn loaded_by(self, file: File) -> Vec<File> {
        let (mut files, mut seen) = (vec![file], FxHashSet::from_iter([file]));
        let follow = |link: Link<'db>| {
            files.extend(link.loads()?.filter(|&it| seen.insert(it)));
            link.loads()
        };
        self.chain([file], follow, |_| false);
        files
    }

    /// The edges to a file, by the path of the file that they are from. This reads every file.
    pub fn importers(self, file: File) -> impl Iterator<Item = Link<'db>> + use<'db> {
        let found = importers(self.db, self.workspace).get(&file).into_iter().flatten();
        found.filter_map(move |&(from, index)| {
            Some(Link { from, edge: self.edges(from).nth(index)? })
        })
    }

    /// The configurations of the workspace.
    pub fn configurations(self) -> impl Iterator<Item = &'db Configuration> + use<'db> {
        self.inventory.homes.iter().filter_map(move |it| governing(self.db, it).next())
    }

    /// The shortest chain from one of `starts` to an edge that `is_goal`. `follow` gives the targets
    /// of an edge to go on with, or `None` if the edge does not count.
    pub fn chain<Targets: IntoIterator<Item = File>>(
        self,
        starts: impl IntoIterator<Item = File>,
        mut follow: impl FnMut(Link<'db>) -> Option<Targets>,
        mut is_goal: impl FnMut(Link<'db>) -> bool,
    ) -> Option<Vec<Link<'db>>> {
        let mut pending: VecDeque<_> = starts.into_iter().collect();
        let mut came_by: FxHashMap<_, Option<Link<'db>>> =
            pending.iter().map(|&it| (it, None)).collect();
        while let Some(from) = pending.pop_front() {
            for link in self.links(from) {
                let Some(targets) = follow(link) else { continue };
                if is_goal(link) {
                    let mut chain: Vec<_> =
                        std::iter::successors(Some(link), |it| came_by[&it.from]).collect();
                    chain.reverse();
                    return Some(chain);
                }
                for target in targets {
                    came_by.entry(target).or_insert_with(|| {
                        pending.push_back(target);
                        Some(link)
                    });
                }
            }
        }
        None
    }
}

impl<'db> Link<'db> {
    /// The files that it may load, now or later, or `None` if it loads nothing. This is what
    /// [`Graph::chain`] follows to tell why a file is loaded.
    pub fn loads(self) -> Option<impl Iterator<Item = File> + use<'db>> {
        (self.edge.timing != Timing::Never).then(|| self.edge.may_run())
    }

    /// Whether it may load something that the graph does not show.
    pub fn is_gap(self) -> bool {
        let is_lost = match self.edge.outcome {
            Outcome::NotFound | Outcome::Computed => true,
            // Only its declarations are there.
            Outcome::Files => self.edge.may_run().next().is_none(),
            Outcome::Package(_) | Outcome::Folder(_) => false,
        };
        is_lost && self.edge.timing != Timing::Never
    }
}

#[salsa::tracked]
fn inventory(db: &dyn Db, workspace: Workspace) -> Inventory {
    let mut found = Inventory::default();
    for project in workspace.projects(db) {
        for &file in project.program(db).non_libs() {
            let is_own =
                is_source(file.path(db)) && !Site::new(db, file).is_installed(file.file(db));
            if is_own && let Some(owned) = workspace.file(db, file.path(db)) {
                found.sources.insert(file.file(db), owned);
            }
        }
    }
    let mut files: Vec<_> = found.sources.keys().copied().collect();
    // A folder's own sources come before those of the folders in it.
    files.sort_by_cached_key(|it| (it.path(db).matches('/').count(), it.path(db)));
    for file in &files {
        for folder in path::ancestors(path::folder(file.path(db))) {
            if found.projects.contains_key(folder) {
                break;
            }
            found.projects.insert(folder.to_owned(), found.sources[file].home(db));
        }
    }
    let tracked = workspace.tracked_files(db);
    files.extend(tracked.iter().filter(|it| is_document(it)).map(|it| File::at(db, it)));
    let paths = files.iter().map(|it| it.path(db)).chain(tracked.iter().map(String::as_str));
    let folders: FxHashSet<_> = paths.map(path::folder).collect();
    let homes: FxHashMap<_, _> =
        folders.iter().flat_map(|it| governing(db, it)).map(|it| (&it.folder, it)).collect();
    found.homes = homes.keys().map(|&it| it.clone()).collect();
    found.homes.sort();
    for home in &found.homes {
        for file in homes[home].mentions.iter().map(|it| it.place.file).collect::<FxHashSet<_>>() {
            found.mentioning.entry(file).or_default().push(home.clone());
            files.push(file);
        }
    }
    files.sort_by_key(|it| it.path(db));
    files.dedup();
    Inventory { files, ..found }
}

/// The edges that configurations give a file: to its set-up files if it is a test, and those of its
/// paths if it is a configuration itself.
#[salsa::tracked(returns(deref))]
fn configured_edges(db: &dyn Db, workspace: Workspace, file: File) -> Vec<Edge> {
    let graph = Graph::of(db, workspace);
    let Some(resolving) = graph.program_file(file) else { return Vec::new() };
    let homes = graph.inventory.mentioning.get(&file).into_iter().flatten();
    let mentions = homes.filter_map(|it| governing(db, it).next()).flat_map(|it| &it.mentions);
    let mut edges: Vec<_> = mentions
        .filter(|it| it.place.file == file)
        .map(|it| mention_edge(Site::new(db, resolving), it))
        .collect();
    edges.sort_by_key(|it| it.spelling.as_ref().map(|it| it.range.start()));
    edges.dedup();
    edges.extend(
        is_source(file.path(db)).then(|| set_up_edges(db, resolving)).into_iter().flatten(),
    );
    edges
}

/// Of each target, the files and the indexes of the edges that lead to it.
#[salsa::tracked]
fn importers(db: &dyn Db, workspace: Workspace) -> FxHashMap<File, Vec<(File, usize)>> {
    let (graph, mut importers) = (Graph::of(db, workspace), FxHashMap::<_, Vec<_>>::default());
    for &from in graph.files() {
        for (index, edge) in graph.edges(from).enumerate() {
            edge.targets
                .iter()
                .for_each(|it| importers.entry(it.file).or_default().push((from, index)));
        }
    }
    importers
}
