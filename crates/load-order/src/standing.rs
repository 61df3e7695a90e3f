//! What an entry is for, as far as its path and its text tell. That decides how sure it is to be
//! loaded first, and by Node's rules. A standing can only put a read in doubt, and never hides one.

use tsbind_db::{Db, path};
use tsbind_project::ProgramFile;

use crate::code::{BodyId, Op, Site};
use crate::edges::is_code;
use crate::entries::{Entry, EntryKind, looks_local, stem};
use crate::lower;

const TEST_FOLDERS: [&str; 5] = ["test", "tests", "__tests__", "spec", "e2e"];
const TEST_ENDINGS: [&str; 5] = [".test", "-test", "_test", ".spec", "-spec"];
const TEST_FUNCTIONS: [&str; 4] = ["describe", "it", "test", "suite"];
const TEST_WORDS: [&str; 4] = ["test", "spec", "jest", "mocha"];
const SET_UP_ENDINGS: [&str; 4] = ["main", "init", "bootstrap", "preload"];
/// The names of the files that a runtime or a framework starts from, and of their folders.
const START_NAMES: [&str; 8] =
    ["main", "server", "cli", "worker", "handler", "page", "route", "layout"];
const START_FOLDERS: [&str; 3] = ["pages", "routes", "bin"];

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
}

pub(crate) fn standing(db: &dyn Db, Entry { file, kind }: Entry) -> Standing {
    let path = path_in_package(db, file);
    let (folder, name) = path.rsplit_once('/').unwrap_or(("", path));
    let (name, is_in) =
        (stem(name), |names: &[&str]| folder.split('/').any(|it| names.contains(&it)));
    let is_among_tests = is_in(&TEST_FOLDERS);
    let is_start = START_NAMES.contains(&name)
        || name.starts_with('+')
        || is_in(&START_FOLDERS)
        || matches!((folder, name), ("" | "src", "index" | "app"));
    match kind {
        EntryKind::Package => Standing::Start,
        _ if TEST_ENDINGS.iter().any(|it| name.ends_with(it)) => Standing::Test,
        _ if is_among_tests && has_tests(db, file) => Standing::Test,
        EntryKind::Given => Standing::Start,
        _ if is_set_up(name, is_among_tests) => Standing::SetUp,
        _ if is_among_tests => Standing::Idle,
        _ if !is_start && has_exports(db, file) => Standing::Part,
        _ => Standing::Start,
    }
}

/// Whether a file that may be imported is a set-up file too, and not a helper with such a name.
pub(crate) fn is_imported_set_up(db: &dyn Db, file: ProgramFile) -> bool {
    is_set_up(stem(path::file_name(file.path(db))), true)
        && standing(db, Entry { file, kind: EntryKind::Unimported }) == Standing::SetUp
        && !has_exports(db, file)
}

/// The path from the nearest `package.json`, or else from the project.
fn path_in_package(db: &dyn Db, file: ProgramFile) -> &str {
    let path = file.path(db);
    let is_package = |folder: &&str| tsbind_db::is_file(db, &path::join(folder, "package.json"));
    let root = path::ancestors(path::folder(path)).find(is_package);
    let root = root.unwrap_or_else(|| file.project(db).folder(db));
    path::strip_folder(path, root).unwrap_or_else(|| path::file_name(path))
}

/// Such as `setupTests`, `vitest.setup` and `test/SpecMain`.
fn is_set_up(name: &str, is_among_tests: bool) -> bool {
    let name = name.to_ascii_lowercase();
    let is_first = name.contains("setup") || SET_UP_ENDINGS.iter().any(|it| name.ends_with(it));
    is_first && (is_among_tests || TEST_WORDS.iter().any(|it| name.contains(it)))
}

#[salsa::tracked(returns(copy))]
fn has_exports(db: &dyn Db, file: ProgramFile) -> bool {
    let code = lower::module(db, file);
    !code.exports.is_empty() || !code.stars.is_empty() || code.replacement.is_some()
}

/// Whether a line starts with a call such as `describe(` or `it.each`.
#[salsa::tracked(returns(copy))]
fn has_tests(db: &dyn Db, file: ProgramFile) -> bool {
    file.file(db).text(db).lines().any(|line| {
        let mut rests = TEST_FUNCTIONS.iter().filter_map(|it| line.trim_start().strip_prefix(it));
        rests.any(|rest| rest.starts_with(['(', '.']))
    })
}

/// Whether a test is for a runner such as Jest or Vitest, under which an import has no dead zone.
#[salsa::tracked(returns(copy))]
pub(crate) fn is_rewritten(db: &dyn Db, test: ProgramFile) -> bool {
    has_tests(db, test) && test.imports(db).all().iter().all(|it| it.specifier != "node:test")
}

/// Whether the value that is read at a site is only tested, or put into a variable or a literal.
pub(crate) fn allows_undefined(db: &dyn Db, Site { file, body, op }: Site) -> bool {
    let body = match body {
        BodyId::TOP => &lower::module(db, file).body,
        _ => lower::body(db, file, body),
    };
    body.ops.values().any(|&parent| match parent {
        Op::Tested(read) | Op::Unused(read) => read == op,
        Op::Property { key, value, .. } => key == op || value == op,
        Op::Assign { target, value } => value == op && matches!(body.ops[target], Op::Bind(_)),
        Op::Array(elements) => body.list(elements).contains(&op),
        _ => false,
    })
}

/// Whether a file is a test that puts something else in the place of one of the project's modules.
#[salsa::tracked(returns(copy))]
pub(crate) fn mocks_modules(db: &dyn Db, file: ProgramFile) -> bool {
    const CALLS: [&str; 4] = ["mock(", "doMock(", "unstable_mockModule(", "mock.module("];
    let text = file.file(db).text(db);
    let is_own = |specifier: &str| {
        let mut imports = file.imports(db).all().iter().filter(|it| it.specifier == specifier);
        looks_local(specifier) || imports.any(|it| it.target.is_ok_and(|it| is_code(db, it)))
    };
    let arguments = CALLS.iter().flat_map(|call| text.split(call).skip(1));
    arguments.filter_map(|it| it.split(['"', '\'', '`']).nth(1)).any(is_own)
}
