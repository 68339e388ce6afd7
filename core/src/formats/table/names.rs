//! Finds columns by the names that headers give them.
//!
//! A list of names is one string with blanks between them. Each name is spelt
//! as [`key`] gives it, and the surest comes first.

use super::cell::key;
use super::row::Row;
use crate::prelude::*;

/// How our own edge lists start. It is a comment, so that tools which expect no
/// header skip it.
pub(crate) const EDGES_HEADER: &str = "# source\ttarget";

pub(crate) const WEIGHTS: &str =
    "weight weights edgeweight linkweight poids peso gewicht value count strength w";

/// Columns that may name a node, in a row that is about one.
pub(crate) const NODE_LABELS: &str = "label name url title";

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
