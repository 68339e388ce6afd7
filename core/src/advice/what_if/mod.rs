//! Ranks an edited graph, starting from the present ranks.

mod draft;
mod edit;
pub(crate) mod roster;

use self::draft::Draft;
pub use self::edit::Edit;
use super::exact::exact_job;
use crate::View;
use crate::analysis::matching::Pair;
use crate::analysis::{Mover, Standings};
use crate::prelude::*;
use crate::rank::{RankOptions, pagerank};
use crate::sparse::Graph;
use crate::sum::{normalise, sum};

/// What edits would do.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct WhatIf {
    /// Every remaining page, from the greatest gain to the greatest loss. A new one
    /// has 0 as its old score and position.
    pub movers: Vec<Mover>,
    /// The removed pages, with the score that each had.
    pub removed: Vec<(String, f64)>,
    /// Edits that change nothing, and why.
    pub notes: Vec<String>,
    /// The new pages, with the score that each would have.
    pub added: Vec<(String, f64)>,
}

/// Applies the edits in order, and compares PageRank before and after.
///
/// # Errors
///
/// If an edit names no single page, removes a link that is not there or adds a page
/// that is, if nothing is left to rank, or if PageRank fails.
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
    let kept = draft.kept();
    let graph = draft.graph(&kept);
    draft.note_loose_pages(&graph);
    let of_kept = |values: &[f64], of_new_page: f64| {
        let value = |&node: &NodeId| values.get(node as usize).copied().unwrap_or(of_new_page);
        kept.iter().map(value).collect()
    };

    let mut job = exact_job(view, options, progress)?;
    let teleport = job.teleport()?;
    let (old_scores, _) = pagerank::summing_to_one(&job, &teleport)?;

    // A new page is jumped to like any other, unless only seeds are.
    let new_page_share = if options.seeds.is_empty() {
        teleport[0]
    } else {
        0.0
    };
    let mut teleport: Vec<f64> = of_kept(&teleport, new_page_share);
    if sum(&teleport) == 0.0 {
        return Err(Error::input(
            "the edits remove every page or every seed, so nothing is left to rank",
        ));
    }
    normalise(&mut teleport);
    job.graph = &graph;
    job.start = Some(of_kept(&old_scores, 0.0)).filter(|start| sum(start) > 0.0);
    let (new_scores, _) = pagerank::summing_to_one(&job, &teleport)?;

    let pages = &draft.pages;
    let old = Standings::new(old_scores, |node| view.name(node));
    let new = Standings::new(new_scores, |place| pages.name(kept[place as usize]));
    let mut movers = Vec::new();
    let mut added = Vec::new();
    for &place in &new.order {
        let node = kept[place as usize];
        let name = pages.name(node);
        if pages.is_new(node) {
            movers.push(Mover::newcomer(name, place, &new));
            added.push((name.into(), new.scores[place as usize]));
        } else {
            let ids = Pair {
                old: node,
                new: place,
            };
            movers.push(Mover::new(name, ids, &old, &new));
        }
    }
    movers.order_by(|a, b| b.change().total_cmp(&a.change()));

    let with_score = |&node: &NodeId| (view.name(node).into(), old.scores[node as usize]);
    Ok(WhatIf {
        movers,
        removed: draft.removed.iter().map(with_score).collect(),
        notes: draft.notes,
        added,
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
