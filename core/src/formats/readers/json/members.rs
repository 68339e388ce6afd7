//! The fields of a JSON object that is no graph with lists of nodes and links.
//! They may be nodes with their targets, or the columns of a table.

use hashbrown::HashSet;

use super::items::Item;
use super::links::Links;
use super::value::{Field, Value};
use crate::formats::assemble::edge::Edge;
use crate::formats::definition::TextOptions;
use crate::formats::table::cell::is_integer;
use crate::formats::table::decimal::is_number;
use crate::formats::table::sides::{Side, names_both_ends, names_side};
use crate::prelude::*;
use crate::records::strings::{StringIndex, Strings};
use crate::text::exact;

/// No table that is kept by columns has more of them.
const MAX_COLUMNS: usize = 200;

/// The fields so far, with each text held once.
pub(super) struct Members {
    texts: Strings,
    index: StringIndex,
    members: Vec<Member>,
    /// It finds the weights among the attributes of targets.
    links: Links,
    /// The first entry that is no target. It matters only if the fields are nodes.
    fault: Option<Error>,
}

struct Member {
    key: u32,
    shape: Shape,
    entries: Vec<Entry>,
}

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Scalar,
    List,
    Object,
    /// An object that had a list of targets, of which only that is kept.
    Page,
}

/// An item with its weight, or a key with its value.
#[derive(Clone, Copy)]
struct Entry {
    name: u32,
    value: Option<u32>,
}

impl Members {
    pub fn new(options: &TextOptions) -> Self {
        Self {
            texts: Strings::default(),
            index: StringIndex::default(),
            members: Vec::new(),
            links: Links::new(options.weight_attribute),
            fault: None,
        }
    }

    /// Starts a field, whose entries follow.
    pub fn open(&mut self, key: &str) {
        let key = self.intern(key);
        self.members.push(Member {
            key,
            shape: Shape::List,
            entries: Vec::new(),
        });
    }

    /// Adds a field that has been read whole.
    pub fn add(&mut self, key: &str, value: &Value) {
        self.open(key);
        match value {
            Value::Null => {}
            Value::List(items) => self.add_items(items, Shape::List),
            _ => self.add_items(core::slice::from_ref(value), Shape::Scalar),
        }
    }

    /// Adds to the field that was opened last.
    pub fn add_entry(&mut self, key: Option<&str>, value: &Value) {
        let Some(key) = key else {
            return self.add_items(core::slice::from_ref(value), Shape::List);
        };
        let Some(member) = self.members.last_mut().filter(|it| it.shape != Shape::Page) else {
            return;
        };
        if let Some(items) = value.as_list().filter(|_| names_side(key, Side::Target)) {
            member.entries.clear();
            return self.add_items(items, Shape::Page);
        }

        let text = if value.is_object() {
            let weight = self.links.weight_in(value);
            self.unless_faulty(weight).flatten().map(exact)
        } else {
            Some(value.name().into_owned())
        };
        self.push(key, text.as_deref(), Shape::Object);
    }

    fn add_items(&mut self, items: &[Value], shape: Shape) {
        if let Some(member) = self.members.last_mut() {
            member.shape = shape;
        }
        for item in items {
            let target = self.links.target_in(item);
            let (name, weight) = self.unless_faulty(target).unwrap_or_default();
            self.push(&name, weight.map(exact).as_deref(), shape);
        }
    }

    fn unless_faulty<T>(&mut self, outcome: Result<T>) -> Option<T> {
        outcome
            .map_err(|fault| self.fault.get_or_insert(fault))
            .ok()
    }

    fn push(&mut self, name: &str, value: Option<&str>, shape: Shape) {
        let entry = Entry {
            name: self.intern(name),
            value: value.map(|value| self.intern(value)),
        };
        if let Some(member) = self.members.last_mut() {
            member.shape = shape;
            member.entries.push(entry);
        }
    }

    fn intern(&mut self, text: &str) -> u32 {
        self.index.intern(&mut self.texts, text)
    }

