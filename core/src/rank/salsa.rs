//! SALSA: authorities and hubs that no tightly knit group can capture.
//!
//! - **Formula:** in each connected part `c` of the graph that joins hubs to
//!   the authorities they link to, `authority(v)` is
//!   `(authorities in c / all authorities) · (weight into v / weight of c)`;
//!   and hubs likewise.
//! - **Source:** Lempel and Moran.
//! - **Memory:** a few vectors.
//! - **Stopping:** the form is closed, so the answer is exact.

use super::algorithm::{Algorithm, CLOSED_FORM};
use super::job::Job;
use super::ranking::Ranking;
use super::scale::Scale;
use crate::prelude::*;
use crate::sparse::components::Parts;

pub(super) const SALSA: Algorithm = Algorithm {
    name: "salsa",
    label: "SALSA",
    summary: "Authorities and hubs that no tightly knit group can capture",
    formula: "authority(v) = (v's share of its component's in-weight)·(that component's share of \
              all authorities); hubs likewise",
    source: "Lempel and Moran, 2000",
    parameters: CLOSED_FORM,
    weighted: true,
    scale: Scale::Sum,
    run,
    steps: None,
};

fn run(job: &Job) -> Result<Ranking> {
    if job.graph.link_count() == 0 {
        return Ok(job.exact(job.uniform()).with_hubs(job.uniform()));
    }

    // Two authorities are in one part if a hub links to both, so each hub joins
    // its targets to its first.
    let mut parts = Parts::new(job.graph.node_count());
    let mut first_targets = vec![None; job.graph.node_count()];
    for (source, target, _) in job.graph.links() {
        let first_target = *first_targets[source as usize].get_or_insert(target);
        parts.join(first_target, target);
    }

    let links = job.graph.incoming();
    let authorities = score_side(links.row_sums(), |node| parts.find(node as NodeId));
    let hubs = score_side(links.column_sums(), |node| {
        parts.find(first_targets[node].unwrap_or(0))
    });
    Ok(job.exact(authorities).with_hubs(hubs))
}

/// The hubs, or the authorities, of one connected part.
#[derive(Clone, Copy, Default)]
struct PartTotals {
    members: f64,
    weight: f64,
}

/// Turns each node's weight as a hub, or as an authority, into its score. Nodes
/// of weight 0 are not on this side, and `part_of` is not asked about them.
fn score_side(mut weights: Vec<f64>, mut part_of: impl FnMut(usize) -> NodeId) -> Vec<f64> {
    let mut parts = vec![PartTotals::default(); weights.len()];
    for (node, &weight) in weights.iter().enumerate() {
        if weight > 0.0 {
            let part = &mut parts[part_of(node) as usize];
            part.members += 1.0;
            part.weight += weight;
        }
    }

    let all_members: f64 = parts.iter().map(|part| part.members).sum();
    for (node, weight) in weights.iter_mut().enumerate() {
        if *weight > 0.0 {
            let part = parts[part_of(node) as usize];
            *weight = part.members / all_members * (*weight / part.weight);
        }
    }
    weights
}
