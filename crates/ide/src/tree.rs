//! The flat tree of a file, for the few questions that its bound form cannot answer. It is parsed
//! for one question and dropped, which is faster than building the lossless one and keeps no memory.

use tsbind_db::Db;
use tsbind_project::ProgramFile;
use tsbind_syntax::flat::Node;

pub(crate) fn with_tree<T>(db: &dyn Db, file: ProgramFile, read: impl FnOnce(Node<'_>) -> T) -> T {
    read(file.parsed(db).root())
}
