//! Weighted PageRank: a link weighs by its target's share of in- and out-links.
//!
//! - **Formula:** `x(v) = (1−d) + d·Σ x(u)·(I(v)/ΣI(p))·(O(v)/ΣO(p))`. `I` and
//!   `O` count in- and out-links, and `p` runs over the targets of `u`. Where
//!   `ΣO(p)` is 0, which the paper leaves open, that factor is `1/O(u)`.
//! - **Source:** Xing and Ghorbani.
//! - **Memory:** the solver's, the graph's out-links, and a weighted copy of
//!   the links.
//! - **Stopping:** once the bound on the L1 error is below the tolerance.

use super::algorithm::{Algorithm, linear_and};
use super::job::Job;
use super::ranking::{Certainty, Ranking};
use super::scale::Scale;
use super::steps::Watcher;
use crate::prelude::*;
use crate::solve::System;
use crate::sparse::Adjacency;

pub(super) const WPR: Algorithm = Algorithm {
    name: "wpr",
    label: "Weighted PageRank",
    summary: "PageRank that favours links to well-connected pages",
    formula: "x(v) = (1−d) + d·Σ x(u)·I(v)/ΣI(p)·O(v)/ΣO(p), with p over the targets of u",
    source: "Xing and Ghorbani, 2004",
    parameters: linear_and!["damping"],
    weighted: false,
    scale: Scale::Sum,
    run,
    steps: Some(steps),
};

fn run(job: &Job) -> Result<Ranking> {
    let links = weighted_links(job);
    let system = System::new(&links, |_| job.damping);
    let mut solution = job.solve(&system, &job.uniform(), 1.0)?;

    // The paper gives every node `1−d`, which is `n` times the uniform source.
    let node_count = job.graph.node_count() as f64;
    for score in &mut solution.values {
        *score *= node_count;
    }
    Ok(job.ranking(solution, Certainty::Bound))
}

fn steps(job: &Job, watcher: Watcher) -> Result<()> {
    let links = weighted_links(job);
    let system = System::new(&links, |_| job.damping);
    job.show_steps(&system, &job.uniform(), watcher)
}

fn weighted_links(job: &Job) -> Adjacency {
    let incoming = job.graph.incoming();
    let outgoing = job.graph.outgoing();
    let in_degrees = incoming.degrees();
    let out_degrees = outgoing.degrees();
    let in_totals = outgoing.neighbour_sums(&in_degrees);
    let out_totals = outgoing.neighbour_sums(&out_degrees);

    incoming.reweighted(|target, source, _| {
        let in_factor = in_degrees[target] / in_totals[source];
        let out_factor = if out_totals[source] == 0.0 {
            1.0 / out_degrees[source]
        } else {
            out_degrees[target] / out_totals[source]
        };
        in_factor * out_factor
    })
}
