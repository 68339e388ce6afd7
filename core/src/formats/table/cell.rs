//! What a cell holds.

use crate::prelude::*;
use crate::text::quoted;

choice! {
    /// The mark between a number's whole part and its fraction.
    Decimal {
        /// `1,234.5`
        Point = "point",
        /// `1.234,5`
        Comma = "comma",
    }
}

const GROUPING: [char; 4] = [' ', '\u{a0}', '\u{202f}', '\''];

pub(in crate::formats) fn is_integer(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the cell is a number in either style, `NaN` and `inf` included.
pub(in crate::formats) fn is_number(cell: &str) -> bool {
    Decimal::Point
        .parse(cell)
        .or_else(|| Decimal::Comma.parse(cell))
        .is_some()
}

pub(in crate::formats) fn is_url(cell: &str) -> bool {
    cell.contains("://") || cell.starts_with('/') || cell.starts_with("www.")
}

/// Whether a number is likelier a year, a date or a Unix time than a weight.
pub(super) fn is_time(cell: &str) -> bool {
    cell.parse::<f64>().is_ok_and(|value| {
        let is_whole_in = |range: core::ops::Range<f64>| is_integer(cell) && range.contains(&value);
        is_whole_in(1900.0..2100.0) || is_whole_in(19e6..21e6) || (1e8..1e19).contains(&value)
    })
}

/// A header in lower case, with only its letters and digits and without accents.
pub(in crate::formats) fn key(header: &str) -> String {
    let plain = |letter| match letter {
        'á' | 'à' | 'â' | 'ä' => 'a',
        'é' | 'è' | 'ê' => 'e',
        'í' | 'î' => 'i',
        'ó' | 'ô' | 'ö' => 'o',
        'ú' | 'û' | 'ü' => 'u',
        other => other,
    };
    header
        .chars()
        .flat_map(char::to_lowercase)
        .filter(|letter| letter.is_alphanumeric())
        .map(plain)
        .collect()
}

impl Decimal {
    fn parse(self, cell: &str) -> Option<f64> {
        let (mark, thousands) = if self == Self::Point {
            ('.', ',')
        } else {
            (',', '.')
        };
        if !cell.contains(thousands)
            && let Ok(value) = cell.parse()
        {
            return Some(value);
        }
        let (cell, scale) = cell
            .strip_suffix('%')
            .map_or((cell, 1.0), |number| (number.trim_end(), 100.0));
        let (whole, fraction) = cell.split_once(mark).unwrap_or((cell, ""));
        let groups: Vec<_> = whole
            .split(|c| c == thousands || GROUPING.contains(&c))
            .collect();
        let lead = groups[0].trim_start_matches('-');
        let leads_well =
            groups.len() == 1 || ((1..=3).contains(&lead.len()) && !lead.starts_with('0'));
        if !leads_well || groups[1..].iter().any(|group| group.len() != 3) {
            return None;
        }
        let point = if fraction.is_empty() { "" } else { "." };
        format!("{}{point}{fraction}", groups.concat())
            .parse::<f64>()
            .ok()
            .map(|value| value / scale)
    }

    pub(in crate::formats) fn read(self, cell: &str) -> Result<f64> {
        self.parse(cell).ok_or_else(|| {
            let remedy = if is_number(cell) {
                "the column mixes decimal points and commas"
            } else {
                "correct it"
            };
            Error::input(format!("{} is not a number; {remedy}", quoted(cell)))
        })
    }

    /// The style of a column of numbers, and a note if `1,234` or `1.234` had to be read one way of two.
    pub(in crate::formats) fn of<'a>(
        cells: impl Iterator<Item = &'a str>,
        semicolons: bool,
    ) -> (Self, Option<String>) {
        let mut doubtful = None;
        for cell in cells {
            match (Self::Point.parse(cell), Self::Comma.parse(cell)) {
                (Some(_), None) => return (Self::Point, None),
                (None, Some(_)) => return (Self::Comma, None),
                (Some(a), Some(b)) if a != b && !a.is_nan() => doubtful = doubtful.or(Some(cell)),
                _ => {}
            }
        }
        let has_comma = doubtful.is_some_and(|cell| cell.contains(','));
        let style = if semicolons && has_comma {
            Self::Comma
        } else {
            Self::Point
        };
        let note = doubtful.filter(|_| semicolons || has_comma).map(|cell| {
            let (value, other) = (
                style.parse(cell).unwrap_or_default(),
                Self::ALL[1 - style as usize].name(),
            );
            format!(
                "{} is read as {value}; if that is wrong, pass --decimal {other}",
                quoted(cell)
            )
        });
        (style, note)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_read_in_both_styles() {
        assert_eq!(Decimal::Comma.parse("1.234,5"), Some(1234.5));
        assert_eq!(Decimal::Point.parse("1,234.5"), Some(1234.5));
        assert_eq!(Decimal::Comma.parse("1,5E-03"), Some(0.0015));
        assert_eq!(Decimal::Point.parse("50 %"), Some(0.5));
        assert_eq!(Decimal::Point.parse("0,500"), None);
        assert!(!is_number("2024-01-02") && !is_number("1.2.2024") && !is_number(""));
    }
}
