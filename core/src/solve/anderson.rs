//! Anderson acceleration of a fixed-point iteration.
//!
//! - **Formula:** the next vector is `Σ w(i)·result(i)` over the last [`DEPTH`]
//!   steps, with the weights that sum to 1 and make `‖Σ w(i)·change(i)‖₂`
//!   least. On a linear iteration this is a truncated GMRES, and removes the
//!   slow modes that nearly closed clusters cause.
//! - **Source:** Anderson, 1965.
//! - **Memory:** two vectors for each remembered step.
//! - **Stopping:** left to the caller.

use crate::prelude::*;
use crate::sum::{divide, dot};

/// How many steps are remembered.
pub(super) const DEPTH: usize = 5;

/// The share that is added to the Gram matrix's diagonal. It keeps nearly
/// parallel changes from blowing the weights up.
const REGULARISATION: f64 = 1e-12;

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

    /// Remembers a step's result, and returns its change's dot products with
    /// the remembered ones.
    pub fn record(&mut self, slot: usize, result: &[f64]) -> PerStep {
        self.results[slot].clear();
        self.results[slot].extend_from_slice(result);
        core::array::from_fn(|other| dot(&self.changes[slot], &self.changes[other]))
    }

    /// Replaces the newest result with the blend.
    pub fn blend(&self, weights: &PerStep, newest: &mut [f64]) {
        // Slices of a known length let the loop go without bounds checks.
        let length = newest.len();
        let [first, second, third, fourth, fifth] =
            core::array::from_fn(|slot| &self.result(slot)[..length]);

        // Blending the differences from the newest loses fewer digits.
        for (node, value) in newest.iter_mut().enumerate() {
            let mut correction = 0.0;
            correction += weights[0] * (first[node] - *value);
            correction += weights[1] * (second[node] - *value);
            correction += weights[2] * (third[node] - *value);
            correction += weights[3] * (fourth[node] - *value);
            correction += weights[4] * (fifth[node] - *value);
            *value += correction;
        }
    }

    /// The result in a slot. One that is still empty has the weight 0, so any
    /// other may stand in for it.
    #[inline]
    fn result(&self, slot: usize) -> &[f64] {
        if self.results[slot].is_empty() {
            &self.results[0]
        } else {
            &self.results[slot]
        }
    }
}

/// Works out the blend from the changes' dot products.
#[derive(Default)]
pub(super) struct Mixer {
    /// The dot product of each pair of remembered changes.
    gram: [PerStep; DEPTH],
    /// Steps since the last restart.
    steps: usize,
}

impl Mixer {
    /// The slot of the coming step.
    pub fn slot(&self) -> usize {
        self.steps % DEPTH
    }

    /// Forgets all steps.
    pub fn restart(&mut self) {
        self.steps = 0;
    }

    /// Takes in the newest step's dot products, and gives the weights of the
    /// blend. There is none after a single step, or if rounding has ruined it.
    pub fn weights(&mut self, dots: PerStep) -> Option<PerStep> {
        let newest = self.slot();
        self.gram[newest] = dots;
        for (row, dot) in self.gram.iter_mut().zip(dots) {
            row[newest] = dot;
        }
        self.steps += 1;

        // `gram⁻¹·1`, rescaled to sum to 1, makes `wᵀ·gram·w` least.
        let mut weights = solve_for_ones(self.gram, self.steps.min(DEPTH));
        let total = weights.iter().sum();
        divide(&mut weights, total);

        if !weights.iter().all(|weight| weight.is_finite()) {
            self.restart();
        }
        if self.steps > 1 { Some(weights) } else { None }
    }
}

/// Solves `matrix·x = 1` in the first `size` rows and columns, by Gauss-Jordan
/// elimination. The rest of `x` is 0.
fn solve_for_ones(mut matrix: [PerStep; DEPTH], size: usize) -> PerStep {
    let mut answer = [0.0; DEPTH];
    for row in 0..size {
        answer[row] = 1.0;
        matrix[row][row] *= 1.0 + REGULARISATION;
    }

    for pivot in 0..size {
        let pivot_row = matrix[pivot];
        for row in (0..size).filter(|&row| row != pivot) {
            let factor = matrix[row][pivot] / pivot_row[pivot];
            for (entry, pivot_entry) in matrix[row].iter_mut().zip(pivot_row) {
                *entry -= factor * pivot_entry;
            }
            answer[row] -= factor * answer[pivot];
        }
    }

    for row in 0..size {
        answer[row] /= matrix[row][row];
    }
    answer
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn opposite_changes_are_blended_to_cancel() {
        // The changes are 3 and then −1.
        let mut mixer = Mixer::default();
        assert_eq!(mixer.weights([9.0, 0.0, 0.0, 0.0, 0.0]), None);
        let weights = mixer.weights([-3.0, 1.0, 0.0, 0.0, 0.0]).unwrap();
        assert!((weights[0] - 0.25).abs() < 1e-9, "{weights:?}");
        assert!((weights[1] - 0.75).abs() < 1e-9, "{weights:?}");
    }

    #[test]
    fn a_blend_that_is_not_finite_restarts_the_mixer() {
        let mut mixer = Mixer::default();
        mixer.weights([9.0, 0.0, 0.0, 0.0, 0.0]);
        assert_eq!(mixer.weights([0.0; DEPTH]), None);
        assert_eq!(mixer.slot(), 0);
    }
}
