//! What is wrong with a graph or a site, and what to do about it.
//!
//! Each kind of finding is a [`Rule`](rule::Rule) in a file under `kinds/`,
//! and one line in the catalogue.

mod case_link;
mod cases;
mod catalogue;
mod evidence;
mod faults;
mod finding;
mod items;
mod kinds;
mod language_code;
#[cfg(feature = "std")]
mod repeats;
mod rule;
mod site;
mod subject;

#[cfg(feature = "std")]
pub(crate) use case_link::CaseLink;
pub use cases::{Item, LinkPlace};
pub use catalogue::FindingKind;
pub use finding::Finding;
pub(crate) use finding::find;
#[cfg(feature = "std")]
pub(crate) use repeats::drop_repeats;
pub use rule::Severity;
pub(crate) use subject::Subject;
