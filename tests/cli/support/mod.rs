//! What the tests share: a folder to run the binary in, a server to crawl, and
//! ways to look at the results.

mod crawled;
mod run;
mod sandbox;
mod server;

use std::time::{Duration, Instant};

pub use crawled::Crawled;
pub use run::{Row, Run};
pub use sandbox::{Sandbox, repository};
pub use server::{Reply, Request, Server};

/// Asserts that there are as many numbers as expected, each close to its own.
#[track_caller]
pub fn assert_near(found: impl IntoIterator<Item = f64>, expected: &[f64], within: f64) {
    let found: Vec<f64> = found.into_iter().collect();
    let is_near = found.len() == expected.len()
        && found
            .iter()
            .zip(expected)
            .all(|(found, expected)| (found - expected).abs() <= within);
    assert!(is_near, "found {found:?}, expected {expected:?}");
}

/// Waits for a condition, which must come true within a minute.
#[track_caller]
pub fn wait_until(condition: impl Fn() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(60);
    while !condition() {
        assert!(Instant::now() < deadline, "the wait was in vain");
        std::thread::sleep(Duration::from_millis(2));
    }
}
