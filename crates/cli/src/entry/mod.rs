//! One entry of a report, and the formats that it prints in.

mod fields;
mod line;
mod pretty;

pub(crate) use self::fields::{Entry, Level};
pub(crate) use self::line::{write_github, write_short};
pub(crate) use self::pretty::write_pretty;
