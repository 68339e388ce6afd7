//! How fast a ranking's textbook iteration settles, and how the damping factor
//! bears on that and on the order.

use super::compare::TOP_SET;
use super::correlation::{jaccard, kendall};
use super::settling::{FinalTop, Trace, trace};
use crate::View;
use crate::prelude::*;
use crate::rank::job::Job;
use crate::rank::{Algorithm, CATALOGUE, Norm, RankOptions, Ranking, best_first, rank};

/// The values that the literature tabulates.
pub const DAMPINGS: [f64; 8] = [0.5, 0.75, 0.8, 0.85, 0.9, 0.95, 0.98, 0.99];

/// A run ends with a step this small, unless the user gives a tolerance.
const DEFAULT_STEP: f64 = 1e-6;

/// What a sweep runs, and what it watches.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SweepOptions<'a> {
    /// The rankings, by their names in the catalogue; PageRank by default.
    pub algorithms: &'a [&'a str],
    /// The damping factors; [`DAMPINGS`] by default. A ranking that has none runs once.
    pub dampings: Option<&'a [f64]>,
    /// How many of the best nodes are compared. Each size gives a run of its own.
    pub tops: &'a [usize],
}

impl Default for SweepOptions<'_> {
    fn default() -> Self {
        Self {
            algorithms: &["pagerank"],
            dampings: None,
            tops: &[TOP_SET],
        }
    }
}

/// One ranking's textbook iteration at one damping factor.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct SweepRun {
    /// The damping factor. For a ranking that has none it is NaN, or null in JSON.
    pub damping: f64,
    /// Steps until one was below the tolerance.
    pub iterations: usize,
    /// `log tolerance / log damping`, the usual forecast of that number.
    pub estimate: f64,
    /// Kendall's τ-b against the order at the baseline damping.
    pub kendall: Option<f64>,
    /// The Jaccard similarity of the top nodes to those at the baseline damping.
    pub jaccard: f64,
    /// The size of each step.
    pub residuals: Vec<f64>,
    /// After each step, the Jaccard similarity of the top nodes to the final ones.
    /// Nodes that end up tied with the last of those may stand in for each other.
    pub top_agreement: Vec<f64>,
    /// The step from which that stays above 0.9; none if the run ends first.
    pub over_90: Option<usize>,
    /// The step from which it stays at 1; likewise.
    pub at_100: Option<usize>,
    /// The ranking's name in the catalogue.
    pub algorithm: &'static str,
    /// How many of the best nodes are compared.
    pub top: usize,
}

/// Runs PageRank's power method at each damping factor.
///
/// In `options`, `damping` is the baseline, and `tolerance` (1e-6 here) and
/// `stop` say when a run ends. The `top` best nodes are compared.
///
/// # Errors
///
/// If an option does not apply or is out of range, or a run does not converge.
pub fn sweep(
    view: &View,
    options: &RankOptions,
    dampings: &[f64],
    top: usize,
    progress: Progress,
) -> Result<Vec<SweepRun>> {
    let wanted = SweepOptions {
        dampings: Some(dampings),
        tops: &[top],
        ..SweepOptions::default()
    };
    sweep_rankings(view, &wanted, options, progress)
}

/// Like [`sweep`], for any rankings that are found by iteration. Each takes the
/// `options` that it can honour.
///
/// # Errors
///
/// As for [`sweep`], and if a ranking has a closed form.
pub fn sweep_rankings(
    view: &View,
    wanted: &SweepOptions,
    options: &RankOptions,
    progress: Progress,
) -> Result<Vec<SweepRun>> {
    let algorithms = wanted.check(options)?;
    let mut runs = Vec::new();
    for algorithm in algorithms {
        let sweeper = Sweeper {
            view,
            algorithm,
            options: without_stopping_rule(options).narrowed_to(algorithm),
            norm: options.stop.unwrap_or(Norm::L1),
            last_step: options.tolerance.unwrap_or(DEFAULT_STEP),
            tops: wanted.tops,
            progress,
        };
        let baseline = sweeper.converged(&sweeper.options)?;
        if !takes_damping(algorithm) {
            runs.extend(sweeper.runs(None, &baseline)?);
            continue;
        }
        for &damping in wanted.dampings.unwrap_or(&DAMPINGS) {
            runs.extend(sweeper.runs(Some(damping), &baseline)?);
        }
    }
    Ok(runs)
}

