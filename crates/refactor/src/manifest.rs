//! What a package offers to code that may lie outside the workspace.

use tsbind_db::{Db, path};
use tsbind_project::ProgramFile;
use tsbind_tools::{Glob, Purpose, governing};

use tsbind_graph::specifier::split_extension;

/// Whether `main`, `exports` or their kin name a file or its output, by a path or by a pattern.
pub(crate) fn is_offered(db: &dyn Db, file: ProgramFile) -> bool {
    let own = split_extension(file.path(db)).0.to_owned();
    let mut stems = file.project(db).outputs_of_source(db, file.file(db));
    stems.push(own);
    let mentions = governing(db, path::folder(file.path(db))).flat_map(|it| &it.mentions);
    mentions.filter(|it| it.purpose == Purpose::Offer).any(|it| {
        // In `exports`, a `*` matches slashes too.
        let pattern = Glob::new(&it.base, &split_extension(&it.text).0.replacen("/*", "/**/*", 1));
        stems.iter().any(|stem| pattern.is_match(stem))
    })
}
