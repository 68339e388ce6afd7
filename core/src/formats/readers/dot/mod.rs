//! Graphviz's DOT. Nodes go by their ids, and a label becomes the title. Ports
//! and drawing are ignored.

mod parser;
mod strict;
mod tokens;

use crate::formats::definition::{Definition, Flag, Reader};
use crate::formats::fit::{Fit, Strength};
use crate::formats::input::sample::{Sample, without_leading_comments};

const FIT: Fit = Fit::new(Strength::Certain, "a DOT graph");

pub(super) const DEFINITION: Definition = Definition {
    label: "DOT",
    flags: &[Flag::WeightColumn],
    reader: Reader::Text {
        fit: |sample| FIT.given(recognise(sample)),
        read: parser::read,
    },
};

/// Looks for `[strict] graph|digraph [name] {`.
fn recognise(sample: &Sample) -> bool {
    let text = sample.after_comments();
    let text = text.strip_prefix("strict").unwrap_or(text).trim_start();
    let Some(rest) = text.strip_prefix("digraph").or(text.strip_prefix("graph")) else {
        return false;
    };
    let Some((name, _)) = rest.split_once('{') else {
        return false;
    };

    // Rows of a table could stand before a brace too, but are no name.
    let name = without_leading_comments(name.trim());
    if name.starts_with('[') {
        return false;
    }
    name.starts_with('"') || !name.contains(['\n', ',', ';']) || name.contains("//")
}
