//! Messages in frames on a stream of bytes.
//!
//! lsp-server's own reader stops at the first malformed message, and allocates whatever length a
//! header claims. This one reports the fault and goes on at the next `Content-Length`.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, ResponseError};
use serde::Serialize;
use serde_json::{Value, json};

const LENGTH: &[u8] = b"content-length:";
/// Twice the largest file that is read, which leaves room for escapes.
const MOST_BYTES: u64 = 512 << 20;
const LONGEST_HEADER: u64 = 4096;

/// Something that is no message, and the error that answers it.
#[derive(Debug)]
pub(crate) struct Malformed {
    id: Value,
    code: ErrorCode,
    message: String,
    /// Stands for the notification about a document's text that it may have been.
    pub(crate) lost: Option<Box<Notification>>,
}

impl Malformed {
    /// `body` is `None` if not even that is known.
    fn unreadable(message: String, body: Option<&[u8]>) -> Malformed {
        Malformed { id: Value::Null, code: ErrorCode::ParseError, message, lost: lost(body) }
    }

    /// lsp-server's `Response` cannot have the id `null`, so this is framed here.
    pub(crate) fn write(&self, output: &mut dyn Write) -> io::Result<()> {
        let error = json!({ "code": self.code as i32, "message": self.message });
        write_frame(output, &json!({ "jsonrpc": "2.0", "id": self.id, "error": error }).to_string())
    }
}

/// A result as the text of its JSON. lsp-server's `Response` holds a tree of values, which takes a
/// dozen allocations for each location of a long list.
pub(crate) struct Encoded(String);

impl Encoded {
    pub(crate) fn of(result: impl Serialize) -> Result<Encoded, ResponseError> {
        serde_json::to_string(&result).map(Encoded).map_err(|cause| ResponseError {
            code: ErrorCode::InternalError as i32,
            message: cause.to_string(),
            data: None,
        })
    }

    pub(crate) fn write(&self, id: &RequestId, output: &mut dyn Write) -> io::Result<()> {
        let (id, result) = (serde_json::to_string(id)?, &self.0);
        write_frame(output, &format!(r#"{{"jsonrpc":"2.0","id":{id},"result":{result}}}"#))
    }
}

fn write_frame(output: &mut dyn Write, body: &str) -> io::Result<()> {
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}

/// The next message, or `None` once the input has ended or failed.
pub(crate) fn read(input: &mut impl BufRead) -> Option<Result<Message, Malformed>> {
    let length = match read_header(input)? {
        Some(length @ ..=MOST_BYTES) => length,
        Some(length) => {
            let message = format!("a message of {length} bytes is too long");
            return Some(Err(Malformed::unreadable(message, None)));
        }
        None => {
            let message = "the header has no valid Content-Length".to_owned();
            return Some(Err(Malformed::unreadable(message, None)));
        }
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok().filter(|&count| count as u64 == length)?;
    let value =
        serde_json::from_slice(&body).or_else(|_| serde_json::from_slice(&with_whole_pairs(&body)));
    Some(match value {
        Ok(value) => classify(value).map_err(|it| Malformed { lost: lost(Some(&body)), ..it }),
        Err(cause) => {
            Err(Malformed::unreadable(format!("the message is no JSON: {cause}"), Some(&body)))
        }
    })
}

/// A change that cannot be read, to the document that `body` names if it names one. There is none if
/// `body` shows that it was about something else.
fn lost(body: Option<&[u8]>) -> Option<Box<Notification>> {
    let text = body.map(String::from_utf8_lossy);
    if text.as_ref().is_some_and(|it| !it.contains("didChange") && !it.contains("didOpen")) {
        return None;
    }
    let value: Value = text.and_then(|it| serde_json::from_str(&it).ok()).unwrap_or_default();
    let params = json!({ "textDocument": { "uri": value["params"]["textDocument"]["uri"] } });
    Some(Box::new(Notification { method: "textDocument/didChange".to_owned(), params }))
}

/// JSON with U+FFFD for each escape of half a surrogate pair. An editor's text can have one, and a
/// Rust string cannot. The stand-in is as wide in UTF-16 and in UTF-8, so no column moves.
fn with_whole_pairs(json: &[u8]) -> Vec<u8> {
    let unit = |at: usize| {
        let digits = json.get(at..at + 6)?.strip_prefix(b"\\u")?;
        u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
    };
    let (mut whole, mut at) = (json.to_vec(), 0);
    while let Some(found) = json.get(at..).and_then(|rest| memchr::memchr(b'\\', rest)) {
        at += found;
        at += match (unit(at), unit(at + 6)) {
            (Some(0xD800..0xDC00), Some(0xDC00..0xE000)) => 12,
            (Some(0xD800..0xE000), _) => {
                whole[at..at + 6].copy_from_slice(b"\\uFFFD");
                6
            }
            _ => 2,
        };
    }
    whole
}

/// The length that the lines up to an empty one give. What is left of a broken message may stand
/// before the header's name, on the same line.
fn read_header(input: &mut impl BufRead) -> Option<Option<u64>> {
    let (mut length, mut has_content, mut line) = (None, false, Vec::new());
    loop {
        input.take(LONGEST_HEADER).read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        if !line.ends_with(b"\n") {
            line.drain(..line.len().saturating_sub(LONGEST_HEADER as usize));
            continue;
        }
        line.make_ascii_lowercase();
        if let Some(at) = memchr::memmem::rfind(&line, LENGTH) {
            length = str::from_utf8(line[at + LENGTH.len()..].trim_ascii())
                .ok()
                .and_then(|it| it.parse().ok());
        }
        match line.trim_ascii().is_empty() {
            true if has_content => return Some(length),
            is_empty => has_content |= !is_empty,
        }
        line.clear();
    }
}

fn classify(mut value: Value) -> Result<Message, Malformed> {
    let params = value.get_mut("params").map(Value::take).unwrap_or_default();
    let id = value.get("id").cloned();
    let message = match (value.get("method").map(Value::as_str), &id) {
        (Some(Some(method)), None) => {
            Some(Notification { method: method.to_owned(), params }.into())
        }
        (Some(Some(method)), Some(id)) => serde_json::from_value(id.clone())
            .ok()
            .map(|id| Request { id, method: method.to_owned(), params }.into()),
        (None, Some(_)) => serde_json::from_value(value).ok().map(Message::Response),
        _ => None,
    };
    message.ok_or_else(|| Malformed {
        id: id.filter(|it| it.is_number() || it.is_string()).unwrap_or_default(),
        code: ErrorCode::InvalidRequest,
        message: "the message is no request, notification or response".to_owned(),
        lost: None,
    })
}
