//! Spam mass: the share of a page's PageRank that trusted pages do not account
//! for.
//!
//! - **Formula:** `1 − p′/p`. `p` is PageRank, and `p′` teleports only to the
//!   good seeds, by [`GOOD_SHARE`] in all. Both drop the rank of dead ends.
//! - **Source:** Gyöngyi and others.
//! - **Memory:** PageRank's, and one more vector.
//! - **Stopping:** a quotient of small scores needs all their digits, so both
//!   are solved as far as rounding allows.

use super::algorithm::Algorithm;
use super::job::{ALL_DIGITS, Job};
use super::ranking::{Certainty, Ranking};
use super::scale::Scale;
use super::seeds::{self, Verdict};
use super::steps::{Step, Stepper, Watcher};
use crate::prelude::*;
use crate::solve::power::Power;
use crate::solve::{self, Solution, System};

pub(super) const SPAM_MASS: Algorithm = Algorithm {
    name: "spam-mass",
    label: "Spam mass",
    summary: "The share of a page's PageRank that trusted pages do not account for",
    formula: "1 − p′(v)/p(v), where p is PageRank, and p′ has t on the good nodes, 0.85 in all; \
              both drop dead ends' rank",
    source: "Gyöngyi, Berkhin, Garcia-Molina and Pedersen, 2006",
    parameters: &[
        "tolerance",
        "damping",
        "seeds",
        "labels",
        "candidates",
        "candidates-by",
    ],
    weighted: true,
    scale: Scale::Raw,
    run,
    steps: Some(steps),
};

/// The share of the web that is taken to be good.
const GOOD_SHARE: f64 = 0.85;

fn run(job: &Job) -> Result<Ranking> {
    let seeds = seeds::choose(job, Verdict::Good)?;
    let system = System::damped(job.graph.incoming(), job.damping);
    let all = solve_fully(job, &system, &job.uniform())?;
    let trusted = solve_fully(job, &system, &seeds.teleport)?;

    let mass = Solution {
        values: masses(&all.values, &trusted.values),
        error: all.error.max(trusted.error),
        iterations: all.iterations + trusted.iterations,
    };

    let mut ranking = job.ranking(mass, Certainty::Bound);
    ranking.notes = seeds.notes;
    let note = "the bound is that of the two PageRanks whose quotient this is";
    ranking.notes.push(note.into());
    Ok(ranking)
}

/// The two PageRanks take each step together, and count as one vector.
fn steps(job: &Job, watcher: Watcher) -> Result<()> {
    let system = System::damped(job.graph.incoming(), job.damping);
    let teleports = [job.uniform(), seeds::choose(job, Verdict::Good)?.teleport];
    let sources = [job.source(&teleports[0]), job.source(&teleports[1])];
    let [mut all, mut trusted] = [0, 1].map(|side| {
        let power = Power::new(&system, &sources[side], Vec::new());
        Stepper::new(power, &teleports[side])
    });

    while watcher(Step {
        vector: &[&all.vector[..], &trusted.vector].concat(),
        scores: &masses(&all.vector, &trusted.vector),
    })? {
        all.advance();
        trusted.advance();
    }
    Ok(())
}

fn masses(ranks: &[f64], trusts: &[f64]) -> Vec<f64> {
    let pairs = ranks.iter().zip(trusts);
    pairs
        .map(|(rank, trust)| 1.0 - GOOD_SHARE * trust / rank)
        .collect()
}

fn solve_fully(job: &Job, system: &System, teleport: &[f64]) -> Result<Solution> {
    let source = job.source(teleport);
    solve::solve(system, &source, None, ALL_DIGITS, job.progress)
}
