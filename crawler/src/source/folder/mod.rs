//! A folder of built pages, answered as a static host would answer it.

mod base_hint;
mod host;
mod listing;
mod routes;

pub(super) use host::Folder;
