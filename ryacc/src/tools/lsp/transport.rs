//! Reading messages. lsp-server's own reader ends the connection at the first malformed one; this
//! reports it, and finds the start of the next.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

/// Room for a file at the limit on its size, with all its escapes.
const MAX_MESSAGE: u64 = 1 << 29;
const MAX_HEADER_LINE: u64 = 1 << 16;
const LENGTH_HEADER: &str = "content-length:";

/// What is no message of the protocol.
pub struct Malformed {
    /// Null unless it could be made out.
    id: Value,
    code: ErrorCode,
    reason: String,
}

impl Malformed {
    fn unparsed(reason: impl ToString) -> Self {
        Self { id: Value::Null, code: ErrorCode::ParseError, reason: reason.to_string() }
    }

    /// lsp-server's responses cannot have the null id that the protocol asks for here.
    pub fn answer(&self, output: &mut impl Write) -> io::Result<()> {
        let error = json!({ "code": self.code as i32, "message": self.reason });
        let text = json!({ "jsonrpc": "2.0", "id": self.id, "error": error }).to_string();
        write!(output, "Content-Length: {}\r\n\r\n{text}", text.len())?;
        output.flush()
    }
}

/// `None` at the end of the input.
pub fn read(input: &mut impl BufRead) -> Option<Result<Message, Malformed>> {
    let length = match content_length(input)? {
        Ok(length) => length,
        Err(malformed) => return Some(Err(malformed)),
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok().filter(|&read| read as u64 == length)?;
    Some(parse(&body))
}

/// Reads the headers. What is left of a malformed message may stand before them, even on their line.
fn content_length(input: &mut impl BufRead) -> Option<Result<u64, Malformed>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input.take(MAX_HEADER_LINE).read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, value)) = line.rsplit_once(LENGTH_HEADER) {
            let number = value.trim().parse().ok().filter(|&number| number <= MAX_MESSAGE);
            length = Some(
                number.ok_or_else(|| Malformed::unparsed("the Content-Length is no usable number")),
            );
        } else if line.trim().is_empty() && length.is_some() {
            return length;
        }
    }
}

fn parse(body: &[u8]) -> Result<Message, Malformed> {
    let value: Value = serde_json::from_slice(body).map_err(Malformed::unparsed)?;
    let id = value.get("id").filter(|id| id.is_number() || id.is_string()).cloned();
    match serde_json::from_value(value) {
        // A request whose id lsp-server cannot hold would pass for a notification, and get no answer.
        Ok(Message::Notification(_)) if id.is_some() => None,
        message => message.ok(),
    }
    .ok_or_else(|| Malformed {
        id: id.unwrap_or_default(),
        code: ErrorCode::InvalidRequest,
        reason: "this is no request, response or notification".to_owned(),
    })
}
