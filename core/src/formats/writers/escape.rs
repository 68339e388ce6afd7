//! Writes text so that each kind of file reads it back the same.

use std::io::{self, Write};

use crate::prelude::*;
use crate::text::csv_cell;

pub(super) const XML_DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;

/// The start of Unicode's block of symbols that picture control characters.
const CONTROL_PICTURES: u32 = 0x2400;

/// Writes one row of CSV, with quotes where they are needed.
pub(super) fn write_csv_row<'a>(
    cells: impl IntoIterator<Item = &'a str>,
    out: &mut dyn Write,
) -> io::Result<()> {
    for (column, cell) in cells.into_iter().enumerate() {
        let comma = if column == 0 { "" } else { "," };
        write!(out, "{comma}{}", csv_cell(cell, ','))?;
    }
    writeln!(out)
}

/// A yes or no as a cell.
pub(super) fn truth(is_true: bool) -> &'static str {
    if is_true { "true" } else { "false" }
}

/// Text for an XML element or attribute. XML cannot hold most control
/// characters at all, so they become the symbols that picture them.
pub(super) fn xml_text(text: &str) -> String {
    let mut escaped = String::new();
    for letter in text.chars() {
        match letter {
            '&' | '<' | '>' | '"' | '\t' | '\n' | '\r' => escaped += &entity(letter),
            '\0'..' ' => escaped.extend(char::from_u32(CONTROL_PICTURES + u32::from(letter))),
            '\u{fffe}' | '\u{ffff}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(letter),
        }
    }
    escaped
}

/// Text for a format that borrows XML's entities. Control characters become
/// those, as do any `&` that could be misread and what `is_special` picks by
/// place and character.
pub(super) fn with_entities(text: &str, is_special: impl Fn(usize, char) -> bool) -> String {
    let last_semicolon = text.rfind(';').unwrap_or(0);
    let mut escaped = String::new();
    for (place, letter) in text.char_indices() {
        let could_start_entity = letter == '&' && place < last_semicolon;
        if is_special(place, letter) || letter.is_control() || could_start_entity {
            escaped += &entity(letter);
        } else {
            escaped.push(letter);
        }
    }
    escaped
}

/// A character in the form `&#34;`.
pub(super) fn entity(letter: char) -> String {
    format!("&#{};", u32::from(letter))
}
