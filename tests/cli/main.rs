//! Tests that drive the real binary.

mod support;

mod advice;
mod analyses;
mod basics;
mod crawl_archives;
mod crawl_pages;
mod crawl_politeness;
mod crawl_resume;
mod crawl_scope;
mod evaporation;
mod files;
mod manual;
mod published;
mod rankings;
mod stored_graphs;
mod stored_journals;
