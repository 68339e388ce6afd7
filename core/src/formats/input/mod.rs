//! From a file's bytes to its text: archives, gzip, encodings and lines.

pub(super) mod archive;
pub(super) mod container;
pub(super) mod decode;
mod encoding;
pub(super) mod lines;
pub(super) mod sample;
pub(super) mod stream;
mod tar;
