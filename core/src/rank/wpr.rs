//! Weighted PageRank, after Xing and Ghorbani: a link weighs by its target's share of in- and out-links.
//!
//! `x(v) = (1−d) + d·Σ x(u)·(I(v)/ΣI(p))·(O(v)/ΣO(p))`, with `p` over the targets of `u`. Where `ΣO(p)` is
//! 0, which the paper leaves open, that factor is `1/O(u)`.

use super::job::Job;
use super::{Certainty, Ranking};
use crate::prelude::*;
use crate::solve::System;

pub(super) fn run(job: &Job) -> Result<Ranking> {
    let (incoming, outgoing) = (job.graph.incoming(), job.graph.outgoing());
    let (ins, outs) = (incoming.degrees(), outgoing.degrees());
    let (targets_ins, targets_outs) = (
        outgoing.neighbour_sums(&ins),
        outgoing.neighbour_sums(&outs),
    );
    let links = incoming.reweighted(|v, u, _| {
        let out_factor = if targets_outs[u] == 0.0 {
            1.0 / outs[u]
        } else {
            outs[v] / targets_outs[u]
        };
        ins[v] / targets_ins[u] * out_factor
    });
    let mut solution = job.solve(&System::new(&links, |_| job.damping), &job.uniform(), 1.0)?;
    solution
        .values
        .iter_mut()
        .for_each(|score| *score *= ins.len() as f64);
    Ok(job.ranking(solution, Certainty::Bound))
}
