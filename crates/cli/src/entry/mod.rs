//! The formats that one entry of a report prints in.

mod level;
mod line;
mod pretty;
mod sarif;

pub(crate) use self::line::{write_github, write_short};
pub(crate) use self::pretty::write_pretty;
pub(crate) use self::sarif::write_sarif;
