//! Keeps every answer in SQLite as it arrives.
//!
//! Resuming simply runs the crawl again and looks here before asking the server, so a resumed crawl makes
//! the same decisions as an undisturbed one. The open journal is also the lock on the output.

use std::path::{Path, PathBuf};
use std::time::Duration;

use rusqlite::{Connection, ErrorCode, OptionalExtension};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::error::{Error, Result};

const VERSION: u32 = 1;
const BATCH: usize = 200;

/// How often a batch is committed even if it is not full.
pub(crate) const COMMIT_EVERY: Duration = Duration::from_millis(250);

/// What an entry holds. The numbers are stored.
#[derive(Clone, Copy)]
pub(crate) enum Shelf {
    Settings = 0,
    Page = 1,
    /// A page that was fetched again to get out of a redirect loop.
    SecondTry = 2,
    Sitemap = 3,
}

#[derive(Debug)]
pub(crate) struct Journal {
    connection: Connection,
    path: PathBuf,
    uncommitted: usize,
    /// Whether it held anything when it was opened.
    pub is_resumed: bool,
}

impl Journal {
    /// `identity` stands for the settings that shape what is stored, which a resumed crawl must repeat.
    pub fn open(path: &Path, identity: &str, resume: bool) -> Result<Self> {
        let connection = Connection::open(path).map_err(|cause| failure(path, cause))?;
        let mut journal = Self {
            connection,
            path: path.into(),
            uncommitted: 0,
            is_resumed: resume,
        };
        let version = journal.lock().map_err(|cause| failure(path, cause))?;
        if version > VERSION {
            return Err(Error::file(
                path,
                "a newer Eigensite wrote this journal; upgrade, or delete it",
            ));
        }
        match journal.get::<String>(Shelf::Settings, "")? {
            Some(earlier) if earlier != identity => {
                let cause = format!(
                    "this journal is of another crawl ({earlier}); repeat those settings, or leave out --resume"
                );
                return Err(Error::file(path, cause));
            }
            Some(_) => {}
            None => journal.is_resumed = false,
        }
        Ok(journal)
    }

    fn lock(&self) -> rusqlite::Result<u32> {
        self.connection.busy_timeout(Duration::ZERO)?;
        self.connection.execute_batch(
            "PRAGMA locking_mode = EXCLUSIVE; PRAGMA page_size = 16384; PRAGMA journal_mode = WAL;
             PRAGMA synchronous = NORMAL; PRAGMA wal_autocheckpoint = 4000; BEGIN EXCLUSIVE;
             CREATE TABLE IF NOT EXISTS entries (shelf INTEGER, url TEXT, value BLOB, PRIMARY KEY (shelf, url));",
        )?;
        self.connection
            .pragma_query_value(None, "user_version", |row| row.get(0))
    }

    /// Empties it for a new crawl. This waits until the start pages have answered, so a typo loses nothing.
    pub fn begin(&mut self, identity: &str) -> Result<()> {
        if !self.is_resumed {
            self.run(&format!(
                "DELETE FROM entries; PRAGMA user_version = {VERSION};"
            ))?;
            self.put(Shelf::Settings, "", &identity)?;
        }
        Ok(())
    }

    /// Whether it holds no crawl at all.
    pub fn is_blank(&self) -> bool {
        self.connection
            .query_row("SELECT count(*) FROM entries", [], |row| row.get(0))
            == Ok(0)
    }

    pub fn get<T: DeserializeOwned>(&self, shelf: Shelf, url: &str) -> Result<Option<T>> {
        if !self.is_resumed {
            return Ok(None);
        }
        let select = || {
            let mut select = self
                .connection
                .prepare_cached("SELECT value FROM entries WHERE shelf = ? AND url = ?")?;
            select
                .query_row((shelf as u8, url), |row| row.get::<_, Vec<u8>>(0))
                .optional()
        };
        // An entry that cannot be decoded is merely fetched again.
        Ok(select()
            .map_err(|cause| failure(&self.path, cause))?
            .and_then(|bytes| postcard::from_bytes(&bytes).ok()))
    }

    pub fn put(&mut self, shelf: Shelf, url: &str, value: &impl Serialize) -> Result<()> {
        let bytes = postcard::to_allocvec(value).map_err(|cause| Error::file(&self.path, cause))?;
        let insert = self
            .connection
            .prepare_cached("INSERT OR REPLACE INTO entries VALUES (?, ?, ?)");
        insert
            .and_then(|mut insert| insert.execute((shelf as u8, url, bytes)))
            .map_err(|cause| failure(&self.path, cause))?;
        self.uncommitted += 1;
        if self.uncommitted >= BATCH {
            self.commit()
        } else {
            Ok(())
        }
    }

    pub fn commit(&mut self) -> Result<()> {
        if std::mem::take(&mut self.uncommitted) == 0 {
            Ok(())
        } else {
            self.run("COMMIT; BEGIN")
        }
    }

    fn run(&self, statements: &str) -> Result<()> {
        self.connection
            .execute_batch(statements)
            .map_err(|cause| failure(&self.path, cause))
    }

    pub fn delete(self) -> Result<()> {
        // Closing would otherwise copy the whole log into a file that is about to go.
        let _ = self.connection.set_db_config(
            rusqlite::config::DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE,
            true,
        );
        let Self {
            connection, path, ..
        } = self;
        drop(connection);
        let mut log = path.clone().into_os_string();
        log.push("-wal");
        [log.into(), path]
            .into_iter()
            .try_for_each(|file: PathBuf| match std::fs::remove_file(&file) {
                Err(cause) if cause.kind() != std::io::ErrorKind::NotFound => {
                    Err(Error::file(file, cause))
                }
                _ => Ok(()),
            })
    }
}

fn failure(path: &Path, cause: rusqlite::Error) -> Error {
    let cause = match cause.sqlite_error_code() {
        Some(ErrorCode::DatabaseBusy | ErrorCode::DatabaseLocked) => {
            "another crawl is writing to this output; wait for it, or choose another with -o".into()
        }
        Some(ErrorCode::DiskFull | ErrorCode::SystemIoFailure) => {
            format!(
                "cannot write the journal ({cause}); free some space, then carry on with --resume"
            )
        }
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
