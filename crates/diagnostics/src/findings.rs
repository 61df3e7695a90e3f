//! Running every check across files on one file.

use tsbind_db::Db;
use tsbind_project::ProgramFile;

use crate::checker::Checker;
use crate::finding::Finding;

pub(crate) fn findings(db: &dyn Db, file: ProgramFile) -> Vec<Finding> {
    let of_digest = Checker::of_digest(db, file).and_then(Checker::check_all);
    of_digest.or_else(|| Checker::new(db, file).check_all()).unwrap_or_default()
}

impl Checker<'_> {
    fn check_all(mut self) -> Option<Vec<Finding>> {
        self.check_uses();
        self.check_specifiers();
        self.check_formats();
        self.check_aliases();
        self.check_exports();
        self.check_duplicates();
        self.check_declarations();
        self.check_merges();
        self.check_const_enums();
        self.check_private_names();
        self.finish()
    }
}
