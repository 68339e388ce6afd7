//! Cuts a line into words that may be in either kind of quotes.

use crate::prelude::*;

/// The fields of a line, trimmed and without their quotes. One may be empty.
///
/// A quote closes only where its field ends, so `'Ann's'` is one field.
pub(crate) fn fields(line: &str, is_separator: fn(char) -> bool) -> Vec<&str> {
    let is_padding = |letter: char| letter.is_whitespace() && !is_separator(letter);
    let mut fields = Vec::new();
    let mut rest = line;
    loop {
        rest = rest.trim_start_matches(is_padding);
        let ends_field = |after: usize| {
            let tail = rest[after..].trim_start_matches(is_padding);
            tail.is_empty() || tail.starts_with(is_separator)
        };
        let quote = rest.chars().next().filter(|letter| "\"'".contains(*letter));
        let close = quote.and_then(|quote| {
            let mut places = rest.match_indices(quote).skip(1).take(MAX_INNER_QUOTES);
            places.find_map(|(place, _)| ends_field(place + 1).then_some(place))
        });

        let start = close.unwrap_or(0);
        let end = rest[start..]
            .find(is_separator)
            .map_or(rest.len(), |it| start + it);
        fields.push(match close {
            Some(close) => &rest[1..close],
            None => rest[..end].trim_end(),
        });

        let mut after = rest[end..].chars();
        if after.next().is_none() {
            return fields;
        }
        rest = after.as_str();
    }
}

/// Keeps a line of quotes that never close from taking quadratic time.
const MAX_INNER_QUOTES: usize = 100;
