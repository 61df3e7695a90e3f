//! Small programs, and what their names mean across files.

mod aliases;
mod commonjs;
mod exports;
mod incremental;
mod javascript;
mod long_chains;
mod merging;
mod names;
mod support;
