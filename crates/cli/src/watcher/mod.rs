//! Which paths changed. Folders are watched, never files, since many editors save by renaming a new
//! file over the old one.

mod plan;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Bound;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use anyhow::{Context, bail};
use notify::event::ModifyKind;
use notify::{ErrorKind, Event, EventKind, RecommendedWatcher, Watcher as _};

use self::plan::{Plan, Strategy};

/// A burst of changes, such as a checkout, is over when it pauses for this long.
const QUIET: Duration = Duration::from_millis(30);
/// One that goes on for longer is taken in parts.
const LONGEST_BURST: Duration = Duration::from_secs(1);

const WAKE: &str = "wake";

pub(crate) struct Watcher {
    inner: RecommendedWatcher,
    events: Receiver<notify::Result<Event>>,
    sender: Sender<notify::Result<Event>>,
    strategy: Strategy,
    /// The real paths of what the user named.
    checked: Vec<PathBuf>,
    /// Each watched folder by its real path, with the paths under which it is known. The system
    /// keeps one watch for a folder, however many links lead there.
    folders: BTreeMap<PathBuf, BTreeSet<PathBuf>>,
    /// What the system has been asked for.
    watches: Plan,
}

/// What a burst has changed.
#[derive(Default)]
pub(crate) struct Changes {
    /// The paths at or below which something happened.
    pub(crate) paths: BTreeSet<PathBuf>,
    /// Whether a folder may have come or gone, so that others need watching.
    pub(crate) moves_folders: bool,
}

impl Watcher {
    pub(crate) fn new(checked: &[PathBuf]) -> anyhow::Result<Watcher> {
        let here = [PathBuf::from(".")];
        Watcher::with(Strategy::NATIVE, if checked.is_empty() { &here } else { checked })
    }

    fn with(strategy: Strategy, checked: &[PathBuf]) -> anyhow::Result<Watcher> {
        let (sender, events) = mpsc::channel();
        let own_sender = sender.clone();
        let inner = notify::recommended_watcher(move |event: notify::Result<Event>| {
            // Our own reads are events too.
            if !event.as_ref().is_ok_and(|it| it.kind.is_access()) {
                let _ = sender.send(event);
            }
        });
        Ok(Watcher {
            inner: inner.context("cannot watch for changes")?,
            events,
            sender: own_sender,
            strategy,
            checked: real_paths(checked),
            folders: BTreeMap::new(),
            watches: Plan::new(),
        })
    }

    pub(crate) fn set_checked(&mut self, checked: &[PathBuf]) {
        self.checked = real_paths(checked);
    }

    /// A function by which another thread makes [`wait`](Self::wait) return, perhaps with no change.
    pub(crate) fn waker(&self) -> impl Fn() + use<> {
        let sender = self.sender.clone();
        move || _ = sender.send(Ok(Event::new(EventKind::Other).set_info(WAKE)))
    }

    /// Watches these folders and no others. Returns those in which a change may have been missed.
    pub(crate) fn watch(
        &mut self,
        folders: impl Iterator<Item = PathBuf>,
    ) -> anyhow::Result<BTreeSet<PathBuf>> {
        let mut wanted = BTreeMap::<_, BTreeSet<_>>::new();
        for folder in folders {
            let real = folder.canonicalize().unwrap_or_else(|_| folder.clone());
            wanted.entry(real).or_default().insert(folder);
        }
        let old = std::mem::replace(&mut self.folders, wanted);
        let plan = self.strategy.plan(self.folders.keys(), &self.checked);
        // While macOS takes new paths, it reports nothing of the old ones.
        let was_deaf = self.apply(plan)? && self.strategy == Strategy::Trees;
        let mut missed = BTreeSet::new();
        for (real, names) in &self.folders {
            let known = old.get(real).filter(|_| !was_deaf);
            missed
                .extend(names.iter().filter(|&it| known.is_none_or(|k| !k.contains(it))).cloned());
        }
        Ok(missed)
    }

