//! Small programs, and what their names mean across files.

mod aliases;
mod commonjs;
mod exports;
mod javascript;
mod merging;
mod names;
mod stars;
mod support;
