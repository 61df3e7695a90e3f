//! Paths as TypeScript handles them: strings with forward slashes.
//!
//! A *normal* path is absolute (`/a/b`, `C:/a/b`, `//server/share/a`), has no `.`, `..` or empty
//! segment, and ends in a slash only if it is a root. A drive's letter is a capital. The rules are
//! the same on every system, and nothing here reads the disk.

use std::borrow::Cow;
use std::io;
use std::path::Path;

use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;

/// The normal form of a path of the operating system, taken from the current folder if relative.
///
/// On Windows, one that starts with a single slash gets no drive. So a project in memory has the
/// same paths on every system.
pub fn from_os(path: &Path) -> io::Result<String> {
    let absolute = match path {
        // WebAssembly has no current folder.
        _ if path.has_root() || cfg!(target_family = "wasm") => Cow::Borrowed(path),
        _ if path.as_os_str().is_empty() => std::env::current_dir()?.into(),
        _ => std::path::absolute(path)?.into(),
    };
    let text = absolute
        .to_str()
        .ok_or_else(|| io::Error::new(io::ErrorKind::InvalidInput, "the path is not Unicode"))?;
    // Elsewhere than on Windows, two slashes mean no more than one.
    let extra = if cfg!(windows) { 0 } else { text.len() - text.trim_start_matches('/').len() };
    Ok(join("/", &text[extra.saturating_sub(1)..]))
}

#[inline]
fn root_len(path: &str) -> usize {
    match path.as_bytes() {
        [b'/' | b'\\', b'/' | b'\\', ..] => share_len(path),
        [b'/' | b'\\', ..] => 1,
        [drive, b':', b'/' | b'\\', ..] if drive.is_ascii_alphabetic() => 3,
        _ => 0,
    }
}

/// A share is the root of `//server/share/a`: `..` does not leave it, and no search goes above it.
#[cold]
fn share_len(path: &str) -> usize {
    let mut segments = path[2..].split(['/', '\\']);
    match (segments.next(), segments.next()) {
        (Some(server), Some(share)) if !server.is_empty() && !share.is_empty() => {
            path.len().min(2 + server.len() + 1 + share.len() + 1)
        }
        _ => 1,
    }
}

/// Whether `path` starts at a root.
pub fn is_absolute(path: &str) -> bool {
    root_len(path) > 0
}

/// The normal path that `relative`, in any form, names when read from the normal path `base`.
pub fn join(base: &str, relative: &str) -> String {
    // What Windows writes before a path that it must take literally.
    if let Some(literal) = relative.strip_prefix(r"\\?\") {
        return match literal.strip_prefix(r"UNC\") {
            Some(share) => join(base, &format!("//{share}")),
            None => join("/", &format!("{}/", literal.trim_start_matches(['\\', '?']))),
        };
    }
    let (root, rest) = relative.split_at(root_len(relative));
    let mut path = String::with_capacity(base.len() + relative.len() + 8);
    match root.len() {
        0 => path.push_str(base),
        // A lone slash is the root of the drive or share that the base is on.
        1 => {
            path.push_str(Some(&base[..root_len(base)]).filter(|it| !it.is_empty()).unwrap_or("/"))
        }
        _ => {
            path.push_str(root.replace('\\', "/").trim_end_matches('/'));
            path.push('/');
            path[..1].make_ascii_uppercase();
        }
    }
    let separators = memchr::memchr2_iter(b'/', b'\\', rest.as_bytes()).chain([rest.len()]);
    let mut start = 0;
    for end in separators {
        let segment = &rest[std::mem::replace(&mut start, end + 1)..end];
        match segment {
            "" | "." => {}
            ".." => path.truncate(parent(&path).map_or(path.len(), str::len)),
            _ => {
                if !path.ends_with('/') {
                    path.push('/');
                }
                path.push_str(segment);
            }
        }
    }
    path
}

/// The folder that holds `path`, or `None` for a root.
pub fn parent(path: &str) -> Option<&str> {
    let root = root_len(path);
    let slash = memchr::memrchr(b'/', path.as_bytes())?;
    (path.len() > root).then(|| &path[..slash.max(root)])
}

/// The folder that holds `path`; a root holds itself.
pub fn folder(path: &str) -> &str {
    parent(path).unwrap_or(path)
}

/// `path` itself, then each folder above it.
pub fn ancestors(path: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(path), |path| parent(path))
}

/// The last segment.
pub fn file_name(path: &str) -> &str {
    memchr::memrchr(b'/', path.as_bytes()).map_or(path, |slash| &path[slash + 1..])
}

