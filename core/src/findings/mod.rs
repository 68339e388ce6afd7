//! What is wrong with a graph or a site, and what to do about it.
//!
//! Each kind of finding is a [`Rule`](rule::Rule) in a file under `kinds/`,
//! and one line in the catalogue.

mod cases;
mod catalogue;
mod evidence;
mod faults;
mod finding;
mod items;
mod kinds;
mod language_code;
mod rule;
mod site;
mod subject;

pub use cases::{Item, LinkPlace};
pub use catalogue::FindingKind;
pub use finding::Finding;
pub(crate) use finding::find;
pub use rule::Severity;
pub(crate) use subject::Subject;
