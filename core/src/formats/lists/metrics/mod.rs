//! Tables of URLs and numbers, as Search Console and analytics tools export them.

mod addresses;
mod layout;
mod meaning;

use std::io::Read;

use self::addresses::{Addresses, Misses};
use self::layout::Table;
use self::meaning::{Column, Meaning};
use crate::View;
use crate::formats::side_table::open_all;
use crate::metrics::{Metric, Metrics};
use crate::prelude::*;
use crate::text::counted;

/// Joins a table of URLs or paths, and numbers, to a view's nodes. Of a workbook
/// or zip file, the table that names most pages is taken.
///
/// Rows for one page are joined: counts add up, and rates and positions are
/// averaged by the impressions, or else by the first count.
///
/// # Errors
///
/// Fails if no table has both URLs and numbers, or no row names a node.
pub fn read_metrics(input: impl Read, view: &View) -> Result<Metrics> {
    let mut tables = Vec::new();
    for rows in open_all(input)? {
        tables.extend(Table::read(rows, view)?);
    }
    let Some(table) = tables.into_iter().rev().max_by_key(|table| table.pages) else {
        return Err(Error::input(
            "no table in it has a column of URLs or paths and one of numbers; in Search Console, \
             export the Performance report, or its Pages table",
        ));
    };

    let cells = || table.rows.iter().map(|row| row.get(table.url_column));
    let addresses = Addresses::new(view, cells());
    let mut misses = Misses::default();
    let mut nodes = Vec::new();
    for cell in cells() {
        let found = addresses.find(cell);
        nodes.push(found.map_err(|miss| misses.add(miss, cell)).ok());
    }
    let matched = nodes.iter().flatten().count();
    if matched == 0 {
        let reasons = misses.sentences().join("; ");
        return Err(Error::input(format!(
            "no row names a page of the graph: {reasons}. Use an export of the same site"
        )));
    }

    let mut notes: Vec<String> = addresses.note().into_iter().collect();
    notes.extend(
        misses
            .sentences()
            .iter()
            .map(|miss| format!("not matched: {miss}")),
    );
    if let Some(line) = table.next_table {
        notes.push(format!(
            "another table starts on line {line}, and is not read"
        ));
    }
    notes.extend(note_on_repeats(&nodes));
    let columns = table.columns(&nodes, &mut notes);
    Ok(Metrics {
        columns: joined(&columns, &nodes, view.node_count()),
        rows: nodes.len(),
        matched,
        notes,
    })
}

/// Whether a file is an export of search figures: a table of pages and their
/// impressions, and not of links.
#[cfg(feature = "app")]
pub(crate) fn has_search_figures(input: &[u8], view: &View) -> bool {
    let has_figures = |table: Table| {
        let urls = table.rows[0]
            .cells()
            .filter(|cell| crate::url::is_web(cell));
        let columns = table.columns(&vec![Some(0); table.rows.len()], &mut Vec::new());
        urls.count() < 2 && columns.iter().any(|it| it.meaning == Meaning::Impressions)
    };
    let tables = open_all(input).into_iter().flatten();
    tables
        .filter_map(|rows| Table::read(rows, view).ok()?)
        .any(has_figures)
}

fn note_on_repeats(nodes: &[Option<NodeId>]) -> Option<String> {
    let mut sorted: Vec<NodeId> = nodes.iter().flatten().copied().collect();
    sorted.sort_unstable();
    let repeats = sorted.windows(2).filter(|pair| pair[0] == pair[1]).count();
    (repeats > 0).then(|| {
        format!(
            "{} joined to another of the same page, as for a redirect or a #fragment",
            rows_are(repeats)
        )
    })
}

/// "1 row is" or "2 rows are".
fn rows_are(count: usize) -> String {
    let verb = if count == 1 { "is" } else { "are" };
    format!("{} {verb}", counted(count, "row"))
}

/// The columns by node. `nodes` are by row.
fn joined(columns: &[Column], nodes: &[Option<NodeId>], node_count: usize) -> Vec<Metric> {
    let with = |meaning| columns.iter().find(|column| column.meaning == meaning);
    let weighty = with(Meaning::Impressions).or_else(|| with(Meaning::Count));
    // A row with no impressions counts only if it is alone.
    let weight_of = |row: usize| {
        let weight = weighty.and_then(|column| column.values[row]);
        weight.unwrap_or(1.0).max(1e-9)
    };

    let metric = |column: &Column| {
        let mut values = vec![None; node_count];
        let mut weights = vec![0.0; node_count];
        for (row, (&node, &value)) in nodes.iter().zip(&column.values).enumerate() {
            let (Some(node), Some(value)) = (node, value) else {
                continue;
            };
            let node = node as usize;
            weights[node] += weight_of(row);
            values[node] = Some(match values[node] {
                None => value,
                Some(sum) if column.meaning.adds_up() => sum + value,
                Some(mean) => mean + (value - mean) * weight_of(row) / weights[node],
            });
        }
        Metric {
            name: column.meaning.name().unwrap_or(&column.header).into(),
            is_share: matches!(column.meaning, Meaning::ClickRate | Meaning::Share),
            is_count: column.meaning.adds_up(),
            values,
        }
    };
    columns.iter().map(metric).collect()
}
