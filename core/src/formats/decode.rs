//! Turns text in any ordinary encoding into UTF-8 with `\n` line ends, in a stream.
//!
//! Unmarked text is taken for UTF-8 until it proves not to be, which may be far into the file.

use std::cell::Cell;
use std::io::{self, BufRead, Read};
use std::rc::Rc;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::stream::{BUFFER, Stream};
use crate::prelude::*;

/// The code page that had to be guessed, if one was. It is known only once the text has been read.
pub(super) type Guess = Rc<Cell<Option<&'static Encoding>>>;

pub(super) fn decoded<'a>(
    mut bytes: Stream<'a>,
    label: Option<&str>,
) -> Result<(Stream<'a>, Guess)> {
    let unknown = || {
        Error::option(
            "encoding",
            "is not a known encoding; try utf-8, utf-16le or windows-1252",
        )
    };
    let named =
        label.map(|label| Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(unknown));
    let head = bytes.peek(1024)?;
    let head = &head[..head.len().min(1024)];
    if head.starts_with(b"\xff\xfe\0\0") || head.starts_with(b"\0\0\xfe\xff") {
        return Err(Error::input("this text is in UTF-32; save it as UTF-8"));
    }
    let (marked, mark_length) = Encoding::for_bom(head).unzip();
    let encoding = marked
        .or(named.transpose()?)
        .or_else(|| unmarked_utf16(head))
        .or_else(|| declared(head));
    bytes.consume(mark_length.unwrap_or(0));
    let guess = Guess::default();
    let text = Decoding {
        bytes,
        decoder: encoding.map(Encoding::new_decoder_without_bom_handling),
        guess: guess.clone(),
        text: Vec::new(),
        position: 0,
        lines: 0,
        returns: 0,
        ended: false,
    };
    Ok((Stream::new(text), guess))
}

fn unmarked_utf16(head: &[u8]) -> Option<&'static Encoding> {
    let pairs = head.as_chunks::<2>().0;
    let zeros = |side: usize| pairs.iter().filter(|pair| pair[side] == 0).count();
    let mostly = |side| zeros(side) * 8 > pairs.len() && zeros(side) > 8 * zeros(1 - side);
    [UTF_16BE, UTF_16LE]
        .into_iter()
        .zip(0..)
        .find(|&(_, side)| mostly(side))
        .map(|(encoding, _)| encoding)
}

/// A legacy encoding that an XML declaration names. Claims of Unicode are often stale, so the bytes decide.
fn declared(head: &[u8]) -> Option<&'static Encoding> {
    let declaration = head
        .trim_ascii_start()
        .strip_prefix(b"<?xml")?
        .split(|&byte| byte == b'>')
        .next()?;
    let rest = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let encoding =
        Encoding::for_label_no_replacement(rest.split(|byte| b"\"'".contains(byte)).nth(1)?)?;
    (encoding.output_encoding() != UTF_8).then_some(encoding)
}

fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    // Code pages seldom form UTF-8 by chance, so as many sound letters as faults mean damage, or a cut sample.
    let letters: usize = bytes
        .utf8_chunks()
        .map(|chunk| {
            chunk
                .valid()
                .chars()
                .filter(|letter| !letter.is_ascii())
                .count()
        })
        .sum();
    if letters
        >= bytes
            .utf8_chunks()
            .filter(|chunk| !chunk.invalid().is_empty())
            .count()
    {
        return UTF_8;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, bytes.len() < BUFFER);
    let guess = detector.guess(None, Utf8Detection::Deny);
    // One or two accented letters are too few to tell by, and Western European is by far the likeliest.
    if bytes.iter().filter(|byte| !byte.is_ascii()).count() <= 2 {
        WINDOWS_1252
    } else {
        guess
    }
}

struct Decoding<'a> {
    bytes: Stream<'a>,
    /// None while all has been ASCII.
    decoder: Option<Decoder>,
    guess: Guess,
    text: Vec<u8>,
    position: usize,
    lines: u64,
    /// Carriage returns held back, until it is known whether a line feed follows.
    returns: usize,
    ended: bool,
}

