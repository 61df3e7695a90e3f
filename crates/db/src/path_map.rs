//! A concurrent map from path to input. A path gets one input, whichever thread asks first.

use std::hash::BuildHasher;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashMap};

const SHARDS: usize = 32;

pub(crate) struct PathMap<T> {
    shards: [Mutex<FxHashMap<Arc<str>, T>>; SHARDS],
}

impl<T> Default for PathMap<T> {
    fn default() -> Self {
        Self { shards: std::array::from_fn(|_| Mutex::default()) }
    }
}

impl<T: Copy> PathMap<T> {
    fn shard(&self, path: &str) -> MutexGuard<'_, FxHashMap<Arc<str>, T>> {
        // The table itself uses the lowest and the highest bits.
        lock(&self.shards[(FxBuildHasher.hash_one(path) >> 20) as usize % SHARDS])
    }

    pub(crate) fn get(&self, path: &str) -> Option<T> {
        self.shard(path).get(path).copied()
    }

    pub(crate) fn get_or_insert(&self, path: &str, create: impl FnOnce(Arc<str>) -> T) -> T {
        let mut shard = self.shard(path);
        if let Some(&value) = shard.get(path) {
            return value;
        }
        let path = Arc::<str>::from(path);
        *shard.entry(path.clone()).or_insert(create(path))
    }

    /// The values whose paths pass `filter`, in no particular order.
    pub(crate) fn values(&self, filter: impl Fn(&str) -> bool) -> Vec<T> {
        let mut values = Vec::new();
        for shard in &self.shards {
            values.extend(lock(shard).iter().filter(|(path, _)| filter(path)).map(|(_, &v)| v));
        }
        values
    }
}

/// No update in this crate can be left half done, so a poisoned lock still guards sound data.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
