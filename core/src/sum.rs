//! Sums whose rounding error does not grow with their length, so that error
//! bounds can allow for it.
//!
//! Runs of eight terms are added as a tree, and the runs with Kahan's
//! compensation.

/// The relative error of one sum of non-negative products, with the few
/// operations round it.
pub(crate) const ROUNDING: f64 = 7.0 * f64::EPSILON;

/// The terms that are added as one tree.
const RUN: usize = 8;

/// The partial sums that [`dot`] keeps, so that it can be vectorised.
const LANES: usize = 8;

/// One step of Kahan's summation. `lost` carries what rounding has done to
/// `total` into the next step, which undoes it.
#[inline]
pub(crate) fn add(total: &mut f64, lost: &mut f64, term: f64) {
    let term = term - *lost;
    let next = *total + term;
    *lost = (next - *total) - term;
    *total = next;
}

/// `Σ term(i)` for `i` below `count`.
#[inline]
pub(crate) fn sum_indexed(count: usize, term: impl Fn(usize) -> f64) -> f64 {
    let end_of_runs = count - count % RUN;

    let mut total = (end_of_runs..count).fold(0.0, |total, index| total + term(index));
    let mut lost = 0.0;
    for start in (0..end_of_runs).step_by(RUN) {
        let run: [f64; RUN] = core::array::from_fn(|offset| term(start + offset));
        let left = (run[0] + run[1]) + (run[2] + run[3]);
        let right = (run[4] + run[5]) + (run[6] + run[7]);
        add(&mut total, &mut lost, left + right);
    }
    total
}

/// `Σ term(item)` over `items`.
#[inline(always)]
pub(crate) fn sum_by<T>(items: &[T], term: impl Fn(&T) -> f64) -> f64 {
    let (runs, rest) = items.as_chunks::<RUN>();

    let mut total = rest.iter().fold(0.0, |total, item| total + term(item));
    let mut lost = 0.0;
    for run in runs {
        let left = (term(&run[0]) + term(&run[1])) + (term(&run[2]) + term(&run[3]));
        let right = (term(&run[4]) + term(&run[5])) + (term(&run[6]) + term(&run[7]));
        add(&mut total, &mut lost, left + right);
    }
    total
}

/// The sum of `values`.
pub(crate) fn sum(values: &[f64]) -> f64 {
    sum_by(values, |&value| value)
}

/// A fast dot product. It is not compensated, so no bound may rest on it.
pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let (a_runs, a_rest) = a.as_chunks::<LANES>();
    let (b_runs, b_rest) = b.as_chunks::<LANES>();

    let mut lanes = [0.0; LANES];
    for (a, b) in a_runs.iter().zip(b_runs) {
        for lane in 0..LANES {
            lanes[lane] += a[lane] * b[lane];
        }
    }

    let rest: f64 = a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum();
    lanes.iter().sum::<f64>() + rest
}

/// The L1 distance between two vectors.
pub(crate) fn distance(a: &[f64], b: &[f64]) -> f64 {
    sum_indexed(a.len(), |index| (a[index] - b[index]).abs())
}

/// Scales `values` to sum to 1, unless they sum to 0.
pub(crate) fn normalise(values: &mut [f64]) {
    let total = sum(values);
    if total > 0.0 {
        divide(values, total);
    }
}

/// Divides each of `values` by `divisor`.
pub(crate) fn divide(values: &mut [f64], divisor: f64) {
    for value in values {
        *value /= divisor;
    }
}

/// Adds `factor · terms` to `totals`, entry by entry.
pub(crate) fn add_scaled(totals: &mut [f64], factor: f64, terms: &[f64]) {
    for (total, term) in totals.iter_mut().zip(terms) {
        *total += factor * term;
    }
}

/// The largest of `values`, or 0 if none is above that.
pub(crate) fn largest(values: &[f64]) -> f64 {
    values.iter().copied().fold(0.0, f64::max)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_million_equal_terms_add_up_exactly_enough() {
        let total = sum_indexed(1_000_003, |_| 0.1);
        assert!((total / 100_000.3 - 1.0).abs() < ROUNDING);
    }
}
