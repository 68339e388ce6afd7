//! A folder of built pages, answered as a static host would answer it.

mod host;
mod listing;

pub(super) use host::Folder;
