//! Ranks an edited graph, starting from the present ranks.

use alloc::collections::BTreeMap;

use crate::View;
use crate::analysis::Mover;
use crate::prelude::*;
use crate::rank::order::{best_named, places_in};
use crate::rank::{RankOptions, pagerank, positions};
use crate::sparse::{Duplicates, Graph};
use crate::sum::{normalise, sum};
use crate::text::quoted;

/// A change to a graph. Pages are named as [`View::find_part`] takes them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Edit {
    /// A new link in the first page's content, to the second.
    Add(String, String),
    /// No link any more from the first page to the second.
    Remove(String, String),
    /// The page is gone, with all links to and from it.
    RemovePage(String),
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

struct Draft<'a> {
    view: &'a View,
    /// New weights of `(source, target)` pairs.
    weights: BTreeMap<(NodeId, NodeId), f64>,
    is_removed: Vec<bool>,
    notes: Vec<String>,
}

/// Applies the edits in order, and compares PageRank before and after.
pub fn what_if(
    view: &View,
    edits: &[Edit],
    options: &RankOptions,
    progress: Progress,
) -> Result<WhatIf> {
    super::refuse(
        [(
            "in-link-discount",
            view.options().in_link_discount.is_some(),
        )],
        "cannot go with edits to the links",
    )?;
    let mut draft = Draft {
        view,
        weights: BTreeMap::new(),
        is_removed: vec![false; view.node_count()],
        notes: Vec::new(),
    };
    edits.iter().try_for_each(|edit| draft.apply(edit))?;
    let kept: Vec<NodeId> = view
        .nodes()
        .filter(|&node| !draft.is_removed[node as usize])
        .collect();
    let graph = draft.graph(&kept);

    let mut job = super::job(view, options, progress)?;
    let teleport = job.teleport()?;
    let (old, _) = pagerank::summing_to_one(&job, &teleport)?;
    let [mut teleport, start] = [&teleport, &old].map(|values| {
        kept.iter()
            .map(|&node| values[node as usize])
            .collect::<Vec<_>>()
    });
    if sum(&teleport) == 0.0 {
        return Err(Error::input(
            "the edits remove every page or every seed, so nothing is left to rank",
        ));
    }
    normalise(&mut teleport);
    (job.graph, job.start) = (&graph, Some(start));
    let (new, _) = pagerank::summing_to_one(&job, &teleport)?;

    let order = best_named(&new, |place| view.name(kept[place as usize]), usize::MAX);
    let (old_positions, new_positions) = (positions(view, &old), places_in(&order));
    let mover = |place: NodeId| {
        let (place, node) = (place as usize, kept[place as usize] as usize);
        Mover::new(
            view.name(node as NodeId),
            (old_positions[node], old[node]),
            (new_positions[place], new[place]),
        )
    };
    let mut movers: Vec<Mover> = order.into_iter().map(mover).collect();
    movers.sort_by(|a, b| b.change().total_cmp(&a.change()));
    let removed = view
        .nodes()
        .filter(|&node| draft.is_removed[node as usize])
        .map(|node| (view.name(node).into(), old[node as usize]));
    Ok(WhatIf {
        movers,
        removed: removed.collect(),
        notes: draft.notes,
    })
}

impl Draft<'_> {
    fn apply(&mut self, edit: &Edit) -> Result<()> {
        let view = self.view;
        let (from, to) = match edit {
            Edit::Add(from, to) | Edit::Remove(from, to) => {
                (view.find_part(from)?, view.find_part(to)?)
            }
            Edit::RemovePage(page) => {
                self.is_removed[view.find_part(page)? as usize] = true;
                return Ok(());
            }
        };
        let (source, target) = if view.options().reverse {
            (to, from)
        } else {
            (from, to)
        };
        let old = self
            .weights
            .get(&(source, target))
            .copied()
            .unwrap_or_else(|| view.graph.incoming().weight(target, source));
        let link = format!(
            "from {} to {}",
            quoted(view.name(from)),
            quoted(view.name(to))
        );
        let new = match edit {
            Edit::Add(..) => view.weight_with_new_link(old, source == target),
            _ if old == 0.0 => {
                return Err(Error::input(format!(
                    "no link {link} passes rank, so there is none to remove"
                )));
            }
            _ => 0.0,
        };
        if new == old {
            let reason = if old > 0.0 {
                "there is one already, and repeats count once"
            } else {
                "such links pass no rank"
            };
            self.notes
                .push(format!("a link {link} changes nothing: {reason}"));
        }
        self.weights.insert((source, target), new);
        if view.options().undirected {
            self.weights.insert((target, source), new);
        }
        Ok(())
    }

    fn graph(&self, kept: &[NodeId]) -> Graph {
        let mut places = vec![None; self.view.node_count()];
        kept.iter()
            .zip(0..)
            .for_each(|(&node, place)| places[node as usize] = Some(place));
        let unchanged = self
            .view
            .graph
            .links()
            .filter(|link| !self.weights.contains_key(&(link.0, link.1)));
        let changed = self
            .weights
            .iter()
            .filter(|(_, weight)| **weight > 0.0)
            .map(|(&(source, target), &weight)| (source, target, weight));
        let links = unchanged
            .chain(changed)
            .filter_map(|(source, target, weight)| {
                Some((places[source as usize]?, places[target as usize]?, weight))
            });
        Graph::from_links(kept.len(), links, true, Duplicates::Sum)
    }
}
