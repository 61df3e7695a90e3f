//! Which paths changed. Folders are watched, never files, since many editors save by renaming a new
//! file over the old one. No watch is recursive, since little of `node_modules` matters.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Bound;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use anyhow::{Context, bail};
use notify::event::ModifyKind;
use notify::{ErrorKind, Event, EventKind, RecommendedWatcher, RecursiveMode, Watcher as _};

/// A burst of changes, such as a checkout, is over when it pauses for this long.
const QUIET: Duration = Duration::from_millis(30);
/// One that goes on for longer is taken in parts.
const LONGEST_BURST: Duration = Duration::from_secs(1);

pub(super) struct Watcher {
    inner: RecommendedWatcher,
    events: Receiver<notify::Result<Event>>,
    /// Each watched folder by its real path, with the paths under which it is known. The system
    /// keeps one watch for a folder, however many links lead there.
    folders: BTreeMap<PathBuf, BTreeSet<PathBuf>>,
    has_lost_folders: bool,
}

impl Watcher {
    pub(super) fn new() -> anyhow::Result<Watcher> {
        let (sender, events) = mpsc::channel();
        let inner = notify::recommended_watcher(move |event: notify::Result<Event>| {
            // Our own reads are events too.
            if !event.as_ref().is_ok_and(|it| it.kind.is_access()) {
                let _ = sender.send(event);
            }
        });
        let inner = inner.context("cannot watch for changes")?;
        Ok(Watcher { inner, events, folders: BTreeMap::new(), has_lost_folders: false })
    }

    /// Watches these folders and no others. Returns those that were not watched until now.
    pub(super) fn watch(
        &mut self,
        folders: impl Iterator<Item = PathBuf>,
    ) -> anyhow::Result<BTreeSet<PathBuf>> {
        let mut wanted = BTreeMap::<_, BTreeSet<_>>::new();
        let mut added = BTreeSet::new();
        for folder in folders {
            match folder.canonicalize() {
                Ok(real) => wanted.entry(real).or_default().insert(folder),
                Err(_) => added.insert(folder),
            };
        }
        let old = std::mem::take(&mut self.folders);
        for real in old.keys().filter(|&real| !wanted.contains_key(real)) {
            let _ = self.inner.unwatch(real);
        }
        for (real, names) in wanted {
            let known = old.get(&real);
            added.extend(names.iter().filter(|&it| known.is_none_or(|k| !k.contains(it))).cloned());
            if known.is_some() || self.start(&real)? {
                self.folders.insert(real, names);
            }
        }
        self.has_lost_folders = false;
        Ok(added)
    }

    /// Returns whether the folder is still there.
    fn start(&mut self, folder: &Path) -> anyhow::Result<bool> {
        let Err(error) = self.inner.watch(folder, RecursiveMode::NonRecursive) else {
            return Ok(true);
        };
        if matches!(error.kind, ErrorKind::MaxFilesWatch) {
            let remedy = "on Linux, raise fs.inotify.max_user_watches";
            bail!("cannot watch {}: the system allows no more watches; {remedy}", folder.display());
        }
        // One that we may not list, such as `/home` on a shared machine, holds nothing that we read.
        Ok(folder.is_dir())
    }

    /// Whether a watched folder was removed or replaced since the last [`watch`](Self::watch).
    pub(super) fn has_lost_folders(&self) -> bool {
        self.has_lost_folders
    }

    /// Waits for a burst of changes, and returns the paths at or below which they happened.
    pub(super) fn wait(&mut self) -> anyhow::Result<BTreeSet<PathBuf>> {
        let mut events = vec![self.events.recv().context("cannot watch for changes any more")?];
        let start = Instant::now();
        while start.elapsed() < LONGEST_BURST
            && let Ok(event) = self.events.recv_timeout(QUIET)
        {
            events.push(event);
        }

        let (mut changed, mut replaced) = (BTreeSet::new(), BTreeSet::new());
        for event in events {
            let Some(event) = event.ok().filter(|it| !it.need_rescan()) else {
                // Events were dropped, so anything may have happened.
                changed.extend(self.folders.values().flatten().cloned());
                replaced.extend(self.folders.keys().cloned());
                break;
            };
            changed.extend(event.paths.iter().flat_map(|path| self.names(path)));
            if matches!(
                event.kind,
                EventKind::Create(_)
                    | EventKind::Remove(_)
                    | EventKind::Modify(ModifyKind::Name(_))
            ) {
                replaced.extend(event.paths);
            }
        }
        replaced.iter().for_each(|path| self.forget(path));
        Ok(changed)
    }

    /// The paths under which a watched folder, or an entry of one, is known.
    fn names(&self, real: &Path) -> Vec<PathBuf> {
        let known = |real| self.folders.get(real).into_iter().flatten();
        let mut names: Vec<_> = known(real).cloned().collect();
        if let (Some(folder), Some(name)) = (real.parent(), real.file_name()) {
            names.extend(known(folder).map(|folder| folder.join(name)));
        }
        names
    }

    /// A watch stays with its folder, and not with the path, so it is useless once they part.
    fn forget(&mut self, path: &Path) {
        let from_path = self.folders.range::<Path, _>((Bound::Included(path), Bound::Unbounded));
        let below = from_path.map(|(real, _)| real).take_while(|real| real.starts_with(path));
        for real in below.cloned().collect::<Vec<_>>() {
            let _ = self.inner.unwatch(&real);
            self.folders.remove(&real);
            self.has_lost_folders = true;
        }
    }
}
