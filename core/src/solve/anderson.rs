//! Anderson acceleration of a fixed-point iteration.
//!
//! From the last few steps it takes the blend whose change is least in the 2-norm. On a linear iteration
//! this is a truncated GMRES, and removes the slow modes that nearly closed clusters cause.

use alloc::borrow::ToOwned;

use super::sum::dot;
use crate::prelude::*;

const DEPTH: usize = 5;

#[derive(Default)]
pub(crate) struct Anderson {
    /// The latest results, and the changes that led to them, in a ring.
    results: [Vec<f64>; DEPTH],
    changes: [Vec<f64>; DEPTH],
    /// Dot products of the changes.
    gram: [[f64; DEPTH]; DEPTH],
    steps: usize,
}

impl Anderson {
    pub fn restart(&mut self) {
        self.steps = 0;
    }

    /// Takes in one step's `result` and `change`, and moves `result` to a better place to go on from.
    pub fn improve(&mut self, result: &mut [f64], change: &[f64]) {
        let newest = self.steps % DEPTH;
        self.steps += 1;
        let held = self.steps.min(DEPTH);
        result.clone_into(&mut self.results[newest]);
        change.clone_into(&mut self.changes[newest]);
        for other in 0..held {
            self.gram[newest][other] = dot(change, &self.changes[other]);
            self.gram[other][newest] = self.gram[newest][other];
        }
        let Some(blend) = least_blend(&self.gram, held) else { return self.restart() };
        for other in (0..held).filter(|&other| other != newest) {
            for ((value, earlier), latest) in
                result.iter_mut().zip(&self.results[other]).zip(&self.results[newest])
            {
                *value += blend[other] * (earlier - latest);
            }
        }
    }
}

/// The weights, summing to 1, that make `wᵀ·gram·w` least: `gram⁻¹·1`, rescaled.
fn least_blend(gram: &[[f64; DEPTH]; DEPTH], size: usize) -> Option<[f64; DEPTH]> {
    let (mut matrix, mut blend) = (*gram, [1.0; DEPTH]);
    for (row, entries) in matrix.iter_mut().enumerate() {
        // Keeps nearly parallel changes from blowing the weights up.
        entries[row] *= 1.0 + 1e-12;
    }
    for pivot in 0..size {
        let pivot_row = matrix[pivot];
        for row in (0..size).filter(|&row| row != pivot) {
            let factor = matrix[row][pivot] / pivot_row[pivot];
            matrix[row].iter_mut().zip(pivot_row).for_each(|(entry, above)| *entry -= factor * above);
            blend[row] -= factor * blend[pivot];
        }
    }
    (0..size).for_each(|row| blend[row] /= matrix[row][row]);
    let total: f64 = blend[..size].iter().sum();
    blend.iter_mut().for_each(|weight| *weight /= total);
    blend[..size].iter().all(|weight| weight.is_finite()).then_some(blend)
}
