//! The nodes of a JSON file, and how its links name them.
//!
//! Links may go by a node's id, by its place in the list as in D3, or by any
//! other field that tells nodes apart.

use hashbrown::HashSet;

use super::links::Links;
use super::value::Value;
use crate::formats::assemble::assembly::Assembly;
use crate::formats::assemble::edge::Edge;
use crate::formats::syntax::attributes::Attributes;
use crate::prelude::*;
use crate::records::strings::Strings;

/// The fields that are kept of every node. Of two that links could go by, the earlier wins.
const USUAL_KEYS: [&str; 6] = ["key", "id", "label", "name", "url", "title"];

/// So many of the first node's other fields are kept too.
const MAX_OTHER_KEYS: usize = 10;

/// An other field that is longer than this is no name.
const MAX_OTHER_LENGTH: usize = 1000;

#[derive(Default)]
pub(super) struct Nodes {
    columns: Vec<Column>,
    count: usize,
}

/// One field of every node. Where a node lacks it, it is empty.
struct Column {
    key: String,
    values: Strings,
}

/// What links name nodes by.
#[derive(Clone, Copy)]
enum Naming<'a> {
    Field(&'a Column),
    Place,
}

impl Nodes {
    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// Adds a node. `id` is its key, where the nodes are the fields of an object.
    pub fn add(&mut self, id: Option<&str>, node: &Value) {
        if self.columns.is_empty() {
            let keys = node.fields().map(|field| field.key.as_str());
            let others = keys
                .filter(|key| !USUAL_KEYS.contains(key))
                .take(MAX_OTHER_KEYS);
            let column = |key: &str| Column {
                key: key.into(),
                values: Strings::default(),
            };
            self.columns = USUAL_KEYS.into_iter().chain(others).map(column).collect();
        }

        // NetworkX prints a node as `(id, {…})`.
        let (own_id, fields) = match node {
            Value::List(items) => (items.first(), items.last().unwrap_or(node)),
            Value::Object(_) => (None, node),
            _ if id.is_some() => (None, node),
            _ => (Some(node), node),
        };
        let id = id.map(Into::into).or(own_id.map(Value::name));

        for (place, column) in self.columns.iter_mut().enumerate() {
            let value = match (column.key.as_str(), &id) {
                ("id", Some(id)) => id.clone(),
                ("label", Some(_)) if own_id.is_none() && !node.is_object() => node.name(),
                (key, _) => fields.get(key).map(Value::name).unwrap_or_default(),
            };
            let is_kept = place < USUAL_KEYS.len() || value.len() <= MAX_OTHER_LENGTH;
            column.values.push(if is_kept { &value } else { "" });
        }
        self.count += 1;
    }

    /// The id of the node at a place in the list, if there is one.
    pub fn id(&self, place: usize) -> Option<String> {
        (place < self.count).then(|| self.first_of(["id", "key"], place))
    }

    /// Adds the nodes and then the links to a graph.
    pub fn assemble(&self, links: &Links, is_undirected: bool, graph: &mut Assembly) -> Result<()> {
        let names = &links.names;
        let naming = self.naming(links);
        let mut resolved = vec![None; names.records.node_count()];

        for place in 0..self.count {
            let (id, attributes) = self.describe(place, naming);
            graph.add_node(&id, &attributes)?;
            let alias = match naming {
                Naming::Field(column) => names.find(column.values.get(place as u32)),
                Naming::Place => names.find(&place.to_string()),
            };
            if let Some(alias) = alias {
                resolved[alias as usize] = graph.builder.find(&id);
            }
        }
        if !self.is_empty() && !resolved.is_empty() && resolved.iter().all(Option::is_none) {
            let note =
                "the links name none of the listed nodes, so each of their ends is a new one";
            graph.notes.push(note.into());
        }

        let mut nodes = Vec::with_capacity(resolved.len());
        for (name, node) in names.records.names.iter().zip(resolved) {
            nodes.push(node.map_or_else(|| graph.builder.node(name), Ok)?);
        }
        for edge in &links.edges {
            graph.connect(Edge {
                source: nodes[edge.source as usize],
                target: nodes[edge.target as usize],
                weight: edge.weight,
                is_directed: edge.is_directed && !is_undirected,
            })?;
        }
        Ok(())
    }

    /// The id under which a node is added, and its label, URL and title.
    fn describe(&self, place: usize, naming: Naming) -> (String, Attributes) {
        let mut attributes = Attributes::default();
        let mut id_keys = ["key", "id"];
        if let Naming::Field(column) = naming {
            match column.key.as_str() {
                "key" => {}
                "id" => id_keys.reverse(),
                _ => attributes.push("name", column.values.get(place as u32)),
            }
        }
        if let Naming::Place = naming
            && id_keys.iter().all(|key| self.value(key, place).is_empty())
        {
            attributes.push("name", self.value("url", place));
        }

        for key in ["label", "name", "url", "title"] {
            let value = self.value(key, place);
            if !value.is_empty() {
                attributes.push(key, value);
            }
        }
        (self.first_of(id_keys, place), attributes)
    }

    /// The first of these fields that a node has, or else its place.
    fn first_of(&self, keys: [&str; 2], place: usize) -> String {
        let mut values = keys.iter().map(|key| self.value(key, place));
        values
            .find(|value| !value.is_empty())
            .map_or_else(|| place.to_string(), String::from)
    }

    fn value(&self, key: &str, place: usize) -> &str {
        let column = self.columns.iter().find(|column| column.key == key);
        column.map_or("", |column| column.values.get(place as u32))
    }

    /// What accounts for most of the names that links use.
    fn naming(&self, links: &Links) -> Naming<'_> {
        let names = &links.names;
        let mut best = Naming::Place;
        let mut best_count = 0;
        for (place, column) in self.columns.iter().enumerate() {
            let values: HashSet<&str> = column.values.iter().collect();
            let count = values.iter().filter(|it| names.find(it).is_some()).count();
            let tells_apart = place < USUAL_KEYS.len() || values.len() == self.count;
            if count > best_count && tells_apart {
                best = Naming::Field(column);
                best_count = count;
            }
        }

        let is_id =
            matches!(best, Naming::Field(column) if ["key", "id"].contains(&column.key.as_str()));
        let is_place = |name: &str| name.parse().is_ok_and(|place: usize| place < self.count);
        let has_all_ids = is_id && best_count == names.records.node_count();
        if !has_all_ids && names.records.names.iter().all(is_place) {
            return Naming::Place;
        }
        best
    }
}
