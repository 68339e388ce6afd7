//! Reads DOT's statements into a graph.

use hashbrown::HashMap;

use super::strict::StrictEdges;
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

/// Opening a subgraph again copies its nodes, of which so many cost as much as an edge.
const NODES_PER_EDGE: usize = 100;

struct Parser<'a> {
    cursor: Cursor<'a>,
    graph: Assembly<'a>,
    /// In a strict graph, which has no repeated edges, they wait here.
    strict: Option<StrictEdges>,
    /// The subgraphs with names, by the number of the block round them.
    subgraphs: HashMap<(usize, String), Block>,
    block_count: usize,
    edges_left: usize,
}

/// The graph or a subgraph. One with a name can be opened again.
#[derive(Clone)]
struct Block {
    number: usize,
    /// What its own `edge [weight=…]` last said.
    weight: Option<f64>,
    nodes: Vec<NodeId>,
}

/// What a block's statements inherit.
#[derive(Clone, Copy)]
struct Scope {
    /// The weight of an edge that gives none.
    weight: f64,
    /// How many subgraphs lie round them.
    depth: usize,
    /// The number of the block that they stand in.
    block: usize,
}

pub(super) fn read(text: Stream, options: &TextOptions) -> Result<Reading> {
    let text = text.whole_text()?;
    let mut parser = Parser {
        cursor: Cursor::new(&text),
        graph: Assembly::new(options),
        strict: None,
        subgraphs: HashMap::new(),
        block_count: 0,
        edges_left: SPARE_EDGES + text.len(),
    };
    parser.file()?;

    // Their lines are no longer known.
    parser.graph.builder.line = 0;
    for edge in parser.strict.into_iter().flat_map(StrictEdges::into_edges) {
        parser.graph.connect(edge)?;
    }
    parser.graph.finish()
}

impl Parser<'_> {
    /// `[strict] graph|digraph block`
    fn file(&mut self) -> Result<()> {
        if self.keyword("strict") {
            self.strict = Some(StrictEdges::default());
        }
        if !self.keyword("digraph") && !self.keyword("graph") {
            return Err(self.cursor.expected("graph or digraph"));
        }
        self.block(Scope {
            weight: 1.0,
            depth: 0,
            block: 0,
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
        let mut name = None;
        if !self.cursor.eat("{") {
            name = Some((scope.block, read_id(&mut self.cursor)?));
            if !self.cursor.eat("{") {
                return Err(self.cursor.expected("{"));
            }
        }

        let earlier = name.as_ref().and_then(|name| self.subgraphs.remove(name));
        let mut block = earlier.unwrap_or_else(|| self.new_block());
        self.spend(block.nodes.len() / NODES_PER_EDGE)
            .map_err(|error| error.on_line(self.cursor.line))?;
        scope.block = block.number;

        while !self.cursor.eat("}") {
            scope.weight = block.weight.unwrap_or(scope.weight);
            if self.keyword("edge") {
                block.weight = self.edge_attributes()?.or(block.weight);
            } else if self.keyword("node") || self.keyword("graph") {
                read_attributes(&mut self.cursor)?;
            } else if !self.cursor.eat(";") {
                block.nodes.extend(self.statement(scope)?);
            }
        }
        block.nodes.sort_unstable();
        block.nodes.dedup();

        if let Some(name) = name {
            self.subgraphs.insert(name, block.clone());
        }
        Ok(block.nodes)
    }

    fn new_block(&mut self) -> Block {
        self.block_count += 1;
        Block {
            number: self.block_count,
            weight: None,
            nodes: Vec::new(),
        }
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
            let own_weight = self.edge_attributes()?;
            let line = self.graph.builder.line;
            for (ends, arrow) in operands.windows(2).zip(arrows) {
                let edges = Edge {
                    source: ends[0].as_slice(),
                    target: ends[1].as_slice(),
                    weight: own_weight.unwrap_or(scope.weight),
                    is_directed: arrow == "->",
                };
                self.connect(edges, own_weight)
                    .map_err(|error| error.on_line(line))?;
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

    /// Reads attributes, and returns any weight among them.
    fn edge_attributes(&mut self) -> Result<Option<f64>> {
        let attributes = read_attributes(&mut self.cursor)?;
        let weight = self.graph.weight_among(&attributes);
        weight.map_err(|error| error.on_line(self.cursor.line))
    }

    /// Adds an edge from each of the sources to each of the targets.
    /// `own_weight` is what the statement itself gives.
    fn connect(&mut self, edges: Edge<&[NodeId]>, own_weight: Option<f64>) -> Result<()> {
        self.spend(edges.source.len().saturating_mul(edges.target.len()))?;

        for &source in edges.source {
            for &target in edges.target {
                let edge = Edge {
                    source,
                    target,
                    weight: edges.weight,
                    is_directed: edges.is_directed,
                };
                match &mut self.strict {
                    Some(strict) => strict.add(edge, own_weight),
                    None => self.graph.connect(edge)?,
                }
            }
        }
        Ok(())
    }

    /// Counts what a subgraph multiplies out to against the limit.
    fn spend(&mut self, count: usize) -> Result<()> {
        let Some(left) = self.edges_left.checked_sub(count) else {
            return Err(Error::input(
                "its subgraphs multiply out to too many edges; list the edges one by one",
            ));
        };
        self.edges_left = left;
        Ok(())
    }

    fn arrow(&mut self) -> Option<&'static str> {
        let mut arrows = ["->", "--"].into_iter();
        arrows.find(|arrow| self.cursor.eat(arrow))
    }

    fn keyword(&mut self, keyword: &str) -> bool {
        eat_keyword(&mut self.cursor, keyword)
    }
}
