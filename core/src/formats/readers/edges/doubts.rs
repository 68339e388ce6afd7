//! Refuses the tables that could be read as an edge list, but likely wrongly.

use crate::formats::table::cell::{is_time, is_url};
use crate::formats::table::decimal::is_number;
use crate::formats::table::ends::{Basis, CHOOSE_COLUMNS, Ends};
use crate::formats::table::grid::Grid;
use crate::formats::table::names::{WEIGHTS, column_name, find_column};
use crate::formats::table::profile::{Kind, Profile};
use crate::formats::table::row::Row;
use crate::formats::table::rows::Rows;
use crate::prelude::*;

/// From so many rows on, it is no chance that a column counts them.
const MIN_NUMBERED_ROWS: usize = 6;

/// Among so many columns of text, the first two are no likelier than the rest.
const MIN_TEXT_COLUMNS: usize = 4;

/// How many columns a message may list.
const MAX_LISTED_COLUMNS: usize = 20;

/// Refuses rows such as `(0, 0) (0, 1)`.
pub(super) fn check_is_not_bracketed(rows: &Rows) -> Result<()> {
    let opens_bracket = |cell: &str| cell.starts_with(['(', '[']) && !cell.contains([')', ']']);
    if let Some(first) = rows.sample.front()
        && rows.column(0).all(opens_bracket)
    {
        return Err(first.error(
            "each row is in brackets, which would become part of the names; take them off, or \
             put names that have brackets in quotes",
        ));
    }
    Ok(())
}

/// Refuses three columns of numbers, where the first may just as well number
/// the rows as hold their sources.
pub(super) fn check_is_not_numbered(header: Option<&Row>, body: Grid, ends: Ends) -> Result<()> {
    let Ends { source, target, .. } = ends;
    if ends.basis != Basis::Order || body.len() < MIN_NUMBERED_ROWS || !body.counts_up(source) {
        return Ok(());
    }

    let [first, second, third] = [source, target, target + 1].map(|it| Profile::of(body, it));
    let is_weight = header.and_then(|header| find_column(header, WEIGHTS)) == Some(target + 1);
    let could_be_ends = !is_weight
        && second.kind == Kind::Integer
        && third.kind == Kind::Integer
        && third.is_complete
        && third.values.len() > 2
        && !second.is_distinct;
    // In a tree or a star each node has one link, and weights or times are of another size.
    let highest = |column: &Profile| {
        column
            .values
            .iter()
            .filter_map(|it| it.parse::<u64>().ok())
            .max()
            .unwrap_or(0)
    };
    let has_other_size =
        highest(&third) < highest(&second) / 10 || third.values.iter().all(|it| is_time(it));
    let is_tree = second.values.len() == 1 || has_other_size;
    let is_no_likelier = third.is_mostly_in(&second) || !first.is_mostly_in(&second);
    if is_tree || !could_be_ends || !is_no_likelier {
        return Ok(());
    }
    Err(Error::input(format!(
        "{} counts up, so it could number the rows or hold their sources; pass --source {} \
         --target {} if it numbers them, or else --from edges or --from adjacency",
        column_name(header, source),
        target + 1,
        target + 2
    )))
}

/// Refuses `a,b;a,c;b,c` and its like, of which only the start would be read.
pub(super) fn check_is_not_one_line(header: Option<&Row>, body: Grid, ends: Ends) -> Result<()> {
    match body.rows {
        [only]
            if header.is_none() && ends.basis == Basis::Order && has_further_words(only, ends) =>
        {
            Err(only.error(
                "this one line has more than a link on it; give each link a line of its own, or \
                 pass --from adjacency if it is a node and its targets",
            ))
        }
        _ => Ok(()),
    }
}

fn has_further_words(row: &Row, ends: Ends) -> bool {
    let next = row.get(ends.target + 1);
    let has_marks = row
        .cells()
        .any(|cell| cell.contains([',', ';', ':']) && !is_url(cell));
    let is_more_than_a_label = has_marks || row.len() > ends.target + 2;
    is_more_than_a_label && !next.is_empty() && !is_number(next) && !next.starts_with('{')
}

/// Refuses a wide table in which neither names nor cells single out two columns.
pub(super) fn check_is_no_guess(header: Option<&Row>, body: Grid, ends: Ends) -> Result<()> {
    let Some(header) = header.filter(|_| ends.basis == Basis::Order && !ends.are_joined) else {
        return Ok(());
    };
    let has_text = |&column: &usize| Profile::of(body, column).kind == Kind::Text;
    let texts: Vec<usize> = (0..header.len().min(MAX_LISTED_COLUMNS))
        .filter(has_text)
        .collect();
    if texts.len() < MIN_TEXT_COLUMNS || !texts.contains(&ends.source) {
        return Ok(());
    }

    let names: Vec<String> = texts
        .iter()
        .map(|&it| column_name(Some(header), it))
        .collect();
    Err(Error::input(format!(
        "nothing shows which columns hold the links; {CHOOSE_COLUMNS} with two of {}",
        names.join(", ")
    )))
}
