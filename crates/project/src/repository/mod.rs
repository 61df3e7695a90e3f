//! Which files belong to the repository, whatever any configuration says. Git decides.

mod ignore;
mod survey;

pub(crate) use self::ignore::{is_ignored, is_repository};
pub(crate) use self::survey::{Survey, survey};