    /// Whether the fields are the columns of a table, as pandas writes them.
    pub fn are_columns(&self, options: &TextOptions) -> bool {
        let [first, _, ..] = &self.members[..] else {
            return false;
        };
        let is_parallel = |other: &Member| other.entries.len() == first.entries.len();
        if self.members.len() > MAX_COLUMNS || !self.members.iter().all(is_parallel) {
            return false;
        }

        let keys = || self.members.iter().map(|member| self.texts.get(member.key));
        let index = |member: &Member| {
            member
                .entries
                .iter()
                .map(|it| it.name)
                .collect::<Vec<u32>>()
        };
        let has_index = first.shape == Shape::Object
            && first
                .entries
                .iter()
                .all(|it| is_integer(self.texts.get(it.name)))
            && self
                .members
                .iter()
                .all(|other| index(other) == index(first));
        let has_names = || {
            self.entries().any(|it| {
                it.value
                    .is_some_and(|value| !is_number(self.texts.get(value)))
            })
        };
        let is_chosen = options.source.is_some() || options.target.is_some();

        is_chosen
            || (names_both_ends(&keys().collect()) && !self.has_key_as_target())
            || (has_index
                && (!keys().all(is_integer) || has_names() || first.entries.len() > keys().count()))
    }

    /// The row at `place` of those columns, if there is one.
    pub fn row(&self, place: usize) -> Option<Item> {
        let mut fields = Vec::new();
        for member in &self.members {
            let entry = member.entries.get(place)?;
            let cell = match member.shape {
                Shape::Object => entry.value.map_or("", |value| self.texts.get(value)),
                _ => self.texts.get(entry.name),
            };
            fields.push(Field {
                key: self.texts.get(member.key).into(),
                value: Value::Text(cell.into()),
            });
        }
        Some(Item {
            value: Value::Object(fields),
            line: 1,
        })
    }

    /// Reads the fields as nodes with their targets, if they can be that.
    pub fn into_links(mut self) -> Result<Option<Links>> {
        let keys: HashSet<u32> = self.members.iter().map(|member| member.key).collect();
        let is_other_field =
            |it: &Member| it.shape == Shape::Scalar && !keys.contains(&it.entries[0].name);
        let scalars = self.members.iter().filter(|it| is_other_field(it)).count();
        let are_lists = self
            .members
            .iter()
            .all(|it| matches!(it.shape, Shape::List | Shape::Page));
        let are_scalars = self.members.iter().all(|it| it.shape == Shape::Scalar);
        let is_joined = self.has_key_as_target();
        let has_only_nodes = scalars == 0 || (are_scalars && 2 * scalars <= keys.len());
        if self.entries().next().is_none()
            || !has_only_nodes
            || !(is_joined || (are_lists && !self.has_figures()))
        {
            return Ok(None);
        }
        if let Some(fault) = self.fault {
            return Err(fault);
        }

        self.links.label = "nodes with their targets";
        self.links.lists_both_ways = true;
        let is_full = |it: &Member| it.shape == Shape::Object && it.entries.len() == keys.len();
        if !is_joined {
            self.links.notes.push(
                "each key is read as a node and its list as its targets, though no target is a key"
                    .into(),
            );
        } else if self.members.iter().all(is_full) {
            let detail = "outer keys → inner keys, direction guessed: for a matrix from pandas, \
                          pass --reverse";
            self.links.details.push(detail.into());
        }

        for member in &self.members {
            let source = self.texts.get(member.key);
            self.links.names.node(source)?;
            for entry in &member.entries {
                let target = self.texts.get(entry.name);
                let weight = match entry.value.map(|value| self.texts.get(value)) {
                    None | Some("true") => 1.0,
                    Some("false" | "" | "0") => 0.0,
                    Some(value) => self
                        .links
                        .weight_in(&Value::Text(value.into()))?
                        .unwrap_or(1.0),
                };
                if weight != 0.0 && !target.is_empty() {
                    self.links.add(Edge {
                        weight,
                        ..Edge::plain(source, target)
                    })?;
                }
            }
        }
        Ok(Some(self.links))
    }

    /// Whether names have lists of numbers, which are then no nodes.
    fn has_figures(&self) -> bool {
        let has_numbers = |member: &Member| {
            member
                .entries
                .iter()
                .any(|it| is_number(self.texts.get(it.name)))
        };
        self.members
            .iter()
            .any(|it| !is_number(self.texts.get(it.key)) && has_numbers(it))
    }

    fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.members.iter().flat_map(|member| &member.entries)
    }

    pub fn has_key_as_target(&self) -> bool {
        let keys: HashSet<u32> = self.members.iter().map(|member| member.key).collect();
        self.entries().any(|entry| keys.contains(&entry.name))
    }
}
