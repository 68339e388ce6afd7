//! Writes a file whole or not at all.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use anyhow::{Context, Result};
use tempfile::NamedTempFile;

/// Fails now, rather than after a long crawl.
pub fn check_writable(path: &Path) -> Result<()> {
    if !is_special(path) {
        draft_beside(path).with_context(|| cannot_write(path))?;
    }
    Ok(())
}

/// An earlier file is replaced only once the new one is complete and on disk.
pub fn save(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let saved = if is_special(path) {
        File::create(path).and_then(|device| write_buffered(&device, write))
    } else {
        replace(path, write)
    };
    saved.with_context(|| cannot_write(path))
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}

/// A device or pipe, such as `/dev/null`, is written to and not replaced.
fn is_special(path: &Path) -> bool {
    path.metadata()
        .is_ok_and(|found| !found.is_file() && !found.is_dir())
}

fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    // A symbolic link stays, and the file that it leads to is replaced.
    let real = path.canonicalize().unwrap_or_else(|_| path.into());
    let draft = draft_beside(&real)?;
    write_buffered(draft.as_file(), write)?;
    if let Ok(earlier) = real.metadata() {
        draft.as_file().set_permissions(earlier.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(real)?;
    Ok(())
}

fn write_buffered(
    file: &File,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut output = BufWriter::with_capacity(1 << 16, file);
    write(&mut output)?;
    output.flush()
}

fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    if path.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    let folder = match path.parent() {
        Some(folder) if !folder.as_os_str().is_empty() => folder,
        _ => Path::new("."),
    };
    // `make_in` keeps the usual permissions, where a plain temporary file would
    // be private.
    tempfile::Builder::new()
        .prefix(".eigensite-")
        .make_in(folder, |draft| File::create_new(draft))
}
