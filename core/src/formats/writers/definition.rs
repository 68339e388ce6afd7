//! What a format's file declares, so that the format can be written.

use std::io::{self, Write};

use crate::View;
use crate::rank::Column;

/// One format that can be written.
pub(crate) struct Definition {
    /// Whether it has a place for nodes' scores.
    pub holds_scores: bool,
    /// Whether it holds the records as seen, and not the view.
    pub holds_records: bool,
    /// Writes a view with its scores.
    pub write: fn(&View, &[Column], &mut dyn Write) -> io::Result<()>,
}
