//! Solves one strongly connected component by accelerated sweeps.
//!
//! Each round sweeps all the blocks side by side, and then replaces the result
//! with Anderson's blend of the last few. It stops once a sweep changes little
//! enough, or rounding keeps the change from falling.

use super::anderson::{Blend, DEPTH, History, Mixer, PerStep};
use super::block::{Block, Swept};
use super::economy::Economy;
use super::solution::{MAX_ITERATIONS, NOISE};
use crate::parallel;
use crate::prelude::*;
use crate::sum::sum;

/// Sweeps without a new best, after which acceleration rests. Plain sweeps
/// always make progress.
const ACCELERATION_PATIENCE: u32 = 20;

/// Sweeps without a new best that are allowed once the change is only noise.
const NOISE_PATIENCE: u32 = 3;

/// Sweeps without a new best that are allowed at all, beside half of those
/// done.
const FINAL_PATIENCE: u32 = 1000;

/// Changes are remembered in multiples of this share of the rank at hand. Their
/// squares then fit single precision, from the first sweep to the last digit.
const UNIT: f64 = 1e-10;

/// A strongly connected component of several nodes.
pub(super) struct Component<'a> {
    pub members: &'a [NodeId],
    /// The members, cut into runs.
    pub blocks: &'a [Block],
}

/// A component's answer.
pub(super) struct Solved {
    /// What each member sends.
    pub sent: Vec<f64>,
    pub sweeps: u32,
}

impl Component<'_> {
    /// Sweeps until the change is below `target` times the rank held, or stops
    /// falling. `sent` holds the answer upstream, and a guess here.
    pub fn solve(
        &self,
        source: &[f64],
        sent: &[f64],
        target: f64,
        progress: Progress,
    ) -> Result<Solved> {
        let economy = Economy::of(self.members.len());
        let mut states = parallel::map(self.blocks.iter().collect(), |block| {
            let members = &self.members[block.first..][..block.len()];
            let mut inflow = gather(source, members);
            block.upstream.add_to(&mut inflow, sent);
            let guess = members.iter().map(|&node| sent[node as usize]);
            BlockState {
                block,
                inflow,
                sent: guess.chain([0.0]).collect(),
                history: History::new(block.len(), economy.depth),
            }
        });

        let inflow: f64 = states.iter().map(|state| sum(&state.inflow)).sum();
        if inflow == 0.0 {
            return Ok(Solved {
                sent: vec![0.0; self.members.len()],
                sweeps: 0,
            });
        }

        let flow: f64 = states.iter().map(|it| it.block.flow(&it.sent)).sum();
        let unit = (UNIT * (inflow + flow)).max(f64::MIN_POSITIVE);

        let mut round = Round::new(&mut states, economy, unit);
        let mut mixer = Mixer::new(economy.depth);
        let mut convergence = Convergence::new();
        loop {
            let sweep = round.sweep_all(mixer.slot());
            convergence.record(sweep.swept);
            if convergence.is_done(sweep.swept, target) {
                break;
            }
            progress.report_error(sweep.swept.moved / sweep.swept.held, target)?;

            let blend = mixer.blend(sweep.dots, convergence.stalled >= ACCELERATION_PATIENCE);
            round.blend_and_share(Some(&blend), 0);
        }

        drop(round);

        // A blend can overshoot below zero, where no answer lies.
        let mut answer = Vec::with_capacity(self.members.len());
        for state in states {
            let sent = &state.sent[..state.block.len()];
            answer.extend(sent.iter().map(|sent| sent.max(0.0)));
        }
        Ok(Solved {
            sent: answer,
            sweeps: convergence.sweeps,
        })
    }
}

/// The entries of `values` for these nodes.
fn gather(values: &[f64], nodes: &[NodeId]) -> Vec<f64> {
    nodes.iter().map(|&node| values[node as usize]).collect()
}

/// What one sweep did, in a block or in all of them.
struct Sweep {
    swept: Swept,
    /// The dot products of its change with the remembered ones.
    dots: PerStep,
}

/// What all the blocks do together.
struct Round<'a, 'b> {
    states: &'a mut [BlockState<'b>],
    wave_length: usize,
    /// What the blocks send, for those of the next wave to read.
    shared: Vec<f64>,
    unit: f64,
}

