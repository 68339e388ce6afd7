//! BackRank: PageRank for a visitor who has a Back button.
//!
//! - **Formula:** let `O` count out-links, `a(v) = Σ_{v→w} 1/(O(w)+1)`, and `z`
//!   be uniform over nodes that have out-links. With `r = d·a·h + (1−d)·z`, the
//!   flow along each link of `v` is
//!   `h(v) = d/(O(v)+1)·Σ_{u→v} h(u) + d·r(v)/O(v)`, and the score is
//!   `Σ_{u→v} h(u) + r(v)`.
//! - **Source:** Mathieu and Bouklit.
//! - **Memory:** the solver's, the graph's out-links, and a weighted copy of
//!   the links.
//! - **Stopping:** once the bound on the L1 error is below the tolerance.
//!
//! It is solved for `g = O·h`, whose matrix has columns that sum to at most
//! `d`, so that the usual bound applies.

use super::algorithm::Algorithm;
use super::job::Job;
use super::ranking::{Certainty, Ranking};
use super::scale::Scale;
use super::steps::{Step, Watcher};
use crate::prelude::*;
use crate::solve::System;
use crate::sparse::{Adjacency, Duplicates};
use crate::sum::normalise;

pub(super) const BACKRANK: Algorithm = Algorithm {
    name: "backrank",
    label: "BackRank",
    summary: "Where a visitor ends up who also uses the Back button",
    formula: "x(v) = Σ h(u) + r(v), where h(v) = d/(O(v)+1)·Σ h(u) + d·r(v)/O(v) goes along each \
              link, and r(v) comes by the Back button or a jump",
    source: "Mathieu and Bouklit, 2004",
    parameters: &[
        "tolerance",
        "solver",
        "iterations",
        "stop",
        "scale",
        "damping",
    ],
    weighted: false,
    scale: Scale::Sum,
    run,
    steps: Some(steps),
};

/// The score's error is at most `1 + d` times that of `g`.
const MAGNIFICATION: f64 = 2.0;

fn run(job: &Job) -> Result<Ranking> {
    if job.graph.link_count() == 0 {
        return Ok(job.exact(job.uniform()));
    }
    let walk = Walk::new(job);
    let system = System::new(&walk.flow_links, |_| job.damping);
    let mut solution = job.solve(&system, &walk.restart, MAGNIFICATION)?;
    solution.values = walk.scores(job, &solution.values);
    solution.error *= MAGNIFICATION;
    Ok(job.ranking(solution, Certainty::Bound))
}

fn steps(job: &Job, watcher: Watcher) -> Result<()> {
    let walk = Walk::new(job);
    let system = System::new(&walk.flow_links, |_| job.damping);
    job.show_steps(&system, &walk.restart, &mut |step| {
        let scores = &walk.scores(job, step.vector);
        watcher(Step { scores, ..step })
    })
}

/// The terms of the formula. It is solved for `g / d`, so that the source is not
/// zero when `d` is.
struct Walk {
    out_degrees: Vec<f64>,
    /// `a`.
    returns: Vec<f64>,
    /// `z`.
    restart: Vec<f64>,
    flow_links: Adjacency,
}

impl Walk {
    fn new(job: &Job) -> Self {
        let outgoing = job.graph.outgoing();
        let out_degrees = outgoing.degrees();

        // The Back button is one more link on each page that a link led to.
        let back_chances: Vec<f64> = out_degrees.iter().map(|out| 1.0 / (out + 1.0)).collect();
        let returns = outgoing.neighbour_sums(&back_chances);

        let mut restart: Vec<f64> = out_degrees.iter().map(|out| out.min(1.0)).collect();
        normalise(&mut restart);

        Self {
            flow_links: flow_links(job, &out_degrees, &returns),
            out_degrees,
            returns,
            restart,
        }
    }

    /// The scores that follow from `g / d`.
    fn scores(&self, job: &Job, solved: &[f64]) -> Vec<f64> {
        let damping = job.damping;
        // `h`.
        let flow: Vec<f64> = solved
            .iter()
            .zip(&self.out_degrees)
            .map(|(value, out)| damping * value / out.max(1.0))
            .collect();

        let mut scores = job.graph.incoming().neighbour_sums(&flow);
        for (node, score) in scores.iter_mut().enumerate() {
            *score +=
                damping * self.returns[node] * flow[node] + (1.0 - damping) * self.restart[node];
        }
        scores
    }
}

/// The matrix of `g`, over `d`: the graph's links, and a self-link for the
/// visitors who come back. Nothing flows out of dead ends, so their rows are
/// empty.
fn flow_links(job: &Job, out_degrees: &[f64], returns: &[f64]) -> Adjacency {
    let incoming = job.graph.incoming();
    let out = |node: NodeId| out_degrees[node as usize];

    let forward = incoming
        .entries()
        .filter(|&(target, _, _)| out(target) > 0.0)
        .map(|(target, source, _)| {
            let weight = out(target) / (out(target) + 1.0) / out(source);
            (target, source, weight)
        });
    let back = incoming
        .nodes()
        .filter(|&node| out(node) > 0.0)
        .map(|node| (node, node, job.damping * returns[node as usize] / out(node)));

    Adjacency::bucketed(out_degrees.len(), forward.chain(back), true).merged(Duplicates::Sum)
}
