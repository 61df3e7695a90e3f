//! What stands for `yarn.rs` in a build that opens no project: every path is plain.

use std::borrow::Cow;
use std::ops::Deref;
use std::sync::Arc;

use super::interface::FileSystem;

pub(super) struct Yarn {
    pub(super) base: Arc<dyn FileSystem>,
}

/// The path itself.
pub fn without_virtual_folder(path: &str) -> Cow<'_, str> {
    path.into()
}

impl Yarn {
    pub(super) fn new(base: Arc<dyn FileSystem>) -> Yarn {
        Yarn { base }
    }

    pub(super) fn forget(&self, _: impl Fn(&str) -> bool) {}
}

impl Deref for Yarn {
    type Target = dyn FileSystem;

    fn deref(&self) -> &Self::Target {
        &*self.base
    }
}
