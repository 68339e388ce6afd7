//! The view as a Pajek network, whose vertices are numbered from 1.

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
    writeln!(out, "*Vertices {}", view.node_count())?;
    for node in view.nodes() {
        let label = with_entities(view.name(node), is_special);
        writeln!(out, "{} \"{label}\"", node + 1)?;
    }

    writeln!(out, "*Arcs")?;
    for (source, target, weight) in view.links() {
        writeln!(out, "{} {} {}", source + 1, target + 1, exact(weight))?;
    }
    Ok(())
}

/// Our own reader could take a leading apostrophe for a formula's guard.
fn is_special(place: usize, letter: char) -> bool {
    letter == '"' || letter == '\\' || (place == 0 && letter == '\'')
}
