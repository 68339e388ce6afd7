//! Turns evidence into a confidence, having learnt from the site's own links.
//!
//! The weights of [`BY_HABIT`] are fitted again to the site: each page that a page
//! mentions is an example, of a link or of none. A Gaussian prior keeps them near
//! where they started unless many examples say otherwise.
//!
//! Authors who seldom link have not thereby refused each link. So the fewer of the
//! clear cases they have linked, the more [`BY_NAME`] has a say.

use super::signals::{BY_HABIT, BY_NAME, COUNT, Evidence, Signal, Weights};
use crate::prelude::*;

/// The precision of the prior on each weight.
const STIFFNESS: f64 = 30.0;

/// Newton's method stops after this many steps, or one this short.
const MOST_STEPS: usize = 20;
const SHORT_STEP: f64 = 0.01;

/// No step moves a weight further, so that none overshoots.
const LONGEST_STEP: f64 = 0.5;

/// An unlinked mention that scores less teaches nothing.
const HOPELESS: f32 = -7.0;

/// Authors who link this share of the clear cases link as a matter of habit.
const DILIGENT: f32 = 0.5;

/// With this many links to learn from, habits are half known.
const HALF_KNOWN: f32 = 50.0;

/// The most say that habits have.
const MOST_TRUST: f32 = 0.9;

/// Signs that the words mean another page, and the share of the confidence that each
/// costs. Links that exist are all right, and so cannot teach this.
const DOUBTS: [(Signal, f32); 3] = [
    (Signal::RivalIsLinked, 0.25),
    (Signal::HoldsOtherTitle, 0.3),
    (Signal::OnlyEntry, 0.15),
];

pub(super) struct Example<'a> {
    pub evidence: &'a Evidence,
    pub is_link: bool,
}

pub(super) struct Model {
    weights: Weights,
    /// How far `weights` are believed where [`BY_NAME`] thinks more of a link.
    trust: f32,
}

impl Model {
    pub fn learn(mut examples: Vec<Example>) -> Self {
        let trust = trust(&examples);
        examples.retain(|it| it.is_link || it.evidence.score(&BY_HABIT) > HOPELESS);

        let mut weights = BY_HABIT;
        for _ in 0..MOST_STEPS {
            let step = newton_step(&examples, &weights);
            let length = step.iter().fold(0.0, |most, part| part.abs().max(most));
            let scale = (LONGEST_STEP / length).min(1.0);
            for (weight, part) in weights.iter_mut().zip(step) {
                *weight += (scale * part) as f32;
            }
            if length < SHORT_STEP {
                break;
            }
        }
        Self { weights, trust }
    }

    /// From 0 to 1.
    pub fn confidence(&self, evidence: &Evidence) -> f32 {
        let by_habit = chance(evidence, &self.weights);
        let by_name = chance(evidence, &BY_NAME);
        let mut confidence = by_habit + (1.0 - self.trust) * (by_name - by_habit).max(0.0);
        for (signal, cost) in DOUBTS {
            confidence *= 1.0 - cost * evidence.get(signal);
        }
        confidence
    }
}

fn chance(evidence: &Evidence, weights: &Weights) -> f32 {
    1.0 / (1.0 + libm::expf(-evidence.score(weights)))
}

fn trust(examples: &[Example]) -> f32 {
    let mut links = 0.0;
    let mut clear_links = 0.0;
    let mut expected = 1.0;
    for example in examples {
        links += f32::from(example.is_link);
        let by_name = chance(example.evidence, &BY_NAME);
        if by_name >= 0.5 {
            clear_links += f32::from(example.is_link);
            expected += by_name;
        }
    }
    let diligence = clear_links / expected / DILIGENT;
    diligence.min(MOST_TRUST) * links / (links + HALF_KNOWN)
}

/// Towards the weights that are likeliest, given the examples and the prior.
fn newton_step(examples: &[Example], weights: &Weights) -> [f64; COUNT] {
    let mut gradient = [0.0; COUNT];
    let mut curvature = vec![[0.0; COUNT]; COUNT];
    for signal in 0..COUNT {
        gradient[signal] = STIFFNESS * f64::from(BY_HABIT[signal] - weights[signal]);
        curvature[signal][signal] = STIFFNESS;
    }

    for example in examples {
        let chance = f64::from(chance(example.evidence, weights));
        let error = f64::from(example.is_link) - chance;
        let values = example.evidence.0.map(f64::from);
        for (signal, &value) in values.iter().enumerate() {
            if value == 0.0 {
                continue;
            }
            gradient[signal] += error * value;
            let factor = chance * (1.0 - chance) * value;
            for (cell, other) in curvature[signal].iter_mut().zip(&values) {
                *cell += factor * other;
            }
        }
    }
    solve(curvature, gradient)
}

/// Gauss-Jordan elimination. The matrix is positive definite, so no pivot is 0.
fn solve(mut matrix: Vec<[f64; COUNT]>, mut vector: [f64; COUNT]) -> [f64; COUNT] {
    for pivot in 0..COUNT {
        let pivot_row = matrix[pivot];
        for row in (0..COUNT).filter(|&row| row != pivot) {
            let factor = matrix[row][pivot] / pivot_row[pivot];
            for (cell, above) in matrix[row].iter_mut().zip(pivot_row) {
                *cell -= factor * above;
            }
            vector[row] -= factor * vector[pivot];
        }
    }
    core::array::from_fn(|row| vector[row] / matrix[row][row])
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Of 20,000 mentions with a capital and 20,000 without, so many are links.
    fn learnt(links: [usize; 2]) -> [f32; 2] {
        let mut kinds = [Evidence::new(); 2];
        kinds[0].set(Signal::Capital, true);
        let mut examples = Vec::new();
        for (evidence, links) in kinds.iter().zip(links) {
            examples.extend((0..20_000).map(|count| Example {
                evidence,
                is_link: count < links,
            }));
        }
        let model = Model::learn(examples);
        kinds.map(|evidence| model.confidence(&evidence))
    }

    #[test]
    fn many_examples_outweigh_the_prior() {
        let [with, without] = learnt([2000, 12_000]);
        assert!((with - 0.1).abs() < 0.02, "{with}");
        assert!((without - 0.6).abs() < 0.02, "{without}");
    }
}
