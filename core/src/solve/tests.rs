//! The fast solver on components of several blocks, held against plain
//! iteration.

use super::fast::solve;
use super::near_links::Sums;
use super::schedule::Schedule;
use super::system::System;
use crate::prelude::*;
use crate::sparse::{Duplicates, Graph};

const DAMPING: f64 = 0.85;

/// `(source, target, weight)`.
type Link = (NodeId, NodeId, f64);

/// Two rings of `size` nodes, of which the first feeds the second. In each,
/// every node also has `chords` links that reach far round, and one to its
/// ring's first node.
fn two_rings(size: u32, chords: u32) -> Vec<Link> {
    let mut links = Vec::new();
    let mut link = |source: NodeId, target: NodeId| {
        links.push((source, target, f64::from(1 + (source + target) % 7)));
    };

    for node in 0..size {
        for first in [0, size] {
            link(first + node, first + (node + 1) % size);
            link(first + node, first);
            for chord in 0..chords {
                link(first + node, first + (node * 31 + chord * 7919) % size);
            }
        }
        // The second ring's first node gets a long row of these, and others
        // short.
        link(node, if node % 2 == 0 { size } else { size + node });
    }
    links
}

/// PageRank by the definition. `0.85¹⁸⁰` is below 1e-12.
fn plain_pagerank(graph: &Graph, source: &[f64]) -> Vec<f64> {
    let links: Vec<Link> = graph.links().collect();
    let mut out_weights = vec![0.0; source.len()];
    for &(from, _, weight) in &links {
        out_weights[from as usize] += weight;
    }

    let mut scores = source.to_vec();
    for _ in 0..180 {
        let mut next = source.to_vec();
        for &(from, to, weight) in &links {
            let share = DAMPING * weight / out_weights[from as usize];
            next[to as usize] += share * scores[from as usize];
        }
        scores = next;
    }
    scores
}

fn assert_solved(graph: &Graph) {
    let system = System::damped(graph.incoming(), DAMPING);
    let source = vec![(1.0 - DAMPING) / system.len() as f64; system.len()];
    let solution = solve(&system, &source, None, 1e-9, Progress::NONE).unwrap();

    let expected = plain_pagerank(graph, &source);
    let pairs = solution.values.iter().zip(&expected);
    let error: f64 = pairs.map(|(found, exact)| (found - exact).abs()).sum();
    assert!(solution.error <= 1e-9, "the bound is {}", solution.error);
    assert!(error <= solution.error + 1e-12, "the error is {error}");
}

/// How many blocks each component of several nodes is cut into.
fn block_counts(graph: &Graph) -> Vec<usize> {
    let schedule = Schedule::new(&System::damped(graph.incoming(), DAMPING), Sums::Shared);
    let mut counts = Vec::new();
    for stage in schedule.stages() {
        for component in schedule.components_in(stage) {
            counts.push(component.blocks.len());
        }
    }
    counts
}

#[test]
fn components_of_several_blocks_are_solved() {
    let links = two_rings(30_000, 8);
    for weighted in [false, true] {
        let graph = Graph::from_links(60_000, links.iter().copied(), weighted, Duplicates::Once);
        assert_eq!(graph.incoming().is_weighted(), weighted);
        assert_eq!(block_counts(&graph), [4, 4]);
        assert_solved(&graph);
    }
}

#[test]
fn a_component_too_large_for_the_cache_is_solved() {
    let links = two_rings(530_000, 0);
    let graph = Graph::from_links(1_060_000, links.into_iter(), false, Duplicates::Once);
    assert_solved(&graph);
}

#[test]
fn a_component_that_is_swept_in_waves_is_solved() {
    let size: NodeId = 2_100_000;
    assert!(super::economy::Economy::of(size as usize).waves > 1);
    let ring = (0..size).map(|node| (node, (node + 1) % size, 1.0));
    let chords = (0..size)
        .step_by(3)
        .map(|node| (node, node * 31 % size, 1.0));
    assert_solved(&Graph::from_links(
        size as usize,
        ring.chain(chords),
        false,
        Duplicates::Once,
    ));
}

#[test]
fn the_rows_of_a_template_are_solved() {
    // Every page links to the first 600, but for a few, and to the next.
    let size = 1500;
    let mut links = Vec::new();
    for page in 0..size {
        let menu = (0..600).filter(|&target| target != page && (page * 7 + target) % 1201 != 0);
        links.extend(menu.map(|target| (page, target, 1.0)));
        links.push((page, (page + 1) % size, 1.0));
    }
    let graph = Graph::from_links(size as usize, links.into_iter(), false, Duplicates::Once);
    assert_solved(&graph);
}

#[test]
fn a_start_far_above_a_components_answer_is_left_behind() {
    // Next to nothing reaches the second ring, which starts with half the rank.
    let links = [
        (0, 1, 1.0),
        (1, 0, 1.0),
        (1, 2, 1e-90),
        (2, 3, 1.0),
        (3, 4, 1.0),
        (4, 2, 1.0),
        (4, 3, 1.0),
    ];
    let graph = Graph::from_links(5, links.into_iter(), true, Duplicates::Once);
    let system = System::damped(graph.incoming(), DAMPING);
    let source = [1.0 - DAMPING, 0.0, 0.0, 0.0, 0.0];

    let solution = solve(&system, &source, Some(&[0.2; 5]), 1e-9, Progress::NONE).unwrap();
    assert!(solution.error <= 1e-9, "the bound is {}", solution.error);
    assert!((solution.values[0] - 1.0 / (1.0 + DAMPING)).abs() < 1e-9);
    assert!(solution.values[3] < 1e-40, "{:?}", solution.values);
}

#[test]
fn scores_far_from_a_seed_keep_their_order() {
    // A pager: each page links to the five on either side.
    let size: NodeId = 600;
    let near =
        |page: NodeId| (page.saturating_sub(5)..size.min(page + 6)).filter(move |&it| it != page);
    let links = (0..size).flat_map(|page| near(page).map(move |target| (page, target, 1.0)));
    let graph = Graph::from_links(size as usize, links, false, Duplicates::Once);
    let system = System::damped(graph.incoming(), DAMPING);
    let mut source = vec![0.0; system.len()];
    source[3] = 1.0 - DAMPING;

    let solution = solve(&system, &source, None, 1e-9, Progress::NONE).unwrap();
    assert!(solution.values[20..590].is_sorted_by(|a, b| a > b));
}
