//! Node-link JSON, as NetworkX, D3, graphology and Cytoscape write it, or a bare
//! array of links.

use hashbrown::HashMap;
use serde_json::Value;

use crate::formats::assemble::assembly::Assembly;
use crate::formats::definition::{Confidence, Definition, Flag, Reader, TextOptions};
use crate::formats::input::sample::Sample;
use crate::formats::input::stream::Stream;
use crate::formats::reading::Reading;
use crate::formats::syntax::attributes::Attributes;
use crate::formats::syntax::cursor::Cursor;
use crate::formats::syntax::errors::truncated;
use crate::prelude::*;

pub(super) const DEFINITION: Definition = Definition {
    label: "node-link JSON",
    flags: &[Flag::WeightColumn],
    reader: Reader::Text {
        recognise,
        confidence: Confidence::Syntax,
        read,
    },
};

/// What the items are of a link that is an array.
const LINK_ITEMS: [&str; 3] = ["source", "target", "weight"];

/// A node's id, by the other name that links call it.
type Aliases = HashMap<String, String>;

fn recognise(sample: &Sample) -> bool {
    let text = sample.after_comments();
    if let Some(inside) = text.strip_prefix('{') {
        return inside.trim_start().starts_with(['"', '}']);
    }
    if let Some(inside) = text.strip_prefix('[') {
        return inside.trim_start().starts_with(['{', '[']);
    }
    false
}

fn read(text: Stream, options: &TextOptions) -> Result<Reading> {
    let root = parse(&text.whole_text()?)?;
    let Some(links) = find_array(&root, &["links", "edges"]).or(root.as_array()) else {
        return Err(Error::input(
            "this JSON has no \"links\" or \"edges\" array; export the graph in node-link form",
        ));
    };

    let mut graph = Assembly::new(options);
    check_is_no_matrix(links, &mut graph)?;
    let ids = match find_array(&root, &["nodes"]) {
        Some(nodes) => add_nodes(nodes, &mut graph)?,
        None => Vec::new(),
    };
    let aliases = aliases(links, ids, &graph);

    let is_undirected = root["options"]["type"] == "undirected"
        || holders(&root).any(|holder| holder["directed"] == false);
    for (number, link) in (1..).zip(links) {
        let is_directed = !is_undirected && link["undirected"] != true && link["directed"] != false;
        let mut attributes = link_attributes(link);
        resolve_ends(&mut attributes, &aliases);
        graph
            .add_edge_from(&attributes, is_directed)
            .map_err(|error| Error::input(format!("link {number}: {error}")))?;
    }
    graph.finish()
}

/// Parses JSON that may have comments above it.
fn parse(text: &str) -> Result<Value> {
    let mut start = Cursor::new(text);
    start.skip_blanks();

    serde_json::from_str(start.rest).map_err(|cause| {
        let error = if cause.is_eof() {
            truncated()
        } else {
            Error::input(format!("the JSON is malformed ({cause}); correct it"))
        };
        error.on_line(start.line + cause.line() as u64 - 1)
    })
}

/// The places where the graph's fields may be.
fn holders(root: &Value) -> impl Iterator<Item = &Value> {
    [root, &root["elements"], &root["graph"]].into_iter()
}

/// The graph's first array that has one of these names.
fn find_array<'a>(root: &'a Value, names: &[&str]) -> Option<&'a Vec<Value>> {
    for holder in holders(root) {
        for name in names {
            if let Some(array) = holder[name].as_array() {
                return Some(array);
            }
        }
    }
    None
}

