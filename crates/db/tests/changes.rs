//! Changes as queries see them.

use std::fs;
use std::panic::AssertUnwindSafe;
use std::sync::mpsc;

use tempfile::TempDir;
use tsbind_db::{Database, Db, File, ReadError, path};

/// Each file below a folder with its text. The folder is named by a `File`, to have a key.
#[salsa::tracked]
fn tree(db: &dyn Db, folder: File) -> String {
    let describe = |child: &tsbind_db::Child| {
        let file = File::at(db, &path::join(folder.path(db), &child.name));
        match tsbind_db::is_file(db, file.path(db)) {
            true => format!("{}={}", child.name, file.text(db)),
            false => format!("{}({})", child.name, tree(db, file)),
        }
    };
    tsbind_db::list(db, folder.path(db))
        .children()
        .iter()
        .map(describe)
        .collect::<Vec<_>>()
        .join(" ")
}

struct Disk {
    db: Database,
    root: String,
    _folder: TempDir,
}

impl Disk {
    fn with(files: &[(&str, &str)]) -> Disk {
        let folder = tempfile::tempdir().unwrap();
        let root = path::from_os(&folder.path().canonicalize().unwrap()).unwrap();
        let disk = Disk { db: Database::on_disk().with_query_log(), root, _folder: folder };
        files.iter().for_each(|(name, text)| disk.write(name, text));
        disk
    }

    fn path(&self, name: &str) -> String {
        path::join(&self.root, name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(path::folder(&self.path(name))).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    fn refresh(&mut self, name: &str) -> bool {
        self.db.refresh([self.path(name).as_str()])
    }

    fn tree(&self) -> &str {
        tree(&self.db, File::at(&self.db, &self.root))
    }
}

#[test]
fn an_overlay_covers_the_disk_until_it_is_dropped() {
    let mut disk = Disk::with(&[("a", "1")]);
    assert_eq!(disk.tree(), "a=1");
    disk.db.set_text(&disk.path("a"), "2".into());
    disk.db.set_text(&disk.path("new/deep/b"), "3".into());
    disk.write("a", "4");
    disk.refresh("a");
    assert_eq!(disk.tree(), "a=2 new(deep(b=3))");
    disk.db.drop_overlay(&disk.path(""));
    assert_eq!(disk.tree(), "a=4");
}

#[test]
fn deleting_and_renaming_leave_the_disk_alone() {
    let mut disk = Disk::with(&[("a", "1"), ("dir/b", "2")]);
    disk.tree();
    disk.db.delete(&disk.path("a"));
    disk.db.rename(&disk.path("dir"), &disk.path("moved")).unwrap();
    assert_eq!(disk.tree(), "moved(b=2)");
    assert_eq!(disk.db.rename(&disk.path("a"), &disk.path("c")), Err(ReadError::NotFound));
    disk.db.drop_overlay(&disk.path(""));
    assert_eq!(disk.tree(), "a=1 dir(b=2)");
}

#[test]
fn a_refresh_sees_new_changed_and_removed_files() {
    let mut disk = Disk::with(&[("a", "1"), ("dir/b", "2")]);
    disk.tree();
    disk.write("a", "3");
    disk.write("new/deep/c", "4");
    fs::remove_dir_all(disk.path("dir")).unwrap();
    assert_eq!(disk.tree(), "a=1 dir(b=2)");
    assert!(["a", "new/deep/c", "dir"].map(|name| disk.refresh(name)).contains(&true));
    assert_eq!(disk.tree(), "a=3 new(deep(c=4))");
    assert_eq!(
        observed_below(&disk.db, &disk.path("")),
        ["", "new", "new/deep"].map(|name| disk.path(name))
    );
}

#[test]
fn an_equal_text_is_no_change() {
    let mut disk = Disk::with(&[("a", "1")]);
    disk.tree();
    assert_eq!(disk.db.take_query_log().len(), 1);
    disk.write("a", "1");
    assert!(!disk.refresh(""));
    disk.db.set_text(&disk.path("a"), "1".into());
    disk.tree();
    assert_eq!(disk.db.take_query_log(), []);
}

#[cfg(unix)]
#[test]
fn a_refresh_reaches_a_file_by_its_linked_name_too() {
    let mut disk = Disk::with(&[("real/a", "1")]);
    std::os::unix::fs::symlink("real", disk.path("link")).unwrap();
    assert_eq!(disk.tree(), "link(a=1) real(a=1)");
    disk.write("real/a", "2");
    disk.refresh("real/a");
    assert_eq!(disk.tree(), "link(a=2) real(a=2)");
}

#[cfg(unix)]
#[test]
fn the_folder_of_a_linked_file_is_observed() {
    let disk = Disk::with(&[("src/a", "1"), ("else/b", "2")]);
    std::os::unix::fs::symlink("../else/b", disk.path("src/b")).unwrap();
    assert_eq!(tree(&disk.db, File::at(&disk.db, &disk.path("src"))), "a=1 b=2");
    assert_eq!(
        observed_below(&disk.db, &disk.path("")),
        ["", "else", "src"].map(|name| disk.path(name))
    );
}

#[test]
fn an_impossible_path_is_just_missing() {
    let disk = Disk::with(&[]);
    for name in ["a".repeat(10_000), "a\0".to_owned()] {
        let source = File::at(&disk.db, &disk.path(&name)).source(&disk.db);
        assert_eq!(source.error(), Some(&ReadError::NotFound));
    }
}

#[test]
fn a_write_cancels_readers() {
    let mut db = Database::in_memory();
    let (reader, (started, has_started)) = (db.clone(), mpsc::channel());
    let thread = std::thread::spawn(move || {
        salsa::Cancelled::catch(AssertUnwindSafe(|| {
            started.send(()).unwrap();
            while tree(&reader, File::at(&reader, "/")).is_empty() {}
        }))
    });
    has_started.recv().unwrap();
    db.set_text("/a", "1".into());
    assert!(thread.join().unwrap().is_err());
    assert_eq!(tree(&db, File::at(&db, "/")), "a=1");
}

/// The observed folders without those above `root`, which must be among them.
fn observed_below(db: &Database, root: &str) -> Vec<String> {
    let mut folders = db.observed_folders();
    assert!(path::ancestors(root).all(|above| folders.iter().any(|it| it == above)));
    folders.retain(|it| path::strip_folder(it, root).is_some());
    folders
}
