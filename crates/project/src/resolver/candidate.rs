//! A *candidate* is a normal path that may end in a slash, and then names a folder only.

use tsbind_db::path;

use crate::extension::{Extension, Kinds};

pub(super) fn candidate(folder: &str, relative: &str) -> String {
    let mut path = path::join(folder, relative);
    if relative.ends_with(['/', '\\']) && !path.ends_with('/') {
        path.push('/');
    }
    path
}

/// As in Node, a last segment of `.` or `..` names a folder.
pub(super) fn relative_candidate(folder: &str, specifier: &str) -> String {
    match specifier.rsplit(['/', '\\']).next() {
        Some("." | "..") => candidate(folder, &format!("{specifier}/")),
        _ => candidate(folder, specifier),
    }
}

/// The folder that a candidate names.
pub(super) fn as_folder(candidate: &str) -> &str {
    if path::parent(candidate).is_some() { candidate.trim_end_matches('/') } else { candidate }
}

pub(super) fn has_segment(path: &str, wanted: &str) -> bool {
    path.contains(wanted)
        && path.as_bytes().rsplit(|it| matches!(it, b'/' | b'\\')).any(|it| it == wanted.as_bytes())
}

pub(super) fn has_kind(path: &str, kinds: Kinds) -> bool {
    Extension::of(path).is_some_and(|extension| kinds.contains(Kinds::from(extension)))
}
