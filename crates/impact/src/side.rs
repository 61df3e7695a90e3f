//! One version of a workspace, with its web and what differs in it.

use rustc_hash::FxHashSet;
use tsbind_db::{Db, File, path};
use tsbind_graph::{Edge, EdgeKind, Outcome, Timing};
use tsbind_tools::json::Json;
use tsbind_tools::suites_of;

use crate::goals::{Goals, Spot};
use crate::report::Version;
use crate::search::leading_to;
use crate::snapshot::Snapshot;
use crate::untraced::package_folder;
use crate::web::{Key, NodeId, Web, web};

pub(crate) struct Side<'db> {
    pub(crate) version: Version,
    pub(crate) db: &'db dyn Db,
    changed: Vec<File>,
    pub(crate) web: Web<'db>,
    pub(crate) goals: Goals,
}

impl<'db> Side<'db> {
    pub(crate) fn new(
        version: Version,
        own: Snapshot<'db>,
        other: Snapshot<'_>,
        changed: &[String],
    ) -> Side<'db> {
        let db = own.db;
        let changed: Vec<_> = changed.iter().map(|it| File::at(db, it)).collect();
        let web = web(db, own.workspace, &changed);
        Side { version, db, goals: Goals::new(db, &web, &changed, other), changed, web }
    }

    pub(crate) fn file(&self, path: &str) -> File {
        File::at(self.db, path)
    }

    /// What a test's runner loads in a process of its own: its configuration, the global set-up, and
    /// the files that only the configuration names, such as an environment or a transform.
    pub(crate) fn runner_roots(&self, test: File) -> Vec<Key> {
        let (graph, mut roots) = (self.web.graph, Vec::new());
        for suite in suites_of(self.db, test.path(self.db)) {
            let Some(config) = suite.config else { continue };
            roots.push(Key::Start(config));
            for edge in graph.edges(config) {
                let is_global = suite.global_set_up.iter().any(|it| it.place == edge.place);
                // The other paths of a `package.json` are not the runner's.
                let is_tool = edge.kind == EdgeKind::Config
                    && !config.path(self.db).ends_with("/package.json");
                let is_only_named =
                    |it: &File| graph.importers(*it).all(|it| it.edge.kind == EdgeKind::Config);
                let is_test = |it: &File| tsbind_tools::is_test(self.db, it.path(self.db));
                roots.extend(
                    edge.runs()
                        .filter(|it| is_global || is_tool && is_only_named(it) && !is_test(it))
                        .map(Key::Start),
                );
            }
        }
        roots
    }

    /// Whether a source differs in more than its comments, layout and types.
    pub(crate) fn has_changed_code(&self, path: &str) -> bool {
        let file = self.file(path);
        self.goals.nodes.keys().any(|&node| match *self.web.key(node) {
            Key::Text(_) => false,
            ref key => {
                key.file() == Some(file) && self.web.piece(node).is_none_or(|it| !it.is_erased)
            }
        })
    }

    /// Whether some code imports a file that is no source, or some test may name it by its path.
    pub(crate) fn is_named(&self, path: &str) -> bool {
        let file = self.file(path);
        let is_import = |kind| {
            !matches!(kind, EdgeKind::Config | EdgeKind::Path | EdgeKind::Url | EdgeKind::Resolve)
        };
        self.web.graph.importers(file).any(|it| is_import(it.edge.kind))
            || self.web.get(&Key::Text(file)).is_some_and(|text| {
                let mut search = crate::search::Search::new(&self.web);
                let tests = self
                    .web
                    .graph
                    .files()
                    .iter()
                    .filter(|it| tsbind_tools::is_test(self.db, it.path(self.db)));
                let roots: Vec<_> = tests.map(|&it| Key::Start(it)).chain([Key::Test]).collect();
                search.run(&roots, |it| it == text).is_some()
            })
    }

    fn loaded_by(&self, file: File) -> impl Iterator<Item = (&'db str, &'db Edge)> {
        let edges = self.web.graph.edges(file).filter(|it| it.timing == Timing::Load);
        edges.flat_map(move |edge| edge.may_run().map(move |it| (it.path(self.db), edge)))
    }

    /// Whether a file loads other files than in `other`, or the same in another order. Its text need
    /// not differ: an import is erased or not by what its names are.
    pub(crate) fn loads_differ(&self, other: &Side<'_>, file: File) -> bool {
        let theirs = other.loaded_by(other.file(file.path(self.db))).map(|it| it.0);
        self.goals.reordered.contains(&file) || !self.loaded_by(file).map(|it| it.0).eq(theirs)
    }

    /// An import of a file that leads nowhere, and that led somewhere in `other`. Loading fails there.
    pub(crate) fn lost_import(&self, other: &Side<'_>, file: File) -> Option<Spot> {
        let mut lost = self
            .web
            .graph
            .edges(file)
            .filter(|it| it.timing == Timing::Load && it.outcome == Outcome::NotFound);
        let theirs = || other.loaded_by(other.file(file.path(self.db)));
        let edge = lost.find(|edge| theirs().any(|it| it.1.specifier == edge.specifier))?;
        Some((edge.place.file, edge.place.range))
    }

    /// The first import at which two lists of loads differ.
    pub(crate) fn first_difference(&self, other: &Side<'_>, file: File) -> Spot {
        let mut theirs = other.loaded_by(other.file(file.path(self.db))).map(|it| it.0);
        let found = self.loaded_by(file).find(|it| theirs.next() != Some(it.0));
        found.map_or((file, Default::default()), |(_, edge)| (edge.place.file, edge.place.range))
    }

    /// `files`, and all files that may load one of them.
    pub(crate) fn importers_of(&self, files: impl IntoIterator<Item = File>) -> FxHashSet<File> {
        let (mut found, mut pending) = (FxHashSet::default(), Vec::from_iter(files));
        while let Some(file) = pending.pop() {
            if found.insert(file) {
                pending.extend(
                    self.web
                        .graph
                        .importers(file)
                        .filter(|it| it.edge.timing != Timing::Never)
                        .map(|it| it.from),
                );
            }
        }
        found
    }

    /// The paths of the changed files, and of all that may load one.
    pub(crate) fn importers(&self) -> impl Iterator<Item = &'db str> {
        self.importers_of(self.changed.iter().copied()).into_iter().map(|it| it.path(self.db))
    }

    /// The names of the packages with code that leads to one of `nodes`.
    pub(crate) fn packages(
        &self,
        nodes: impl Iterator<Item = NodeId>,
    ) -> impl Iterator<Item = String> {
        let leads = leading_to(
            &self.web,
            nodes.filter(|&it| self.web.piece(it).is_none_or(|it| !it.is_erased)),
        );
        let keys = self
            .web
            .keys
            .iter()
            .zip(leads)
            .filter(|(key, leads)| *leads && matches!(key, Key::Piece(..) | Key::Load(_)));
        let mut folders = FxHashSet::default();
        let files = keys
            .filter_map(|it| it.0.file())
            .filter(move |it| folders.insert(path::folder(it.path(self.db))));
        files.filter_map(|it| self.package_of(it))
    }

    /// The name in the nearest `package.json` that has one.
    pub(crate) fn package_of(&self, file: File) -> Option<String> {
        let mut folders =
            std::iter::successors(package_folder(self.db, file.path(self.db)), |it| {
                package_folder(self.db, it).filter(|up| up != it)
            });
        folders.find_map(|folder| {
            let manifest =
                Json::parse_object(self.file(&path::join(folder, "package.json")).text(self.db))
                    .ok()?;
            Some(manifest.get("name")?.as_str()?.to_owned())
        })
    }
}
