//! The top eigenvector of a symmetric, non-negative matrix, by restarted
//! Lanczos iteration.
//!
//! - **Method:** build an orthonormal basis of `v, Av, A²v, …`, in which `A` is
//!   tridiagonal; take that small matrix's top eigenvector as the new `v`;
//!   repeat.
//! - **Source:** Lanczos, 1950.
//! - **Memory:** up to [`MAX_BASIS`] vectors, and two more.
//! - **Stopping:** once the estimated error is below the aim, or a power step
//!   moves the vector by rounding alone. The estimate is that step over the gap
//!   to the second eigenvalue, which is itself estimated.

use super::solution::{MAX_ERROR, Solution};
use super::tridiagonal::Tridiagonal;
use crate::parallel;
use crate::prelude::*;
use crate::sum::{ROUNDING, distance, divide, dot, largest, normalise};

/// The basis starts afresh when it has this many vectors.
const MAX_BASIS: usize = 16;

/// The search ends after this many products with the matrix.
const MAX_PRODUCTS: u32 = 200_000;

/// Beyond this the basis is no longer orthogonal, and false copies of the top
/// eigenvalue appear.
const SMALLEST_RESIDUAL: f64 = 1e-14;

/// Keeps the gap above 0 where the top eigenvalue is repeated.
const SMALLEST_GAP: f64 = 1e-12;

/// The 1-norm of an error can be far above its 2-norm, so the 2-norm has to
/// fall to this share of the aim.
const NORM_MARGIN: f64 = 0.01;

/// The top eigenvector, summing to 1, as found from `vector`.
///
/// `multiply` writes the matrix's product with its first argument to its
/// second. Its last call has the returned vector, before scaling, as its
/// result.
pub(crate) fn top_vector(
    multiply: impl FnMut(&[f64], &mut [f64]),
    mut vector: Vec<f64>,
    aim: f64,
    progress: Progress,
) -> Result<Solution> {
    let mut search = Search {
        multiply,
        aim,
        progress,
        products: 0,
        second_eigenvalue: 0.0,
    };
    let smallest_step = 100.0 * SMALLEST_RESIDUAL.min(aim.max(ROUNDING));

    let mut next = vec![0.0; vector.len()];
    loop {
        let ritz = search.improve(vector)?;
        vector = ritz.vector;
        remove_noise(&mut vector);
        normalise(&mut vector);

        // One power step shows how good the vector is.
        search.apply(&vector, &mut next);
        normalise(&mut next);
        let step = distance(&vector, &next);
        let was_already_exact = step <= 4.0 * ROUNDING && ritz.basis_size == 1;
        let error = if was_already_exact {
            ROUNDING
        } else {
            (2.0 * step / ritz.gap).clamp(ROUNDING, MAX_ERROR)
        };

        if error <= aim || step <= smallest_step || search.products >= MAX_PRODUCTS {
            return Ok(Solution {
                values: next,
                error,
                iterations: search.products,
            });
        }
        core::mem::swap(&mut vector, &mut next);
    }
}

/// What lasts from one basis to the next.
struct Search<'a, Multiply> {
    multiply: Multiply,
    aim: f64,
    progress: Progress<'a>,
    products: u32,
    /// The highest estimate so far. Each is from below.
    second_eigenvalue: f64,
}

/// The best approximation to the eigenvector within one basis.
struct RitzVector {
    vector: Vec<f64>,
    /// How far the second eigenvalue lies below the top one, as a share of it.
    gap: f64,
    basis_size: usize,
}

impl<Multiply: FnMut(&[f64], &mut [f64])> Search<'_, Multiply> {
    /// Multiplies by the matrix, and counts that.
    fn apply(&mut self, vector: &[f64], product: &mut [f64]) {
        (self.multiply)(vector, product);
        self.products += 1;
    }

    /// Grows a basis from `start` until it is good enough, or full.
    fn improve(&mut self, start: Vec<f64>) -> Result<RitzVector> {
        let mut basis = Basis::new(start);
        loop {
            basis.grow(|vector, product| self.apply(vector, product));
            let size = basis.vectors.len();

            let top = basis.matrix.eigenvalue(0);
            if size > 1 {
                self.second_eigenvalue = self.second_eigenvalue.max(basis.matrix.eigenvalue(1));
            }
            let gap = (1.0 - self.second_eigenvalue / top).max(SMALLEST_GAP);

            // The Ritz vector's residual is known without forming the vector.
            let weights = basis.matrix.eigenvector(top);
            let residual = basis.remainder_length * weights[size - 1].abs() / top;
            self.progress
                .report_error(residual, self.aim.max(SMALLEST_RESIDUAL))?;

            let is_enough = size > 2 && residual < NORM_MARGIN * self.aim * gap;
            if is_enough || residual < SMALLEST_RESIDUAL || size == MAX_BASIS {
                return Ok(RitzVector {
                    vector: basis.combine(&weights),
                    gap,
                    basis_size: size,
                });
            }
        }
    }
}

/// Orthonormal vectors, and the matrix as they see it.
struct Basis {
    vectors: Vec<Vec<f64>>,
    matrix: Tridiagonal,
    /// The part of the latest product that lies outside the basis. It points
    /// the way of the next vector.
    remainder: Vec<f64>,
    remainder_length: f64,
}

impl Basis {
    fn new(start: Vec<f64>) -> Self {
        Self {
            vectors: Vec::new(),
            matrix: Tridiagonal::default(),
            remainder_length: libm::sqrt(dot(&start, &start)),
            remainder: start,
        }
    }

    /// Adds one vector, by the three-term recurrence.
    fn grow(&mut self, multiply: impl FnOnce(&[f64], &mut [f64])) {
        let length = self.remainder_length;
        let mut newest = core::mem::take(&mut self.remainder);
        divide(&mut newest, length);

        let mut product = vec![0.0; newest.len()];
        multiply(&newest, &mut product);
        let along_newest = dot(&newest, &product);

        let previous = self.vectors.last();
        for (node, value) in product.iter_mut().enumerate() {
            let along_previous = previous.map_or(0.0, |previous| length * previous[node]);
            *value -= along_newest * newest[node] + along_previous;
        }

        let left = if previous.is_some() { length } else { 0.0 };
        self.matrix.push(along_newest, left);
        self.vectors.push(newest);
        self.remainder_length = libm::sqrt(dot(&product, &product));
        self.remainder = product;
    }

    /// The sum of the vectors, each times its weight.
    fn combine(self, weights: &[f64]) -> Vec<f64> {
        // The remainder is no longer needed, so its memory holds the answer.
        let mut combined = self.remainder;
        parallel::fill(&mut combined, |node| {
            let terms = self.vectors.iter().zip(weights);
            terms.map(|(vector, weight)| weight * vector[node]).sum()
        });
        combined
    }
}

/// Clears what is left of the other eigenvectors, which is tiny and of either
/// sign.
fn remove_noise(vector: &mut [f64]) {
    let noise = ROUNDING * largest(vector) / vector.len() as f64;
    for value in vector {
        if *value < noise {
            *value = 0.0;
        }
    }
}
