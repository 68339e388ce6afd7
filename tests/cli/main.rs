//! Tests that drive the real binary.

mod support;

mod advice;
mod analyses;
mod basics;
mod blocks;
mod crawl_archives;
mod crawl_pages;
mod crawl_politeness;
mod crawl_resume;
mod crawl_scope;
mod evaporation;
mod files;
mod manual;
mod new_pages;
mod published;
mod rankings;
mod stored_graphs;
mod stored_journals;
mod topic_search;
