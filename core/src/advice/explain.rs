//! Splits a page's PageRank into the parts that add up to it.

use hashbrown::HashMap;

use crate::View;
use crate::prelude::*;
use crate::rank::{Dangling, RankOptions, pagerank};
use crate::records::{ClickPaths, Kind, LinkDetail, Position};
use crate::sum::{sum, sum_by};

/// Where a page's rank comes from and goes. `teleport + dead_ends + from_links` is its score.
#[derive(Clone, Debug, Serialize)]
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
#[non_exhaustive]
pub struct Flow {
    /// The page at its other end.
    pub node: String,
    /// The PageRank that it carries.
    pub amount: f64,
    /// Its text. Of repeated links, this is the heaviest, or else one in the content.
    pub anchor: String,
    /// Where it stands; none in a plain graph.
    pub position: Option<Position>,
}

/// Explains one node's PageRank. Each list of links is cut at `limit`.
pub fn explain(
    view: &View,
    node: NodeId,
    options: &RankOptions,
    limit: usize,
    progress: Progress,
) -> Result<Explanation> {
    let job = super::job(view, options, progress)?;
    let (incoming, teleport) = (view.graph.incoming(), job.teleport()?);
    let (scores, total) = pagerank::summing_to_one(&job, &teleport)?;
    let (score, out_weights) = (scores[node as usize], incoming.column_sums());
    let stuck: Vec<f64> = scores
        .iter()
        .zip(&out_weights)
        .filter(|(_, weight)| **weight == 0.0)
        .map(|(score, _)| *score)
        .collect();
    let share_of_stuck = match options.dangling {
        Some(Dangling::Drop) => 0.0,
        Some(Dangling::Uniform) => 1.0 / scores.len() as f64,
        _ => teleport[node as usize],
    };

    let details = link_details(view, node);
    let flows = |links: Vec<(NodeId, NodeId, f64)>| {
        let amount = |source: NodeId, weight| {
            job.damping * scores[source as usize] * weight / out_weights[source as usize]
        };
        let mut flows: Vec<_> = links
            .into_iter()
            .map(|(source, target, weight)| (amount(source, weight), source, target))
            .collect();
        let other = |source, target| view.name(if source == node { target } else { source });
        flows.sort_unstable_by(|a, b| {
            b.0.total_cmp(&a.0)
                .then_with(|| other(a.1, a.2).cmp(other(b.1, b.2)))
        });
        let flow = |&(amount, source, target): &(f64, NodeId, NodeId)| {
            let detail = details.get(&(source, target)).map(|(_, detail)| detail);
            let anchor = view
                .records()
                .text(detail.map(|detail| detail.anchor).unwrap_or_default())
                .into();
            Flow {
                node: other(source, target).into(),
                amount,
                anchor,
                position: detail.map(|detail| detail.position),
            }
        };
        (
            sum_by(&flows, |flow| flow.0),
            flows.iter().take(limit).map(flow).collect(),
        )
    };
    let (from_links, links_in) = flows(
        incoming
            .weighted_row(node)
            .map(|(source, weight)| (source, node, weight))
            .collect(),
    );
    let (to_links, links_out) = flows(
        view.graph
            .outgoing()
            .weighted_row(node)
            .map(|(target, weight)| (node, target, weight))
            .collect(),
    );
    Ok(Explanation {
        node: view.name(node).into(),
        score,
        position: super::position(view, &scores, node),
        teleport: (1.0 - job.damping) * teleport[node as usize] / total,
        dead_ends: job.damping * sum(&stuck) * share_of_stuck,
        from_links,
        to_teleport: score - to_links,
        links_in,
        links_out,
        path: click_path(view, node),
    })
}

/// The recorded link that best stands for each of the node's links in the view.
fn link_details(view: &View, node: NodeId) -> HashMap<(NodeId, NodeId), (f64, LinkDetail)> {
    let mut details = HashMap::new();
    for link in view
        .records()
        .links()
        .take_while(|_| view.records().kind() != Kind::Plain)
    {
        let Some((source, target, weight)) = view
            .place(&link)
            .ok()
            .filter(|ends| ends.0 == node || ends.1 == node)
        else {
            continue;
        };
        let merit = |&(weight, detail): &(f64, LinkDetail)| {
            (
                weight,
                !detail.anchor.is_empty(),
                detail.position == Position::Content,
            )
        };
        let best = details
            .entry((source, target))
            .or_insert((weight, link.detail));
        if merit(&(weight, link.detail)) > merit(best) {
            *best = (weight, link.detail);
        }
    }
    details
}

fn click_path(view: &View, node: NodeId) -> Vec<String> {
    let records = view.records();
    let own_pages = records
        .nodes()
        .filter(|&page| view.node_of(page) == Some(node));
    let nearest = own_pages
        .filter_map(|page| Some((records.page(page).depth?, page)))
        .min();
    let pages = nearest
        .map(|(_, page)| ClickPaths::of(records).path_to(page))
        .unwrap_or_default();
    let mut path: Vec<&str> = pages
        .into_iter()
        .map(|page| {
            view.node_of(page)
                .map_or(records.name(page), |node| view.name(node))
        })
        .collect();
    path.dedup();
    path.into_iter().map(String::from).collect()
}
