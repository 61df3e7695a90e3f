//! The forms that a module specifier takes. Every layer tells them apart in the same way.

/// Whether `specifier` starts with `.` or `..` as a whole segment.
pub fn is_relative(specifier: &str) -> bool {
    matches!(
        specifier.as_bytes(),
        [b'.'] | [b'.', b'.'] | [b'.', b'/' | b'\\', ..] | [b'.', b'.', b'/' | b'\\', ..]
    )
}

/// Whether `specifier` names a place, and so is neither a package nor an ambient module.
pub fn is_path(specifier: &str) -> bool {
    match specifier.as_bytes() {
        [b'/' | b'\\', ..] => true,
        [drive, b':'] | [drive, b':', b'/' | b'\\', ..] => drive.is_ascii_alphabetic(),
        _ => is_relative(specifier),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paths_are_relative_or_rooted() {
        for path in [".", "..", "./a", r"..\a", "/a", r"\a", "c:", "C:/a", r"c:\a"] {
            assert!(is_path(path), "{path}");
        }
        for name in ["", "a", ".a", "..a/b", "@a/b", "node:fs", "c:a", "1:/a"] {
            assert!(!is_path(name), "{name}");
        }
    }
}
