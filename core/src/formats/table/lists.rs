//! Cells that hold a list of nodes, such as all the links of a page.

use std::borrow::Cow;

use hashbrown::HashSet;

use super::cell::{is_missing_value, is_url};
use super::decimal::is_number;
use super::grid::Grid;
use crate::formats::syntax::escapes::unescape;
use crate::prelude::*;
use crate::text::quoted;

/// What programs join a list's items with. The first is that of advertools.
const JOINTS: [&str; 6] = ["@@", "\n", "|", ";", ",", " "];

/// What stands round a list in Python and JSON, in SQL, in R, and in Python again.
const BRACKETS: [(&str, &str); 4] = [("[", "]"), ("{", "}"), ("c(", ")"), ("(", ")")];

/// How Python and R write a list of nothing, other than in brackets.
const EMPTY_LISTS: [&str; 3] = ["set()", "character(0)", "integer(0)"];

/// How a column's lists are written.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ListStyle {
    /// `['a', 'b']`
    Bracketed,
    /// `a|b`
    Joined(&'static str),
    /// The same, but the joint may also stand inside a URL.
    JoinedUrls(&'static str),
}

impl ListStyle {
    /// The style of a column, if it holds lists of the nodes in column `owners`.
    /// `is_plural` says that its header speaks of several.
    pub fn of_column(grid: Grid, column: usize, owners: usize, is_plural: bool) -> Option<Self> {
        let cells = || grid.filled(column).filter(|cell| !is_missing_value(cell));
        let names: HashSet<&str> = grid.filled(owners).collect();
        let is_list = |cell: &str| is_bracketed_list(cell) && !names.contains(cell);
        if cells().any(is_list) && !names.iter().any(|name| inside_brackets(name).is_some()) {
            let has_text = cells().any(|cell| !cell.ends_with([']', '}', ')']));
            // R writes a list of one without its brackets.
            let is_of_r = cells().any(|cell| cell.starts_with("c("));
            return (!has_text || is_of_r).then_some(Self::Bracketed);
        }

        // With a list of all its links, a node needs only one row.
        let has_row_each = 10 * names.len() >= 9 * grid.filled(owners).count();
        if !has_row_each && !is_plural {
            return None;
        }
        // `2,100` may be a count and `0,25` a score, unless their parts are nodes.
        if cells().all(is_number) {
            let items = || cells().flat_map(|cell| cell.split(','));
            let known = items().filter(|item| names.contains(item)).count();
            let are_nodes = 10 * known >= 9 * items().count() || (is_plural && known > 0);
            return (are_nodes && items().count() > cells().count()).then_some(Self::Joined(","));
        }

        for joint in JOINTS {
            // What stands inside some names does not join others.
            let is_in_names = names.iter().any(|name| name.contains(joint));
            let joined = || cells().filter(|cell| cell.contains(joint) && !names.contains(cell));
            if joined().any(|cell| split_urls(cell, joint).len() > 1) {
                return Some(Self::JoinedUrls(joint));
            }

            let items = || joined().flat_map(|cell| cell.split(joint)).map(str::trim);
            let known = items().filter(|item| names.contains(item)).count();
            let is_said = is_plural && joint != " " && !joined().all(is_url);
            if !is_in_names && (2 * known > items().count() || is_said) {
                return Some(Self::Joined(joint));
            }
        }
        None
    }

    /// The items of a cell. Blank ones stay, so that parallel lists match.
    pub fn items(self, cell: &str) -> Result<Vec<Cow<'_, str>>> {
        if is_missing_value(cell) || EMPTY_LISTS.contains(&cell) {
            return Ok(Vec::new());
        }
        let items = match self {
            Self::Bracketed => return bracketed_items(cell),
            Self::Joined(joint) => cell.split(joint).collect(),
            Self::JoinedUrls(joint @ ("," | ";" | "|")) => split_urls(cell, joint),
            Self::JoinedUrls(joint) => cell.split(joint).collect(),
        };
        Ok(items.into_iter().map(|item| item.trim().into()).collect())
    }
}

