//! A file's tree, for the few checks that need one after binding has dropped it.

use tsbind_db::Db;
use tsbind_project::ProgramFile;
use tsbind_syntax::Parse;

pub(crate) fn reparse(db: &dyn Db, file: ProgramFile) -> Parse<'_> {
    tsbind_binder::parse(file.file(db).text(db), file.bound(db).dialect, file.unit(db).options(db))
}
