//! What one row of an edge list says, which no other row changes.

use crate::formats::assemble::edge::Edge;
use crate::formats::table::columns::{Columns, List};
use crate::formats::table::ends::Basis;
use crate::formats::table::row::Row;
use crate::prelude::*;

/// How an edge list's rows are to be understood.
#[derive(Clone, Copy)]
pub(super) struct RowLayout<'a> {
    pub header: Option<&'a Row>,
    pub columns: &'a Columns,
}

/// What a row holds.
pub(super) enum Meaning<'r> {
    /// The header once more.
    Header,
    /// A node, and a list of its neighbours.
    List(List),
    /// Neither end, so it must be about a node.
    Node,
    /// One end alone.
    LoneEnd(&'r str),
    Link {
        source: &'r str,
        target: &'r str,
    },
}

impl RowLayout<'_> {
    /// Fails if the row cannot be one of this list.
    pub fn meaning<'r>(&self, row: &'r Row) -> Result<Meaning<'r>> {
        // Joined files repeat their header. One from a comment has no line, and
        // its repeats are comments too.
        if self
            .header
            .is_some_and(|header| header.line > 0 && row.repeats(header))
        {
            return Ok(Meaning::Header);
        }

        // NetworkX's `{'weight': 2.0}` has separators in it.
        if row.len() > self.columns.width && !row.get(2).starts_with('{') {
            return Err(Error::input(format!(
                "has {} cells where {} are expected; put names that hold the separator in \
                 quotes, or pass --separator; pass --from adjacency if a row lists a node and its \
                 targets{}",
                row.len(),
                self.columns.width,
                match self.header {
                    Some(_) => "",
                    None => ", or --source 1 --target 2 to leave further cells out",
                }
            )));
        }

        // A table's `->` is only passed over, so no other arrow can be followed.
        let ends = self.columns.ends;
        let has_middle = self.header.is_none() && ends.target.checked_sub(ends.source) == Some(2);
        if has_middle
            && ["<-", "<--", "<->", "←", "↔"].contains(&row.get(ends.source + 1))
            && ends.basis == Basis::Order
        {
            return Err(Error::input(
                "this arrow does not point to the right; pass --from arrows",
            ));
        }

        if let Some(list) = self.columns.list {
            return Ok(Meaning::List(list));
        }
        match self.columns.ends(row) {
            ("", "") => Ok(Meaning::Node),
            (node, "") | ("", node) if self.header.is_some() => Ok(Meaning::LoneEnd(node)),
            (_, "") | ("", _) => Err(lacks_an_end(row)),
            (source, target) => Ok(Meaning::Link { source, target }),
        }
    }

    /// An edge between these ends, with the row's weight and direction.
    pub fn edge<End>(&self, source: End, target: End, row: &Row) -> Result<Edge<End>> {
        Ok(Edge {
            source,
            target,
            weight: self.columns.weight(row)?,
            is_directed: !self.columns.is_undirected(row),
        })
    }
}

fn lacks_an_end(row: &Row) -> Error {
    let remedy = if row.len() == 1 && row.get(0).contains([' ', '\t']) {
        "--separator space if blanks separate cells too"
    } else {
        "--from adjacency if each row lists a node and its targets"
    };
    Error::input(format!(
        "a link needs a source and a target, and this row lacks one; complete it, or pass {remedy}"
    ))
}
