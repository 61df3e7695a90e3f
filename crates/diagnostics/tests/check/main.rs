//! Small programs, and what is wrong with them.

mod aliases;
mod commonjs;
mod components;
mod exports;
mod incremental;
mod javascript;
mod long_chains;
mod members;
mod merging;
mod names;
mod settings;
mod support;
mod unused;
