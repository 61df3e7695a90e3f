//! Random writes, each disturbed at every checkpoint in turn.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::{fs, io};

use fastrand::Rng;

use super::*;

/// Each file with its bytes, and each folder with none.
type Tree = BTreeMap<PathBuf, Option<Vec<u8>>>;

struct Case {
    _folder: tempfile::TempDir,
    root: PathBuf,
    operations: Vec<Operation>,
}

impl Case {
    /// Files that grow and shrink, some of them hard links, with perhaps a new file and a move.
    fn new(seed: u64) -> Case {
        let (mut random, folder) = (Rng::with_seed(seed), tempfile::tempdir().unwrap());
        let root = folder.path().canonicalize().unwrap();
        let mut operations = Vec::new();
        fs::create_dir(root.join("src")).unwrap();
        if random.bool() {
            operations.push(Operation::Folder { path: root.join("new") });
            operations.push(Operation::Create {
                path: root.join("new/a.ts"),
                new: b"created\n".to_vec(),
            });
        }
        for index in 0..random.usize(1..4) {
            let path = root.join(format!("src/{index}.ts"));
            let [old, new] = ["old ", "new "]
                .map(|it| it.repeat(random.usize(1..9)) + "\n")
                .map(String::into_bytes);
            fs::write(&path, &old).unwrap();
            if random.u8(..3) == 0 {
                fs::hard_link(&path, root.join(format!("link-{index}"))).unwrap();
            }
            operations.push(Operation::Edit { path, old, new });
        }
        let moves = [None, Some(("src/0.ts", "moved.ts")), Some(("src", "lib"))];
        operations.extend(
            moves[seed as usize % 3]
                .map(|it| Operation::Move { path: root.join(it.0), to: root.join(it.1) }),
        );
        Case { _folder: folder, root, operations }
    }

    fn tree(&self) -> Tree {
        let (mut tree, mut folders) = (Tree::new(), vec![self.root.clone()]);
        while let Some(folder) = folders.pop() {
            for path in folder.read_dir().unwrap().map(|it| it.unwrap().path()) {
                tree.insert(
                    path.strip_prefix(&self.root).unwrap().to_owned(),
                    fs::read(&path).ok(),
                );
                folders.extend(path.is_dir().then_some(path));
            }
        }
        tree
    }

    fn write(&self, checkpoint: Checkpoint<'_>) -> anyhow::Result<()> {
        make_or_undo(self.operations.clone(), &self.root, checkpoint)
    }
}

/// A checkpoint that does `act` at its call with the number `turn`.
fn at(turn: usize, mut act: impl FnMut() -> io::Result<()>) -> impl FnMut() -> io::Result<()> {
    let mut calls = 0..;
    move || if calls.next() == Some(turn) { act() } else { Ok(()) }
}

