//! What kind of thing a cell holds.

use core::ops::Range;

use crate::prelude::*;

const YEARS: Range<f64> = 1900.0..2100.0;
/// Dates written as `20240131`.
const DATES: Range<f64> = 19e6..21e6;
/// Unix times, in any unit from seconds to nanoseconds.
const UNIX_TIMES: Range<f64> = 1e8..1e19;

/// Whether the cell is digits alone.
pub(crate) fn is_integer(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the cell looks like a URL, or the path of one.
pub(crate) fn is_url(cell: &str) -> bool {
    cell.contains("://") || cell.starts_with('/') || cell.starts_with("www.")
}

/// Whether a number is likelier a year, a date or a Unix time than a weight.
pub(super) fn is_time(cell: &str) -> bool {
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
