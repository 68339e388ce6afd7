//! Gephi's GEXF, in any version. A dynamic graph is read as all its times at once.

use hashbrown::HashMap;

use super::xml::walk;
use super::{Assembly, attribute};
use crate::formats::stream::Stream;
use crate::prelude::*;

pub(super) fn read(text: Stream, graph: &mut Assembly) -> Result<()> {
    let mut titles: HashMap<(String, String), String> = HashMap::new();
    walk(text, |element, open| {
        let own = |name| attribute(&element.attributes, name);
        let inherited = |name| {
            open.iter()
                .rev()
                .find_map(|outer| attribute(&outer.attributes, name))
        };
        match element.name.as_str() {
            "attribute" => {
                let [class, id, title] = [inherited("class"), own("id"), own("title")]
                    .map(|text| text.unwrap_or_default().into());
                titles.insert((class, id), title);
            }
            "attvalue" => {
                let Some(owner) = open
                    .iter_mut()
                    .rev()
                    .find(|outer| outer.name == "node" || outer.name == "edge")
                else {
                    return Ok(());
                };
                let id = own("for").or(own("id")).unwrap_or_default();
                let title = titles
                    .get(&(owner.name.clone(), id.into()))
                    .map_or(id, String::as_str);
                // The element's own attributes win, and its direction is its own affair.
                if attribute(&owner.attributes, title).is_none()
                    && !title.eq_ignore_ascii_case("type")
                    && owner.attributes.len() < 1000
                {
                    owner
                        .attributes
                        .push((title.into(), own("value").unwrap_or_default().into()));
                }
            }
            "node" => graph.node(
                own("id").ok_or_else(|| Error::input("a node has no id; add one"))?,
                &element.attributes,
            )?,
            "edge" => {
                graph.builder.line = element.line;
                graph.edge_of(
                    &element.attributes,
                    own("type").or(inherited("defaultedgetype")) == Some("directed"),
                )?;
            }
            _ => {}
        }
        Ok(())
    })
}
