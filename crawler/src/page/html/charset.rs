//! A page's encoding: its byte order mark, then the header, then `<meta>`, then
//! detection.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252, X_USER_DEFINED};
use memchr::{memchr, memmem};

/// How much of a page is searched for a `<meta>`. Browsers scan 1,024 bytes,
/// but start again if they meet one later.
const SCANNED_BYTES: usize = 1 << 16;

/// The encoding that a browser would read the body in.
pub(super) fn detect(body: &[u8], content_type: &str) -> &'static Encoding {
    if let Some((encoding, _)) = Encoding::for_bom(body) {
        return encoding;
    }
    if let Some(encoding) = in_content_type(content_type.as_bytes()) {
        return encoding;
    }

    let mut prescan = Prescan {
        rest: &body[..body.len().min(SCANNED_BYTES)],
    };
    prescan.find_encoding().unwrap_or_else(|| guess(body))
}

fn guess(body: &[u8]) -> &'static Encoding {
    if body.is_ascii() {
        return WINDOWS_1252;
    }
    if std::str::from_utf8(body).is_ok() {
        return UTF_8;
    }

    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(body, true);
    detector.guess(None, Utf8Detection::Allow)
}

/// The encoding in a value such as `text/html; charset=utf-8`.
fn in_content_type(value: &[u8]) -> Option<&'static Encoding> {
    const KEY: &[u8] = b"charset";

    let value = value.to_ascii_lowercase();
    let after_equals = memmem::find_iter(&value, KEY).find_map(|start| {
        let after_key = &value[start + KEY.len()..];
        after_key.trim_ascii_start().strip_prefix(b"=")
    })?;

    let label = match after_equals.trim_ascii_start() {
        [quote @ (b'"' | b'\''), rest @ ..] => &rest[..memchr(*quote, rest)?],
        bare => bare
            .split(|byte| byte.is_ascii_whitespace() || *byte == b';')
            .next()?,
    };
    Encoding::for_label(label)
}

/// The HTML standard's "prescan a byte stream to determine its encoding".
struct Prescan<'a> {
    /// What has not been read yet.
    rest: &'a [u8],
}

struct Attribute<'a> {
    name: &'a [u8],
    value: &'a [u8],
}

impl<'a> Prescan<'a> {
    /// The encoding in the first `<meta>` that names a known one.
    fn find_encoding(&mut self) -> Option<&'static Encoding> {
        loop {
            self.skip(memchr(b'<', self.rest)?);
            match self.rest {
                // The two dashes that open a comment may also close it.
                [b'<', b'!', b'-', b'-', ..] => {
                    self.skip("<!".len());
                    self.skip(memmem::find(self.rest, b"-->")?);
                }
                _ if self.is_at_meta() => {
                    self.skip("<meta".len());
                    match self.encoding_in_meta() {
                        Some(encoding) if encoding == X_USER_DEFINED => return Some(WINDOWS_1252),
                        Some(encoding) => return Some(encoding.output_encoding()),
                        None => {}
                    }
                }
                [b'<', b'/', letter, ..] | [b'<', letter, ..] if letter.is_ascii_alphabetic() => {
                    self.take_until(ends_word)?;
                    while self.next_attribute().is_some() {}
                }
                [b'<', b'!' | b'/' | b'?', ..] => self.skip(memchr(b'>', self.rest)?),
                _ => self.skip(1),
            }
        }
    }

    fn is_at_meta(&self) -> bool {
        let Some((start, [next, ..])) = self.rest.split_at_checked("<meta".len()) else {
            return false;
        };
        start.eq_ignore_ascii_case(b"<meta") && (next.is_ascii_whitespace() || *next == b'/')
    }

    /// Reads the attributes of a `<meta>`.
    fn encoding_in_meta(&mut self) -> Option<&'static Encoding> {
        let mut attributes = Vec::new();
        while let Some(attribute) = self.next_attribute() {
            attributes.push(attribute);
        }

        // A tag that the file ends in does not count.
        if self.rest.is_empty() {
            return None;
        }

        let value_of = |name: &[u8]| {
            attributes
                .iter()
                .find(|attribute| attribute.name.eq_ignore_ascii_case(name))
                .map(|attribute| attribute.value)
        };
        if let Some(label) = value_of(b"charset") {
            return Encoding::for_label(label);
        }
        if !value_of(b"http-equiv")?.eq_ignore_ascii_case(b"content-type") {
            return None;
        }
        in_content_type(value_of(b"content")?)
    }

    /// None at the end of the tag, or of the file.
    fn next_attribute(&mut self) -> Option<Attribute<'a>> {
        self.take_until(|byte| !byte.is_ascii_whitespace() && byte != b'/')?;
        if self.rest.starts_with(b">") {
            return None;
        }

        // The first byte belongs to the name, even if it is `=`.
        let from_name = self.rest;
        self.skip(1);
        let tail = self.take_until(|byte| byte.is_ascii_whitespace() || b"=/>".contains(&byte))?;
        let name = &from_name[..1 + tail.len()];

        self.rest = self.rest.trim_ascii_start();
        let Some(after_equals) = self.rest.strip_prefix(b"=") else {
            return Some(Attribute { name, value: b"" });
        };
        self.rest = after_equals.trim_ascii_start();

        let value = self.take_value()?;
        Some(Attribute { name, value })
    }

    fn take_value(&mut self) -> Option<&'a [u8]> {
        let Some(&quote @ (b'"' | b'\'')) = self.rest.first() else {
            return self.take_until(ends_word);
        };
        self.skip(1);
        let value = self.take_until(|byte| byte == quote)?;
        self.skip(1);
        Some(value)
    }

    /// Takes the bytes before the first that `ends`. If none does, it takes
    /// them all and gives nothing.
    fn take_until(&mut self, ends: impl Fn(u8) -> bool) -> Option<&'a [u8]> {
        let Some(end) = self.rest.iter().position(|&byte| ends(byte)) else {
            self.rest = &[];
            return None;
        };
        let taken = &self.rest[..end];
        self.skip(end);
        Some(taken)
    }

    fn skip(&mut self, count: usize) {
        self.rest = &self.rest[count..];
    }
}

/// Whether a byte ends a tag's name or an unquoted value.
fn ends_word(byte: u8) -> bool {
    byte.is_ascii_whitespace() || byte == b'>'
}
