//! GraphML. Nested graphs are flattened.

use hashbrown::HashMap;

use super::xml::{Element, walk};
use super::{Assembly, Attributes, attribute};
use crate::formats::stream::Stream;
use crate::prelude::*;

/// Only so many defaults are kept, as each is copied for every edge.
const MAX_DEFAULTS: usize = 100;

pub(super) fn read(text: Stream, graph: &mut Assembly) -> Result<()> {
    let mut key_names: HashMap<(String, String), String> = HashMap::new();
    let mut edge_defaults = Attributes::new();
    let mut graphs = 0;
    walk(text, |element, open| {
        let own = |name| attribute(&element.attributes, name).unwrap_or_default();
        match element.name.as_str() {
            "graph" if open.len() <= 1 => graphs += 1,
            _ if graphs > 0 => {}
            "default" => hand_up(open, &["key"], "default", element.text),
            "key" => {
                let name = attribute(&element.attributes, "attr.name").unwrap_or(own("id"));
                for owner in ["node", "edge"]
                    .into_iter()
                    .filter(|&owner| ["", "all", owner].contains(&own("for")))
                {
                    key_names.insert((owner.into(), own("id").into()), name.into());
                    if owner == "edge"
                        && !own("default").is_empty()
                        && edge_defaults.len() < MAX_DEFAULTS
                    {
                        edge_defaults.push((name.into(), own("default").into()));
                    }
                }
            }
            "data" => {
                let owner = open
                    .last()
                    .map(|parent| parent.name.clone())
                    .unwrap_or_default();
                let name = key_names
                    .get(&(owner, own("key").into()))
                    .map_or(own("key"), String::as_str)
                    .to_string();
                // Data may be called what it likes, but must not pass for the element's own attributes.
                if !["id", "source", "target", "directed"]
                    .iter()
                    .any(|own| name.eq_ignore_ascii_case(own))
                {
                    hand_up(open, &["node", "edge"], &name, element.text);
                }
            }
            // yEd's labels.
            "NodeLabel" if !element.text.trim().is_empty() => {
                hand_up(open, &["node"], "label", element.text.trim().into())
            }
            "node" if own("id").is_empty() => {
                return Err(Error::input("a node has no id; add one"));
            }
            "node" => graph.node(own("id"), &element.attributes)?,
            "edge" => {
                let default = open
                    .iter()
                    .rev()
                    .find_map(|outer| attribute(&outer.attributes, "edgedefault"));
                let directed = if own("directed").is_empty() {
                    default != Some("undirected")
                } else {
                    matches!(own("directed"), "true" | "1")
                };
                graph.builder.line = element.line;
                graph.edge_of(
                    &[edge_defaults.clone(), element.attributes].concat(),
                    directed,
                )?;
            }
            "hyperedge" => {
                return Err(Error::input(
                    "a hyperedge cannot be ranked; replace it with edges",
                ));
            }
            _ => {}
        }
        Ok(())
    })?;
    if graphs > 1 {
        graph.note_further_graphs();
    }
    Ok(())
}

/// Gives an attribute to the nearest open element of one of these kinds, inside the current graph.
fn hand_up(open: &mut [Element], owners: &[&str], name: &str, value: String) {
    let mut inside_graph = open
        .iter_mut()
        .rev()
        .take_while(|outer| outer.name != "graph");
    if let Some(owner) = inside_graph.find(|outer| owners.contains(&outer.name.as_str())) {
        owner.attributes.push((name.into(), value));
    }
}
