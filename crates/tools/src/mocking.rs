//! The calls by which a test puts something else in a module's place.
//!
//! Sources: <https://vitest.dev/api/vi>, <https://jestjs.io/docs/jest-object>,
//! <https://nodejs.org/api/test.html> and <https://bun.sh/docs/test/mocks>.

use crate::suite::Runner;

/// The folder whose files take the place of the modules beside it.
pub const MOCKS_FOLDER: &str = "__mocks__";

pub fn is_in_mocks(path: &str) -> bool {
    path.split('/').any(|it| it == MOCKS_FOLDER)
}

/// What a call does with the module that its first argument names.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum MockAction {
    /// Replaces it with what the factory in the second argument returns. Without a factory, with
    /// its file in `__mocks__`, or else with a copy whose functions do nothing.
    Replace,
    /// Replaces it with the second argument.
    Set,
    /// Replaces it with what the options in the second argument give.
    Describe,
    /// Loads what `Replace` would put there without a factory.
    LoadMock,
    /// Loads the module itself, mocked or not.
    LoadActual,
    /// Ends a mock.
    Restore,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct MockCall {
    pub runner: Runner,
    pub action: MockAction,
    /// Whether, at the top level, it takes effect before the imports of its file.
    pub is_hoisted: bool,
    /// Whether it changes only what `require` gives, and imports that are compiled to that.
    pub is_for_require: bool,
}

/// The objects that have such calls: the module that exports each, its name, and its runner.
/// Vitest's and Jest's are globals too.
const OBJECTS: [(&str, &str, Runner); 7] = [
    ("vitest", "vi", Runner::Vitest),
    ("vitest", "vitest", Runner::Vitest),
    ("@jest/globals", "jest", Runner::Jest),
    ("bun:test", "mock", Runner::Bun),
    ("bun:test", "jest", Runner::Bun),
    ("bun:test", "vi", Runner::Bun),
    ("test", "mock", Runner::Node),
];

/// A file that mocks has one of these names. The last two are modules.
pub const MOCKING_NAMES: [&str; 6] =
    ["vi", "vitest", "jest", "@jest/globals", "bun:test", "node:test"];

#[rustfmt::skip]
const CALLS: [(Runner, &str, MockAction, bool); 21] = [
    (Runner::Vitest, "mock",                   MockAction::Replace,    true),
    (Runner::Vitest, "doMock",                 MockAction::Replace,    false),
    (Runner::Vitest, "importMock",             MockAction::LoadMock,   false),
    (Runner::Vitest, "importActual",           MockAction::LoadActual, false),
    (Runner::Vitest, "unmock",                 MockAction::Restore,    true),
    (Runner::Vitest, "doUnmock",               MockAction::Restore,    false),
    (Runner::Jest,   "mock",                   MockAction::Replace,    true),
    (Runner::Jest,   "doMock",                 MockAction::Replace,    false),
    (Runner::Jest,   "unstable_mockModule",    MockAction::Replace,    false),
    (Runner::Jest,   "setMock",                MockAction::Set,        false),
    (Runner::Jest,   "requireMock",            MockAction::LoadMock,   false),
    (Runner::Jest,   "requireActual",          MockAction::LoadActual, false),
    (Runner::Jest,   "createMockFromModule",   MockAction::LoadActual, false),
    (Runner::Jest,   "genMockFromModule",      MockAction::LoadActual, false),
    (Runner::Jest,   "unmock",                 MockAction::Restore,    true),
    (Runner::Jest,   "deepUnmock",             MockAction::Restore,    true),
    (Runner::Jest,   "dontMock",               MockAction::Restore,    false),
    (Runner::Jest,   "unstable_unmockModule",  MockAction::Restore,    false),
    (Runner::Bun,    "module",                 MockAction::Replace,    false),
    (Runner::Bun,    "mock",                   MockAction::Replace,    false),
    (Runner::Node,   "module",                 MockAction::Describe,   false),
];

/// The runner whose object is the export `name` of `module`, which is empty for a global. Other
/// packages pass on Vitest's and Jest's under the same names.
pub fn mocking_runner(module: &str, name: &str) -> Option<Runner> {
    let mut named = OBJECTS.iter().filter(|it| it.1 == name);
    let own = named.clone().find(|it| it.0 == module);
    own.or_else(|| named.find(|it| matches!(it.2, Runner::Vitest | Runner::Jest))).map(|it| it.2)
}

/// What a method of a runner's object does, if it takes a module.
pub fn mock_call(runner: Runner, method: &str) -> Option<MockCall> {
    let &(_, _, action, is_hoisted) = CALLS.iter().find(|it| (it.0, it.1) == (runner, method))?;
    let is_for_require = runner == Runner::Jest && !method.ends_with("ockModule");
    Some(MockCall { runner, action, is_hoisted, is_for_require })
}

/// Whether any runner has a method of this name that takes a module.
pub fn is_mock_method(method: &str) -> bool {
    CALLS.iter().any(|it| it.1 == method)
}

/// Whether a text has the name of such a method, other than as in `f.mock.calls`. This only spares
/// the files without mocks a look at their trees.
pub fn may_mock(text: &str) -> bool {
    let (bytes, longest) = (text.as_bytes(), CALLS.iter().map(|it| it.1.len()).max().unwrap_or(0));
    let is_in_word = |it: &&u8| it.is_ascii_alphanumeric() || **it == b'_';
    let is_call = |at: usize| {
        let start = at - bytes[..at].iter().rev().take(longest).take_while(is_in_word).count();
        let end = at + bytes[at..].iter().take(longest).take_while(is_in_word).count();
        is_mock_method(&text[start..end]) && bytes.get(end) != Some(&b'.')
    };
    let mut places =
        ["ock", "Actual", "module"].into_iter().flat_map(|it| memchr::memmem::find_iter(bytes, it));
    places.any(is_call)
}