/// A cell's items if it looks like a list by itself, or else the cell.
pub(super) fn likely_items(cell: &str) -> Vec<&str> {
    if is_bracketed_list(cell) {
        let items = inside_brackets(cell).unwrap_or_default().split(',');
        return items.map(|it| it.trim_matches([' ', '\'', '"'])).collect();
    }
    if is_url(cell) {
        let mut lists = JOINTS.iter().map(|joint| split_urls(cell, joint));
        if let Some(urls) = lists.find(|urls| urls.len() > 1) {
            return urls;
        }
    }
    vec![cell]
}

/// Cuts at each joint that comes before a URL, or in a list of paths before a path.
fn split_urls<'a>(cell: &'a str, joint: &str) -> Vec<&'a str> {
    let starts_url = |text: &str| {
        let text = text.strip_prefix(' ').unwrap_or(text);
        let schemes = ["http://", "https://", "mailto:", "tel:"];
        let is_path = text.starts_with('/') && cell.starts_with('/');
        is_path || schemes.iter().any(|scheme| text.starts_with(scheme))
    };
    if !starts_url(cell) {
        return vec![cell];
    }

    let mut urls = Vec::new();
    let mut start = 0;
    for (place, _) in cell.match_indices(joint) {
        let next = place + joint.len();
        if joint == JOINTS[0] || starts_url(&cell[next..]) {
            urls.push(&cell[start..place]);
            start = next;
        }
    }
    urls.push(&cell[start..]);
    urls
}

fn inside_brackets(cell: &str) -> Option<&str> {
    let mut brackets = BRACKETS.iter();
    brackets.find_map(|(open, close)| cell.strip_prefix(open)?.strip_suffix(close))
}

/// Whether a cell is a list, and not a name in brackets such as `(direct)`.
fn is_bracketed_list(cell: &str) -> bool {
    let Some(inside) = inside_brackets(cell) else {
        return false;
    };
    let is_plain_list = cell.starts_with('[') && inside.split(' ').all(is_number);
    inside.is_empty() || inside.contains(',') || inside.starts_with(['\'', '"']) || is_plain_list
}

/// The items in brackets, with or without quotes. NumPy leaves the commas out.
pub(crate) fn bracketed_items(cell: &str) -> Result<Vec<Cow<'_, str>>> {
    let malformed = || {
        Error::input(format!(
            "{} is no list of names, or is cut short; correct it, or save the table as JSON",
            quoted(cell)
        ))
    };
    let Some(mut rest) = inside_brackets(cell) else {
        if cell.starts_with(['[', '{']) {
            return Err(malformed());
        }
        return Ok(vec![cell.into()]);
    };
    let has_commas = rest.contains(',');
    let ends_item = |letter: char| letter == ',' || (!has_commas && letter.is_whitespace());

    let mut items = Vec::new();
    loop {
        rest = rest.trim_start_matches(|letter: char| letter == ',' || letter.is_whitespace());
        let length = match rest.chars().next() {
            None => return Ok(items),
            Some('{' | '[' | '(') => return Err(malformed()),
            Some(quote @ ('\'' | '"')) => {
                let (item, length) = unquoted(rest, quote).ok_or_else(malformed)?;
                items.push(item.into());
                length
            }
            Some(_) => {
                let length = rest.find(ends_item).unwrap_or(rest.len());
                match rest[..length].trim() {
                    "..." => return Err(malformed()),
                    "None" | "null" | "NULL" | "nan" => items.push("".into()),
                    item => items.push(item.into()),
                }
                length
            }
        };
        rest = &rest[length..];
    }
}

/// The string that `text` starts with, and how long that is with its quotes.
fn unquoted(text: &str, quote: char) -> Option<(String, usize)> {
    let mut item = String::new();
    let mut letters = text.char_indices().skip(1);
    loop {
        match letters.next()? {
            (place, letter) if letter == quote => return Some((item, place + 1)),
            (place, '\\') => {
                let (letter, length) = unescape(&text[place + 1..])?;
                item.push(letter);
                letters.nth(length - 1);
            }
            (_, letter) => item.push(letter),
        }
    }
}
