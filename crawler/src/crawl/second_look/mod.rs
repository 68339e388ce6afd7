//! Visits a page so that the next crawl would record the same. Where something
//! in it may differ from visit to visit, it is asked for again to find out.

mod clocks;
mod parameters;
mod session_ids;
mod visitor;

pub(super) use visitor::Visitor;
