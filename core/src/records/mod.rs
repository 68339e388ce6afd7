//! What was seen: pages, links, and how the crawl ended.
//!
//! [`Records`] hold facts and none of the user's choices, so one crawl can be
//! ranked in many ways. A [`RecordsBuilder`] makes them.

pub(crate) mod builder;
mod depth;
pub(crate) mod fold;
mod page;
mod store;
pub(crate) mod strings;

pub use builder::RecordsBuilder;
pub(crate) use depth::ClickPaths;
pub use page::{LinkDetail, Page, Position, Status};
pub use store::{CrawlSummary, Kind, Link, Records};
pub use strings::Text;
