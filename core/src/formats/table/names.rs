//! The names that headers give to the columns of a link.
//!
//! A list of names is one string with blanks between them. Each name is spelt
//! as [`key`] gives it, and the surest comes first.

use super::cell::key;
use super::row::Row;
use crate::prelude::*;

/// How our own edge lists start. It is a comment, so that tools which expect no
/// header skip it.
pub(crate) const EDGES_HEADER: &str = "# source\ttarget";

pub(crate) const SOURCES: &str = "\
    source sourceurl referringpageurl referringpage from fromurl src origin origine origen fuente \
    desde quelle von de sourceid sourcenode fromid fromnode fromnodeid sourcepage frompage \
    sourcename linkfrom urlfrom citing sender start startid follower parent node1 nodea vertex1 \
    id1";

/// Screaming Frog has both `Destination` and `Target`, and its `Target` is the
/// attribute of `<a>`.
pub(crate) const TARGETS: &str = "\
    destination destino ziel hasta vers targeturl destinationurl target to tourl dst dest cible \
    nach targetid targetnode toid tonode tonodeid targetpage topage destinationpage targetname \
    linkto urlto linkurl cited receiver recipient end endid followee followed child node2 nodeb \
    vertex2 id2";

pub(super) const WEIGHTS: &str =
    "weight weights edgeweight linkweight poids peso gewicht value count strength w";

/// How many of a header's columns are looked at.
const MAX_NAMED_COLUMNS: usize = 500;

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

/// Whether a row names a column of sources and one of targets.
pub(crate) fn names_both_ends(row: &Row) -> bool {
    has_column(row, SOURCES) && has_column(row, TARGETS)
}

/// Whether a word is in a list of `names`.
pub(crate) fn is_among(word: &str, names: &str) -> bool {
    names.split_ascii_whitespace().any(|name| name == word)
}
