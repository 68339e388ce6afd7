//! Cuts a line into cells.
//!
//! CSV libraries neither split on runs of blanks nor object to a quote that is
//! never closed, and the second would swallow the rest of a file without a word.

use std::borrow::Cow;

use super::row::Row;
use crate::text::unguarded;

choice! {
    /// What stands between the cells of a row.
    Separator {
        /// A tab.
        Tab = "tab",
        /// `;`
        Semicolon = "semicolon",
        /// `|`
        Pipe = "pipe",
        /// `,`
        Comma = "comma",
        /// Any run of spaces and tabs.
        Space = "space",
    }
}

const BYTE_ORDER_MARK: char = '\u{feff}';

impl Separator {
    pub(crate) fn character(self) -> char {
        match self {
            Self::Tab => '\t',
            Self::Semicolon => ';',
            Self::Pipe => '|',
            Self::Comma => ',',
            Self::Space => ' ',
        }
    }

    /// Whether a character ends a cell.
    fn matches(self, character: char) -> bool {
        character == self.character() || (self == Self::Space && character == '\t')
    }

    /// Where a text's first cell ends, if another follows.
    fn find_in(self, text: &str) -> Option<usize> {
        match self {
            Self::Space => memchr::memchr2(b' ', b'\t', text.as_bytes()),
            _ => memchr::memchr(self.character() as u8, text.as_bytes()),
        }
    }

    /// A text's first cell, if it has no quote and nothing to take off its ends.
    /// Nearly all are so, and one search shows it.
    #[inline]
    fn plain_cell(self, text: &str) -> Option<&str> {
        let bytes = text.as_bytes();
        let end = match self {
            Self::Space => memchr::memchr3(b' ', b'\t', b'"', bytes),
            _ => memchr::memchr2(self.character() as u8, b'"', bytes),
        };
        let (cell, tail) = bytes.split_at(end.unwrap_or(bytes.len()));
        let is_plain = cell.first()?.is_ascii_alphanumeric()
            && cell.last()?.is_ascii_graphic()
            && tail.first() != Some(&b'"');
        is_plain.then(|| &text[..cell.len()])
    }

    /// Whether a character is trimmed off a cell's ends.
    fn is_padding(self, character: char) -> bool {
        let is_blank = character.is_whitespace() || character == BYTE_ORDER_MARK;
        is_blank && (self == Self::Space || !self.matches(character))
    }
}

/// How well a line's quotes fit a separator.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Quoting {
    /// Any quotes stand round whole cells.
    Sound,
    /// A quote stands inside a cell, and was kept as text.
    Stray,
    /// A quoted cell goes on in the next line.
    Open,
}

/// Replaces the cells of `row` with those of `line`.
pub(crate) fn split(line: &str, separator: Separator, row: &mut Row) -> Quoting {
    split_with(line, separator, row, |cell| cell)
}

/// The same, but each cell without quotes goes through `on_bare` first.
pub(super) fn split_with<'a>(
    line: &'a str,
    separator: Separator,
    row: &mut Row,
    mut on_bare: impl FnMut(&'a str) -> &'a str,
) -> Quoting {
    let is_padding = |character| separator.is_padding(character);
    let is_separator = |character| separator.matches(character);

    let mut quoting = Quoting::Sound;
    let mut rest = without_empty_cells(line, separator);
    row.clear();
    loop {
        if let Some(cell) = separator.plain_cell(rest) {
            row.push(on_bare(cell));
            match rest.get(cell.len() + 1..) {
                Some(after_separator) => rest = after_separator,
                None => return quoting,
            }
            continue;
        }

        rest = rest.trim_start_matches(is_padding);

        // Quotes count only if the cell ends where they close.
        let mut after_quotes = None;
        if let Some(inside) = rest.strip_prefix('"') {
            let Some(close) = closing_quote(inside) else {
                return Quoting::Open;
            };
            let tail = inside[close + 1..]
                .trim_start_matches(|character| is_padding(character) && !is_separator(character));
            if tail.is_empty() || tail.starts_with(is_separator) {
                row.push(unguarded(&with_single_quotes(&inside[..close])));
                after_quotes = Some(tail);
            }
        }

        if let Some(tail) = after_quotes {
            rest = tail;
        } else {
            let end = separator.find_in(rest);
            let (cell, tail) = rest.split_at(end.unwrap_or(rest.len()));
            if find_quote(cell).is_some() {
                quoting = Quoting::Stray;
            }
            row.push(unguarded(on_bare(cell.trim_end_matches(is_padding))));
            rest = tail;
        }

        match rest.get(1..) {
            Some(after_separator) => rest = after_separator,
            None => return quoting,
        }
    }
}

/// What stands between a cell's quotes, with its doubled ones made single.
fn with_single_quotes(inside: &str) -> Cow<'_, str> {
    match find_quote(inside) {
        Some(_) => inside.replace("\"\"", "\"").into(),
        None => inside.into(),
    }
}

fn find_quote(text: &str) -> Option<usize> {
    memchr::memchr(b'"', text.as_bytes())
}

/// A line without the separators at its end, of which there may be millions.
fn without_empty_cells(line: &str, separator: Separator) -> &str {
    let mark = separator.character() as u8;
    let last = line.bytes().rposition(|byte| byte != mark);
    &line[..last.map_or(0, |last| last + 1)]
}

/// Where a quoted cell ends, given the text after its opening quote. A doubled
/// quote is text.
pub(super) fn closing_quote(inside: &str) -> Option<usize> {
    let mut from = 0;
    loop {
        let quote = from + find_quote(&inside[from..])?;
        if !inside[quote + 1..].starts_with('"') {
            return Some(quote);
        }
        from = quote + 2;
    }
}
