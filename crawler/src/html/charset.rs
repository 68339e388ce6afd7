//! A page's encoding: its byte order mark, then the header, then `<meta>`, then detection.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252, X_USER_DEFINED};
use memchr::memmem;

/// Browsers scan 1,024 bytes, but start again if they meet a `<meta>` later.
const SCANNED: usize = 1 << 16;

pub(super) fn detect(body: &[u8], content_type: &str) -> &'static Encoding {
    let declared = Encoding::for_bom(body).map(|(encoding, _)| encoding);
    let declared = declared.or_else(|| in_content_type(content_type.as_bytes()));
    declared
        .or_else(|| prescan(&body[..body.len().min(SCANNED)]))
        .unwrap_or_else(|| guess(body))
}

fn guess(body: &[u8]) -> &'static Encoding {
    if body.is_ascii() {
        return WINDOWS_1252;
    } else if std::str::from_utf8(body).is_ok() {
        return UTF_8;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(body, true);
    detector.guess(None, Utf8Detection::Allow)
}

fn in_content_type(value: &[u8]) -> Option<&'static Encoding> {
    let value = value.to_ascii_lowercase();
    let label = memmem::find_iter(&value, b"charset")
        .find_map(|start| value[start + 7..].trim_ascii_start().strip_prefix(b"="))?;
    Encoding::for_label(match label.trim_ascii_start() {
        [quote @ (b'"' | b'\''), rest @ ..] => &rest[..memchr::memchr(*quote, rest)?],
        bare => bare
            .split(|byte| byte.is_ascii_whitespace() || *byte == b';')
            .next()?,
    })
}

/// The HTML standard's "prescan a byte stream to determine its encoding".
fn prescan(mut rest: &[u8]) -> Option<&'static Encoding> {
    loop {
        rest = &rest[memchr::memchr(b'<', rest)?..];
        let is_meta = rest
            .get(..5)
            .is_some_and(|start| start.eq_ignore_ascii_case(b"<meta"))
            && rest
                .get(5)
                .is_some_and(|byte| byte.is_ascii_whitespace() || *byte == b'/');
        match rest {
            [b'<', b'!', b'-', b'-', ..] => rest = &rest[2 + memmem::find(&rest[2..], b"-->")?..],
            _ if is_meta => {
                rest = &rest[5..];
                if let Some(encoding) = in_meta(&mut rest) {
                    return Some(if encoding == X_USER_DEFINED {
                        WINDOWS_1252
                    } else {
                        encoding.output_encoding()
                    });
                }
            }
            [b'<', b'/', letter, ..] | [b'<', letter, ..] if letter.is_ascii_alphabetic() => {
                take_until(&mut rest, |byte| byte.is_ascii_whitespace() || byte == b'>')?;
                while next_attribute(&mut rest).is_some() {}
            }
            [b'<', b'!' | b'/' | b'?', ..] => rest = &rest[memchr::memchr(b'>', rest)?..],
            _ => rest = &rest[1..],
        }
    }
}

fn in_meta(rest: &mut &[u8]) -> Option<&'static Encoding> {
    let attributes: Vec<_> = std::iter::from_fn(|| next_attribute(rest)).collect();
    let value = |name: &[u8]| {
        attributes
            .iter()
            .find(|(key, _)| key.eq_ignore_ascii_case(name))
            .map(|(_, value)| *value)
    };
    // A tag that the file ends in does not count.
    rest.first()?;
    if let Some(label) = value(b"charset") {
        return Encoding::for_label(label);
    }
    value(b"http-equiv").filter(|pragma| pragma.eq_ignore_ascii_case(b"content-type"))?;
    in_content_type(value(b"content")?)
}

/// Takes the bytes before the first that `ends`. If none does, it takes them all and gives nothing.
fn take_until<'a>(rest: &mut &'a [u8], ends: impl Fn(u8) -> bool) -> Option<&'a [u8]> {
    let end = rest.iter().position(|&byte| ends(byte));
    rest.split_off(..end.unwrap_or(rest.len()))
        .filter(|_| end.is_some())
}

fn next_attribute<'a>(rest: &mut &'a [u8]) -> Option<(&'a [u8], &'a [u8])> {
    take_until(rest, |byte| !byte.is_ascii_whitespace() && byte != b'/')?;
    if rest.starts_with(b">") {
        return None;
    }
    let whole = *rest;
    *rest = &rest[1..];
    let name = &whole[..1 + take_until(rest, |byte| {
        byte.is_ascii_whitespace() || b"=/>".contains(&byte)
    })?
    .len()];
    *rest = rest.trim_ascii_start();
    let Some(value) = rest.strip_prefix(b"=") else {
        return Some((name, b""));
    };
    *rest = value.trim_ascii_start();
    let &[quote @ (b'"' | b'\''), ref inside @ ..] = *rest else {
        return Some((
            name,
            take_until(rest, |byte| byte.is_ascii_whitespace() || byte == b'>')?,
        ));
    };
    *rest = inside;
    let value = take_until(rest, |byte| byte == quote)?;
    *rest = &rest[1..];
    Some((name, value))
}
