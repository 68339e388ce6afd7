//! Why a request brought no response, and whether another try is worth making.

use eigensite_core::records::{Cause, Failure};

use crate::page::Visit;

/// The most times that one request is repeated.
pub(super) const MAX_RETRIES: u32 = 6;

#[derive(Clone, Debug)]
pub(crate) struct FetchError {
    pub cause: Cause,
    /// No connection was made at all.
    pub is_unreachable: bool,
    /// How many further tries it deserves.
    pub retries: u32,
}

impl FetchError {
    /// Another try would go the same way.
    pub fn permanent(cause: Cause) -> Self {
        Self {
            cause,
            is_unreachable: false,
            retries: 0,
        }
    }

    /// Another try may go better.
    pub fn transient(cause: Cause) -> Self {
        Self {
            retries: MAX_RETRIES,
            ..Self::permanent(cause)
        }
    }

    /// The request was held back.
    pub fn not_sent(cause: Cause) -> Self {
        Self {
            is_unreachable: true,
            ..Self::permanent(cause)
        }
    }

    /// What is recorded for the page that was asked for.
    pub fn into_visit(self) -> Visit {
        // A resumed crawl may allow more time.
        let was_slow = self.cause.reason == Failure::SlowBody.into();
        Visit {
            is_transient: self.retries > 0 || self.is_unreachable || was_slow,
            ..Visit::without_page(self.cause)
        }
    }
}
