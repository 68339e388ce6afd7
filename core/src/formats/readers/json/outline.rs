//! Looks ahead at how a JSON file starts, to tell it and its outline.

use super::items::{has_both_ends, is_page};
use super::parser::{Entry, MAX_DECLARATION, Open, Parser, Start};
use super::value::{Field, Value};
use crate::formats::fit::{Fit, Strength};
use crate::formats::input::sample::Sample;
use crate::formats::input::stream::Stream;
use crate::prelude::*;

/// How much is looked at. The first line of JSON Lines must end within it.
const LOOKAHEAD: usize = 4 << 20;

/// How a file holds its links.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Outline {
    /// Each of its values is a link or a page, as in JSON Lines.
    Sequence,
    /// It is an object with a link under each key.
    KeyedLinks,
    /// It is one value, or several that a script gives names.
    Document,
}

pub(super) fn fit(sample: &Sample) -> Option<Fit> {
    let text = sample.after_comments();
    let value = without_declaration(text);
    let inside = value.get(1..)?.trim_start();
    let is_json = match value.as_bytes()[0] {
        b'{' => inside.starts_with(['"', '}']),
        b'[' => inside.starts_with(['{', '[']),
        _ => false,
    };
    if is_json {
        return Some(Fit::new(Strength::Certain, "JSON"));
    }

    let is_call = value.split_once('(').is_some_and(|(name, rest)| {
        is_identifier(name) && (rest.starts_with(['[', '{']) || rest.starts_with("<class"))
    });
    let has_arrows = value.contains("->") && !value.contains(['"', '\'']);
    let fit = Fit::new(Strength::Clear, "lists or pairs in brackets");
    fit.given((value.starts_with(['(', '[', '{']) || is_call) && !has_arrows && !is_table(text))
}

/// The text after any `var graph =` or `export default`.
fn without_declaration(text: &str) -> &str {
    let head = &text[..text.floor_char_boundary(MAX_DECLARATION)];
    match head.split_once('=') {
        Some((name, _)) if is_identifier(name) => text[name.len() + 1..].trim_start(),
        _ => text.strip_prefix("export default ").unwrap_or(text),
    }
}

fn is_identifier(words: &str) -> bool {
    let is_letter = |letter: char| letter.is_ascii_alphanumeric() || " ._$".contains(letter);
    words.starts_with(|letter: char| letter.is_ascii_alphabetic()) && words.chars().all(is_letter)
}

/// Whether a text that starts with a bracket is rather a table with brackets in
/// its names, such as `(direct),/home` or `(0, 0) (0, 1)`.
fn is_table(text: &str) -> bool {
    let first_line = text.lines().next().unwrap_or_default();
    let mut parser = Parser::new(Stream::new(first_line.as_bytes()));
    let mut file = Open::file();

    let mut values = Vec::new();
    loop {
        match parser.next_value(&mut file) {
            Ok(Some(value)) => values.push(value),
            Ok(None) => break,
            // The first value may go on in the next line.
            Err(_) if values.is_empty() => return text.starts_with('(') && !text.contains(')'),
            Err(_) if values.len() > 2 => break,
            Err(_) => return true,
        }
    }

    let is_whole_entry = |value: &Value| match value.as_list() {
        Some([only]) => only.as_scalar().is_none(),
        Some(_) => true,
        None => value.is_object(),
    };
    let is_link_of_tuples =
        !first_line.contains("),") && (values.len() == 2 || first_line.contains(") {"));
    !values.iter().all(is_whole_entry) || first_line.contains(")\t") || is_link_of_tuples
}

impl Outline {
    pub fn of(text: &mut Stream) -> Result<Self> {
        let start = text.peek(LOOKAHEAD)?;
        // What is malformed or cut short here is reported when it is read.
        if is_sequence(start).unwrap_or(false) {
            Ok(Self::Sequence)
        } else if has_keyed_links(start).unwrap_or(false) {
            Ok(Self::KeyedLinks)
        } else {
            Ok(Self::Document)
        }
    }
}

/// Whether a second value follows the first, or the first is one link or page.
fn is_sequence(start: &[u8]) -> Result<bool> {
    let mut parser = Parser::new(Stream::new(start));
    let mut file = Open::file();
    let Some(Entry { key: None, start }) = parser.next(&mut file)? else {
        return Ok(false);
    };

    let first = parser.finish(start)?;
    let holds_items = |field: &Field| {
        let first_item = field.value.as_list().and_then(<[Value]>::first);
        first_item.is_some_and(|item| has_both_ends(item) || item.as_list().is_some())
    };
    if first.fields().any(holds_items) || first.get("nodes").is_some() {
        return Ok(parser.next(&mut file)?.is_some());
    }

    let is_pair = |items: &[Value]| matches!(items, [source, _] if source.as_scalar().is_some());
    let is_link = has_both_ends(&first) && first.fields().any(|it| it.value.as_scalar().is_some());
    Ok(is_link
        || is_page(&first)
        || first.as_list().is_some_and(is_pair)
        || parser.next(&mut file)?.is_some())
}

/// Whether the first value's first field is a link, under a number as pandas keys them.
fn has_keyed_links(start: &[u8]) -> Result<bool> {
    let mut parser = Parser::new(Stream::new(start));
    let Some(Entry {
        start: Start::Open(mut root),
        ..
    }) = parser.next(&mut Open::file())?
    else {
        return Ok(false);
    };
    let Some(Entry {
        key: Some(key),
        start,
    }) = parser.next(&mut root)?
    else {
        return Ok(false);
    };
    Ok(key.ends_with(|letter: char| letter.is_ascii_digit())
        && has_both_ends(&parser.finish(start)?))
}
