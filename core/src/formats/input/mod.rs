//! From a file's bytes to its text: gzip, encodings and lines.

pub(super) mod decode;
mod encoding;
pub(super) mod lines;
pub(super) mod sample;
pub(super) mod stream;
