//! The source file that a path without an extension stands for.

use tsbind_db::{Db, File, path};

use crate::extension::Extension;

/// The file with this stem from which an output with that extension can be built.
pub(super) fn source_with_stem(db: &dyn Db, stem: &str, output: Extension) -> Option<File> {
    // A bundler makes `.mjs` and `.cjs` from `.ts` as well.
    let extensions = output.sources().iter().chain(Extension::Dts.sources());
    let mut paths = extensions.map(|it| [stem, it.text()].concat());
    paths.find(|it| tsbind_db::is_file(db, it)).map(|it| File::at(db, &it))
}

/// The same, or else the index of a folder of that name.
pub(super) fn source_of_module(db: &dyn Db, stem: &str, output: Extension) -> Option<File> {
    source_with_stem(db, stem, output)
        .or_else(|| source_with_stem(db, &path::join(stem, "index"), output))
}
