//! The log-log plots of degrees and PageRank, cut to what a page can show.

use super::graph::OpenGraph;
use crate::analysis::inlink_order::by_inlinks;
use crate::analysis::power_law::{Law, PowerLaw, Sample, Support};
use crate::prelude::*;

/// A curve gets a point once it has moved this far along either axis.
const POINT_SPACING: f64 = 1.25;

/// Each stretch of the order by in-links ends this many times as far along as the last.
const STRETCH: f64 = 1.04;

/// How links and PageRank are spread over the nodes.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Distributions<'a> {
    in_degree: Distribution,
    out_degree: Distribution,
    pagerank: Distribution,
    /// The highest and the lowest ranked of each stretch of the order by in-links.
    by_inlinks: Vec<PlacedNode<'a>>,
}

/// One quantity's distribution, with its power law.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct Distribution {
    law: PowerLaw,
    /// `[value, nodes that have it or more]`, rising by value.
    observed: Vec<(f64, usize)>,
    /// The same by the law, while it expects a node. Empty if it has no exponent.
    expected: Vec<(f64, f64)>,
}

/// A node in the order by in-links.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct PlacedNode<'a> {
    name: &'a str,
    /// From 1.
    place: usize,
    inlinks: usize,
    rank: f64,
}

impl OpenGraph {
    /// The distributions of the degrees, and of the PageRank that findings rest on.
    pub fn distributions(&self, progress: Progress) -> Result<Distributions<'_>> {
        let workspace = self.workspace()?;
        let view = workspace.view();
        let rank = workspace.pagerank(progress)?.scores();
        let links = view.graph.incoming();

        let order = by_inlinks(view, rank);
        let placed = |place: usize| PlacedNode {
            name: view.name(order[place]),
            place: place + 1,
            inlinks: view.in_degree(order[place]),
            rank: rank[order[place] as usize],
        };
        Ok(Distributions {
            in_degree: Distribution::of(links.degrees(), Support::Counts),
            out_degree: Distribution::of(links.column_counts(), Support::Counts),
            pagerank: Distribution::of(rank.to_vec(), Support::Reals),
            by_inlinks: extremes(&order, rank).into_iter().map(placed).collect(),
        })
    }
}

impl Distribution {
    fn of(values: Vec<f64>, support: Support) -> Self {
        let sample = Sample::new(values, support);
        let fit = PowerLaw::fit(&sample);

        let mut observed: Vec<(f64, usize)> = Vec::new();
        for (place, level) in sample.levels.iter().enumerate() {
            let is_far_from = |&(value, at_least): &(f64, usize)| {
                level.value >= value * POINT_SPACING
                    || at_least as f64 >= level.at_least as f64 * POINT_SPACING
            };
            let is_last = sample.above(place) == 0;
            if is_last || Some(level.value) == fit.cutoff || observed.last().is_none_or(is_far_from)
            {
                observed.push((level.value, level.at_least));
            }
        }

        let mut expected = Vec::new();
        if let (Some(exponent), Some(cutoff)) = (fit.exponent, fit.cutoff) {
            let law = Law {
                support,
                exponent,
                cutoff,
            };
            for &(value, _) in observed.iter().filter(|(value, _)| *value >= cutoff) {
                expected.push((value, fit.tail as f64 * law.at_least(value)));
            }
            expected.retain(|&(_, nodes)| nodes >= 0.5);
        }
        Self {
            law: fit,
            observed,
            expected,
        }
    }
}

/// The places in `order` of each stretch's highest and lowest ranked node.
fn extremes(order: &[NodeId], rank: &[f64]) -> Vec<usize> {
    let by_rank =
        |&a: &usize, &b: &usize| rank[order[a] as usize].total_cmp(&rank[order[b] as usize]);
    let mut places = Vec::new();
    let mut start = 0;
    while start < order.len() {
        let end = ((start as f64 * STRETCH) as usize).clamp(start + 1, order.len());
        places.extend((start..end).max_by(by_rank));
        places.extend((start..end).min_by(by_rank));
        start = end;
    }
    places.dedup();
    places
}
