//! The scales on which scores are shown.

use crate::sum::{divide, largest, normalise, sum};

/// Logarithms of scores that span less than this differ by the solver's error
/// alone.
const NARROWEST_LOG_RANGE: f64 = 1e-7;

choice! {
    /// How scores are scaled.
    Scale {
        /// They sum to 1.
        Sum = "sum",
        /// Their mean is 1.
        Mean = "mean",
        /// The highest is 1.
        Max = "max",
        /// Logarithmic, from 0 for the lowest positive score to 100 for the
        /// highest.
        Log100 = "log100",
        /// As the formula gives them.
        Raw = "raw",
    }
}

impl Scale {
    /// Rescales `scores`, unless none is above 0.
    pub(crate) fn apply(self, scores: &mut [f64]) {
        let highest = largest(scores);
        if highest == 0.0 {
            return;
        }

        match self {
            Self::Raw => {}
            Self::Sum => normalise(scores),
            Self::Max => divide(scores, highest),
            Self::Mean => {
                let mean = sum(scores) / scores.len() as f64;
                divide(scores, mean);
            }
            Self::Log100 => apply_log100(scores, highest),
        }
    }
}

/// Spreads the positive scores from 0 to 100 by their logarithms.
fn apply_log100(scores: &mut [f64], highest: f64) {
    let positive = scores.iter().copied().filter(|&score| score > 0.0);
    let log_lowest = libm::log(positive.fold(highest, f64::min));
    let range = libm::log(highest) - log_lowest;

    for score in scores.iter_mut().filter(|score| **score > 0.0) {
        *score = if range < NARROWEST_LOG_RANGE {
            100.0
        } else {
            100.0 * ((libm::log(*score) - log_lowest) / range)
        };
    }
}
