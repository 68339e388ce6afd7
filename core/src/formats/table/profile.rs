//! What a column's cells are like, in the first rows of a table.

use hashbrown::HashSet;

use super::cell::{is_date, is_missing_value, is_url};
use super::decimal::{is_number, is_whole};
use super::grid::Grid;
use super::lists;

/// What nearly all of a column's cells are.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    /// It has no cells.
    Blank,
    Url,
    Integer,
    /// Numbers, of which some have fractions.
    Decimal,
    Date,
    Text,
}

/// A column's cells, with each item of a list counted as a cell.
pub(crate) struct Profile<'a> {
    pub kind: Kind,
    pub values: HashSet<&'a str>,
    /// Whether any cell looks like a list.
    pub has_lists: bool,
    /// Whether no row has a blank here.
    pub is_complete: bool,
    /// Whether no cell comes twice, though there are several.
    pub is_distinct: bool,
}

impl<'a> Profile<'a> {
    pub fn of(grid: Grid<'a>, column: usize) -> Self {
        let cells: HashSet<&str> = grid.filled(column).collect();
        let filled = grid.filled(column).count();
        let is_distinct = cells.len() == filled && filled > 1;

        let mut values = HashSet::new();
        let mut has_lists = false;
        for cell in cells {
            let items = lists::likely_items(cell);
            has_lists |= items != [cell];
            values.extend(items);
        }
        Self {
            kind: kind_of(&values),
            values,
            has_lists,
            is_complete: filled == grid.len(),
            is_distinct,
        }
    }

    pub fn is_numeric(&self) -> bool {
        matches!(self.kind, Kind::Integer | Kind::Decimal)
    }

    /// Whether some value stands in both columns.
    pub fn meets(&self, other: &Self) -> bool {
        let mut shared = self.values.intersection(&other.values);
        shared.any(|value| !is_missing_value(value))
    }

    /// Whether at least half of its values stand in the other column too.
    pub fn is_mostly_in(&self, other: &Self) -> bool {
        2 * self.values.intersection(&other.values).count() >= self.values.len()
    }
}

/// One value in five may be of another kind.
fn kind_of(values: &HashSet<&str>) -> Kind {
    let known = || values.iter().filter(|value| !is_missing_value(value));
    let count = known().count();
    let most_are = |test: fn(&str) -> bool| 5 * known().filter(|it| test(it)).count() >= 4 * count;

    if count == 0 {
        Kind::Blank
    } else if most_are(is_url) {
        Kind::Url
    } else if most_are(is_date) {
        Kind::Date
    } else if !most_are(is_number) {
        Kind::Text
    } else if known().any(|value| is_number(value) && has_fraction(value)) {
        Kind::Decimal
    } else {
        Kind::Integer
    }
}

/// An id such as arXiv's `0704.0001` has none.
fn has_fraction(number: &str) -> bool {
    let is_padded = matches!(number.as_bytes(), [b'0', b'0'..=b'9', ..]);
    !is_padded && !is_whole(number)
}
