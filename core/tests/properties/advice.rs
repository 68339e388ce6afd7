use eigensite_core::advice::{Edit, explain, suggest, what_if};
use eigensite_core::rank::{Dangling, RankOptions};
use eigensite_core::{Progress, View, ViewOptions};
use proptest::prelude::*;

use crate::common::*;

fn view(sample: &Sample) -> View {
    View::new(sample.records(), &ViewOptions::default()).unwrap()
}

fn settings(size: usize, damping: f64, seeded: bool) -> (RankOptions, Vec<f64>) {
    let mut options = RankOptions::default();
    options.damping = Some(damping);
    options.seeds = if seeded {
        vec![(name(0), 1.0), (name(1), 1.0)]
    } else {
        Vec::new()
    };
    (
        options,
        (0..size)
            .map(|node| {
                if !seeded {
                    1.0 / size as f64
                } else if node < 2 {
                    0.5
                } else {
                    0.0
                }
            })
            .collect(),
    )
}

fn damping() -> impl Strategy<Value = f64> {
    prop_oneof![3 => Just(0.85), 1 => 0.1..0.99]
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn suggestions_equal_brute_force(sample in sample(60), target: prop::sample::Index, damping in damping(), seeded in prop::bool::weighted(0.2)) {
        let (target, (options, teleport)) = (target.index(sample.size), settings(sample.size, damping, seeded));
        let (before, weights) = (sample.pagerank(damping, &teleport, &teleport), sample.weights());
        let with_link = |source| {
            let edited = Sample { size: sample.size, links: [&sample.links[..], &[(source, target, 1.0)]].concat() };
            (name(source), edited.pagerank(damping, &teleport, &teleport))
        };
        let mut all: Vec<_> = (0..sample.size).filter(|&source| source != target && weights[source][target] == 0.0).map(with_link).collect();
        all.sort_by(|a, b| b.1[target].total_cmp(&a.1[target]));

        let found = suggest(&view(&sample), target as u32, 10, &|_| true, 0.0, &options, Progress::NONE).unwrap();
        prop_assert_eq!((found.links.len(), found.candidates), (all.len().min(10), all.len()));
        for (link, (_, best)) in found.links.iter().zip(&all) {
            let after = &all.iter().find(|(source, _)| *source == link.source).unwrap().1;
            prop_assert!((link.gain - (after[target] - before[target])).abs() < 1e-12);
            prop_assert!((after[target] - best[target]).abs() < 1e-10, "another source is better");
            let ahead = |margin: f64| 1 + (0..sample.size).filter(|&node| node != target && after[node] > after[target] + margin).count() as u32;
            prop_assert!((ahead(1e-12)..=ahead(-1e-12)).contains(&link.position));
            let loss = |node: usize| before[node] - after[node];
            prop_assert!(((0..sample.size).map(loss).fold(0.0, f64::max) - link.loss).abs() < 1e-12);
            prop_assert!((loss(link.payer[1..].parse().unwrap()) - link.loss).abs() < 1e-12);
        }
    }

    #[test]
    fn what_if_equals_ranking_from_scratch(
        sample in sample(40), added in prop::collection::vec(any::<[prop::sample::Index; 2]>(), 0..4),
        removed: prop::sample::Index, removes_page: bool, damping in damping(),
    ) {
        let (mut edited, mut edits) = (sample.clone(), Vec::new());
        if let Some(&(source, target, _)) = sample.links.get(removed.index(sample.links.len() + 1)).filter(|link| link.2 > 0.0) {
            edited.links.retain(|link| (link.0, link.1) != (source, target));
            edits.push(Edit::Remove(name(source), name(target)));
        }
        for [source, target] in added.iter().map(|ends| ends.map(|end| end.index(sample.size))) {
            edited.links.push((source, target, 1.0));
            edits.push(Edit::Add(name(source), name(target)));
        }
        if removes_page {
            edited.size -= 1;
            edited.links.retain(|link| link.0.max(link.1) < edited.size);
            edits.push(Edit::RemovePage(name(edited.size)));
        }
        let (options, teleport) = settings(edited.size, damping, false);
        let mut movers = what_if(&view(&sample), &edits, &options, Progress::NONE).unwrap().movers;
        movers.sort_by(|a, b| a.node.cmp(&b.node));
        let scores: Vec<f64> = movers.iter().map(|mover| mover.new_score).collect();
        prop_assert!(distance(&scores, &edited.pagerank(damping, &teleport, &teleport)) < 1e-11);
    }

    #[test]
    fn an_explanations_parts_add_up(
        sample in sample(40), node: prop::sample::Index, damping in damping(), seeded: bool,
        dangling in prop::sample::select(&[Dangling::Teleport, Dangling::Uniform, Dangling::Drop][..]),
    ) {
        let (mut options, _) = settings(sample.size, damping, seeded);
        options.dangling = Some(dangling);
        let found = explain(&view(&sample), node.index(sample.size) as u32, &options, usize::MAX, Progress::NONE).unwrap();
        let [inward, outward] = [&found.links_in, &found.links_out].map(|flows| flows.iter().map(|flow| flow.amount).sum::<f64>());
        prop_assert!((inward + found.teleport + found.dead_ends - found.score).abs() < 1e-12);
        prop_assert!(found.links_out.is_empty() || (outward - damping * found.score).abs() < 1e-12);
    }
}
