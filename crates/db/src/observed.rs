//! What a watcher must watch, and what a change in one place means for the paths that lead there.
//!
//! A result depends on more than the files that were read: on each folder above them, which may be
//! swapped for another, and on each symbolic link on the way, which may come to point elsewhere.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use crate::database::Database;
use crate::file_system::{FileSystem, Kind};
use crate::inputs::Route;
use crate::lock;
use crate::path;

/// How many links one path may pass before it counts as a loop, as on Linux.
const MAX_LINKS: usize = 40;

impl Database {
    /// The folders in which a change could alter a result, sorted: what a watcher must watch, none
    /// of them recursively. With each come all above it, which also stand for one that is missing.
    pub fn observed_folders(&self) -> Vec<String> {
        let (mut folders, mut possible_links) = (FxHashSet::default(), Vec::new());
        for file in self.inputs.files.values(path::is_absolute) {
            if file.content(self).size().is_some() {
                add_with_ancestors(&mut folders, path::folder(file.path(self)));
            }
        }
        for entry in self.inputs.entries.values(|_| true) {
            let path = entry.path(self);
            if entry.listing(self).get().is_some() {
                add_with_ancestors(&mut folders, path);
            }
            if let Some(status) = entry.status(self).get() {
                add_with_ancestors(&mut folders, path::folder(path));
                // A link that leads nowhere looks like nothing at all.
                if status.link.is_some() || status.kind.is_none() {
                    possible_links.push(path);
                }
            }
        }

        let base = self.file_system().base().clone();
        let mut routes = lock(&self.inputs.routes);
        for path in folders.iter().copied().chain(possible_links) {
            if routes.get(path).is_none_or(|route| route.is_stale) {
                routes
                    .insert(path.to_owned(), Route { stops: stops(&*base, path), is_stale: false });
            }
        }
        for stop in routes.values().flat_map(|route| &route.stops) {
            add_with_ancestors(&mut folders, path::folder(stop));
        }
        let existing = folders.into_iter().filter(|it| base.status(it).kind == Some(Kind::Folder));
        BTreeSet::from_iter(existing).into_iter().map(str::to_owned).collect()
    }

    /// Adds the paths by which known symbolic links reach the places that have changed.
    pub(crate) fn add_other_names(&self, changed: &mut FxHashSet<String>) {
        let mut names = Vec::new();
        for (link, target) in lock(&self.inputs.links).iter() {
            if path::is_below_any(target, changed) {
                names.push(link.clone());
            }
            for (from, to) in [(target, link), (link, target)] {
                let inside = changed.iter().filter_map(|path| path::strip_folder(path, from));
                names.extend(inside.map(|rest| path::join(to, rest)));
            }
        }
        let mut routes = lock(&self.inputs.routes);
        for (link, route) in routes.iter() {
            if route.stops.iter().any(|stop| path::is_below_any(stop, changed)) {
                names.push(link.clone());
            }
        }
        changed.extend(names);
        for (link, route) in routes.iter_mut() {
            route.is_stale |= path::is_below_any(link, changed);
        }
    }
}

fn add_with_ancestors<'p>(folders: &mut FxHashSet<&'p str>, folder: &'p str) {
    _ = path::ancestors(folder).all(|it| folders.insert(it));
}

/// Each link that the one at `link` leads through, and where it ends, even if nothing is there.
/// Empty if `link` is none.
fn stops(file_system: &dyn FileSystem, link: &str) -> Vec<String> {
    if file_system.read_link(link).is_none() {
        return Vec::new();
    }
    let (mut stops, mut path) = (Vec::new(), link.to_owned());
    while stops.len() < MAX_LINKS {
        // What a link holds starts at its real folder, so the outermost link is followed first.
        let ancestors: Vec<_> = path::ancestors(&path).collect();
        let step = ancestors.into_iter().rev().find_map(|stop| {
            let target = path::join(path::folder(stop), &file_system.read_link(stop)?);
            Some((stop.to_owned(), path::join(&target, path::strip_folder(&path, stop)?)))
        });
        let Some((stop, next)) = step else { break };
        stops.push(stop);
        path = next;
    }
    stops.push(path);
    stops
}
