//! Turns text in any ordinary encoding into UTF-8 with `\n` line ends.
//!
//! This is done in a stream. Unmarked text is taken for UTF-8 until it proves
//! not to be, which may be far into the file.

use std::cell::Cell;
use std::io::{self, BufRead, Read};
use std::rc::Rc;

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};

use super::encoding;
use super::lines::count_line_ends;
use super::stream::{BUFFER, Stream};
use crate::prelude::*;

/// A text that is decoded as it is read.
pub(crate) struct Decoded<'a> {
    pub text: Stream<'a>,
    pub guess: Guess,
}

/// The code page that had to be guessed, if one was. It is known only once the
/// text has been read.
#[derive(Clone, Default)]
pub(crate) struct Guess {
    code_page: Rc<Cell<Option<&'static Encoding>>>,
}

impl Guess {
    /// What to tell the user, if there was a guess.
    pub fn note(&self) -> Option<String> {
        let name = self.code_page.get()?.name();
        Some(format!(
            "the text is not UTF-8, and is read as {name}; if names look wrong, pass --encoding"
        ))
    }
}

/// Starts to decode `bytes`. `label` is the encoding that the user named.
pub(crate) fn decode<'a>(mut bytes: Stream<'a>, label: Option<&str>) -> Result<Decoded<'a>> {
    let encoding = encoding::from_start(&mut bytes, label)?;
    let guess = Guess::default();
    let text = Stream::new(Decoding {
        bytes,
        decoder: encoding.map(Encoding::new_decoder_without_bom_handling),
        guess: guess.clone(),
        text: Vec::new(),
        position: 0,
        lines: 0,
        held_returns: 0,
        has_ended: false,
    });
    Ok(Decoded { text, guess })
}

/// The reader behind [`Decoded::text`].
struct Decoding<'a> {
    bytes: Stream<'a>,
    /// None while all has been ASCII.
    decoder: Option<Decoder>,
    guess: Guess,
    /// The block that was decoded last.
    text: Vec<u8>,
    /// How much of `text` has been handed on.
    position: usize,
    /// The line ends so far, for messages.
    lines: u64,
    /// Carriage returns that wait to see whether a line feed follows.
    held_returns: usize,
    has_ended: bool,
}

impl Decoding<'_> {
    /// Replaces `text` with the next block.
    fn refill(&mut self) -> Result<()> {
        self.text.clear();
        self.position = 0;
        let malformed_as = self.decode_block()?;
        self.unify_line_ends();

        if let Some(zero) = memchr::memchr(0, &self.text) {
            self.lines += count_line_ends(&self.text[..zero]);
            return Err(self.error(
                "this is binary data, not text; see docs/files.md for the formats that are read",
            ));
        }

        self.lines += count_line_ends(&self.text);
        if let Some(encoding) = malformed_as {
            return Err(self.error(format!(
                "this is not valid {}; name the file's encoding with --encoding",
                encoding.name()
            )));
        }
        Ok(())
    }

    /// Decodes some bytes into `text`. If it stopped at bytes that are not
    /// valid in the encoding, it returns that encoding.
    fn decode_block(&mut self) -> Result<Option<&'static Encoding>> {
        let bytes = self.bytes.peek(BUFFER)?;
        self.has_ended = bytes.is_empty();

        let Some(decoder) = &mut self.decoder else {
            self.copy_ascii();
            return Ok(None);
        };

        // A byte gives at most three of UTF-8, and the decoder may hold a few.
        self.text.resize(bytes.len() * 3 + 16, 0);
        let (result, taken, written) =
            decoder.decode_to_utf8_without_replacement(bytes, &mut self.text, self.has_ended);
        self.text.truncate(written);
        self.bytes.consume(taken);

        let is_malformed = matches!(result, DecoderResult::Malformed(..));
        Ok(is_malformed.then_some(decoder.encoding()))
    }

    /// Moves the ASCII that comes next into `text`. Where there is none, the
    /// time has come to guess the encoding.
    fn copy_ascii(&mut self) {
        let bytes = self.bytes.buffered();
        let ascii = leading_ascii(bytes);

        if ascii.is_empty() && !self.has_ended {
            let encoding = encoding::guess(bytes);
            if encoding != UTF_8 {
                self.guess.code_page.set(Some(encoding));
            }
            self.decoder = Some(encoding.new_decoder_without_bom_handling());
        }

        self.text.extend_from_slice(ascii);
        self.bytes.consume(ascii.len());
    }

    /// Any run of `\r` before `\n` is one line end with it; every other `\r` is
    /// one of its own.
    fn unify_line_ends(&mut self) {
        if self.held_returns == 0 && memchr::memchr(b'\r', &self.text).is_none() {
            return;
        }

        let mut unified = Vec::with_capacity(self.text.len());
        let mut start = 0;
        for end in memchr::memchr_iter(b'\r', &self.text).chain([self.text.len()]) {
            if start > 0 {
                self.held_returns += 1;
            }
            let piece = &self.text[start..end];
            start = end + 1;
            let Some(&first) = piece.first() else {
                continue;
            };

            if first != b'\n' {
                let line_ends = self.held_returns.min(BUFFER);
                unified.resize(unified.len() + line_ends, b'\n');
            }
            self.held_returns = 0;
            unified.extend_from_slice(piece);
        }
        self.text = unified;
    }

    /// An error on the line that has been reached.
    fn error(&self, message: impl Into<String>) -> Error {
        Error::input(message).on_line(self.lines + 1)
    }
}

/// The ASCII that `bytes` start with, short of the word that holds the first
/// other byte. That word is left whole, because it helps the detector.
fn leading_ascii(bytes: &[u8]) -> &[u8] {
    let ascii = &bytes[..Encoding::ascii_valid_up_to(bytes)];
    if ascii.len() == bytes.len() {
        return ascii;
    }
    match ascii.iter().rposition(|byte| !byte.is_ascii_alphabetic()) {
        Some(before_word) => &ascii[..=before_word],
        None => &[],
    }
}

impl Read for Decoding<'_> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        // Large graphs are mostly plain ASCII, which can be handed on as it is.
        if self.position == self.text.len() && self.decoder.is_none() && self.held_returns == 0 {
            let bytes = self.bytes.fill_buf()?;
            let count = bytes.len().min(into.len());
            let bytes = &bytes[..count];
            if count > 0 && bytes.is_ascii() && memchr::memchr2(b'\r', 0, bytes).is_none() {
                self.lines += count_line_ends(bytes);
                return self.bytes.read(&mut into[..count]);
            }
        }

        while self.position == self.text.len() && !self.has_ended {
            self.refill().map_err(io::Error::other)?;
        }
        let count = (&self.text[self.position..]).read(into)?;
        self.position += count;
        Ok(count)
    }
}
