//! How hard one host is pressed: concurrency is halved at a sign of strain, and
//! won back one at a time.

use std::sync::{Mutex, MutexGuard};
use std::time::Duration;

use eigensite_core::records::{Cause, Skip};
use tokio::sync::Notify;
use tokio::time::{Instant, sleep_until};

use crate::lock::lock;

/// A host that asks for a longer pause is left for a later `--resume`.
const LONGEST_PAUSE: Duration = Duration::from_secs(600);

/// A host is given up if this many pages fail through all their retries, and
/// nothing on it has ever worked.
const MAX_FAILURES: u32 = 20;

/// After this many have, a page is tried only once more, until that helps.
const FAILURES_THAT_END_RETRIES: u32 = 8;

/// Latency must grow by this factor, and by this many seconds, to be strain.
const STRAIN_FACTOR: f64 = 3.0;
const STRAIN_SECONDS: f64 = 0.2;

/// The shares of the past and of the latest answer in the average latency.
const PAST_WEIGHT: f64 = 0.8;
const LATEST_WEIGHT: f64 = 0.2;

/// How far the floor rises towards the average at each answer, so that a site
/// whose later pages are simply slower is not throttled for good.
const FLOOR_CREEP: f64 = 0.002;

/// What a request asks of a host. An app's data is slower than its files without
/// any strain, so the times of each kind are compared among themselves.
#[derive(Clone, Copy)]
pub(super) enum Work {
    Page,
    Code,
    Data,
}

/// Hands out the turns to ask one host.
pub(super) struct Pace {
    state: Mutex<State>,
    /// Held by the one request that waits at the front, so that turns go in
    /// order.
    queue: tokio::sync::Mutex<()>,
    /// Signalled when a turn ends.
    freed: Notify,
    max_concurrency: usize,
}

struct State {
    /// How many requests may be under way, for now.
    concurrency: usize,
    running: usize,
    delay: Duration,
    last_start: Option<Instant>,
    paused_until: Instant,
    /// By [`Work`]. Each is none until the host has answered such a request.
    latencies: [Option<Latency>; 3],
    /// Answers since `concurrency` was last reconsidered.
    recent_answers: usize,
    has_worked: bool,
    /// Pages that have failed for good since a retry last helped.
    failures: u32,
    /// Why the host will not be asked again.
    given_up: Option<Skip>,
}

impl State {
    /// When the pause and the delay are both over.
    fn earliest_start(&self, now: Instant) -> Instant {
        let after_delay = self.last_start.map_or(now, |start| start + self.delay);
        after_delay.max(self.paused_until)
    }

    fn set_concurrency(&mut self, concurrency: usize) {
        self.concurrency = concurrency;
        self.recent_answers = 0;
    }
}

/// The seconds from a request to the head of its answer.
#[derive(Clone, Copy)]
struct Latency {
    /// A moving average.
    average: f64,
    /// About the least that the average has been.
    floor: f64,
}

impl Latency {
    fn first(seconds: f64) -> Self {
        Self {
            average: seconds,
            floor: seconds,
        }
    }

    fn with(self, seconds: f64) -> Self {
        let average = PAST_WEIGHT * self.average + LATEST_WEIGHT * seconds;
        let floor = self.floor + FLOOR_CREEP * (average - self.floor);
        Self {
            average,
            floor: floor.min(average),
        }
    }

    fn is_strained(self) -> bool {
        self.average > STRAIN_FACTOR * self.floor && self.average > self.floor + STRAIN_SECONDS
    }
}

/// One request's place among those under way, which ends when this is dropped.
pub(super) struct Turn<'a> {
    pace: &'a Pace,
}

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        self.pace.state().running -= 1;
        self.pace.freed.notify_one();
    }
}

