//! Link advice, held against ranking each edited graph from scratch.

use eigensite_core::Progress;
use eigensite_core::advice::{Edit, Flow, SuggestOptions, explain, suggest_links, what_if};
use eigensite_core::rank::RankOptions;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::common::*;

/// How many suggestions are asked for.
const TOP: usize = 10;

/// With `seeded`, teleporting goes to nodes 0 and 1 alike.
fn options(damping: f64, seeded: bool) -> RankOptions {
    let mut options = RankOptions::default();
    options.damping = Some(damping);
    if seeded {
        options.seeds = vec![(name(0), 1.0), (name(1), 1.0)];
    }
    options
}

/// The exact PageRank under those [`options`].
fn exact(sample: &Sample, damping: f64, seeded: bool) -> Vec<f64> {
    let mut teleport = sample.uniform();
    if seeded {
        teleport.fill(0.0);
        teleport[..2].fill(0.5);
    }
    sample.pagerank(damping, &teleport, &teleport)
}

fn damping() -> impl Strategy<Value = f64> {
    prop_oneof![3 => Just(0.85), 1 => 0.1..0.99]
}

/// The scores once one link is added.
struct Trial {
    source: String,
    scores: Vec<f64>,
}

/// Tries every link to `target` that the graph lacks. The best comes first.
fn try_all_links(sample: &Sample, target: usize, damping: f64, seeded: bool) -> Vec<Trial> {
    let mut trials = Vec::new();
    for (source, weights) in sample.weights().iter().enumerate() {
        if source == target || weights[target] > 0.0 {
            continue;
        }
        let mut edited = sample.clone();
        edited.links.push(SampleLink::plain(source, target));
        trials.push(Trial {
            source: name(source),
            scores: exact(&edited, damping, seeded),
        });
    }
    trials.sort_by(|a, b| b.scores[target].total_cmp(&a.scores[target]));
    trials
}

/// A node's place from 1, counting only those that lead it by more than
/// `margin`.
fn position(scores: &[f64], node: usize, margin: f64) -> u32 {
    let others = (0..scores.len()).filter(|&other| other != node);
    let ahead = others.filter(|&other| scores[other] > scores[node] + margin);
    1 + ahead.count() as u32
}

fn total(flows: &[Flow]) -> f64 {
    flows.iter().map(|flow| flow.amount).sum()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn suggestions_equal_brute_force(
        sample in sample(60),
        target: Index,
        damping in damping(),
        seeded in prop::bool::weighted(0.2),
    ) {
        let target = target.index(sample.size);
        let before = exact(&sample, damping, seeded);
        let trials = try_all_links(&sample, target, damping, seeded);

        let options = options(damping, seeded);
        let mut wanted = SuggestOptions::default();
        wanted.top = TOP;
        let view = sample.view();
        let found = suggest_links(&view, target as u32, &wanted, &options, Progress::NONE).unwrap();
        prop_assert_eq!(found.links.len(), trials.len().min(TOP));
        prop_assert_eq!(found.candidates, trials.len());

        for (link, expected) in found.links.iter().zip(&trials) {
            let trial = trials.iter().find(|trial| trial.source == link.source).unwrap();
            let after = &trial.scores;
            prop_assert!((link.gain - (after[target] - before[target])).abs() < 1e-12);

            let shortfall = expected.scores[target] - after[target];
            prop_assert!(shortfall.abs() < 1e-10, "another source is better");

            let positions = position(after, target, 1e-12)..=position(after, target, -1e-12);
            prop_assert!(positions.contains(&link.position));

            let loss = |node: usize| before[node] - after[node];
            let biggest_loss = (0..sample.size).map(loss).fold(0.0, f64::max);
            let biggest_loser = link.payer[1..].parse().unwrap();
            prop_assert!((biggest_loss - link.loss).abs() < 1e-12);
            prop_assert!((loss(biggest_loser) - link.loss).abs() < 1e-12);
        }
    }

    #[test]
    fn what_if_equals_ranking_from_scratch(
        sample in sample(40),
        added in prop::collection::vec(any::<[Index; 2]>(), 0..4),
        removed: Index,
        removes_page: bool,
        damping in damping(),
    ) {
        let mut edited = sample.clone();
        let mut edits = Vec::new();

        // One past the last link removes none.
        if let Some(gone) = sample.links.get(removed.index(sample.links.len() + 1))
            && gone.weight > 0.0
        {
            edited.links.retain(|link| link.source != gone.source || link.target != gone.target);
            edits.push(Edit::Remove(name(gone.source), name(gone.target)));
        }
        for [source, target] in added {
            let link = SampleLink::plain(source.index(sample.size), target.index(sample.size));
            edited.links.push(link);
            edits.push(Edit::Add(name(link.source), name(link.target)));
        }
        if removes_page {
            edited.size -= 1;
            edited.links.retain(|link| link.source.max(link.target) < edited.size);
            edits.push(Edit::RemovePage(name(edited.size)));
        }

        let options = options(damping, false);
        let mut movers = what_if(&sample.view(), &edits, &options, Progress::NONE).unwrap().movers;
        movers.sort_by(|a, b| a.node.cmp(&b.node));
        let scores: Vec<f64> = movers.iter().map(|mover| mover.new_score).collect();
        prop_assert!(distance(&scores, &exact(&edited, damping, false)) < 1e-11);
    }

    #[test]
    fn an_explanations_parts_add_up(
        sample in sample(40),
        node: Index,
        damping in damping(),
        seeded: bool,
        dangling in dangling(),
    ) {
        let node = node.index(sample.size);
        let mut options = options(damping, seeded);
        options.dangling = Some(dangling);
        let view = sample.view();
        let found = explain(&view, node as u32, &options, usize::MAX, Progress::NONE).unwrap();

        let received = total(&found.links_in) + found.teleport + found.dead_ends;
        prop_assert!((received - found.score).abs() < 1e-12);

        let has_links = sample.weights()[node].iter().any(|&weight| weight > 0.0);
        prop_assert_eq!(found.links_out.is_empty(), !has_links);
        let passed_on = if has_links { damping * found.score } else { 0.0 };
        prop_assert!((total(&found.links_out) - passed_on).abs() < 1e-12);
    }
}
