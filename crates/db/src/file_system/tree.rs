//! Files in a sorted map by path. A folder is not stored: it exists while a path lies below it.

use std::collections::BTreeMap;
use std::ops::Bound;

use super::interface::{Child, Kind};
use crate::path;

#[derive(Debug, Clone)]
pub(super) struct Tree<T>(BTreeMap<String, T>);

impl<T> Default for Tree<T> {
    fn default() -> Self {
        Tree(BTreeMap::new())
    }
}

impl<T> Tree<T> {
    pub(super) fn get(&self, path: &str) -> Option<&T> {
        self.0.get(path)
    }

    pub(super) fn insert(&mut self, path: String, file: T) -> Option<T> {
        self.0.insert(path, file)
    }

    /// Removes the file at `path`, or all that are below it.
    pub(super) fn remove(&mut self, path: &str) {
        self.0.retain(|file, _| path::strip_folder(file, path).is_none());
    }

    pub(super) fn kind(&self, path: &str) -> Option<Kind> {
        match self.get(path) {
            Some(_) => Some(Kind::File),
            None if self.0.is_empty() => None,
            None => self.children(path).next().map(|_| Kind::Folder),
        }
    }

    /// The files in `folder`, and the folders that deeper files imply.
    pub(super) fn children(&self, folder: &str) -> impl Iterator<Item = Child> {
        let prefix = format!("{}/", folder.trim_end_matches('/'));
        let mut after = Bound::Excluded(prefix.clone());
        std::iter::from_fn(move || {
            let (next, _) = self.0.range::<String, _>((after.as_ref(), Bound::Unbounded)).next()?;
            let rest = next.strip_prefix(&prefix)?;
            let Some((name, _)) = rest.split_once('/') else {
                after = Bound::Excluded(next.clone());
                return Some(Child { name: rest.into(), kind: Some(Kind::File) });
            };
            // `0` is the character after `/`, so this skips the whole subfolder.
            after = Bound::Included(format!("{prefix}{name}0"));
            Some(Child { name: name.into(), kind: Some(Kind::Folder) })
        })
    }
}
