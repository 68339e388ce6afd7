//! Gephi's GEXF, in any version. A dynamic graph is read as all its times at
//! once.

use hashbrown::HashMap;

use crate::formats::assemble::assembly::Assembly;
use crate::formats::definition::{Confidence, Definition, Flag, Reader, TextOptions};
use crate::formats::input::sample::Sample;
use crate::formats::input::stream::Stream;
use crate::formats::reading::Reading;
use crate::formats::syntax::attributes::Attributes;
use crate::formats::syntax::errors::node_without_id;
use crate::formats::syntax::xml::{Element, inherited, walk};
use crate::prelude::*;

pub(super) const DEFINITION: Definition = Definition {
    label: "GEXF",
    flags: &[Flag::WeightColumn],
    reader: Reader::Text {
        recognise,
        confidence: Confidence::Syntax,
        read,
    },
};

/// Only so many attributes of a node or edge are kept, as each new one is
/// compared with them all.
const MAX_ATTRIBUTES: usize = 1000;

/// What a declared attribute is known by.
#[derive(PartialEq, Eq, Hash)]
struct AttributeId {
    /// `node` or `edge`.
    class: String,
    id: String,
}

/// The title of each declared attribute, which is its name.
type Titles = HashMap<AttributeId, String>;

fn recognise(sample: &Sample) -> bool {
    sample.has_element("gexf")
}

fn read(text: Stream, options: &TextOptions) -> Result<Reading> {
    let mut graph = Assembly::new(options);
    let mut titles = Titles::new();

    walk(text, |element, open| {
        let attributes = &element.attributes;
        match element.name.as_str() {
            "attribute" => declare(attributes, open, &mut titles),
            "attvalue" => hand_up(attributes, open, &titles),
            "node" => {
                let id = attributes.get("id").ok_or_else(node_without_id)?;
                graph.add_node(id, attributes)?;
            }
            "edge" => {
                let default = inherited(open, "defaultedgetype");
                let is_directed = attributes.get("type").or(default) == Some("directed");
                graph.builder.line = element.line;
                graph.add_edge_from(attributes, is_directed)?;
            }
            _ => {}
        }
        Ok(())
    })?;
    graph.finish()
}

/// Takes in an `<attribute>`.
fn declare(declaration: &Attributes, open: &[Element], titles: &mut Titles) {
    let id = AttributeId {
        class: inherited(open, "class").unwrap_or_default().into(),
        id: declaration.get_or_empty("id").into(),
    };
    titles.insert(id, declaration.get_or_empty("title").into());
}

/// Makes an `<attvalue>` an attribute of the node or edge that it is in.
fn hand_up(value: &Attributes, open: &mut [Element], titles: &Titles) {
    let mut inside_out = open.iter_mut().rev();
    let Some(owner) = inside_out.find(|outer| outer.name == "node" || outer.name == "edge") else {
        return;
    };

    let declared = AttributeId {
        class: owner.name.clone(),
        id: value.get("for").unwrap_or(value.get_or_empty("id")).into(),
    };
    let title = titles.get(&declared).unwrap_or(&declared.id);

    // The element's own attributes win, and only it can give its direction.
    if owner.attributes.get(title).is_none()
        && !title.eq_ignore_ascii_case("type")
        && owner.attributes.len() < MAX_ATTRIBUTES
    {
        owner.attributes.push(title, value.get_or_empty("value"));
    }
}