    /// Changes the system's watches in one step. Returns whether there was anything to change.
    fn apply(&mut self, plan: Plan) -> anyhow::Result<bool> {
        if plan == self.watches {
            return Ok(false);
        }
        let old = std::mem::replace(&mut self.watches, plan);
        let mut change = self.inner.paths_mut();
        for (folder, _) in old.iter().filter(|&(it, mode)| self.watches.get(it) != Some(mode)) {
            let _ = change.remove(folder);
        }
        for (folder, &mode) in self.watches.iter().filter(|&(it, mode)| old.get(it) != Some(mode)) {
            // One that has gone is an event of its parent. One that we may not list, such as `/home`
            // on a shared machine, holds nothing that we read.
            if change.add(folder, mode).is_err_and(|it| matches!(it.kind, ErrorKind::MaxFilesWatch))
            {
                let (folder, remedy) =
                    (folder.display(), "on Linux, raise fs.inotify.max_user_watches");
                bail!("cannot watch {folder}: the system allows no more watches; {remedy}");
            }
        }
        change.commit().context("cannot watch for changes")?;
        Ok(true)
    }

    /// Waits for a burst of changes in the watched folders.
    pub(crate) fn wait(&mut self) -> anyhow::Result<Changes> {
        let mut changes = Changes::default();
        while changes.paths.is_empty() {
            let event = self.events.recv().context("cannot watch for changes any more")?;
            if event.as_ref().is_ok_and(|it| it.info() == Some(WAKE)) {
                return Ok(changes);
            }
            self.note(event, &mut changes);
        }
        let start = Instant::now();
        while start.elapsed() < LONGEST_BURST
            && let Ok(event) = self.events.recv_timeout(QUIET)
        {
            self.note(event, &mut changes);
        }
        Ok(changes)
    }

    fn note(&mut self, event: notify::Result<Event>, changes: &mut Changes) {
        let Some(event) = event.ok().filter(|it| !it.need_rescan()) else {
            // Events were dropped, so anything may have happened.
            return self.forget(Path::new(""), changes);
        };
        let replaces = matches!(
            event.kind,
            EventKind::Create(_) | EventKind::Remove(_) | EventKind::Modify(ModifyKind::Name(_))
        );
        for path in &event.paths {
            let names = self.names(path);
            if replaces {
                changes.moves_folders |= !names.is_empty() && (path.is_dir() || path.is_symlink());
                self.forget(path, changes);
            }
            changes.paths.extend(names);
        }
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

    /// Drops the folders at and below `path`, which may be others now. A watch stays with its
    /// folder, and not with the path, so it is useless once they part.
    fn forget(&mut self, path: &Path, changes: &mut Changes) {
        let from_path = self.folders.range::<Path, _>((Bound::Included(path), Bound::Unbounded));
        let below = from_path.map(|(real, _)| real).take_while(|real| real.starts_with(path));
        for real in below.cloned().collect::<Vec<_>>() {
            if self.watches.remove(&real).is_some() {
                let _ = self.inner.unwatch(&real);
            }
            changes.paths.extend(self.folders.remove(&real).into_iter().flatten());
            changes.moves_folders = true;
        }
    }
}

fn real_paths(paths: &[PathBuf]) -> Vec<PathBuf> {
    paths.iter().filter_map(|path| path.canonicalize().ok()).collect()
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn either_strategy_reports_the_watched_folders_alone() {
        for strategy in [Strategy::Folders, Strategy::Trees] {
            let root = tempfile::tempdir().unwrap();
            let [wanted, other] = ["wanted", "other"].map(|name| root.path().join(name));
            [&wanted, &other].into_iter().for_each(|folder| fs::create_dir(folder).unwrap());
            let mut watcher = Watcher::with(strategy, &[root.path().to_owned()]).unwrap();
            let folders = || [root.path().to_owned(), wanted.clone()].into_iter();
            assert_eq!(watcher.watch(folders()).unwrap(), folders().collect());
            assert_eq!(watcher.watch(folders()).unwrap(), BTreeSet::new());

            fs::write(other.join("a.ts"), "").unwrap();
            fs::write(wanted.join("b.ts"), "").unwrap();
            let mut paths = BTreeSet::new();
            while !paths.contains(&wanted.join("b.ts")) {
                paths.extend(watcher.wait().unwrap().paths);
            }
            assert!(!paths.contains(&other.join("a.ts")));
        }
    }
}
