//! What kind of thing a cell holds.

use core::ops::Range;

use crate::prelude::*;

const YEARS: Range<f64> = 1900.0..2100.0;
/// Dates written as `20240131`.
const DATES: Range<f64> = 19e6..21e6;
/// Unix times, in any unit from seconds to nanoseconds.
const UNIX_TIMES: Range<f64> = 1e8..1e19;

const MISSING_VALUES: [&str; 11] = [
    "", "-", "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "None", "null", "NULL",
];

/// Whether the cell is digits alone.
pub(crate) fn is_integer(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the cell looks like a URL, or the path of one.
pub(crate) fn is_url(cell: &str) -> bool {
    cell.contains("://") || cell.starts_with('/') || cell.starts_with("www.")
}

/// Whether the cell is what a program writes where it has no value.
pub(crate) fn is_missing_value(cell: &str) -> bool {
    MISSING_VALUES.contains(&cell)
}

/// Whether this is what people type for a node without targets.
pub(crate) fn says_none(targets: &str) -> bool {
    [
        "none", "None", "(none)", "nothing", "-", "–", "—", "∅", "{}", "[]",
    ]
    .contains(&targets)
}

/// Whether the cell starts with a date, such as `2024-01-31` or `31.1.2024`.
pub(crate) fn is_date(cell: &str) -> bool {
    let day = cell.split([' ', 'T']).next().unwrap_or(cell);
    let parts: Vec<&str> = day.splitn(4, ['-', '/', '.']).collect();
    parts.len() == 3
        && parts.iter().all(|part| is_integer(part))
        && parts.iter().any(|part| is_year(part))
}

pub(super) fn is_year(cell: &str) -> bool {
    is_integer(cell) && cell.parse().is_ok_and(|year| YEARS.contains(&year))
}

/// Whether a number is likelier a year, a date or a Unix time than a weight.
pub(crate) fn is_time(cell: &str) -> bool {
    let Ok(value) = cell.parse::<f64>() else {
        return false;
    };
    let is_year_or_date = is_integer(cell) && (YEARS.contains(&value) || DATES.contains(&value));
    is_year_or_date || UNIX_TIMES.contains(&value)
}

/// A cell as it is compared with known words: in lower case, with only its
/// letters and digits, and without accents.
pub(crate) fn key(cell: &str) -> String {
    cell.chars()
        .flat_map(char::to_lowercase)
        .filter(|letter| letter.is_alphanumeric())
        .map(without_accent)
        .collect()
}

fn without_accent(letter: char) -> char {
    match letter {
        'á' | 'à' | 'â' | 'ä' => 'a',
        'é' | 'è' | 'ê' => 'e',
        'í' | 'î' => 'i',
        'ó' | 'ô' | 'ö' => 'o',
        'ú' | 'û' | 'ü' => 'u',
        other => other,
    }
}
