//! What one URL turned out to be. Journals store these, so a change here is a new journal version.

use eigensite_core::graph::{Position, Status};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Visit {
    pub status: Status,
    /// Why it failed or was not fetched.
    pub note: String,
    pub media_type: String,
    pub title: String,
    pub noindex: bool,
    pub nofollow: bool,
    pub redirect: Option<String>,
    pub canonical: Option<String>,
    /// The URLs that its links name.
    pub targets: Vec<String>,
    pub links: Vec<SeenLink>,
    /// It has scripts and next to no text or links.
    pub is_script_shell: bool,
    /// A hash of its `href`s as written, which is the same where a server answers every path alike.
    pub fingerprint: u64,
    /// Another try might go better, so it is not journalled.
    #[serde(skip)]
    pub is_passing_failure: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct SeenLink {
    /// A place in [`Visit::targets`].
    pub target: u32,
    pub anchor: String,
    pub rel: String,
    pub position: Position,
}

impl Visit {
    pub fn without_page(status: Status, note: impl Into<String>) -> Self {
        Self {
            status,
            note: note.into(),
            ..Self::default()
        }
    }

    pub fn is_html(&self) -> bool {
        crate::response::is_html(&self.media_type)
    }
}
