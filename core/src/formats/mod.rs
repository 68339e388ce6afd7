//! Reads and writes graph files. The terminal and the browser share these
//! readers and their messages.
//!
//! ```
//! use eigensite_core::formats::{ReadOptions, read};
//!
//! let file = "From;To;Weight\na;b;0,5\nb;a;2\n";
//! let loaded = read(file.as_bytes(), &ReadOptions::default())?;
//!
//! let links = loaded.records.links();
//! let weights: Vec<f64> = links.map(|link| link.weight).collect();
//! assert_eq!(weights, [0.5, 2.0]);
//! # Ok::<(), eigensite_core::Error>(())
//! ```

// `readers/` and `writers/` hold one file a format, and a catalogue that lists
// them. Readers are built from `input/` (bytes to text), `table/` (text to
// rows), `syntax/` (other parsing) and `assemble/` (nodes and links to records).
// Each says how well a file fits it, and `fit` chooses.

mod assemble;
mod definition;
mod detect;
mod esg;
mod fit;
#[doc(hidden)]
pub mod inert;
mod input;
pub mod lists;
mod load;
mod loaded;
mod options;
#[doc(hidden)]
pub mod plan;
mod readers;
mod reading;
pub mod report;
mod side_table;
mod syntax;
mod table;
pub mod trec;
mod writers;

pub use esg::write_esg;
pub use load::read;
pub use loaded::Loaded;
pub use options::ReadOptions;
pub use readers::Format;
#[cfg(feature = "app")]
pub(crate) use readers::SketchLine;
#[cfg(feature = "app")]
pub(crate) use reading::Saved;
pub use table::decimal::Decimal;
pub use table::options::FirstRow;
pub use table::split::Separator;
pub use writers::{Export, export};
