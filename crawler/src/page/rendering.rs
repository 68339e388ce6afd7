//! What came of running a page's scripts.

use eigensite_core::records::Cause;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Rendering {
    /// Where the page leads a crawler that runs no scripts.
    pub plain_urls: Vec<String>,
    /// It never went quiet, and was read as it stood.
    pub was_cut_off: bool,
    /// The browser failed on it, so it was read as the server sent it.
    pub has_failed: bool,
    /// A script, or data of the site's own, that it asked for and did not get.
    pub lack: Option<Lack>,
    /// It asked for data by its own name, and was told that there is none.
    pub has_missing_data: bool,
    /// The first error that no script caught, if the page stayed empty. Such a page
    /// is not journalled.
    pub error: Option<String>,
}

/// A request of a page's that was held back or failed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Lack {
    /// Without its query, which may hold a key.
    pub url: String,
    pub cause: Cause,
}
