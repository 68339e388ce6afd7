//! Reads and writes graph files. The terminal and the browser share these readers and their messages.
//!
//! ```
//! use eigensite_core::formats::{ReadOptions, read};
//!
//! let loaded = read("From;To;Weight\na;b;0,5\nb;a;2\n".as_bytes(), &ReadOptions::default())?;
//! assert_eq!(loaded.records.links().map(|link| link.weight).collect::<Vec<_>>(), [0.5, 2.0]);
//! # Ok::<(), eigensite_core::Error>(())
//! ```

mod decode;
mod detect;
mod esg;
mod graphs;
mod labels;
mod lines;
pub mod lists;
mod options;
pub mod report;
mod stream;
mod table;
pub mod trec;
mod workbook;
mod write;

use std::io::Read;

pub use esg::write_esg;
pub use options::{Format, ReadOptions};
pub use table::cell::Decimal;
pub use table::columns::FirstRow;
pub use table::split::Separator;
pub use write::{Export, export};

use self::stream::Stream;
use self::table::rows::Rows;
use crate::Records;
use crate::prelude::*;
use crate::text::counted;

/// How our own edge lists start. It is a comment, so that tools which expect no header skip it.
const EDGES_HEADER: &str = "# source\ttarget";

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
    /// Places where the file could mean two things, each with the flag that settles it.
    pub notes: Vec<String>,
    details: Vec<String>,
}

impl Loaded {
    fn new(format: Format, records: Records) -> Self {
        Self {
            records,
            format,
            columns: Vec::new(),
            notes: Vec::new(),
            details: Vec::new(),
        }
    }

    /// One line that says what was understood: format, columns, nodes, links and rows left out.
    pub fn summary(&self) -> String {
        let details = if self.details.is_empty() {
            String::new()
        } else {
            format!(" ({})", self.details.join("; "))
        };
        let nodes = counted(self.records.node_count(), self.records.noun());
        format!(
            "{}{details}: {nodes}, {}",
            self.format.label(),
            counted(self.records.link_count(), "link")
        )
    }
}

/// Reads a graph in any supported format, which is told from the content unless `options` name it.
pub fn read(input: impl Read, options: &ReadOptions) -> Result<Loaded> {
    let mut bytes = Stream::new(input).unpacked()?;
    let loaded = match detect::container(bytes.peek(16)?)? {
        Some(detect::Container::Workbook) => {
            if options.from.is_some_and(|format| !format.is_table()) {
                return Err(Error::option(
                    "from",
                    "this is a workbook, so it can only be read as a table",
                ));
            }
            table::read(workbook::rows(bytes, options)?, options)?
        }
        None if options.from != Some(Format::Esg) => read_text(bytes, options)?,
        _ => Loaded::new(Format::Esg, esg::read(bytes)?),
    };
    options.check_apply_to(loaded.format)?;
    if loaded.records.node_count() == 0 {
        return Err(Error::input(
            "there are no nodes in it; an edge list has one \"source target\" pair a line",
        ));
    }
    Ok(loaded)
}

fn read_text(bytes: Stream, options: &ReadOptions) -> Result<Loaded> {
    if options.sheet.is_some() {
        return Err(Error::option("sheet", "applies only to an xlsx workbook"));
    }
    let (mut text, guess) = decode::decoded(bytes, options.encoding.as_deref())?;
    let format = match options.from {
        Some(format) => format,
        None => detect::text_format(&String::from_utf8_lossy(text.peek(stream::BUFFER)?))?,
    };
    let mut loaded = match format {
        Format::Report => Loaded::new(format, report::read(text)?),
        _ if format.is_table() => table::read(Rows::from_text(text, options)?, options)?,
        _ => graphs::read(format, text, options)?,
    };
    loaded.notes.extend(guess.get().map(decode::guess_note));
    Ok(loaded)
}
