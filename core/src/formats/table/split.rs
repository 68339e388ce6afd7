//! Cuts a line into cells.
//!
//! CSV libraries neither split on runs of blanks nor object to a quote that is never closed, and the
//! second would swallow the rest of a file without a word.

use crate::prelude::*;
use crate::records::strings::Strings;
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

impl Separator {
    pub(in crate::formats) fn character(self) -> char {
        ['\t', ';', '|', ',', ' '][self as usize]
    }

    fn matches(self, character: char) -> bool {
        character == self.character() || (self == Self::Space && character == '\t')
    }

    fn is_padding(self, character: char) -> bool {
        (character.is_whitespace() || character == '\u{feff}')
            && (self == Self::Space || !self.matches(character))
    }
}

/// The cells of one line, without any empty ones at its end.
#[derive(Clone, Debug, Default)]
pub(in crate::formats) struct Row {
    pub line: u64,
    cells: Strings,
    width: usize,
}

impl Row {
    pub fn len(&self) -> usize {
        self.width
    }

    pub fn is_empty(&self) -> bool {
        self.width == 0
    }

    /// A cell; those past the end are empty.
    pub fn get(&self, column: usize) -> &str {
        if column < self.width {
            self.cells.get(column as u32)
        } else {
            ""
        }
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().take(self.width)
    }

    pub fn clear(&mut self) {
        self.cells.clear();
        self.width = 0;
    }

    pub fn push(&mut self, cell: &str) {
        self.cells.push(cell);
        if !cell.is_empty() {
            self.width = self.cells.len();
        }
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::Line {
            line: self.line,
            message: message.into(),
        }
    }
}

/// How well a line's quotes fit a separator.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::formats) enum Quoting {
    Sound,
    /// A quote stands inside a cell, and was kept as text.
    Stray,
    /// A quoted cell goes on in the next line.
    Open,
}

pub(in crate::formats) fn split(line: &str, separator: Separator, row: &mut Row) -> Quoting {
    let padding = |character| separator.is_padding(character);
    let mut quoting = Quoting::Sound;
    let mut rest = line;
    row.clear();
    loop {
        rest = rest.trim_start_matches(padding);
        let mut after = None;
        if let Some(inside) = rest.strip_prefix('"') {
            let Some(close) = closing_quote(inside) else {
                return Quoting::Open;
            };
            let tail =
                inside[close + 1..].trim_start_matches(|c| padding(c) && !separator.matches(c));
            if tail.is_empty() || tail.starts_with(|character| separator.matches(character)) {
                row.push(unguarded(&inside[..close].replace("\"\"", "\"")));
                after = Some(tail);
            }
        }
        let after = after.unwrap_or_else(|| {
            let end = rest
                .bytes()
                .position(|byte| separator.matches(byte.into()))
                .unwrap_or(rest.len());
            if rest[..end].contains('"') {
                quoting = Quoting::Stray;
            }
            row.push(unguarded(rest[..end].trim_end_matches(padding)));
            &rest[end..]
        });
        match after.get(1..) {
            Some(more) => rest = more,
            None => return quoting,
        }
    }
}

pub(super) fn closing_quote(inside: &str) -> Option<usize> {
    let mut from = 0;
    loop {
        let quote = from + inside[from..].find('"')?;
        if !inside[quote + 1..].starts_with('"') {
            return Some(quote);
        }
        from = quote + 2;
    }
}
