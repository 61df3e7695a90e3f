//! The file that a question is about.

use std::path::Path;

use tsbind::{File, FileOrigin, Selection};

/// Prefers the program that has the file as a root, since that one has the right options.
pub fn find_file<'a>(selection: &Selection<'a>, path: &Path) -> Option<File<'a>> {
    let mut imported = None;
    for file in selection.linked().filter_map(|program| program.file(path)) {
        if file.origin() == FileOrigin::Root {
            return Some(file);
        }
        imported = imported.or(Some(file));
    }
    imported
}
