//! What an entry is for. That decides how sure it is to be loaded first, and by Node's rules. A standing
//! can only put a read in doubt, and never hides one.

use tsbind_db::{Db, path};
use tsbind_graph::{Outcome, tails_meaning};
use tsbind_project::ProgramFile;
use tsbind_tools::{Runner, Topic, governing, suites, suites_of};

use crate::code::{Body, BodyId, Op, Site};
use crate::entries::{Entry, EntryKind, has_tests, set_ups};
use crate::lower;

/// The folders in which runners look for tests.
const TEST_FOLDERS: [&str; 5] = ["test", "tests", "__tests__", "spec", "e2e"];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Standing {
    /// It is loaded first, as it is.
    Start,
    /// A test runner loads it, after the set-up files.
    Test,
    /// A test runner loads it before each test.
    SetUp,
    /// It has exports that nothing imports: it is a plug-in, or dead code.
    Part,
    /// It lies among the tests and has none: it is a fixture, or a test of types.
    Idle,
    /// An import that could not be followed may name it.
    MaybeImported,
}

pub(crate) fn standing(db: &dyn Db, Entry { file, kind }: Entry) -> Standing {
    let is_among_tests =
        || path::folder(path_in_package(db, file)).split('/').any(|it| TEST_FOLDERS.contains(&it));
    match kind {
        EntryKind::Package | EntryKind::Configured | EntryKind::Convention => Standing::Start,
        EntryKind::SetUp => Standing::SetUp,
        _ if set_ups(db, file).is_some() && !is_among_tests() => Standing::Test,
        _ if is_among_tests() && has_tests(db, file) => Standing::Test,
        EntryKind::Given => Standing::Start,
        _ if is_among_tests() => Standing::Idle,
        _ if tails_meaning(db, file).next().is_some() => Standing::MaybeImported,
        _ if has_exports(db, file) => Standing::Part,
        _ => Standing::Start,
    }
}

/// Whether a runner may load files before a test that no configuration is seen to name.
pub(crate) fn has_unknown_set_up(db: &dyn Db, test: ProgramFile) -> bool {
    let folder = path::folder(test.path(db));
    suites(db, folder).iter().all(|it| it.config.is_none())
        || governing(db, folder).flat_map(|it| &it.unread).any(|it| it.topic == Topic::SetUp)
}

/// The path from the nearest `package.json`, or else from the project.
fn path_in_package(db: &dyn Db, file: ProgramFile) -> &str {
    let path = file.path(db);
    let is_package = |folder: &&str| tsbind_db::is_file(db, &path::join(folder, "package.json"));
    let root = path::ancestors(path::folder(path)).find(is_package);
    let root = root.unwrap_or_else(|| file.project(db).folder(db));
    path::strip_folder(path, root).unwrap_or_else(|| path::file_name(path))
}

#[salsa::tracked(returns(copy))]
pub(crate) fn has_exports(db: &dyn Db, file: ProgramFile) -> bool {
    let code = lower::module(db, file);
    !code.exports.is_empty() || !code.stars.is_empty() || code.replacement.is_some()
}

/// Whether a test is for a runner such as Jest or Vitest, under which an import has no dead zone.
#[salsa::tracked(returns(copy))]
pub(crate) fn is_rewritten(db: &dyn Db, test: ProgramFile) -> bool {
    let mut runners = suites_of(db, test.path(db)).into_iter().map(|it| it.runner);
    let is_for_node = tsbind_graph::edges(db, test).iter().any(|it| it.specifier == "node:test");
    has_tests(db, test)
        && !is_for_node
        && runners.all(|it| !matches!(it, Some(Runner::Node | Runner::Deno)))
}

/// Whether the value that is read at a site is only tested, or put into a variable or a literal.
pub(crate) fn allows_undefined(db: &dyn Db, site @ Site { op, .. }: Site) -> bool {
    let body = body_of(db, site);
    body.ops.values().any(|&parent| match parent {
        Op::Tested(read) | Op::Unused(read) => read == op,
        Op::Property { key, value, .. } => key == op || value == op,
        Op::Assign { target, value } => value == op && matches!(body.ops[target], Op::Bind(_)),
        Op::Array(elements) => body.list(elements).contains(&op),
        _ => false,
    })
}

/// Whether the value that is read at a site is only for a container.
pub(crate) fn is_injected(db: &dyn Db, site: Site) -> bool {
    body_of(db, site).ops.values().any(|&it| it == Op::Injected(site.op))
}

fn body_of(db: &dyn Db, Site { file, body, .. }: Site) -> &Body {
    match body {
        BodyId::TOP => &lower::module(db, file).body,
        _ => lower::body(db, file, body),
    }
}

/// Whether a file puts something else in the place of one of the project's modules.
#[salsa::tracked(returns(copy))]
pub(crate) fn mocks_modules(db: &dyn Db, file: ProgramFile) -> bool {
    let (edges, mocks) = (tsbind_graph::edges(db, file), tsbind_graph::mocks(db, file));
    mocks.iter().any(|it| !matches!(edges[it.edge].outcome, Outcome::Package(_)))
}
