//! What each new link would bring a set of pages, from three solves.
//!
//! The aim is `U = Σ r(v)·x(v)`, with `x` the PageRank and `r` the targets' weights.
//! Let `R = (I − dP)⁻¹`, `y = tᵀR`, `Y = Σy`, `s = R·1` and `z = R·r − U·s`. A link
//! `u→v` that takes the share `α` of `u`'s rank raises `U` by
//!
//! ```text
//! k·d·(z[v] − P[u]·z) / (Y + k·d·(s[v] − P[u]·s))
//! k = α·y[u] / (1 − α + α·(R[u,u] − d·R[v,u]))
//! ```
//!
//! `R[u,u] − d·R[v,u]` is near 1 on most pages, and is taken to be 1. That leaves
//! the gain's sign exact.

use crate::advice::backward;
use crate::prelude::*;
use crate::rank::job::Job;
use crate::solve::{self, System};
use crate::sparse::Graph;
use crate::sum::{sum, sum_indexed};

/// PageRank on one graph.
pub(super) struct Ranks {
    pub scores: Vec<f64>,
    /// `Y`.
    visits: f64,
}

impl Ranks {
    /// `earlier` are those of a graph that is nearly the same.
    pub fn new(job: &Job, graph: &Graph, earlier: Option<&Self>) -> Result<Self> {
        let system = damped(job, graph);
        let start = earlier.map(|ranks| ranks.scores.as_slice());
        let solution = solve::solve(&system, &job.teleport()?, start, job.aim, job.progress)?;
        job.check_converged(solution.error, solution.iterations)?;

        let visits = sum(&solution.values);
        Ok(Self {
            scores: solution.values.iter().map(|value| value / visits).collect(),
            visits,
        })
    }

    /// `U`, for weights by node.
    pub fn held_by(&self, weights: &[f64]) -> f64 {
        sum_indexed(weights.len(), |node| weights[node] * self.scores[node])
    }

    /// How much more `U` is than it was. Summed node by node, it keeps more digits.
    pub fn gain_over(&self, earlier: &Self, weights: &[f64]) -> f64 {
        sum_indexed(weights.len(), |node| {
            weights[node] * (self.scores[node] - earlier.scores[node])
        })
    }
}

fn damped<'a>(job: &Job, graph: &'a Graph) -> System<'a> {
    System::of_graph(graph, |weight| job.damping / weight)
}

pub(super) struct Prices<'a> {
    ranks: &'a Ranks,
    weights: &'a [f64],
    damping: f64,
    /// `U`.
    held: f64,
    /// `k`, by source.
    factors: Vec<f64>,
    /// `R·r`.
    reach: Vec<f64>,
    /// `s`.
    stay: Vec<f64>,
}

impl<'a> Prices<'a> {
    pub fn new(job: &Job, graph: &Graph, ranks: &'a Ranks, weights: &'a [f64]) -> Result<Self> {
        let system = damped(job, graph);
        let vectors = [weights.to_vec(), vec![1.0; weights.len()]];
        let [reach, stay] = backward::products(job, graph, &system, vectors)?;

        let new_weight = job.view.new_link_weight();
        let factor = |(source, score): (usize, &f64)| {
            let share = new_weight / (system.whole_weight(source) + new_weight);
            share * score * ranks.visits
        };
        Ok(Self {
            factors: ranks.scores.iter().enumerate().map(factor).collect(),
            held: ranks.held_by(weights),
            damping: job.damping,
            ranks,
            weights,
            reach,
            stay,
        })
    }

    /// About what the link would add to `U`.
    pub fn gain(&self, source: NodeId, target: NodeId) -> f64 {
        let [source, target] = [source as usize, target as usize];
        // `R = I + dPR`, so `d·P[u]·R·r` is `(R·r)[u] − r[u]`.
        let from_old_links = self.reach[source] - self.weights[source];
        let reach = self.damping * self.reach[target] - from_old_links;
        self.gain_by(source, target, reach, self.held)
    }

    /// About what it would bring its own target, leaving out what comes back to
    /// that along other links.
    pub fn own_gain(&self, source: NodeId, target: NodeId) -> f64 {
        let held = self.ranks.scores[target as usize];
        let gain = self.gain_by(source as usize, target as usize, self.damping, held);
        gain.max(0.0)
    }

    /// `reach` is how many more visits the targets get for each surfer who takes the
    /// new link, and `held` their rank now.
    fn gain_by(&self, source: usize, target: usize, reach: f64, held: f64) -> f64 {
        let factor = self.factors[source];
        let stay = self.damping * self.stay[target] - (self.stay[source] - 1.0);
        // Each surfer makes a first visit, even where `k` is too great.
        let visits = (self.ranks.visits + factor * stay).max(1.0);
        factor * (reach - held * stay) / visits
    }
}
