//! The browser's temporary folder.
//!
//! Each holds a file that its crawler keeps locked. The system frees that lock
//! however the crawler ends, which is how a stale folder is known.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

const PREFIX: &str = "eigensite-browser-";
const LOCK: &str = "in-use";

/// A browser's processes may write for a moment after they have been killed.
const REMOVAL_TRIES: u32 = 40;
const REMOVAL_PAUSE: Duration = Duration::from_millis(50);

/// A folder that is removed when this is dropped.
pub(super) struct Profile {
    pub path: PathBuf,
    lock: Option<File>,
}

impl Profile {
    /// Makes a folder that only this user can read, and removes stale ones.
    pub fn new() -> io::Result<Self> {
        let parent = std::path::absolute(std::env::temp_dir())?;
        remove_stale(&parent);

        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        let folder = builder.prefix(PREFIX).tempdir_in(parent)?;

        // It takes its name once it is locked, so that no other run finds it free.
        let unnamed = folder.path().join("new");
        let lock = File::create(&unnamed)?;
        lock.lock()?;
        fs::rename(unnamed, folder.path().join(LOCK))?;
        Ok(Self {
            path: folder.keep(),
            lock: Some(lock),
        })
    }
}

impl Drop for Profile {
    fn drop(&mut self) {
        // Windows removes no open file.
        self.lock = None;
        for _ in 0..REMOVAL_TRIES {
            if fs::remove_dir_all(&self.path).is_ok() || !self.path.exists() {
                return;
            }
            std::thread::sleep(REMOVAL_PAUSE);
        }
    }
}

fn remove_stale(parent: &Path) {
    for entry in fs::read_dir(parent).into_iter().flatten().flatten() {
        let is_ours = entry.file_name().to_string_lossy().starts_with(PREFIX);
        if is_ours && is_stale(&entry.path()) {
            // Another run may be removing it too.
            let _ = fs::remove_dir_all(entry.path());
        }
    }
}

fn is_stale(folder: &Path) -> bool {
    let lock = folder.join(LOCK);
    lock.is_file() && File::open(lock).is_ok_and(|lock| lock.try_lock().is_ok())
}
