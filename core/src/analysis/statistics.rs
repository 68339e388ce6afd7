//! A graph's size and shape.

use core::hash::Hash;

use hashbrown::HashMap;

use super::bow_tie::BowTie;
use super::inlink_order::{InlinkBand, bands};
use super::power_law::{PowerLaw, Sample, Support};
use super::segment::{Segment, segments};
use crate::findings::Subject;
use crate::ordering::values_by_key;
use crate::prelude::*;
use crate::rank::best_first;

/// The most nodes that are listed for having many links.
const TOP_DEGREES: usize = 10;

/// A graph's size and shape.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Statistics {
    /// Nodes in the view.
    pub nodes: usize,
    /// Links in the view, with their repeats.
    pub links: usize,
    /// Linked pairs.
    pub distinct_links: usize,
    /// Nodes with no out-links.
    pub dead_ends: usize,
    /// The nodes with the most in-links, and how many.
    pub top_in_degree: Vec<(String, usize)>,
    /// The nodes with the most out-links, and how many.
    pub top_out_degree: Vec<(String, usize)>,
    /// The in- and out-degree distributions.
    pub degrees: Vec<DegreeBin>,
    /// The number of strongly connected components.
    pub components: usize,
    /// Where nodes lie in relation to the main component.
    pub bow_tie: BowTie,
    /// Pages by clicks from the start, and last those that no link reaches.
    /// Empty without a start page.
    pub depths: Vec<Share>,
    /// Pages by host or top folder, the most rank first. Empty unless nodes are
    /// URLs.
    pub sections: Vec<Share>,
    /// Pages by URL pattern and role, the most rank first. Empty unless nodes are
    /// URLs or the user has named segments.
    pub segments: Vec<Segment>,
    /// The tails of the distributions of the degrees and of PageRank.
    pub power_laws: PowerLaws,
    /// PageRank along the order by in-links, for the places 1 to 10, 11 to 100 and so on.
    pub rank_by_inlinks: Vec<InlinkBand>,
}

/// The power laws that fit a graph best.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct PowerLaws {
    /// Of the counts of in-links.
    pub in_degree: PowerLaw,
    /// Of the counts of out-links.
    pub out_degree: PowerLaw,
    /// Of PageRank, summing to 1.
    pub pagerank: PowerLaw,
}

/// How many nodes have a degree in one range. Ranges double in width.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct DegreeBin {
    /// The lowest degree in the range.
    pub from: usize,
    /// The highest.
    pub to: usize,
    /// Nodes with such an in-degree.
    pub inward: usize,
    /// Nodes with such an out-degree.
    pub outward: usize,
}

/// Some of the nodes, and the rank that they hold.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Share {
    /// What they have in common.
    pub label: String,
    /// How many they are.
    pub nodes: usize,
    /// Their PageRank, out of 1.
    pub rank: f64,
}

impl Statistics {
    pub(super) fn of(subject: &Subject) -> Self {
        let view = subject.view;
        let in_degrees = view.graph.incoming().degrees();
        let out_degrees = view.graph.outgoing().degrees();
        let fit = |values, support| PowerLaw::fit(&Sample::new(values, support));
        Self {
            nodes: view.node_count(),
            links: view.link_count() + view.repeats(),
            distinct_links: view.link_count(),
            dead_ends: out_degrees.iter().filter(|&&degree| degree == 0.0).count(),
            top_in_degree: highest(subject, &in_degrees),
            top_out_degree: highest(subject, &out_degrees),
            degrees: degree_bins(&in_degrees, &out_degrees),
            components: subject.components.len(),
            bow_tie: BowTie::of(subject),
            depths: depths(subject),
            sections: sections(subject),
            segments: segments(subject),
            power_laws: PowerLaws {
                in_degree: fit(in_degrees, Support::Counts),
                out_degree: fit(out_degrees, Support::Counts),
                pagerank: fit(subject.rank.to_vec(), Support::Reals),
            },
            rank_by_inlinks: bands(view, subject.rank),
        }
    }
}

/// The names and degrees of the nodes with the highest.
fn highest(subject: &Subject, degrees: &[f64]) -> Vec<(String, usize)> {
    let view = subject.view;
    best_first(view, degrees, subject.limit.min(TOP_DEGREES))
        .into_iter()
        .map(|node| (view.name(node).into(), degrees[node as usize] as usize))
        .collect()
}

/// The ranges are 0, 1, 2–3, 4–7 and so on: a degree's bin is its length in bits.
fn bin_of(degree: f64) -> usize {
    (u32::BITS - (degree as u32).leading_zeros()) as usize
}

fn degree_bins(in_degrees: &[f64], out_degrees: &[f64]) -> Vec<DegreeBin> {
    let highest = in_degrees
        .iter()
        .chain(out_degrees)
        .copied()
        .fold(0.0, f64::max);
    let mut bins = Vec::new();
    for bits in 0..=bin_of(highest) {
        bins.push(DegreeBin {
            from: (1 << bits) / 2,
            to: (1 << bits) - 1,
            inward: 0,
            outward: 0,
        });
    }
    for &degree in in_degrees {
        bins[bin_of(degree)].inward += 1;
    }
    for &degree in out_degrees {
        bins[bin_of(degree)].outward += 1;
    }
    bins
}

/// Splits the nodes and their rank by `key`, in the order of the keys.
fn shares<K: Ord + Hash + Copy>(
    subject: &Subject,
    key: impl Fn(NodeId) -> K,
    label: impl Fn(K) -> String,
) -> Vec<Share> {
    let mut shares = HashMap::new();
    for node in subject.view.nodes() {
        let share = shares.entry(key(node)).or_insert_with_key(|&key| Share {
            label: label(key),
            nodes: 0,
            rank: 0.0,
        });
        share.nodes += 1;
        share.rank += subject.rank[node as usize];
    }
    values_by_key(shares).collect()
}

fn depths(subject: &Subject) -> Vec<Share> {
    const UNLINKED: u32 = u32::MAX;

    let view = subject.view;
    if view.nodes().all(|node| view.page(node).depth.is_none()) {
        return Vec::new();
    }
    let label = |depth| match depth {
        UNLINKED => "unlinked".into(),
        depth => depth.to_string(),
    };
    shares(
        subject,
        |node| view.page(node).depth.unwrap_or(UNLINKED),
        label,
    )
}

fn sections(subject: &Subject) -> Vec<Share> {
    let view = subject.view;
    if !view.has_urls() {
        return Vec::new();
    }
    let mut sections = shares(subject, |node| view.section(node), String::from);
    sections.order_by(|a, b| b.rank.total_cmp(&a.rank));
    sections.truncate(subject.limit);
    sections
}
