//! One spelling for the percent escapes in a URL (RFC 3986, 6.2.2).

use std::fmt::Write;

/// These mean one thing bare and another escaped, so each stays as written.
const RESERVED: &[u8] = b"/:?#[]@!$&'()*+,;=%";

/// Appends `text`, with the escapes that need none decoded, what must be
/// escaped escaped, and all escapes in upper case.
pub(crate) fn push_escaped(out: &mut String, mut text: &[u8]) {
    if is_plain_path(text)
        && let Ok(plain) = str::from_utf8(text)
    {
        return out.push_str(plain);
    }

    while let [first, rest @ ..] = text {
        let decoded = leading_escape(text);
        let byte = decoded.unwrap_or(*first);

        if is_unreserved(byte) || (decoded.is_none() && RESERVED.contains(&byte)) {
            out.push(byte.into());
        } else {
            // Writing to a string cannot fail.
            let _ = write!(out, "%{byte:02X}");
        }

        text = if decoded.is_some() { &rest[2..] } else { rest };
    }
}

/// Whether it has nothing but slashes and bytes that are never escaped, as nearly
/// every path does.
pub(super) fn is_plain_path(text: &[u8]) -> bool {
    // With no early exit, the test is vectorised.
    let is_plain = |all, &byte: &u8| all & (is_unreserved(byte) | (byte == b'/'));
    text.iter().fold(true, is_plain)
}

/// The byte that `text` starts with, if it is written as `%XX`.
fn leading_escape(text: &[u8]) -> Option<u8> {
    let [b'%', high, low, ..] = text else {
        return None;
    };
    let high = char::from(*high).to_digit(16)?;
    let low = char::from(*low).to_digit(16)?;
    Some((high * 16 + low) as u8)
}

fn is_unreserved(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() | matches!(byte, b'-' | b'.' | b'_' | b'~')
}
