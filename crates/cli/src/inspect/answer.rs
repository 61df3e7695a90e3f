//! Printing an answer. Its text comes from the same fields as its JSON, so the two cannot disagree.

use std::io;

use serde::Serialize;
use tsbind_answers::NoteInfo;

use crate::arguments::DataFormat;
use crate::output::{Console, Stream, json};
use crate::status::Status;

pub(super) trait Answer: Serialize {
    fn write_text(&self, out: &mut Stream) -> io::Result<()>;

    /// Why it is empty or stops short, and the exit status for that.
    fn caveat(&self) -> Option<(Status, String)> {
        None
    }

    /// What it may lack for reasons outside the code.
    fn notes(&self) -> &[NoteInfo] {
        &[]
    }
}

pub(super) fn print(
    answer: impl Answer,
    format: DataFormat,
    console: &mut Console,
) -> anyhow::Result<Status> {
    match format {
        DataFormat::Text => answer.write_text(&mut console.out)?,
        DataFormat::Json => json::write(&mut console.out, &answer)?,
    }
    answer.notes().iter().for_each(|note| console.note(&note.to_string()));
    let Some((status, caveat)) = answer.caveat() else { return Ok(Status::Clean) };
    console.note(&caveat);
    Ok(status)
}
