//! The edges between files, and the chain by which one file loads another.

use serde::Serialize;
use tsbind::{Edge, EdgeKind, Programs, TargetRole, Timing};

use crate::facts::Kind;
use crate::{Base, NoteInfo, Span};

#[derive(Serialize)]
pub struct Graph<'a> {
    pub edges: Vec<EdgeEntry<'a>>,
    pub notes: Vec<NoteInfo>,
}

/// An edge and one of its targets.
#[derive(Serialize)]
pub struct EdgeEntry<'a> {
    pub from: String,
    /// There is none for a package, and where the edge could not be followed.
    pub to: Option<String>,
    pub kind: Kind,
    pub location: Span<'a>,
    pub specifier: &'a str,
    pub timing: Kind,
    pub role: Option<Kind>,
    pub package: Option<&'a str>,
}

#[derive(Serialize)]
pub struct Why<'a> {
    /// The place of each of `edges`.
    pub imports: Vec<Span<'a>>,
    pub edges: Vec<EdgeEntry<'a>>,
    pub notes: Vec<NoteInfo>,
}

/// What `why` looks for.
pub enum Goal<'g> {
    /// A file, or any file in a folder.
    Path(String),
    /// A package, or a path in one.
    Package(&'g str),
}

fn is_below(path: &str, folder: &str) -> bool {
    path.strip_prefix(folder.trim_end_matches('/'))
        .is_some_and(|it| it.is_empty() || it.starts_with('/'))
}

impl<'a> EdgeEntry<'a> {
    fn new(
        base: &Base,
        programs: Programs<'a>,
        edge: Edge<'a>,
        target: Option<(&str, TargetRole)>,
    ) -> Self {
        EdgeEntry {
            from: base.relative(edge.from()),
            to: target.map(|it| base.relative(it.0)),
            kind: Kind::of(edge.kind()),
            location: Span::in_workspace(base, programs, &edge.location()),
            specifier: edge.specifier(),
            timing: Kind::of(edge.timing()),
            role: target.map(|it| Kind::of(it.1)),
            package: edge.package().filter(|_| target.is_none()),
        }
    }
}

/// The edges that start or end at one of `paths`, which are files or folders.
pub fn graph<'a>(base: &Base, programs: Programs<'a>, paths: &[String]) -> Graph<'a> {
    let (graph, is_wanted) =
        (programs.graph(), |path: &str| paths.iter().any(|it| is_below(path, it)));
    let mut edges = Vec::new();
    for edge in graph.edges() {
        // Such a path is as likely to be of a folder, or of a file that a build will write.
        let is_plain_path = matches!(edge.kind(), EdgeKind::Config | EdgeKind::Path)
            || edge.specifier().starts_with('!');
        let is_open = edge.package().is_some() || edge.targets().len() == 0 && !is_plain_path;
        let targets = is_open.then_some(None).into_iter().chain(edge.targets().map(Some));
        let wanted =
            targets.filter(|it| is_wanted(edge.from()) || it.is_some_and(|it| is_wanted(it.0)));
        edges.extend(wanted.map(|target| EdgeEntry::new(base, programs, edge, target)));
    }
    // An importer of the paths could hide in any file.
    Graph {
        edges,
        notes: graph.notes(graph.files()).iter().map(|it| NoteInfo::new(base, it)).collect(),
    }
}

pub fn why<'a>(base: &Base, programs: Programs<'a>, from: &str, goal: &Goal<'_>) -> Why<'a> {
    let chain = programs.graph().why(from, |edge| goal.reached_by(edge).is_some());
    let nexts = chain.edges().iter().skip(1).map(|it| Some(it.from())).chain([None]);
    let entry = |(&edge, next): (&Edge<'a>, Option<&str>)| {
        let target = match next {
            Some(next) => edge.targets().find(|it| it.0 == next),
            None => goal.reached_by(edge).flatten(),
        };
        EdgeEntry::new(base, programs, edge, target)
    };
    let edges: Vec<_> = chain.edges().iter().zip(nexts).map(entry).collect();
    let notes = chain.notes().iter().map(|it| NoteInfo::new(base, it)).collect();
    Why { imports: edges.iter().map(|it| it.location.clone()).collect(), edges, notes }
}

impl Goal<'_> {
    /// If an edge loads it, the target by which it does. An installed package has none.
    fn reached_by<'a>(&self, edge: Edge<'a>) -> Option<Option<(&'a str, TargetRole)>> {
        let mut loaded =
            edge.targets().filter(|it| it.1 != TargetRole::Types && edge.timing() != Timing::Never);
        match self {
            Goal::Path(path) => loaded.find(|it| is_below(it.0, path)).map(Some),
            Goal::Package(name) => {
                let bare = |it: &'a str| it.trim_start_matches("node:");
                let mut names = [edge.specifier()].into_iter().chain(edge.package()).map(bare);
                let is_named = names.any(|it| is_below(it, name.trim_start_matches("node:")));
                is_named.then(|| loaded.next().filter(|_| edge.package().is_none()))
            }
        }
    }
}
