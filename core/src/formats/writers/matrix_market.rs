//! The view as a Matrix Market matrix.
//!
//! The format has no names, so they go into comments, which our own reader
//! understands.

use std::io::{self, Write};

use super::definition::Definition;
use super::escape::with_entities;
use crate::View;
use crate::rank::Column;
use crate::text::exact;

pub(super) const DEFINITION: Definition = Definition {
    holds_scores: false,
    holds_records: false,
    write,
};

fn write(view: &View, _: &[Column], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "%%MatrixMarket matrix coordinate real general")?;
    for node in view.nodes() {
        // Blanks at the end of a line would be trimmed off on reading.
        let name = view.name(node);
        let trimmed_length = name.trim_end().len();
        let name = with_entities(name, |place, _| place >= trimmed_length);
        writeln!(out, "% node {}: {name}", node + 1)?;
    }

    let size = view.node_count();
    writeln!(out, "{size} {size} {}", view.link_count())?;
    for (source, target, weight) in view.links() {
        writeln!(out, "{} {} {}", source + 1, target + 1, exact(weight))?;
    }
    Ok(())
}
