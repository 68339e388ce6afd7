//! The journal's SQLite file: its version, its lock, and one table of values by
//! kind and URL.
//!
//! A transaction is open at all times, and is committed in batches. A kill
//! loses only what came after the last commit.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::Duration;

use rusqlite::config::DbConfig;
use rusqlite::{Connection, ErrorCode, OptionalExtension};

use crate::error::{Error, Result};

/// The version that is written, as SQLite's `user_version`. A new field in an
/// entry, or a new kind of entry, needs no new version.
const VERSION: i32 = 2;

/// The oldest version that is read.
const FIRST_VERSION: i32 = 1;

/// A commit comes after this many answers at the latest.
const BATCH: usize = 150;

/// What an entry holds. The numbers are stored, in the column `shelf`.
#[derive(Clone, Copy, Debug)]
pub(super) enum EntryKind {
    Settings = 0,
    Visit = 1,
    /// A page that was fetched again to get out of a redirect loop.
    SecondVisit = 2,
    Sitemap = 3,
    /// Blocks of text as they are, one a line, under the number of the first.
    Blocks = 4,
}

impl EntryKind {
    const IN_VERSION_1: [Self; 4] = [
        Self::Settings,
        Self::Visit,
        Self::SecondVisit,
        Self::Sitemap,
    ];
}

/// Turns a value of an older version into one of this, or into none if it
/// cannot be read.
type Upgrade = fn(EntryKind, &[u8]) -> Option<Vec<u8>>;

#[derive(Debug)]
pub(super) struct Database {
    connection: Connection,
    path: PathBuf,
    version: i32,
    /// How many entries have been put in since the last commit.
    uncommitted: usize,
}

impl Database {
    /// Opens or creates the file, and locks it. One of an unknown version is
    /// refused before anything is written to it.
    pub fn open(path: &Path) -> Result<Self> {
        let explain = |cause| explain(path, cause);
        let had_log = log_path(path).exists();

        let connection = Connection::open(path).map_err(explain)?;
        let version = read_version(&connection).map_err(explain)?;
        if !(FIRST_VERSION..=VERSION).contains(&version) {
            if had_log {
                keep_log_on_close(&connection);
            }
            return Err(unknown_version(path, version));
        }

        start_writing(&connection).map_err(explain)?;
        Ok(Self {
            connection,
            path: path.into(),
            version,
            uncommitted: 0,
        })
    }

    pub fn is_version_1(&self) -> bool {
        self.version == 1
    }

    pub fn is_empty(&self) -> bool {
        let count = self
            .connection
            .query_row("SELECT count(*) FROM entries", [], |row| row.get(0));
        count == Ok(0)
    }

    /// Removes every entry, and takes the current version.
    pub fn clear(&mut self) -> Result<()> {
        self.execute("DELETE FROM entries")?;
        self.set_current_version()
    }

    /// Rewrites every entry, and takes the current version. It is one
    /// transaction, so a kill or a full disk leaves the old version whole.
    pub fn upgrade(&mut self, upgrade: Upgrade) -> Result<()> {
        for kind in EntryKind::IN_VERSION_1 {
            rewrite_values(&self.connection, kind, upgrade)
                .map_err(|cause| explain(&self.path, cause))?;
        }
        self.set_current_version()?;
        self.execute("COMMIT; BEGIN")
    }

    pub fn get(&self, kind: EntryKind, url: &str) -> Result<Option<Vec<u8>>> {
        select(&self.connection, kind, url).map_err(|cause| explain(&self.path, cause))
    }

    /// Adds or replaces an entry, and commits if the batch is full.
    pub fn put(&mut self, kind: EntryKind, url: &str, value: &[u8]) -> Result<()> {
        insert(&self.connection, kind, url, value).map_err(|cause| explain(&self.path, cause))?;

        // Blocks are of no use without the answer that follows them.
        self.uncommitted += usize::from(!matches!(kind, EntryKind::Blocks));
        if self.uncommitted >= BATCH {
            self.commit()?;
        }
        Ok(())
    }

    pub fn remove(&mut self, kind: EntryKind, url: &str) -> Result<()> {
        self.uncommitted += 1;
        let delete = "DELETE FROM entries WHERE shelf = ? AND url = ?";
        match self.connection.execute(delete, (kind as u8, url)) {
            Ok(_) => Ok(()),
            Err(cause) => Err(explain(&self.path, cause)),
        }
    }

    pub fn commit(&mut self) -> Result<()> {
        if self.uncommitted == 0 {
            return Ok(());
        }
        self.uncommitted = 0;
        self.execute("COMMIT; BEGIN")
    }

    /// Removes the file and its log.
    pub fn delete(self) -> Result<()> {
        keep_log_on_close(&self.connection);
        drop(self.connection);

        for file in [log_path(&self.path), self.path] {
            if let Err(cause) = std::fs::remove_file(&file)
                && cause.kind() != ErrorKind::NotFound
            {
                return Err(Error::file(file, cause));
            }
        }
        Ok(())
    }

    fn set_current_version(&mut self) -> Result<()> {
        self.version = VERSION;
        self.execute(&format!("PRAGMA user_version = {VERSION}"))
    }

    fn execute(&self, statements: &str) -> Result<()> {
        self.connection
            .execute_batch(statements)
            .map_err(|cause| explain(&self.path, cause))
    }
}

