//! Ranks an edited graph, starting from the present ranks.

use alloc::collections::BTreeMap;

use super::exact::exact_job;
use crate::View;
use crate::analysis::matching::Pair;
use crate::analysis::{Mover, Standings};
use crate::graph::LinkSelection;
use crate::prelude::*;
use crate::rank::{RankOptions, pagerank};
use crate::sparse::{Duplicates, EvaporatingLink, Graph};
use crate::sum::{normalise, sum};
use crate::text::quoted;

/// A change to a graph. Pages are named as [`View::find_part`] takes them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub enum Edit {
    /// A new link in the first page's content, to the second.
    Add(String, String),
    /// No link any more from the first page to the second.
    Remove(String, String),
    /// The page is gone, with all links to and from it.
    RemovePage(String),
    /// These links are gone from every page. Such edits come before all others.
    #[cfg_attr(feature = "typescript", ts(skip))]
    RemoveLinksTo(LinkSelection),
    /// Every page that a template is shown on links to this one.
    #[cfg_attr(feature = "typescript", ts(skip))]
    AddEverywhere(String),
}

/// What edits would do.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct WhatIf {
    /// Every remaining page, from the greatest gain to the greatest loss.
    pub movers: Vec<Mover>,
    /// The removed pages, with the score that each had.
    pub removed: Vec<(String, f64)>,
    /// Edits that change nothing, and why.
    pub notes: Vec<String>,
}

/// Applies the edits in order, and compares PageRank before and after.
///
/// # Errors
///
/// If an edit names no single page or removes a link that is not there, if
/// nothing is left to rank, or if PageRank fails.
pub fn what_if(
    view: &View,
    edits: &[Edit],
    options: &RankOptions,
    progress: Progress,
) -> Result<WhatIf> {
    if view.options().in_link_discount.is_some() {
        return Err(Error::option(
            "in-link-discount",
            "cannot go with edits to the links",
        ));
    }
    let pruned = without_selected_links(view, edits)?;
    let mut draft = Draft::new(view, pruned.as_ref().unwrap_or(&view.graph));
    for edit in edits {
        draft.apply(edit)?;
    }
    // In the edited graph, a node goes by its place among those that are kept.
    let (removed, kept): (Vec<NodeId>, Vec<NodeId>) = view
        .nodes()
        .partition(|&node| draft.is_removed[node as usize]);
    let of_kept = |values: &[f64]| kept.iter().map(|&node| values[node as usize]).collect();
    let graph = draft.graph(&kept);

    let mut job = exact_job(view, options, progress)?;
    let teleport = job.teleport()?;
    let (old_scores, _) = pagerank::summing_to_one(&job, &teleport)?;

    let mut teleport: Vec<f64> = of_kept(&teleport);
    if sum(&teleport) == 0.0 {
        return Err(Error::input(
            "the edits remove every page or every seed, so nothing is left to rank",
        ));
    }
    normalise(&mut teleport);
    job.graph = &graph;
    job.start = Some(of_kept(&old_scores));
    let (new_scores, _) = pagerank::summing_to_one(&job, &teleport)?;

    let old = Standings::new(old_scores, |node| view.name(node));
    let new = Standings::new(new_scores, |place| view.name(kept[place as usize]));
    let mut movers = Vec::new();
    for &place in &new.order {
        let ids = Pair {
            old: kept[place as usize],
            new: place,
        };
        movers.push(Mover::new(view.name(ids.old), ids, &old, &new));
    }
    movers.order_by(|a, b| b.change().total_cmp(&a.change()));

    let with_score = |node: NodeId| (view.name(node).into(), old.scores[node as usize]);
    Ok(WhatIf {
        movers,
        removed: removed.into_iter().map(with_score).collect(),
        notes: draft.notes,
    })
}

/// None if no edit removes links from every page.
fn without_selected_links(view: &View, edits: &[Edit]) -> Result<Option<Graph>> {
    let mut selections = Vec::new();
    for edit in edits {
        if let Edit::RemoveLinksTo(selection) = edit {
            selections.push(selection);
        }
    }
    if selections.is_empty() {
        return Ok(None);
    }
    view.graph_without(&selections).map(Some)
}

/// A view with edits pencilled in.
struct Draft<'a> {
    view: &'a View,
    /// The view's graph, but for any links that are gone from every page.
    base: &'a Graph,
    /// New weights of `(source, target)` pairs.
    weights: BTreeMap<(NodeId, NodeId), f64>,
    is_removed: Vec<bool>,
    notes: Vec<String>,
}

impl<'a> Draft<'a> {
    fn new(view: &'a View, base: &'a Graph) -> Self {
        Self {
            view,
            base,
            weights: BTreeMap::new(),
            is_removed: vec![false; view.node_count()],
            notes: Vec::new(),
        }
    }

    fn apply(&mut self, edit: &Edit) -> Result<()> {
        let view = self.view;
        match edit {
            Edit::Add(from, to) => self.add_link(view.find_part(from)?, view.find_part(to)?),
            Edit::Remove(from, to) => {
                self.remove_link(view.find_part(from)?, view.find_part(to)?)?;
            }
            Edit::RemovePage(page) => self.is_removed[view.find_unfolded(page)? as usize] = true,
            Edit::RemoveLinksTo(_) => {}
            Edit::AddEverywhere(page) => self.add_everywhere(view.find_part(page)?),
        }
        Ok(())
    }

    /// Files, broken pages and other sites show no template.
    fn add_everywhere(&mut self, to: NodeId) {
        let view = self.view;
        let mut changes = 0;
        for from in view.nodes().filter(|&from| from != to) {
            let page = view.page(from);
            let is_html = page.media_type.is_empty() || view.records().is_html(&page);
            if page.is_working()
                && page.redirect.is_none()
                && is_html
                && view.passes_rank_from(&page)
            {
                let old = self.weight(from, to);
                let new = view.weight_with_new_link(old, false);
                changes += usize::from(new != old);
                self.set_weight(from, to, new);
            }
        }
        if changes == 0 {
            let page = quoted(view.name(to));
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
            quoted(self.view.name(from)),
            quoted(self.view.name(to))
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

    /// The edited graph among the `kept` nodes.
    fn graph(&self, kept: &[NodeId]) -> Graph {
        let mut places = vec![None; self.view.node_count()];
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
            let has_lost_target = link
                .target
                .is_some_and(|node| self.is_removed[node as usize]);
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
