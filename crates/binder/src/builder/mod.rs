//! The one walk that turns a flat tree into a [`BoundFile`].

use tsbind_syntax::Dialect;

use crate::{BoundFile, Options};

/// Parses and binds one file.
pub fn bind(_text: &str, _dialect: Dialect, _options: Options) -> BoundFile {
    unimplemented!("the walk")
}
