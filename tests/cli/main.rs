//! Tests that drive the real binary.

mod support;

mod analyses;
mod basics;
mod crawl_archives;
mod crawl_pages;
mod crawl_politeness;
mod crawl_resume;
mod crawl_scope;
mod published;
mod rankings;
