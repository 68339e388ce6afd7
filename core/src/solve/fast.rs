//! The default solver: strongly connected components in the order that rank flows, each solved alone.

use super::component::Component;
use super::sum::{sum, sum_indexed};
use super::{Solution, System, scaled_bound};
use crate::graph::components::Components;
use crate::parallel;
use crate::prelude::*;

/// Solves `x = Mx + source` until the error bound is below `aim`, or rounding prevents it.
pub(crate) fn solve(
    system: &System,
    source: &[f64],
    start: Option<&[f64]>,
    aim: f64,
    progress: Progress,
) -> Result<Solution> {
    let links = system.links;
    let contraction = system.contraction();
    let target = (0.45 * aim * (1.0 - contraction)).max(f64::EPSILON);
    let components = Components::new(links);
    let mut sent: Vec<f64> = start.map_or(source.to_vec(), |start| system.balanced(start, source));
    sent.iter_mut().zip(&system.share).for_each(|(value, share)| *value *= share);
    let mut local = vec![0; system.len()];
    let mut work = 0.0;
    for id in 0..components.len() {
        let members = components.members(id);
        members.iter().zip(0..).for_each(|(&node, place)| local[node as usize] = place);
        let mut component = Component::default();
        component.links.offsets.push(0);
        for &node in members {
            let (mut inflow, mut own) = (source[node as usize], 0.0);
            for (from, weight) in links.weighted_row(node) {
                if from == node {
                    own = weight;
                } else if components.of[from as usize] as usize == id {
                    component.links.neighbours.push(local[from as usize]);
                    component.links.weights.extend(links.is_weighted().then_some(weight));
                } else {
                    inflow += weight * sent[from as usize];
                }
            }
            let share = system.share[node as usize];
            component.links.offsets.push(component.links.neighbours.len() as u32);
            component.inflow.push(inflow);
            component.gain.push(share / (1.0 - share * own));
            component.out_weight.push(system.out_weight[node as usize]);
            component.sent.push(sent[node as usize]);
        }
        work += f64::from(component.solve(target, progress)?) * component.links.neighbours.len() as f64;
        members.iter().zip(&component.sent).for_each(|(&node, value)| sent[node as usize] = value.max(0.0));
    }
    let mut values = vec![0.0; system.len()];
    parallel::fill(&mut values, |node| source[node] + links.dot(node as NodeId, &sent));
    let residual = sum_indexed(values.len(), |node| {
        (values[node] * system.share[node] - sent[node]).abs() * system.out_weight[node]
    });
    let error = scaled_bound(residual, sum(&values), contraction);
    Ok(Solution { values, error, iterations: 2 + (work / links.neighbours.len().max(1) as f64) as u32 })
}
