//! The crawl itself: what to fetch and in what order, what is kept for
//! resuming, and the verdict on what is missing.

mod checks;
mod content;
mod driver;
mod ending;
mod following;
mod frontier;
mod journal;
mod ledger;
mod missing;
mod rendering;
mod result;
mod scope;
mod second_look;
mod shells;
mod site;
mod sitemaps;
mod start;
mod summary;
mod traps;
mod walls;

#[cfg(test)]
mod tests;

use self::driver::Driver;
pub use self::result::{Crawl, JournalGuard};
use self::scope::Bounds;
use crate::control::Control;
use crate::error::Result;
use crate::settings::Settings;
use crate::source::interface::BoxFuture;
use crate::source::{self, Setup};

/// Crawls a site. It must run on a tokio runtime with time and I/O enabled.
///
/// A page that cannot be had is no error: the records say what became of it.
/// Nor is a stop by `control`, which gives an [unfinished](Crawl::unfinished)
/// crawl.
///
/// # Errors
///
/// If a setting cannot be used; if a live site's start page cannot be had, or
/// the crawl is stopped before it has answered; or if a folder, an archive or
/// the journal cannot be read or written; or if there is no browser to render with.
pub async fn crawl(settings: &Settings, control: &Control) -> Result<Crawl> {
    boxed_crawl(settings, control).await
}

/// Without the box, the whole crawl would be compiled in each program that awaits it.
#[inline(never)]
fn boxed_crawl<'a>(settings: &'a Settings, control: &'a Control) -> BoxFuture<'a, Result<Crawl>> {
    Box::pin(async move {
        let bounds = Bounds::new(settings)?;
        let setup = Setup::new(settings, control)?;
        let source = source::open(&setup).await?;
        let stranger = source::stranger(&setup, &source.starts()).await?;
        Driver::new(source, bounds, &setup)?.run(stranger).await
    })
}
