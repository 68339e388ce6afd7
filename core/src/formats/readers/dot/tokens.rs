//! Reads DOT's keywords, ids and lists of attributes.

use crate::formats::syntax::attributes::Attributes;
use crate::formats::syntax::cursor::Cursor;
use crate::formats::syntax::errors::truncated;
use crate::prelude::*;

/// Takes a keyword, in any letter case, if it comes next as a whole word.
pub(super) fn eat_keyword(cursor: &mut Cursor, keyword: &str) -> bool {
    cursor.skip_blanks();
    let Some((word, rest)) = cursor.rest.split_at_checked(keyword.len()) else {
        return false;
    };
    if !word.eq_ignore_ascii_case(keyword) || rest.starts_with(is_name_letter) {
        return false;
    }
    cursor.take(keyword.len());
    true
}

/// Reads any number of `[name=value, …]`.
pub(super) fn read_attributes(cursor: &mut Cursor) -> Result<Attributes> {
    let mut attributes = Attributes::default();
    while cursor.eat("[") {
        while !cursor.eat("]") {
            let name = read_id(cursor)?;
            let value = if cursor.eat("=") {
                read_id(cursor)?
            } else {
                String::new()
            };
            attributes.push(name, value);

            if !cursor.eat(",") {
                cursor.eat(";");
            }
        }
    }
    Ok(attributes)
}

/// Reads a name, a number, a `"string"` or `<markup>`.
pub(super) fn read_id(cursor: &mut Cursor) -> Result<String> {
    if cursor.eat("\"") {
        read_string(cursor)
    } else if cursor.eat("<") {
        read_markup(cursor)
    } else {
        read_bare(cursor)
    }
}

/// Reads a string from after its opening quote, and any joined to it by `+`.
fn read_string(cursor: &mut Cursor) -> Result<String> {
    let line = cursor.line;
    let mut text = String::new();
    loop {
        text += cursor.take_while(|letter| letter != '"' && letter != '\\');
        match cursor.rest.as_bytes() {
            [] => return Err(truncated().on_line(line)),
            [b'\\', b'"', ..] => text += &cursor.take(2)[1..],
            // Only a quote is unescaped, but two backslashes escape nothing more.
            [b'\\', b'\\', ..] => text += cursor.take(2),
            [b'\\', b'\n', ..] => {
                cursor.take(2);
            }
            [b'\\', ..] => text += cursor.take(1),
            _ => {
                cursor.eat("\"");
                let goes_on = cursor.eat("+") && cursor.eat("\"");
                if !goes_on {
                    return Ok(text);
                }
            }
        }
    }
}

/// Reads markup from after its opening `<`, up to the `>` that matches it.
fn read_markup(cursor: &mut Cursor) -> Result<String> {
    let mut depth = 1;
    for (place, letter) in cursor.rest.char_indices() {
        match letter {
            '<' => depth += 1,
            '>' => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            let markup = cursor.take(place);
            cursor.eat(">");
            return Ok(markup.into());
        }
    }
    Err(truncated().on_line(cursor.line))
}

/// Reads a name or a number that is not quoted.
fn read_bare(cursor: &mut Cursor) -> Result<String> {
    let sign = if cursor.eat("-") { "-" } else { "" };
    let letters = cursor.take_while(is_name_letter);
    if letters.is_empty() {
        return Err(cursor.expected("a name"));
    }

    // Programs write 1e-7, though the grammar has no exponents.
    let mut name = [sign, letters].concat();
    if let Some(mantissa) = name.strip_suffix(['e', 'E'])
        && mantissa.parse::<f64>().is_ok()
        && let Some(exponent) = cursor.rest.strip_prefix(['-', '+'])
        && exponent.starts_with(|letter: char| letter.is_ascii_digit())
    {
        name += cursor.take(1);
        name += cursor.take_while(is_name_letter);
    }
    Ok(name)
}

fn is_name_letter(letter: char) -> bool {
    letter.is_alphanumeric()
        || letter == '_'
        || letter == '.'
        || (!letter.is_ascii() && !letter.is_whitespace())
}
