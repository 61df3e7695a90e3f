//! Paths as TypeScript handles them: strings with forward slashes.
//!
//! A *normal* path is absolute (`/a/b`, `C:/a/b`, `//server/share`), has no `.`, `..` or empty
//! segment, and ends in a slash only if it is a root. Nothing here reads the disk.

use std::io;
use std::path::Path;

/// The normal form of a path of the operating system, taken from the current folder if relative.
pub fn from_os(path: &Path) -> io::Result<String> {
    let absolute =
        std::path::absolute(if path.as_os_str().is_empty() { ".".as_ref() } else { path })?;
    let text = absolute
        .to_str()
        .ok_or_else(|| io::Error::new(io::ErrorKind::InvalidInput, "the path is not Unicode"))?;
    Ok(join("/", text.strip_prefix(r"\\?\").unwrap_or(text)))
}

fn root_len(path: &str) -> usize {
    match path.as_bytes() {
        [b'/' | b'\\', b'/' | b'\\', ..] if cfg!(windows) => 2,
        [b'/' | b'\\', ..] => 1,
        [drive, b':', b'/' | b'\\', ..] if drive.is_ascii_alphabetic() => 3,
        _ => 0,
    }
}

/// Whether `path` starts at a root.
pub fn is_absolute(path: &str) -> bool {
    root_len(path) > 0
}

/// The normal path that `relative`, in any form, names when read from the normal path `base`.
pub fn join(base: &str, relative: &str) -> String {
    let (root, rest) = relative.split_at(root_len(relative));
    let mut path = String::with_capacity(base.len() + relative.len() + 8);
    if root.is_empty() {
        path.push_str(base);
    } else {
        path.push_str(&root.replace('\\', "/"));
    }
    for segment in rest.split(['/', '\\']) {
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

/// The way from `folder` to `path`, with `..` where needed.
pub fn relative(folder: &str, path: &str) -> String {
    ancestors(folder)
        .enumerate()
        .find_map(|(ups, common)| Some("../".repeat(ups) + strip_folder(path, common)?))
        .unwrap_or_else(|| path.to_owned())
}

/// Whether `path` lies inside a `node_modules` folder.
pub fn in_node_modules(path: &str) -> bool {
    path.contains("/node_modules/")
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
    fn ancestors_end_at_the_root() {
        assert_eq!(ancestors("/a/b").collect::<Vec<_>>(), ["/a/b", "/a", "/"]);
        assert_eq!(ancestors("C:/a").collect::<Vec<_>>(), ["C:/a", "C:/"]);
    }

    #[test]
    fn folders_match_whole_segments() {
        assert_eq!(strip_folder("/ab/c", "/a"), None);
        assert_eq!(strip_folder("/a/c", "/"), Some("a/c"));
        assert_eq!(relative("/a/b", "/a/bc/d.ts"), "../bc/d.ts");
    }
}
