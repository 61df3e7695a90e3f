//! Users' paths in the form that the database keeps: absolute, with `/` between the segments.

use std::path::Path;

use tsbind_db::path;

use crate::Error;

pub(crate) fn absolute(path: &Path) -> Result<String, Error> {
    path::from_os(path).map_err(|cause| Error::path(path, cause))
}

/// The database's form of a path. No file of a project has a path that is not Unicode, so for one
/// of those any stand-in will do.
pub(crate) fn normal(path: &Path) -> String {
    path::from_os(path).unwrap_or_else(|_| path::join("/", &path.to_string_lossy()))
}
