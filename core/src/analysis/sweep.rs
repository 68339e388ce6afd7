//! How the damping factor bears on the power method's speed, and on the order.

use super::correlation::{jaccard, kendall};
use crate::View;
use crate::prelude::*;
use crate::rank::job::Job;
use crate::rank::{Norm, RankOptions, best_first, pagerank, rank};
use crate::solve::power::Iteration;
use crate::solve::{MAX_ITERATIONS, System};

/// The values that the literature tabulates.
pub const DAMPINGS: [f64; 8] = [0.5, 0.75, 0.8, 0.85, 0.9, 0.95, 0.98, 0.99];

const DEFAULT_STEP: f64 = 1e-6;

/// The power method at one damping factor.
#[derive(Clone, Debug, Serialize)]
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
/// In `options`, `damping` is the baseline, and `tolerance` (1e-6 here) and `stop` say when a run ends.
pub fn sweep(
    view: &View,
    options: &RankOptions,
    dampings: &[f64],
    top: usize,
    progress: Progress,
) -> Result<Vec<SweepRun>> {
    if let Some(flag) = options
        .given()
        .find(|flag| ["solver", "iterations", "scale"].contains(flag))
    {
        return Err(Error::option(flag, "does not apply to a sweep"));
    }
    let (tolerance, norm) = (
        options.tolerance.unwrap_or(DEFAULT_STEP),
        options.stop.unwrap_or(Norm::L1),
    );
    let exact = |damping| {
        rank(
            view,
            "pagerank",
            &RankOptions {
                damping,
                tolerance: None,
                stop: None,
                ..options.clone()
            },
            progress,
        )
    };
    let baseline = exact(options.damping)?;
    let baseline_top = best_first(view, baseline.scores(), top);
    let run = |&damping: &f64| {
        let (answer, options) = (
            exact(Some(damping))?,
            RankOptions {
                damping: Some(damping),
                ..options.clone()
            },
        );
        let final_top = best_first(view, answer.scores(), top);
        let job = Job::pagerank(view, &options, progress)?;
        let (system, teleport, uniform) = (
            System::damped(view.graph.incoming(), damping),
            job.teleport()?,
            job.uniform(),
        );
        let source = job.source(&teleport);
        let mut power = pagerank::power(&job, &system, &source, &teleport, &uniform);
        let (mut current, mut next) = (
            job.start.clone().unwrap_or_else(|| teleport.clone()),
            uniform.clone(),
        );
        let (mut residuals, mut top_agreement) = (Vec::new(), Vec::new());
        let estimate = libm::log(tolerance) / libm::log(damping);
        loop {
            power.step(&current, &mut next);
            core::mem::swap(&mut current, &mut next);
            let reached = norm.between(&current, &next);
            residuals.push(reached);
            top_agreement.push(jaccard(&best_first(view, &current, top), &final_top));
            progress.report_error(reached, tolerance)?;
            if reached < tolerance {
                break;
            } else if residuals.len() as f64
                > (2.0 * estimate + 100.0).clamp(100.0, MAX_ITERATIONS.into())
            {
                return Err(Error::NotConverged {
                    reached,
                    tolerance,
                    iterations: residuals.len() as u32,
                });
            }
        }
        let (kendall, jaccard) = (
            kendall(baseline.scores(), answer.scores()),
            jaccard(&baseline_top, &final_top),
        );
        Ok(SweepRun {
            damping,
            iterations: residuals.len(),
            estimate,
            kendall,
            jaccard,
            residuals,
            top_agreement,
        })
    };
    dampings.iter().map(run).collect()
}
