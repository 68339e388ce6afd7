//! Gathers a graph from nodes and edges that have ids and attributes.

use super::edge::{Edge, parse_weight};
use super::labels::{Labels, relabel};
use crate::formats::definition::TextOptions;
use crate::formats::reading::Reading;
use crate::formats::syntax::attributes::Attributes;
use crate::prelude::*;
use crate::records::{Kind, RecordsBuilder};
use crate::text::{counted, quoted};

/// The attributes that hold weights unless the user chooses one.
pub(crate) const WEIGHT_ATTRIBUTES: &[&str] = &["weight", "value"];

/// A graph that a text format's reader is filling in.
pub(crate) struct Assembly<'a> {
    /// Nodes go by their ids here, until [`Self::finish`].
    pub builder: RecordsBuilder,
    pub labels: Labels,
    /// Places where the file could mean two things.
    pub notes: Vec<String>,
    /// The attribute of weights that the user chose.
    chosen_weight: Option<&'a str>,
    /// The attribute in which the first weight was found.
    found_weight: Option<&'a str>,
    /// What the file declares for edges that give no weight.
    default_weight: Option<DefaultWeight<'a>>,
    undirected_edges: usize,
}

/// The default of an attribute that holds weights.
struct DefaultWeight<'a> {
    attribute: &'a str,
    /// A fault counts only once an edge needs the default.
    weight: Result<f64>,
}

impl<'a> Assembly<'a> {
    pub fn new(options: &TextOptions<'a>) -> Self {
        Self {
            builder: RecordsBuilder::new(Kind::Plain),
            labels: Labels::new(),
            notes: Vec::new(),
            chosen_weight: options.weight_attribute,
            found_weight: None,
            default_weight: None,
            undirected_edges: 0,
        }
    }

    /// Adds a node, or adds to one. Its `label` or `name`, `title` and `url`
    /// are kept.
    pub fn add_node(&mut self, id: &str, attributes: &Attributes) -> Result<()> {
        let node = self.builder.node(id)?;
        if let Some(label) = attributes.get("label").or_else(|| attributes.get("name")) {
            self.labels.insert(node, label.into());
        }

        let title = attributes.get_or_empty("title");
        if !title.is_empty() {
            self.builder.page(node).title = self.builder.text(title);
        }
        let url = attributes.get_or_empty("url");
        if !url.is_empty() {
            self.builder.page(node).url = self.builder.text(url);
        }
        Ok(())
    }

    /// Adds an edge between the nodes with these ids, which may be new.
    pub fn add_edge(&mut self, edge: Edge<&str>) -> Result<()> {
        let edge = edge.among(&mut self.builder)?;
        self.connect(edge)
    }

    /// Adds an edge between nodes that the builder has.
    pub fn connect(&mut self, mut edge: Edge<NodeId>) -> Result<()> {
        if !self.takes_weights() {
            edge.weight = 1.0;
        }
        self.undirected_edges += usize::from(!edge.is_directed);
        edge.add_to(&mut self.builder)
    }

    /// Adds an edge whose ends and weight are among its attributes.
    pub fn add_edge_from(&mut self, attributes: &Attributes, is_directed: bool) -> Result<()> {
        let end = |name| {
            let missing = || Error::input(format!("an edge has no {name}; add it"));
            attributes.get(name).ok_or_else(missing)
        };

        let weight = match self.weight_among(attributes)? {
            Some(own) => own,
            None => self.take_default()?,
        };
        self.add_edge(Edge {
            source: end("source")?,
            target: end("target")?,
            weight,
            is_directed,
        })
    }

    /// The weight among an edge's attributes, if it has one.
    pub fn weight_among(&mut self, attributes: &Attributes) -> Result<Option<f64>> {
        for name in self.weight_attributes() {
            if let Some(value) = attributes.get(name) {
                self.found_weight.get_or_insert(name);
                return read_weight(value).map(Some);
            }
        }
        Ok(None)
    }

    /// Takes in the default of an attribute of edges. Only that of the weights
    /// is kept.
    pub fn declare_default(&mut self, name: &str, value: &str) {
        let earlier = self.default_weight.as_ref().map(|it| it.attribute);
        for attribute in self.weight_attributes() {
            if attribute.eq_ignore_ascii_case(name) {
                let weight = read_weight(value);
                self.default_weight = Some(DefaultWeight { attribute, weight });
                return;
            }
            if earlier == Some(attribute) {
                return;
            }
        }
    }

    /// False under `--weight-column none`.
    pub fn takes_weights(&self) -> bool {
        self.chosen_weight != Some("none")
    }

    /// Whether weights are read from the attribute with this name.
    pub fn holds_weights(&self, name: &str) -> bool {
        let mut attributes = self.weight_attributes();
        attributes.any(|attribute| attribute.eq_ignore_ascii_case(name))
    }

    /// The attributes that may hold an edge's weight. The first that it has counts.
    fn weight_attributes(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let usual = match self.chosen_weight {
            Some(_) => &[],
            None => WEIGHT_ATTRIBUTES,
        };
        self.chosen_weight.into_iter().chain(usual.iter().copied())
    }

    /// The weight of an edge that gives none.
    fn take_default(&mut self) -> Result<f64> {
        let Some(default) = &self.default_weight else {
            return Ok(1.0);
        };
        self.found_weight.get_or_insert(default.attribute);
        default.weight.clone()
    }

    /// Tells the user that the reader stops after this graph.
    pub fn note_further_graphs(&mut self) {
        let note = "the file holds more than one graph, and only the first is read";
        self.notes.push(note.into());
    }

    /// The graph, with its nodes named by their labels.
    pub fn finish(self) -> Result<Reading> {
        check_weight_found(self.chosen_weight, self.found_weight)?;

        let mut details = Vec::new();
        if let Some(name) = self.found_weight {
            details.push(format!("weights from {}", quoted(name)));
        }
        if self.undirected_edges > 0 {
            let edges = counted(self.undirected_edges, "undirected edge");
            details.push(format!("{edges}, read both ways"));
        }

        Ok(Reading {
            notes: self.notes,
            details,
            ..Reading::new(relabel(self.builder, &self.labels))
        })
    }
}

/// Reads an attribute that holds a weight.
pub(crate) fn read_weight(value: &str) -> Result<f64> {
    parse_weight(value)
        .map_err(|fault| Error::input(format!("{fault}; correct it, or pass --weight-column none")))
}

/// Refuses a choice of weights that no edge had.
pub(crate) fn check_weight_found(chosen: Option<&str>, found: Option<&str>) -> Result<()> {
    if let Some(chosen) = chosen
        && chosen != "none"
        && found.is_none()
    {
        let message = format!("no edge has the attribute {}", quoted(chosen));
        return Err(Error::option("weight-column", message));
    }
    Ok(())
}
