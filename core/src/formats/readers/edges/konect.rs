//! KONECT's edge lists, whose first comment says what kind of network it is:
//! `% asym`, `% sym` for an undirected one, or `% bip` for one with two sides.

use super::links::read_links;
use super::list::find_columns;
use crate::formats::assemble::edge::Edge;
use crate::formats::definition::Layout;
use crate::formats::fit::{Fit, Strength};
use crate::formats::reading::Reading;
use crate::formats::table::Table;
use crate::formats::table::columns::Columns;
use crate::formats::table::ends::Ends;
use crate::formats::table::rows::Rows;
use crate::prelude::*;
use crate::records::{Kind, Records, RecordsBuilder};
use crate::text::{counted, thousands};

const FIT: Fit = Fit::new(Strength::Certain, "a KONECT network");

pub(super) const LAYOUT: Layout = Layout {
    fit: |table| FIT.given(network_kind(&table.rows).is_some() && table.header().is_none()),
    read,
};

#[derive(Clone, Copy, PartialEq)]
enum Network {
    Directed,
    Undirected,
    /// Each side numbers its nodes from 1, and edges have no direction.
    Bipartite,
}

fn network_kind(rows: &Rows) -> Option<Network> {
    match comment_words(rows, 0)[..] {
        ["asym"] | ["asym", _] => Some(Network::Directed),
        ["sym"] | ["sym", _] => Some(Network::Undirected),
        ["bip"] | ["bip", _] => Some(Network::Bipartite),
        _ => None,
    }
}

fn comment_words<'r>(rows: &'r Rows, place: usize) -> Vec<&'r str> {
    let comment = rows.preamble.get(place).and_then(|it| it.strip_prefix('%'));
    comment.unwrap_or_default().split_whitespace().collect()
}

fn read(table: &mut Table) -> Result<Reading> {
    let rows = &mut table.rows;
    let network = network_kind(rows).unwrap_or(Network::Directed);
    let declared_rows = comment_words(rows, 1)
        .first()
        .and_then(|it| it.parse().ok());
    let ends = Ends::find(None, rows.grid(), &table.options)?;
    let columns = find_columns(rows, None, ends, &table.options)?;

    let mut details = vec![columns.describe(None)];
    let (records, row_count) = if network == Network::Directed {
        let records = read_links(rows, None, &columns, None)?;
        let row_count = records.link_count();
        (records, row_count)
    } else {
        let (records, row_count) = read_both_ways(rows, &columns, network)?;
        details.push(format!(
            "{}, read both ways",
            counted(row_count, "undirected edge")
        ));
        (records, row_count)
    };
    if network == Network::Bipartite {
        details.push("bipartite, with left and right nodes".into());
    }

    if let Some(declared) = declared_rows.filter(|&declared: &usize| declared > row_count) {
        rows.note(format!(
            "the second comment declares {} edges, but {} follow; the file may be truncated",
            thousands(declared),
            thousands(row_count)
        ));
    }
    Ok(Reading {
        details,
        ..Reading::new(records)
    })
}

/// Reads undirected edges, and counts them.
fn read_both_ways(
    rows: &mut Rows,
    columns: &Columns,
    network: Network,
) -> Result<(Records, usize)> {
    let [left, right] = match network {
        Network::Bipartite => ["left ", "right "],
        _ => ["", ""],
    };

    let mut builder = RecordsBuilder::new(Kind::Plain);
    let mut row_count = 0;
    rows.read_each(|row| {
        let (source, target) = columns.ends(row);
        if source.is_empty() || target.is_empty() {
            return Err(Error::input("an edge needs two nodes; complete it"));
        }
        row_count += 1;
        builder.line = row.line;
        let edge = Edge {
            source: builder.node(&[left, source].concat())?,
            target: builder.node(&[right, target].concat())?,
            weight: columns.weight(row)?,
            is_directed: false,
        };
        edge.add_to(&mut builder)
    })?;
    Ok((builder.finish(), row_count))
}
