//! Shows a ranking's textbook iteration step by step.

use crate::prelude::*;
use crate::solve::power::Iteration;

/// Where an iteration stands.
#[derive(Clone, Copy)]
pub(crate) struct Step<'a> {
    /// What is iterated, and so what the size of a step is measured on.
    pub vector: &'a [f64],
    /// The main score that follows from it, on any scale.
    pub scores: &'a [f64],
}

impl<'a> Step<'a> {
    /// For an iteration on the scores themselves.
    pub fn of(scores: &'a [f64]) -> Self {
        Self {
            vector: scores,
            scores,
        }
    }
}

/// Is shown the start and then each step, and says whether it wants another.
pub(crate) type Watcher<'a> = &'a mut dyn FnMut(Step) -> Result<bool>;

/// An iteration with its latest vector.
pub(super) struct Stepper<I> {
    pub iteration: I,
    pub vector: Vec<f64>,
    previous: Vec<f64>,
}

impl<I: Iteration> Stepper<I> {
    pub fn new(iteration: I, first: &[f64]) -> Self {
        Self {
            iteration,
            vector: first.to_vec(),
            previous: vec![0.0; first.len()],
        }
    }

    pub fn advance(&mut self) {
        core::mem::swap(&mut self.vector, &mut self.previous);
        self.iteration.step(&self.previous, &mut self.vector);
    }
}

/// Shows an iteration on the scores themselves.
pub(super) fn show(iteration: impl Iteration, first: &[f64], watcher: Watcher) -> Result<()> {
    let mut stepper = Stepper::new(iteration, first);
    while watcher(Step::of(&stepper.vector))? {
        stepper.advance();
    }
    Ok(())
}
