//! CSV of every link as seen.

use std::io::{self, Write};

use super::definition::Definition;
use super::escape::{truth, write_csv_row};
use crate::View;
use crate::prelude::*;
use crate::rank::Column;
use crate::records::Kind;
use crate::text::exact;

pub(super) const DEFINITION: Definition = Definition {
    holds_scores: false,
    holds_records: true,
    write,
};

const HEADER: &str = "source,target,anchor,rel,position,follow";

fn write(view: &View, _: &[Column], out: &mut dyn Write) -> io::Result<()> {
    let records = view.records();
    let has_positions = records.kind() != Kind::Plain;
    let is_weighted = !records.weights.is_empty();
    let weight_header = if is_weighted { ",weight" } else { "" };
    writeln!(out, "{HEADER}{weight_header}")?;

    for link in records.links() {
        let position = if has_positions {
            link.detail.position.name()
        } else {
            ""
        };
        let cells = [
            records.name(link.source),
            records.name(link.target),
            records.text(link.detail.anchor),
            records.text(link.detail.rel),
            position,
            truth(records.is_followed(&link)),
        ];
        let weight = is_weighted.then(|| exact(link.weight));
        write_csv_row(cells.into_iter().chain(weight.as_deref()), out)?;
    }
    Ok(())
}
