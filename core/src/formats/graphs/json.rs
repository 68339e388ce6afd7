//! Node-link JSON, as NetworkX, D3, graphology and Cytoscape write it, or a bare array of links.

use serde_json::Value;

use super::cursor::Cursor;
use super::{Assembly, Attributes, attribute, truncated};
use crate::prelude::*;

pub(super) fn read(text: &str, graph: &mut Assembly) -> Result<()> {
    let mut start = Cursor::new(text);
    start.skip_blanks();
    let root: Value = serde_json::from_str(start.rest).map_err(|cause| {
        let fault = Error::input(format!("the JSON is malformed ({cause}); correct it"));
        if cause.is_eof() { truncated() } else { fault }
            .on_line(start.line + cause.line() as u64 - 1)
    })?;
    let holders = [&root, &root["elements"], &root["graph"]];
    let list = |names: &[&str]| {
        holders
            .iter()
            .flat_map(|holder| names.iter().map(|&name| &holder[name]))
            .find_map(Value::as_array)
    };
    let no_links = || {
        Error::input(
            "this JSON has no \"links\" or \"edges\" array; export the graph in node-link form",
        )
    };
    let links = list(&["links", "edges"])
        .or(root.as_array())
        .ok_or_else(no_links)?;
    let is_undirected = holders.iter().any(|holder| holder["directed"] == false)
        || root["options"]["type"] == "undirected";

    let is_matrix_row = |row: &Value| {
        row.as_array()
            .is_some_and(|cells| cells.len() == links.len() && cells.iter().all(Value::is_number))
    };
    if links.len() > 3 && links.iter().all(is_matrix_row) {
        return Err(Error::input(
            "this JSON holds a matrix, not links; save its rows as CSV",
        ));
    } else if links.len() == 3 && links.iter().all(is_matrix_row) {
        graph.notes.push(
            "each row is read as a link with its weight; if this is a matrix, save its rows as CSV"
                .into(),
        );
    }

    let mut ids = Vec::new();
    for (place, node) in list(&["nodes"]).into_iter().flatten().enumerate() {
        let attributes = flattened(node, &["id"]);
        let id = ["key", "id"]
            .into_iter()
            .find_map(|name| attribute(&attributes, name))
            .map(String::from);
        let id = id.unwrap_or_else(|| place.to_string());
        graph.node(&id, &attributes)?;
        ids.push(id);
    }
    let link = |value| {
        let mut attributes = flattened(value, &["source", "target", "weight"]);
        for (name, other) in [("source", "from"), ("target", "to")] {
            let end = attribute(&attributes, name)
                .or(attribute(&attributes, other))
                .map(String::from);
            attributes.extend(end.map(|end| (name.into(), end)));
        }
        attributes
    };
    // D3 lets links name nodes by their place in the list, or by their names.
    let ends = || {
        links.iter().map(link).flat_map(|link| {
            ["source", "target"].map(|end| attribute(&link, end).unwrap_or_default().to_string())
        })
    };
    let by_id = ends().all(|end| graph.builder.find(&end).is_some());
    let others: Vec<String> = match by_id {
        true => Vec::new(),
        false if ends().all(|end| end.parse().is_ok_and(|place: usize| place < ids.len())) => {
            (0..ids.len()).map(|place| place.to_string()).collect()
        }
        false => ids
            .iter()
            .map(|id| {
                graph
                    .builder
                    .find(id)
                    .and_then(|node| graph.labels.get(&node))
                    .unwrap_or(id)
                    .clone()
            })
            .collect(),
    };
    let ids_by_other: hashbrown::HashMap<&str, &String> =
        others.iter().map(String::as_str).zip(&ids).collect();

    for (value, number) in links.iter().zip(1..) {
        let mut attributes = link(value);
        for (_, end) in attributes
            .iter_mut()
            .filter(|(name, _)| name == "source" || name == "target")
        {
            *end = ids_by_other
                .get(end.as_str())
                .map_or_else(|| end.clone(), |&id| id.clone());
        }
        let directed = !is_undirected && value["undirected"] != true && value["directed"] != false;
        graph
            .edge_of(&attributes, directed)
            .map_err(|error| Error::input(format!("link {number}: {error}")))?;
    }
    Ok(())
}

/// An object's fields with those of its `attributes` or `data`; or an array's items under the names given.
fn flattened(value: &Value, names: &[&str]) -> Attributes {
    let text = |value: &Value| match value.get("id").unwrap_or(value) {
        Value::Null => None,
        Value::String(text) => Some(text.clone()),
        other => Some(other.to_string()),
    };
    let fields: Vec<(&str, &Value)> = match value {
        Value::Object(_) => [&value["attributes"], &value["data"], value]
            .into_iter()
            .filter_map(Value::as_object)
            .flatten()
            .map(|(name, value)| (name.as_str(), value))
            .collect(),
        Value::Array(items) => names.iter().copied().zip(items).collect(),
        _ => vec![(names[0], value)],
    };
    fields
        .into_iter()
        .filter_map(|(name, value)| Some((name.into(), text(value)?)))
        .collect()
}
