//! A power law above a cut-off, over counts or over real numbers.

use super::sample::{Sample, Support};

/// The exponent of counts is sought with `ln(α − 1)` between these.
const SEARCHED: [f64; 2] = [-7.0, 21.0];

/// Each step of that search keeps this share of the range: the golden ratio's inverse.
const KEPT: f64 = 0.618_033_988_749_895;

/// These leave a range of about 1e-9.
const SEARCH_STEPS: usize = 50;

/// The terms of the zeta function that are added one by one.
const DIRECT_TERMS: u32 = 12;

/// `B₂ₖ / (2k)!`, the coefficients of the Euler–Maclaurin formula.
const CORRECTIONS: [f64; 5] = [
    1.0 / 12.0,
    -1.0 / 720.0,
    1.0 / 30_240.0,
    -1.0 / 1_209_600.0,
    1.0 / 47_900_160.0,
];

/// `p(x) ∝ x^−exponent`, from `cutoff` up.
pub(crate) struct Law {
    pub support: Support,
    pub exponent: f64,
    pub cutoff: f64,
}

impl Law {
    /// The one under which the levels from `first` up are likeliest. There must be
    /// more than one of them.
    pub(super) fn likeliest(sample: &Sample, first: usize) -> Self {
        let level = &sample.levels[first];
        let mean_log = level.log_excess / level.at_least as f64;
        let exponent = match sample.support {
            Support::Reals => 1.0 + 1.0 / mean_log,
            Support::Counts => {
                let exponent_at = |place: f64| 1.0 + libm::exp(place);
                exponent_at(lowest_point(|place| {
                    let exponent = exponent_at(place);
                    exponent * mean_log + libm::log(scaled_zeta(exponent, level.value))
                }))
            }
        };
        Self {
            support: sample.support,
            exponent,
            cutoff: level.value,
        }
    }

    /// The chance of this value or a higher one.
    pub fn at_least(&self, value: f64) -> f64 {
        let exponent = self.exponent;
        let ratio = value / self.cutoff;
        match self.support {
            Support::Reals => libm::pow(ratio, 1.0 - exponent),
            Support::Counts => {
                let zetas = scaled_zeta(exponent, value) / scaled_zeta(exponent, self.cutoff);
                zetas * libm::pow(ratio, -exponent)
            }
        }
    }
}

/// Where a function with one dip in [`SEARCHED`] is lowest, by golden-section search.
fn lowest_point(height: impl Fn(f64) -> f64) -> f64 {
    // The best point so far lies nearer to `near` than to `far`.
    let [mut near, mut far] = SEARCHED;
    let mut best = far + KEPT * (near - far);
    let mut best_height = height(best);

    for _ in 0..SEARCH_STEPS {
        let rival = near + KEPT * (far - near);
        let rival_height = height(rival);
        if rival_height < best_height {
            near = core::mem::replace(&mut best, rival);
            best_height = rival_height;
        } else {
            far = core::mem::replace(&mut near, rival);
        }
    }
    best
}

/// `Σ (x / first)^−exponent` over `x = first, first + 1, …`. This is Hurwitz's zeta
/// function over its first term, which could underflow.
fn scaled_zeta(exponent: f64, first: f64) -> f64 {
    let term = |x: f64| libm::pow(x / first, -exponent);
    let direct: f64 = (0..DIRECT_TERMS).map(|k| term(first + f64::from(k))).sum();

    // The rest is an integral, with corrections from the odd derivatives at its start.
    let start = first + f64::from(DIRECT_TERMS);
    let mut rest = start / (exponent - 1.0) + 0.5;
    let mut derivative = exponent / start;
    let mut power = exponent;
    for correction in CORRECTIONS {
        rest += correction * derivative;
        derivative *= (power + 1.0) * (power + 2.0) / (start * start);
        power += 2.0;
    }
    direct + rest * term(start)
}

#[cfg(test)]
mod tests {
    use core::f64::consts::PI;

    use super::*;

    #[test]
    fn the_zeta_function_has_its_known_values() {
        assert!((scaled_zeta(2.0, 1.0) - PI * PI / 6.0).abs() < 1e-14);
        assert!((scaled_zeta(4.0, 2.0) / 16.0 - (PI.powi(4) / 90.0 - 1.0)).abs() < 1e-14);
        assert_eq!(scaled_zeta(1e9, 1000.0), 1.0);
    }
}
