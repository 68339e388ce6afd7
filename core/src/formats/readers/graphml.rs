//! GraphML. Nested graphs are flattened.

use hashbrown::HashMap;

use crate::formats::assemble::assembly::Assembly;
use crate::formats::definition::{Definition, Flag, Reader, TextOptions};
use crate::formats::fit::{Fit, Strength};
use crate::formats::input::sample::GRAPH_ELEMENTS;
use crate::formats::input::stream::Stream;
use crate::formats::reading::Reading;
use crate::formats::syntax::attributes::{Attributes, declared_name};
use crate::formats::syntax::errors::node_without_id;
use crate::formats::syntax::xml::{Element, inherited, walk};
use crate::prelude::*;

const FIT: Fit = Fit::new(Strength::Clear, "a GraphML graph");

pub(super) const DEFINITION: Definition = Definition {
    label: "GraphML",
    flags: &[Flag::WeightColumn],
    reader: Reader::Text {
        fit: |sample| FIT.given(sample.first_element_of(&GRAPH_ELEMENTS) == Some("graphml")),
        read,
    },
};

/// Data may be called what it likes, but must not pass for these attributes of
/// the element itself.
const RESERVED_NAMES: [&str; 4] = ["id", "source", "target", "directed"];

fn read(text: Stream, options: &TextOptions) -> Result<Reading> {
    let mut parser = Parser {
        graph: Assembly::new(options),
        node_keys: HashMap::new(),
        edge_keys: HashMap::new(),
        closed_graphs: 0,
    };
    walk(text, |element, open| parser.close(element, open))?;

    if parser.closed_graphs > 1 {
        parser.graph.note_further_graphs();
    }
    parser.graph.finish()
}

struct Parser<'a> {
    graph: Assembly<'a>,
    /// The attribute's name for each id of a `<key>` that nodes may use.
    node_keys: HashMap<String, String>,
    /// The same for edges.
    edge_keys: HashMap<String, String>,
    /// How many graphs have ended at the top level.
    closed_graphs: usize,
}

impl Parser<'_> {
    /// Takes in an element that has just closed inside the `open` ones.
    fn close(&mut self, element: Element, open: &mut [Element]) -> Result<()> {
        if element.name == "graph" && open.len() <= 1 {
            self.closed_graphs += 1;
        }
        if self.closed_graphs > 0 {
            return Ok(());
        }

        match element.name.as_str() {
            "default" => hand_up(open, &["key"], "default", element.text),
            "key" => self.add_key(&element.attributes),
            "data" => self.add_data(element, open),
            // yEd's labels.
            "NodeLabel" if !element.text.trim().is_empty() => {
                hand_up(open, &["node"], "label", element.text.trim().into());
            }
            "node" => self.add_node(&element.attributes)?,
            "edge" => self.add_edge(&element, open)?,
            "hyperedge" => {
                return Err(Error::input(
                    "a hyperedge cannot be ranked; replace it with edges",
                ));
            }
            _ => {}
        }
        Ok(())
    }

    fn add_key(&mut self, key: &Attributes) {
        let id = key.get_or_empty("id");
        let name = key.get("attr.name").unwrap_or(id);
        let is_for = |owner| ["", "all", owner].contains(&key.get_or_empty("for"));

        if is_for("node") {
            self.node_keys.insert(id.into(), declared_name(name));
        }
        if is_for("edge") {
            self.edge_keys.insert(id.into(), declared_name(name));
            let default = key.get_or_empty("default");
            if !default.is_empty() {
                self.graph.declare_default(name, default);
            }
        }
    }

    /// Makes a `<data>` element an attribute of its node or edge.
    fn add_data(&self, data: Element, open: &mut [Element]) {
        let key = data.attributes.get_or_empty("key");
        let declared = match open.last().map(|parent| parent.name.as_str()) {
            Some("node") => self.node_keys.get(key),
            Some("edge") => self.edge_keys.get(key),
            _ => None,
        };
        let name = declared.map_or(key, String::as_str);

        let is_reserved = RESERVED_NAMES
            .iter()
            .any(|reserved| name.eq_ignore_ascii_case(reserved));
        if !is_reserved {
            hand_up(open, &["node", "edge"], name, data.text);
        }
    }

    fn add_node(&mut self, attributes: &Attributes) -> Result<()> {
        let id = attributes.get_or_empty("id");
        if id.is_empty() {
            return Err(node_without_id());
        }
        self.graph.add_node(id, attributes)
    }

    fn add_edge(&mut self, edge: &Element, open: &[Element]) -> Result<()> {
        let is_directed = match edge.attributes.get_or_empty("directed") {
            "" => inherited(open, "edgedefault") != Some("undirected"),
            own => own == "true" || own == "1",
        };
        self.graph.builder.line = edge.line;
        self.graph.add_edge_from(&edge.attributes, is_directed)
    }
}

/// Gives an attribute to the nearest open element of one of these kinds, inside
/// the current graph.
fn hand_up(open: &mut [Element], owners: &[&str], name: &str, value: String) {
    for outer in open.iter_mut().rev() {
        if outer.name == "graph" {
            return;
        }
        if owners.contains(&outer.name.as_str()) {
            outer.attributes.push(name, value);
            return;
        }
    }
}
