//! A run of an edge list's lines, read by one thread.
//!
//! Splitting lines and looking up names is most of the work, and changes
//! nothing. What does change the graph is left for the batches to do in turn,
//! so nodes are numbered, and errors found, as if each row were read alone.

use std::boxed::Box;

use super::meaning::{Meaning, RowLayout};
use crate::formats::assemble::edge::Edge;
use crate::formats::table::row::Row;
use crate::formats::table::text_rows::LineSplitter;
use crate::prelude::*;
use crate::records::RecordsBuilder;
use crate::records::builder::LONG_TEXT;
use crate::records::strings::{StringIndex, Strings};

/// The lines at the start of a piece of text.
#[derive(Default)]
pub(super) struct Batch {
    /// One for each line.
    pub entries: Vec<Entry>,
    /// The bytes that they take.
    pub length: usize,
    /// Whether that is all of the piece.
    pub is_whole: bool,
    /// The names that the graph lacked.
    new_names: Strings,
    new_index: StringIndex,
    /// The node of each, once it has been added.
    new_nodes: Vec<Option<NodeId>>,
    /// Most lists give all of a node's links together.
    last_source: Option<End>,
}

/// What one line holds.
pub(super) enum Entry {
    Blank,
    Link(Edge<End>),
    /// Any row but a sound link.
    Other(Box<Row>),
}

/// One end of a link.
#[derive(Clone, Copy)]
pub(super) enum End {
    Known(NodeId),
    /// A place among the batch's new names.
    New(u32),
}

impl Batch {
    /// Reads whole lines, up to the first that `splitter` cannot.
    pub fn read(
        piece: &[u8],
        splitter: LineSplitter,
        layout: RowLayout,
        graph: &RecordsBuilder,
    ) -> Self {
        let mut batch = Self::default();
        let Ok(text) = str::from_utf8(piece) else {
            return batch;
        };

        let mut row = Row::default();
        for end in memchr::memchr_iter(b'\n', piece) {
            if !splitter.split(&text[batch.length..end], &mut row) {
                break;
            }
            let entry = if row.is_empty() {
                Entry::Blank
            } else if let Some(edge) = batch.link_in(&row, layout, graph) {
                Entry::Link(edge)
            } else {
                Entry::Other(Box::new(row.clone()))
            };
            batch.entries.push(entry);
            batch.length = end + 1;
        }

        batch.is_whole = batch.length == piece.len();
        batch.new_nodes = vec![None; batch.new_names.len()];
        batch
    }

    fn link_in(
        &mut self,
        row: &Row,
        layout: RowLayout,
        graph: &RecordsBuilder,
    ) -> Option<Edge<End>> {
        let Ok(Meaning::Link { source, target }) = layout.meaning(row) else {
            return None;
        };
        let target = layout.columns.resolved(source, target);
        // The builder counts every use of a long name against a limit.
        if source.len().max(target.len()) > LONG_TEXT {
            return None;
        }

        let source = match self.last_source {
            Some(last) if self.name_of(last, graph) == source => last,
            _ => self.end_named(source, graph),
        };
        self.last_source = Some(source);
        layout
            .edge(source, self.end_named(&target, graph), row)
            .ok()
    }

    fn name_of<'a>(&'a self, end: End, graph: &'a RecordsBuilder) -> &'a str {
        match end {
            End::Known(node) => graph.records.name(node),
            End::New(place) => self.new_names.get(place),
        }
    }

    fn end_named(&mut self, name: &str, graph: &RecordsBuilder) -> End {
        match graph.find(name) {
            Some(node) => End::Known(node),
            None => End::New(self.new_index.intern(&mut self.new_names, name)),
        }
    }

    /// Adds one of this batch's links, and any of its nodes that are new.
    pub fn add_link(&mut self, edge: Edge<End>, graph: &mut RecordsBuilder) -> Result<()> {
        let edge = Edge {
            source: self.node_at(edge.source, graph)?,
            target: self.node_at(edge.target, graph)?,
            weight: edge.weight,
            is_directed: edge.is_directed,
        };
        edge.add_to(graph)
    }

    #[inline]
    fn node_at(&mut self, end: End, graph: &mut RecordsBuilder) -> Result<NodeId> {
        let place = match end {
            End::Known(node) => return Ok(node),
            End::New(place) => place,
        };
        let added = &mut self.new_nodes[place as usize];
        match *added {
            Some(node) => Ok(node),
            None => Ok(*added.insert(graph.node(self.new_names.get(place))?)),
        }
    }
}
