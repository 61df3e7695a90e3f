//! The edges between the files of a workspace.

use std::fmt;
use std::path::Path;

use tsbind_graph as graph;

use crate::{Lines, Location, Note, Programs};

/// Every place at which a file of a workspace names another: imports, and also mocks, globs, URLs,
/// markup and configurations. Files go by their paths, since many are no sources.
///
/// ```
/// use tsbind::{EdgeKind, Timing};
///
/// let workspace = tsbind::Project::builder()
///     .in_memory()
///     .file("/app/client.ts", r#"import "./cart"; import type { Db } from "./db";"#)
///     .file("/app/cart.ts", r#"export const save = () => import("./db");"#)
///     .file("/app/db.ts", r#"import "pg"; export class Db {}"#)
///     .open_workspace(["/app"])?;
/// let graph = workspace.programs().graph();
///
/// let importers: Vec<_> = graph.edges_to("/app/db.ts").map(|it| (it.kind(), it.timing())).collect();
/// assert_eq!(importers, [(EdgeKind::Dynamic, Timing::Later), (EdgeKind::Import, Timing::Never)]);
///
/// let chain = graph.why("/app/client.ts", |edge| edge.package() == Some("pg"));
/// let files: Vec<_> = chain.edges().iter().map(|it| it.from()).collect();
/// assert_eq!(files, ["/app/client.ts", "/app/cart.ts", "/app/db.ts"]);
/// # Ok::<(), tsbind::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Graph<'a> {
    programs: Programs<'a>,
}

/// One place at which a file names others, or a package.
#[derive(Clone, Copy)]
pub struct Edge<'a> {
    programs: Programs<'a>,
    link: graph::Link<'a>,
}

/// The answer to [`Graph::why`].
#[derive(Debug, Clone)]
pub struct Chain<'a> {
    edges: Vec<Edge<'a>>,
    notes: Vec<Note>,
}

macro_rules! mirror {
    ($(#[$doc:meta])* $name:ident { $($(#[$variant_doc:meta])* $variant:ident,)* }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_doc])* $variant,)*
        }

        impl $name {
            fn of(inner: graph::$name) -> $name {
                match inner {
                    $(graph::$name::$variant => $name::$variant,)*
                }
            }
        }
    };
}

mirror! {
    /// How an [`Edge`] is written.
    EdgeKind {
        /// An import statement, `import a = require("a")`, or the module that JSX imports.
        Import,
        /// `export … from`.
        Export,
        /// `import defer`.
        Deferred,
        /// `require()`, in TypeScript too.
        Require,
        /// `import()`.
        Dynamic,
        /// `import()` as a type, `@import`, an augmentation or a `/// <reference path>`.
        Type,
        /// `import.meta.glob`.
        Glob,
        /// `require.context` and `import.meta.webpackContext`.
        Context,
        /// `import()` or `require()` of a template with a fixed folder.
        Template,
        /// An import that takes a file's content or address and does not run it, as with `?raw`.
        Asset,
        /// `new Worker(new URL(…))` and `?worker`.
        Worker,
        /// `new URL(…, import.meta.url)`.
        Url,
        /// `require.resolve` and `import.meta.resolve`.
        Resolve,
        /// A path that is joined to `__dirname` or its kin.
        Path,
        /// Angular's `templateUrl` and `styleUrls`, and the style sheets and images of HTML.
        Resource,
        /// A `<script>` of HTML or of Astro's markup.
        Script,
        /// `vi.mock` and its kin.
        Mock,
        /// `vi.importActual` and its kin.
        Actual,
        /// `vi.unmock` and its kin.
        Unmock,
        /// To the file in `__mocks__` that takes a module's place.
        AutoMock,
        /// From a test to a file that its runner loads first.
        SetUp,
        /// A path in `package.json` or in a tool's configuration.
        Config,
    }
}

mirror! {
    /// When an [`Edge`] loads its targets.
    Timing {
        /// While its own file loads.
        Load,
        /// When a function is called, or after its file has loaded.
        Later,
        /// It is erased, or only names them.
        Never,
    }
}

mirror! {
    /// What a file is to an [`Edge`].
    TargetRole {
        /// What is loaded under the project's own conditions.
        Runs,
        /// What is loaded in its place on another platform, under another condition or in tests.
        Twin,
        /// What TypeScript reads in its place.
        Types,
    }
}

impl<'a> Programs<'a> {
    /// The edges between its files.
    pub fn graph(self) -> Graph<'a> {
        Graph { programs: self }
    }
}

