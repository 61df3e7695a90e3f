//! Running every check across files on one file.

use tsbind_db::Db;
use tsbind_project::ProgramFile;

use crate::checker::Checker;
use crate::finding::Finding;

pub(crate) fn findings(db: &dyn Db, file: ProgramFile) -> Vec<Finding> {
    if let Some(mut checker) = Checker::of_digest(db, file) {
        checker.check_all();
        if !checker.needs_whole {
            return checker.findings;
        }
    }
    let mut checker = Checker::new(db, file);
    checker.check_all();
    checker.findings
}

impl Checker<'_> {
    /// Whatever one of these would find in a file, it must find something in the file's
    /// [digest](tsbind_binder::digest), or [defer](Self::defers).
    fn check_all(&mut self) {
        self.check_uses();
        let before_imports = self.findings.len();
        self.check_specifiers();
        self.check_formats();
        let of_imports = self.findings.len() - before_imports;
        self.check_aliases();
        self.check_exports();
        self.check_duplicates();
        self.check_declarations();
        self.check_merges();
        self.check_const_enums();
        self.check_private_names();
        // A digest has every import, so before an install, few files are bound twice.
        self.needs_whole |= self.findings.len() > of_imports;
    }
}
