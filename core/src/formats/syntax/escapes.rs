//! What follows a backslash in the strings of JSON, Python and JavaScript.

/// The most bytes after a backslash that belong to it: `ud83d\ude00`.
pub(crate) const MAX_ESCAPE: usize = 11;

/// The character that `text` stands for after a backslash, and how many of its
/// characters that takes. None if it is empty or malformed.
pub(crate) fn unescape(text: &str) -> Option<(char, usize)> {
    let letter = match text.chars().next()? {
        'n' => '\n',
        't' => '\t',
        'r' => '\r',
        'b' => '\u{8}',
        'f' => '\u{c}',
        'x' => return Some((char::from_u32(hexadecimal(text, 2)?)?, 3)),
        'U' => return Some((char::from_u32(hexadecimal(text, 8)?)?, 9)),
        'u' => return utf16(text),
        other => other,
    };
    Some((letter, 1))
}

/// Reads `u00e9`, or two such that make one character. Half of one is U+FFFD.
fn utf16(text: &str) -> Option<(char, usize)> {
    let first = hexadecimal(text, 4)? as u16;
    let rest = text[5..]
        .strip_prefix('\\')
        .filter(|it| it.starts_with('u'));
    let second = rest.and_then(|rest| hexadecimal(rest, 4)).unwrap_or(0) as u16;

    let decoded = char::decode_utf16([first, second]).next()?;
    let letter = decoded.unwrap_or(char::REPLACEMENT_CHARACTER);
    let length = if letter.len_utf16() == 2 {
        MAX_ESCAPE
    } else {
        5
    };
    Some((letter, length))
}

/// The number in so many digits after the text's first letter.
fn hexadecimal(text: &str, digits: usize) -> Option<u32> {
    u32::from_str_radix(text.get(1..=digits)?, 16).ok()
}
