//! Solves one strongly connected component by accelerated sweeps.

use super::MAX_ITERATIONS;
use super::anderson::{DEPTH, History, Mixer};
use super::block::{Block, Swept};
use crate::parallel;
use crate::prelude::*;

/// Sweeps without a new best, after which acceleration rests; plain sweeps always make progress.
const PATIENCE: u32 = 20;

/// A block's share of the work in progress.
struct Part<'a> {
    block: &'a Block,
    /// What reaches each node from outside the component.
    inflow: Vec<f64>,
    sent: Vec<f64>,
    history: History,
}

/// What the component's `members` send, and the sweeps that it took.
///
/// `sent` holds the answer upstream and a guess here. It sweeps until the change is below `target` times
/// the rank held, or rounding keeps it from falling.
pub(super) fn solve(
    blocks: &[Block],
    members: &[NodeId],
    source: &[f64],
    sent: &[f64],
    target: f64,
    progress: Progress,
) -> Result<(Vec<f64>, u32)> {
    let gather = |values: &[f64], nodes: &[NodeId]| {
        nodes
            .iter()
            .map(|&node| values[node as usize])
            .collect::<Vec<_>>()
    };
    let mut shared = gather(sent, members);
    let mut parts = parallel::map(blocks.iter().collect(), |block| {
        let span = block.first..block.first + block.len();
        let mut inflow = gather(source, &members[span.clone()]);
        block.upstream.add_to(&mut inflow, sent);
        Part {
            block,
            inflow,
            sent: [&shared[span], &[0.0]].concat(),
            history: History::default(),
        }
    });
    if parts
        .iter()
        .all(|part| part.inflow.iter().all(|&inflow| inflow == 0.0))
    {
        return Ok((vec![0.0; members.len()], 0));
    }
    let (mut mixer, mut best, mut stalled, mut sweeps) = (Mixer::default(), f64::INFINITY, 0, 0);
    loop {
        let slot = mixer.slot();
        let (mut total, mut dots) = (Swept::default(), [0.0; DEPTH]);
        for (swept, own_dots) in
            parallel::map(parts.iter_mut().collect(), |part| part.sweep(&shared, slot))
        {
            total = Swept {
                moved: total.moved + swept.moved,
                held: total.held + swept.held,
            };
            dots.iter_mut()
                .zip(own_dots)
                .for_each(|(dot, own)| *dot += own);
        }
        sweeps += 1;
        (best, stalled) = if total.moved < best {
            (total.moved, 0)
        } else {
            (best, stalled + 1)
        };
        let is_noise = stalled > 3 && total.moved < 1e-14 * total.held;
        if total.moved <= target * total.held
            || is_noise
            || stalled > 1000 + sweeps / 2
            || sweeps >= MAX_ITERATIONS
        {
            shared.clear();
            shared.extend(
                parts
                    .iter()
                    .flat_map(|part| &part.sent[..part.block.len()])
                    .map(|sent| sent.max(0.0)),
            );
            return Ok((shared, sweeps));
        }
        progress.report_error(total.moved / total.held, target)?;
        let weights = mixer.weights(dots);
        if stalled >= PATIENCE {
            mixer.restart();
        }
        let mut rest = shared.as_mut_slice();
        let jobs = parts.iter_mut().map(|part| {
            (
                rest.split_off_mut(..part.block.len()).unwrap_or_default(),
                part,
            )
        });
        parallel::map(jobs.collect(), |(shared, part)| {
            let sent = &mut part.sent[..shared.len()];
            weights
                .iter()
                .for_each(|weights| part.history.blend(weights, sent));
            shared.copy_from_slice(sent);
        });
    }
}

impl Part<'_> {
    fn sweep(&mut self, shared: &[f64], slot: usize) -> (Swept, [f64; DEPTH]) {
        let change = self.history.change(slot);
        change.clone_from(&self.inflow);
        self.block.across.add_to(change, shared);
        let swept = self.block.sweep(&mut self.sent, change);
        (swept, self.history.record(slot, &self.sent))
    }
}
