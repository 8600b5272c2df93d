//! The input from an `io::Read`. It reads only when the bytes at hand leave a token open.
//!
//! Checked text is copied to a buffer of its own, so that `yytext` is a slice of a `String` and
//! needs no `unsafe`. Positions are offsets in that buffer. No token spans invalid UTF-8.

extern crate std;

use crate::runtime::{Box, Cursor, Input, LexErrorKind, Rules, Scan, Scanned, Scanner};
use crate::runtime::{String, Text, Vec};

pub use self::std::io::Read;

const CHUNK: usize = 64 << 10;

#[derive(Clone)]
pub struct Stream<B, Reader> {
    pub text: B,
    dropped: usize,
    reader: Reader,
    exhausted: bool,
    chunk: Vec<u8>,
    /// The part of `chunk` that has been read, and is not yet in `text`.
    unread: core::ops::Range<usize>,
}

/// What follows the text at hand.
enum Refill {
    More,
    Invalid { length: usize },
    End,
}

impl<B: Buffer, Reader> Stream<B, Reader> {
    pub fn new(reader: Reader) -> Self {
        let (text, chunk) = (B::default(), Vec::new());
        Stream { text, dropped: 0, reader, exhausted: false, chunk, unread: 0..0 }
    }
}

impl<R: Rules, B: Buffer, Reader> Scanner<R, Stream<B, Reader>> {
    /// Takes the text out, so that an action can have both `yy` and `yytext`.
    #[inline]
    pub fn take_text(&mut self) -> B {
        self.position();
        core::mem::take(&mut self.input.text)
    }
}

impl<B: Buffer, Reader> Text for Stream<B, Reader> {
    #[inline]
    fn bytes(&self) -> &[u8] {
        self.text.as_ref()
    }

    #[inline]
    fn dropped(&self) -> usize {
        self.dropped
    }
}

impl<B: Buffer, Reader: Read> Input for Stream<B, Reader> {
    #[inline]
    fn scan<R: Rules>(&mut self, cursor: &mut Cursor<R>) -> Scanned {
        self.scan_or_fail(cursor).unwrap_or_else(|error| {
            cursor.abandon(self.bytes());
            cursor.start = cursor.end;
            Some(Err(LexErrorKind::Io(Box::new(error))))
        })
    }
}

impl<B: Buffer, Reader: Read> Stream<B, Reader> {
    #[inline(never)]
    fn scan_or_fail(&mut self, cursor: &mut Cursor<impl Rules>) -> std::io::Result<Scanned> {
        if cursor.from() == self.bytes().len() {
            self.drop_lexed_text(cursor);
            match if cursor.finished { Refill::End } else { self.fill()? } {
                Refill::More => {}
                Refill::Invalid { length } => {
                    return Ok(Some(Err(self.pass_invalid(length, cursor))));
                }
                Refill::End => return Ok(cursor.at_end()),
            }
        }
        let mut scan = Scan::new(cursor.rules, self.bytes(), cursor.from(), cursor.state);
        while !scan.run(self.bytes(), &cursor.memo) {
            if self.drop_lexed_text(cursor) {
                scan = Scan::new(cursor.rules, self.bytes(), cursor.from(), cursor.state);
            } else if !core::matches!(self.fill()?, Refill::More) {
                break;
            }
        }
        let token = scan.finish(self.bytes(), &mut cursor.memo);
        Ok(Some(cursor.accept(token, self.bytes())))
    }

    /// Drops what precedes the token, if that is most of the text, which pays for the memo's loss.
    fn drop_lexed_text(&mut self, cursor: &mut Cursor<impl Rules>) -> bool {
        // One character stays, for `^`.
        let length = cursor.character_start(self.bytes(), cursor.start.saturating_sub(1));
        let is_worth_it = length > self.bytes().len() - length;
        if is_worth_it {
            cursor.drop_prefix(self.bytes(), length);
            self.text.drop_prefix(length);
            self.dropped += length;
        }
        is_worth_it
    }

    fn fill(&mut self) -> std::io::Result<Refill> {
        loop {
            match self.text.append_valid(&self.chunk[self.unread.clone()]) {
                Ok(0) if !self.exhausted => self.read()?,
                Ok(0) if self.unread.is_empty() => return Ok(Refill::End),
                Ok(0) => return Ok(Refill::Invalid { length: self.unread.len() }),
                Ok(taken) => {
                    self.unread.start += taken;
                    return Ok(Refill::More);
                }
                Err(length) => return Ok(Refill::Invalid { length }),
            }
        }
    }

    /// Reads once, after the part of a character that may be left from the last time.
    fn read(&mut self) -> std::io::Result<()> {
        self.chunk.resize(CHUNK, 0);
        self.chunk.copy_within(self.unread.clone(), 0);
        self.unread = 0..self.unread.len();
        match self.reader.read(&mut self.chunk[self.unread.end..]) {
            Ok(0) => self.exhausted = true,
            Ok(count) => self.unread.end += count,
            Err(error) if error.kind() == std::io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }

    /// Makes the invalid bytes the current token. Stand-ins for them keep later offsets right.
    fn pass_invalid(&mut self, length: usize, cursor: &mut Cursor<impl Rules>) -> LexErrorKind {
        self.unread.start += length;
        _ = self.text.append_valid(&b"????"[..length]);
        (cursor.start, cursor.end) = (cursor.from(), self.bytes().len());
        LexErrorKind::InvalidUtf8
    }
}

/// A `String`, or under `%option bytes` a `Vec<u8>`.
pub trait Buffer: AsRef<[u8]> + Default {
    fn drop_prefix(&mut self, length: usize);

    /// Appends the whole characters with which `bytes` begins and counts their bytes, or fails
    /// with the length of the invalid sequence that stands first.
    fn append_valid(&mut self, bytes: &[u8]) -> Result<usize, usize>;
}

impl Buffer for String {
    fn drop_prefix(&mut self, length: usize) {
        self.drain(..length);
    }

    fn append_valid(&mut self, bytes: &[u8]) -> Result<usize, usize> {
        let valid = match core::str::from_utf8(bytes) {
            Ok(text) => text,
            Err(error) => match (error.valid_up_to(), error.error_len()) {
                (0, Some(length)) => return Err(length),
                (length, _) => core::str::from_utf8(&bytes[..length]).unwrap_or_default(),
            },
        };
        self.push_str(valid);
        Ok(valid.len())
    }
}

impl Buffer for Vec<u8> {
    fn drop_prefix(&mut self, length: usize) {
        self.drain(..length);
    }

    fn append_valid(&mut self, bytes: &[u8]) -> Result<usize, usize> {
        self.extend_from_slice(bytes);
        Ok(bytes.len())
    }
}