/// Whether `work` was killed at that checkpoint. Nothing here cleans up as it unwinds.
fn is_killed<T>(turn: usize, work: impl FnOnce(Checkpoint<'_>) -> T) -> bool {
    catch_unwind(AssertUnwindSafe(|| work(&mut at(turn, || resume_unwind(Box::new(())))))).is_err()
}

/// Calls `test` with a fresh case for each seed and checkpoint, and the trees before and after.
fn at_each_checkpoint(test: impl Fn(&Case, usize, [&Tree; 2])) {
    for seed in 0..12 {
        let (case, mut count) = (Case::new(seed), 0);
        let old = case.tree();
        let mut counting = || {
            count += 1;
            Ok(())
        };
        case.write(&mut counting).unwrap();
        let new = case.tree();
        assert!(new.values().flatten().all(|it| it.starts_with(b"new") || it == b"created\n"));
        (0..count).for_each(|turn| test(&Case::new(seed), turn, [&old, &new]));
    }
}

#[test]
fn a_failure_or_a_signal_at_any_point_leaves_all_files_old() {
    at_each_checkpoint(|case, turn, [old, _]| {
        let error =
            case.write(&mut at(turn, || Err(io::ErrorKind::StorageFull.into()))).unwrap_err();
        assert_eq!(error.to_string(), "no file was changed");
        assert_eq!(&case.tree(), old, "at {turn}");
    });
}

#[test]
fn after_a_kill_at_any_point_the_next_run_leaves_all_files_old_or_all_new() {
    at_each_checkpoint(|case, turn, trees| {
        assert!(is_killed(turn, |checkpoint| case.write(checkpoint)));
        // The runs that mend it are killed too, each a little later than the last.
        (0..).find(|&turn| {
            !is_killed(turn, |checkpoint| mend(&case.root, checkpoint).unwrap().unwrap())
        });
        assert!(trees.contains(&&case.tree()), "at {turn}: {:?}", case.tree());
    });
}

#[cfg(target_os = "linux")]
#[test]
fn a_save_at_any_point_is_kept() {
    at_each_checkpoint(|case, turn, _| {
        let path = case.root.join("src/0.ts");
        // Nothing but a test comes between the look at a linked file and the write in place.
        if case.root.join("link-0").exists() {
            return;
        }
        let moved = case
            .operations
            .iter()
            .find_map(|it| if let Operation::Move { to, .. } = it { Some(to) } else { None });
        let mut save = at(turn, || {
            fs::write(&path, "saved")?;
            moved.map_or(Ok(()), |to| fs::write(to, "appeared"))
        });
        _ = case.write(&mut save);
        assert_eq!(fs::read(&path).unwrap(), b"saved", "at {turn}");
        assert!(moved.is_none_or(|to| fs::read(to).unwrap() == b"appeared"), "at {turn}");
        assert!(
            !case.tree().keys().any(|it| it.to_string_lossy().contains(".tsbind")),
            "at {turn}"
        );
    });
}

#[test]
fn undoing_keeps_what_was_saved_on_top_of_the_change() {
    for (saved, mended, is_named) in [
        ("mine\na\nnew\nb\nmore", "mine\na\nold\nb\nmore", false),
        ("new\nnew\n", "new\nnew\n", true),
    ] {
        let mut case = Case::new(0);
        let (path, [old, new]) =
            (case.root.join("a.ts"), [b"a\nold\nb\n".to_vec(), b"a\nnew\nb\n".to_vec()]);
        let blocked = Operation::Move { path: case.root.join("gone"), to: case.root.join("b") };
        fs::write(&path, &old).unwrap();
        case.operations =
            vec![Operation::Edit { path: path.clone(), old, new: new.clone() }, blocked];
        let mut save_once_replaced =
            || match fs::read(&path)? == new && !case.root.join(".tsbind-0.tmp").exists() {
                true => fs::write(&path, saved),
                false => Ok(()),
            };
        let said = format!("{:#}", case.write(&mut save_once_replaced).unwrap_err());
        assert_eq!(
            (fs::read_to_string(&path).unwrap().as_str(), said.contains("was saved meanwhile")),
            (mended, is_named)
        );
    }
}

#[test]
fn a_write_that_is_under_way_is_left_alone() {
    let case = Case::new(0);
    let mut look = at(2, || {
        assert!(mend(&case.root, &mut || Ok(())).unwrap().unwrap().contains("right now"));
        assert!(case.write(&mut || Ok(())).is_err());
        Ok(())
    });
    case.write(&mut look).unwrap();
}

#[test]
fn a_journal_of_version_1_is_followed_within_its_folder() {
    let case = Case::new(0);
    let follow = |version: u32, path: &str| {
        let operations = format!(
            r#"[{{"edit":{{"path":"{path}","old":3,"new":4}}}},{{"move":{{"path":"src","to":"b"}}}}]"#
        );
        let journal = format!("{{\"version\":{version},\"operations\":{operations}}}\noldnew!");
        fs::write(case.root.join(journal::NAME), journal).unwrap();
        mend(&case.root, &mut || Ok(())).map_err(|it| it.to_string())
    };
    fs::write(case.root.join("a.ts"), "new!").unwrap();
    assert!(follow(2, "a.ts").unwrap_err().contains("newer tsbind"));
    for path in ["../a.ts", "/a.ts", ".git/config"] {
        assert!(follow(1, path).unwrap_err().contains("not below its folder"));
    }
    follow(1, "a.ts").unwrap();
    assert_eq!(fs::read(case.root.join("a.ts")).unwrap(), b"old");
}
