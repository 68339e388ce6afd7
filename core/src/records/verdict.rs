//! What the answer of an asset, or of another site, proves.

use super::page::Status;
use super::reason::{Failure, Reason};

/// Whether a URL that was checked works for a visitor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// It does.
    Works,
    /// It does not.
    Broken,
    /// It was not asked, or its answer may be one for robots only.
    CouldNotTell,
}

impl Verdict {
    /// Sites turn robots away with 400, 403, 429, 503, 999 and more, or let them
    /// wait, so only answers that are never used so count as broken.
    pub fn of(status: Status, reason: Option<Reason>) -> Self {
        let is_fatal = matches!(
            reason,
            Some(Reason::Failure(
                Failure::CannotConnect
                    | Failure::Certificate
                    | Failure::NoLocation
                    | Failure::PageForAsset
            ))
        );
        match status {
            Status::Http(200..400) => Self::Works,
            Status::Http(404 | 410 | 500 | 502 | 504 | 521..=523 | 530) => Self::Broken,
            Status::Error if is_fatal => Self::Broken,
            _ => Self::CouldNotTell,
        }
    }
}
