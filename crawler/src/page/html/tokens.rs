//! The fast parser's tokeniser. Where the standard's rules turn intricate, it
//! gives up by returning none.

use std::borrow::Cow;

use html5ever::data::{C1_REPLACEMENTS, NAMED_ENTITIES};
use memchr::{memchr, memmem};

use super::seek::first_of;

/// The longest of the old entity names that need no semicolon.
const LONGEST_LEGACY_ENTITY: usize = 6;

pub(super) enum Token<'a> {
    /// With its character references decoded.
    Text(Cow<'a, str>),
    /// [`Tokens::attribute`] gives its attributes.
    Start(Tag<'a>),
    End(Tag<'a>),
    /// A comment or a doctype.
    Other,
}

pub(super) struct Tag<'a> {
    /// In lower case.
    pub name: Cow<'a, str>,
    /// It ends in `/>`.
    pub closes_itself: bool,
}

struct Attribute<'a> {
    name: &'a str,
    /// With its character references decoded.
    value: Cow<'a, str>,
}

/// Cuts a page into tags and text.
pub(super) struct Tokens<'a> {
    /// What has not been read yet.
    rest: &'a str,
    /// Those of the latest tag. One list serves all tags, to spare allocations.
    attributes: Vec<Attribute<'a>>,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            rest: text,
            attributes: Vec::new(),
        }
    }

    pub fn is_at_end(&self) -> bool {
        self.rest.is_empty()
    }

    /// The value of one of the latest tag's attributes.
    #[inline]
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes
            .iter()
            .find(|attribute| attribute.name.eq_ignore_ascii_case(name))
            .map(|attribute| &*attribute.value)
    }

    pub fn next(&mut self) -> Option<Token<'a>> {
        let bytes = self.rest.as_bytes();
        match bytes {
            [b'<', letter, ..] if letter.is_ascii_alphabetic() => self.tag("<").map(Token::Start),
            [b'<', b'/', letter, ..] if letter.is_ascii_alphabetic() => {
                self.tag("</").map(Token::End)
            }
            [b'<', b'!', b'-', b'-', comment @ ..] => {
                let length = memmem::find(comment, b"-->")?;
                let may_end_sooner = comment.starts_with(b">")
                    || comment.starts_with(b"->")
                    || memmem::find(&comment[..length], b"--!").is_some();
                if may_end_sooner {
                    return None;
                }
                self.take("<!--".len() + length + "-->".len());
                Some(Token::Other)
            }
            [b'<', b'/', ..] | [b'<', b'!', b'[', ..] => None,
            [b'<', b'!' | b'?', ..] => {
                self.take(memchr(b'>', bytes)? + 1);
                Some(Token::Other)
            }
            [_, ..] => self.text().map(Token::Text),
            [] => None,
        }
    }

    /// Takes `</name>` if just that comes next. Nearly every end tag is the one
    /// that is due, and comparing it is far quicker than reading it.
    #[inline]
    pub fn takes_end_tag(&mut self, name: &str) -> bool {
        let Some(inside) = self.rest.strip_prefix("</") else {
            return false;
        };
        // Names are too short for a call to `memcmp` to pay.
        let is_next = inside.as_bytes().get(name.len()) == Some(&b'>')
            && inside.bytes().zip(name.bytes()).all(|(a, b)| a == b);
        if is_next {
            self.rest = &inside[name.len() + ">".len()..];
        }
        is_next
    }

    /// Takes the start tag of an element that only styles its text, if one comes next
    /// with no attribute but a class. Most tags of a long page are such.
    #[inline]
    pub fn take_styling_tag(&mut self) -> Option<&'static str> {
        let (name, after_name) = match self.rest.as_bytes() {
            [b'<', b's', b'p', b'a', b'n', after @ ..] => ("span", after),
            [b'<', b'c', b'o', b'd', b'e', after @ ..] => ("code", after),
            [b'<', b'e', b'm', after @ ..] => ("em", after),
            _ => return None,
        };
        let after_class = match after_name.strip_prefix(b" class=\"") {
            Some(class) => &class[first_of([b'"'; 3], class)? + 1..],
            None => after_name,
        };
        let after_tag = after_class.strip_prefix(b">")?;
        self.take(self.rest.len() - after_tag.len());
        Some(name)
    }

    /// Takes the text up to the next tag, unless there is none or it needs decoding.
    #[inline]
    pub fn take_plain_text(&mut self) -> Option<&'a str> {
        let bytes = self.rest.as_bytes();
        if bytes.first() == Some(&b'<') {
            return None;
        }
        let length = first_of(*b"<&&", bytes)?;
        (bytes[length] == b'<').then(|| self.take(length))
    }

    fn text(&mut self) -> Option<Cow<'a, str>> {
        let bytes = self.rest.as_bytes();
        if let Some(text) = self.take_plain_text() {
            return Some(text.into());
        }

        // The first byte may be a `<` that starts no tag.
        let length = 1 + memchr(b'<', &bytes[1..]).unwrap_or(bytes.len() - 1);
        decoded(self.take(length))
    }

    /// Takes a whole tag, which starts with `opening`.
    fn tag(&mut self, opening: &str) -> Option<Tag<'a>> {
        self.take(opening.len());
        let name = self.take_tag_name()?;

        self.attributes.clear();
        loop {
            let gap = self.take_until(|byte| !is_space(byte) && byte != b'/')?;
            if let Some(rest) = self.rest.strip_prefix('>') {
                self.rest = rest;
                return Some(Tag {
                    name,
                    closes_itself: gap.ends_with('/'),
                });
            }
            let attribute = self.take_attribute()?;
            self.attributes.push(attribute);
        }
    }

    fn take_tag_name(&mut self) -> Option<Cow<'a, str>> {
        let start = self.take_until(|byte| ends_tag_name(byte) || byte.is_ascii_uppercase())?;
        if ends_tag_name(self.rest.as_bytes()[0]) {
            return Some(start.into());
        }
        let end = self.take_until(ends_tag_name)?;
        Some([start, end].concat().to_ascii_lowercase().into())
    }

    fn take_attribute(&mut self) -> Option<Attribute<'a>> {
        let name = self.take_until(|byte| ends_tag_name(byte) || byte == b'=')?;
        if name.is_empty() {
            return None;
        }

        self.take_until(|byte| !is_space(byte))?;
        let value = if self.rest.starts_with('=') {
            self.take_value()?
        } else {
            "".into()
        };
        Some(Attribute { name, value })
    }

    /// Takes an `=` and the value after it.
    fn take_value(&mut self) -> Option<Cow<'a, str>> {
        self.take("=".len());
        self.take_until(|byte| !is_space(byte))?;

        let value = match self.rest.as_bytes() {
            [quote @ (b'"' | b'\''), inside @ ..] => {
                let plain_length = first_of([*quote, b'&', b'\r'], inside)?;
                if inside[plain_length] == *quote {
                    return Some(self.take_quoted(plain_length).into());
                }
                self.take_quoted(memchr(*quote, inside)?)
            }
            _ => self.take_until(|byte| is_space(byte) || byte == b'>')?,
        };
        if !value.contains('\r') {
            return decoded(value);
        }

        let value = value.replace("\r\n", "\n").replace('\r', "\n");
        Some(decoded(&value)?.into_owned().into())
    }

    /// Takes this many bytes and the quotes round them, and returns the former.
    fn take_quoted(&mut self, length: usize) -> &'a str {
        &self.take(length + 2)[1..=length]
    }

    /// The text of an element that holds no markup, with its end tag taken too.
    pub fn raw_text(&mut self, name: &str) -> Option<&'a str> {
        let bytes = self.rest.as_bytes();
        let length = memmem::find_iter(bytes, b"</")
            .find(|start| starts_with_tag_name(&bytes[start + "</".len()..], name))?;
        let text = self.take(length);
        self.tag("</")?;

        if name == "script" && may_hide_end_tag(text) {
            return None;
        }
        Some(text)
    }

    #[inline]
    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    /// Takes the bytes before the first that `ends`, which must come.
    #[inline]
    fn take_until(&mut self, ends: impl Fn(u8) -> bool) -> Option<&'a str> {
        let length = self.rest.bytes().position(ends)?;
        Some(self.take(length))
    }
}

