//! The solvers' answers and stated errors, on small random graphs.

use eigensite_core::rank::{
    Algorithm, Blocks, CATALOGUE, Certainty, Dangling, RankOptions, Ranking, Solver, rank,
};
use eigensite_core::{Error, Progress, Records, View, ViewOptions};
use proptest::prelude::*;

use crate::common::*;

fn run(view: &View, algorithm: &str, options: &RankOptions) -> Ranking {
    rank(view, algorithm, options, Progress::NONE).unwrap()
}

fn options(solver: Solver, tolerance: Option<f64>) -> RankOptions {
    let mut options = RankOptions::default();
    options.solver = Some(solver);
    options.tolerance = tolerance;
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

/// Up to two `(node, weight)` seeds.
fn seeds() -> impl Strategy<Value = Vec<(usize, f64)>> {
    prop::collection::vec((0..2usize, 0.1..5.0), 0..3)
}

/// A graph, and a new number for each of its nodes.
fn sample_and_numbering() -> impl Strategy<Value = (Sample, Vec<usize>)> {
    sample(30).prop_flat_map(|sample| {
        let numbers: Vec<usize> = (0..sample.size).collect();
        (Just(sample), Just(numbers).prop_shuffle())
    })
}

fn teleport(sample: &Sample, seeds: &[(usize, f64)]) -> Vec<f64> {
    if seeds.is_empty() {
        return sample.uniform();
    }
    let mut weights = vec![0.0; sample.size];
    for &(node, weight) in seeds {
        weights[node] += weight;
    }
    summing_to_one(&weights)
}

fn exact_dirichlet(sample: &Sample, mu: f64) -> Vec<f64> {
    let mut chain = sample.weights();
    for row in &mut chain {
        let total: f64 = row.iter().sum();
        for entry in row {
            *entry = (*entry + mu / sample.size as f64) / (total + mu);
        }
    }
    stationary(chain, 0)
}

/// The same graph with other numbers, other names, and its links in reverse
/// order.
fn renumbered(sample: &Sample, numbers: &[usize]) -> View {
    let mut sample = sample.clone();
    sample.links.reverse();
    for link in &mut sample.links {
        link.source = numbers[link.source];
        link.target = numbers[link.target];
    }
    View::new(sample.records_named(other_name), &ViewOptions::default()).unwrap()
}

fn other_name(node: usize) -> String {
    format!("z{node}")
}

/// Options with which `algorithm` can run on the nodes with these `names`. The first is
/// the seed, and each three make a block.
fn options_for(algorithm: &Algorithm, damping: f64, names: &[String]) -> RankOptions {
    let seed = names[0].clone();
    let with_block = |(place, name): (usize, &String)| (name.clone(), (place / 3).to_string());

    let mut options = RankOptions::default();
    options.damping = Some(damping);
    if algorithm.name == "one-two-gap" {
        options.damping = Some(damping.min(0.99));
    }
    options.topics = vec![(seed.clone(), "topic".into())];
    options.seeds = vec![(seed, 1.0)];
    options.blocks = Some(Blocks::Listed(
        names.iter().enumerate().map(with_block).collect(),
    ));
    options.narrowed_to(algorithm)
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn pageranks_bound_is_never_below_its_error(
        sample in sample(40),
        (solver, tolerance) in (solver(), tolerance()),
        (damping, dangling) in (damping(), dangling()),
        seeds in seeds(),
        start in prop::option::of(0..2usize),
    ) {
        let teleport = teleport(&sample, &seeds);
        let exact = if dangling == Dangling::Uniform {
            sample.pagerank(damping, &teleport, &sample.uniform())
        } else {
            sample.pagerank(damping, &teleport, &teleport)
        };

        let mut options = options(solver, tolerance);
        options.damping = Some(damping);
        options.dangling = Some(dangling);
        options.seeds = seeds.iter().map(|&(node, weight)| (name(node), weight)).collect();
        if let Some(node) = start {
            options.start = vec![(name(node), 1.0)];
        }
        let ranking = run(&sample.view(), "pagerank", &options);

        let accuracy = ranking.accuracy;
        prop_assert!(distance(ranking.scores(), &exact) <= accuracy.error, "{:?}", accuracy);
        prop_assert!(accuracy.error <= tolerance.unwrap_or(1e-9));
    }

    #[test]
    fn dirichlets_bound_is_never_below_its_error(
        sample in sample(30),
        solver in solver(),
        tolerance in tolerance(),
        mu in 1.0..50.0,
    ) {
        let mut options = options(solver, tolerance);
        options.mu = Some(mu);
        let ranking = run(&sample.view(), "dirichlet", &options);

        let error = distance(ranking.scores(), &exact_dirichlet(&sample, mu));
        prop_assert!(error <= ranking.accuracy.error);
    }

    #[test]
    fn rough_answers_lie_within_their_bounds_of_fine_ones(
        sample in sample(30),
        solver in solver(),
        damping in damping(),
        tolerance in tolerance(),
        algorithm in prop::sample::select(&["wpr", "in-out", "backrank", "cheirank"][..]),
    ) {
        let view = sample.view();
        let run_with = |mut options: RankOptions| {
            options.damping = Some(damping);
            run(&view, algorithm, &options)
        };
        let rough = run_with(options(solver, tolerance));
        let fine = run_with(options(Solver::Auto, None));

        let allowed = rough.accuracy.error + fine.accuracy.error + 1e-15;
        prop_assert!(distance(rough.scores(), fine.scores()) <= allowed);
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn names_and_order_change_nothing(
        (sample, numbers) in sample_and_numbering(),
        damping in damping(),
    ) {
        let view = sample.view();
        let other_view = renumbered(&sample, &numbers);
        let names: Vec<String> = (0..numbers.len()).map(name).collect();
        let other_names: Vec<String> = numbers.iter().copied().map(other_name).collect();

        // Spam mass is a quotient, and its stated error is not that of its
        // scores.
        for algorithm in CATALOGUE.iter().filter(|algorithm| algorithm.name != "spam-mass") {
            let options = options_for(algorithm, damping, &names);
            let first = run(&view, algorithm.name, &options);
            let options = options_for(algorithm, damping, &other_names);
            let second = run(&other_view, algorithm.name, &options);

            let is_estimate = first.accuracy.certainty == Certainty::Estimate;
            let slack = if is_estimate { 1e-9 } else { 1e-15 };
            let allowed = first.accuracy.error + second.accuracy.error + slack;

            prop_assert_eq!(first.columns.len(), second.columns.len());
            for (column, other) in first.columns.iter().zip(&second.columns) {
                let moved: Vec<f64> = numbers.iter().map(|&node| other.scores[node]).collect();
                prop_assert!(distance(&column.scores, &moved) <= allowed, "{}", column.name);
            }
        }
    }
}

#[test]
fn the_progress_callback_can_cancel() {
    let mut links = Vec::new();
    for node in 0..100 {
        links.push((name(node), name((node + 1) % 100)));
        links.push((name(node), name(node / 2)));
    }
    let view = View::new(Records::from_links(links).unwrap(), &ViewOptions::default()).unwrap();

    let cancel = Progress::new(&|_| false);
    for algorithm in ["pagerank", "hits", "one-two-gap"] {
        let outcome = rank(&view, algorithm, &RankOptions::default(), cancel);
        assert_eq!(outcome, Err(Error::Cancelled));
    }
}
