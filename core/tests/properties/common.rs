//! Random graphs, and a dense solver that shares nothing with the product.

use eigensite_core::Records;
use eigensite_core::graph::{Kind, LinkDetail, RecordsBuilder};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2026),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Has repeats, self-links, zero weights, dead ends and isolated nodes.
#[derive(Clone, Debug)]
pub struct Sample {
    pub size: usize,
    pub links: Vec<(usize, usize, f64)>,
}

pub fn sample(largest: usize) -> impl Strategy<Value = Sample> {
    (2..largest, any::<bool>()).prop_flat_map(|(size, weighted)| {
        let weight = prop_oneof![4 => 0.01..10.0, 1 => Just(0.0), 1 => Just(300.0)]
            .prop_map(move |weight| if weighted { weight } else { 1.0 });
        prop::collection::vec((0..size, 0..size, weight), 0..3 * size)
            .prop_map(move |links| Sample { size, links })
    })
}

pub fn name(node: usize) -> String {
    format!("n{node:03}")
}

impl Sample {
    pub fn records(&self) -> Records {
        self.records_named(name)
    }

    pub fn records_named(&self, name: impl Fn(usize) -> String) -> Records {
        let mut builder = RecordsBuilder::new(Kind::Plain);
        (0..self.size).for_each(|node| assert_eq!(builder.node(&name(node)), Ok(node as u32)));
        for &(source, target, weight) in &self.links {
            builder
                .link(source as u32, target as u32, weight, LinkDetail::default())
                .unwrap();
        }
        builder.finish()
    }

    pub fn weights(&self) -> Vec<Vec<f64>> {
        let mut weights = vec![vec![0.0; self.size]; self.size];
        self.links
            .iter()
            .for_each(|&(source, target, weight)| weights[source][target] += weight);
        weights
    }

    /// PageRank, with dead ends passing their rank to `dead_ends`.
    pub fn pagerank(&self, damping: f64, teleport: &[f64], dead_ends: &[f64]) -> Vec<f64> {
        let row = |weights: Vec<f64>| {
            let total: f64 = weights.iter().sum();
            let follow = |node: usize| {
                if total > 0.0 {
                    weights[node] / total
                } else {
                    dead_ends[node]
                }
            };
            (0..self.size)
                .map(|node| damping * follow(node) + (1.0 - damping) * teleport[node])
                .collect()
        };
        stationary(self.weights().into_iter().map(row).collect(), teleport)
    }
}

/// The stationary distribution of a chain in which every node can jump to `teleport`.
///
/// The Grassmann-Taksar-Heyman elimination never subtracts, so it is accurate at any damping.
pub fn stationary(chain: Vec<Vec<f64>>, teleport: &[f64]) -> Vec<f64> {
    // The node that is eliminated last must be one that all can reach.
    let mut order: Vec<usize> = (0..chain.len()).collect();
    order.swap(0, teleport.iter().position(|&part| part > 0.0).unwrap());
    let mut chain: Vec<Vec<f64>> = order
        .iter()
        .map(|&from| order.iter().map(|&to| chain[from][to]).collect())
        .collect();
    for last in (1..chain.len()).rev() {
        let leaving = chain[last][..last].to_vec();
        let total: f64 = leaving.iter().sum();
        for row in &mut chain[..last] {
            row[last] /= total;
            let through = row[last];
            row.iter_mut()
                .zip(&leaving)
                .for_each(|(entry, onward)| *entry += through * onward);
        }
    }
    let mut scores = vec![1.0];
    for node in 1..chain.len() {
        scores.push(
            scores
                .iter()
                .zip(&chain)
                .map(|(score, row)| score * row[node])
                .sum(),
        );
    }
    let total: f64 = scores.iter().sum();
    order.iter().map(|&place| scores[place] / total).collect()
}

pub fn distance(a: &[f64], b: &[f64]) -> f64 {
    assert_eq!(a.len(), b.len());
    a.iter().zip(b).map(|(a, b)| (a - b).abs()).sum()
}
