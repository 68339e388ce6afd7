//! UCINET's DL: commands such as `n = 5`, and then `data:` with a matrix or
//! with lists. Only the first of several matrices is read.

mod commands;
mod data;

use self::commands::Commands;
use crate::formats::assemble::assembly::Assembly;
use crate::formats::definition::{Definition, Reader, TextOptions};
use crate::formats::fit::{Fit, Strength};
use crate::formats::input::lines::Lines;
use crate::formats::input::sample::Sample;
use crate::formats::input::stream::Stream;
use crate::formats::reading::Reading;
use crate::prelude::*;

const FIT: Fit = Fit::new(Strength::Certain, "a UCINET DL network");

pub(super) const DEFINITION: Definition = Definition {
    label: "UCINET DL",
    flags: &[],
    reader: Reader::Text {
        fit: |sample| FIT.given(recognise(sample)),
        read,
    },
};

/// Looks for `dl`, and a command after it.
fn recognise(sample: &Sample) -> bool {
    let words = sample.text().split([' ', '\t', '\n', ',', '=']);
    let mut words = words.filter(|word| !word.is_empty());
    let is_command = |word| ["n", "nr", "nc", "nm", "format"].contains(&word);
    words.next() == Some("dl")
        && words.next().is_some_and(is_command)
        && (sample.text().contains('=') || sample.text().contains("data:"))
}

fn read(text: Stream, options: &TextOptions) -> Result<Reading> {
    let mut lines = Lines::new(text);
    let (commands, first_data) = Commands::read(&mut lines)?;
    let mut graph = Assembly::new(options);
    data::read(&commands, first_data, &mut lines, &mut graph)?;
    graph.finish()
}
