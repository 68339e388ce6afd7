//! What a JSON file was found to hold, and the graph that this makes.

use super::items::{Item, Items};
use super::links::Links;
use super::members::Members;
use super::nodes::Nodes;
use super::records::{self, Found, Setting};
use super::rows;
use super::value::Value;
use crate::formats::assemble::assembly::{Assembly, check_weight_found};
use crate::formats::definition::TextOptions;
use crate::formats::reading::Reading;
use crate::prelude::*;
use crate::text::quoted;

/// Of two lists under these keys, that under the earlier is read.
pub(super) const LINK_KEYS: &str = "links edges elements relationships arcs adjacency";

/// Only one list is read, so a file with more than so many is refused at once.
const MAX_LISTS: usize = 20;

pub(super) struct Contents {
    pub nodes: Nodes,
    lists: Vec<LinkList>,
    /// The outermost fields, in case there is no list of links.
    pub members: Members,
    pub is_undirected: bool,
    /// Whether it has a list of links with nothing in it.
    pub has_empty_list: bool,
    pub has_further_graphs: bool,
}

struct LinkList {
    key: String,
    /// A fault counts only if this list is the one to read.
    found: Result<Found>,
}

impl Contents {
    pub fn new(options: &TextOptions) -> Self {
        Self {
            nodes: Nodes::default(),
            lists: Vec::new(),
            members: Members::new(options),
            is_undirected: false,
            has_empty_list: false,
            has_further_graphs: false,
        }
    }

    pub fn add_list(&mut self, key: &str, found: Result<Found>) -> Result<()> {
        if self.lists.len() == MAX_LISTS {
            return Err(several_lists(&self.lists[0].key, key));
        }
        self.lists.push(LinkList {
            key: key.into(),
            found,
        });
        Ok(())
    }

    pub fn into_reading(mut self, options: &TextOptions) -> Result<Reading> {
        let mut graph = Assembly::new(&TextOptions::default());
        let found = match choose_list(self.lists, &mut graph.notes)? {
            Some(found) => found,
            None if self.has_empty_list && !self.nodes.is_empty() => Found::Links(Links::new(None)),
            None if !self.nodes.is_empty() && !self.members.has_key_as_target() => {
                return Err(no_links());
            }
            None => {
                self.nodes = Nodes::default();
                read_members(self.members, options)?
            }
        };
        let mut links = match found {
            Found::Site(reading) => return Ok(reading),
            Found::Links(links) => links,
        };
        check_weight_found(options.weight_attribute, links.found_weight.as_deref())?;

        if self.has_further_graphs {
            graph.note_further_graphs();
        }
        graph.notes.append(&mut links.notes);
        graph.notes.extend(links.lone_ends.note(links.edges.len())?);
        let is_undirected = self.is_undirected && !links.lists_both_ways;
        self.nodes.assemble(&links, is_undirected, &mut graph)?;

        let mut reading = graph.finish()?;
        let weights = links
            .found_weight
            .map(|key| format!("weights from {}", quoted(&key)));
        reading
            .details
            .splice(..0, links.details.into_iter().chain(weights));
        reading.columns = links.columns;
        reading.label = self.nodes.is_empty().then_some(links.label);
        Ok(reading)
    }
}

/// Reads a list of objects, or of lists.
pub(super) fn read_items(
    next: &mut dyn FnMut() -> Result<Option<Item>>,
    setting: Setting,
    options: &TextOptions,
    nodes: &mut Nodes,
) -> Result<Found> {
    let items = Items::new(next, nodes)?;
    match items.sample.first().map(|first| &first.value) {
        Some(Value::Object(_)) => records::read(items, setting, options, nodes),
        Some(Value::List(_)) => rows::read(items, options).map(Found::Links),
        _ => Err(no_links()),
    }
}

/// Reads an object that has no list of links by its fields.
fn read_members(members: Members, options: &TextOptions) -> Result<Found> {
    if !members.are_columns(options) {
        return members.into_links()?.map(Found::Links).ok_or_else(no_links);
    }
    let mut places = 0..;
    let mut next = || Ok(places.next().and_then(|place| members.row(place)));
    read_items(&mut next, Setting::Alone, options, &mut Nodes::default())
}

/// The list that is called one of links, or else the only one.
fn choose_list(mut lists: Vec<LinkList>, notes: &mut Vec<String>) -> Result<Option<Found>> {
    let rank = |list: &LinkList| LINK_KEYS.split(' ').position(|key| key == list.key);
    let is_likely = |list: &LinkList| rank(list).is_some() || list.found.is_ok();
    if lists.iter().any(is_likely) {
        lists.retain(is_likely);
    }
    lists.order_by_key(|list| rank(list).unwrap_or(usize::MAX));

    if let [best, other, ..] = &lists[..] {
        if rank(best).is_none() {
            return Err(several_lists(&best.key, &other.key));
        }
        let (first, second) = (quoted(&best.key), quoted(&other.key));
        notes.push(format!(
            "the links are read from {first}, and {second} is left out"
        ));
    }
    lists.into_iter().next().map(|list| list.found).transpose()
}

fn several_lists(first: &str, second: &str) -> Error {
    Error::input(format!(
        "both {} and {} hold links; put them all in one list called \"links\"",
        quoted(first),
        quoted(second)
    ))
}

fn no_links() -> Error {
    Error::input(
        "no links were found in this JSON; they can be a list of {\"source\": …, \"target\": …}, \
         a list of pairs, or an object that has the targets of each node",
    )
}
