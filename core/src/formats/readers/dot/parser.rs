//! Reads DOT's statements into a graph.

use hashbrown::HashSet;

use super::tokens::{eat_keyword, read_attributes, read_id};
use crate::formats::assemble::assembly::Assembly;
use crate::formats::assemble::edge::Edge;
use crate::formats::definition::TextOptions;
use crate::formats::input::stream::Stream;
use crate::formats::reading::Reading;
use crate::formats::syntax::cursor::Cursor;
use crate::formats::syntax::errors::{MAX_DEPTH, too_deep};
use crate::prelude::*;

/// `{…} -> {…}` multiplies, so a file may have only this many more edges than
/// it has bytes.
const SPARE_EDGES: usize = 1_000_000;

struct Parser<'a> {
    cursor: Cursor<'a>,
    graph: Assembly<'a>,
    /// The pairs so far, in a strict graph, which has no repeated edges.
    seen: Option<HashSet<[NodeId; 2]>>,
    edges_left: usize,
}

/// What a block's statements inherit.
#[derive(Clone, Copy)]
struct Scope {
    /// The weight of an edge that gives none.
    weight: f64,
    /// How many subgraphs lie round them.
    depth: usize,
}

pub(super) fn read(text: Stream, options: &TextOptions) -> Result<Reading> {
    let text = text.whole_text()?;
    let mut parser = Parser {
        cursor: Cursor::new(&text),
        graph: Assembly::new(options),
        seen: None,
        edges_left: SPARE_EDGES + text.len(),
    };
    parser.file()?;
    parser.graph.finish()
}

impl Parser<'_> {
    /// `[strict] graph|digraph block`
    fn file(&mut self) -> Result<()> {
        if self.keyword("strict") {
            self.seen = Some(HashSet::new());
        }
        if !self.keyword("digraph") && !self.keyword("graph") {
            return Err(self.cursor.expected("graph or digraph"));
        }
        self.block(Scope {
            weight: 1.0,
            depth: 0,
        })?;

        if self.keyword("strict") || self.keyword("digraph") || self.keyword("graph") {
            self.graph.note_further_graphs();
        } else if !self.cursor.eat(";") && !self.cursor.rest.is_empty() {
            let message = "the graph is closed before this; remove the extra }";
            return Err(self.cursor.error(message));
        }
        Ok(())
    }

    /// `[name] { statements }`. Returns the nodes in it.
    fn block(&mut self, mut scope: Scope) -> Result<Vec<NodeId>> {
        if scope.depth >= MAX_DEPTH {
            return Err(too_deep().on_line(self.cursor.line));
        }
        if !self.cursor.eat("{") {
            read_id(&mut self.cursor)?;
            if !self.cursor.eat("{") {
                return Err(self.cursor.expected("{"));
            }
        }

        let mut nodes = Vec::new();
        while !self.cursor.eat("}") {
            if self.keyword("edge") {
                scope.weight = self.edge_attributes(scope)?;
            } else if self.keyword("node") || self.keyword("graph") {
                read_attributes(&mut self.cursor)?;
            } else if !self.cursor.eat(";") {
                nodes.extend(self.statement(scope)?);
            }
        }
        nodes.sort_unstable();
        nodes.dedup();
        Ok(nodes)
    }

    /// Nodes, or a chain of edges, with attributes. Returns the nodes in it.
    fn statement(&mut self, scope: Scope) -> Result<Vec<NodeId>> {
        let mut operands = vec![self.operand(scope)?];
        let mut arrows = Vec::new();
        while let Some(arrow) = self.arrow() {
            self.graph.builder.line = self.cursor.line;
            arrows.push(arrow);
            operands.push(self.operand(scope)?);
        }

        if arrows.is_empty() {
            self.node_attributes(&operands[0])?;
        } else {
            let weight = self.edge_attributes(scope)?;
            let line = self.graph.builder.line;
            for (ends, arrow) in operands.windows(2).zip(arrows) {
                let edges = Edge {
                    source: ends[0].as_slice(),
                    target: ends[1].as_slice(),
                    weight,
                    is_directed: arrow == "->",
                };
                self.connect(edges).map_err(|error| error.on_line(line))?;
            }
        }
        Ok(operands.concat())
    }

    /// A node, a list of nodes or a subgraph; or nothing, for `name = value`.
    fn operand(&mut self, scope: Scope) -> Result<Vec<NodeId>> {
        if self.keyword("subgraph") || self.cursor.rest.starts_with('{') {
            return self.block(Scope {
                depth: scope.depth + 1,
                ..scope
            });
        }

        let mut nodes = Vec::new();
        loop {
            let id = read_id(&mut self.cursor)?;
            if self.cursor.eat("=") {
                read_id(&mut self.cursor)?;
                return Ok(nodes);
            }
            nodes.push(self.graph.builder.node(&id)?);

            // A port, and a compass point.
            while self.cursor.eat(":") {
                read_id(&mut self.cursor)?;
            }
            if !self.cursor.eat(",") {
                return Ok(nodes);
            }
        }
    }

    /// Reads attributes, and gives any title and URL among them to `nodes`.
    fn node_attributes(&mut self, nodes: &[NodeId]) -> Result<()> {
        let attributes = read_attributes(&mut self.cursor)?;
        let builder = &mut self.graph.builder;

        if let Some(title) = attributes.get("title").or(attributes.get("label")) {
            let title = builder.text(title);
            for &node in nodes {
                builder.page(node).title = title;
            }
        }
        if let Some(url) = attributes.get("url") {
            let url = builder.text(url);
            for &node in nodes {
                builder.page(node).url = url;
            }
        }
        Ok(())
    }

    /// Reads attributes, and returns the weight among them or else the scope's.
    fn edge_attributes(&mut self, scope: Scope) -> Result<f64> {
        let attributes = read_attributes(&mut self.cursor)?;
        let weight = self
            .graph
            .weight_among(&attributes)
            .map_err(|error| error.on_line(self.cursor.line))?;
        Ok(weight.unwrap_or(scope.weight))
    }

    /// Adds an edge from each of the sources to each of the targets.
    fn connect(&mut self, edges: Edge<&[NodeId]>) -> Result<()> {
        let count = edges.source.len().saturating_mul(edges.target.len());
        if count > self.edges_left {
            return Err(Error::input(
                "its subgraphs multiply out to too many edges; list the edges one by one",
            ));
        }
        self.edges_left -= count;

        for &source in edges.source {
            for &target in edges.target {
                let edge = Edge {
                    source,
                    target,
                    weight: edges.weight,
                    is_directed: edges.is_directed,
                };
                if self.admit(edge) {
                    self.graph.connect(edge)?;
                }
            }
        }
        Ok(())
    }

    /// Whether an edge counts, which in a strict graph it does only once.
    fn admit(&mut self, edge: Edge<NodeId>) -> bool {
        let Some(seen) = &mut self.seen else {
            return true;
        };
        let mut pair = [edge.source, edge.target];
        if !edge.is_directed {
            pair.sort_unstable();
        }
        seen.insert(pair)
    }

    fn arrow(&mut self) -> Option<&'static str> {
        let mut arrows = ["->", "--"].into_iter();
        arrows.find(|arrow| self.cursor.eat(arrow))
    }

    fn keyword(&mut self, keyword: &str) -> bool {
        eat_keyword(&mut self.cursor, keyword)
    }
}