/// What follows `folder` in `path`: empty if they are equal, `None` if `path` lies outside.
pub fn strip_folder<'p>(path: &'p str, folder: &str) -> Option<&'p str> {
    let rest = path.strip_prefix(folder)?;
    if rest.is_empty() || folder.ends_with('/') { Some(rest) } else { rest.strip_prefix('/') }
}

/// The deepest folder that holds all of `files`, if there is one.
pub fn common_folder(files: &[String]) -> Option<&str> {
    ancestors(folder(files.first()?))
        .find(|folder| files.iter().all(|file| strip_folder(file, folder).is_some()))
}

/// Whether `path` is one of `folders`, or lies inside one.
pub(crate) fn is_below_any(path: &str, folders: &FxHashSet<String>) -> bool {
    ancestors(path).any(|ancestor| folders.contains(ancestor))
}

/// What is equal for any two names that some disk takes for the same.
pub fn fold(name: &str) -> String {
    if name.is_ascii() { name.to_ascii_lowercase() } else { name.to_lowercase().nfc().collect() }
}

/// Whether two names differ in more than their Unicode form.
pub fn differ_in_letters(a: &str, b: &str) -> bool {
    a != b && !a.nfc().eq(b.nfc())
}

/// The name in capitals, or if it is in capitals, in small letters.
pub(crate) fn other_case(name: &str) -> String {
    let capitals = name.to_ascii_uppercase();
    if capitals == name { name.to_ascii_lowercase() } else { capitals }
}

/// The way from `folder` to `path`, with `..` where needed.
pub fn relative(folder: &str, path: &str) -> String {
    if let Some(inside) = strip_folder(path, folder) {
        return inside.to_owned();
    }
    ancestors(folder)
        .enumerate()
        .find_map(|(ups, common)| Some("../".repeat(ups) + strip_folder(path, common)?))
        .unwrap_or_else(|| path.to_owned())
}

/// Whether `path` lies inside a `node_modules` folder.
pub fn in_node_modules(path: &str) -> bool {
    after_node_modules(path).is_some()
}

/// What follows the last `node_modules` folder in `path`.
pub fn after_node_modules(path: &str) -> Option<&str> {
    const FOLDER: &str = "/node_modules/";
    // Underscores are rare, and a search for one needs no setting up.
    let mut ends = memchr::memrchr_iter(b'_', path.as_bytes()).map(|at| at + "_modules/".len());
    ends.find_map(|end| path.split_at_checked(end).filter(|it| it.0.ends_with(FOLDER)))
        .map(|it| it.1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn join_normalizes() {
        assert_eq!(join("/a/b", "../c/./d//e/"), "/a/c/d/e");
        assert_eq!(join("/a", "../../.."), "/");
        assert_eq!(join("/a", r"b\c"), "/a/b/c");
        assert_eq!(join("/a", "/x/../y"), "/y");
        assert_eq!(join("/a", r"C:\x\..\..\y"), "C:/y");
    }

    #[test]
    fn every_spelling_of_a_windows_root_is_one() {
        for drive in [r"C:\a", "c:/a", r"\\?\c:\a", r"\a", "/b/../../a"] {
            assert_eq!(join("C:/x", drive), "C:/a", "{drive}");
        }
        for share in [r"\\host\disk\a", r"\\?\UNC\host\disk\a", "../../../a", "/a"] {
            assert_eq!(join("//host/disk/x", share), "//host/disk/a", "{share}");
        }
        assert_eq!(join("/", r"\\host\disk"), "//host/disk/");
        assert_eq!(join("/x", "///a"), "/a");
        assert_eq!(relative("C:/a", "D:/a"), "D:/a");
        assert_eq!(relative("//host/one/a", "//host/two/a"), "//host/two/a");
    }

    #[test]
    fn ancestors_end_at_the_root() {
        assert_eq!(ancestors("/a/b").collect::<Vec<_>>(), ["/a/b", "/a", "/"]);
        assert_eq!(ancestors("C:/a").collect::<Vec<_>>(), ["C:/a", "C:/"]);
        assert_eq!(
            ancestors("//host/disk/a").collect::<Vec<_>>(),
            ["//host/disk/a", "//host/disk/"]
        );
    }

    #[test]
    fn folders_match_whole_segments() {
        assert_eq!(strip_folder("/ab/c", "/a"), None);
        assert_eq!(strip_folder("/a/c", "/"), Some("a/c"));
        assert_eq!(relative("/a/b", "/a/bc/d.ts"), "../bc/d.ts");
    }
}