impl SweepOptions<'_> {
    /// Checks these and the rankings' options before there is a graph, and gives the
    /// rankings.
    ///
    /// # Errors
    ///
    /// If a ranking has a closed form, or an option applies to none or is out of range.
    pub fn check(&self, options: &RankOptions) -> Result<Vec<&'static Algorithm>> {
        for flag in options.given() {
            if matches!(flag, "solver" | "iterations" | "scale") {
                return Err(Error::option(flag, "does not apply to a sweep"));
            }
        }

        let mut algorithms = Vec::new();
        for name in self.algorithms {
            algorithms.push(iterative(name)?);
        }
        // The sweep itself stops the runs, so every ranking takes a norm.
        let for_rankings = RankOptions {
            stop: None,
            ..options.clone()
        };
        for_rankings.check(&algorithms)?;

        if let Some(dampings) = self.dampings {
            if !algorithms.iter().any(|algorithm| takes_damping(algorithm)) {
                let names = self.algorithms.join(" or ");
                let message = format!("does not apply to {names}, where there is no damping");
                return Err(Error::option("dampings", message));
            }
            if !dampings.iter().all(|damping| (0.0..1.0).contains(damping)) {
                return Err(Error::option("dampings", "must be at least 0 and below 1"));
            }
        }
        Ok(algorithms)
    }
}

fn iterative(name: &str) -> Result<&'static Algorithm> {
    let algorithm = Algorithm::named(name)?;
    if algorithm.steps.is_some() {
        return Ok(algorithm);
    }
    let others = CATALOGUE.iter().filter(|entry| entry.steps.is_some());
    let others: Vec<&str> = others.map(|entry| entry.name).collect();
    let message = format!(
        "{} is worked out directly, so it has no steps to sweep; choose from {}",
        algorithm.name,
        others.join(", ")
    );
    Err(Error::option("algorithm", message))
}

fn takes_damping(algorithm: &Algorithm) -> bool {
    algorithm.parameters.contains(&"damping")
}

fn without_stopping_rule(options: &RankOptions) -> RankOptions {
    RankOptions {
        tolerance: None,
        stop: None,
        ..options.clone()
    }
}

/// The sweep of one ranking.
struct Sweeper<'a> {
    view: &'a View,
    algorithm: &'static Algorithm,
    /// Those that the ranking takes, at the baseline damping.
    options: RankOptions,
    norm: Norm,
    /// A run ends with a step below this.
    last_step: f64,
    tops: &'a [usize],
    progress: Progress<'a>,
}

impl Sweeper<'_> {
    /// What the iteration tends to.
    fn converged(&self, options: &RankOptions) -> Result<Ranking> {
        rank(self.view, self.algorithm.name, options, self.progress)
    }

    /// Iterates once, and gives a run for each size of the top set.
    fn runs(&self, damping: Option<f64>, baseline: &Ranking) -> Result<Vec<SweepRun>> {
        let view = self.view;
        let name = self.algorithm.name;
        let options = RankOptions {
            damping,
            ..self.options.clone()
        };
        let mut answer = baseline;
        let other_answer;
        if options.damping_or_default() != self.options.damping_or_default() && damping.is_some() {
            other_answer = self.converged(&options)?;
            answer = &other_answer;
        }

        let final_top = |&top: &usize| FinalTop::new(view, answer.scores(), top);
        let final_tops: Vec<FinalTop> = self.tops.iter().map(final_top).collect();
        let job = Job::new(name, view, &view.graph, &options, self.progress)?;
        let Trace {
            residuals,
            agreements,
        } = trace(&job, self.algorithm, self.norm, self.last_step, &final_tops)?;

        let damping = damping.unwrap_or(f64::NAN);
        let kendall = kendall(baseline.scores(), answer.scores());
        let mut runs = Vec::new();
        for (top, top_agreement) in final_tops.iter().zip(agreements) {
            let baseline_top = best_first(view, baseline.scores(), top.nodes.len());
            runs.push(SweepRun {
                damping,
                iterations: residuals.len(),
                estimate: libm::log(self.last_step) / libm::log(damping),
                kendall,
                jaccard: jaccard(&baseline_top, &top.nodes),
                residuals: residuals.clone(),
                over_90: step_from_which(&top_agreement, |agreement| agreement > 0.9),
                at_100: step_from_which(&top_agreement, |agreement| agreement == 1.0),
                top_agreement,
                algorithm: name,
                top: top.nodes.len(),
            });
        }
        Ok(runs)
    }
}

/// The step, counted from 1, from which `holds` is true of every value.
fn step_from_which(values: &[f64], holds: impl Fn(f64) -> bool) -> Option<usize> {
    let last_run = values.iter().rev().take_while(|&&value| holds(value));
    match last_run.count() {
        0 => None,
        count => Some(values.len() - count + 1),
    }
}
