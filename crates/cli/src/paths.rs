//! Paths as the library spells them (absolute, with `/`) and as users read them (from where they are).

use std::io;
use std::path::{Component, Path, PathBuf};

const SOURCE_EXTENSIONS: [&str; 11] =
    ["ts", "tsx", "mts", "cts", "js", "jsx", "mjs", "cjs", "vue", "svelte", "astro"];

pub(crate) fn is_source(path: &Path) -> bool {
    path.extension().is_some_and(|extension| SOURCE_EXTENSIONS.iter().any(|it| extension == *it))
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

/// The folder that printed paths start from.
#[derive(Debug, Clone, Default)]
pub(crate) struct Base {
    /// Without a slash at its end, so the root is empty.
    folder: String,
}

impl Base {
    pub(crate) fn new(folder: &Path) -> Base {
        let folder = absolute(folder).unwrap_or_default();
        let folder = folder.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
        let folder = match folder.strip_prefix("//?/") {
            Some(literal) => {
                literal.strip_prefix("UNC/").map_or(literal.into(), |it| format!("//{it}"))
            }
            None => folder,
        };
        Base { folder: folder.trim_end_matches('/').to_owned() }
    }

    /// The way to one of the library's paths. One that shares only the root stays as it is.
    pub(crate) fn relative(&self, path: &str) -> String {
        let from = self.folder.split('/');
        // Windows gives the current folder as it was typed, and the library spells it as the disk does.
        let is_windows = !self.folder.starts_with('/') || self.folder.starts_with("//");
        let is_same = |(a, b): &(&str, &str)| a == b || is_windows && a.eq_ignore_ascii_case(b);
        let shared = from.clone().zip(path.split('/')).take_while(is_same).count();
        // A share, `//server/share`, is four segments.
        if shared < if self.folder.starts_with("//") { 4 } else { 2 } {
            return path.to_owned();
        }
        let up = from.skip(shared).map(|_| "..");
        let way: Vec<_> = up.chain(path.split('/').skip(shared)).collect();
        if way.is_empty() { ".".to_owned() } else { way.join("/") }
    }

    /// A message of the library, with the paths in it that lie below the base made relative.
    pub(crate) fn shorten(&self, message: &str) -> String {
        if self.folder.is_empty() {
            return message.to_owned();
        }
        let prefix = format!(" {}/", self.folder);
        message.strip_prefix(&prefix[1..]).unwrap_or(message).replace(&prefix, " ")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paths_start_from_the_base() {
        let base = Base { folder: "/home/app".to_owned() };
        let paths = ["/home/app/a.ts", "/home/apple/a.ts", "/home/app", "/usr/a.ts", "lib.d.ts"];
        let expected = ["a.ts", "../apple/a.ts", ".", "/usr/a.ts", "lib.d.ts"];
        assert_eq!(paths.map(|path| base.relative(path)), expected);
        let message = "/home/app/a and /home/app/b, not /x/home/app/c or `/home/app/d`";
        assert_eq!(base.shorten(message), "a and b, not /x/home/app/c or `/home/app/d`");
    }

    #[test]
    fn no_way_leads_to_another_drive_or_share() {
        let relative = |folder: &str, path| Base { folder: folder.to_owned() }.relative(path);
        assert_eq!(relative("c:/users/me", "C:/Users/Me/a.ts"), "a.ts");
        assert_eq!(relative("C:/app", "D:/app/a.ts"), "D:/app/a.ts");
        assert_eq!(relative("//host/one", "//host/one/a.ts"), "a.ts");
        assert_eq!(relative("//host/one/app", "//host/two/a.ts"), "//host/two/a.ts");
    }
}
