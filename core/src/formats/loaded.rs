//! A graph that has been read, and the line that says how.

use super::readers::Format;
use super::reading::{Reading, Saved};
use crate::prelude::*;
use crate::records::Records;
use crate::text::counted;

/// A graph that has been read, and how its file was understood.
#[derive(Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The graph.
    pub records: Records,
    /// The format that it was read as.
    pub format: Format,
    /// A table's column headers.
    pub columns: Vec<String>,
    /// Places where the file could mean two things, each with the flag that
    /// settles it.
    pub notes: Vec<String>,
    /// Phrases for the summary.
    pub(super) details: Vec<String>,
    label: &'static str,
    #[cfg_attr(not(feature = "app"), expect(dead_code, reason = "the app reads it"))]
    pub(crate) saved: Option<Saved>,
}

impl Loaded {
    pub(super) fn new(format: Format, reading: Reading) -> Self {
        Self {
            records: reading.records,
            format,
            columns: reading.columns,
            notes: reading.notes,
            details: reading.details,
            label: reading.label.unwrap_or(format.label()),
            saved: reading.saved,
        }
    }

    /// One line that says what was understood: format, columns, nodes, links
    /// and rows left out.
    pub fn summary(&self) -> String {
        let label = self.label;
        let nodes = counted(self.records.node_count(), self.records.noun());
        let links = counted(self.records.link_count(), "link");

        if self.details.is_empty() {
            return format!("{label}: {nodes}, {links}");
        }
        let details = self.details.join("; ");
        format!("{label} ({details}): {nodes}, {links}")
    }
}
