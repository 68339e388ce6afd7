//! The list of rankings, from which `--help` and the browser's controls are made.

use super::job::Job;
use super::{Ranking, Scale, pagerank};
use crate::prelude::*;
use crate::text::quoted;

/// One ranking in the [`CATALOGUE`].
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Algorithm {
    /// What `-a` takes.
    pub name: &'static str,
    /// Its name in prose.
    pub label: &'static str,
    /// The question that it answers.
    pub summary: &'static str,
    /// The names of the [`Parameter`](super::Parameter)s that it takes.
    pub parameters: &'static [&'static str],
    /// Whether link weights count.
    pub weighted: bool,
    /// The scale of its scores unless another is asked for.
    pub scale: Scale,
    #[serde(skip)]
    pub(super) run: fn(&Job) -> Result<Ranking>,
}

impl Algorithm {
    /// The catalogue's entry with this name.
    pub fn named(name: &str) -> Result<&'static Self> {
        CATALOGUE.iter().find(|entry| entry.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
            let names: Vec<_> = CATALOGUE.iter().map(|entry| entry.name).collect();
            Error::option(
                "algorithm",
                format!("there is no {}; choose from {}", quoted(name), names.join(", ")),
            )
        })
    }
}

/// The parameters of a ranking that solves a linear system, and any others given.
macro_rules! linear {
    ($($other:literal),*) => {
        &["tolerance", "solver", "iterations", "stop", "start", "scale", $($other),*]
    };
}

const PAGERANK: Algorithm = Algorithm {
    name: "pagerank",
    label: "PageRank",
    summary: "Where a visitor who follows links at random ends up; with seeds, starting from those",
    parameters: linear!("damping", "dangling", "seeds"),
    weighted: true,
    scale: Scale::Sum,
    run: pagerank::run,
};

/// Every ranking.
pub const CATALOGUE: &[Algorithm] = &[PAGERANK];
