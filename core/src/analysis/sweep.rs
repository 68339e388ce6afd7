//! How the damping factor bears on the power method's speed, and on the order.

use super::correlation::{jaccard, kendall};
use crate::View;
use crate::prelude::*;
use crate::rank::job::Job;
use crate::rank::{Norm, RankOptions, Ranking, best_first, pagerank, rank};
use crate::solve::MAX_ITERATIONS;
use crate::solve::power::Iteration;

/// The values that the literature tabulates.
pub const DAMPINGS: [f64; 8] = [0.5, 0.75, 0.8, 0.85, 0.9, 0.95, 0.98, 0.99];

/// A run ends with a step this small, unless the user gives a tolerance.
const DEFAULT_STEP: f64 = 1e-6;

/// A run is given up after twice its forecast, and this many steps more.
const SPARE_STEPS: f64 = 100.0;

/// The power method at one damping factor.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct SweepRun {
    /// The damping factor.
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
    pub top_agreement: Vec<f64>,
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
    for flag in options.given() {
        if matches!(flag, "solver" | "iterations" | "scale") {
            return Err(Error::option(flag, "does not apply to a sweep"));
        }
    }
    let baseline = converged(view, options, progress)?;
    let baseline_top = best_first(view, baseline.scores(), top);

    let mut runs = Vec::new();
    for &damping in dampings {
        let options = RankOptions {
            damping: Some(damping),
            ..options.clone()
        };
        let answer = converged(view, &options, progress)?;
        let final_top = best_first(view, answer.scores(), top);
        let mut run = trace(&Job::pagerank(view, &options, progress)?, &final_top)?;
        run.kendall = kendall(baseline.scores(), answer.scores());
        run.jaccard = jaccard(&baseline_top, &final_top);
        runs.push(run);
    }
    Ok(runs)
}

/// The PageRank that the power method tends to.
fn converged(view: &View, options: &RankOptions, progress: Progress) -> Result<Ranking> {
    let options = RankOptions {
        tolerance: None,
        stop: None,
        ..options.clone()
    };
    rank(view, "pagerank", &options, progress)
}

/// Runs the power method and records each step. The comparison with the
/// baseline is left to the caller.
fn trace(job: &Job, final_top: &[NodeId]) -> Result<SweepRun> {
    let tolerance = job.options.tolerance.unwrap_or(DEFAULT_STEP);
    let norm = job.options.stop.unwrap_or(Norm::L1);
    let mut run = SweepRun {
        damping: job.damping,
        iterations: 0,
        estimate: libm::log(tolerance) / libm::log(job.damping),
        kendall: None,
        jaccard: 0.0,
        residuals: Vec::new(),
        top_agreement: Vec::new(),
    };
    let most_steps = (2.0 * run.estimate + SPARE_STEPS).clamp(SPARE_STEPS, MAX_ITERATIONS.into());

    let system = job.damped_system();
    let teleport = job.teleport()?;
    let uniform = job.uniform();
    let source = job.source(&teleport);
    let mut power = pagerank::power(job, &system, &source, &teleport, &uniform);
    let mut current = job.start.as_ref().unwrap_or(&teleport).clone();
    let mut other = uniform.clone();
    loop {
        power.step(&current, &mut other);
        core::mem::swap(&mut current, &mut other);

        let step = norm.between(&current, &other);
        let current_top = best_first(job.view, &current, final_top.len());
        run.iterations += 1;
        run.residuals.push(step);
        run.top_agreement.push(jaccard(&current_top, final_top));
        job.progress.report_error(step, tolerance)?;

        if step < tolerance {
            return Ok(run);
        }
        if run.iterations as f64 > most_steps {
            return Err(Error::NotConverged {
                reached: step,
                tolerance,
                iterations: run.iterations as u32,
            });
        }
    }
}