/// Refuses a square of numbers, unless its rows are short enough to be links.
fn check_is_no_matrix(rows: &[Value], graph: &mut Assembly) -> Result<()> {
    let is_matrix_row = |row: &Value| match row.as_array() {
        Some(cells) => cells.len() == rows.len() && cells.iter().all(Value::is_number),
        None => false,
    };
    if rows.len() < LINK_ITEMS.len() || !rows.iter().all(is_matrix_row) {
        return Ok(());
    }

    if rows.len() > LINK_ITEMS.len() {
        return Err(Error::input(
            "this JSON holds a matrix, not links; save its rows as CSV",
        ));
    }
    let note =
        "each row is read as a link with its weight; if this is a matrix, save its rows as CSV";
    graph.notes.push(note.into());
    Ok(())
}

/// Adds the nodes, and returns their ids. One that has none goes by its place.
fn add_nodes(nodes: &[Value], graph: &mut Assembly) -> Result<Vec<String>> {
    let mut ids = Vec::new();
    for (place, node) in nodes.iter().enumerate() {
        let attributes = flattened(node, &["id"]);
        let id = match attributes.get("key").or(attributes.get("id")) {
            Some(id) => id.to_string(),
            None => place.to_string(),
        };
        graph.add_node(&id, &attributes)?;
        ids.push(id);
    }
    Ok(ids)
}

/// D3 lets links name nodes by their places in the list, or by their labels.
fn aliases(links: &[Value], ids: Vec<String>, graph: &Assembly) -> Aliases {
    let mut aliases = Aliases::new();
    if all_ends(links, |end| graph.builder.find(end).is_some()) {
        return aliases;
    }

    let is_place = |end: &str| end.parse().is_ok_and(|place: usize| place < ids.len());
    let go_by_place = all_ends(links, is_place);
    for (place, id) in ids.into_iter().enumerate() {
        let alias = if go_by_place {
            place.to_string()
        } else {
            let node = graph.builder.find(&id);
            let label = node.and_then(|node| graph.labels.get(&node));
            label.unwrap_or(&id).clone()
        };
        aliases.insert(alias, id);
    }
    aliases
}

/// Whether both ends of every link pass a test.
fn all_ends(links: &[Value], test: impl Fn(&str) -> bool) -> bool {
    links.iter().map(link_attributes).all(|attributes| {
        test(attributes.get_or_empty("source")) && test(attributes.get_or_empty("target"))
    })
}

/// Puts ids in place of the aliases at a link's ends.
fn resolve_ends(link: &mut Attributes, aliases: &Aliases) {
    for attribute in link.iter_mut() {
        if (attribute.name == "source" || attribute.name == "target")
            && let Some(id) = aliases.get(&attribute.value)
        {
            attribute.value.clone_from(id);
        }
    }
}

/// A link's attributes, with its ends under exactly `source` and `target`.
fn link_attributes(link: &Value) -> Attributes {
    let mut attributes = flattened(link, &LINK_ITEMS);
    for (name, synonym) in [("source", "from"), ("target", "to")] {
        let end = attributes.get(name).or(attributes.get(synonym));
        if let Some(end) = end.map(String::from) {
            attributes.push(name, end);
        }
    }
    attributes
}

/// An object's fields with those of its `attributes` or `data`; or an array's
/// items, or a single value, under the names given.
fn flattened(value: &Value, names: &[&str]) -> Attributes {
    let mut attributes = Attributes::default();
    match value {
        Value::Object(_) => {
            for object in [&value["attributes"], &value["data"], value] {
                for (name, field) in object.as_object().into_iter().flatten() {
                    add_as_text(name, field, &mut attributes);
                }
            }
        }
        Value::Array(items) => {
            for (name, item) in names.iter().zip(items) {
                add_as_text(name, item, &mut attributes);
            }
        }
        _ => add_as_text(names[0], value, &mut attributes),
    }
    attributes
}

/// Adds a value that is not null. An object with an id stands for that id, as
/// the ends of a link do once D3 has laid it out.
fn add_as_text(name: &str, value: &Value, attributes: &mut Attributes) {
    match value.get("id").unwrap_or(value) {
        Value::Null => {}
        Value::String(text) => attributes.push(name, text),
        other => attributes.push(name, other.to_string()),
    }
}
