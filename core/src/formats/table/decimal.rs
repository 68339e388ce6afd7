//! Reads numbers as spreadsheets write them, with a decimal point or comma.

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

/// What may stand between thousands in either style.
const GROUPING: [char; 4] = [' ', '\u{a0}', '\u{202f}', '\''];

/// Whether the cell is a number in either style, `NaN` and `inf` included.
pub(crate) fn is_number(cell: &str) -> bool {
    Decimal::Point.parse(cell).is_some() || Decimal::Comma.parse(cell).is_some()
}

/// Whether the cell is a whole number in either style, as `2.0` and `1,218` are.
pub(super) fn is_whole(cell: &str) -> bool {
    let mut values = Decimal::ALL.iter().filter_map(|style| style.parse(cell));
    values.any(|value| value.fract() == 0.0)
}

impl Decimal {
    /// The number in a cell, or an error that says why there is none.
    pub(crate) fn read(self, cell: &str) -> Result<f64> {
        if let Some(value) = self.parse(cell) {
            return Ok(value);
        }

        let remedy = if is_number(cell) {
            "the column mixes decimal points and commas"
        } else {
            "correct it"
        };
        let cell = quoted(cell);
        Err(Error::input(format!("{cell} is not a number; {remedy}")))
    }

    /// The style of a column, by its first clear number. If `1,234` or `1.234`
    /// has to be read one way of two, that is added to `notes`.
    pub(super) fn of_column<'a>(
        cells: impl Iterator<Item = &'a str>,
        has_semicolons: bool,
        notes: &mut Vec<String>,
    ) -> Self {
        let mut doubtful = None;
        for cell in cells {
            if let Some(style) = Self::shown_by(cell) {
                return style;
            }
            let value = Self::Point.parse(cell);
            if value != Self::Comma.parse(cell) && !value.is_some_and(f64::is_nan) {
                doubtful.get_or_insert(cell);
            }
        }
        let Some(cell) = doubtful else {
            return Self::Point;
        };

        // Spreadsheets put semicolons between cells where commas are decimal.
        let has_comma = cell.contains(',');
        let style = if has_semicolons && has_comma {
            Self::Comma
        } else {
            Self::Point
        };
        if has_semicolons || has_comma {
            notes.push(format!(
                "{} is read as {}; if that is wrong, pass --decimal {}",
                quoted(cell),
                style.parse(cell).unwrap_or_default(),
                style.other().name()
            ));
        }
        style
    }

    /// The style of a number that can be read in one style only.
    pub(crate) fn shown_by(cell: &str) -> Option<Self> {
        match (Self::Point.parse(cell), Self::Comma.parse(cell)) {
            (Some(_), None) => Some(Self::Point),
            (None, Some(_)) => Some(Self::Comma),
            _ => None,
        }
    }

    fn other(self) -> Self {
        match self {
            Self::Point => Self::Comma,
            Self::Comma => Self::Point,
        }
    }

    fn mark(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }

    /// The number in a cell, which may have grouped thousands or a `%`.
    fn parse(self, cell: &str) -> Option<f64> {
        let thousands_mark = self.other().mark();
        if !cell.contains(thousands_mark)
            && let Ok(value) = cell.parse()
        {
            return Some(value);
        }

        match cell.strip_suffix('%') {
            Some(percent) => Some(self.parse_grouped(percent.trim_end())? / 100.0),
            None => self.parse_grouped(cell),
        }
    }

    fn parse_grouped(self, number: &str) -> Option<f64> {
        let thousands_mark = self.other().mark();
        let (whole, fraction) = number.split_once(self.mark()).unwrap_or((number, ""));
        let groups: Vec<&str> = whole
            .split(|letter| letter == thousands_mark || GROUPING.contains(&letter))
            .collect();
        if groups.len() > 1 && !are_thousands(&groups) {
            return None;
        }

        let point = if fraction.is_empty() { "" } else { "." };
        format!("{}{point}{fraction}", groups.concat()).parse().ok()
    }
}

/// Whether groups of digits are cut as thousands are: `12 345`, not `0 500`.
fn are_thousands(groups: &[&str]) -> bool {
    let first = groups[0].trim_start_matches('-');
    (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3)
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
    }

    #[test]
    fn dates_and_blanks_are_not_numbers() {
        for cell in ["2024-01-02", "1.2.2024", ""] {
            assert!(!is_number(cell), "{cell}");
        }
    }
}
