//! Random graphs, and a dense solver that shares nothing with the product.

use eigensite_core::graph::{Kind, LinkDetail, RecordsBuilder};
use eigensite_core::rank::Dangling;
use eigensite_core::{Choice, Records, View, ViewOptions};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// Runs this many cases, and the same ones every time.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2026),
        failure_persistence: None,
        ..Config::default()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct SampleLink {
    pub source: usize,
    pub target: usize,
    pub weight: f64,
}

impl SampleLink {
    /// A link of weight 1.
    pub fn plain(source: usize, target: usize) -> Self {
        Self {
            source,
            target,
            weight: 1.0,
        }
    }
}

/// A graph whose nodes are numbered from 0.
#[derive(Clone, Debug)]
pub struct Sample {
    pub size: usize,
    pub links: Vec<SampleLink>,
}

/// Graphs of fewer than `largest` nodes, with repeats, self-links, zero
/// weights, dead ends and isolated nodes.
pub fn sample(largest: usize) -> impl Strategy<Value = Sample> {
    (2..largest, any::<bool>()).prop_flat_map(|(size, weighted)| {
        prop::collection::vec(link(size, weighted), 0..3 * size)
            .prop_map(move |links| Sample { size, links })
    })
}

fn link(size: usize, weighted: bool) -> impl Strategy<Value = SampleLink> {
    let weight = prop_oneof![4 => 0.01..10.0, 1 => Just(0.0), 1 => Just(300.0)];
    (0..size, 0..size, weight).prop_map(move |(source, target, weight)| SampleLink {
        source,
        target,
        weight: if weighted { weight } else { 1.0 },
    })
}

/// Any rule for dead ends.
pub fn dangling() -> impl Strategy<Value = Dangling> {
    prop::sample::select(Dangling::ALL)
}

/// A node's name. Up to 1,000 of them sort as their numbers do.
pub fn name(node: usize) -> String {
    format!("n{node:03}")
}

impl Sample {
    /// The graph with the default view options.
    pub fn view(&self) -> View {
        View::new(self.records_named(name), &ViewOptions::default()).unwrap()
    }

    /// Records in which each node's id is its number.
    pub fn records_named(&self, name: impl Fn(usize) -> String) -> Records {
        let mut builder = RecordsBuilder::new(Kind::Plain);
        for node in 0..self.size {
            assert_eq!(builder.node(&name(node)), Ok(node as u32));
        }
        for link in &self.links {
            let source = link.source as u32;
            let target = link.target as u32;
            let detail = LinkDetail::default();
            builder.link(source, target, link.weight, detail).unwrap();
        }
        builder.finish()
    }

    /// The dense matrix of weights, by source and then target.
    pub fn weights(&self) -> Vec<Vec<f64>> {
        let mut weights = vec![vec![0.0; self.size]; self.size];
        for link in &self.links {
            weights[link.source][link.target] += link.weight;
        }
        weights
    }

    /// `1/n` for every node.
    pub fn uniform(&self) -> Vec<f64> {
        vec![1.0 / self.size as f64; self.size]
    }

    /// PageRank, with dead ends passing their rank to `dead_ends`.
    pub fn pagerank(&self, damping: f64, teleport: &[f64], dead_ends: &[f64]) -> Vec<f64> {
        let mut chain = self.weights();
        for row in &mut chain {
            let total: f64 = row.iter().sum();
            for (target, entry) in row.iter_mut().enumerate() {
                let follow = if total > 0.0 {
                    *entry / total
                } else {
                    dead_ends[target]
                };
                *entry = damping * follow + (1.0 - damping) * teleport[target];
            }
        }

        let reached_by_all = teleport.iter().position(|&part| part > 0.0).unwrap();
        stationary(chain, reached_by_all)
    }
}

/// The stationary distribution of a chain in which every node leads to the node
/// `reached_by_all`.
///
/// The Grassmann-Taksar-Heyman elimination never subtracts, so it is accurate
/// at any damping.
pub fn stationary(mut chain: Vec<Vec<f64>>, reached_by_all: usize) -> Vec<f64> {
    // Node 0 is eliminated last, so it must be one that all can reach.
    chain.swap(0, reached_by_all);
    for row in &mut chain {
        row.swap(0, reached_by_all);
    }

    for last in (1..chain.len()).rev() {
        let leaving = chain[last][..last].to_vec();
        let total: f64 = leaving.iter().sum();
        for row in &mut chain[..last] {
            row[last] /= total;
            let through = row[last];
            for (entry, onward) in row.iter_mut().zip(&leaving) {
                *entry += through * onward;
            }
        }
    }

    let mut scores = vec![1.0];
    for node in 1..chain.len() {
        let earlier = scores.iter().zip(&chain);
        let score = earlier.map(|(score, row)| score * row[node]).sum();
        scores.push(score);
    }
    scores.swap(0, reached_by_all);
    summing_to_one(&scores)
}

pub fn summing_to_one(values: &[f64]) -> Vec<f64> {
    let total: f64 = values.iter().sum();
    values.iter().map(|value| value / total).collect()
}

/// The L1 distance.
pub fn distance(a: &[f64], b: &[f64]) -> f64 {
    assert_eq!(a.len(), b.len());
    a.iter().zip(b).map(|(a, b)| (a - b).abs()).sum()
}
