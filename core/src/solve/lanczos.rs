//! The top eigenvector of a symmetric, non-negative matrix, by restarted Lanczos iteration.
//!
//! It holds up to [`BASIS`] vectors. The error is estimated as the residual over the gap to the second
//! eigenvalue, which is itself estimated.

use super::Solution;
use crate::parallel;
use crate::prelude::*;
use crate::sum::{ROUNDING, distance, dot, normalise, sum_by};

const BASIS: usize = 16;
const MAX_PRODUCTS: u32 = 200_000;

/// Beyond this the basis is no longer orthogonal, and false copies of the top eigenvalue appear.
const SMALLEST_RESIDUAL: f64 = 1e-14;

/// The last call of `multiply` has the returned vector, before scaling to sum 1, as its result.
pub(crate) fn top_vector(
    mut multiply: impl FnMut(&[f64], &mut [f64]),
    mut vector: Vec<f64>,
    aim: f64,
    progress: Progress,
) -> Result<Solution> {
    let (mut products, mut second) = (0, 0.0f64);
    let mut next = vec![0.0; vector.len()];
    loop {
        let (mut matrix, mut basis) = (Tridiagonal::default(), Vec::<Vec<f64>>::new());
        let mut length = libm::sqrt(dot(&vector, &vector));
        let mut residual = vector;
        let (weights, gap) = loop {
            residual.iter_mut().for_each(|value| *value /= length);
            let newest = core::mem::replace(&mut residual, vec![0.0; next.len()]);
            multiply(&newest, &mut residual);
            products += 1;
            let (along, before) = (dot(&newest, &residual), basis.last());
            for (node, value) in residual.iter_mut().enumerate() {
                *value -= along * newest[node] + before.map_or(0.0, |before| length * before[node]);
            }
            matrix.push(along, if basis.is_empty() { 0.0 } else { length });
            basis.push(newest);
            length = libm::sqrt(dot(&residual, &residual));

            let top = matrix.eigenvalue(0);
            second = second.max(if basis.len() > 1 {
                matrix.eigenvalue(1)
            } else {
                0.0
            });
            let (weights, gap) = (matrix.eigenvector(top), (1.0 - second / top).max(1e-12));
            let remaining = length * weights[basis.len() - 1].abs() / top;
            // The 1-norm of an error can be far above its 2-norm, hence the margin.
            let is_enough = basis.len() > 2 && remaining < 0.01 * aim * gap;
            progress.report_error(remaining, aim.max(SMALLEST_RESIDUAL))?;
            if is_enough || remaining < SMALLEST_RESIDUAL || basis.len() == BASIS {
                break (weights, gap);
            }
        };
        vector = residual;
        parallel::fill(&mut vector, |node| {
            basis
                .iter()
                .zip(&weights)
                .map(|(q, weight)| weight * q[node])
                .sum()
        });
        // What is left of the other eigenvectors is noise, of either sign.
        let noise = ROUNDING * vector.iter().copied().fold(0.0, f64::max) / vector.len() as f64;
        vector
            .iter_mut()
            .filter(|value| **value < noise)
            .for_each(|value| *value = 0.0);
        normalise(&mut vector);
        multiply(&vector, &mut next);
        normalise(&mut next);
        products += 1;
        let step = distance(&vector, &next);
        let error = if step <= 4.0 * ROUNDING && basis.len() == 1 {
            ROUNDING
        } else {
            (2.0 * step / gap).clamp(ROUNDING, 2.0)
        };
        if error <= aim
            || step <= 100.0 * SMALLEST_RESIDUAL.min(aim.max(ROUNDING))
            || products >= MAX_PRODUCTS
        {
            return Ok(Solution {
                values: next,
                error,
                iterations: products,
            });
        }
        core::mem::swap(&mut vector, &mut next);
    }
}

/// The matrix as the basis sees it: `(diagonal, entry before it)` for each row.
#[derive(Default)]
struct Tridiagonal(Vec<(f64, f64)>);

impl Tridiagonal {
    fn push(&mut self, diagonal: f64, before: f64) {
        self.0.push((diagonal, before));
    }

    /// The pivots of `shift·I − T`. As many are negative as there are eigenvalues above `shift`.
    fn pivots(&self, shift: f64) -> impl Iterator<Item = f64> {
        self.0
            .iter()
            .scan(1.0, move |pivot: &mut f64, &(diagonal, before)| {
                *pivot = shift - diagonal - before * before / *pivot;
                Some(*pivot)
            })
    }

    /// The eigenvalue with `above` others above it, from just above, by bisection.
    fn eigenvalue(&self, above: usize) -> f64 {
        let (mut low, mut high) = (
            0.0,
            3.0 * self
                .0
                .iter()
                .map(|row| row.0.max(row.1))
                .fold(0.0, f64::max),
        );
        for _ in 0..60 {
            let middle = f64::midpoint(low, high);
            if self.pivots(middle).filter(|&pivot| pivot <= 0.0).count() > above {
                low = middle
            } else {
                high = middle
            }
        }
        high
    }

    /// The top eigenvector, by inverse iteration. All its entries are positive.
    fn eigenvector(&self, top: f64) -> Vec<f64> {
        let pivots: Vec<f64> = self.pivots(top * (1.0 + 1e-14)).collect();
        let mut vector = vec![0.0; pivots.len()];
        vector[0] = 1.0;
        for _ in 0..3 {
            for row in 1..vector.len() {
                vector[row] += self.0[row].1 * vector[row - 1] / pivots[row - 1];
            }
            for row in (0..vector.len()).rev() {
                let below = self
                    .0
                    .get(row + 1)
                    .map_or(0.0, |next| next.1 * vector[row + 1]);
                vector[row] = (vector[row] + below) / pivots[row];
            }
            let length = libm::sqrt(sum_by(&vector, |value| value * value));
            vector.iter_mut().for_each(|value| *value /= length);
        }
        vector
    }
}
