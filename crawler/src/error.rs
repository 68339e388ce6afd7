//! The errors that end a crawl.

use std::path::PathBuf;

/// Why a crawl could not start or go on. One bad page is never an error: it
/// is recorded.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A setting cannot be used.
    #[error("{0}")]
    Settings(String),
    /// A start page cannot be had.
    #[error("cannot crawl {url}: {cause}")]
    Start {
        /// The page, without any credentials.
        url: String,
        /// What happened.
        cause: String,
    },
    /// A folder, archive or journal cannot be read or written.
    #[error("{}: {cause}", path.display())]
    File {
        /// The file.
        path: PathBuf,
        /// What happened, and the remedy.
        cause: String,
    },
    /// There is no browser to render with, or it does not start.
    #[error("{0}")]
    Browser(String),
    /// The graph outgrew a limit.
    #[error(transparent)]
    Graph(#[from] eigensite_core::Error),
}

impl Error {
    pub(crate) fn file(path: impl Into<PathBuf>, cause: impl ToString) -> Self {
        Self::File {
            path: path.into(),
            cause: cause.to_string(),
        }
    }
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;
