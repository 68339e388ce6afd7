//! Follows one iteration: the size of each step, and how like the final top set its
//! top set is by then.

use super::moves::TIE;
use crate::View;
use crate::prelude::*;
use crate::rank::job::Job;
use crate::rank::steps::Step;
use crate::rank::{Algorithm, Norm, best_first};
use crate::solve::power::Patience;
use crate::sum::largest;

/// Scores below this share of the highest are a solver's noise, as are those of the
/// many nodes that tend to 0 under HITS.
const NEGLIGIBLE: f64 = 1e-12;

/// The best nodes by the converged scores.
pub(super) struct FinalTop<'a> {
    /// Best first, and ties by name.
    pub nodes: Vec<NodeId>,
    scores: &'a [f64],
    /// Scores between these tie with that of the last node.
    last_tie: [f64; 2],
    /// How many of the nodes are in that tie.
    tied: usize,
}

impl<'a> FinalTop<'a> {
    pub fn new(view: &View, scores: &'a [f64], size: usize) -> Self {
        let nodes = best_first(view, scores, size);
        let last = nodes.last().map_or(0.0, |&node| scores[node as usize]);
        let margin = (TIE * last.abs()).max(NEGLIGIBLE * largest(scores));
        let is_tied = |&&node: &&NodeId| scores[node as usize] <= last + margin;
        Self {
            tied: nodes.iter().filter(is_tied).count(),
            nodes,
            scores,
            last_tie: [last - margin, last + margin],
        }
    }

    /// The Jaccard similarity to as many of the first nodes of `order`. Rounding alone
    /// picks among the nodes of the last tie, so any of them will do.
    fn agreement(&self, order: &[NodeId]) -> f64 {
        let size = self.nodes.len();
        if size == 0 {
            return 1.0;
        }
        let [lowest, highest] = self.last_tie;
        let scores = || order[..size].iter().map(|&node| self.scores[node as usize]);
        let above = scores().filter(|&score| score > highest).count();
        let level = scores().filter(|score| (lowest..=highest).contains(score));

        let shared = above + level.count().min(self.tied);
        shared as f64 / (2 * size - shared) as f64
    }
}

/// What each step did.
pub(super) struct Trace {
    pub residuals: Vec<f64>,
    /// For each top set, the agreement with it.
    pub agreements: Vec<Vec<f64>>,
}

/// Iterates until a step is below `last_step` in this norm.
pub(super) fn trace(
    job: &Job,
    algorithm: &Algorithm,
    norm: Norm,
    last_step: f64,
    final_tops: &[FinalTop],
) -> Result<Trace> {
    let longest = final_tops.iter().map(|top| top.nodes.len()).max();
    let mut trace = Trace {
        residuals: Vec::new(),
        agreements: vec![Vec::new(); final_tops.len()],
    };
    let mut previous = Vec::new();
    let mut patience = Patience::default();

    let mut watcher = |step: Step| {
        let previous = core::mem::replace(&mut previous, step.vector.to_vec());
        if previous.is_empty() {
            return Ok(true);
        }
        let order = best_first(job.view, step.scores, longest.unwrap_or(0));
        for (agreements, top) in trace.agreements.iter_mut().zip(final_tops) {
            agreements.push(top.agreement(&order));
        }

        let residual = norm.between(step.vector, &previous);
        trace.residuals.push(residual);
        job.progress.report_error(residual, last_step)?;
        if residual < last_step {
            return Ok(false);
        }
        patience.spend(&previous, step.vector, residual, last_step)?;
        Ok(true)
    };
    if let Some(steps) = algorithm.steps {
        steps(job, &mut watcher)?;
    }
    Ok(trace)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Records, ViewOptions};

    #[test]
    fn nodes_that_tie_for_the_last_place_stand_in_for_each_other_and_for_no_other() {
        let records = Records::from_links([("a", "b"), ("c", "d"), ("d", "e")]).unwrap();
        let view = View::new(records, &ViewOptions::default()).unwrap();
        let top = FinalTop::new(&view, &[5.0, 2.0, 2.0 + 1e-12, 2.0, 1.0], 2);

        assert_eq!(top.agreement(&[3, 0]), 1.0);
        assert_eq!(top.agreement(&[1, 3]), 1.0 / 3.0);
        assert_eq!(top.agreement(&[0, 4]), 1.0 / 3.0);
    }
}
