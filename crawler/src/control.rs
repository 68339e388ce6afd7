use std::sync::{Arc, Mutex, PoisonError};

use tokio::sync::watch;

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
    notices: Arc<Mutex<Vec<String>>>,
}

impl Control {
    /// Makes the crawl return at once with what it has.
    pub fn stop(&self) {
        self.stop.send_replace(true);
    }

    /// How far the crawl has come.
    pub fn counts(&self) -> Counts {
        *self.counts.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// What someone who is waiting should hear, such as why the crawl has paused. Each is returned once.
    pub fn take_notices(&self) -> Vec<String> {
        std::mem::take(&mut self.notices.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub(crate) fn is_stopped(&self) -> bool {
        *self.stop.borrow()
    }

    pub(crate) async fn stopped(&self) {
        // The sender is ours, so the wait cannot fail.
        let _ = self.stop.subscribe().wait_for(|&stopped| stopped).await;
    }

    pub(crate) fn set_counts(&self, counts: Counts) {
        *self.counts.lock().unwrap_or_else(PoisonError::into_inner) = counts;
    }

    pub(crate) fn notify(&self, notice: String) {
        self.notices
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .push(notice);
    }
}
