//! All that is wrong with a project apart from its code, gathered from the queries that find it.

use tsbind_db::Db;

use crate::installed::Installed;
use crate::problem::Problem;
use crate::project::Project;
use crate::{config, libs};

impl Project {
    /// What is wrong with its configuration. This reads no source file.
    pub fn config_problems(self, db: &dyn Db) -> Vec<Problem> {
        let mut problems = config::config(db, self).problems.clone();
        problems.extend(config::reference_cycle(db, self));
        problems.extend(libs::problems(db, self));
        problems.extend(Installed::of(db, self).problem.cloned());
        problems.extend_from_slice(&config::root_files(db, self).problems);
        problems
    }

    /// What is wrong with its configuration and with the packages that it uses. The rest is in
    /// [`ProgramFile::problems`](crate::ProgramFile::problems).
    pub fn problems(self, db: &dyn Db) -> Vec<Problem> {
        let mut problems = self.config_problems(db);
        problems.extend_from_slice(self.program(db).problems(self));
        problems
    }
}
