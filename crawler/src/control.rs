//! Lets another task or thread watch a running crawl, and stop it.

use std::sync::{Arc, Mutex};

use tokio::sync::watch;

use crate::lock::lock;

/// How far a crawl has come.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Counts {
    /// URLs that are done with.
    pub done: usize,
    /// URLs that are done with or waiting.
    pub found: usize,
}

/// Watches a running crawl, and can stop it. Clones share one state.
#[derive(Clone, Debug, Default)]
pub struct Control {
    stop: watch::Sender<bool>,
    counts: Arc<Mutex<Counts>>,
    glut: Arc<Mutex<Option<String>>>,
    notices: Arc<Mutex<Vec<String>>>,
}

impl Control {
    /// Makes the crawl return at once with what it has.
    pub fn stop(&self) {
        self.stop.send_replace(true);
    }

    /// How far the crawl has come.
    pub fn counts(&self) -> Counts {
        *lock(&self.counts)
    }

    /// The family of URLs that most of the latest pages belong to, such as
    /// `https://example.org/calendar?…`, if it seems to be swallowing the crawl.
    pub fn swallowing_family(&self) -> Option<String> {
        lock(&self.glut).clone()
    }

    /// What someone who is waiting should hear, such as why the crawl has
    /// paused. Each is returned once.
    pub fn take_notices(&self) -> Vec<String> {
        std::mem::take(&mut lock(&self.notices))
    }

    pub(crate) fn is_stopped(&self) -> bool {
        *self.stop.borrow()
    }

    /// Waits until the crawl is told to stop.
    pub(crate) async fn stopped(&self) {
        // The sender is ours, so the wait cannot fail.
        let _ = self.stop.subscribe().wait_for(|&stopped| stopped).await;
    }

    pub(crate) fn set_counts(&self, counts: Counts) {
        *lock(&self.counts) = counts;
    }

    pub(crate) fn add_to_counts(&self, done: usize, found: usize) {
        let mut counts = lock(&self.counts);
        counts.done += done;
        counts.found += found;
    }

    pub(crate) fn set_glut(&self, family: Option<&str>) {
        let mut glut = lock(&self.glut);
        if glut.as_deref() != family {
            *glut = family.map(String::from);
        }
    }

    /// Leaves a notice for [`Self::take_notices`].
    pub(crate) fn notify(&self, notice: String) {
        lock(&self.notices).push(notice);
    }
}
