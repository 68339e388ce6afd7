//! Our own graph file, as a format to read.

use crate::formats::definition::{Definition, Reader};
use crate::formats::esg::{self, MainText};
use crate::formats::input::stream::Stream;
use crate::formats::reading::Reading;
use crate::prelude::*;

pub(super) const DEFINITION: Definition = Definition {
    label: "Eigensite graph",
    flags: &[],
    reader: Reader::Binary { recognise, read },
};

/// The magic goes on with line ends, which a transfer as text may have changed.
/// Such a file is still ours, and its reader says that it is damaged.
const STABLE_MAGIC_LENGTH: usize = 4;

fn recognise(head: &[u8]) -> bool {
    head.starts_with(&esg::MAGIC[..STABLE_MAGIC_LENGTH])
}

fn read(bytes: Stream, text: MainText) -> Result<Reading> {
    esg::read(bytes, text).map(Reading::new)
}
