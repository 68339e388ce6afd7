//! The formats made for graphs, and what their readers share.

mod cursor;
mod dot;
mod gexf;
mod gml;
mod graphml;
mod json;
mod matrix_market;
mod pajek;
mod xml;

use hashbrown::HashMap;

use super::labels::{parse_weight, relabel};
use super::lines::Lines;
use super::stream::Stream;
use super::{Format, Loaded, ReadOptions};
use crate::prelude::*;
use crate::records::{Kind, RecordsBuilder};
use crate::text::{counted, quoted};

/// The deepest nesting in any of these formats.
const MAX_DEPTH: usize = 100;

pub(super) fn read(format: Format, text: Stream, options: &ReadOptions) -> Result<Loaded> {
    let mut graph = Assembly {
        builder: RecordsBuilder::new(Kind::Plain),
        labels: HashMap::new(),
        chosen_weight: options.weight_column.clone(),
        weight_found: None,
        undirected: 0,
        notes: Vec::new(),
    };
    match format {
        Format::GraphMl => graphml::read(text, &mut graph),
        Format::Gexf => gexf::read(text, &mut graph),
        Format::Gml => gml::read(&text.whole_text()?, &mut graph),
        Format::Dot => dot::read(&text.whole_text()?, &mut graph),
        Format::Json => json::read(&text.whole_text()?, &mut graph),
        Format::Pajek => pajek::read(Lines::new(text), &mut graph),
        _ => matrix_market::read(Lines::new(text), &mut graph),
    }?;
    graph.finish(format)
}

/// A node's or edge's attributes, as `(name, value)`. Of equal names, the last counts.
type Attributes = Vec<(String, String)>;

fn attribute<'a>(attributes: &'a Attributes, name: &str) -> Option<&'a str> {
    attributes
        .iter()
        .rev()
        .find(|(key, _)| key.eq_ignore_ascii_case(name))
        .map(|(_, value)| value.as_str())
}

struct Assembly {
    builder: RecordsBuilder,
    labels: HashMap<NodeId, String>,
    chosen_weight: Option<String>,
    weight_found: Option<String>,
    undirected: usize,
    notes: Vec<String>,
}

impl Assembly {
    fn node(&mut self, id: &str, attributes: &Attributes) -> Result<()> {
        let node = self.builder.node(id)?;
        if let Some(label) =
            attribute(attributes, "label").or_else(|| attribute(attributes, "name"))
        {
            self.labels.insert(node, label.into());
        }
        if let Some(title) = attribute(attributes, "title").filter(|title| !title.is_empty()) {
            self.builder.page(node).title = self.builder.text(title);
        }
        if let Some(url) = attribute(attributes, "url").filter(|url| !url.is_empty()) {
            self.builder.page(node).url = self.builder.text(url);
        }
        Ok(())
    }

    /// The weight among an edge's attributes: the one that the user chose, or `weight`, or `value`.
    fn given_weight(&mut self, attributes: &Attributes) -> Result<Option<f64>> {
        let names = self
            .chosen_weight
            .as_deref()
            .map_or(["weight", "value"], |chosen| [chosen; 2]);
        let Some((name, value)) = names
            .into_iter()
            .find_map(|name| Some((name, attribute(attributes, name)?)))
        else {
            return Ok(None);
        };
        self.weight_found.get_or_insert_with(|| name.into());
        parse_weight(value).map(Some).map_err(|fault| {
            Error::input(format!("{fault}; correct it, or pass --weight-column none"))
        })
    }

    fn edge(&mut self, [source, target]: [&str; 2], weight: f64, directed: bool) -> Result<()> {
        self.undirected += usize::from(!directed);
        self.builder.edge(source, target, weight, directed)
    }

    /// An edge whose ends are among its attributes.
    fn edge_of(&mut self, attributes: &Attributes, directed: bool) -> Result<()> {
        let end = |name| {
            attribute(attributes, name)
                .ok_or_else(|| Error::input(format!("an edge has no {name}; add it")))
        };
        let weight = self.given_weight(attributes)?.unwrap_or(1.0);
        self.edge([end("source")?, end("target")?], weight, directed)
    }

    fn note_further_graphs(&mut self) {
        self.notes
            .push("the file holds more than one graph, and only the first is read".into());
    }

    fn finish(self, format: Format) -> Result<Loaded> {
        if let Some(chosen) = self
            .chosen_weight
            .filter(|chosen| chosen != "none" && self.weight_found.is_none())
        {
            return Err(Error::option(
                "weight-column",
                format!("no edge has the attribute {}", quoted(&chosen)),
            ));
        }
        let mut loaded = Loaded::new(format, relabel(self.builder, &self.labels));
        loaded.details.extend(
            self.weight_found
                .map(|name| format!("weights from {}", quoted(&name))),
        );
        loaded.details.extend((self.undirected > 0).then(|| {
            format!(
                "{}, read both ways",
                counted(self.undirected, "undirected edge")
            )
        }));
        loaded.notes = self.notes;
        Ok(loaded)
    }
}

/// Decodes `&amp;` and `&#233;` as GML and Pajek use them. Any other `&` is just that.
fn unescaped(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut out = String::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let entity = piece.split_once(';').filter(|(name, _)| name.len() < 10);
        match entity.and_then(|(name, rest)| {
            Some((
                quick_xml::escape::unescape(&format!("&{name};"))
                    .ok()?
                    .into_owned(),
                rest,
            ))
        }) {
            Some((decoded, rest)) => out.extend([&decoded, rest]),
            None => out.extend(["&", piece]),
        }
    }
    out
}

fn truncated() -> Error {
    Error::input("the file ends before the graph does; it is truncated, so copy it again")
}

fn too_deep() -> Error {
    Error::input(format!(
        "it is nested more than {MAX_DEPTH} deep, which is the limit"
    ))
}
