//! The server's copy of an open document.
//!
//! A change that cannot be read is never guessed at. The copy is *in doubt* from then until the
//! client sends the whole text again. It still serves navigation, but no edit is made from it.

use gen_lsp_types::{Position, Uri};
use serde_json::Value;
use tsbind::ColumnUnit;

use crate::text::LineTable;

/// What stands for each half of a surrogate pair that a change has split.
const HALVES: &str = "\u{FFFD}\u{FFFD}";

pub(crate) struct Buffer {
    pub(crate) uri: Uri,
    /// By which the workspace knows it.
    pub(crate) path: String,
    pub(crate) version: i32,
    /// `None` until the whole text has come once.
    pub(crate) text: Option<String>,
    pub(crate) is_in_doubt: bool,
}

impl Buffer {
    pub(crate) fn new(uri: Uri, path: String) -> Buffer {
        Buffer { uri, path, version: 0, text: None, is_in_doubt: true }
    }

    /// Takes in the parameters of a `didOpen`, a `didChange` or a `didSave`.
    pub(crate) fn update(&mut self, params: &Value, unit: ColumnUnit) -> Result<(), String> {
        let version = params["textDocument"]["version"].as_i64().and_then(|it| it.try_into().ok());
        self.version = version.unwrap_or(self.version);
        // To open or to save is to change the whole text.
        let whole = if params["text"].is_string() { params } else { &params["textDocument"] };
        let changes =
            params["contentChanges"].as_array().map_or(std::slice::from_ref(whole), Vec::as_slice);
        let mut outcome = Ok(());
        for change in changes {
            if let Err(fault) = self.apply(change, unit) {
                (self.is_in_doubt, outcome) = (true, Err(format!("{} {fault}", self.uri)));
            }
        }
        outcome
    }

    fn apply(&mut self, change: &Value, unit: ColumnUnit) -> Result<(), &'static str> {
        let new = change["text"].as_str().ok_or("has a change without a text")?;
        if change["range"].is_null() {
            (self.text, self.is_in_doubt) = (Some(new.to_owned()), false);
            return Ok(());
        }
        let text = self.text.as_mut().ok_or("is not open")?;
        let [start, end] = ["start", "end"].map(|side| position(&change["range"][side]));
        let (start, end) = start
            .zip(end)
            .filter(|it| it.0 <= it.1)
            .ok_or("has a change whose range cannot be read")?;
        loop {
            let lines = LineTable::new(text, unit);
            // A client may end the last line for us, but has no lines past that.
            if lines.line_start(start.line.saturating_sub(1) as usize).is_none() {
                return Err("has a change past its end");
            }
            match (lines.exact_offset(start), lines.exact_offset(end)) {
                (Ok(start), Ok(end)) => {
                    text.replace_range(start..end, new);
                    return Ok(());
                }
                (Err(pair), _) | (_, Err(pair)) if unit == ColumnUnit::Utf16 => {
                    text.replace_range(pair..pair + 4, HALVES)
                }
                _ => return Err("has a change inside a character"),
            }
        }
    }
}

/// Clients write "to the end" as any large number, also one that the protocol's type cannot hold.
fn position(value: &Value) -> Option<Position> {
    let number = |name| {
        value[name].as_f64().filter(|it| *it >= 0.0 && it.fract() == 0.0).map(|it| it as u32)
    };
    Some(Position::new(number("line")?, number("character")?))
}
