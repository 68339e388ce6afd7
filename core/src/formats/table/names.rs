//! Finds columns by the names that headers give them.
//!
//! A list of names is one string with blanks between them. Each name is spelt
//! as [`key`] gives it, and the surest comes first.

use super::cell::key;
use super::row::Row;
use crate::prelude::*;
use crate::text::quoted;

/// How our own edge lists start. It is a comment, so that tools which expect no
/// header skip it.
pub(crate) const EDGES_HEADER: &str = "# source\ttarget";

pub(crate) const WEIGHTS: &str =
    "weight weights edgeweight linkweight poids peso gewicht value count strength w";

/// Columns that may name a node, in a row that is about one.
pub(crate) const NODE_LABELS: &str = "label name url title";

/// What pandas and others call a column that numbers the rows.
const INDEX_NAMES: &str = "unnamed0 unnamed01 index level0 row rowid edgeid";

/// How many of a header's columns are looked at.
pub(super) const MAX_NAMED_COLUMNS: usize = 500;

/// The column whose header is the earliest in a list of `names`.
pub(crate) fn find_column(header: &Row, names: &str) -> Option<usize> {
    let keys: Vec<String> = header.cells().take(MAX_NAMED_COLUMNS).map(key).collect();
    names
        .split_ascii_whitespace()
        .find_map(|name| keys.iter().position(|key| key == name))
}

/// Whether any column's header is in a list of `names`.
pub(crate) fn has_column(header: &Row, names: &str) -> bool {
    find_column(header, names).is_some()
}

/// Whether a word is in a list of `names`.
pub(crate) fn is_among(word: &str, names: &str) -> bool {
    names.split_ascii_whitespace().any(|name| name == word)
}

/// Whether a header's cell is that of a column which numbers the rows.
pub(super) fn is_index(name: &str) -> bool {
    let name = key(name);
    name.is_empty() || is_among(&name, INDEX_NAMES)
}

/// The column that a flag names, by its header or by its number from 1.
pub(crate) fn chosen(flag: &'static str, choice: &str, header: Option<&Row>) -> Result<usize> {
    if let Some(header) = header {
        let exact = header.cells().position(|cell| cell == choice);
        let alike = || header.cells().position(|cell| key(cell) == key(choice));
        if let Some(column) = exact.or_else(alike) {
            return Ok(column);
        }
    }
    if let Ok(number @ 1..) = choice.parse::<usize>() {
        return Ok(number - 1);
    }

    let hint = match header {
        Some(header) => {
            let names: Vec<String> = header.cells().map(quoted).collect();
            format!("the columns are {}", names.join(", "))
        }
        None => "the table has no header, so give a number".into(),
    };
    let message = format!("there is no column {}; {hint}", quoted(choice));
    Err(Error::option(flag, message))
}

/// A column as messages name it.
pub(crate) fn column_name(header: Option<&Row>, column: usize) -> String {
    match header.map(|header| header.get(column)) {
        Some(name) if !name.is_empty() => quoted(name),
        _ => format!("column {}", column + 1),
    }
}
