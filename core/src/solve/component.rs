//! Solves one strongly connected component by accelerated Gauss-Seidel sweeps.

use super::MAX_ITERATIONS;
use super::anderson::Anderson;
use crate::graph::Adjacency;
use crate::prelude::*;

/// A component's own system, in terms of what each node sends along a unit of weight.
#[derive(Default)]
pub(super) struct Component {
    /// In-links from other members.
    pub links: Adjacency,
    /// What reaches each member from outside.
    pub inflow: Vec<f64>,
    /// What a member sends for each unit that reaches it, its self-link included.
    pub gain: Vec<f64>,
    pub out_weight: Vec<f64>,
    pub sent: Vec<f64>,
}

impl Component {
    /// Sweeps until the residual is below `target` times the rank held. Returns the number of sweeps.
    pub fn solve(&mut self, target: f64, progress: Progress) -> Result<u32> {
        let mut anderson = Anderson::default();
        let mut change = vec![0.0; self.sent.len()];
        let (mut best, mut stalled) = (f64::INFINITY, 0);
        for sweeps in 1..MAX_ITERATIONS {
            let (mut moved, mut held) = (0.0, 0.0);
            for node in self.links.nodes() {
                let index = node as usize;
                let received = self.inflow[index] + self.links.dot(node, &self.sent);
                let sent = received * self.gain[index];
                change[index] = (sent - self.sent[index]) * self.out_weight[index];
                self.sent[index] = sent;
                moved += change[index].abs();
                held += received;
            }
            (best, stalled) = if moved < best { (moved, 0) } else { (best, stalled + 1) };
            if moved <= target * held || stalled > 200 {
                return Ok(sweeps);
            }
            progress.report_error(moved / held, target)?;
            if stalled < 10 {
                anderson.improve(&mut self.sent, &change);
            } else {
                anderson.restart();
            }
        }
        Ok(MAX_ITERATIONS)
    }
}
