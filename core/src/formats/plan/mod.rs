//! A link plan in words and in files, for the terminal and the browser alike.

mod checklist;
pub mod wording;

pub use checklist::checklist;

/// The columns of a plan as a table.
pub const HEADERS: [&str; 6] = [
    "source",
    "target",
    "anchor",
    "sentence",
    "confidence",
    "gain",
];
