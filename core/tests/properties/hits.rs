//! Both solvers of HITS, held against the limit that defines it.

use eigensite_core::rank::{RankOptions, Ranking, Solver, rank};
use eigensite_core::{Error, Progress};
use proptest::prelude::*;

use crate::common::*;

/// The power method gives up after this many steps.
const MOST_POWER_STEPS: u64 = 1_000_000;

type Matrix = Vec<Vec<f64>>;

/// Where the iteration from equal hubs leads.
struct Limit {
    authorities: Vec<f64>,
    hubs: Vec<f64>,
    /// Enough steps to get there.
    steps: u64,
}

/// Squaring `A·Aᵀ` doubles the steps that it stands for, so this reaches limits
/// that the power method cannot.
fn limit(sample: &Sample) -> Limit {
    let links = sample.weights();
    let mut hubs = sample.uniform();
    if sample.links.iter().all(|link| link.weight == 0.0) {
        return Limit {
            authorities: hubs.clone(),
            hubs,
            steps: 0,
        };
    }

    let mut matrix = times_own_transpose(&links);
    for doublings in 0..40 {
        let row_sums: Vec<f64> = matrix.iter().map(|row| row.iter().sum()).collect();
        let next = summing_to_one(&row_sums);
        if distance(&hubs, &next) < 1e-9 {
            return Limit {
                authorities: authorities(&links, &next),
                hubs: next,
                steps: 1 << doublings,
            };
        }
        hubs = next;
        matrix = times_own_transpose(&matrix);
    }
    panic!("the hubs did not settle");
}

/// A multiple of `M·Mᵀ`, scaled so that squaring it again and again cannot
/// overflow.
fn times_own_transpose(matrix: &Matrix) -> Matrix {
    let largest = matrix.iter().flatten().copied().fold(0.0, f64::max);
    let mut product = Vec::new();
    for row in matrix {
        let entries = matrix
            .iter()
            .map(|other| dot(row, other) / largest / largest);
        product.push(entries.collect());
    }
    product
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn authorities(links: &Matrix, hubs: &[f64]) -> Vec<f64> {
    let mut authorities = vec![0.0; hubs.len()];
    for (row, hub) in links.iter().zip(hubs) {
        for (authority, weight) in authorities.iter_mut().zip(row) {
            *authority += weight * hub;
        }
    }
    summing_to_one(&authorities)
}

#[track_caller]
fn assert_is_limit(ranking: &Ranking, limit: &Limit) {
    let [authorities, hubs] = &ranking.columns[..] else {
        panic!("HITS has two columns");
    };
    for (column, expected) in [(authorities, &limit.authorities), (hubs, &limit.hubs)] {
        assert!(column.scores.iter().all(|&score| score >= 0.0));
        let error = distance(&column.scores, expected);
        assert!(error < 5e-9, "{} is off by {error}", column.name);
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn lanczos_finds_the_limit_of_the_hits_iteration(sample in sample(30)) {
        let ranking = rank(&sample.view(), "hits", &RankOptions::default(), Progress::NONE);
        assert_is_limit(&ranking.unwrap(), &limit(&sample));
    }

    #[test]
    fn the_power_method_finds_that_limit_unless_it_is_too_far(sample in sample(30)) {
        let limit = limit(&sample);
        let mut options = RankOptions::default();
        options.solver = Some(Solver::Power);
        options.tolerance = Some(1e-11);

        match rank(&sample.view(), "hits", &options, Progress::NONE) {
            Ok(ranking) => assert_is_limit(&ranking, &limit),
            Err(Error::NotConverged { iterations, .. }) => {
                prop_assert_eq!(u64::from(iterations), MOST_POWER_STEPS);
                prop_assert!(limit.steps > MOST_POWER_STEPS, "{} steps would do", limit.steps);
            }
            Err(other) => panic!("{other}"),
        }
    }
}
