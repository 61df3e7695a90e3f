//! The ways in which inputs change. None writes to the disk, and an input is set only if its
//! value differs from the one that queries have seen.
//!
//! Each method stops all readers before it touches the file system: a reader that is still running
//! could fill an input from the old state after we have found it empty.

use rustc_hash::FxHashSet;
use salsa::{Database as _, Setter};

use crate::content::Content;
use crate::database::Database;
use crate::file_system::Kind;
use crate::inputs::{Entry, File};
use crate::path::{self, is_below_any};
use crate::source::{ReadError, Source};
use crate::spelling::spelling;

/// The text that must have gone, in bytes, before its results are worth freeing.
const LEAST_WASTE: usize = 512 << 10;

impl Database {
    /// Lays `text` over whatever the disk has at `path`, creating the file and its folders if needed.
    pub fn set_text(&mut self, path: &str, text: String) {
        self.set_source(path, Source::new(text));
    }

    fn set_source(&mut self, path: &str, source: Source) {
        let path = &*spelling(self, path);
        let file = File::at(self, path);
        let seen = file.content(self);
        let existed = seen.kept().is_some_and(|seen| seen.error().is_none());
        if !seen.is(&source) {
            file.set_content(self).to(Content::of(source));
        }
        let is_new_overlay = self.file_system_mut().add_text(path);
        if is_new_overlay && !existed {
            self.refresh_ancestors([path]);
        }
    }

    /// Undoes [`set_text`](Self::set_text) and [`delete`](Self::delete) at and below `path`, so that
    /// the disk shows again.
    pub fn drop_overlay(&mut self, path: &str) {
        self.trigger_cancellation();
        let path = &*spelling(self, path);
        self.file_system_mut().drop_texts(path);
        self.refresh([path]);
    }

    /// Treats the file or folder at `path` as gone, until its text is set or it is refreshed.
    pub fn delete(&mut self, path: &str) {
        self.trigger_cancellation();
        let path = &*spelling(self, path);
        self.file_system_mut().drop_texts(path);
        self.file_system_mut().hide(path);
        self.reread(&FxHashSet::from_iter([path.to_owned()]));
    }

    /// Moves the file or folder at `from`, with its current text, to `to`.
    pub fn rename(&mut self, from: &str, to: &str) -> Result<(), ReadError> {
        let mut moved = Vec::new();
        let mut pending = vec![(from.to_owned(), to.to_owned())];
        while let Some((old, new)) = pending.pop() {
            match crate::kind(self, &old) {
                Some(Kind::File) => moved.push((new, File::at(self, &old).source(self).clone())),
                Some(Kind::Folder) => {
                    let children = crate::list(self, &old).children().iter();
                    // Links stay behind, since following them could go round in a loop.
                    let names =
                        children.filter(|child| child.kind.is_some()).map(|child| &child.name);
                    pending
                        .extend(names.map(|name| (path::join(&old, name), path::join(&new, name))));
                }
                None => return Err(ReadError::NotFound),
            }
        }
        self.delete(from);
        for (path, source) in moved {
            self.set_source(&path, source);
        }
        Ok(())
    }

    /// Another database that starts with the same changes. It shares the texts that have been read, with
    /// what is [derived](File::derived) from each, and no handle.
    pub fn fork(&self) -> Database {
        let mut fork = Database::new(self.file_system().base().clone());
        if self.log.is_some() {
            fork = fork.with_query_log();
        }
        fork.set_threads(self.threads());
        fork.purpose = self.purpose;
        *fork.file_system_mut() = self.file_system().fork();
        for file in self.known_files() {
            let (path, content) = (file.path(self), file.content(self));
            let is_read = content.size().is_some() && file.error(self).is_none();
            if is_read || self.file_system().has_text(path) {
                fork.inputs.files.get_or_insert(path, |it| File::with(&fork, it, content.clone()));
            }
        }
        fork
    }

    /// Whether so many files have gone that a [fork](Self::fork) is worth its cold start. Nothing
    /// asks about a file that is gone, so nothing else frees what was computed from it.
    pub fn is_wasteful(&self) -> bool {
        let size = |file: File| file.content(self).size().unwrap_or(0);
        self.gone_bytes > LEAST_WASTE
            && self.gone_bytes > self.known_files().into_iter().map(size).sum::<usize>() / 4
    }

    /// Shows a folder of the disk in a database that is [in memory](Self::in_memory).
    pub fn mount(&mut self, folder: &str) {
        self.trigger_cancellation();
        self.file_system_mut().mount_disk(folder);
        self.refresh([folder]);
    }

    /// Reads again what is known at and below each path, after a change on the disk. Texts that
    /// were set stay. Returns whether any input changed.
    pub fn refresh<'p>(&mut self, paths: impl IntoIterator<Item = &'p str>) -> bool {
        self.trigger_cancellation();
        let mut changed: FxHashSet<String> = paths.into_iter().map(str::to_owned).collect();
        let respelled: Vec<_> = changed.iter().map(|it| spelling(self, it).into_owned()).collect();
        changed.extend(respelled);
        self.add_other_names(&mut changed);
        self.file_system_mut().uncover(|path| is_below_any(path, &changed));
        self.reread(&changed)
    }

    fn reread(&mut self, paths: &FxHashSet<String>) -> bool {
        let mut changed = false;
        for file in self.inputs.files.values(|path| is_below_any(path, paths)) {
            changed |= self.reread_file(file);
        }
        for entry in self.inputs.entries.values(|path| is_below_any(path, paths)) {
            changed |= self.reread_entry(entry);
        }
        changed | self.refresh_ancestors(paths.iter().map(String::as_str))
    }

    /// A new file may bring new folders with it, at any height.
    fn refresh_ancestors<'p>(&mut self, paths: impl IntoIterator<Item = &'p str>) -> bool {
        let ancestors: FxHashSet<&str> = paths.into_iter().flat_map(path::ancestors).collect();
        let mut changed = false;
        for path in ancestors {
            changed |= self.inputs.entries.get(path).is_some_and(|entry| self.reread_entry(entry));
        }
        changed
    }

    fn reread_file(&mut self, file: File) -> bool {
        let path = file.path(self);
        let seen = file.content(self);
        let Some(size) = seen.size() else { return false };
        if self.file_system().has_text(path) {
            return false;
        }
        let source = self.file_system().read(path);
        let changed = !seen.is(&source);
        if source.error().is_some() {
            self.gone_bytes += size;
        }
        if changed {
            file.set_content(self).to(Content::of(source));
        }
        changed
    }

    fn reread_entry(&mut self, entry: Entry) -> bool {
        let path = entry.path(self);
        let status = differing(entry.status(self).get(), || self.read_status(path));
        let listing = differing(entry.listing(self).get(), || self.file_system().list(path));
        let bytes = differing(entry.bytes(self).get(), || self.file_system().bytes(path));
        let changed = status.is_some() || listing.is_some() || bytes.is_some();
        if let Some(bytes) = bytes {
            entry.set_bytes(self).to(bytes.into());
        }
        if let Some(status) = status {
            entry.set_status(self).to(status.into());
        }
        if let Some(listing) = listing {
            entry.set_listing(self).to(listing.into());
        }
        changed
    }
}

/// The current value, if one was seen before and it is another.
fn differing<T: PartialEq>(seen: Option<&T>, read: impl FnOnce() -> T) -> Option<T> {
    let seen = seen?;
    Some(read()).filter(|current| current != seen)
}
