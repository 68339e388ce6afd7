//! The fast path's tokeniser. Where the standard's rules turn intricate, it gives up by returning none.

use std::borrow::Cow;

use html5ever::data::NAMED_ENTITIES;
use memchr::{memchr, memmem};

pub(super) enum Token<'a> {
    Text(&'a str),
    /// Its attributes are in [`Tokens::attributes`].
    Start {
        name: Cow<'a, str>,
        closes_itself: bool,
    },
    End(Cow<'a, str>),
    /// A comment or a doctype.
    Other,
}

pub(super) struct Tokens<'a> {
    pub rest: &'a str,
    /// The latest tag's attributes, with their values decoded.
    pub attributes: Vec<(&'a str, Cow<'a, str>)>,
}

fn is_space(byte: u8) -> bool {
    byte.is_ascii_whitespace()
}

impl<'a> Tokens<'a> {
    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    /// Takes the bytes before the first that `ends`, which must come.
    #[inline]
    fn take_until(&mut self, ends: impl Fn(u8) -> bool) -> Option<&'a str> {
        Some(self.take(self.rest.bytes().position(ends)?))
    }

    pub fn next(&mut self) -> Option<Token<'a>> {
        match self.rest.as_bytes() {
            [b'<', letter, ..] if letter.is_ascii_alphabetic() => {
                self.tag(1).map(|(name, closes_itself)| Token::Start {
                    name,
                    closes_itself,
                })
            }
            [b'<', b'/', letter, ..] if letter.is_ascii_alphabetic() => {
                self.tag(2).map(|(name, _)| Token::End(name))
            }
            [b'<', b'!', b'-', b'-', comment @ ..] => {
                let end = memmem::find(comment, b"-->")?;
                let ends_sooner = comment.starts_with(b">")
                    || comment.starts_with(b"->")
                    || memmem::find(&comment[..end], b"--!").is_some();
                self.take(end + "<!---->".len());
                (!ends_sooner).then_some(Token::Other)
            }
            [b'<', b'/', ..] | [b'<', b'!', b'[', ..] => None,
            bytes @ [b'<', b'!' | b'?', ..] => {
                self.take(memchr(b'>', bytes)? + 1);
                Some(Token::Other)
            }
            bytes => Some(Token::Text(self.take(
                memchr(b'<', bytes.get(1..)?).map_or(bytes.len(), |next| next + 1),
            ))),
        }
    }

    fn tag(&mut self, opening: usize) -> Option<(Cow<'a, str>, bool)> {
        self.take(opening);
        let name = self.take_until(|byte| is_space(byte) || byte == b'/' || byte == b'>')?;
        let name = if name.bytes().any(|byte| byte.is_ascii_uppercase()) {
            name.to_ascii_lowercase().into()
        } else {
            name.into()
        };
        self.attributes.clear();
        loop {
            let gap = self.take_until(|byte| !is_space(byte) && byte != b'/')?;
            if let Some(rest) = self.rest.strip_prefix('>') {
                self.rest = rest;
                return Some((name, gap.ends_with('/')));
            }
            let key = self
                .take_until(|byte| is_space(byte) || matches!(byte, b'=' | b'/' | b'>'))
                .filter(|key| !key.is_empty())?;
            self.take_until(|byte| !is_space(byte))?;
            let value = if self.rest.starts_with('=') {
                self.value()?
            } else {
                "".into()
            };
            self.attributes.push((key, value));
        }
    }

    fn value(&mut self) -> Option<Cow<'a, str>> {
        self.take(1);
        self.take_until(|byte| !is_space(byte))?;
        let value = match self.rest.as_bytes() {
            [quote @ (b'"' | b'\''), inside @ ..] => {
                let length = memchr(*quote, inside)?;
                &self.take(length + 2)[1..=length]
            }
            _ => self.take_until(|byte| is_space(byte) || byte == b'>')?,
        };
        if !value.bytes().any(|byte| byte == b'&' || byte == b'\r') {
            return Some(value.into());
        }
        Some(
            decoded(&value.replace("\r\n", "\n").replace('\r', "\n"))?
                .into_owned()
                .into(),
        )
    }

    /// The text of an element that holds no markup, with its end tag taken too.
    pub fn raw_text(&mut self, name: &str) -> Option<&'a str> {
        let bytes = self.rest.as_bytes();
        let closes = |&start: &usize| {
            let after = &bytes[start + 2..];
            after
                .get(..name.len())
                .is_some_and(|found| found.eq_ignore_ascii_case(name.as_bytes()))
                && after
                    .get(name.len())
                    .is_some_and(|&byte| is_space(byte) || byte == b'/' || byte == b'>')
        };
        let text = self.take(memmem::find_iter(bytes, b"</").find(closes)?);
        self.tag(2)?;
        // A comment inside a script can hide its end tag.
        (name != "script" || !text.contains("<!--")).then_some(text)
    }
}

/// Replaces character references.
pub(super) fn decoded(text: &str) -> Option<Cow<'_, str>> {
    let Some((first, rest)) = text.split_once('&') else {
        return Some(text.into());
    };
    let mut out = String::from(first);
    for piece in rest.split('&') {
        if let Some(number) = piece.strip_prefix('#') {
            let (digits, after) = number.split_once(';')?;
            let (digits, radix) = digits
                .strip_prefix(['x', 'X'])
                .map_or((digits, 10), |digits| (digits, 16));
            let code = u32::from_str_radix(digits, radix)
                .ok()
                .filter(|code| !digits.starts_with('+') && !matches!(code, 0 | 0x80..0xa0))?;
            out.push(char::from_u32(code)?);
            out += after;
            continue;
        }
        let length = piece.bytes().take_while(u8::is_ascii_alphanumeric).count();
        let known = |name: &str| NAMED_ENTITIES.get(name).filter(|codes| codes.0 != 0);
        if let Some(&(first, second)) = piece
            .get(..=length)
            .filter(|name| name.ends_with(';'))
            .and_then(known)
        {
            out.extend(
                [first, second]
                    .into_iter()
                    .filter(|&code| code != 0)
                    .filter_map(char::from_u32),
            );
            out += &piece[length + 1..];
        } else if (2..=length.min(6)).any(|end| known(&piece[..end]).is_some()) {
            // An old name, such as `&copy`, that needs no semicolon.
            return None;
        } else {
            out.extend(["&", piece]);
        }
    }
    Some(out.into())
}
