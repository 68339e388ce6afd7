//! Anderson acceleration of a fixed-point iteration.
//!
//! From the last few steps it takes the blend whose change is least in the 2-norm. On a linear iteration
//! this is a truncated GMRES, and removes the slow modes that nearly closed clusters cause.

use crate::prelude::*;
use crate::sum::dot;

pub(super) const DEPTH: usize = 5;

/// One number for each remembered step, by its slot in the ring.
pub(super) type PerStep = [f64; DEPTH];

/// One block's part of the latest results, and of the changes that led to them.
#[derive(Default)]
pub(super) struct History {
    results: [Vec<f64>; DEPTH],
    changes: [Vec<f64>; DEPTH],
}

impl History {
    /// Where the next step's change is to be written.
    pub fn change(&mut self, slot: usize) -> &mut Vec<f64> {
        &mut self.changes[slot]
    }

    /// Remembers a step's result, and returns its change's dot products with the remembered ones.
    pub fn record(&mut self, slot: usize, result: &[f64]) -> PerStep {
        self.results[slot].clear();
        self.results[slot].extend_from_slice(result);
        core::array::from_fn(|other| dot(&self.changes[slot], &self.changes[other]))
    }

    /// Replaces the newest result with the blend.
    pub fn blend(&self, weights: &PerStep, result: &mut [f64]) {
        let length = result.len();
        // A slot that is still empty has the weight 0, so any other may stand in for it.
        let [a, b, c, d, e] = self.results.each_ref().map(|earlier| {
            let earlier = if earlier.is_empty() {
                &self.results[0]
            } else {
                earlier
            };
            &earlier[..length]
        });
        for (node, value) in result.iter_mut().enumerate() {
            let differences =
                [a[node], b[node], c[node], d[node], e[node]].map(|earlier| earlier - *value);
            *value += differences
                .iter()
                .zip(weights)
                .fold(0.0, |total, (difference, weight)| {
                    total + weight * difference
                });
        }
    }
}

/// Works out the blend from the changes' dot products.
#[derive(Default)]
pub(super) struct Mixer {
    gram: [PerStep; DEPTH],
    steps: usize,
}

impl Mixer {
    /// The slot of the coming step.
    pub fn slot(&self) -> usize {
        self.steps % DEPTH
    }

    pub fn restart(&mut self) {
        self.steps = 0;
    }

    /// The weights, summing to 1, that make `wᵀ·gram·w` least: `gram⁻¹·1`, rescaled.
    pub fn weights(&mut self, dots: PerStep) -> Option<PerStep> {
        let newest = self.slot();
        self.gram[newest] = dots;
        self.gram
            .iter_mut()
            .zip(dots)
            .for_each(|(row, dot)| row[newest] = dot);
        self.steps += 1;
        let size = self.steps.min(DEPTH);
        let (mut matrix, mut weights) = (
            self.gram,
            core::array::from_fn(|slot| if slot < size { 1.0 } else { 0.0 }),
        );
        // Keeps nearly parallel changes from blowing the weights up.
        (0..size).for_each(|row| matrix[row][row] *= 1.0 + 1e-12);
        for pivot in 0..size {
            let pivot_row = matrix[pivot];
            for row in (0..size).filter(|&row| row != pivot) {
                let factor = matrix[row][pivot] / pivot_row[pivot];
                matrix[row]
                    .iter_mut()
                    .zip(pivot_row)
                    .for_each(|(entry, above)| *entry -= factor * above);
                weights[row] -= factor * weights[pivot];
            }
        }
        (0..size).for_each(|row| weights[row] /= matrix[row][row]);
        let total: f64 = weights.iter().sum();
        let weights = weights.map(|weight| weight / total);
        if !weights.iter().all(|weight| weight.is_finite()) {
            self.restart();
        }
        (self.steps > 1).then_some(weights)
    }
}
