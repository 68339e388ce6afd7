//! A graph's size and shape.

use alloc::collections::BTreeMap;

use crate::findings::Subject;
use crate::prelude::*;
use crate::rank::best_first;
use crate::sparse::Adjacency;
use crate::sparse::components::Parts;
use crate::url;

const TOP_DEGREES: usize = 10;

/// A graph's size and shape.
#[derive(Clone, Debug, Serialize)]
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
    /// Pages by clicks from the start, and last those that no link reaches. Empty without a start page.
    pub depths: Vec<Share>,
    /// Pages by host or top folder, the most rank first. Empty unless nodes are URLs.
    pub sections: Vec<Share>,
}

/// How many nodes have a degree in one range. Ranges double in width.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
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

/// Broder's bow-tie, as counts of nodes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct BowTie {
    /// The main strongly connected component.
    pub core: usize,
    /// Nodes that lead to the core.
    pub upstream: usize,
    /// Nodes that the core leads to.
    pub downstream: usize,
    /// Nodes on a way from upstream to downstream that misses the core.
    pub tubes: usize,
    /// Other nodes that are joined to the rest.
    pub tendrils: usize,
    /// Nodes that are not.
    pub disconnected: usize,
}

/// Some of the nodes, and the rank that they hold.
#[derive(Clone, Debug, PartialEq, Serialize)]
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
        let (view, graph) = (subject.view, &subject.view.graph);
        let (ins, outs) = (graph.incoming().degrees(), graph.outgoing().degrees());
        let top = |degrees: &[f64]| {
            let nodes = best_first(view, degrees, subject.limit.min(TOP_DEGREES)).into_iter();
            nodes
                .map(|node| (view.name(node).into(), degrees[node as usize] as usize))
                .collect()
        };
        Self {
            nodes: view.node_count(),
            links: view.link_count() + view.repeats(),
            distinct_links: view.link_count(),
            dead_ends: outs.iter().filter(|&&degree| degree == 0.0).count(),
            top_in_degree: top(&ins),
            top_out_degree: top(&outs),
            degrees: degree_bins(&ins, &outs),
            components: subject.components.len(),
            bow_tie: bow_tie(subject),
            depths: depths(subject),
            sections: sections(subject),
        }
    }
}

fn degree_bins(ins: &[f64], outs: &[f64]) -> Vec<DegreeBin> {
    let bin = |degree: &f64| {
        (*degree as usize)
            .checked_ilog2()
            .map_or(0, |power| power as usize + 1)
    };
    let empty = |bin: usize| DegreeBin {
        from: (1 << bin) / 2,
        to: (1 << bin) - 1,
        inward: 0,
        outward: 0,
    };
    let mut bins: Vec<_> = (0..=ins.iter().chain(outs).map(bin).max().unwrap_or(0))
        .map(empty)
        .collect();
    ins.iter().for_each(|degree| bins[bin(degree)].inward += 1);
    outs.iter()
        .for_each(|degree| bins[bin(degree)].outward += 1);
    bins
}

/// Marks all that `links` lead to from the marked nodes.
fn spread(links: &Adjacency, mut marks: Vec<bool>) -> Vec<bool> {
    // A sweep in node order reads memory in order; only what it has already passed needs the stack.
    let mut pending = Vec::new();
    for first in links.nodes() {
        pending.extend(marks[first as usize].then_some(first));
        while let Some(node) = pending.pop() {
            for &next in links.row(node) {
                if !core::mem::replace(&mut marks[next as usize], true) && next < first {
                    pending.push(next);
                }
            }
        }
    }
    marks
}

fn bow_tie(subject: &Subject) -> BowTie {
    let graph = &subject.view.graph;
    let core: Vec<bool> = subject
        .components
        .of
        .iter()
        .map(|&component| component as usize == subject.main)
        .collect();
    let (to_core, from_core) = (
        spread(graph.incoming(), core.clone()),
        spread(graph.outgoing(), core),
    );
    let from_upstream = spread(graph.outgoing(), to_core.clone());
    let to_downstream = spread(graph.incoming(), from_core.clone());
    // All that those four reach is joined to the core already, so only the other nodes' links matter.
    let mut parts = Parts::new(graph.node_count());
    let anchor = subject.components.members(subject.main)[0];
    for node in graph.nodes() {
        if from_upstream[node as usize] || to_downstream[node as usize] {
            parts.join(anchor, node);
        } else {
            graph
                .incoming()
                .row(node)
                .iter()
                .chain(graph.outgoing().row(node))
                .for_each(|&other| parts.join(node, other));
        }
    }
    let mut tie = BowTie::default();
    for node in 0..graph.node_count() {
        *match (to_core[node], from_core[node]) {
            (true, true) => &mut tie.core,
            (true, false) => &mut tie.upstream,
            (false, true) => &mut tie.downstream,
            _ if from_upstream[node] && to_downstream[node] => &mut tie.tubes,
            _ if parts.find(node as NodeId) == parts.find(anchor) => &mut tie.tendrils,
            _ => &mut tie.disconnected,
        } += 1;
    }
    tie
}

fn shares<K: Ord>(
    subject: &Subject,
    key: impl Fn(NodeId) -> K,
    label: impl Fn(K) -> String,
) -> Vec<Share> {
    let mut totals: BTreeMap<K, (usize, f64)> = BTreeMap::new();
    for node in subject.view.nodes() {
        let (nodes, rank) = totals.entry(key(node)).or_default();
        *nodes += 1;
        *rank += subject.rank[node as usize];
    }
    totals
        .into_iter()
        .map(|(key, (nodes, rank))| Share {
            label: label(key),
            nodes,
            rank,
        })
        .collect()
}

fn depths(subject: &Subject) -> Vec<Share> {
    let view = subject.view;
    if view.nodes().all(|node| view.page(node).depth.is_none()) {
        return Vec::new();
    }
    let label = |depth: u32| {
        if depth == u32::MAX {
            "unlinked".into()
        } else {
            depth.to_string()
        }
    };
    shares(
        subject,
        |node| view.page(node).depth.unwrap_or(u32::MAX),
        label,
    )
}

fn sections(subject: &Subject) -> Vec<Share> {
    let view = subject.view;
    if !url::is_web(view.url(0)) {
        return Vec::new();
    }
    let mut sections = shares(subject, |node| view.section(node), String::from);
    sections.sort_by(|a, b| b.rank.total_cmp(&a.rank));
    sections.truncate(subject.limit);
    sections
}
