//! What a question takes from JavaScript, and what it gives back.

use std::num::NonZeroU32;

use serde::Serialize;
use tsbind_answers::{Cursor, Error};

/// JSON, or why there is no answer.
pub(crate) type Reply = Result<String, String>;

pub(crate) fn json(answer: &impl Serialize) -> Reply {
    serde_json::to_string(answer).map_err(|error| error.to_string())
}

/// A cursor is often on no name, so that is the answer `null`. A place outside the file is refused.
pub(crate) fn json_at_place(answer: Result<impl Serialize, Error>) -> Reply {
    match answer {
        Ok(answer) => json(&answer),
        Err(Error::NoName(_) | Error::UnknownOwner(_)) => json(&()),
        Err(error) => Err(error.to_string()),
    }
}

pub(crate) fn place(file: &str, line: Option<u32>, column: Option<u32>) -> Cursor {
    let [line, column] = [line, column].map(|it| it.and_then(NonZeroU32::new));
    Cursor { file: file.into(), line, column, address: None }
}
