//! One file for each kind of finding, or close family of kinds.

pub mod broken_links;
pub mod canonicals;
pub mod closed_groups;
pub mod crawl_traps;
pub mod dead_ends;
pub mod orphans;
pub mod redirects;
pub mod single_links;
pub mod tight_communities;
pub mod unindexable;