impl<'a> Graph<'a> {
    /// The paths of the files that may have edges, sorted: sources, MDX, HTML and configurations.
    pub fn files(self) -> impl ExactSizeIterator<Item = &'a str> {
        self.inner().files().iter().map(move |it| it.path(self.programs.db()))
    }

    /// Every edge, by the path of its file. The first call reads all files, on all threads.
    pub fn edges(self) -> impl Iterator<Item = Edge<'a>> {
        let inner = self.prepared();
        inner.files().iter().flat_map(move |&it| inner.links(it)).map(move |it| self.edge(it))
    }

    /// The edges from a file: those to a test's set-up files, and then its own in source order.
    pub fn edges_from(self, path: impl AsRef<Path>) -> impl Iterator<Item = Edge<'a>> {
        self.inner().links(self.file(path.as_ref())).map(move |it| self.edge(it))
    }

    /// The edges that have a file among their targets, by the path of the file that they are from.
    pub fn edges_to(self, path: impl AsRef<Path>) -> impl Iterator<Item = Edge<'a>> {
        self.prepared().importers(self.file(path.as_ref())).map(move |it| self.edge(it))
    }

    /// The shortest chain by which the file at `from` comes to an edge that `is_goal`. It follows the
    /// edges that load, at once or later, to what runs and to its twins.
    pub fn why(self, from: impl AsRef<Path>, is_goal: impl Fn(Edge<'a>) -> bool) -> Chain<'a> {
        let (inner, start) = (self.inner(), self.file(from.as_ref()));
        let found = inner.chain([start], graph::Link::loads, |it| is_goal(self.edge(it)));
        let notes =
            if found.is_some() { Vec::new() } else { self.notes_on(&inner.loaded_by(start)) };
        Chain { edges: found.into_iter().flatten().map(|it| self.edge(it)).collect(), notes }
    }

    /// Why the files at `paths` may have more edges than are shown.
    pub fn notes(self, paths: impl IntoIterator<Item: AsRef<Path>>) -> Vec<Note> {
        self.notes_on(&paths.into_iter().map(|it| self.file(it.as_ref())).collect::<Vec<_>>())
    }

    fn notes_on(self, files: &[tsbind_db::File]) -> Vec<Note> {
        let db = self.programs.db();
        graph::notes(db, self.inner(), files).into_iter().map(|it| Note::new(db, it)).collect()
    }

    fn inner(self) -> graph::Graph<'a> {
        tsbind_diagnostics::load_all(
            self.programs.db(),
            self.programs.id.projects(self.programs.db()),
        );
        graph::Graph::of(self.programs.db(), self.programs.id)
    }

    fn prepared(self) -> graph::Graph<'a> {
        let inner = self.inner();
        graph::Graph::prepare(self.programs.session.db(), self.programs.id, inner.files());
        inner
    }

    fn file(self, path: &Path) -> tsbind_db::File {
        tsbind_db::File::at(self.programs.db(), &self.programs.own_path(path))
    }

    fn edge(self, link: graph::Link<'a>) -> Edge<'a> {
        Edge { programs: self.programs, link }
    }
}

impl<'a> Edge<'a> {
    /// The path of the file that it is from.
    pub fn from(self) -> &'a str {
        self.link.from.path(self.programs.db())
    }

    /// How it is written.
    pub fn kind(self) -> EdgeKind {
        EdgeKind::of(self.link.edge.kind)
    }

    /// When it loads its targets.
    pub fn timing(self) -> Timing {
        Timing::of(self.link.edge.timing)
    }

    /// The string that it is written with. A `*` stands for a part that is computed.
    pub fn specifier(self) -> &'a str {
        &self.link.edge.specifier
    }

    /// Where that string is. For a test's set-up file, that is in the runner's configuration.
    pub fn location(self) -> Location {
        let (db, place) = (self.programs.db(), self.link.edge.place);
        Location::new(place.file.path(db), Lines(place.file.line_index(db)), place.range)
    }

    /// The paths of the files of the repository that it leads to. Installed ones are left out.
    pub fn targets(self) -> impl ExactSizeIterator<Item = (&'a str, TargetRole)> {
        let db = self.programs.db();
        self.link.edge.targets.iter().map(move |it| (it.file.path(db), TargetRole::of(it.role)))
    }

    /// The package that it leads to, installed or not, or a module of Node such as `node:fs`.
    pub fn package(self) -> Option<&'a str> {
        self.link.edge.package()
    }

    /// Whether it may load a file that is not known, since its path is computed or leads nowhere.
    pub fn is_gap(self) -> bool {
        self.link.is_gap()
    }
}

impl<'a> Chain<'a> {
    /// From the first file to the goal. There are none if no chain was found.
    pub fn edges(&self) -> &[Edge<'a>] {
        &self.edges
    }

    /// If none was found, where one could still hide.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }
}

impl fmt::Debug for Edge<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Edge")
            .field(&self.from())
            .field(&self.kind())
            .field(&self.specifier())
            .finish()
    }
}
