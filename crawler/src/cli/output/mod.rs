//! Everything that is printed or saved. Results go to standard output, and all
//! else to standard error.

mod aligned;
mod cell;
mod files;
mod metrics;
mod printer;
mod terminal;

pub use eigensite_core::formats::inert::code;

pub use self::cell::Cell;
pub use self::files::{check_writable, save};
pub use self::metrics::MetricColumns;
pub use self::printer::{Format, OutputArgs, Printer, with_formats_of_findings, with_markdown};
pub use self::terminal::{data_output, error, note, notes, plain, wrapped};