/// In a script, `<!--` and then `<script` make the next end tag mere text.
fn may_hide_end_tag(script: &str) -> bool {
    let Some((_, comment)) = script.split_once("<!--") else {
        return false;
    };
    let mut tags = comment.split('<');
    tags.any(|tag| starts_with_tag_name(tag.as_bytes(), "script"))
}

fn is_space(byte: u8) -> bool {
    byte.is_ascii_whitespace()
}

fn ends_tag_name(byte: u8) -> bool {
    is_space(byte) || byte == b'/' || byte == b'>'
}

fn starts_with_tag_name(bytes: &[u8], name: &str) -> bool {
    let Some((found, [next, ..])) = bytes.split_at_checked(name.len()) else {
        return false;
    };
    found.eq_ignore_ascii_case(name.as_bytes()) && ends_tag_name(*next)
}

/// Replaces character references.
pub(super) fn decoded(text: &str) -> Option<Cow<'_, str>> {
    let Some(start) = first_of([b'&'; 3], text.as_bytes()) else {
        return Some(text.into());
    };
    let (first, rest) = (&text[..start], &text[start + 1..]);

    let mut out = String::with_capacity(text.len());
    out.push_str(first);
    for piece in rest.split('&') {
        let after = match piece.strip_prefix('#') {
            Some(number) => push_numeric_reference(&mut out, number)?,
            None => push_named_reference(&mut out, piece)?,
        };
        out.push_str(after);
    }
    Some(out.into())
}

