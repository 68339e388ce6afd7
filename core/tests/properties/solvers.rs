use eigensite_core::rank::{CATALOGUE, Certainty, Dangling, RankOptions, Ranking, Solver, rank};
use eigensite_core::{Error, Progress, Records, View, ViewOptions};
use proptest::prelude::*;

use crate::common::*;

fn run(records: Records, algorithm: &str, options: &RankOptions) -> Ranking {
    rank(
        &View::new(records, &ViewOptions::default()).unwrap(),
        algorithm,
        options,
        Progress::NONE,
    )
    .unwrap()
}

fn options(solver: Solver, tolerance: Option<f64>) -> RankOptions {
    let mut options = RankOptions::default();
    (options.solver, options.tolerance) = (Some(solver), tolerance);
    options
}

fn solver() -> impl Strategy<Value = Solver> {
    prop_oneof![3 => Just(Solver::Auto), 1 => Just(Solver::Power)]
}

fn damping() -> impl Strategy<Value = f64> {
    prop_oneof![0.0..0.99, Just(0.85), Just(0.99), Just(0.999)]
}

fn tolerance() -> impl Strategy<Value = Option<f64>> {
    prop::option::weighted(0.8, (1..10).prop_map(|digits| 0.1f64.powi(digits)))
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn pageranks_bound_is_never_below_its_error(
        sample in sample(40), solver in solver(), damping in damping(), tolerance in tolerance(),
        seeds in prop::collection::vec((0..2usize, 0.1..5.0), 0..3),
        dangling in prop::sample::select(&[Dangling::Teleport, Dangling::Uniform, Dangling::Drop][..]),
        start in prop::option::of(0..2usize),
    ) {
        let uniform = vec![1.0 / sample.size as f64; sample.size];
        let mut teleport = if seeds.is_empty() { uniform.clone() } else { vec![0.0; sample.size] };
        let total: f64 = seeds.iter().map(|seed| seed.1).sum();
        seeds.iter().for_each(|&(node, weight)| teleport[node] += weight / total);
        let exact = sample.pagerank(damping, &teleport, if dangling == Dangling::Uniform { &uniform } else { &teleport });

        let mut options = options(solver, tolerance);
        (options.damping, options.dangling) = (Some(damping), Some(dangling));
        options.seeds = seeds.iter().map(|&(node, weight)| (name(node), weight)).collect();
        options.start = start.iter().map(|&node| (name(node), 1.0)).collect();
        let ranking = run(sample.records(), "pagerank", &options);
        prop_assert!(distance(ranking.scores(), &exact) <= ranking.accuracy.error, "{:?}", ranking.accuracy);
        prop_assert!(ranking.accuracy.error <= tolerance.unwrap_or(1e-9));
    }

    #[test]
    fn dirichlets_bound_is_never_below_its_error(sample in sample(30), solver in solver(), tolerance in tolerance(), mu in 1.0..50.0) {
        let size = sample.size as f64;
        let row = |weights: Vec<f64>| weights.iter().map(|weight| (weight + mu / size) / (weights.iter().sum::<f64>() + mu)).collect();
        let exact = stationary(sample.weights().into_iter().map(row).collect(), &[1.0]);
        let mut options = options(solver, tolerance);
        options.mu = Some(mu);
        let ranking = run(sample.records(), "dirichlet", &options);
        prop_assert!(distance(ranking.scores(), &exact) <= ranking.accuracy.error);
    }

    #[test]
    fn rough_answers_lie_within_their_bounds_of_fine_ones(
        sample in sample(30), solver in solver(), damping in damping(), tolerance in tolerance(),
        algorithm in prop::sample::select(&["wpr", "in-out", "backrank", "cheirank"][..]),
    ) {
        let [rough, fine] = [options(solver, tolerance), options(Solver::Auto, None)].map(|mut options| {
            options.damping = Some(damping);
            run(sample.records(), algorithm, &options)
        });
        prop_assert!(distance(rough.scores(), fine.scores()) <= rough.accuracy.error + fine.accuracy.error + 1e-15);
    }

    #[test]
    fn lanczos_finds_the_limit_of_the_hits_iteration(sample in sample(30)) {
        let view = View::new(sample.records(), &ViewOptions::default()).unwrap();
        let fast = rank(&view, "hits", &RankOptions::default(), Progress::NONE).unwrap();
        let slow = rank(&view, "hits", &options(Solver::Power, Some(1e-11)), Progress::NONE);
        for (fast, slow) in fast.columns.iter().zip(slow.iter().flat_map(|ranking| &ranking.columns)) {
            prop_assert!(fast.scores.iter().all(|&score| score >= 0.0));
            prop_assert!(distance(&fast.scores, &slow.scores) < 1e-8);
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn names_and_order_change_nothing(
        (sample, order) in sample(30).prop_flat_map(|sample| (Just((0..sample.size).collect::<Vec<_>>()).prop_shuffle(), Just(sample)).prop_map(|(order, sample)| (sample, order))),
        damping in damping(),
    ) {
        let links = sample.links.iter().rev().map(|&(source, target, weight)| (order[source], order[target], weight));
        let shuffled = Sample { size: sample.size, links: links.collect() };
        for algorithm in CATALOGUE.iter().filter(|algorithm| algorithm.name != "spam-mass") {
            let settings = |seed: String| {
                let mut options = RankOptions::default();
                options.damping = Some(if algorithm.name == "one-two-gap" { damping.min(0.99) } else { damping });
                options.topics = vec![(seed.clone(), "topic".into())];
                options.seeds = vec![(seed, 1.0)];
                options.narrowed_to(algorithm)
            };
            let first = run(sample.records(), algorithm.name, &settings(name(0)));
            let second = run(shuffled.records_named(|node| format!("z{node}")), algorithm.name, &settings(format!("z{}", order[0])));
            let slack = if first.accuracy.certainty == Certainty::Estimate { 1e-9 } else { 1e-15 };
            for (a, b) in first.columns.iter().zip(&second.columns) {
                let moved: Vec<f64> = order.iter().map(|&node| b.scores[node]).collect();
                prop_assert!(distance(&a.scores, &moved) <= first.accuracy.error + second.accuracy.error + slack, "{}", a.name);
            }
        }
    }
}

#[test]
fn the_progress_callback_can_cancel() {
    let ring = (0..100)
        .flat_map(|node| [(node, (node + 1) % 100), (node, node / 2)])
        .map(|(from, to)| (name(from), name(to)));
    let view = View::new(Records::from_links(ring).unwrap(), &ViewOptions::default()).unwrap();
    for algorithm in ["pagerank", "hits", "one-two-gap"] {
        assert_eq!(
            rank(
                &view,
                algorithm,
                &RankOptions::default(),
                Progress::new(&|_| false)
            ),
            Err(Error::Cancelled)
        );
    }
}
