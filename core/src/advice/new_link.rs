//! What one new link to a page would do to every page's PageRank.
//!
//! Let `R = (I − dP)⁻¹`, with zero rows in `P` for dead ends, so that PageRank
//! is `y = tᵀR` scaled to sum to 1. A link `u→T` that takes the share `α` of
//! `u`'s rank changes one row of `P`, and by Sherman and Morrison
//!
//! ```text
//! y′ = y + k·(d·R[T,·] − R[u,·] + e_u)
//! k  = α·y[u] / (1 − α + α·(R[u,u] − d·R[T,u]))
//! ```
//!
//! Four solves give `y`, `T`'s row and column of `R`, and `R`'s row sums. That
//! leaves only `R[u,u]` unknown in `T`'s gain, which falls as it rises; so a
//! lower bound on it bounds the gain. One more solve makes a link's effect
//! exact. Memory is a few vectors of one number a node.

use super::backward::{self, scale};
use crate::parallel;
use crate::prelude::*;
use crate::rank::job::Job;
use crate::solve::{Plan, System};
use crate::sum::sum;

/// The solves that [`NewLinks::new`] and [`NewLinks::gain_bounds`] take.
pub(super) const FIXED_SOLVES: usize = 4;

/// Prices new links to one target.
pub(super) struct NewLinks<'a> {
    job: &'a Job<'a>,
    plan: Plan<'a>,
    system: &'a System<'a>,
    target: usize,
    /// `y`: how often the surfer visits each node before teleporting.
    pub visits: Vec<f64>,
    /// The sum of `y`.
    total: f64,
    /// `R[T,·]`: the visits of a surfer who starts at the target.
    from_target: Vec<f64>,
}

/// The exact effect of one link.
pub(super) struct Effect {
    /// The target's new score less its old.
    pub gain: f64,
    /// Every node's new score.
    pub scores: Vec<f64>,
}

impl<'a> NewLinks<'a> {
    pub fn new(job: &'a Job, system: &'a System, target: NodeId) -> Result<Self> {
        let plan = Plan::new(system);
        let target = target as usize;
        let visits = solve(job, &plan, &job.teleport()?)?;
        let from_target = solve(job, &plan, &unit_vector(visits.len(), target))?;
        Ok(Self {
            job,
            plan,
            system,
            target,
            total: sum(&visits),
            visits,
            from_target,
        })
    }

    /// A node's PageRank with no link added.
    pub fn score_now(&self, node: NodeId) -> f64 {
        self.visits[node as usize] / self.total
    }

    /// `k` for a link from `source`, if `R[u,u]` is `returns`.
    fn factor(&self, source: usize, returns: f64) -> f64 {
        let weight = self.job.view.new_link_weight();
        let share = weight / (self.system.whole_weight(source) + weight);
        let net_returns = returns - self.job.damping * self.from_target[source];
        share * self.visits[source] / (1.0 - share + share * net_returns)
    }

    /// The target's gain if its visits change by `own`, and all visits by `all`.
    fn gain(&self, own: f64, all: f64) -> f64 {
        let beyond_its_share = own - all * self.visits[self.target] / self.total;
        (beyond_its_share / (self.total + all)).max(0.0)
    }

    /// For each node, the most that a link from it could bring the target.
    pub fn gain_bounds(&self) -> Result<Vec<f64>> {
        let damping = self.job.damping;
        let size = self.visits.len();
        let vectors = [unit_vector(size, self.target), vec![1.0; size]];
        let [to_target, row_sums] =
            backward::products(self.job, self.job.graph, self.system, vectors)?;

        let mut bounds = vec![0.0; size];
        parallel::fill(&mut bounds, |source| {
            let factor = self.factor(source, self.least_returns(source, &to_target));
            let own = damping * to_target[self.target] - to_target[source];
            let all = damping * row_sums[self.target] - row_sums[source] + 1.0;
            self.gain(factor * own, factor * all)
        });
        Ok(bounds)
    }

    /// A lower bound on `R[u,u]`. The surfer comes back at least along
    /// self-links and mutual links, and by way of the target.
    fn least_returns(&self, source: usize, to_target: &[f64]) -> f64 {
        let graph = self.job.graph;
        let damping = self.job.damping;
        let node = source as NodeId;

        let mut straight_back = 0.0;
        for (next, weight) in graph.outgoing().weighted_row(node) {
            let from_there = if next == node {
                1.0
            } else {
                damping * graph.incoming().weight(node, next) / scale(self.system, next as usize)
            };
            straight_back += damping * weight / scale(self.system, source) * from_there;
        }

        let via_target = to_target[source] * self.from_target[source] / to_target[self.target];
        (1.0 / (1.0 - straight_back))
            .max(1.0 + via_target)
            .max(self.from_target[source])
    }

    /// What a link from `source` would do. It takes one solve.
    pub fn effect(&self, source: NodeId) -> Result<Effect> {
        let source = source as usize;
        let start = unit_vector(self.visits.len(), source);
        let mut from_source = solve(self.job, &self.plan, &start)?;
        let factor = self.factor(source, from_source[source]);
        from_source[source] -= 1.0;

        let mut changes = from_source;
        for (change, from_target) in changes.iter_mut().zip(&self.from_target) {
            *change = factor * (self.job.damping * from_target - *change);
        }
        let all = sum(&changes);
        let new_score = |(visits, change): (&f64, &f64)| (visits + change) / (self.total + all);
        Ok(Effect {
            gain: self.gain(changes[self.target], all),
            scores: self.visits.iter().zip(&changes).map(new_score).collect(),
        })
    }
}

fn unit_vector(size: usize, place: usize) -> Vec<f64> {
    let mut vector = vec![0.0; size];
    vector[place] = 1.0;
    vector
}

/// `vectorᵀ·R`.
fn solve(job: &Job, plan: &Plan, vector: &[f64]) -> Result<Vec<f64>> {
    let solution = plan.solve(vector, None, job.aim, job.progress)?;
    job.check_converged(solution.error, solution.iterations)?;
    Ok(solution.values)
}
