//! SALSA, after Lempel and Moran, in closed form.
//!
//! In each connected part `c` of the graph that joins hubs to the authorities they link to,
//! `authority(v) = (authorities in c / all authorities) · (weight into v / weight of c)`; hubs likewise.

use super::Ranking;
use super::job::Job;
use crate::prelude::*;
use crate::sparse::components::Parts;

pub(crate) fn run(job: &Job) -> Result<Ranking> {
    let (links, count) = (job.graph.incoming(), job.graph.node_count());
    if job.graph.link_count() == 0 {
        return Ok(job.exact(job.uniform()).with_hubs(job.uniform()));
    }
    // Two authorities are in one part if a hub links to both, so each hub joins its targets to its first.
    let mut parts = Parts::new(count);
    let mut first_target = vec![None; count];
    for (source, target, _) in job.graph.links() {
        parts.join(*first_target[source as usize].get_or_insert(target), target);
    }
    let authorities = side(links.row_sums(), |node| parts.find(node as NodeId));
    let hubs = side(links.column_sums(), |node| {
        parts.find(first_target[node].unwrap_or(0))
    });
    Ok(job.exact(authorities).with_hubs(hubs))
}

fn side(mut weights: Vec<f64>, mut part_of: impl FnMut(usize) -> NodeId) -> Vec<f64> {
    let mut parts = vec![(0.0, 0.0); weights.len()];
    for (node, &weight) in weights
        .iter()
        .enumerate()
        .filter(|(_, weight)| **weight > 0.0)
    {
        let (members, total) = &mut parts[part_of(node) as usize];
        *members += 1.0;
        *total += weight;
    }
    let all_members: f64 = parts.iter().map(|part| part.0).sum();
    for (node, weight) in weights
        .iter_mut()
        .enumerate()
        .filter(|(_, weight)| **weight > 0.0)
    {
        let (members, total) = parts[part_of(node) as usize];
        *weight = members / all_members * (*weight / total);
    }
    weights
}