/// Decodes the `65;` or `x41;` that `text` starts with, and returns the rest.
fn push_numeric_reference<'a>(out: &mut String, text: &'a str) -> Option<&'a str> {
    let (number, after) = text.split_once(';')?;
    let hexadecimal = number.strip_prefix(['x', 'X']);
    let digits = hexadecimal.unwrap_or(number);
    let radix = if hexadecimal.is_some() { 16 } else { 10 };

    // Rust takes a sign, which HTML does not. Browsers replace 0, and read the
    // C1 controls as windows-1252.
    let code = u32::from_str_radix(digits, radix).ok()?;
    if digits.starts_with('+') || code == 0 {
        return None;
    }

    let replacement = match code {
        0x80..0xa0 => C1_REPLACEMENTS[code as usize - 0x80],
        _ => None,
    };
    out.push(replacement.or(char::from_u32(code))?);
    Some(after)
}

/// Decodes the `amp;` that `text` starts with, and returns the rest. If it
/// starts with no such name, the `&` before it was only an ampersand.
fn push_named_reference<'a>(out: &mut String, text: &'a str) -> Option<&'a str> {
    let length = text.bytes().take_while(u8::is_ascii_alphanumeric).count();

    if text[length..].starts_with(';')
        && let Some(codes) = entity(&text[..=length])
    {
        let codes = codes.into_iter().filter(|&code| code != 0);
        out.extend(codes.filter_map(char::from_u32));
        return Some(&text[length + 1..]);
    }

    // An old name, such as `&copy`, needs no semicolon in some places.
    let longest = length.min(LONGEST_LEGACY_ENTITY);
    if (2..=longest).any(|end| entity(&text[..end]).is_some()) {
        return None;
    }

    out.push('&');
    Some(text)
}

/// The code points of an entity. The second is 0 if there is only one.
fn entity(name: &str) -> Option<[u32; 2]> {
    // These are nearly all, and the table's hash is slow.
    match name {
        "lt;" => return Some(['<'.into(), 0]),
        "gt;" => return Some(['>'.into(), 0]),
        "amp;" => return Some(['&'.into(), 0]),
        "quot;" => return Some(['"'.into(), 0]),
        _ => {}
    }
    match *NAMED_ENTITIES.get(name)? {
        // The table also holds every prefix of a name, as zeros.
        (0, _) => None,
        (first, second) => Some([first, second]),
    }
}
