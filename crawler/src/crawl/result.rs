//! What a crawl hands back.

use eigensite_core::Records;

use super::journal::Journal;
use crate::error::Result;

/// What a crawl found.
#[derive(Debug)]
#[non_exhaustive]
pub struct Crawl {
    /// The pages and links, with a summary that says what is missing.
    pub records: Records,
    /// It was stopped, or met a firewall, an outage or a lost login, and
    /// [`Settings::resume`](crate::Settings::resume) would carry it on.
    pub unfinished: bool,
    /// The journal, to be deleted once the records are safely stored.
    pub journal: JournalGuard,
}

/// A crawl's journal, if it has one. While this lives, no other crawl can use
/// it.
#[derive(Debug)]
pub struct JournalGuard {
    pub(super) journal: Journal,
}

impl JournalGuard {
    /// Deletes the journal, after which the crawl cannot be resumed.
    ///
    /// # Errors
    ///
    /// If its file cannot be removed.
    pub fn delete(&mut self) -> Result<()> {
        self.journal.delete()
    }
}
