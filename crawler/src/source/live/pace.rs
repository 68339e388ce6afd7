//! How hard one host is pressed: concurrency is halved at a sign of strain, and won back one at a time.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use tokio::sync::Notify;
use tokio::time::{Instant, sleep_until};

/// A host that asks for a longer pause is left for a later `--resume`.
const LONGEST_PAUSE: Duration = Duration::from_secs(600);

/// After this many pages in a row have failed through all their retries, the host is given up.
const MAX_FAILURES: u32 = 20;

/// Latency must triple, and rise by this much, to count as strain.
const NOTICEABLE: f64 = 0.2;

pub(super) struct Pace {
    state: Mutex<State>,
    /// Held by the one request that waits at the front, so that turns go in order.
    queue: tokio::sync::Mutex<()>,
    freed: Notify,
    most: usize,
}

struct State {
    limit: usize,
    running: usize,
    delay: Duration,
    last_start: Option<Instant>,
    paused_until: Instant,
    /// A moving average of the seconds to an answer's head, and the least that it has been.
    latency: Option<(f64, f64)>,
    answers_since_change: usize,
    failures: u32,
    given_up: Option<String>,
}

/// One request's place among those under way.
pub(super) struct Turn<'a>(&'a Pace);

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        self.0.state().running -= 1;
        self.0.freed.notify_one();
    }
}

impl Pace {
    pub fn new(concurrency: usize, delay: Duration) -> Self {
        let state = State {
            limit: concurrency,
            running: 0,
            delay,
            last_start: None,
            paused_until: Instant::now(),
            latency: None,
            answers_since_change: 0,
            failures: 0,
            given_up: None,
        };
        Self {
            state: Mutex::new(state),
            queue: Default::default(),
            freed: Notify::new(),
            most: concurrency,
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Waits until the host may be asked, or says why it will not be again.
    pub async fn turn(&self) -> Result<Turn<'_>, String> {
        let _front = self.queue.lock().await;
        loop {
            let (now, earliest) = {
                let mut state = self.state();
                state.given_up.clone().map_or(Ok(()), Err)?;
                let now = Instant::now();
                let earliest = state
                    .paused_until
                    .max(state.last_start.map_or(now, |start| start + state.delay));
                if earliest <= now && state.running < state.limit {
                    state.running += 1;
                    state.last_start = Some(now);
                    return Ok(Turn(self));
                }
                (now, earliest)
            };
            if earliest > now {
                sleep_until(earliest).await
            } else {
                self.freed.notified().await
            }
        }
    }

    pub fn set_delay(&self, delay: Duration) {
        self.state().delay = delay;
    }

    /// Takes in how long an answer took to start.
    pub fn observe(&self, latency: Duration) {
        let mut state = self.state();
        let seconds = latency.as_secs_f64();
        let (average, least) = state
            .latency
            .map_or((seconds, seconds), |(average, least)| {
                (0.8 * average + 0.2 * seconds, least)
            });
        // The floor creeps up, so that a site whose later pages are simply slower is not throttled for good.
        state.latency = Some((average, (least + 0.002 * (average - least)).min(average)));
        state.answers_since_change += 1;
        if state.answers_since_change > state.limit {
            let is_strained = average > 3.0 * least && average > least + NOTICEABLE;
            state.limit = if is_strained {
                state.limit.div_ceil(2)
            } else {
                self.most.min(state.limit + 1)
            };
            state.answers_since_change = 0;
        }
    }

    /// Makes the whole host wait. Returns whether this starts a pause.
    pub fn back_off(&self, wait: Duration) -> bool {
        let (mut state, now) = (self.state(), Instant::now());
        if wait > LONGEST_PAUSE {
            state.given_up = Some("the server asks for a pause of more than ten minutes".into());
            return false;
        }
        let starts_pause = state.paused_until <= now;
        state.paused_until = state.paused_until.max(now + wait);
        (state.limit, state.answers_since_change) = (state.limit.div_ceil(2), 0);
        starts_pause
    }

    /// Takes in whether the host was working, once a page's retries are over.
    pub fn conclude(&self, was_working: bool) {
        let mut state = self.state();
        state.failures = if was_working { 0 } else { state.failures + 1 };
        if state.failures >= MAX_FAILURES {
            state.given_up = Some("the server has stopped answering".into());
        }
    }

    pub fn has_answered(&self) -> bool {
        self.state().latency.is_some()
    }

    pub fn is_given_up(&self) -> bool {
        self.state().given_up.is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rising_latency_lowers_concurrency_until_it_falls_again() {
        let pace = Pace::new(8, Duration::ZERO);
        let answer =
            |count, millis| (0..count).for_each(|_| pace.observe(Duration::from_millis(millis)));
        answer(50, 40);
        assert_eq!(pace.state().limit, 8);
        answer(30, 900);
        assert_eq!(pace.state().limit, 1);
        answer(80, 40);
        assert_eq!(pace.state().limit, 8);
    }
}
