//! Which files belong to the repository, whatever any configuration says. Git decides, and is not run.

mod checkout;
mod files;
mod ignore;
mod survey;

pub(crate) use self::checkout::is_repository;
pub use self::files::repository_files;
pub(crate) use self::ignore::is_ignored;
pub(crate) use self::survey::{Survey, survey};
