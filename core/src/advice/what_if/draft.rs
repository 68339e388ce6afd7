//! A view with edits pencilled in.

use alloc::collections::{BTreeMap, BTreeSet};

use super::edit::Edit;
use super::roster::Roster;
use crate::View;
use crate::prelude::*;
use crate::sparse::{Duplicates, EvaporatingLink, Graph};
use crate::text::quoted;

/// The pages and links as the edits so far leave them.
pub(super) struct Draft<'a> {
    view: &'a View,
    pub pages: Roster<'a>,
    /// The view's graph, but for any links that are gone from every page.
    base: &'a Graph,
    /// New weights of `(source, target)` pairs.
    weights: BTreeMap<(NodeId, NodeId), f64>,
    pub removed: BTreeSet<NodeId>,
    pub notes: Vec<String>,
}

impl<'a> Draft<'a> {
    pub fn new(view: &'a View, base: &'a Graph) -> Self {
        Self {
            view,
            base,
            weights: BTreeMap::new(),
            pages: Roster::new(view),
            removed: BTreeSet::new(),
            notes: Vec::new(),
        }
    }

    pub fn apply(&mut self, edit: &Edit) -> Result<()> {
        let pages = &self.pages;
        match edit {
            Edit::Add(from, to) => self.add_link(pages.find(from)?, pages.find(to)?),
            Edit::Remove(from, to) => self.remove_link(pages.find(from)?, pages.find(to)?)?,
            Edit::RemovePage(page) => {
                self.removed.insert(pages.find_to_remove(page)?);
            }
            Edit::RemoveLinksTo(_) => {}
            Edit::AddEverywhere(page) => self.add_everywhere(pages.find(page)?),
            Edit::AddPage(page) => self.add_page(page)?,
        }
        Ok(())
    }

    fn add_page(&mut self, name: &str) -> Result<()> {
        let node = self.pages.add(name)?;
        if !self.pages.is_new(node) {
            self.notes.push(format!(
                "links lead to {} already, so it is ranked as a dead end; only the links that you \
                 add change anything",
                quoted(self.pages.name(node))
            ));
        }
        Ok(())
    }

    /// Files, broken pages and other sites show no template.
    fn shows_template(&self, node: NodeId) -> bool {
        if self.pages.is_new(node) {
            return true;
        }
        let view = self.view;
        let page = view.page(node);
        let is_html = page.media_type.is_empty() || view.records().is_html(&page);
        page.is_working() && page.redirect.is_none() && is_html && view.passes_rank_from(&page)
    }

    fn add_everywhere(&mut self, to: NodeId) {
        let view = self.view;
        let mut changes = 0;
        for from in 0..self.pages.len() as NodeId {
            if from != to && self.shows_template(from) {
                let old = self.weight(from, to);
                let new = view.weight_with_new_link(old, false);
                changes += usize::from(new != old);
                self.set_weight(from, to, new);
            }
        }
        if changes == 0 {
            let page = quoted(self.pages.name(to));
            self.notes.push(format!(
                "a link to {page} on every page changes nothing: all that pass rank have one"
            ));
        }
    }

    fn add_link(&mut self, from: NodeId, to: NodeId) {
        let old = self.weight(from, to);
        let new = self.view.weight_with_new_link(old, from == to);
        if new == old {
            let reason = if old > 0.0 {
                "there is one already, and repeats count once"
            } else {
                "such links pass no rank"
            };
            let link = self.describe(from, to);
            self.notes
                .push(format!("a link {link} changes nothing: {reason}"));
        }
        self.set_weight(from, to, new);
    }

    fn remove_link(&mut self, from: NodeId, to: NodeId) -> Result<()> {
        if self.weight(from, to) == 0.0 {
            let link = self.describe(from, to);
            let message = format!("no link {link} passes rank, so there is none to remove");
            return Err(Error::input(message));
        }
        self.set_weight(from, to, 0.0);
        Ok(())
    }

    fn describe(&self, from: NodeId, to: NodeId) -> String {
        format!(
            "from {} to {}",
            quoted(self.pages.name(from)),
            quoted(self.pages.name(to))
        )
    }

    /// The `(source, target)` in the view of a link on the page `from`.
    fn ends(&self, from: NodeId, to: NodeId) -> (NodeId, NodeId) {
        if self.view.options().reverse {
            (to, from)
        } else {
            (from, to)
        }
    }

    fn weight(&self, from: NodeId, to: NodeId) -> f64 {
        let (source, target) = self.ends(from, to);
        match self.weights.get(&(source, target)) {
            Some(&edited) => edited,
            None if self.pages.is_new(target) => 0.0,
            None => self.base.incoming().weight(target, source),
        }
    }

    fn set_weight(&mut self, from: NodeId, to: NodeId, weight: f64) {
        let (source, target) = self.ends(from, to);
        self.weights.insert((source, target), weight);
        if self.view.options().undirected {
            self.weights.insert((target, source), weight);
        }
    }

    /// The nodes that are not removed, with the new ones last.
    pub fn kept(&self) -> Vec<NodeId> {
        let nodes = 0..self.pages.len() as NodeId;
        nodes.filter(|node| !self.removed.contains(node)).collect()
    }

    /// Points out each new page that has no link in, or none out, in the edited graph.
    pub fn note_loose_pages(&mut self, graph: &Graph) {
        // The advice would be about the wrong ends of the links.
        if self.view.options().reverse {
            return;
        }
        for node in self.pages.new_pages() {
            let place = node - self.removed.len() as NodeId;
            let page = quoted(self.pages.name(node));
            if graph.incoming().degree(place) == 0 {
                self.notes.push(format!(
                    "nothing links to the new page {page}; add a link to it"
                ));
            }
            if graph.outgoing().degree(place) == 0 {
                self.notes.push(format!(
                    "the new page {page} links nowhere, so it is a dead end; add the links that it \
                     will have, its menu's too"
                ));
            }
        }
    }

    /// The edited graph among the `kept` nodes.
    pub fn graph(&self, kept: &[NodeId]) -> Graph {
        let mut places = vec![None; self.pages.len()];
        for (&node, place) in kept.iter().zip(0..) {
            places[node as usize] = Some(place);
        }

        let unchanged = self
            .base
            .links()
            .filter(|&(source, target, _)| !self.weights.contains_key(&(source, target)));
        let changed = self
            .weights
            .iter()
            .filter(|&(_, &weight)| weight > 0.0)
            .map(|(&(source, target), &weight)| (source, target, weight));
        let links = unchanged
            .chain(changed)
            .filter_map(|(source, target, weight)| {
                Some((places[source as usize]?, places[target as usize]?, weight))
            });
        let mut graph = Graph::from_links(kept.len(), links, true, Duplicates::Sum);

        for link in &self.base.evaporating {
            let has_lost_target = link.target.is_some_and(|node| self.removed.contains(&node));
            if !has_lost_target && let Some(source) = places[link.source as usize] {
                graph.evaporating.push(EvaporatingLink {
                    source,
                    target: link.target.and_then(|node| places[node as usize]),
                    weight: link.weight,
                });
            }
        }
        graph
    }
}
