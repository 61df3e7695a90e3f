//! Paths as users read them: from where they are.

/// The folder that printed paths start from.
#[derive(Debug, Clone, Default)]
pub struct Base {
    /// Without a slash at its end, so the root is empty.
    folder: String,
}

impl Base {
    /// `folder` is absolute, with `/` between its segments.
    pub fn new(folder: &str) -> Base {
        let folder = match folder.strip_prefix("//?/") {
            Some(literal) => {
                literal.strip_prefix("UNC/").map_or(literal.into(), |it| format!("//{it}"))
            }
            None => folder.to_owned(),
        };
        Base { folder: folder.trim_end_matches('/').to_owned() }
    }

    /// The way to one of the library's paths. One that shares only the root stays as it is.
    pub fn relative(&self, path: &str) -> String {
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

    /// The path that a [relative](Self::relative) one stands for.
    pub fn absolute(&self, way: &str) -> String {
        if way.starts_with('/') || way.get(1..3) == Some(":/") {
            return way.to_owned();
        }
        way.split('/').fold(self.folder.clone(), |path, segment| match segment {
            "." => path,
            ".." => path.rsplit_once('/').map_or("", |it| it.0).to_owned(),
            _ => format!("{path}/{segment}"),
        })
    }

    /// A message of the library, with the paths in it that lie below the base made relative.
    pub fn shorten(&self, message: &str) -> String {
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
        assert_eq!(
            expected[..4].iter().map(|way| base.absolute(way)).collect::<Vec<_>>(),
            paths[..4]
        );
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
