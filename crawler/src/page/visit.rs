//! What one URL turned out to be.

use eigensite_core::records::{Cause, Position, Reason, Skip, Status};
use serde::{Deserialize, Serialize};

use crate::protocol::response::is_html;

/// What a source found at one URL. All URLs in it are normalised.
///
/// Its serialised form lives only in memory, so its layout is free to change.
/// To keep a new field across `--resume`, add it to the journal's entries too.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Visit {
    pub status: Status,
    /// Why it failed or was not fetched.
    pub cause: Option<Cause>,
    pub media_type: String,
    pub title: String,
    pub noindex: bool,
    pub nofollow: bool,
    pub redirect: Option<String>,
    pub canonical: Option<String>,
    /// The URLs that its links name.
    pub targets: Vec<String>,
    pub links: Vec<SeenLink>,
    /// It has scripts and next to no text.
    pub is_script_shell: bool,
    /// A hash of its `href`s as written, which is the same where a server
    /// answers every path alike.
    pub fingerprint: u64,
    /// Another try might go better, so it is not journalled.
    pub is_transient: bool,
}

/// One link on a page.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct SeenLink {
    /// A place in [`Visit::targets`].
    pub target: u32,
    pub anchor: String,
    pub rel: String,
    pub position: Position,
}

impl Visit {
    /// A URL of which nothing is known but its status.
    pub fn with_status(status: Status) -> Self {
        Self {
            status,
            ..Self::default()
        }
    }

    /// A URL that failed or was not fetched.
    pub fn without_page(cause: Cause) -> Self {
        let status = match cause.reason {
            Reason::Skip(Skip::Robots | Skip::RobotsUnavailable) => Status::Blocked,
            Reason::Skip(_) | Reason::Trap(_) => Status::NotFetched,
            _ => Status::Error,
        };
        Self {
            cause: Some(cause),
            ..Self::with_status(status)
        }
    }

    pub fn is_html(&self) -> bool {
        is_html(&self.media_type)
    }
}
