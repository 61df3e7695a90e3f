//! Memory behaves as the disk does, and Yarn's paths work over both.

use std::io::Write;
use std::sync::Arc;

use rawzip::{CompressionMethod, ZipArchiveWriter};
use tsbind_db::{Database, File, Kind, Memory, ReadError, kind, list};

fn names(db: &Database, folder: &str) -> Vec<String> {
    list(db, folder).children().iter().map(|child| child.name.to_string()).collect()
}

/// An archive with one deflated file.
fn zip(path: &str, text: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut archive = ZipArchiveWriter::new(&mut bytes);
    let (mut entry, config) =
        archive.new_file(path).compression_method(CompressionMethod::DEFLATE).start().unwrap();
    let mut writer =
        config.wrap(flate2::write::DeflateEncoder::new(&mut entry, Default::default()));
    writer.write_all(text.as_bytes()).unwrap();
    let (encoder, descriptor) = writer.finish().unwrap();
    encoder.finish().unwrap();
    entry.finish(descriptor).unwrap();
    archive.finish().unwrap();
    bytes
}

#[cfg(unix)]
#[test]
fn memory_answers_as_the_disk_does() {
    use tsbind_db::{Disk, FileSystem, path};

    let folder = tempfile::tempdir().unwrap();
    let root = path::from_os(&folder.path().canonicalize().unwrap()).unwrap();
    let (memory, at) = (Memory::default(), |name| path::join(&root, name));
    std::fs::create_dir(at("real")).unwrap();
    std::fs::write(at("real/a"), "1").unwrap();
    memory.write(&at("real/a"), "1");
    for (link, target) in [("dir", "real"), ("real/b", "a"), ("gone", "none"), ("loop", "loop")] {
        std::os::unix::fs::symlink(target, at(link)).unwrap();
        memory.link(&at(link), target);
    }
    for name in ["", "real", "real/a", "real/b", "dir", "dir/a", "dir/b", "gone", "loop", "none"] {
        let answers = [&Disk as &dyn FileSystem, &memory].map(|it| {
            let (status, listing) = (it.status(&at(name)), it.list(&at(name)));
            let errors = (status.link_error.is_some(), listing.error().is_some());
            (it.read(&at(name)).ok(), status.kind, status.link, listing.children().to_vec(), errors)
        });
        assert_eq!(answers[0], answers[1], "{name}");
    }
}

#[test]
fn an_archive_is_a_folder_under_its_virtual_names_too() {
    let memory = Memory::default();
    memory.write("/cache/a.zip", zip("node_modules/a/index.d.ts", "1"));
    memory.write("/app/plain.zip/b", "2");
    let mut db = Database::new(Arc::new(memory.clone()));
    for archive in ["/cache/a.zip", "/app/.yarn/__virtual__/a-virtual-0/2/cache/a.zip"] {
        let package = format!("{archive}/node_modules/a");
        assert_eq!(kind(&db, &package), Some(Kind::Folder));
        assert_eq!(names(&db, &package), ["index.d.ts"]);
        assert_eq!(File::at(&db, &format!("{package}/index.d.ts")).text(&db), "1");
    }
    assert_eq!(File::at(&db, "/app/plain.zip/b").text(&db), "2");

    memory.write("/cache/a.zip", zip("node_modules/a/index.d.ts", "3"));
    assert!(db.refresh(["/cache/a.zip"]));
    assert_eq!(File::at(&db, "/cache/a.zip/node_modules/a/index.d.ts").text(&db), "3");
}

#[test]
fn a_truncated_archive_is_named_as_the_cause() {
    let whole = zip("a", "1");
    for length in 0..whole.len() {
        let memory = Memory::default();
        memory.write("/a.zip", &whole[..length]);
        let db = Database::new(Arc::new(memory));
        let error = File::at(&db, "/a.zip/a").source(&db).error();
        assert!(
            matches!(error, Some(ReadError::Io(cause)) if cause.contains("archive")),
            "{length}"
        );
    }
}

#[test]
fn a_watcher_is_told_of_each_stop_of_a_link() {
    let memory = Memory::default();
    memory.write("/store/one/a", "");
    memory.link("/app/link", "/hops/hop/b");
    memory.link("/hops/hop", "/store/one");
    let mut db = Database::new(Arc::new(memory.clone()));
    assert_eq!(kind(&db, "/app/link"), None);
    assert_eq!(db.observed_folders(), ["/", "/app", "/hops", "/store", "/store/one"]);

    memory.write("/store/one/b", "");
    assert!(db.refresh(["/store/one/b"]));
    assert_eq!(kind(&db, "/app/link"), Some(Kind::File));
    memory.link("/hops/hop", "/store/two");
    assert!(db.refresh(["/hops/hop"]));
    assert_eq!(kind(&db, "/app/link"), None);
}
