//! The default solver: strongly connected components in the order that rank
//! flows, each solved alone.
//!
//! - **Method:** a lone node needs one sum. A larger component is swept by
//!   Gauss-Seidel (`block.rs`) with Anderson acceleration (`anderson.rs`).
//!   Components that do not feed each other run side by side, and so do the
//!   blocks of a large one.
//! - **Memory:** the plan takes up to 2 bytes for a link inside a block and 6
//!   for any other, and 8 more where there are weights. A component takes about
//!   64 bytes a node while it is being solved, or 48 if it is huge.
//! - **Stopping:** a last pass measures the residual, and so the error bound.
//!   If that is above the aim, the components are swept further.

use super::component::Component;
use super::near_links::Sums;
use super::schedule::Schedule;
use super::solution::{Solution, scaled_bound};
use super::system::System;
use crate::parallel;
use crate::prelude::*;
use crate::sum::{largest, sum, sum_indexed};

/// How much stricter the sweeps' target gets each time the bound misses the
/// aim.
const TIGHTENING: f64 = 100.0;

/// Well above what rounding does to rows that follow from each other.
const LEAST_TARGET_FOR_SHARED_SUMS: f64 = 1e-12;

/// As a share of the largest. Scores far from any seed would drown in that
/// rounding, and lose their order.
const LEAST_SOURCE_FOR_SHARED_SUMS: f64 = 1e-6;

/// The work beside the sweeps, in passes over the links: one for the links
/// between components, and one to measure the residual.
const FIXED_PASSES: u32 = 2;

/// Solves `x = Mx + source` until the error bound is below `aim`, or rounding
/// prevents it. The caller checks which it was.
pub(crate) fn solve(
    system: &System,
    source: &[f64],
    start: Option<&[f64]>,
    aim: f64,
    progress: Progress,
) -> Result<Solution> {
    Plan::for_sources_like(system, source, aim).solve(source, start, aim, progress)
}

/// A system made ready for solving, which can be used for many sources.
pub(crate) struct Plan<'a> {
    system: &'a System<'a>,
    schedule: Schedule,
}

impl<'a> Plan<'a> {
    /// A plan that is good for any source and aim.
    pub fn new(system: &'a System<'a>) -> Self {
        Self::with_sums(system, Sums::Separate)
    }

    /// A plan that may be faster, for this aim and sources as even as `source`.
    pub fn for_sources_like(system: &'a System<'a>, source: &[f64], aim: f64) -> Self {
        let can_spare_digits = aim * (1.0 - system.contraction) >= LEAST_TARGET_FOR_SHARED_SUMS;
        let floor = LEAST_SOURCE_FOR_SHARED_SUMS * largest(source);
        if can_spare_digits && source.iter().all(|&part| part >= floor) {
            Self::with_sums(system, Sums::Shared)
        } else {
            Self::new(system)
        }
    }

    fn with_sums(system: &'a System<'a>, sums: Sums) -> Self {
        Self {
            system,
            schedule: Schedule::new(system, sums),
        }
    }

    /// Like [`solve`], without planning again.
    pub fn solve(
        &self,
        source: &[f64],
        start: Option<&[f64]>,
        aim: f64,
        progress: Progress,
    ) -> Result<Solution> {
        let system = self.system;
        let mut sent = match start {
            Some(start) => system.balanced(start, source),
            None => source.to_vec(),
        };
        for (value, share) in sent.iter_mut().zip(&system.share) {
            *value *= share;
        }

        // A sweep's change foretells the residual well, but only the measured
        // bound decides.
        let mut target = aim * (1.0 - system.contraction);
        let mut passes = 0;
        loop {
            passes += parallel::within(|| {
                self.solve_stages(source, &mut sent, target.max(f64::EPSILON), progress)
            })?;

            let solution = measure(system, source, &sent, passes);
            if solution.error <= aim || target <= f64::EPSILON {
                return Ok(solution);
            }
            target /= TIGHTENING;
        }
    }

    /// Solves every stage in turn. Returns the work, in passes over all the
    /// links.
    fn solve_stages(
        &self,
        source: &[f64],
        sent: &mut [f64],
        target: f64,
        progress: Progress,
    ) -> Result<u32> {
        let links = self.system.links;
        let mut links_swept = 0.0;

        for stage in self.schedule.stages() {
            let components: Vec<Component> = self.schedule.components_in(stage).collect();
            let outcomes = parallel::map(components.iter().collect(), |component| {
                component.solve(source, sent, target, progress)
            });

            for (component, outcome) in components.iter().zip(outcomes) {
                let solved = outcome?;
                let mut link_count = 0;
                for (&node, value) in component.members.iter().zip(solved.sent) {
                    sent[node as usize] = value;
                    link_count += links.degree(node);
                }
                links_swept += f64::from(solved.sweeps) * link_count as f64;
            }

            self.solve_lone_nodes(self.schedule.lone_nodes_in(stage), source, sent);
        }

        let all_links = links.neighbours.len().max(1) as f64;
        Ok(FIXED_PASSES + (links_swept / all_links) as u32)
    }

    /// Works out what each of `nodes` sends, once all that feed it are solved.
    fn solve_lone_nodes(&self, nodes: &[NodeId], source: &[f64], sent: &mut [f64]) {
        let system = self.system;
        for &node in nodes {
            // Nothing reads what a dead end sends.
            if system.share[node as usize] > 0.0 {
                // The gain covers a self-link, so it must add nothing to the
                // sum.
                sent[node as usize] = 0.0;
                let received = source[node as usize] + system.links.dot(node, sent);
                let self_weight = system.links.weight(node, node);
                sent[node as usize] = received * system.gain(node, self_weight);
            }
        }
    }
}

/// The scores that follow from what is sent, with a bound from how far they are
/// from sending just that.
fn measure(system: &System, source: &[f64], sent: &[f64], iterations: u32) -> Solution {
    let mut values = vec![0.0; system.len()];
    parallel::fill(&mut values, |node| {
        source[node] + system.links.dot(node as NodeId, sent)
    });

    let residual = sum_indexed(values.len(), |node| {
        (values[node] * system.share[node] - sent[node]).abs() * system.out_weight[node]
    });
    Solution {
        error: scaled_bound(residual, sum(&values), system.contraction),
        values,
        iterations,
    }
}
