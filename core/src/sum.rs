//! Sums whose rounding error does not grow with their length, so that error bounds can allow for it.
//!
//! Runs of eight terms are added as a tree, and the runs with Kahan's compensation.

/// The relative error of one sum of non-negative products, with the few operations round it.
pub(crate) const ROUNDING: f64 = 7.0 * f64::EPSILON;

const RUN: usize = 8;

/// One step of Kahan's summation.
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
    let whole = count - count % RUN;
    let (mut total, mut lost) = (
        (whole..count).fold(0.0, |total, index| total + term(index)),
        0.0,
    );
    for start in (0..whole).step_by(RUN) {
        let t: [f64; RUN] = core::array::from_fn(|offset| term(start + offset));
        add(
            &mut total,
            &mut lost,
            ((t[0] + t[1]) + (t[2] + t[3])) + ((t[4] + t[5]) + (t[6] + t[7])),
        );
    }
    total
}

#[inline]
pub(crate) fn sum_by<T>(items: &[T], term: impl Fn(&T) -> f64) -> f64 {
    let (runs, rest) = items.as_chunks::<RUN>();
    let (mut total, mut lost) = (rest.iter().fold(0.0, |total, item| total + term(item)), 0.0);
    for [a, b, c, d, e, f, g, h] in runs {
        add(
            &mut total,
            &mut lost,
            ((term(a) + term(b)) + (term(c) + term(d)))
                + ((term(e) + term(f)) + (term(g) + term(h))),
        );
    }
    total
}

pub(crate) fn sum(values: &[f64]) -> f64 {
    sum_by(values, |&value| value)
}

/// A dot product in eight lanes, for speed and with no such promise.
pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_runs, a_rest), (b_runs, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut lanes = [0.0; 8];
    for (a, b) in a_runs.iter().zip(b_runs) {
        for lane in 0..8 {
            lanes[lane] += a[lane] * b[lane];
        }
    }
    lanes.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

/// The L1 distance between two vectors.
pub(crate) fn distance(a: &[f64], b: &[f64]) -> f64 {
    sum_indexed(a.len(), |index| (a[index] - b[index]).abs())
}

/// Scales `values` to sum to 1, unless they sum to 0.
pub(crate) fn normalise(values: &mut [f64]) {
    let total = sum(values);
    if total > 0.0 {
        values.iter_mut().for_each(|value| *value /= total);
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_million_equal_terms_add_up_exactly_enough() {
        assert!((super::sum_indexed(1_000_003, |_| 0.1) / 100_000.3 - 1.0).abs() < super::ROUNDING);
    }
}