/// The file's version; a new file counts as the current one. This only reads,
/// but from here on no other crawl can write.
fn read_version(connection: &Connection) -> rusqlite::Result<i32> {
    connection.busy_timeout(Duration::ZERO)?;
    connection.execute_batch("PRAGMA locking_mode = EXCLUSIVE; PRAGMA page_size = 16384;")?;

    let version = connection.pragma_query_value(None, "user_version", |row| row.get(0))?;
    if version == 0 && !connection.table_exists(None, "entries")? {
        return Ok(VERSION);
    }
    Ok(version)
}

/// A checkpoint writes every page a second time, and waits for the disk, so the log
/// may grow to 256 MB before each.
fn start_writing(connection: &Connection) -> rusqlite::Result<()> {
    connection.execute_batch(
        "PRAGMA journal_mode = WAL;
         PRAGMA synchronous = NORMAL;
         PRAGMA wal_autocheckpoint = 16000;
         BEGIN EXCLUSIVE;
         CREATE TABLE IF NOT EXISTS entries
             (shelf INTEGER, url TEXT, value BLOB, PRIMARY KEY (shelf, url));",
    )
}

fn select(
    connection: &Connection,
    kind: EntryKind,
    url: &str,
) -> rusqlite::Result<Option<Vec<u8>>> {
    connection
        .prepare_cached("SELECT value FROM entries WHERE shelf = ? AND url = ?")?
        .query_row((kind as u8, url), |row| row.get(0))
        .optional()
}

fn insert(
    connection: &Connection,
    kind: EntryKind,
    url: &str,
    value: &[u8],
) -> rusqlite::Result<()> {
    connection
        .prepare_cached("INSERT OR REPLACE INTO entries VALUES (?, ?, ?)")?
        .execute((kind as u8, url, value))?;
    Ok(())
}

/// Holds one value at a time, since a journal may be larger than memory.
fn rewrite_values(
    connection: &Connection,
    kind: EntryKind,
    upgrade: Upgrade,
) -> rusqlite::Result<()> {
    // A query that is still running might meet a rewritten row again.
    let rows: Vec<i64> = connection
        .prepare("SELECT rowid FROM entries WHERE shelf = ? ORDER BY rowid")?
        .query_map([kind as u8], |row| row.get(0))?
        .collect::<rusqlite::Result<_>>()?;

    let mut select = connection.prepare("SELECT value FROM entries WHERE rowid = ?")?;
    let mut update = connection.prepare("UPDATE entries SET value = ? WHERE rowid = ?")?;
    let mut delete = connection.prepare("DELETE FROM entries WHERE rowid = ?")?;
    for id in rows {
        let old: Vec<u8> = select.query_row([id], |row| row.get(0))?;
        match upgrade(kind, &old) {
            Some(new) => update.execute((new, id))?,
            None => delete.execute([id])?,
        };
    }
    Ok(())
}

/// The write-ahead log, which holds the latest commits.
fn log_path(path: &Path) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push("-wal");
    name.into()
}

/// Closing would otherwise copy the whole log into the file.
fn keep_log_on_close(connection: &Connection) {
    // If this fails, the copy is made, and no entry is changed by it.
    let _ = connection.set_db_config(DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, true);
}

fn unknown_version(path: &Path, version: i32) -> Error {
    let cause = if version > VERSION {
        format!("a newer Eigensite wrote this journal (version {version}); upgrade, or delete it")
    } else {
        format!("a journal of version {version} cannot be read; delete it and crawl again")
    };
    Error::file(path, cause)
}

/// Says what an error of SQLite's means to the user, and what to do about it.
fn explain(path: &Path, cause: rusqlite::Error) -> Error {
    let cause = match cause.sqlite_error_code() {
        Some(ErrorCode::DatabaseBusy | ErrorCode::DatabaseLocked) => {
            "another crawl is writing to this output; wait for it, or choose another with -o".into()
        }
        Some(ErrorCode::DiskFull | ErrorCode::SystemIoFailure) => format!(
            "cannot write the journal ({cause}); free some space, then carry on with --resume"
        ),
        Some(ErrorCode::NotADatabase | ErrorCode::DatabaseCorrupt) => {
            "this journal is damaged; delete it and crawl again".into()
        }
        Some(ErrorCode::CannotOpen) => {
            "cannot create the journal; check that its folder exists and can be written".into()
        }
        _ => cause.to_string(),
    };
    Error::file(path, cause)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Panics at the sitemap, by when the visit has been rewritten.
    fn upgrade_halfway(kind: EntryKind, _: &[u8]) -> Option<Vec<u8>> {
        assert!(!matches!(kind, EntryKind::Sitemap));
        Some(b"new".into())
    }

    #[test]
    fn an_upgrade_that_is_cut_short_changes_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("journal");

        let mut database = Database::open(&path).unwrap();
        database.execute("PRAGMA user_version = 1").unwrap();
        database.put(EntryKind::Visit, "a", b"old").unwrap();
        database.put(EntryKind::Sitemap, "b", b"old").unwrap();
        database.commit().unwrap();
        drop(database);

        let cut_short = || Database::open(&path).unwrap().upgrade(upgrade_halfway);
        assert!(std::panic::catch_unwind(cut_short).is_err());

        let database = Database::open(&path).unwrap();
        assert!(database.is_version_1());
        let value = database.get(EntryKind::Visit, "a").unwrap();
        assert_eq!(value.unwrap(), b"old");
    }
}
