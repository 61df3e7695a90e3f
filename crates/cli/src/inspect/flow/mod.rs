//! `tsbind flow`: the flow graphs of a file, as text and as drawings.

mod drawing;
mod text;

pub(super) use self::drawing::{write_dot, write_mermaid};
