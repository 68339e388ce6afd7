//! BackRank, after Mathieu and Bouklit: PageRank for a surfer who has a Back button.
//!
//! With `a(v) = Σ_{v→w} 1/(O(w)+1)` and `z` uniform over nodes that have out-links, the flow along each of
//! `v`'s links is `h(v) = d/(O(v)+1)·Σ_{u→v} h(u) + d/O(v)·(d·a(v)·h(v) + (1−d)·z(v))`. It is solved for
//! `g = O·h`, whose matrix has columns that sum to at most `d`, so that the usual bound applies.

use super::job::Job;
use super::{Certainty, Ranking};
use crate::prelude::*;
use crate::solve::System;
use crate::sparse::{Adjacency, Duplicates};
use crate::sum::normalise;

/// The score's error is at most `1 + d` times that of `g`.
const MAGNIFICATION: f64 = 2.0;

pub(super) fn run(job: &Job) -> Result<Ranking> {
    let (incoming, outgoing, d) = (job.graph.incoming(), job.graph.outgoing(), job.damping);
    if job.graph.link_count() == 0 {
        return Ok(job.exact(job.uniform()));
    }
    let outs = outgoing.degrees();
    let back =
        outgoing.neighbour_sums(&outs.iter().map(|out| 1.0 / (out + 1.0)).collect::<Vec<_>>());
    let mut restart: Vec<f64> = outs.iter().map(|out| out.min(1.0)).collect();
    normalise(&mut restart);

    let has_links = |node: &NodeId| outs[*node as usize] > 0.0;
    let forward = incoming
        .entries()
        .filter(|(v, _, _)| has_links(v))
        .map(|(v, u, _)| {
            (
                v,
                u,
                outs[v as usize] / (outs[v as usize] + 1.0) / outs[u as usize],
            )
        });
    let backward = incoming
        .nodes()
        .filter(has_links)
        .map(|v| (v, v, d * back[v as usize] / outs[v as usize]));
    let links =
        Adjacency::bucketed(outs.len(), forward.chain(backward), true).merged(Duplicates::Sum);
    // Solved for `g / d`, so that the source is not zero when `d` is.
    let mut solution = job.solve(&System::new(&links, |_| d), &restart, MAGNIFICATION)?;

    let flow: Vec<f64> = solution
        .values
        .iter()
        .zip(&outs)
        .map(|(g, out)| d * g / out.max(1.0))
        .collect();
    solution.values = incoming.neighbour_sums(&flow);
    for (node, score) in solution.values.iter_mut().enumerate() {
        *score += d * back[node] * flow[node] + (1.0 - d) * restart[node];
    }
    solution.error *= MAGNIFICATION;
    Ok(job.ranking(solution, Certainty::Bound))
}
