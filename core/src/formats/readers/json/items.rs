//! The items of a list, and what kind of thing one is.

use super::nodes::Nodes;
use super::value::Value;
use crate::formats::table::rows::{SAMPLE_BYTES, SAMPLE_ROWS};
use crate::formats::table::sides::{Side, is_noun, names_both_ends, names_side};
use crate::prelude::*;

/// How many of an object's keys are looked at.
pub(super) const MAX_KEYS: usize = 200;

/// An item of a list, with the line on which it ends.
pub(super) struct Item {
    pub value: Value,
    pub line: u64,
}

/// The items of a list, of which the first have been looked at.
pub(super) struct Items<'a> {
    pub sample: Vec<Item>,
    pub is_whole: bool,
    rest: &'a mut dyn FnMut() -> Result<Option<Item>>,
}

impl<'a> Items<'a> {
    /// Reads the sample. Any nodes before the first link go to `nodes`.
    pub fn new(
        rest: &'a mut dyn FnMut() -> Result<Option<Item>>,
        nodes: &mut Nodes,
    ) -> Result<Self> {
        let mut sample = Vec::new();
        let mut bytes = 0;
        let mut is_whole = false;
        while !is_whole && sample.len() < SAMPLE_ROWS && bytes < SAMPLE_BYTES {
            match rest()? {
                Some(item) if sample.is_empty() && is_node(&item.value) => {
                    nodes.add(None, &item.value);
                }
                Some(item) => {
                    bytes += item.value.size();
                    sample.push(item);
                }
                None => is_whole = true,
            }
        }
        Ok(Self {
            sample,
            is_whole,
            rest,
        })
    }

    /// Hands over every item. An error is blamed on its number and its line.
    pub fn read_each(self, mut take: impl FnMut(Item) -> Result<()>) -> Result<()> {
        let mut sample = self.sample.into_iter();
        let mut number = 0;
        while let Some(item) = sample
            .next()
            .map_or_else(&mut *self.rest, |it| Ok(Some(it)))?
        {
            number += 1;
            let line = item.line;
            take(item)
                .map_err(|error| Error::input(format!("item {number}: {error}")).on_line(line))?;
        }
        Ok(())
    }
}

/// Whether an object's keys name the two ends of a link.
pub(super) fn has_both_ends(value: &Value) -> bool {
    names_both_ends(
        &value
            .fields()
            .take(MAX_KEYS)
            .map(|it| it.key.as_str())
            .collect(),
    )
}

/// Whether an object is a page with its links, such as `{"url": …, "links": […]}`.
pub(super) fn is_page(value: &Value) -> bool {
    let mut fields = value.fields().take(MAX_KEYS);
    let has_name = fields
        .clone()
        .any(|it| is_noun(&it.key) && it.value.as_scalar().is_some());
    let is_link = |item: &Value| item.as_list().is_some() || has_both_ends(item);
    has_name
        && value.get("nodes").is_none()
        && fields.any(|field| {
            let has_targets = match field.value.as_list() {
                Some(items) => !items.first().is_some_and(is_link),
                None => field.value.as_scalar().is_some(),
            };
            has_targets && names_side(&field.key, Side::Target)
        })
}

/// Whether an object is a node in a list that has links too, as Cytoscape and Neo4j write.
pub(super) fn is_node(value: &Value) -> bool {
    let says = |key, word| value.get(key).and_then(Value::as_scalar) == Some(word);
    let has_data = value
        .own_fields()
        .iter()
        .any(|it| it.key == "data" && it.value.get("id").is_some());
    let is_marked = says("type", "node") || says("group", "nodes") || has_data;
    is_marked && !has_both_ends(value) && !is_page(value)
}
