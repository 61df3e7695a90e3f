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
}

impl Malformed {
    fn unreadable(message: String) -> Malformed {
        Malformed { id: Value::Null, code: ErrorCode::ParseError, message }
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
            return Some(Err(Malformed::unreadable(format!(
                "a message of {length} bytes is too long"
            ))));
        }
        None => {
            return Some(Err(Malformed::unreadable(
                "the header has no valid Content-Length".to_owned(),
            )));
        }
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok().filter(|&count| count as u64 == length)?;
    let value = serde_json::from_slice(&body)
        .map_err(|cause| Malformed::unreadable(format!("the message is no JSON: {cause}")));
    Some(value.and_then(classify))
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
    })
}
