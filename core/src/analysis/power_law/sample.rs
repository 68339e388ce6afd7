//! Values as a fit needs them: sorted, and with the equal ones together.

use crate::analysis::moves::TIE;
use crate::prelude::*;

/// What values there can be.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Support {
    /// Whole numbers, such as degrees.
    Counts,
    /// Any, such as scores.
    Reals,
}

/// The values above 0.
pub(crate) struct Sample {
    pub support: Support,
    /// The distinct ones, rising.
    pub levels: Vec<Level>,
}

/// One distinct value.
pub(crate) struct Level {
    pub value: f64,
    /// How many are this or higher.
    pub at_least: usize,
    /// The sum over those of `ln(x / value)`.
    pub log_excess: f64,
}

impl Sample {
    pub fn new(mut values: Vec<f64>, support: Support) -> Self {
        values.retain(|&value| value > 0.0);
        values.sort_unstable_by(f64::total_cmp);

        // No law is to be fitted to a solver's error.
        let margin = match support {
            Support::Counts => 0.0,
            Support::Reals => TIE,
        };
        let mut levels: Vec<Level> = Vec::new();
        for (below, &value) in values.iter().enumerate() {
            let is_tie = |level: &Level| value - level.value <= margin * value;
            if !levels.last().is_some_and(is_tie) {
                levels.push(Level {
                    value,
                    at_least: values.len() - below,
                    log_excess: 0.0,
                });
            }
        }

        for place in (1..levels.len()).rev() {
            let higher = &levels[place];
            let rise = libm::log(higher.value / levels[place - 1].value);
            levels[place - 1].log_excess = higher.log_excess + rise * higher.at_least as f64;
        }
        Self { support, levels }
    }

    /// How many values are higher than the level at this place.
    pub fn above(&self, place: usize) -> usize {
        self.levels.get(place + 1).map_or(0, |next| next.at_least)
    }
}
