//! The salsa inputs, one of each kind for a path. Their values are read on first use, so naming a
//! path costs no system call.

use std::panic::RefUnwindSafe;
use std::sync::{Arc, OnceLock};

use dashmap::DashMap;
use rustc_hash::FxBuildHasher;

use crate::content::Content;
use crate::file_system::{Listing, Status};

/// A path whose content can be read.
#[salsa::input(debug, constructor = create)]
#[derive(PartialOrd, Ord)]
pub struct File {
    /// The normal path.
    #[returns(deref)]
    pub path: Arc<str>,
    /// A fork has the same one, until either sets another.
    pub(crate) content: Arc<Content>,
}

/// What exists at a path.
#[salsa::input]
pub(crate) struct Entry {
    #[returns(deref)]
    pub(crate) path: Arc<str>,
    pub(crate) status: OnceLock<Status>,
    pub(crate) listing: OnceLock<Listing>,
    pub(crate) bytes: OnceLock<Option<Box<[u8]>>>,
}

/// The way that a symbolic link leads.
pub(crate) struct Route {
    pub(crate) stops: Vec<String>,
    /// Something on the way has changed since. The stops count until they are found anew.
    pub(crate) is_stale: bool,
}

/// A concurrent map from path to input. A path gets one input, whichever thread asks first.
pub(crate) struct PathMap<T>(DashMap<Arc<str>, T, FxBuildHasher>);

// An insertion happens whole or not at all, so the map is sound after a panic.
impl<T> RefUnwindSafe for PathMap<T> {}

impl<T> Default for PathMap<T> {
    fn default() -> Self {
        // The default number of shards would cost a system call, and a lone file has a database too.
        PathMap(DashMap::with_hasher_and_shard_amount(FxBuildHasher, 16))
    }
}

impl<T: Copy> PathMap<T> {
    pub(crate) fn get(&self, path: &str) -> Option<T> {
        self.0.get(path).map(|input| *input)
    }

    pub(crate) fn get_or_insert(&self, path: &str, create: impl FnOnce(Arc<str>) -> T) -> T {
        self.get(path).unwrap_or_else(|| {
            let path = Arc::<str>::from(path);
            *self.0.entry(path.clone()).or_insert_with(|| create(path))
        })
    }

    /// The values whose paths pass `filter`, in no particular order.
    pub(crate) fn values(&self, filter: impl Fn(&str) -> bool) -> Vec<T> {
        self.0.iter().filter(|it| filter(it.key())).map(|it| *it.value()).collect()
    }
}
