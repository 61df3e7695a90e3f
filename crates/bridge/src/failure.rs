//! Why a request has no answer. JavaScript throws it as an `Error`.

use std::fmt::{self, Display};

#[derive(Debug)]
pub(crate) struct Failure(pub(crate) String);

pub(crate) type Result<T, E = Failure> = std::result::Result<T, E>;

impl Failure {
    pub(crate) fn new(message: impl Display) -> Failure {
        Failure(message.to_string())
    }

    /// JavaScript checks its arguments, so this takes an engine and a package of different builds.
    pub(crate) fn malformed() -> Failure {
        Failure::new("tsbind's engine does not understand its package; install both again")
    }
}

impl From<tsbind_answers::Error> for Failure {
    fn from(error: tsbind_answers::Error) -> Failure {
        Failure::new(error)
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Failure {}

impl serde::ser::Error for Failure {
    fn custom<T: Display>(message: T) -> Failure {
        Failure::new(message)
    }
}
