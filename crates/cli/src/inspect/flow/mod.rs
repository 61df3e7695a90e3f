//! `tsbind flow`: the flow graphs of a file, as data and as drawings.

mod drawing;
mod graphs;

pub(super) use self::drawing::{write_dot, write_mermaid};
pub(super) use self::graphs::answer;
