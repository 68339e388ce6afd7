//! How a ranking declares itself.

use super::job::Job;
use super::ranking::Ranking;
use super::scale::Scale;
use super::steps::Watcher;
use crate::prelude::*;

/// One ranking in the [`CATALOGUE`](crate::rank::CATALOGUE).
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Algorithm {
    /// What `-a` takes.
    pub name: &'static str,
    /// Its name in prose.
    pub label: &'static str,
    /// The question that it answers.
    pub summary: &'static str,
    /// The names of the [`Parameter`](crate::rank::Parameter)s that it takes.
    pub parameters: &'static [&'static str],
    /// Whether link weights count.
    pub weighted: bool,
    /// The scale of its scores unless another is asked for.
    #[cfg_attr(feature = "typescript", ts(as = "String"))]
    pub scale: Scale,
    /// Its definition, in the notation of the manual.
    pub formula: &'static str,
    /// Who published it, and when.
    pub source: &'static str,
    /// Computes the scores as the formula gives them. The caller has checked
    /// the options, and will scale the scores and hold the error to the
    /// tolerance.
    #[serde(skip)]
    pub(super) run: fn(&Job) -> Result<Ranking>,
    /// Whether it is found by iteration, which can then be watched step by step.
    #[serde(rename = "iterates", serialize_with = "is_some")]
    #[cfg_attr(feature = "typescript", ts(type = "boolean"))]
    pub(crate) steps: Option<Steps>,
}

/// Shows a ranking's textbook iteration, as `--solver power` runs it.
type Steps = fn(&Job, Watcher) -> Result<()>;

fn is_some<S: serde::Serializer>(steps: &Option<Steps>, out: S) -> Result<S::Ok, S::Error> {
    out.serialize_bool(steps.is_some())
}

/// The parameters of a ranking that needs no solver. An exact answer meets any
/// tolerance.
pub(super) const CLOSED_FORM: &[&str] = &["tolerance", "scale"];

/// The parameters of any ranking that solves a linear system, and these others.
macro_rules! linear_and {
    ($($other:literal),+) => {
        &["tolerance", "solver", "iterations", "stop", "start", "scale", $($other),+]
    };
}
pub(super) use linear_and;
