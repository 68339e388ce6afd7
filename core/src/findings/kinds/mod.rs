//! One file for each kind of finding, or close family of kinds.

pub mod broken_links;
pub mod buried;
pub mod canonicals;
pub mod checked;
pub mod closed_groups;
pub mod crawl_traps;
pub mod dead_ends;
pub mod duplicates;
pub mod hreflang;
pub mod hrefs;
pub mod nofollow_links;
pub mod orphans;
pub mod redirected_links;
pub mod redirects;
pub mod script_only_links;
pub mod single_links;
pub mod sitemap_conflicts;
pub mod sitewide_drain;
pub mod soft_404s;
pub mod tight_communities;
pub mod unindexable;
pub mod vague_anchors;
