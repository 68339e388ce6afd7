//! Where pages come from: a server, a folder or an archive.
//!
//! To add a source, implement [`Source`] in a file here and give it a line in
//! [`open`]. One that builds on another, as a renderer would, holds a
//! `Box<dyn Source>` and passes on the calls that it does not change.

pub(crate) mod fetch_error;
mod fetcher;
mod file;
mod folder;
pub(crate) mod interface;
pub(crate) mod live;
mod pool;
mod robots_cache;
mod setup;
pub(crate) mod warc;

pub(crate) use self::fetcher::Fetcher;
use self::folder::Folder;
pub(crate) use self::interface::{Needs, Source, Strays};
use self::live::{Live, Network};
pub(crate) use self::setup::Setup;
use self::warc::Archive;
use crate::error::{Error, Result};
use crate::settings::Input;

/// The source that the settings ask for.
pub(crate) async fn open(setup: &Setup<'_>) -> Result<Box<dyn Source>> {
    let input = &setup.settings.input;
    if setup.settings.base_url.is_some() && !matches!(input, Input::Folder(_)) {
        let message = "--base-url applies only to a folder";
        return Err(Error::Settings(message.into()));
    }

    Ok(match input {
        Input::Urls(urls) => Box::new(Live::open(urls, setup, Network::system()).await?),
        Input::Folder(path) => Box::new(Folder::open(path, setup)?),
        Input::Archives(paths) => Box::new(Archive::open(paths, setup).await?),
    })
}

/// Checks other sites' URLs on behalf of a crawl from these start pages. It has
/// none of the user's secrets and obeys every robots.txt. None if no check has
/// been asked for.
pub(crate) async fn stranger(setup: &Setup<'_>, starts: &[String]) -> Result<Option<Fetcher>> {
    const MOST_REQUESTS_TO_A_HOST: usize = 2;

    let mut settings = setup.settings.clone();
    if !settings.check_external && !settings.check_assets {
        return Ok(None);
    }
    settings.headers.clear();
    settings.keep_cookies = false;
    settings.robots = true;
    settings.concurrency = settings.concurrency.min(MOST_REQUESTS_TO_A_HOST);

    let setup = Setup::new(&settings, setup.control)?;
    let source = Live::open(starts, &setup, Network::system()).await?;
    Ok(Some(Fetcher::new(Box::new(source.impatient()), &setup)))
}
