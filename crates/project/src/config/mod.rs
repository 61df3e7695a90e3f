//! A project's configuration, after `extends`. Each part has a query of its own, so that a change
//! to one, or to the places in the file, leaves the readers of the others alone.

mod extends;
mod glob;
mod lone;
mod read;
mod referenced;
mod roots;
mod unknown;

pub(crate) use self::read::config;
pub(crate) use self::referenced::reference_cycle;
pub(crate) use self::roots::{Matcher, root_files};
