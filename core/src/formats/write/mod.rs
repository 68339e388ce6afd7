//! Writes records and views for other tools.

mod tables;

use std::io::{self, Write};

use crate::View;
use crate::rank::Column;

choice! {
    /// A format that can be written.
    Export {
        /// CSV of every recorded page.
        Pages = "pages",
        /// CSV of every link as seen.
        Links = "links",
        /// The view as a tab-separated edge list.
        Edges = "edges",
        /// The records as our own graph file.
        Esg = "esg",
    }
}

impl Export {
    /// Whether the format has a place for nodes' scores.
    pub fn holds_scores(self) -> bool {
        matches!(self, Self::Pages)
    }

    /// Whether it holds the records as seen, and not the view.
    pub fn holds_records(self) -> bool {
        matches!(self, Self::Pages | Self::Links | Self::Esg)
    }
}

/// Writes a view, or the records behind it. `scores` become node attributes where the format has them.
pub fn export(view: &View, scores: &[Column], format: Export, mut output: impl Write) -> io::Result<()> {
    let out: &mut dyn Write = &mut output;
    match format {
        Export::Pages => tables::pages(view, scores, out),
        Export::Links => tables::links(view.records(), out),
        Export::Edges => tables::edges(view, out),
        Export::Esg => super::write_esg(view.records(), out),
    }?;
    output.flush()
}
