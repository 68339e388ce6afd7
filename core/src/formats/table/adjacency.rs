//! Adjacency lists: a node and then its targets, on each row.

use hashbrown::HashSet;

use super::cell::{is_integer, is_number};
use super::columns::{FirstRow, has_relation_in_the_middle};
use super::rows::Rows;
use super::split::Row;
use crate::formats::{Format, Loaded, ReadOptions};
use crate::prelude::*;
use crate::records::{Kind, RecordsBuilder};

/// Whether the rows are an adjacency list and not an edge list with further columns.
pub(super) fn detect(rows: &mut Rows) -> bool {
    let sample = &rows.sample;
    if has_relation_in_the_middle(rows) {
        return false;
    }
    let heads: HashSet<&str> = sample.iter().map(|row| row.get(0)).collect();
    let nodes: HashSet<&str> = sample.iter().flat_map(|row| row.cells().take(2)).collect();
    let further = || sample.iter().flat_map(|row| row.cells().skip(2));
    let (narrowest, widest) = sample.iter().fold((usize::MAX, 0), |(low, high), row| {
        (low.min(row.len()), high.max(row.len()))
    });
    let has_counts = sample.front().is_some_and(|first| first.len() < 3)
        && sample.iter().skip(1).all(|row| row.len() == 3);
    if heads.len() < sample.len()
        || widest < 3
        || further().any(|cell| cell.is_empty() || cell.starts_with('{'))
    {
        return false;
    }
    let known = further().filter(|cell| nodes.contains(cell)).count();
    let all_known = known == further().count();
    if !nodes.iter().all(|node| is_integer(node)) {
        let is_ragged = narrowest < widest && (widest > 3 || narrowest == 1);
        return all_known || (!further().any(is_number) && (known > 0 || is_ragged));
    }
    if !further().all(is_integer) {
        return false;
    }
    let is_list = narrowest < widest && !has_counts && (widest > 3 || narrowest == 1 || all_known);
    if is_list && widest == 3 {
        rows.notes.push(
            "each row is read as a node and its targets; if the third cell is a weight, pass --from edges"
                .into(),
        );
    } else if !is_list && (widest > 3 || all_known) {
        rows.notes.push(
            "each row is read as one link; if it lists a node and its targets, pass --from adjacency".into(),
        );
    }
    is_list
}

/// Whether every row reads `node: targets`.
pub(super) fn has_colons(rows: &Rows) -> bool {
    rows.sample.iter().all(|row| head(row.get(0)).is_some())
}

/// Cuts `node: target` or `node:` at the colon.
fn head(cell: &str) -> Option<(&str, &str)> {
    cell.split_once(": ")
        .or_else(|| Some((cell.strip_suffix(':')?, "")))
}

pub(super) fn read(rows: &mut Rows, options: &ReadOptions) -> Result<Loaded> {
    if options.from.is_some() && options.first_row == Some(FirstRow::Header) {
        rows.sample.pop_front();
    }
    let has_colons = has_colons(rows);
    let mut builder = RecordsBuilder::new(Kind::Plain);
    rows.each(|row: &Row| {
        let (source, first) = head(row.get(0))
            .filter(|_| has_colons)
            .unwrap_or((row.get(0), ""));
        if source.is_empty() {
            return Err(Error::input(
                "the row does not start with a node; fill in its first cell",
            ));
        }
        builder.node(source)?;
        let targets = [first.trim()].into_iter().chain(row.cells().skip(1));
        let targets = targets.map(|target| {
            if has_colons {
                target.trim_end_matches(',')
            } else {
                target
            }
        });
        targets
            .filter(|target| !target.is_empty())
            .try_for_each(|target| builder.edge(source, target, 1.0, true))
    })?;
    Ok(Loaded::new(Format::Adjacency, builder.finish()))
}
