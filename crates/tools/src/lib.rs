//! Internal to tsbind: its own configuration and that of other tools, read without running it.
//!
//! What we know of a tool is a row of a table, with the documentation that it follows. Questions
//! are asked by path, and need no program.

mod access;
mod alias;
mod compiler;
mod configuration;
mod discovery;
mod evaluate;
mod frameworks;
mod injectors;
pub mod json;
mod languages;
mod lookup;
mod mention;
mod mocking;
mod pattern;
mod purity;
mod readers;
pub mod settings;
mod suite;
pub mod value;

pub use crate::access::{
    Access, global_access, handler_methods, is_protocol_method, package_access,
};
pub use crate::compiler::{Compiler, CompilerKind};
pub use crate::configuration::{BundlerEntry, Configuration, Topic, Unread};
pub use crate::discovery::{bundler_entries, governing, is_configuration};
pub use crate::evaluate::evaluate;
pub use crate::frameworks::Convention;
pub use crate::injectors::injects_by_metadata;
pub use crate::languages::{Language, TestCall, snapshot_of};
pub use crate::lookup::{
    Tests, compiler, convention, depends_on, imports_by_itself, inlines_requires, is_test,
    member_caller, platforms, stated_aliases, suites, suites_of, tool_aliases,
};
pub use crate::mention::{Mention, Purpose};
pub use crate::mocking::{
    MOCKING_NAMES, MOCKS_FOLDER, MockAction, MockCall, is_in_mocks, is_mock_method, may_mock,
    mock_call, mocking_runner,
};
pub use crate::pattern::{Glob, Regex, is_glob};
pub use crate::purity::{
    Purity, changes_first_argument, is_language_global, is_reading_method, purity,
};
pub use crate::suite::{Runner, Suite};
