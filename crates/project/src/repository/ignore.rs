//! The rules of `.gitignore` files. They keep a survey out of build output, and never decide what a
//! project holds.
//!
//! Patterns are interpreted and not compiled, since most of them meet only a few names.

use std::rc::Rc;

use tsbind_db::{Db, File, Kind, path};

pub(super) const FILE_NAME: &str = ".gitignore";

/// The rules in force in one folder.
#[derive(Clone, Default)]
pub(super) struct Ignore(Option<Rc<Level>>);

struct Level {
    folder: String,
    rules: Vec<Rule>,
    outer: Ignore,
}

struct Rule {
    glob: String,
    /// Whether the line starts with `!`, and so takes a path back in.
    is_exception: bool,
    /// Whether it has a slash before its end, and so matches a whole path and not just a name.
    is_rooted: bool,
    is_for_folders: bool,
}

impl Ignore {
    /// These rules, and over them those of the `.gitignore` in `folder`.
    pub(super) fn with_file_in(&self, db: &dyn Db, folder: &str) -> Ignore {
        let text = File::at(db, &path::join(folder, FILE_NAME)).text(db);
        let rules: Vec<_> = text.lines().filter_map(Rule::parse).collect();
        if rules.is_empty() {
            return self.clone();
        }
        Ignore(Some(Rc::new(Level { folder: folder.to_owned(), rules, outer: self.clone() })))
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// The last rule that matches decides, and a deeper file's come after those above it.
    pub(super) fn hides(&self, path: &str, is_folder: bool) -> bool {
        let name = path::file_name(path);
        let mut levels = std::iter::successors(self.0.as_deref(), |it| it.outer.0.as_deref());
        let deciding = levels.find_map(|level| {
            let inner = path::strip_folder(path, &level.folder)?;
            level.rules.iter().rfind(|rule| {
                (is_folder || !rule.is_for_folders)
                    && rule.matches(if rule.is_rooted { inner } else { name })
            })
        });
        deciding.is_some_and(|rule| !rule.is_exception)
    }
}

impl Rule {
    fn parse(line: &str) -> Option<Rule> {
        let line = Some(line.trim_end()).filter(|it| !it.is_empty() && !it.starts_with('#'))?;
        let pattern = line.strip_prefix('!').unwrap_or(line);
        let body = pattern.trim_end_matches('/');
        // Braces and a leading `!` mean something to the matcher, and nothing to Git.
        let glob = body.trim_start_matches('/').replace('{', "\\{").replace('}', "\\}");
        Some(Rule {
            glob: if glob.starts_with('!') { format!("\\{glob}") } else { glob },
            is_exception: pattern.len() < line.len(),
            is_rooted: body.contains('/'),
            is_for_folders: body.len() < pattern.len(),
        })
    }

    /// Most rules end in a letter, which rules most names out before the matcher starts.
    fn matches(&self, text: &str) -> bool {
        let last = self.glob.as_bytes().last().filter(|it| it.is_ascii_alphanumeric());
        last.is_none_or(|last| text.as_bytes().last() == Some(last))
            && fast_glob::glob_match(&self.glob, text)
    }
}

/// Whether a folder is the top of a Git checkout.
pub(crate) fn is_repository(db: &dyn Db, folder: &str) -> bool {
    tsbind_db::kind(db, &path::join(folder, ".git")).is_some()
}

pub(super) fn rules_above(db: &dyn Db, start: &str) -> Ignore {
    try_rules(db, start, true).unwrap_or_default()
}

pub(crate) fn is_ignored(db: &dyn Db, start: &str, kind: Kind) -> bool {
    try_rules(db, start, kind == Kind::Folder).is_none()
}

fn try_rules(db: &dyn Db, start: &str, is_folder: bool) -> Option<Ignore> {
    let folders: Vec<_> = path::ancestors(start).collect();
    let top = folders.iter().position(|folder| is_repository(db, folder)).unwrap_or(0);
    folders[..=top].windows(2).rev().try_fold(Ignore::default(), |rules, pair| {
        Some(rules.with_file_in(db, pair[1]))
            .filter(|rules| !rules.hides(pair[0], is_folder || pair[0] != start))
    })
}

#[cfg(test)]
mod tests {
    use tsbind_db::Database;

    use super::*;

    #[test]
    fn rules_mean_what_they_mean_to_git() {
        let mut db = Database::in_memory();
        db.set_text("/.gitignore", "# a.ts\r\n*.js \r\n/out\nlib/\ndoc/**/gen\n{a,b}.ts".into());
        db.set_text("/pkg/.gitignore", "!keep.js".into());
        let ignore = Ignore::default().with_file_in(&db, "/").with_file_in(&db, "/pkg");
        for folder in ["/out", "/pkg/lib", "/doc/gen", "/doc/a/b/gen", "/pkg/a.js", "/keep.js"] {
            assert!(ignore.hides(folder, true), "{folder}");
        }
        for file in ["/pkg/out", "/pkg/lib", "/pkg/doc/gen", "/pkg/keep.js", "/a.ts"] {
            assert!(!ignore.hides(file, false), "{file}");
        }
    }
}
