//! Turns the rows of an edge list into links.

use std::io::BufRead;

use super::batch::{Batch, Entry};
use super::counts::PossibleCounts;
use super::meaning::{Meaning, RowLayout};
use super::{numeric, room};
use crate::formats::assemble::labels::{Labels, relabel};
use crate::formats::assemble::lone_ends::LoneEnds;
use crate::formats::table::cell::is_integer;
use crate::formats::table::columns::{Columns, List};
use crate::formats::table::names::{NODE_LABELS, find_column};
use crate::formats::table::row::Row;
use crate::formats::table::rows::Rows;
use crate::formats::table::sides::Side;
use crate::formats::table::text_rows::TextRows;
use crate::prelude::*;
use crate::records::{Kind, Records, RecordsBuilder};
use crate::text::quoted;

/// Names that are no numbers are odd if at most one in so many is such.
const ODD_NAME_RARITY: usize = 4;

/// A line that ends a batch wastes the work on the batches after it, so this many
/// rows are then read one by one.
const ROWS_BETWEEN_BATCHES: usize = 50_000;

/// An edge list whose rows are being read.
struct Links<'a> {
    layout: RowLayout<'a>,
    builder: RecordsBuilder,
    /// Neo4j writes a row for each node before those of the links.
    id_column: Option<usize>,
    label_column: Option<usize>,
    labels: Labels,
    lone_ends: LoneEnds,
}

/// Reads all the rows, by the fast path for as long as they are two numbers.
pub(super) fn read_links(
    rows: &mut Rows,
    header: Option<&Row>,
    columns: &Columns,
    counts: Option<PossibleCounts>,
) -> Result<Records> {
    let ends = columns.ends;
    let is_bare = (ends.source, ends.target, columns.width) == (0, 1, 2) && columns.list.is_none();
    let numbered = if is_bare { numeric::read(rows)? } else { None };
    let is_done = counts.is_none() && rows.is_at_end()?;
    let builder = match numbered {
        // A builder would first index every name, which would be wasted here.
        Some(records) if is_done => return Ok(records),
        Some(records) => RecordsBuilder::resume(records),
        None => RecordsBuilder::new(Kind::Plain),
    };

    let named = |names| find_column(header?, names);
    let mut links = Links {
        layout: RowLayout { header, columns },
        builder,
        id_column: named("id"),
        label_column: named(NODE_LABELS),
        labels: Labels::new(),
        lone_ends: LoneEnds::default(),
    };
    links.add_rows(rows)?;

    if let Some(counts) = counts {
        let blame_line = |error: Error| error.on_line(counts.row.line);
        let is_counts = counts.settle(&mut links.builder, &mut rows.notes);
        if !is_counts.map_err(blame_line)? {
            links.add_first_link(&counts.row).map_err(blame_line)?;
        }
    }
    links.finish(rows)
}

impl Links<'_> {
    fn add_rows(&mut self, rows: &mut Rows) -> Result<()> {
        let mut single_rows = rows.sample.len();
        while rows.read_some(single_rows, |row| self.add_row(row))? {
            if let Some(text) = &mut rows.text {
                self.add_batches(text)?;
            }
            single_rows = ROWS_BETWEEN_BATCHES;
        }
        Ok(())
    }

    /// Adds rows for as long as threads can read them side by side.
    fn add_batches(&mut self, text: &mut TextRows) -> Result<()> {
        let splitter = text.splitter();
        loop {
            let batches = text
                .lines
                .parse_pieces(|piece| Batch::read(piece, splitter, self.layout, &self.builder))?;
            if batches.is_empty() {
                return Ok(());
            }

            for mut batch in batches {
                room::reserve(&mut self.builder.records.ends, batch.entries.len());
                for entry in core::mem::take(&mut batch.entries) {
                    text.lines.number += 1;
                    let line = text.lines.number;
                    self.add_entry(entry, &mut batch, line)
                        .map_err(|error| error.on_line(line))?;
                }
                text.lines.text.consume(batch.length);
                if !batch.is_whole {
                    return Ok(());
                }
            }
        }
    }

    fn add_entry(&mut self, entry: Entry, batch: &mut Batch, line: u64) -> Result<()> {
        match entry {
            Entry::Blank => Ok(()),
            Entry::Link(edge) => {
                self.builder.line = line;
                batch.add_link(edge, &mut self.builder)
            }
            Entry::Other(mut row) => {
                row.line = line;
                self.add_row(&row)
            }
        }
    }

    fn add_row(&mut self, row: &Row) -> Result<()> {
        self.builder.line = row.line;
        match self.layout.meaning(row)? {
            Meaning::Header => Ok(()),
            Meaning::List(list) => self.add_list(list, row),
            Meaning::Node => self.add_node(row),
            Meaning::LoneEnd(node) => {
                self.lone_ends.count(row.line);
                self.builder.node(node).map(drop)
            }
            Meaning::Link { source, target } => self.add_link(source, target, row),
        }
    }

    fn add_link(&mut self, source: &str, target: &str, row: &Row) -> Result<()> {
        let target = self.layout.columns.resolved(source, target);
        let edge = self.layout.edge(source, &*target, row)?;
        edge.add_to(&mut self.builder)
    }

    fn add_list(&mut self, list: List, row: &Row) -> Result<()> {
        let (node, items) = self.layout.columns.listed(list, row)?;
        self.builder.node(node)?;
        for item in items.iter().filter(|item| !item.is_empty()) {
            match list.side {
                Side::Target => self.add_link(node, item, row)?,
                Side::Source => self.add_link(item, node, row)?,
            }
        }
        Ok(())
    }

    /// Adds a row that has neither end, and so must be about a node.
    fn add_node(&mut self, row: &Row) -> Result<()> {
        let id = row.get_optional(self.id_column);
        if id.is_empty() {
            return Err(Error::input(
                "the row has neither a source nor a target; complete it or take it out",
            ));
        }
        let node = self.builder.node(id)?;
        self.labels
            .insert(node, row.get_optional(self.label_column).into());
        Ok(())
    }

    /// Adds a link that was held back, in its place before all the others.
    fn add_first_link(&mut self, row: &Row) -> Result<()> {
        let earlier = self.builder.records.link_count();
        self.add_row(row)?;

        // Among lists, the row may have had no link or several.
        let records = &mut self.builder.records;
        let added = records.link_count() - earlier;
        records.ends.rotate_right(added);
        if !records.weights.is_empty() {
            records.weights.rotate_right(added);
        }
        Ok(())
    }

    fn finish(self, rows: &mut Rows) -> Result<Records> {
        let link_count = self.builder.records.link_count();
        rows.notes.extend(self.lone_ends.note(link_count)?);
        if !self.labels.is_empty() {
            return Ok(relabel(self.builder, &self.labels));
        }

        if let Some(name) = odd_name(&self.builder) {
            rows.note(format!(
                "other nodes are whole numbers, but {} is not; it is a node of its own",
                quoted(name)
            ));
        }
        Ok(self.builder.finish())
    }
}

/// Among numbered nodes, a `#N/A` or a `12.0` is likelier a damaged cell than a
/// node.
fn odd_name(builder: &RecordsBuilder) -> Option<&str> {
    let names = &builder.records.names;
    let odd_names = || names.iter().filter(|name| !is_integer(name));

    for name in odd_names() {
        if let Some(whole) = name.strip_suffix(".0")
            && builder.find(whole).is_some()
        {
            return Some(name);
        }
    }

    if ODD_NAME_RARITY * odd_names().count() > builder.records.node_count() {
        return None;
    }
    odd_names().next()
}
