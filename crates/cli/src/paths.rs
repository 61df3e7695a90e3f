//! The paths that users give, and what the disk has at them.

use std::io;
use std::path::{Component, Path, PathBuf};

use tsbind_answers::Base;

pub(crate) fn is_source(path: &Path) -> bool {
    tsbind::is_source(&path.to_string_lossy())
}

/// The absolute form of a path, without `.` and `..`. Like the library, it follows no link.
pub(crate) fn absolute(path: &Path) -> io::Result<PathBuf> {
    let mut normal = PathBuf::new();
    for component in std::path::absolute(path)?.components() {
        if component == Component::ParentDir {
            normal.pop();
        } else {
            normal.push(component);
        }
    }
    Ok(normal)
}

/// The `tsconfig.json` or `jsconfig.json` in a folder.
pub(crate) fn config_in(folder: &Path) -> Option<PathBuf> {
    let configs = ["tsconfig.json", "jsconfig.json"].map(|name| folder.join(name));
    configs.into_iter().find(|config| config.is_file())
}

/// The nearest configuration in or above an absolute path.
pub(crate) fn config_around(path: &Path) -> Option<PathBuf> {
    path.ancestors().find_map(config_in)
}

/// `path` with the links followed in as much of its folder as exists.
pub(crate) fn in_real_folder(path: &Path) -> PathBuf {
    let real =
        |folder: &Path| Some(folder.canonicalize().ok()?.join(path.strip_prefix(folder).ok()?));
    path.ancestors().skip(1).find_map(real).unwrap_or_else(|| path.to_owned())
}

/// The top of the Git checkout that holds an absolute path.
pub(crate) fn checkout_around(path: &Path) -> Option<&Path> {
    path.ancestors().find(|folder| folder.join(".git").exists())
}

/// A path as the library spells it: with `/` between its segments, and without Windows' `\\?\`.
pub(crate) fn with_slashes(path: &Path) -> String {
    let path = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    path.strip_prefix("//?/").filter(|it| !it.starts_with("UNC/")).unwrap_or(&path).to_owned()
}

/// A folder as the one that printed paths start from.
pub(crate) fn base_of(folder: &Path) -> Base {
    Base::new(&with_slashes(&absolute(folder).unwrap_or_default()))
}