impl<'a, 'b> Round<'a, 'b> {
    /// It is ready for the first sweep.
    fn new(states: &'a mut [BlockState<'b>], economy: Economy, unit: f64) -> Self {
        let read_by = |wave| states.iter().map(|state| state.exports(wave).len()).sum();
        let most_read = (0..economy.waves).map(read_by).max().unwrap_or(0);
        let mut round = Self {
            wave_length: economy.wave_length(states.len()),
            states,
            shared: vec![0.0; most_read],
            unit,
        };
        round.blend_and_share(None, 0);
        round
    }

    /// Sweeps every block once, and adds up what they did, in order.
    fn sweep_all(&mut self, slot: usize) -> Sweep {
        let mut total = Sweep {
            swept: Swept::default(),
            dots: [0.0; DEPTH],
        };
        for (wave, first) in (0..self.states.len()).step_by(self.wave_length).enumerate() {
            if wave > 0 {
                self.blend_and_share(None, wave);
            }
            let states = self.states[first..].iter_mut().take(self.wave_length);
            let sweep = |state: &mut BlockState| state.sweep(&self.shared, slot, self.unit);
            for sweep in parallel::map(states.collect(), sweep) {
                total.swept.moved += sweep.swept.moved;
                total.swept.held += sweep.swept.held;
                for (total, dot) in total.dots.iter_mut().zip(sweep.dots) {
                    *total += dot;
                }
            }
        }
        total
    }

    /// Replaces each block's result with the blend, if there is one, and writes out
    /// what a wave reads of it.
    fn blend_and_share(&mut self, blend: Option<&Blend>, wave: usize) {
        let mut tasks = Vec::with_capacity(self.states.len());
        let mut shared = self.shared.as_mut_slice();
        for state in &mut *self.states {
            let (own, rest) = shared.split_at_mut(state.exports(wave).len());
            tasks.push((state, own));
            shared = rest;
        }

        parallel::map(tasks, |(state, own)| {
            if let Some(blend) = blend {
                let changes = state.history.blend(blend);
                state.block.shift(&mut state.sent, changes, self.unit);
            }
            for (value, &place) in own.iter_mut().zip(state.exports(wave)) {
                *value = state.sent[usize::from(place)];
            }
        });
    }
}

/// A block's share of the work in progress.
struct BlockState<'a> {
    block: &'a Block,
    /// What reaches each node from outside the component.
    inflow: Vec<f64>,
    /// What each node sends, and then the zero that pads the block's rows.
    sent: Vec<f64>,
    history: History,
}

impl BlockState<'_> {
    /// A block that is alone in its component has none.
    fn exports(&self, wave: usize) -> &[u16] {
        self.block.exports.get(wave).map_or(&[], Vec::as_slice)
    }

    /// Sweeps the block, and remembers the step in this slot of its history.
    fn sweep(&mut self, shared: &[f64], slot: usize, unit: f64) -> Sweep {
        let mut outside = self.inflow.clone();
        self.block.across.add_to(&mut outside, shared);

        let change = self.history.change(slot);
        let swept = self.block.sweep(&mut self.sent, outside, change, unit);
        let dots = self.history.record(slot);
        Sweep { swept, dots }
    }
}

/// Follows the sweeps' changes, to tell when to stop.
struct Convergence {
    sweeps: u32,
    /// The least that any sweep has moved.
    best: f64,
    /// Sweeps since that one.
    stalled: u32,
}

impl Convergence {
    fn new() -> Self {
        Self {
            sweeps: 0,
            best: f64::INFINITY,
            stalled: 0,
        }
    }

    fn record(&mut self, swept: Swept) {
        self.sweeps += 1;
        if swept.moved < self.best {
            self.best = swept.moved;
            self.stalled = 0;
        } else {
            self.stalled += 1;
        }
    }

    /// Whether the latest sweep met the target, or more would not help.
    fn is_done(&self, swept: Swept, target: f64) -> bool {
        let is_reached = swept.moved <= target * swept.held;
        let is_noise = self.stalled > NOISE_PATIENCE && swept.moved < NOISE * swept.held;
        let is_stuck = self.stalled > FINAL_PATIENCE + self.sweeps / 2;
        is_reached || is_noise || is_stuck || self.sweeps >= MAX_ITERATIONS
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sweeps_that_never_improve_come_to_an_end() {
        let swept = Swept {
            moved: 0.1,
            held: 1.0,
        };
        let mut convergence = Convergence::new();
        while !convergence.is_done(swept, 1e-9) {
            convergence.record(swept);
        }
        assert!((FINAL_PATIENCE..3 * FINAL_PATIENCE).contains(&convergence.sweeps));
    }
}
