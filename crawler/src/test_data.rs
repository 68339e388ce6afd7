//! The public data that some tests are held to.

use std::path::Path;

/// A file below the folder that `EIGENSITE_DATA` names.
pub(crate) fn public_data(path: &str) -> Vec<u8> {
    let folder = std::env::var("EIGENSITE_DATA").unwrap();
    std::fs::read(Path::new(&folder).join(path)).unwrap()
}
