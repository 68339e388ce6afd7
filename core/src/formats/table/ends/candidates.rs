//! The columns that could hold an end of a link.

use super::bystanders::{is_relation, is_row_label};
use crate::formats::table::cell::{is_time, is_year, key};
use crate::formats::table::grid::Grid;
use crate::formats::table::names::{MAX_NAMED_COLUMNS, WEIGHTS, is_among, is_index};
use crate::formats::table::profile::{Kind, Profile};
use crate::formats::table::row::Row;
use crate::formats::table::sides::{Naming, Side, is_noun, namings};
use crate::prelude::*;

/// So many columns are looked at for their place, and as many more for their names.
const MAX_COLUMNS: usize = 24;

/// A column that could hold an end.
pub(super) struct Column<'a> {
    pub place: usize,
    pub namings: Vec<Naming>,
    /// Whether its name says only that it holds nodes.
    pub is_noun: bool,
    pub name_length: usize,
    pub cells: Profile<'a>,
}

impl Column<'_> {
    /// The naming by which it plainly holds this side.
    pub fn named(&self, side: Side) -> Option<&Naming> {
        let mut namings = self.namings.iter();
        namings.find(|naming| naming.side == side && naming.is_plain())
    }

    /// Whether its name says for sure that it holds this side, and not the other.
    pub fn is_only(&self, side: Side) -> bool {
        let mut sure = self
            .namings
            .iter()
            .filter(|it| it.is_plain() && !it.is_hint);
        sure.clone().next().is_some() && sure.all(|naming| naming.side == side)
    }
}

/// The columns that could hold an end, with those that the user has `chosen`.
pub(super) fn candidates<'a>(
    header: Option<&Row>,
    body: Grid<'a>,
    chosen: [Option<usize>; 2],
) -> Vec<Column<'a>> {
    let width = header.map_or(body.max_width(), Row::len);
    let name = |place| header.map_or("", |header| header.get(place));
    let may_hold_nodes = |&place: &usize| match header {
        Some(_) => !is_index(name(place)) && !is_among(&key(name(place)), WEIGHTS),
        None => body.filled(place).next().is_some(),
    };
    let is_named = |&place: &usize| namings(name(place)).iter().any(Naming::is_plain);

    let mut eligible = (0..width.min(MAX_NAMED_COLUMNS)).filter(may_hold_nodes);
    let mut places: Vec<usize> = eligible.by_ref().take(MAX_COLUMNS).collect();
    places.extend(eligible.filter(is_named).take(MAX_COLUMNS));
    if places.len() < 2 {
        places.extend([0, 1]);
    }
    places.extend(chosen.into_iter().flatten());
    places.sort_unstable();
    places.dedup();

    let has_others = places.len() >= 4;
    let column = |place| {
        let cells = Profile::of(body, place);
        let mut namings = namings(name(place));
        namings.retain(|naming| cells_allow(naming, &cells, has_others));
        Column {
            place,
            namings,
            is_noun: is_noun(name(place)),
            name_length: name(place).len(),
            cells,
        }
    };
    let mut columns: Vec<Column> = places.into_iter().map(column).collect();

    while columns.len() > 2
        && let Some(place) = bystander(&columns, body, header)
        && !chosen.contains(&Some(columns[place].place))
    {
        columns.remove(place);
    }
    columns
}

/// The place among `columns` of one of the first two, if it has no name of a
/// side and its cells show that the ends are in others.
fn bystander(columns: &[Column], body: Grid, header: Option<&Row>) -> Option<usize> {
    let [first, second, third, ..] = columns else {
        return None;
    };
    let has_name = |column: &Column| column.namings.iter().any(Naming::is_plain);
    let is_id = header.is_some_and(|header| key(header.get(first.place)) == "id");
    let numbers_rows = body.counts_up(first.place) && (header.is_some() || body.len() > 5);
    let cells = [&first.cells, &second.cells, &third.cells];

    if !has_name(second) && is_relation(cells, numbers_rows) {
        return Some(1);
    }
    (!has_name(first) && is_row_label(cells, is_id && numbers_rows)).then_some(0)
}

/// Whether a column's cells leave its name meaning a side. `inlinks` may head a
/// count, and `start` a year, if the table `has_others` for the ends.
fn cells_allow(naming: &Naming, cells: &Profile, has_others: bool) -> bool {
    let all_are = |test: fn(&str) -> bool| {
        cells.kind == Kind::Integer && cells.values.iter().all(|cell| test(cell))
    };
    let is_measure = matches!(cells.kind, Kind::Date | Kind::Decimal);
    let is_period = match naming.word {
        "start" | "end" => is_measure || all_are(is_time),
        "from" | "to" => cells.kind == Kind::Date || all_are(is_year),
        _ => false,
    };

    if naming.is_hint {
        let has_commas = cells.values.iter().any(|cell| cell.contains(','));
        let is_count = cells.is_numeric() && !cells.has_lists && !has_commas;
        return !is_count;
    }
    if !naming.is_plain() && is_measure {
        return false;
    }
    !(is_period && has_others)
}
