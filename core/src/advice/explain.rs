//! Splits a page's PageRank into the parts that add up to it.

use hashbrown::HashMap;

use super::exact::{exact_job, position};
use crate::View;
use crate::prelude::*;
use crate::rank::{Dangling, RankOptions, pagerank};
use crate::records::{ClickPaths, Kind, LinkDetail, Position};
use crate::solve::System;
use crate::sum::{sum, sum_by, sum_indexed};

/// Where a page's rank comes from and goes.
///
/// `teleport + dead_ends + from_links` is its score.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Explanation {
    /// The page's name.
    pub node: String,
    /// Its PageRank.
    pub score: f64,
    /// Its place, from 1.
    pub position: u32,
    /// What visitors bring who jump here.
    pub teleport: f64,
    /// Its part of what dead ends hand out.
    pub dead_ends: f64,
    /// What all its in-links bring.
    pub from_links: f64,
    /// What it does not pass along links.
    pub to_teleport: f64,
    /// Its in-links, the most valuable first.
    pub links_in: Vec<Flow>,
    /// Its out-links, likewise.
    pub links_out: Vec<Flow>,
    /// The shortest click path from a start page to it; empty if there is none.
    pub path: Vec<String>,
}

/// The rank that one link carries.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Flow {
    /// The page at its other end.
    pub node: String,
    /// The PageRank that it carries.
    pub amount: f64,
    /// Its text. Of repeated links, this is the heaviest, or else one in the
    /// content.
    pub anchor: String,
    /// Where it stands; none in a plain graph.
    #[cfg_attr(feature = "typescript", ts(as = "Option<String>"))]
    pub position: Option<Position>,
}

/// Explains one node's PageRank. Each list of links is cut at `limit`.
///
/// # Errors
///
/// If `options` ask for anything but converged PageRank that sums to 1, or
/// PageRank fails.
pub fn explain(
    view: &View,
    node: NodeId,
    options: &RankOptions,
    limit: usize,
    progress: Progress,
) -> Result<Explanation> {
    let job = exact_job(view, options, progress)?;
    let teleport = job.teleport()?;
    let (scores, total) = pagerank::summing_to_one(&job, &teleport)?;
    let score = scores[node as usize];
    let system = job.damped_system();

    let amount = |source: NodeId, weight: f64| {
        job.damping * scores[source as usize] * weight / system.whole_weight(source as usize)
    };
    let details = link_details(view, node);
    let mut links_in = Vec::new();
    for (source, weight) in view.graph.incoming().weighted_row(node) {
        links_in.push(Carried {
            other_end: source,
            amount: amount(source, weight),
            detail: details.get(&(source, node)).map(|best| best.detail),
        });
    }
    let mut links_out = Vec::new();
    for (target, weight) in view.graph.outgoing().weighted_row(node) {
        links_out.push(Carried {
            other_end: target,
            amount: amount(node, weight),
            detail: details.get(&(node, target)).map(|best| best.detail),
        });
    }
    sort_by_amount(view, &mut links_in);
    sort_by_amount(view, &mut links_out);

    let share_of_dead_ends = match options.dangling.unwrap_or(Dangling::Teleport) {
        Dangling::Teleport => teleport[node as usize],
        Dangling::Uniform => 1.0 / scores.len() as f64,
        Dangling::Drop => 0.0,
    };
    let evaporated = sum_indexed(scores.len(), |node| {
        job.damping * scores[node] * system.evaporating_part(node)
    });
    let jumps_here = teleport[node as usize];
    Ok(Explanation {
        node: view.name(node).into(),
        score,
        position: position(&scores, node),
        teleport: (1.0 - job.damping) * jumps_here / total + evaporated * jumps_here,
        dead_ends: job.damping * rank_in_dead_ends(&scores, &system) * share_of_dead_ends,
        from_links: sum_by(&links_in, |link| link.amount),
        to_teleport: score - sum_by(&links_out, |link| link.amount),
        links_in: flows(view, &links_in, limit),
        links_out: flows(view, &links_out, limit),
        path: click_path(view, node),
    })
}

fn rank_in_dead_ends(scores: &[f64], system: &System) -> f64 {
    let mut held = Vec::new();
    for (node, &score) in scores.iter().enumerate() {
        if system.whole_weight(node) == 0.0 {
            held.push(score);
        }
    }
    sum(&held)
}

/// A [`Flow`] before it is put into words.
struct Carried {
    other_end: NodeId,
    amount: f64,
    detail: Option<LinkDetail>,
}

fn sort_by_amount(view: &View, links: &mut [Carried]) {
    links.order_by(|a, b| {
        let by_name = || view.name(a.other_end).cmp(view.name(b.other_end));
        b.amount.total_cmp(&a.amount).then_with(by_name)
    });
}

fn flows(view: &View, links: &[Carried], limit: usize) -> Vec<Flow> {
    let mut flows = Vec::new();
    for link in links.iter().take(limit) {
        let anchor = link.detail.unwrap_or_default().anchor;
        flows.push(Flow {
            node: view.name(link.other_end).into(),
            amount: link.amount,
            anchor: view.records().text(anchor).into(),
            position: link.detail.map(|detail| detail.position),
        });
    }
    flows
}

/// One of the recorded links between two nodes.
#[derive(Clone, Copy)]
struct Repeat {
    weight: f64,
    detail: LinkDetail,
}

impl Repeat {
    /// The heaviest is best, then one with an anchor, then one in the content.
    fn merit(self) -> impl PartialOrd {
        let has_anchor = !self.detail.anchor.is_empty();
        (
            self.weight,
            has_anchor,
            self.detail.position == Position::Content,
        )
    }
}

/// The recorded link that best stands for each of the node's links in the view,
/// by `(source, target)`.
fn link_details(view: &View, node: NodeId) -> HashMap<(NodeId, NodeId), Repeat> {
    let mut details = HashMap::new();
    if view.records().kind() == Kind::Plain {
        return details;
    }
    for link in view.records().links() {
        let Ok(placed) = view.place(&link) else {
            continue;
        };
        if placed.source != node && placed.target != node {
            continue;
        }
        let repeat = Repeat {
            weight: placed.weight,
            detail: link.detail,
        };
        let best = details
            .entry((placed.source, placed.target))
            .or_insert(repeat);
        if repeat.merit() > best.merit() {
            *best = repeat;
        }
    }
    details
}

/// The shortest way from a start page to the node's own URL, or else to a copy.
fn click_path(view: &View, node: NodeId) -> Vec<String> {
    let records = view.records();
    let is_way_in = |&page: &NodeId| {
        let arrives = records.page(page).redirect.is_none() || view.record_of(node) == Some(page);
        view.node_of(page) == Some(node) && records.page(page).depth.is_some() && arrives
    };
    let is_copy = |page| view.record_of(node) != Some(page);
    let nearest = records
        .nodes()
        .filter(is_way_in)
        .min_by_key(|&page| (is_copy(page), records.page(page).depth));
    let Some(nearest) = nearest else {
        return Vec::new();
    };

    // Each step goes by its own URL, since a copy may have a link that its
    // canonical lacks. A redirect that is folded is no step.
    let mut pages = ClickPaths::of(records).path_to(nearest);
    pages.retain(|&page| {
        let is_own_node = view.node_of(page).and_then(|node| view.record_of(node)) == Some(page);
        records.page(page).redirect.is_none() || is_own_node
    });
    pages
        .into_iter()
        .map(|page| records.name(page).into())
        .collect()
}
