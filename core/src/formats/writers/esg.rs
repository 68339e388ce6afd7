//! Our own graph file, as a format to write.

use std::io::{self, Write};

use super::definition::Definition;
use crate::View;
use crate::formats::esg::write_esg;
use crate::rank::Column;

pub(super) const DEFINITION: Definition = Definition {
    holds_scores: false,
    holds_records: true,
    write,
};

fn write(view: &View, _: &[Column], out: &mut dyn Write) -> io::Result<()> {
    write_esg(view.records(), out)
}