impl Pace {
    pub fn new(concurrency: usize, delay: Duration) -> Self {
        let state = State {
            concurrency,
            running: 0,
            delay,
            last_start: None,
            paused_until: Instant::now(),
            latencies: [None; 3],
            recent_answers: 0,
            has_worked: false,
            failures: 0,
            given_up: None,
        };
        Self {
            state: Mutex::new(state),
            queue: tokio::sync::Mutex::default(),
            freed: Notify::new(),
            max_concurrency: concurrency,
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        lock(&self.state)
    }

    /// Waits until the host may be asked, or says why it will not be again.
    pub async fn turn(&self) -> Result<Turn<'_>, Cause> {
        let _front = self.queue.lock().await;
        loop {
            let now;
            let earliest;
            // The state must be unlocked again before any waiting.
            {
                let mut state = self.state();
                if let Some(skip) = state.given_up {
                    return Err(Cause::new(skip));
                }

                now = Instant::now();
                earliest = state.earliest_start(now);
                if earliest <= now && state.running < state.concurrency {
                    state.running += 1;
                    state.last_start = Some(now);
                    return Ok(Turn { pace: self });
                }
            }

            if earliest > now {
                sleep_until(earliest).await;
            } else {
                self.freed.notified().await;
            }
        }
    }

    /// Sets the least time between the starts of two requests.
    pub fn set_delay(&self, delay: Duration) {
        self.state().delay = delay;
    }

    /// Takes in how long an answer took to start.
    pub fn observe(&self, work: Work, took: Duration) {
        let mut state = self.state();
        let latency = match state.latencies[work as usize] {
            Some(so_far) => so_far.with(took.as_secs_f64()),
            None => Latency::first(took.as_secs_f64()),
        };
        state.latencies[work as usize] = Some(latency);

        // A change shows only once the requests under way have been answered.
        state.recent_answers += 1;
        if state.recent_answers <= state.concurrency {
            return;
        }

        let concurrency = if latency.is_strained() {
            state.concurrency.div_ceil(2)
        } else {
            self.max_concurrency.min(state.concurrency + 1)
        };
        state.set_concurrency(concurrency);
    }

    /// Asks the host for nothing more.
    pub fn give_up(&self, reason: Skip) {
        self.state().given_up = Some(reason);
    }

    /// Makes the whole host wait. Returns whether this starts a pause.
    pub fn back_off(&self, wait: Duration) -> bool {
        let mut state = self.state();
        if wait > LONGEST_PAUSE {
            state.given_up = Some(Skip::LongPause);
            return false;
        }

        let now = Instant::now();
        let starts_pause = state.paused_until <= now;
        state.paused_until = state.paused_until.max(now + wait);

        let halved = state.concurrency.div_ceil(2);
        state.set_concurrency(halved);
        starts_pause
    }

    /// Takes in whether a request worked in the end, after so many retries.
    pub fn conclude(&self, has_worked: bool, retries: u32) {
        let mut state = self.state();
        state.has_worked |= has_worked;
        if !has_worked {
            state.failures += 1;
        } else if retries > 0 {
            state.failures = 0;
        }

        if state.failures >= MAX_FAILURES && !state.has_worked {
            state.given_up = Some(Skip::ServerGone);
        }
    }

    /// Spares a host with a dead section many requests that are all in vain.
    pub fn retries_worth_making(&self, deserved: u32) -> u32 {
        if self.state().failures >= FAILURES_THAT_END_RETRIES {
            return deserved.min(1);
        }
        deserved
    }

    pub fn has_answered(&self) -> bool {
        self.state().latencies.iter().any(Option::is_some)
    }

    pub fn is_given_up(&self) -> bool {
        self.state().given_up.is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn answer(pace: &Pace, count: usize, latency: Duration) {
        for _ in 0..count {
            pace.observe(Work::Page, latency);
        }
    }

    #[test]
    fn rising_latency_lowers_concurrency_until_it_falls_again() {
        let pace = Pace::new(8, Duration::ZERO);

        answer(&pace, 50, Duration::from_millis(40));
        assert_eq!(pace.state().concurrency, 8);

        answer(&pace, 30, Duration::from_millis(900));
        assert_eq!(pace.state().concurrency, 1);

        answer(&pace, 80, Duration::from_millis(40));
        assert_eq!(pace.state().concurrency, 8);
    }

    #[test]
    fn slow_data_after_fast_pages_is_no_strain() {
        let pace = Pace::new(8, Duration::ZERO);
        answer(&pace, 50, Duration::from_millis(2));
        for _ in 0..50 {
            pace.observe(Work::Data, Duration::from_millis(900));
        }
        assert_eq!(pace.state().concurrency, 8);
    }
}
