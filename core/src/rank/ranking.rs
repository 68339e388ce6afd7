//! What a ranking returns: columns of scores, and how accurate they are.

use core::fmt;

use crate::prelude::*;
use crate::text::counted;

/// A bound is shown to two digits. Raised by this factor first, it is never
/// rounded down.
const ROUNDING_MARGIN: f64 = 1.05;

choice! {
    /// What a ranking's stated error is worth.
    Certainty {
        /// The scores come from a closed form.
        Exact = "exact",
        /// The true error is proven to be no larger.
        Bound = "bound",
        /// The error is judged from how fast the steps shrink.
        Estimate = "estimate",
    }
}

/// How close a ranking is to the exact answer.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Accuracy {
    /// Whether `error` is a bound or an estimate.
    pub certainty: Certainty,
    /// The L1 distance to the exact answer, with both scaled to sum to 1.
    pub error: f64,
    /// Passes over the links, or the work that equals them.
    pub iterations: u32,
}

impl fmt::Display for Accuracy {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let iterations = counted(self.iterations as usize, "iteration");
        match self.certainty {
            Certainty::Exact => out.write_str("exact"),
            Certainty::Bound => {
                let bound = self.error * ROUNDING_MARGIN;
                write!(out, "L1 error at most {bound:.1e} after {iterations}")
            }
            Certainty::Estimate => {
                let error = self.error;
                write!(out, "L1 error estimated at {error:.1e} after {iterations}")
            }
        }
    }
}

/// One score for every node of a view.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Column {
    /// Such as `pagerank` or `hits-hub`.
    pub name: String,
    /// By node id.
    pub scores: Vec<f64>,
}

/// What a ranking found.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Ranking {
    /// The algorithm's name in the catalogue.
    pub algorithm: &'static str,
    /// At least one; the first is the main score.
    pub columns: Vec<Column>,
    /// How close the scores are to the exact answer.
    pub accuracy: Accuracy,
    /// What the user should know about this run.
    pub notes: Vec<String>,
}

impl Ranking {
    /// The main score, by node id.
    pub fn scores(&self) -> &[f64] {
        &self.columns[0].scores
    }

    /// Makes the one score the authorities, and adds the hubs.
    pub(super) fn with_hubs(mut self, scores: Vec<f64>) -> Self {
        self.columns[0].name += "-authority";
        self.columns.push(Column {
            name: format!("{}-hub", self.algorithm),
            scores,
        });
        self
    }
}
