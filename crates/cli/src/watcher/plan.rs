//! Which watches to ask of the system, so that it reports every change in a set of folders.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use notify::RecursiveMode;

/// Well below the 4,096 paths that one stream of macOS takes.
const MOST_TREES: usize = 1024;

pub(super) type Plan = BTreeMap<PathBuf, RecursiveMode>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Strategy {
    /// One watch for each folder. On Linux a recursive one would cost a watch for every folder of
    /// `node_modules`, of which few matter.
    Folders,
    /// A few recursive watches. macOS takes only so many paths, and starts its stream anew to add
    /// one. Windows lets nobody rename a folder above one that is watched.
    Trees,
}

impl Strategy {
    pub(super) const NATIVE: Strategy =
        if cfg!(any(target_os = "macos", windows)) { Strategy::Trees } else { Strategy::Folders };

    /// `checked` are the paths that the user named. What lies above them, such as the home folder,
    /// is not watched with all that it holds.
    pub(super) fn plan<'p>(
        self,
        folders: impl Iterator<Item = &'p PathBuf> + Clone,
        checked: &[PathBuf],
    ) -> Plan {
        if self == Strategy::Folders {
            return folders.map(|it| (it.clone(), RecursiveMode::NonRecursive)).collect();
        }
        let mut above: BTreeSet<_> = checked.iter().flat_map(|it| it.ancestors().skip(1)).collect();
        loop {
            let plan = trees(folders.clone(), &above);
            let deepest = above.iter().copied().max_by_key(|it| it.components().count());
            match deepest.filter(|_| plan.len() > MOST_TREES) {
                Some(folder) => above.remove(folder),
                None => return plan,
            };
        }
    }
}

/// `folders` are sorted, so those of a tree follow its root.
fn trees<'p>(folders: impl Iterator<Item = &'p PathBuf>, above: &BTreeSet<&Path>) -> Plan {
    let (mut plan, mut root) = (Plan::new(), None::<&Path>);
    for folder in folders {
        if above.contains(folder.as_path()) {
            plan.insert(folder.clone(), RecursiveMode::NonRecursive);
        } else if root.is_none_or(|root| !folder.starts_with(root)) {
            plan.insert(folder.clone(), RecursiveMode::Recursive);
            root = Some(folder);
        }
    }
    plan
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plan(folders: impl Iterator<Item = String>, checked: &str) -> Vec<String> {
        let folders: BTreeSet<_> = folders.map(PathBuf::from).collect();
        let plan = Strategy::Trees.plan(folders.iter(), &[checked.into()]);
        let suffix = |mode| if mode == RecursiveMode::Recursive { "/**" } else { "" };
        plan.into_iter().map(|(path, mode)| format!("{}{}", path.display(), suffix(mode))).collect()
    }

    #[test]
    fn a_project_of_any_size_is_one_tree() {
        let above = ["/", "/me", "/me/app", "/me/app-kit", "/me/app-kit/src"].map(String::from);
        let packages = (0..5000).map(|index| format!("/me/app/node_modules/{index}"));
        let plan = plan(above.into_iter().chain(packages), "/me/app");
        assert_eq!(plan, ["/", "/me", "/me/app/**", "/me/app-kit/**"]);
    }

    #[test]
    fn too_many_neighbours_become_one_tree() {
        let above = ["/", "/repo", "/repo/packages"].map(String::from);
        let packages = (0..5000).map(|index| format!("/repo/packages/{index}"));
        let plan = plan(above.into_iter().chain(packages), "/repo/packages/1");
        assert_eq!(plan, ["/", "/repo", "/repo/packages/**"]);
    }
}
