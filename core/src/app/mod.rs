//! What the browser app shows: a [`Workspace`](crate::workspace::Workspace)'s
//! results, with long lists cut to what fits a page.
//!
//! This serves the JavaScript bindings alone. The shapes that reach JavaScript
//! are promised to its users, but the Rust names here may change.

mod advice;
mod analyses;
mod catalogue;
mod distributions;
mod figures;
mod files;
mod findings;
mod graph;
mod info;
mod outline;
mod plan_choices;
mod playground;
mod review;
mod search_figures;
mod segments;
mod table;
mod tree;

pub use advice::{Changes, EditOutcome, PlanRequest};
pub use analyses::{Drawing, Plotted};
pub use catalogue::Catalogue;
pub use distributions::Distributions;
pub use figures::{Demand, Joined};
pub use files::Saving;
pub use findings::{CaseFilter, Overview, Window};
pub use graph::OpenGraph;
pub use info::{Info, Ranked};
pub use plan_choices::PlanChoices;
pub use playground::{Lesson, Sketch};
pub use review::Review;
pub use segments::{SegmentMap, Shift};
pub use table::{Filter, Query, Row, Rows};
pub use tree::{Tree, TreeOptions};
