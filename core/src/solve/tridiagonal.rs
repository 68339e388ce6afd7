//! The top of the spectrum of a small, symmetric, tridiagonal matrix whose
//! entries are not negative, such as Lanczos' method makes.

use crate::prelude::*;
use crate::sum::{divide, sum_by};

/// Enough halvings to reach the last bit of the top eigenvalue.
const BISECTIONS: usize = 60;

/// With a shift this close to the eigenvalue, a few steps give all the digits.
const INVERSE_ITERATIONS: usize = 3;

/// How far above the eigenvalue the shift lies, as a share of it. This keeps
/// the pivots above 0.
const SHIFT_MARGIN: f64 = 1e-14;

struct Row {
    diagonal: f64,
    /// The entry to the left of the diagonal, or 0 in the first row.
    left: f64,
}

/// The matrix `T`.
#[derive(Default)]
pub(super) struct Tridiagonal {
    rows: Vec<Row>,
}

impl Tridiagonal {
    /// Adds a row, and the column that mirrors it.
    pub fn push(&mut self, diagonal: f64, left: f64) {
        self.rows.push(Row { diagonal, left });
    }

    /// The pivots of `shift·I − T`. As many are negative as there are
    /// eigenvalues above `shift`.
    fn pivots(&self, shift: f64) -> impl Iterator<Item = f64> {
        let mut pivot = 1.0;
        self.rows.iter().map(move |row| {
            pivot = shift - row.diagonal - row.left * row.left / pivot;
            pivot
        })
    }

    /// The eigenvalue with `above` others above it, from just above, by
    /// bisection.
    pub fn eigenvalue(&self, above: usize) -> f64 {
        let largest_entry = self
            .rows
            .iter()
            .map(|row| row.diagonal.max(row.left))
            .fold(0.0, f64::max);

        // No eigenvalue is above the largest sum of a row's three entries.
        let mut low = 0.0;
        let mut high = 3.0 * largest_entry;
        for _ in 0..BISECTIONS {
            let middle = f64::midpoint(low, high);
            let above_middle = self.pivots(middle).filter(|&pivot| pivot <= 0.0).count();
            if above_middle > above {
                low = middle;
            } else {
                high = middle;
            }
        }
        high
    }

    /// The unit eigenvector of the top eigenvalue, by inverse iteration. All
    /// its entries are positive.
    pub fn eigenvector(&self, top: f64) -> Vec<f64> {
        let pivots: Vec<f64> = self.pivots(top * (1.0 + SHIFT_MARGIN)).collect();
        let mut vector = vec![0.0; pivots.len()];
        vector[0] = 1.0;

        for _ in 0..INVERSE_ITERATIONS {
            // Forward, then back substitution.
            for row in 1..vector.len() {
                vector[row] += self.rows[row].left * vector[row - 1] / pivots[row - 1];
            }
            for row in (0..vector.len()).rev() {
                let from_below = match self.rows.get(row + 1) {
                    Some(below) => below.left * vector[row + 1],
                    None => 0.0,
                };
                vector[row] = (vector[row] + from_below) / pivots[row];
            }

            let length = libm::sqrt(sum_by(&vector, |value| value * value));
            divide(&mut vector, length);
        }
        vector
    }
}
