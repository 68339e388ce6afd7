//! Works out which encoding a text is in.

use std::io::BufRead;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::stream::{BUFFER, Stream};
use crate::prelude::*;

/// How far into a file its encoding may be marked or declared.
const HEAD_LENGTH: usize = 1024;

/// With no more bytes outside ASCII than this, the detector cannot be trusted.
const TOO_FEW_TO_TELL: usize = 2;

/// The encoding that a byte-order mark, the user's `label` or the start of the
/// text gives, in that order. Any mark is taken off.
pub(super) fn from_start(
    bytes: &mut Stream,
    label: Option<&str>,
) -> Result<Option<&'static Encoding>> {
    let head = bytes.peek(HEAD_LENGTH)?;
    let head = &head[..head.len().min(HEAD_LENGTH)];
    if head.starts_with(b"\xff\xfe\0\0") || head.starts_with(b"\0\0\xfe\xff") {
        return Err(Error::input("this text is in UTF-32; save it as UTF-8"));
    }

    let named = label.map(named).transpose()?;
    if let Some((marked, mark_length)) = Encoding::for_bom(head) {
        bytes.consume(mark_length);
        return Ok(Some(marked));
    }
    Ok(named
        .or_else(|| unmarked_utf16(head))
        .or_else(|| declared_in_xml(head)))
}

fn named(label: &str) -> Result<&'static Encoding> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        Error::option(
            "encoding",
            "is not a known encoding; try utf-8, utf-16le or windows-1252",
        )
    })
}

/// Tells UTF-16 by the zero that it has on one side of each ASCII character.
fn unmarked_utf16(head: &[u8]) -> Option<&'static Encoding> {
    let (pairs, _) = head.as_chunks::<2>();
    let leading_zeros = pairs.iter().filter(|[first, _]| *first == 0).count();
    let trailing_zeros = pairs.iter().filter(|[_, second]| *second == 0).count();
    let dominates = |zeros: usize, others: usize| zeros * 8 > pairs.len() && zeros > 8 * others;

    if dominates(leading_zeros, trailing_zeros) {
        Some(UTF_16BE)
    } else if dominates(trailing_zeros, leading_zeros) {
        Some(UTF_16LE)
    } else {
        None
    }
}

/// A legacy encoding that an XML declaration names. Claims of Unicode are often
/// stale, so there the bytes decide.
fn declared_in_xml(head: &[u8]) -> Option<&'static Encoding> {
    let opened = head.trim_ascii_start().strip_prefix(b"<?xml")?;
    let declaration = opened.split(|&byte| byte == b'>').next()?;
    let attribute = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let label = attribute.split(|byte| b"\"'".contains(byte)).nth(1)?;

    let encoding = Encoding::for_label_no_replacement(label)?;
    (encoding.output_encoding() != UTF_8).then_some(encoding)
}

/// The likeliest encoding of bytes that are not all ASCII.
pub(super) fn guess(bytes: &[u8]) -> &'static Encoding {
    if is_mostly_utf8(bytes) {
        return UTF_8;
    }

    // Of the code pages, Western European is by far the likeliest.
    if bytes.iter().filter(|byte| !byte.is_ascii()).count() <= TOO_FEW_TO_TELL {
        return WINDOWS_1252;
    }

    let is_end_of_file = bytes.len() < BUFFER;
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, is_end_of_file);
    detector.guess(None, Utf8Detection::Deny)
}

/// Code pages seldom form UTF-8 by chance, so as many sound letters as faults
/// mean damaged UTF-8, or a sample that was cut inside a letter.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let mut sound_letters = 0;
    let mut faults = 0;
    for chunk in bytes.utf8_chunks() {
        let letters = chunk.valid().chars();
        sound_letters += letters.filter(|letter| !letter.is_ascii()).count();
        if !chunk.invalid().is_empty() {
            faults += 1;
        }
    }
    sound_letters >= faults
}
