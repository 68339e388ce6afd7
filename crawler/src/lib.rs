//! Builds a site's link graph from a live server, a folder of built pages or a web archive.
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
//! assert_eq!((records.node_count(), records.link_count()), (2, 2));
//! # Ok(())
//! # }
//! ```

#![warn(missing_docs)]

mod address;
mod body;
mod control;
mod driver;
mod error;
mod frontier;
mod html;
mod journal;
mod response;
mod robots;
mod scope;
mod settings;
mod site;
mod sitemap;
mod source;
mod summary;
mod traps;
mod visit;

pub use control::{Control, Counts};
pub use driver::{Crawl, JournalGuard, crawl};
pub use eigensite_core::Records;
pub use error::Error;
pub use settings::{Input, Scope, Settings};

/// Entry points for the fuzz targets.
#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzz;

/// A file of the public data that some tests are held to.
#[cfg(test)]
fn public_data(path: &str) -> Vec<u8> {
    std::fs::read(std::path::Path::new(&std::env::var("EIGENSITE_DATA").unwrap()).join(path))
        .unwrap()
}
