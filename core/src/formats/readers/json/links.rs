//! The links of a JSON file, which wait until its nodes are known too.

use std::borrow::Cow;

use super::value::Value;
use crate::formats::assemble::assembly::{WEIGHT_ATTRIBUTES, read_weight};
use crate::formats::assemble::edge::Edge;
use crate::formats::assemble::lone_ends::LoneEnds;
use crate::formats::table::cell::is_integer;
use crate::prelude::*;
use crate::records::builder::check_room;
use crate::records::{Kind, RecordsBuilder};

/// Links between the names that the file gives their ends.
pub(super) struct Links {
    /// It has a node for each name, and no links.
    pub names: RecordsBuilder,
    pub edges: Vec<Edge<NodeId>>,
    /// The keys that may hold a weight. The first that a link has counts.
    weight_keys: Vec<String>,
    /// The key in which the first weight was found.
    pub found_weight: Option<String>,
    /// The place of the weight in a link that is a list, if the user gave it.
    pub weight_item: Option<usize>,
    pub lone_ends: LoneEnds,
    /// Whether an edge without direction is listed from both its ends.
    pub lists_both_ways: bool,
    /// What to call the file, unless it has a list of nodes too.
    pub label: &'static str,
    pub details: Vec<String>,
    pub notes: Vec<String>,
    /// The keys of the links.
    pub columns: Vec<String>,
}

impl Links {
    /// `weight_key` is the user's choice.
    pub fn new(weight_key: Option<&str>) -> Self {
        let weight_keys = match weight_key {
            Some("none") => Vec::new(),
            Some(key) => vec![key.into()],
            None => WEIGHT_ATTRIBUTES.iter().map(|&key| key.into()).collect(),
        };
        Self {
            names: RecordsBuilder::new(Kind::Plain),
            edges: Vec::new(),
            weight_keys,
            found_weight: None,
            weight_item: None,
            lone_ends: LoneEnds::default(),
            lists_both_ways: false,
            label: "list of links",
            details: Vec::new(),
            notes: Vec::new(),
            columns: Vec::new(),
        }
    }

    /// Takes weights from the item with this number, counted from 1.
    pub fn choose_weight_item(&mut self, number: usize) {
        self.weight_item = Some(number - 1);
    }

    pub fn takes_weights(&self) -> bool {
        !self.weight_keys.is_empty()
    }

    pub fn allow_weight_key(&mut self, key: &str) {
        self.weight_keys.push(key.into());
    }

    pub fn add(&mut self, edge: Edge<&str>) -> Result<()> {
        check_room(self.edges.len(), "links")?;
        self.edges.push(edge.among(&mut self.names)?);
        Ok(())
    }

    /// Adds a node, and a link to each item of its list.
    pub fn add_targets(&mut self, source: &str, items: &[Value]) -> Result<()> {
        self.names.node(source)?;
        for item in items {
            let (target, weight) = self.target_in(item)?;
            if !target.is_empty() {
                let weight = weight.unwrap_or(1.0);
                self.add(Edge {
                    weight,
                    ..Edge::plain(source, &*target)
                })?;
            }
        }
        Ok(())
    }

    /// The target and any weight in `"b"`, `["b", 2]` or `{"id": "b", "weight": 2}`.
    pub fn target_in<'v>(&mut self, item: &'v Value) -> Result<(Cow<'v, str>, Option<f64>)> {
        if let Some([target, weight]) = item.as_list() {
            return Ok((target.name(), self.weight_in(weight)?));
        }
        let name = item.name();
        if !item.is_object() {
            return Ok((name, None));
        }
        if name.is_empty() {
            return Err(Error::input(
                "an item in a list of targets has no id or url; add one",
            ));
        }
        Ok((name, self.weight_in(item)?))
    }

    /// The weight that a value is, or that it has among its fields.
    pub fn weight_in(&mut self, value: &Value) -> Result<Option<f64>> {
        if !self.takes_weights() {
            return Ok(None);
        }
        // A multigraph has the attributes of each parallel edge under its key.
        let parallel = value.own_fields();
        if !parallel.is_empty()
            && parallel
                .iter()
                .all(|it| is_integer(&it.key) && it.value.is_object())
        {
            let mut sum = 0.0;
            for edge in parallel {
                sum += self.weight_in(&edge.value)?.unwrap_or(1.0);
            }
            return Ok(Some(sum));
        }

        let mut weight = value;
        if value.is_object() {
            let mut keys = self.weight_keys.iter();
            let Some((key, field)) = keys.find_map(|key| Some((key, value.get(key)?))) else {
                return Ok(None);
            };
            self.found_weight.get_or_insert_with(|| key.clone());
            weight = field;
        } else if let Some(place) = self.weight_item {
            self.found_weight
                .get_or_insert_with(|| (place + 1).to_string());
        }

        read_weight(&weight.name()).map(Some)
    }
}
