//! A request that a page's script makes.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use http::HeaderMap;
use url::Url;

pub(crate) struct ScriptRequest {
    /// Without credentials or a fragment.
    pub url: Url,
    /// Those that the browser and the script have set, cookies among them.
    pub headers: HeaderMap,
    /// The body, if it is a POST and not a GET.
    pub post: Option<Vec<u8>>,
    /// It is for a script or a style sheet, and not for data.
    pub is_for_code: bool,
    pub queueing: Queueing,
}

/// Tells whether a request is being kept waiting to spare its host. Clones share
/// one state.
#[derive(Clone, Default)]
pub(crate) struct Queueing(Arc<AtomicBool>);

impl Queueing {
    pub fn is_on(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    pub fn set(&self, is_on: bool) {
        self.0.store(is_on, Ordering::Relaxed);
    }
}
