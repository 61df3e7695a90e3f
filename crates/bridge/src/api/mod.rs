//! The description of the JavaScript API. Its doc comments are what TypeScript's users read.
//!
//! After a change here, run `UPDATE_EXPECT=1 cargo test -p tsbind-bridge`.

mod bound;
mod editor;
mod edits;
mod file;
mod flow;
mod names;
mod place;
mod repository;
mod symbol;
mod syntax;
