//! Parses on the thread pool, so that parsing never holds up the sockets.

use std::panic::{AssertUnwindSafe, catch_unwind};

use eigensite_core::records::{Cause, Failure};
use tokio::sync::oneshot;

use crate::page::Visit;

/// Runs `read` on the thread pool. If it panics, only its page fails.
pub(super) async fn in_pool(read: impl FnOnce() -> Visit + Send + 'static) -> Visit {
    let (sender, receiver) = oneshot::channel();
    rayon::spawn(move || {
        if let Ok(visit) = catch_unwind(AssertUnwindSafe(read)) {
            // Nobody is waiting if the crawl has been stopped.
            let _ = sender.send(visit);
        }
    });

    receiver
        .await
        .unwrap_or_else(|_| Visit::without_page(Cause::new(Failure::Parser)))
}
