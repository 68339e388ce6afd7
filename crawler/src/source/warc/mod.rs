//! Web archives. They are read once, in order, and only what each page links to
//! is kept.

mod archive;
mod contents;
mod reader;
mod record;

pub(super) use archive::Archive;
#[cfg(fuzzing)]
pub(crate) use reader::Reader;
