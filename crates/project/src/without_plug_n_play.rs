//! What stands for `plug_n_play.rs` in a build that opens no project: there can be no manifest.

use tsbind_db::{Db, File};

use crate::problem::Problem;

pub(crate) enum Manifest {}

impl Manifest {
    pub(crate) fn script_around(_: &dyn Db, _: &str) -> Option<File> {
        None
    }

    pub(crate) fn of(_: &dyn Db, _: File) -> Result<&Manifest, &Problem> {
        unreachable!("no script is ever found")
    }

    pub(crate) fn folder_of(&self, _: &str, _: &str) -> Option<String> {
        match *self {}
    }

    pub(crate) fn names_in_scope(&self, _: &str, _: &str) -> Vec<String> {
        match *self {}
    }
}
