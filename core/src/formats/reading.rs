//! What a format's reader hands back.

use crate::prelude::*;
use crate::records::Records;

/// A graph, and what its reader has to say about the file.
pub(crate) struct Reading {
    pub records: Records,
    /// A table's column headers.
    pub columns: Vec<String>,
    /// Places where the file could mean two things.
    pub notes: Vec<String>,
    /// Phrases for the line that says what was understood.
    pub details: Vec<String>,
    /// What that line calls the file, if not by its format's own label.
    pub label: Option<&'static str>,
    pub saved: Option<Saved>,
}

/// What a report holds beside its graph.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(crate) struct Saved {
    /// What the graph is called.
    pub name: String,
    /// The app's view state, as JSON.
    pub state: String,
}

impl Reading {
    /// A graph about which there is nothing to say yet.
    pub fn new(records: Records) -> Self {
        Self {
            records,
            columns: Vec::new(),
            notes: Vec::new(),
            details: Vec::new(),
            label: None,
            saved: None,
        }
    }
}
