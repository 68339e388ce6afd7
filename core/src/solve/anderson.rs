//! Anderson acceleration of a fixed-point iteration.
//!
//! - **Formula:** the next vector is `Σ w(i)·result(i)` over the last [`DEPTH`]
//!   steps, with the weights that sum to 1 and make `‖Σ w(i)·change(i)‖₂`
//!   least. On a linear iteration this is a truncated GMRES, and removes the
//!   slow modes that nearly closed clusters cause.
//! - **Source:** Anderson, 1965.
//! - **Memory:** 8 bytes a node for each remembered step.
//! - **Stopping:** left to the caller.

use core::ops::Range;

use crate::prelude::*;
use crate::sum::divide;

/// The most steps that are remembered.
pub(super) const DEPTH: usize = 5;

/// The share that is added to the Gram matrix's diagonal. It keeps nearly
/// parallel changes from blowing the weights up.
const REGULARISATION: f64 = 1e-12;

/// One number for each remembered step, by its slot in the ring.
pub(super) type PerStep = [f64; DEPTH];

/// The partial sums of a dot product, so that it can be vectorised.
const LANES: usize = 16;

/// How many of its terms are added up in single precision.
const SINGLE_TERMS: usize = 512;

/// One block's part of the latest steps.
///
/// It holds differences alone, which shrink as the answer nears. Single
/// precision is enough for those, and halves the memory that a step goes through.
pub(super) struct History {
    nodes: usize,
    depth: usize,
    /// What each step changed, slot after slot.
    changes: Vec<f32>,
    /// Likewise, how each step's result differs from that of the step before. Until
    /// the step is made, this is the blend's part of that.
    strides: Vec<f32>,
}

impl History {
    pub fn new(nodes: usize, depth: usize) -> Self {
        Self {
            nodes,
            depth,
            changes: vec![0.0; nodes * depth],
            strides: vec![0.0; nodes * depth],
        }
    }

    fn span(&self, slot: usize) -> Range<usize> {
        slot * self.nodes..(slot + 1) * self.nodes
    }

    /// Where the next step's change is to be written.
    pub fn change(&mut self, slot: usize) -> &mut [f32] {
        let span = self.span(slot);
        &mut self.changes[span]
    }

    /// Takes in the change that was written, and returns its dot products with
    /// the remembered ones.
    pub fn record(&mut self, slot: usize) -> PerStep {
        let span = self.span(slot);
        let newest = &self.changes[span.clone()];
        for (stride, change) in self.strides[span].iter_mut().zip(newest) {
            *stride += change;
        }

        let mut dots = [0.0; DEPTH];
        for (other, product) in dots[..self.depth].iter_mut().enumerate() {
            *product = dot(newest, &self.changes[self.span(other)]);
        }
        dots
    }

    /// How the blend differs from the newest result.
    pub fn blend(&mut self, blend: &Blend) -> &[f32] {
        // The oldest stride leads from a result that is forgotten, so the next
        // step's takes its place.
        let span = self.span(blend.next_slot);
        let (before, rest) = self.strides.split_at_mut(span.start);
        let (next, after) = rest.split_at_mut(self.nodes);

        // Where fewer steps are remembered, one stands in again with no weight.
        let others: [(f32, &[f32]); DEPTH - 1] = core::array::from_fn(|age| {
            let slot = (blend.next_slot + 1 + age % (self.depth - 1)) % self.depth;
            let stride = match slot.checked_sub(blend.next_slot + 1) {
                Some(later) => &after[later * self.nodes..],
                None => &before[slot * self.nodes..],
            };
            let factor = if age < self.depth - 1 {
                blend.factors[slot]
            } else {
                0.0
            };
            (factor as f32, &stride[..next.len()])
        });
        for (node, next) in next.iter_mut().enumerate() {
            *next = others
                .iter()
                .map(|(factor, stride)| factor * stride[node])
                .sum();
        }
        next
    }
}

/// No bound rests on this, so its rounding can only slow the iteration.
fn dot(a: &[f32], b: &[f32]) -> f64 {
    let mut total = 0.0;
    for (a, b) in a.chunks(SINGLE_TERMS).zip(b.chunks(SINGLE_TERMS)) {
        let (a_runs, a_rest) = a.as_chunks::<LANES>();
        let (b_runs, b_rest) = b.as_chunks::<LANES>();

        let mut lanes = [0.0; LANES];
        for (a, b) in a_runs.iter().zip(b_runs) {
            for lane in 0..LANES {
                lanes[lane] += a[lane] * b[lane];
            }
        }
        if !a_runs.is_empty() {
            total += lanes.into_iter().map(f64::from).sum::<f64>();
        }

        for (&a, &b) in a_rest.iter().zip(b_rest) {
            total += f64::from(a) * f64::from(b);
        }
    }
    total
}

/// The next vector: the newest result, plus each stride times its factor.
pub(super) struct Blend {
    factors: PerStep,
    next_slot: usize,
}

/// Works out the blend from the changes' dot products.
pub(super) struct Mixer {
    depth: usize,
    /// The dot product of each pair of remembered changes.
    gram: [PerStep; DEPTH],
    /// Steps since the last restart.
    steps: usize,
}

impl Mixer {
    pub fn new(depth: usize) -> Self {
        Self {
            depth,
            gram: [[0.0; DEPTH]; DEPTH],
            steps: 0,
        }
    }

    /// The slot of the coming step.
    pub fn slot(&self) -> usize {
        self.steps % self.depth
    }

    /// Forgets all steps.
    fn restart(&mut self) {
        self.steps = 0;
    }

    /// Takes in the newest step's dot products, and gives the blend. With
    /// `forgets`, that is the newest result, and the steps so far are forgotten.
    pub fn blend(&mut self, dots: PerStep, forgets: bool) -> Blend {
        let mut factors = [0.0; DEPTH];
        if forgets {
            self.restart();
        } else if let Some(weights) = self.weights(dots) {
            // A result is the newest one less the strides that came after it.
            let mut earlier_weight = 0.0;
            for step in self.steps.saturating_sub(self.depth)..self.steps {
                factors[step % self.depth] = -earlier_weight;
                earlier_weight += weights[step % self.depth];
            }
        }

        Blend {
            factors,
            next_slot: self.slot(),
        }
    }

    /// The weights of the remembered results. There are none after a single
    /// step, or if rounding has ruined them.
    fn weights(&mut self, dots: PerStep) -> Option<PerStep> {
        let newest = self.slot();
        self.gram[newest] = dots;
        for (row, dot) in self.gram.iter_mut().zip(dots) {
            row[newest] = dot;
        }
        self.steps += 1;

        // `gram⁻¹·1`, rescaled to sum to 1, makes `wᵀ·gram·w` least.
        let mut weights = solve_for_ones(self.gram, self.steps.min(self.depth));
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
        let mut mixer = Mixer::new(DEPTH);
        assert_eq!(mixer.weights([9.0, 0.0, 0.0, 0.0, 0.0]), None);
        let weights = mixer.weights([-3.0, 1.0, 0.0, 0.0, 0.0]).unwrap();
        assert!((weights[0] - 0.25).abs() < 1e-9, "{weights:?}");
        assert!((weights[1] - 0.75).abs() < 1e-9, "{weights:?}");
    }

    #[test]
    fn a_blend_that_is_not_finite_restarts_the_mixer() {
        let mut mixer = Mixer::new(DEPTH);
        mixer.weights([9.0, 0.0, 0.0, 0.0, 0.0]);
        assert_eq!(mixer.weights([0.0; DEPTH]), None);
        assert_eq!(mixer.slot(), 0);
    }
}
