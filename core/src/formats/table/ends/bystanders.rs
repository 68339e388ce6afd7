//! Columns that stand before or between a link's ends, and hold no nodes.
//!
//! Each test is given the first three columns that could hold ends.

use crate::formats::table::cell::is_year;
use crate::formats::table::profile::{Kind, Profile};

/// Whether the second column says how the others are related: `a -> b`, `1 cites 2`.
pub(super) fn is_relation([first, second, third]: [&Profile; 3], first_numbers_rows: bool) -> bool {
    if second.meets(first) || second.meets(third) || second.values.is_empty() {
        return false;
    }
    let has_letters = |cell: &&str| cell.contains(char::is_alphanumeric);
    if !second.values.iter().any(has_letters) {
        return true;
    }

    // Without the repeats, `1,Ann,3` would be a link from 1 to 3.
    let are_numbers = first.kind == Kind::Integer && third.kind == Kind::Integer;
    let is_repeated = !second.is_distinct && second.values.len() <= third.values.len();
    let are_joined = first.meets(third) && !first_numbers_rows;
    are_numbers && second.kind == Kind::Text && is_repeated && are_joined
}

/// Whether the first column dates or numbers rows whose links are in the next two.
pub(super) fn is_row_label([first, second, third]: [&Profile; 3], is_row_id: bool) -> bool {
    if second.kind != third.kind || second.kind == Kind::Date {
        return false;
    }
    let are_years = first.values.iter().all(|cell| is_year(cell)) && !first.meets(second);
    let share_nodes = second.is_mostly_in(third) && third.is_mostly_in(second);
    first.kind == Kind::Date || (share_nodes && (are_years || (is_row_id && !second.is_distinct)))
}
