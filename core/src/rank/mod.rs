//! The rankings. Each is declared once, in the [`CATALOGUE`], and run by [`rank`].

mod backrank;
mod catalogue;
mod degree;
mod dirichlet;
mod hits;
mod in_out;
pub(crate) mod job;
mod one_two_gap;
mod options;
pub(crate) mod order;
pub(crate) mod pagerank;
mod parameters;
mod salsa;
mod scale;
mod seeded;
mod topic;
mod wpr;

pub use catalogue::{Algorithm, CATALOGUE};
pub use options::{Candidates, Dangling, RankOptions, Solver};
pub use order::{best_first, positions};
pub use parameters::{Control, PARAMETERS, Parameter};
pub use scale::Scale;

use self::job::Job;
use crate::View;
use crate::prelude::*;
pub use crate::solve::power::Norm;
use crate::sparse::Graph;
use crate::text::counted;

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

impl core::fmt::Display for Accuracy {
    fn fmt(&self, out: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let iterations = counted(self.iterations as usize, "iteration");
        // Two digits are shown, and rounding to them must not understate a bound.
        let error = self.error * 1.05;
        match self.certainty {
            Certainty::Exact => out.write_str("exact"),
            Certainty::Bound => write!(out, "L1 error at most {error:.1e} after {iterations}"),
            Certainty::Estimate => write!(
                out,
                "L1 error estimated at {:.1e} after {iterations}",
                self.error
            ),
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
    fn with_hubs(mut self, scores: Vec<f64>) -> Self {
        self.columns[0].name += "-authority";
        self.columns.push(Column {
            name: format!("{}-hub", self.algorithm),
            scores,
        });
        self
    }
}

/// Runs the algorithm with this name. An option that it cannot honour is an error.
pub fn rank(
    view: &View,
    algorithm: &str,
    options: &RankOptions,
    progress: Progress,
) -> Result<Ranking> {
    rank_graph(
        view,
        &view.graph,
        Algorithm::named(algorithm)?,
        options,
        progress,
    )
}

/// Like [`rank`], but `graph` may be a part of the view's, for algorithms that look up no names.
pub(crate) fn rank_graph(
    view: &View,
    graph: &Graph,
    algorithm: &'static Algorithm,
    options: &RankOptions,
    progress: Progress,
) -> Result<Ranking> {
    options.check(&[algorithm])?;
    let job = Job::new(view, graph, algorithm, options, progress)?;
    let mut ranking = crate::parallel::within(|| (algorithm.run)(&job))?;
    job.finish(&mut ranking)?;
    Ok(ranking)
}

/// Runs several algorithms on one view.
///
/// Each takes the options that it can honour and notes the others. An option that none takes is an error.
pub fn rank_all(
    view: &View,
    names: &[&str],
    options: &RankOptions,
    progress: Progress,
) -> Result<Vec<Ranking>> {
    let algorithms = names
        .iter()
        .map(|name| Algorithm::named(name))
        .collect::<Result<Vec<_>>>()?;
    options.check(&algorithms)?;
    let run = |algorithm: &Algorithm| {
        let mut ranking = rank(
            view,
            algorithm.name,
            &options.narrowed_to(algorithm),
            progress,
        )?;
        let refused = options
            .given()
            .filter(|name| !options.is_for(algorithm, name));
        ranking
            .notes
            .extend(refused.map(|name| format!("--{name} does not apply to it")));
        Ok(ranking)
    };
    algorithms.into_iter().map(run).collect()
}
