//! Opens the files that arguments name.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, Result, bail};
use eigensite_core::url::is_web;

/// Reads a file, or standard input for `-`, and puts its name before any error.
pub fn read_file<T>(
    path: &Path,
    read: impl FnOnce(&mut dyn Read) -> eigensite_core::Result<T>,
) -> Result<T> {
    if path == Path::new("-") {
        return read(&mut io::stdin().lock()).context("standard input");
    }
    let name = path.display().to_string();
    if path.is_dir() || is_web(&name) {
        bail!("{name} is not a file; to rank a site, run `eigensite crawl` on it");
    }
    let mut file = File::open(path).context(name.clone())?;
    read(&mut file).context(name)
}
