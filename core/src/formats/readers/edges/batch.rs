//! A run of an edge list's lines, read by one thread.
//!
//! Splitting lines and looking up names is most of the work, and changes
//! nothing. What does change the graph is left for the batches to do in turn,
//! so nodes are numbered, and errors found, as if each row were read alone.

use std::boxed::Box;

use super::meaning::{Meaning, RowLayout};
use crate::formats::assemble::edge::Edge;
use crate::formats::input::lines::count_line_ends;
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
    /// The links' ends. Each is looked up in the graph only once.
    names: Strings,
    index: StringIndex,
    /// The node of each name, once the graph has it.
    nodes: Vec<Option<NodeId>>,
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

/// One end of a link, as a place among its batch's names.
pub(super) type End = u32;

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

        let lines = count_line_ends(piece) as usize;
        batch.entries.reserve_exact(lines);
        batch.index = StringIndex::with_capacity(lines);

        let mut row = Row::default();
        for end in memchr::memchr_iter(b'\n', piece) {
            if !splitter.split(&text[batch.length..end], &mut row) {
                break;
            }
            let entry = if row.is_empty() {
                Entry::Blank
            } else if let Some(edge) = batch.link_in(&row, layout) {
                Entry::Link(edge)
            } else {
                Entry::Other(Box::new(row.clone()))
            };
            batch.entries.push(entry);
            batch.length = end + 1;
        }

        batch.is_whole = batch.length == piece.len();
        batch.nodes = batch.names.iter().map(|name| graph.find(name)).collect();
        batch
    }

    fn link_in(&mut self, row: &Row, layout: RowLayout) -> Option<Edge<End>> {
        let Ok(Meaning::Link { source, target }) = layout.meaning(row) else {
            return None;
        };
        let target = layout.columns.resolved(source, target);
        // The builder counts every use of a long name against a limit.
        if source.len().max(target.len()) > LONG_TEXT {
            return None;
        }

        let source = match self.last_source {
            Some(last) if self.names.is_at(last, source) => last,
            _ => self.index.intern(&mut self.names, source),
        };
        self.last_source = Some(source);
        let target = self.index.intern(&mut self.names, &target);
        layout.edge(source, target, row).ok()
    }

    /// Adds one of this batch's links, and any of its nodes that are new.
    #[inline]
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
        let slot = &mut self.nodes[end as usize];
        match *slot {
            Some(node) => Ok(node),
            None => Ok(*slot.insert(graph.node(self.names.get(end))?)),
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::formats::{ReadOptions, read};
    use crate::prelude::*;

    const ROWS: usize = 90_000;

    fn plain_row(row: usize) -> [String; 3] {
        let url = |page| format!("https://example.org/{page}");
        [
            url(row / 3),
            url(row * 7 % 40_009),
            (1 + row % 4).to_string(),
        ]
    }

    /// A long list with `odd` in place of the row on `line`.
    fn list_with(line: usize, odd: &str) -> String {
        let mut lines = vec!["source,target,weight".to_string()];
        lines.extend((0..ROWS).map(|row| plain_row(row).join(",")));
        lines[line - 1] = odd.into();
        lines.join("\r\n")
    }

    #[test]
    fn an_odd_row_deep_in_a_list_takes_its_place_among_the_others() {
        let link = |source: &str| vec![[source, "z", "2"].map(String::from)];
        for (odd, links, lone) in [
            ("", vec![], None),
            ("# a comment", vec![], None),
            ("source,target,weight", vec![], None),
            ("alone,", vec![], Some("alone")),
            (" é ,z,2", link("é"), None),
            ("\"a,\"\"b\",\"z\",2", link("a,\"b"), None),
            ("\"two\nlines\",z,2", link("two\nlines"), None),
        ] {
            let text = list_with(30_000, odd);
            let records = read(text.as_bytes(), &ReadOptions::default())
                .unwrap()
                .records;

            let mut expected: Vec<_> = (0..ROWS).map(plain_row).collect();
            expected.splice(29_998..=29_998, links);
            let found = records.links().map(|link| {
                let name = |node| records.name(node).to_string();
                [
                    name(link.source),
                    name(link.target),
                    link.weight.to_string(),
                ]
            });
            assert!(found.eq(expected.iter().cloned()), "{odd}");

            let mut seen = hashbrown::HashSet::new();
            let ends = expected.iter().flat_map(|row| &row[..2]);
            let in_order = ends.filter(|name| seen.insert(*name));
            let names = records.nodes().map(|node| records.name(node));
            assert!(
                names.filter(|&name| Some(name) != lone).eq(in_order),
                "{odd}"
            );
            assert_eq!(records.node_count(), seen.len() + lone.iter().count());
        }
    }

    #[test]
    fn a_fault_deep_in_a_list_is_blamed_on_its_line() {
        for odd in ["a,b,heavy", "a,b,1,2", "\"a,b,1"] {
            let text = list_with(30_000, odd);
            let error = read(text.as_bytes(), &ReadOptions::default()).unwrap_err();
            assert!(error.to_string().starts_with("line 30000:"), "{error}");
        }

        let text = list_with(30_000, "a,b,-1");
        let records = read(text.as_bytes(), &ReadOptions::default())
            .unwrap()
            .records;
        let fault = records.weight_fault().unwrap();
        assert!(fault.to_string().starts_with("line 30000:"), "{fault}");
    }
}
