//! The query that runs every check on one file.

use tsbind_db::Db;
use tsbind_project::ProgramFile;

use crate::checker::Checker;
use crate::finding::Finding;

#[salsa::tracked(returns(deref))]
pub(crate) fn findings(db: &dyn Db, file: ProgramFile) -> Vec<Finding> {
    let mut checker = Checker::new(db, file);
    checker.check_uses();
    checker.check_specifiers();
    checker.check_formats();
    checker.check_aliases();
    checker.check_exports();
    checker.check_duplicates();
    checker.check_declarations();
    checker.check_merges();
    checker.check_const_enums();
    checker.check_private_names();
    checker.findings
}
