//! A first row that counts the nodes and links, which looks just like a link.

use core::ops::Range;

use crate::formats::assemble::declared::add_declared;
use crate::formats::table::cell::is_integer;
use crate::formats::table::row::Row;
use crate::formats::table::rows::Rows;
use crate::prelude::*;
use crate::records::RecordsBuilder;
use crate::text::quoted;

/// A first row that may be `count`, `nodes links` or `rows columns links`. Only
/// the end of the file can tell.
pub(super) struct PossibleCounts {
    pub row: Row,
    /// The number of nodes that it would declare.
    nodes: u64,
    /// The number of links; none if the row is a single number.
    links: Option<u64>,
}

impl PossibleCounts {
    /// Holds back the first row, if it could be counts.
    pub fn take(rows: &mut Rows) -> Option<Self> {
        let first = rows.sample.front()?;
        if rows.sample.len() < 2 || !first.cells().all(is_integer) {
            return None;
        }
        let numbers: Option<Vec<u64>> = first.cells().map(|cell| cell.parse().ok()).collect();
        let numbers = numbers?;
        if !could_be_counts(&numbers, rows) {
            return None;
        }

        let nodes = match numbers[..] {
            [rows, columns, _] => rows.max(columns),
            _ => numbers[0],
        };
        Some(Self {
            row: rows.sample.pop_front()?,
            nodes,
            links: numbers[1..].last().copied(),
        })
    }

    /// Compares the row with the graph below it, and returns whether it is
    /// counts. If so, any nodes that it declares are added.
    pub fn settle(&self, builder: &mut RecordsBuilder, notes: &mut Vec<String>) -> Result<bool> {
        let nodes = builder.records.node_count() as u64;
        let links = builder.records.link_count() as u64;
        let line = self.row.line;
        let text = quoted(&self.row.join_from(0, " "));

        if self.links.is_none() && self.nodes == links && self.nodes != nodes {
            notes.push(format!(
                "line {line} is read as the number of links; if it is a node, pass --from adjacency"
            ));
            return Ok(true);
        }

        let ids = self.declared_ids(builder);
        if ids.is_none() && self.nodes != nodes {
            return Ok(false);
        }
        if let Some(declared) = self.links
            && declared != links
        {
            if declared > links {
                notes.push(format!(
                    "line {line} ({text}) is read as a link; if it holds counts, the file is \
                     truncated, or pass --first-row header"
                ));
            }
            return Ok(false);
        }

        notes.push(format!(
            "line {line} ({text}) is read as counts; if it is a link, pass --first-row data"
        ));
        if let Some(ids) = ids {
            add_declared(builder, ids)?;
        }
        Ok(true)
    }

    /// The ids that the count stands for, from 0 or from 1, if every node is
    /// named by one of them.
    fn declared_ids(&self, builder: &RecordsBuilder) -> Option<Range<u64>> {
        let mut highest = 0;
        for name in builder.records.names.iter() {
            highest = name.parse::<u64>().ok()?.max(highest);
        }
        let lowest = if builder.find("0").is_some() { 0 } else { 1 };

        if highest.checked_sub(lowest)? >= self.nodes {
            return None;
        }
        Some(lowest..lowest.saturating_add(self.nodes))
    }
}

/// Whether the numbers of the first row agree with what the sample shows.
fn could_be_counts(numbers: &[u64], rows: &Rows) -> bool {
    let links = match *numbers {
        [_] => return true,
        [_, links] | [_, _, links] => links,
        _ => return false,
    };
    let rows_below = rows.sample.len() as u64 - 1;
    let is_exact = if rows.is_whole {
        links == rows_below
    } else {
        links >= rows_below
    };

    // If the row is the only one with a weight, holding it back would hide that
    // there are weights, so it has to be plainly the size of a square matrix.
    let is_only_weight = numbers.len() == 3 && rows.sample.iter().skip(1).all(|row| row.len() < 3);
    if is_only_weight {
        return is_exact && numbers[0] == numbers[1];
    }

    // A number too high for a node's may count the links of a truncated file.
    let is_too_high = links > numbers[0].max(rows_below).saturating_mul(2);
    is_exact || is_too_high
}
