//! Builds a site's link graph from a live server, a folder of built pages or a
//! web archive.
//!
//! The result is [`Records`], which [`eigensite_core`] ranks.
//!
//! ```
//! use eigensite::{Control, Input, Settings, crawl};
//!
//! # #[tokio::main(flavor = "current_thread")]
//! # async fn main() -> Result<(), Box<dyn std::error::Error>> {
//! let site = tempfile::tempdir()?;
//! std::fs::write(site.path().join("index.html"), r#"<a href="about.html">About</a>"#)?;
//! std::fs::write(site.path().join("about.html"), r#"<a href="/">Home</a>"#)?;
//!
//! let settings = Settings::new(Input::Folder(site.path().into()));
//! let records = crawl(&settings, &Control::default()).await?.records;
//! assert_eq!(records.node_count(), 2);
//! assert_eq!(records.link_count(), 2);
//! # Ok(())
//! # }
//! ```
//!
//! # Features
//!
//! The default feature `cli` builds the `eigensite` command. A program that
//! uses only this library can leave out the command's dependencies with
//! `default-features = false`.

#![warn(missing_docs)]

// Each of these folders uses only those below it.
mod crawl;

mod source;

mod browser;

mod page;

mod protocol;

// These serve them all.
mod control;
mod error;
mod lock;
mod parallel;
mod settings;
#[cfg(test)]
mod test_data;

#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzz;

pub use control::{Control, Counts};
pub use crawl::{Crawl, JournalGuard, crawl};
pub use eigensite_core::Records;
pub use error::Error;
pub use settings::{Input, Scope, Settings};
