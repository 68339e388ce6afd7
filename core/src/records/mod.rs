//! What was seen: pages, links, and how the crawl ended.
//!
//! [`Records`] hold facts and none of the user's choices, so one crawl can be
//! ranked in many ways. A [`RecordsBuilder`] makes them.

pub(crate) mod builder;
pub(crate) mod candidate;
mod depth;
mod fingerprint;
pub(crate) mod fold;
mod gap;
mod link;
pub(crate) mod main_text;
mod page;
mod reason;
mod reference;
mod store;
pub(crate) mod strings;
mod verdict;
pub(crate) mod version_1;

pub use builder::RecordsBuilder;
pub(crate) use depth::ClickPaths;
pub use fingerprint::Fingerprint;
pub use gap::{CrawlRules, CrawlSummary, Gap};
pub use link::{Link, LinkDetail, Position};
#[doc(hidden)]
pub use main_text::marks;
pub use main_text::{Block, BlockKind, TextLink};
pub use page::{Page, Role, Soft404, Status};
pub use reason::{Cause, Failure, Reason, Skip, Trap};
pub use reference::{Reference, ReferenceKind};
pub use store::{Kind, Records};
pub use strings::Text;
pub use verdict::Verdict;
