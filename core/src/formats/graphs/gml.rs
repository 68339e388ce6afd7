//! GML. A graph is undirected unless it says `directed 1`.

use super::cursor::Cursor;
use super::{Assembly, Attributes, MAX_DEPTH, attribute, too_deep, truncated, unescaped};
use crate::prelude::*;

pub(super) fn read(text: &str, graph: &mut Assembly) -> Result<()> {
    let mut cursor = Cursor::new(text);
    // Each open list's key, line and plain values.
    let mut open: Vec<(&str, u64, Attributes)> = Vec::new();
    // Edges wait, because `directed` may follow them.
    let mut edges: Vec<(u64, Attributes)> = Vec::new();
    loop {
        if !open.is_empty() && cursor.eat("]") {
            let (key, line, attributes) = open.pop().unwrap_or_default();
            match (key.to_ascii_lowercase().as_str(), open.len()) {
                ("node", 1) => {
                    let id = attribute(&attributes, "id")
                        .ok_or_else(|| Error::input("a node has no id; add one").on_line(line))?;
                    graph.node(id, &attributes)?;
                }
                ("edge", 1) => edges.push((line, attributes)),
                ("graph", 0) => {
                    return finish(
                        graph,
                        edges,
                        attribute(&attributes, "directed") == Some("1"),
                        cursor,
                    );
                }
                _ => {}
            }
            continue;
        }
        cursor.skip_blanks();
        let key = cursor.take_while(|letter| letter.is_alphanumeric() || "_.-".contains(letter));
        if key.is_empty() {
            return Err(cursor.expected("a key"));
        } else if !cursor.eat("[") {
            let value = value(&mut cursor)?;
            open.last_mut()
                .into_iter()
                .for_each(|list| list.2.push((key.into(), value.clone())));
        } else if open.len() < MAX_DEPTH {
            open.push((key, cursor.line, Attributes::new()));
        } else {
            return Err(too_deep().on_line(cursor.line));
        }
    }
}

fn value(cursor: &mut Cursor) -> Result<String> {
    if cursor.eat("\"") {
        let line = cursor.line;
        let text = cursor.take_while(|letter| letter != '"');
        return if cursor.eat("\"") {
            Ok(unescaped(text))
        } else {
            Err(truncated().on_line(line))
        };
    }
    match cursor.take_while(|letter| !letter.is_whitespace() && letter != ']') {
        "" => Err(cursor.expected("a value")),
        bare => Ok(bare.into()),
    }
}

fn finish(
    graph: &mut Assembly,
    edges: Vec<(u64, Attributes)>,
    directed: bool,
    mut rest: Cursor,
) -> Result<()> {
    if rest.eat("graph") {
        graph.note_further_graphs();
    } else if rest.eat("edge") || rest.eat("node") {
        return Err(
            Error::input("the graph is closed before this; remove the extra ]").on_line(rest.line),
        );
    }
    edges.into_iter().try_for_each(|(line, attributes)| {
        graph.builder.line = line;
        // yEd marks single edges.
        let directed = attribute(&attributes, "directed").map_or(directed, |own| own == "1");
        graph
            .edge_of(&attributes, directed)
            .map_err(|error| error.on_line(line))
    })
}
