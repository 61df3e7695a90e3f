//! One folder of a file system, shown inside another. A project in memory reads its libs so.

use std::sync::Arc;

use super::interface::{FileSystem, Listing, Status};
use crate::path;
use crate::source::ReadError;

pub(super) struct Mount {
    pub(super) folder: String,
    pub(super) inside: Arc<dyn FileSystem>,
    pub(super) outside: Arc<dyn FileSystem>,
}

impl Mount {
    fn at(&self, path: &str) -> &dyn FileSystem {
        if path::strip_folder(path, &self.folder).is_some() {
            &*self.inside
        } else {
            &*self.outside
        }
    }
}

impl FileSystem for Mount {
    fn read(&self, path: &str) -> Result<Vec<u8>, ReadError> {
        self.at(path).read(path)
    }

    fn status(&self, path: &str) -> Status {
        self.at(path).status(path)
    }

    fn list(&self, folder: &str) -> Listing {
        self.at(folder).list(folder)
    }
}
