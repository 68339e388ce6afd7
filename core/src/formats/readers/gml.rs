//! GML. A graph is undirected unless it says `directed 1`.

use crate::formats::assemble::assembly::Assembly;
use crate::formats::definition::{Definition, Flag, Reader, TextOptions};
use crate::formats::fit::{Fit, Strength};
use crate::formats::input::sample::Sample;
use crate::formats::input::stream::Stream;
use crate::formats::reading::Reading;
use crate::formats::syntax::attributes::Attributes;
use crate::formats::syntax::cursor::Cursor;
use crate::formats::syntax::entities::unescaped;
use crate::formats::syntax::errors::{MAX_DEPTH, node_without_id, too_deep, truncated};
use crate::prelude::*;

const FIT: Fit = Fit::new(Strength::Certain, "a GML graph");

pub(super) const DEFINITION: Definition = Definition {
    label: "GML",
    flags: &[Flag::WeightColumn],
    reader: Reader::Text {
        fit: |sample| FIT.given(recognise(sample)),
        read,
    },
};

/// The keys that may stand before the graph.
const PREAMBLE_KEYS: [&str; 3] = ["creator", "version", "comment"];

/// A list, `key [ … ]`.
struct List<'a> {
    key: &'a str,
    /// Where it opens.
    line: u64,
    /// Those of its values that are not lists.
    attributes: Attributes,
}

fn recognise(sample: &Sample) -> bool {
    let text = sample.after_comments();
    if PREAMBLE_KEYS.iter().any(|key| text.starts_with(key)) {
        let mut mentions = text.match_indices("graph");
        return mentions.any(|(start, _)| opens_graph(&text[start..]));
    }
    opens_graph(text)
}

fn opens_graph(text: &str) -> bool {
    text.strip_prefix("graph")
        .is_some_and(|rest| rest.trim_start().starts_with('['))
}

fn read(text: Stream, options: &TextOptions) -> Result<Reading> {
    let text = text.whole_text()?;
    let mut cursor = Cursor::new(&text);
    let mut graph = Assembly::new(options);
    let mut open = Vec::new();
    // Edges wait, because `directed` may follow them.
    let mut edges = Vec::new();

    let is_directed = loop {
        let list = read_to_close(&mut cursor, &mut open)?;
        let depth = open.len();
        match list.key.to_ascii_lowercase().as_str() {
            "node" if depth == 1 => add_node(&list, &mut graph)?,
            "edge" if depth == 1 => edges.push(list),
            "graph" if depth == 0 => break list.attributes.get("directed") == Some("1"),
            _ => {}
        }
    };

    if cursor.eat("graph") {
        graph.note_further_graphs();
    } else if cursor.eat("edge") || cursor.eat("node") {
        return Err(cursor.error("the graph is closed before this; remove the extra ]"));
    }

    for edge in edges {
        add_edge(&edge, is_directed, &mut graph)?;
    }
    graph.finish()
}

/// Reads on until a list closes, and takes that off the `open` ones.
fn read_to_close<'a>(cursor: &mut Cursor<'a>, open: &mut Vec<List<'a>>) -> Result<List<'a>> {
    loop {
        if let Some(closed) = open.pop_if(|_| cursor.eat("]")) {
            return Ok(closed);
        }

        cursor.skip_blanks();
        let key = cursor.take_while(|letter| letter.is_alphanumeric() || "_.-".contains(letter));
        if key.is_empty() {
            return Err(cursor.expected("a key"));
        }

        if cursor.eat("[") {
            if open.len() >= MAX_DEPTH {
                return Err(too_deep().on_line(cursor.line));
            }
            open.push(List {
                key,
                line: cursor.line,
                attributes: Attributes::default(),
            });
        } else {
            let value = read_value(cursor)?;
            if let Some(list) = open.last_mut() {
                list.attributes.push(key, value);
            }
        }
    }
}

/// Reads a string or a number.
fn read_value(cursor: &mut Cursor) -> Result<String> {
    if cursor.eat("\"") {
        let line = cursor.line;
        let text = cursor.take_while(|letter| letter != '"');
        if !cursor.eat("\"") {
            return Err(truncated().on_line(line));
        }
        return Ok(unescaped(text));
    }

    let bare = cursor.take_while(|letter| !letter.is_whitespace() && letter != ']');
    if bare.is_empty() {
        return Err(cursor.expected("a value"));
    }
    Ok(bare.into())
}

fn add_node(node: &List, graph: &mut Assembly) -> Result<()> {
    let Some(id) = node.attributes.get("id") else {
        return Err(node_without_id().on_line(node.line));
    };
    graph.add_node(id, &node.attributes)
}

fn add_edge(edge: &List, is_graph_directed: bool, graph: &mut Assembly) -> Result<()> {
    // yEd marks single edges.
    let is_directed = match edge.attributes.get("directed") {
        Some(own) => own == "1",
        None => is_graph_directed,
    };
    graph.builder.line = edge.line;
    graph
        .add_edge_from(&edge.attributes, is_directed)
        .map_err(|error| error.on_line(edge.line))
}
