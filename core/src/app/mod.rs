//! What the browser app shows: a [`Workspace`](crate::workspace::Workspace)'s
//! results, with long lists cut to what fits a page.
//!
//! This serves the JavaScript bindings alone. The shapes that reach JavaScript
//! are promised to its users, but the Rust names here may change.

mod advice;
mod analyses;
mod catalogue;
mod files;
mod graph;
mod info;
mod table;

pub use advice::{Changes, EditOutcome, PlanRequest};
pub use analyses::{Drawing, Plotted};
pub use catalogue::Catalogue;
pub use graph::OpenGraph;
pub use info::{Info, Ranked};
pub use table::{Filter, Query, Row, Rows};
