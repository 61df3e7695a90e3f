//! What Git ignores: whatever a `.gitignore` or `.git/info/exclude` matches and Git does not track, and
//! any checkout inside another that is no submodule of it.

use std::sync::Arc;

#[cfg(feature = "disk")]
use gix_ignore::Search;
#[cfg(feature = "disk")]
use gix_ignore::glob::pattern::Case;
use tsbind_db::{Db, File, Kind, path};

use super::checkout::{Checkout, is_repository};

const FILE_NAME: &str = ".gitignore";

/// The rules in force in one folder.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Rules {
    checkout: Option<Checkout>,
    innermost: Option<Arc<Level>>,
    /// Whether the folder itself is matched, so that only its tracked files count.
    is_matched: bool,
}

/// The patterns of one file.
#[derive(PartialEq, Eq)]
struct Level {
    folder: String,
    #[cfg(feature = "disk")]
    patterns: Search,
    ignores_case: bool,
    outer: Option<Arc<Level>>,
}

/// Whether Git ignores the file or the folder at `path`, which need not exist. A folder with a tracked
/// file in it is not ignored.
pub(crate) fn is_ignored(db: &dyn Db, path: &str, kind: Kind) -> bool {
    rules_in(db, Folder::new(db, path::folder(path))).hide(db, path, kind)
}

#[salsa::interned]
struct Folder<'db> {
    path: String,
}

#[salsa::tracked]
fn rules_in<'db>(db: &'db dyn Db, folder: Folder<'db>) -> Rules {
    let folder = folder.path(db);
    let outer = path::parent(folder).filter(|_| !is_repository(db, folder));
    let outer = outer.map(|it| rules_in(db, Folder::new(db, it)).clone()).unwrap_or_default();
    // Outside a checkout, as in an unpacked archive, the rules start at a package.
    let has = |name| tsbind_db::kind(db, &path::join(folder, name)).is_some();
    let applies = outer != Rules::default() || has(".git") || has("package.json");
    if applies { outer.within(db, folder, has) } else { outer }
}

impl Rules {
    /// Those in a folder that was asked for. If it is ignored, it is wanted in spite of the rules
    /// above it, and none of those applies.
    pub(super) fn at_start(db: &dyn Db, folder: &str) -> Rules {
        let above = path::parent(folder).filter(|_| !is_ignored(db, folder, Kind::Folder));
        let above = above.map(|it| rules_in(db, Folder::new(db, it)).clone());
        above.unwrap_or_default().enter(db, folder)
    }

    /// Those in a folder directly below the one that has these.
    pub(super) fn enter(&self, db: &dyn Db, folder: &str) -> Rules {
        let listing = tsbind_db::list(db, folder);
        self.within(db, folder, |name| listing.get(name).is_some())
    }

    fn within(&self, db: &dyn Db, folder: &str, has: impl Fn(&'static str) -> bool) -> Rules {
        let mut rules = match has(".git").then(|| Checkout::at(db, folder)).flatten() {
            Some(checkout) => {
                let mut rules = Rules { checkout: Some(checkout), ..Rules::default() };
                rules.add(db, folder, checkout.exclude_file(db));
                rules
            }
            None => Rules { is_matched: self.matches(folder, Kind::Folder), ..self.clone() },
        };
        if has(FILE_NAME) {
            rules.add(db, folder, File::at(db, &path::join(folder, FILE_NAME)));
        }
        rules
    }

    #[cfg(feature = "disk")]
    fn add(&mut self, db: &dyn Db, folder: &str, file: File) {
        let mut patterns = Search::default();
        let text = file.text(db).as_bytes();
        let is_read =
            patterns.add_patterns_buffer(text, FILE_NAME, None, Default::default()).is_ok();
        if is_read && patterns.patterns.iter().any(|it| !it.patterns.is_empty()) {
            let (ignores_case, outer) =
                (tsbind_db::ignores_case(db, folder), self.innermost.take());
            self.innermost =
                Some(Arc::new(Level { folder: folder.into(), patterns, ignores_case, outer }));
        }
    }

    pub(super) fn is_matched(&self) -> bool {
        self.is_matched
    }

    pub(super) fn is_empty(&self) -> bool {
        self.innermost.is_none()
    }

    /// Whether they hide something directly in their folder.
    pub(super) fn hide(&self, db: &dyn Db, path: &str, kind: Kind) -> bool {
        let is_tracked = || self.checkout.and_then(|it| it.tracks(db, path));
        if self.matches(path, kind) {
            return is_tracked() != Some(true);
        }
        let may_be_nested = kind == Kind::Folder && self.checkout.is_some();
        let nested = (may_be_nested && tsbind_db::list(db, path).get(".git").is_some())
            .then(|| Checkout::at(db, path));
        nested.flatten().is_some_and(|it| it.is_added_worktree(db) || is_tracked() == Some(false))
    }

    /// The last pattern that matches decides, and a deeper file's come after those above it.
    #[cfg(feature = "disk")]
    fn matches(&self, path: &str, kind: Kind) -> bool {
        let mut levels = std::iter::successors(self.innermost.as_deref(), |it| it.outer.as_deref());
        let verdict = |level: &Level| {
            let inner = path::strip_folder(path, &level.folder)?.into();
            let case = if level.ignores_case { Case::Fold } else { Case::Sensitive };
            let found = level.patterns.pattern_matching_relative_path(
                inner,
                Some(kind == Kind::Folder),
                case,
            )?;
            Some(!found.pattern.is_negative())
        };
        self.is_matched || levels.find_map(verdict).unwrap_or(false)
    }
}

/// A build that opens no project reads no patterns.
#[cfg(not(feature = "disk"))]
impl Rules {
    fn add(&mut self, _: &dyn Db, _: &str, _: File) {}

    fn matches(&self, _: &str, _: Kind) -> bool {
        false
    }
}
