//! The edges that configurations give: the paths in them, and from each test to its set-up files.

use tsbind_db::{Db, File, Kind, path};
use tsbind_project::{ProgramFile, Usage};
use tsbind_tools::value::Literal;
use tsbind_tools::{Glob, MOCKS_FOLDER, Mention, Purpose, Runner, is_glob, suites_of};

use crate::edge::{Edge, EdgeKind, Form, Outcome, Spelling, Timing};
use crate::site::Site;

/// The edge of a path in a configuration. Only a pattern of entries is expanded, since one of
/// `include` or `files` says nothing of any one file.
pub(crate) fn mention_edge(site: Site<'_>, mention: &Mention) -> Edge {
    let Mention { place, text, range, base, purpose } = mention;
    let literal = Literal { place: *place, text: text.clone(), range: *range, base: None };
    let mut edge = site.path(EdgeKind::Config, Timing::Never, &literal, base);
    if is_glob(text) {
        let paths =
            (*purpose == Purpose::Entry).then(|| Glob::new(base, text).expand(site.db, Kind::File));
        edge = edge.to(paths.iter().flatten().map(|it| File::at(site.db, it)));
        let form = Form::Glob { base: base.clone() };
        edge.spelling = Some(Spelling { text: text.clone(), range: *range, form });
    } else if let (Outcome::Folder(folder), false) = (&edge.outcome, *purpose == Purpose::Other) {
        // What is run has an index.
        let index = site.file.resolve_at_run_time(site.db, folder, Usage::Require);
        edge = index.first().map_or(edge.clone(), |&it| edge.to([it]));
    } else if edge.outcome == Outcome::NotFound
        && *purpose == Purpose::SetUp
        && !text.starts_with('.')
    {
        edge = site.module(EdgeKind::Config, Timing::Never, &literal, Usage::Require);
    }
    if let (Purpose::Offer, Some(source)) =
        (purpose, site.file.project(site.db).offered_file(site.db, &mention.path()))
    {
        edge = edge.to([source]);
    }
    // A default is written nowhere.
    edge.spelling.take_if(|_| range.is_empty());
    edge
}

/// If `file` is a test, the edges to what its runners load with it, in the order in which they do.
/// Jest takes a file in a root's `__mocks__` for the package of that name without being asked.
pub fn set_up_edges(db: &dyn Db, file: ProgramFile) -> Vec<Edge> {
    let (site, mut edges) = (Site::new(db, file), Vec::<Edge>::new());
    for suite in suites_of(db, file.path(db)) {
        for mention in &suite.set_up {
            let edge = Edge {
                kind: EdgeKind::SetUp,
                timing: Timing::Load,
                spelling: None,
                ..mention_edge(site, mention)
            };
            if edge.outcome == Outcome::Files && edges.iter().all(|it| it.targets != edge.targets) {
                edges.push(edge);
            }
        }
        for root in suite.mock_roots.iter().filter(|_| suite.runner == Some(Runner::Jest)) {
            let mocks = Glob::new(&path::join(root, MOCKS_FOLDER), "**/*.?(c|m)[jt]s?(x)")
                .expand(db, Kind::File);
            let place = tsbind_tools::settings::Place {
                file: suite.config.unwrap_or(file.file(db)),
                range: Default::default(),
            };
            let edge = Edge::new(EdgeKind::AutoMock, Timing::Later, MOCKS_FOLDER, place);
            edges.extend(
                (!mocks.is_empty()).then(|| edge.to(mocks.iter().map(|it| File::at(db, it)))),
            );
        }
    }
    edges
}
