//! The Kolmogorov–Smirnov distance between a law and a tail, from few of its values.
//!
//! Both curves only fall, so their heights at two levels bound their gap at all the
//! levels between. Stretches that cannot hold the widest gap are passed over.

use super::law::Law;
use super::sample::{Sample, Support};
use crate::prelude::*;

/// Measures one law after another against the tails of a sample.
pub(super) struct Gauge<'a> {
    sample: &'a Sample,
    /// The level at which the last law was ruled out. The next is much like it.
    worst_place: usize,
}

/// The two curves at one level, as shares of the tail.
#[derive(Clone, Copy)]
struct Reading {
    place: usize,
    /// The law's chance of this value or a higher one.
    expected: f64,
    /// The share that is so high.
    observed: f64,
    /// The same as seen from the last of the equal values, which a law over real
    /// numbers takes one by one.
    observed_last: f64,
}

impl Reading {
    fn gap(self) -> f64 {
        (self.observed - self.expected).max(self.expected - self.observed_last)
    }

    /// No level from this one to `higher` has a wider gap.
    fn widest_gap_up_to(self, higher: Self) -> f64 {
        (self.observed - higher.expected).max(self.expected - higher.observed_last)
    }
}

impl<'a> Gauge<'a> {
    pub fn new(sample: &'a Sample) -> Self {
        Self {
            sample,
            worst_place: 0,
        }
    }

    /// The distance between `law` and the levels from `first` up, if it is below `limit`.
    pub fn distance_below(&mut self, limit: f64, law: &Law, first: usize) -> Option<f64> {
        let sample = self.sample;
        let read = |place: usize| reading(sample, law, first, place);
        let likely_worst = read(self.worst_place.max(first));
        if likely_worst.gap() >= limit {
            return None;
        }

        let ends = [read(first), read(sample.levels.len() - 1)];
        let mut widest = likely_worst.gap().max(ends[0].gap()).max(ends[1].gap());
        let mut stretches = vec![ends];
        while widest < limit {
            let Some([low, high]) = stretches.pop() else {
                return Some(widest);
            };
            if high.place - low.place < 2 || low.widest_gap_up_to(high) <= widest {
                continue;
            }
            let middle = read(low.place.midpoint(high.place));
            if middle.gap() > widest {
                widest = middle.gap();
                self.worst_place = middle.place;
            }
            stretches.extend([[middle, high], [low, middle]]);
        }
        None
    }
}

fn reading(sample: &Sample, law: &Law, first: usize, place: usize) -> Reading {
    let tail = sample.levels[first].at_least as f64;
    let level = &sample.levels[place];
    let from_last = match sample.support {
        Support::Counts => level.at_least,
        Support::Reals => sample.above(place) + 1,
    };
    Reading {
        place,
        expected: law.at_least(level.value),
        observed: level.at_least as f64 / tail,
        observed_last: from_last as f64 / tail,
    }
}