impl Decoding<'_> {
    fn refill(&mut self) -> Result<()> {
        self.text.clear();
        self.position = 0;
        let bytes = self.bytes.peek(BUFFER)?;
        self.ended = bytes.is_empty();
        let (taken, malformed) = match &mut self.decoder {
            Some(decoder) => {
                self.text.resize(bytes.len() * 3 + 16, 0);
                let (result, taken, written) =
                    decoder.decode_to_utf8_without_replacement(bytes, &mut self.text, self.ended);
                self.text.truncate(written);
                (taken, matches!(result, DecoderResult::Malformed(..)))
            }
            None => {
                let ascii = &bytes[..Encoding::ascii_valid_up_to(bytes)];
                // The word round the first other byte helps the detector, so it is left for the next round.
                let word = ascii
                    .iter()
                    .rposition(|byte| !byte.is_ascii_alphabetic())
                    .map_or(0, |end| end + 1);
                let plain = if ascii.len() == bytes.len() {
                    ascii
                } else {
                    &ascii[..word]
                };
                if plain.is_empty() && !self.ended {
                    let encoding = guess_encoding(bytes);
                    self.guess.set((encoding != UTF_8).then_some(encoding));
                    self.decoder = Some(encoding.new_decoder_without_bom_handling());
                }
                self.text.extend_from_slice(plain);
                (plain.len(), false)
            }
        };
        self.bytes.consume(taken);
        self.unify_line_ends();
        let zero = memchr::memchr(0, &self.text);
        self.lines += memchr::memchr_iter(b'\n', &self.text[..zero.unwrap_or(self.text.len())])
            .count() as u64;
        let message = match &self.decoder {
            _ if zero.is_some() => {
                "this is binary data, not text; see docs/files.md for the formats that are read"
                    .into()
            }
            Some(decoder) if malformed => {
                format!(
                    "this is not valid {}; name the file's encoding with --encoding",
                    decoder.encoding().name()
                )
            }
            _ => return Ok(()),
        };
        Err(Error::Line {
            line: self.lines + 1,
            message,
        })
    }

    /// Any run of `\r` before `\n` is one line end with it; every other `\r` is one of its own.
    fn unify_line_ends(&mut self) {
        if self.returns == 0 && memchr::memchr(b'\r', &self.text).is_none() {
            return;
        }
        let mut unified = Vec::with_capacity(self.text.len());
        for (index, piece) in self.text.split(|&byte| byte == b'\r').enumerate() {
            self.returns += usize::from(index > 0);
            if let Some(&first) = piece.first() {
                let line_ends = core::mem::take(&mut self.returns).min(BUFFER);
                unified.resize(
                    unified.len() + if first == b'\n' { 0 } else { line_ends },
                    b'\n',
                );
                unified.extend_from_slice(piece);
            }
        }
        self.text = unified;
    }
}

impl Read for Decoding<'_> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        // Large graphs are mostly plain ASCII, which can be handed on as it is.
        if self.position == self.text.len() && self.decoder.is_none() && self.returns == 0 {
            let bytes = self.bytes.fill_buf()?;
            let bytes = &bytes[..bytes.len().min(into.len())];
            if !bytes.is_empty() && bytes.is_ascii() && memchr::memchr2(b'\r', 0, bytes).is_none() {
                self.lines += memchr::memchr_iter(b'\n', bytes).count() as u64;
                let count = bytes.len();
                return self.bytes.read(&mut into[..count]);
            }
        }
        while self.position == self.text.len() && !self.ended {
            self.refill().map_err(io::Error::other)?;
        }
        let count = (&self.text[self.position..]).read(into)?;
        self.position += count;
        Ok(count)
    }
}

pub(super) fn guess_note(encoding: &'static Encoding) -> String {
    format!(
        "the text is not UTF-8, and is read as {}; if names look wrong, pass --encoding",
        encoding.name()
    )
}
