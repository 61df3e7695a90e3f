//! The paths of Yarn's Plug'n'Play, over any file system. In `a.zip/node_modules/a/index.d.ts` an
//! archive stands for a folder. A *virtual folder*, `__virtual__/<hash>/<n>`, is another name for
//! the folder `n` levels up: a package has one such name for each set of peers that it is given.

use std::borrow::Cow;
use std::panic::AssertUnwindSafe;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use dashmap::DashMap;
use pnp::fs::{VPath, VPathInfo};
use rustc_hash::FxBuildHasher;

use super::interface::{FileSystem, Kind, Listing, Status};
use super::zip::Archive;
use crate::path;
use crate::source::ReadError;

/// An archive or why it is broken, or `None` if the path is no file.
type Opened = Option<Result<Arc<Archive>, Box<str>>>;

pub(super) struct Yarn {
    pub(super) base: Arc<dyn FileSystem>,
    /// A panic leaves this cache sound, since an entry is either set whole or not at all.
    archives: AssertUnwindSafe<DashMap<String, Arc<OnceLock<Opened>>, FxBuildHasher>>,
}

enum Location<'p> {
    Plain(Cow<'p, str>),
    /// The path inside the archive, which starts with a slash.
    Archived(Arc<Archive>, String),
    /// Why the archive that the path leads into cannot be read.
    Broken(Box<str>),
}

/// The path at which a file that is named through a virtual folder really lies.
pub fn without_virtual_folder(path: &str) -> Cow<'_, str> {
    if !path.contains("/__virtual__/") {
        return path.into();
    }
    let (physical, inside) = match VPath::from(Path::new(path)) {
        Ok(VPath::Virtual(it)) => (it.physical_base_path(), String::new()),
        Ok(VPath::Zip(it)) => (it.physical_base_path(), it.zip_path),
        Ok(VPath::Native(_)) | Err(_) => return path.into(),
    };
    path::join(&path::join("/", &physical.to_string_lossy()), &inside).into()
}

impl Yarn {
    pub(super) fn new(base: Arc<dyn FileSystem>) -> Yarn {
        let archives = DashMap::with_hasher_and_shard_amount(FxBuildHasher, 4);
        Yarn { base, archives: AssertUnwindSafe(archives) }
    }

    pub(super) fn forget(&self, has_changed: impl Fn(&str) -> bool) {
        self.archives.retain(|path, _| !has_changed(path));
    }

    fn locate<'p>(&self, path: &'p str) -> Location<'p> {
        let path = without_virtual_folder(path);
        if !path.contains(".zip/") {
            return Location::Plain(path);
        }
        let archived = path.match_indices(".zip/").find_map(|(at, _)| {
            let (archive, inside) = path.split_at(at + ".zip".len());
            Some(match self.archive(archive)? {
                Ok(archive) => Location::Archived(archive, inside.to_owned()),
                Err(cause) => Location::Broken(cause),
            })
        });
        archived.unwrap_or(Location::Plain(path))
    }

    fn archive(&self, path: &str) -> Opened {
        let slot = self.archives.entry(path.to_owned()).or_default().clone();
        let open = || {
            let archive = Archive::open(self.base.clone(), path).map(Arc::new);
            archive.map_err(|cause| format!("its archive is broken: {cause}").into())
        };
        slot.get_or_init(|| (self.base.status(path).kind == Some(Kind::File)).then(open)).clone()
    }
}

impl FileSystem for Yarn {
    fn read(&self, path: &str) -> Result<Vec<u8>, ReadError> {
        match self.locate(path) {
            Location::Plain(path) => self.base.read(&path),
            Location::Archived(archive, inside) => archive.read(&inside),
            Location::Broken(cause) => Err(ReadError::Io(cause)),
        }
    }

    fn status(&self, path: &str) -> Status {
        match self.locate(path) {
            Location::Plain(path) => self.base.status(&path),
            Location::Archived(archive, inside) => archive.status(&inside),
            Location::Broken(_) => Status::default(),
        }
    }

    fn list(&self, folder: &str) -> Listing {
        match self.locate(folder) {
            Location::Plain(folder) => self.base.list(&folder),
            Location::Archived(archive, inside) => archive.list(&inside),
            Location::Broken(cause) => Listing::failed(cause),
        }
    }
}
