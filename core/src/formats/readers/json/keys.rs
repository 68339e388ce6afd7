//! Reads an object as a link, once the keys of its ends are known.

use std::borrow::Cow;

use super::items::Item;
use super::links::Links;
use super::nodes::Nodes;
use super::value::Value;
use crate::formats::assemble::edge::Edge;
use crate::formats::table::columns::List;
use crate::formats::table::sides::Side;
use crate::prelude::*;

/// The keys that any link may have for its ends, whatever the others have.
const SOURCE_KEYS: [&str; 2] = ["source", "from"];
const TARGET_KEYS: [&str; 2] = ["target", "to"];

/// The keys of a link's ends.
pub(super) struct Keys<'a> {
    pub source: &'a str,
    pub target: &'a str,
    /// The end that is a list in one string, if one is.
    pub joined: Option<List>,
    /// Whether lists are the names of nodes, as those of a grid are in NetworkX.
    pub are_tuples: bool,
}

impl Keys<'_> {
    pub fn add(&self, item: &Item, links: &mut Links, nodes: &mut Nodes) -> Result<()> {
        let record = &item.value;
        let end = |key, usual: [&str; 2]| {
            let is_usual = usual.contains(&key);
            let mut synonyms = usual.iter().filter(|_| is_usual);
            record
                .get(key)
                .or_else(|| synonyms.find_map(|key| record.get(key)))
        };
        let source = end(self.source, SOURCE_KEYS).filter(|it| it.as_scalar() != Some(""));
        let target = end(self.target, TARGET_KEYS).filter(|it| it.as_scalar() != Some(""));

        match (source, target) {
            (Some(source), Some(target)) => self.add_links(source, target, record, links),
            (Some(node), None) | (None, Some(node)) => {
                if self.joined.is_none() {
                    links.lone_ends.count(item.line);
                }
                links.names.node(&node.name()).map(drop)
            }
            (None, None) if record.get("id").is_some() => {
                nodes.add(None, record);
                Ok(())
            }
            (None, None) => Err(Error::input("it has no source and no target; add them")),
        }
    }

    fn add_links(
        &self,
        source: &Value,
        target: &Value,
        record: &Value,
        links: &mut Links,
    ) -> Result<()> {
        if let (Some(targets), false) = (target.as_list(), self.are_tuples) {
            return links.add_targets(&source.name(), targets);
        }

        let says = |key, truth| record.get(key) == Some(&Value::Bool(truth));
        let is_directed = !says("undirected", true) && !says("directed", false);
        let weight = links.weight_in(record)?.unwrap_or(1.0);
        let targets = self.names(target, Side::Target)?;
        if source.as_list().is_some_and(<[Value]>::is_empty) {
            links.names.node(&target.name())?;
        }
        for source in self.names(source, Side::Source)? {
            links.names.node(&source)?;
            for target in &targets {
                links.add(Edge {
                    source: &source,
                    target,
                    weight,
                    is_directed,
                })?;
            }
        }
        Ok(())
    }

    /// The nodes at one end.
    fn names<'v>(&self, end: &'v Value, side: Side) -> Result<Vec<Cow<'v, str>>> {
        let mut names = match (end, self.joined) {
            (Value::Text(text), Some(list)) if list.side == side => list.style.items(text)?,
            (Value::List(items), _) if !self.are_tuples => items.iter().map(Value::name).collect(),
            (Value::Object(_), _) if end.name().is_empty() => {
                return Err(Error::input("an end of the link has no id; add one"));
            }
            _ => vec![end.name()],
        };
        names.retain(|name| !name.is_empty());
        Ok(names)
    }
}
