//! Mocks that no longer fit the module that they replace.
//!
//! Only what is certain is reported. A virtual mock gives nothing, nor does a factory or a module
//! whose names cannot all be read.

mod loading;
mod loads;
mod offer;
mod reads;

use rustc_hash::FxHashSet;
use smol_str::SmolStr;
use text_size::TextRange;
use tsbind_db::Db;
use tsbind_project::ProgramFile;
use tsbind_syntax::flat::{Node, View};
use tsbind_tools::{MOCKING_NAMES, Runner, may_mock};

pub use self::loading::MissedRead;
use self::loading::{Module, is_imported_anyway, missed_reads};
use self::offer::{exports, may_export};
use crate::code::{edges, mocks};
use crate::edge::{Edge, EdgeKind, Outcome};
use crate::mock::{Factory, Key, Mock};

/// The key by which a factory tells Jest's interop that it stands for an ES module.
const ES_MODULE: &str = "__esModule";

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct StaleMock {
    /// The path, or the key that is at fault.
    pub range: TextRange,
    pub specifier: SmolStr,
    pub fault: Staleness,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Staleness {
    /// The path leads nowhere.
    Path,
    /// The module has no export for this key.
    Key(SmolStr),
    /// The factory lacks what these read at load, by name.
    Reads(Vec<MissedRead>),
}

/// Whether a file that has been bound names a test runner. Unless it does, it has no mocks.
pub fn names_runner(db: &dyn Db, file: ProgramFile) -> bool {
    let skeleton = file.skeleton(db);
    !skeleton.dialect.is_declaration() && MOCKING_NAMES.iter().any(|it| skeleton.has_name(it))
}

/// What is stale in the mocks of a file. One without mocks is not parsed for this.
pub fn stale_mocks(db: &dyn Db, file: ProgramFile) -> Vec<StaleMock> {
    if !may_mock(file.file(db).glance(db).text()) {
        return Vec::new();
    }
    let (edges, mocks) = (edges(db, file), mocks(db, file));
    let stale =
        |edge: &Edge, range, fault| StaleMock { range, specifier: edge.specifier.clone(), fault };
    let virtual_paths: Vec<_> =
        mocks.iter().filter(|it| it.is_virtual).map(|it| &edges[it.edge].specifier).collect();
    let mut found = Vec::new();
    for edge in edges
        .iter()
        .filter(|it| matches!(it.kind, EdgeKind::Mock | EdgeKind::Actual | EdgeKind::Unmock))
    {
        // An `import()` that leads nowhere has an error of its own.
        if edge.outcome == Outcome::NotFound
            && edge.import.is_none()
            && !virtual_paths.contains(&&edge.specifier)
            && !is_imported_anyway(db, file, edge)
        {
            found.push(stale(edge, edge.place.range, Staleness::Path));
        }
    }
    for mock in mocks.iter().filter(|it| !it.is_virtual) {
        let edge = &edges[mock.edge];
        for key in stray_keys(db, file, mock, edge) {
            found.push(stale(edge, key.range, Staleness::Key(key.name.clone())));
        }
        if let Factory::Keys { is_complete: true, .. } = mock.factory {
            let is_missing =
                |name: &str| !(has_key(mock, name) || name == "default" && is_own_default(mock));
            let reads = missed_reads(db, file, mock, &is_missing);
            found.extend(
                (!reads.is_empty()).then(|| stale(edge, edge.place.range, Staleness::Reads(reads))),
            );
        }
    }
    found
}

fn has_key(mock: &Mock, name: &str) -> bool {
    mock.factory.keys().iter().any(|it| it.name == name)
}

/// Whether a default import gets the factory's object itself, as it does in Jest's CommonJS.
fn is_own_default(mock: &Mock) -> bool {
    mock.call.runner == Runner::Jest && !has_key(mock, ES_MODULE)
}

fn stray_keys<'m>(db: &dyn Db, file: ProgramFile, mock: &'m Mock, edge: &Edge) -> Vec<&'m Key> {
    // What a package really exports is not known: its types may leave some out.
    let is_export = |name: &str| {
        edge.outcome != Outcome::Files
            || edge.targets.iter().any(|it| may_export(db, file.sibling(db, it.file), name))
    };
    let mut keys: Vec<_> = mock
        .factory
        .keys()
        .iter()
        .filter(|it| it.name != ES_MODULE && !is_export(&it.name))
        .collect();
    // The keys may then be the members of a default export.
    let has_default = || {
        edge.targets
            .iter()
            .any(|it| exports(db, file.sibling(db, it.file)).names.contains_key("default"))
    };
    if keys.is_empty() || is_own_default(mock) && !has_key(mock, "default") && has_default() {
        return Vec::new();
    }
    let handles = taken_by_test(db, file, edge);
    keys.retain(|key| !handles.contains(&key.name));
    keys
}

/// The names that the test itself may take from the module that `mocked` replaces. A factory's key
/// with such a name is a handle for the test.
fn taken_by_test(db: &dyn Db, file: ProgramFile, mocked: &Edge) -> FxHashSet<SmolStr> {
    let parse = file.parsed(db);
    let is_same = |it: &&Edge| it.kind != EdgeKind::Mock && Module::of(it) == Module::of(mocked);
    let (mut names, mut has_whole_module) = (FxHashSet::default(), false);
    let factories = || mocks(db, file).iter().filter_map(|it| it.factory.range());
    for edge in edges(db, file).iter().filter(is_same) {
        // The original that a factory spreads is not the mock.
        if edge.kind == EdgeKind::Actual
            && factories().any(|it| it.contains_range(edge.place.range))
        {
            continue;
        }
        let statement = parse.root().tree().covering(edge.place.range).parent();
        let specifiers =
            statement.into_iter().flat_map(Node::descendants).filter_map(Node::as_specifier);
        let imported: Vec<_> = specifiers.filter_map(|it| it.original_name()).collect();
        has_whole_module |= imported.is_empty();
        names.extend(imported.iter().map(|it| SmolStr::from(it.cooked_text())));
    }
    if has_whole_module {
        let is_factory =
            |node: Node<'_>| node.is_function_value() && factories().any(|it| it == node.range());
        let taken = |node: Node<'_>| match node.view() {
            View::PropertyAccessExpression(it) => Some(SmolStr::from(it.name()?.cooked_text())),
            View::BindingElement(it) => Some(it.property_name().or(it.name())?.fixed_key()?.into()),
            _ => None,
        };
        names.extend(parse.root().descendants_outside(is_factory).filter_map(taken));
    }
    names
}
