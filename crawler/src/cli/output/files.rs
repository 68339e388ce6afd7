//! Writes a file whole or not at all.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use anyhow::{Context, Result};
use tempfile::NamedTempFile;

fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    if path.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    // `make_in` keeps the usual permissions, where a plain temporary file would be private.
    tempfile::Builder::new()
        .prefix(".eigensite-")
        .make_in(folder, |draft| File::create_new(draft))
}

/// A device or pipe, such as `/dev/null`, which must be written to and not replaced.
fn is_special(path: &Path) -> bool {
    path.metadata()
        .is_ok_and(|found| !found.is_file() && !found.is_dir())
}

/// Fails now, rather than after a long crawl.
pub fn check_writable(path: &Path) -> Result<()> {
    if is_special(path) {
        Ok(())
    } else {
        draft_beside(path)
            .map(drop)
            .with_context(|| format!("cannot write {}", path.display()))
    }
}

/// An earlier file is replaced only once the new one is complete and on disk.
pub fn save(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let buffered = |file: &File| {
        let mut output = BufWriter::with_capacity(1 << 16, file);
        write(&mut output)?;
        output.flush()
    };
    let attempt = || {
        if is_special(path) {
            return buffered(&File::create(path)?);
        }
        let real = path.canonicalize().unwrap_or_else(|_| path.into());
        let draft = draft_beside(&real)?;
        buffered(draft.as_file())?;
        if let Ok(earlier) = real.metadata() {
            draft.as_file().set_permissions(earlier.permissions())?;
        }
        draft.as_file().sync_all()?;
        draft
            .persist(real)
            .map(drop)
            .map_err(|failure| failure.error)
    };
    attempt().with_context(|| format!("cannot write {}", path.display()))
}
