//! Web archives. They are read in order, and only what each page links to is
//! kept. A second reading finds the bodies that revisit records refer to.

mod archive;
mod capture;
mod contents;
mod pairing;
mod reader;
mod record;
mod revisits;
mod segments;

pub(super) use archive::Archive;
#[cfg(fuzzing)]
pub(crate) use reader::Reader;
