//! Gephi's GEXF, in any version. A dynamic graph is read as all its times at
//! once.

use hashbrown::HashMap;

use crate::formats::assemble::assembly::Assembly;
use crate::formats::assemble::edge::parse_weight;
use crate::formats::definition::{Definition, Flag, Reader, TextOptions};
use crate::formats::fit::{Fit, Strength};
use crate::formats::input::sample::GRAPH_ELEMENTS;
use crate::formats::input::stream::Stream;
use crate::formats::reading::Reading;
use crate::formats::syntax::attributes::{Attributes, declared_name};
use crate::formats::syntax::errors::node_without_id;
use crate::formats::syntax::xml::{Element, inherited, walk};
use crate::prelude::*;

const FIT: Fit = Fit::new(Strength::Clear, "a GEXF graph");

pub(super) const DEFINITION: Definition = Definition {
    label: "GEXF",
    flags: &[Flag::WeightColumn],
    reader: Reader::Text {
        fit: |sample| FIT.given(sample.first_element_of(&GRAPH_ELEMENTS) == Some("gexf")),
        read,
    },
};

/// Only so many attributes of a node or edge are kept, as each new one is
/// compared with them all.
const MAX_ATTRIBUTES: usize = 1000;

/// The attributes that limit a value to some time.
const TIMES: [&str; 6] = [
    "start",
    "end",
    "startopen",
    "endopen",
    "timestamp",
    "intervals",
];

/// What a declared attribute is known by.
#[derive(PartialEq, Eq, Hash)]
struct AttributeId {
    /// `node` or `edge`.
    class: String,
    id: String,
}

fn read(text: Stream, options: &TextOptions) -> Result<Reading> {
    let mut parser = Parser {
        graph: Assembly::new(options),
        titles: HashMap::new(),
        has_changing_weights: false,
    };
    walk(text, |element, open| parser.close(element, open))?;

    if parser.has_changing_weights {
        let note = "some weights change over time; each edge is read with its greatest";
        parser.graph.notes.push(note.into());
    }
    parser.graph.finish()
}

struct Parser<'a> {
    graph: Assembly<'a>,
    /// The title of each declared attribute, which is its name.
    titles: HashMap<AttributeId, String>,
    has_changing_weights: bool,
}

impl Parser<'_> {
    /// Takes in an element that has just closed inside the `open` ones.
    fn close(&mut self, element: Element, open: &mut [Element]) -> Result<()> {
        let attributes = &element.attributes;
        match element.name.as_str() {
            "default" => {
                if let Some(declaration) = open.last_mut() {
                    declaration.attributes.push("default", element.text);
                }
            }
            "attribute" => self.declare(attributes, open),
            "attvalue" => self.hand_up(attributes, open),
            "node" => {
                let id = attributes.get("id").ok_or_else(node_without_id)?;
                self.graph.add_node(id, attributes)?;
            }
            "edge" => {
                let default = inherited(open, "defaultedgetype");
                let is_directed = attributes.get("type").or(default) == Some("directed");
                self.graph.builder.line = element.line;
                self.graph.add_edge_from(attributes, is_directed)?;
            }
            _ => {}
        }
        Ok(())
    }

    /// Takes in an `<attribute>`.
    fn declare(&mut self, declaration: &Attributes, open: &[Element]) {
        let class = inherited(open, "class").unwrap_or_default();
        let title = declaration.get_or_empty("title");
        if class == "edge"
            && let Some(default) = declaration.get("default")
        {
            self.graph.declare_default(title, default);
        }

        let id = AttributeId {
            class: declared_name(class),
            id: declaration.get_or_empty("id").into(),
        };
        self.titles.insert(id, declared_name(title));
    }

    /// Makes an `<attvalue>` an attribute of the node or edge that it is in.
    fn hand_up(&mut self, attvalue: &Attributes, open: &mut [Element]) {
        let is_owner = |outer: &&mut Element| outer.name == "node" || outer.name == "edge";
        let Some(owner) = open.iter_mut().rev().find(is_owner) else {
            return;
        };

        let id = attvalue.get("for").or(attvalue.get("id"));
        let declared = AttributeId {
            class: owner.name.clone(),
            id: id.unwrap_or_default().into(),
        };
        let title = self.titles.get(&declared).unwrap_or(&declared.id);
        let value = attvalue.get_or_empty("value");

        // The element's own attributes win, and only it can give its direction.
        let Some(earlier) = owner.attributes.get_mut(title) else {
            if !title.eq_ignore_ascii_case("type") && owner.attributes.len() < MAX_ATTRIBUTES {
                owner.attributes.push(title, value);
            }
            return;
        };

        let is_timed = TIMES.iter().any(|time| attvalue.get(time).is_some());
        if is_timed && owner.name == "edge" && self.graph.holds_weights(title) {
            self.has_changing_weights = true;
            if parse_weight(value).ok() > parse_weight(earlier).ok() {
                *earlier = value.into();
            }
        }
    }
}
