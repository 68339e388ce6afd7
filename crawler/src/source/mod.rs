//! Where pages come from: a server, a folder or an archive, and a browser that
//! renders the pages of the first two.
//!
//! To add a source, implement [`Source`] in a file here and give it a line in
//! [`open`]. One that builds on another, as [`rendered`] does, holds it and passes
//! on the calls that it does not change.

pub(crate) mod fetch_error;
mod fetcher;
mod file;
mod folder;
pub(crate) mod interface;
pub(crate) mod live;
mod pool;
mod renderable;
pub(crate) mod rendered;
mod robots_cache;
mod setup;
pub(crate) mod warc;

pub(crate) use self::fetcher::Fetcher;
use self::folder::Folder;
pub(crate) use self::interface::{Needs, Source, Strays};
use self::live::{Live, Network};
use self::renderable::Renderable;
use self::rendered::Rendered;
pub(crate) use self::setup::Setup;
use self::warc::Archive;
use crate::error::{Error, Result};
use crate::settings::{Input, Settings};

/// The source that the settings ask for.
pub(crate) async fn open(setup: &Setup<'_>) -> Result<Box<dyn Source>> {
    let settings = setup.settings;
    if let Some(message) = contradiction(settings) {
        return Err(Error::Settings(message.into()));
    }

    let site: Box<dyn Renderable> = match &settings.input {
        Input::Urls(urls) => Box::new(Live::open(urls, setup, Network::system()).await?),
        Input::Folder(path) => Box::new(Folder::open(path, setup)?),
        Input::Archives(paths) => return Ok(Box::new(Archive::open(paths, setup).await?)),
    };
    if !settings.render {
        return Ok(site);
    }

    // A page must have time left when another site's script has not come, twice.
    let mut anonymous = without_secrets(settings);
    anonymous.timeout /= 3;
    let outside = Setup::new(&anonymous, setup.control)?;
    let outside = Live::open(&site.starts(), &outside, Network::system()).await?;
    let rendered = Rendered::open(site, Box::new(outside.impatient()), setup).await?;
    Ok(Box::new(rendered))
}

/// Why a setting makes no sense with the others.
fn contradiction(settings: &Settings) -> Option<&'static str> {
    if settings.base_url.is_some() && !matches!(settings.input, Input::Folder(_)) {
        Some("--base-url applies only to a folder")
    } else if settings.render && matches!(settings.input, Input::Archives(_)) {
        Some("--render applies to a live site or a folder, and not to an archive")
    } else if settings.browser.is_some() && !settings.render {
        Some("--browser applies only with --render")
    } else {
        None
    }
}

fn without_secrets(settings: &Settings) -> Settings {
    let mut settings = settings.clone();
    settings.headers.clear();
    settings.keep_cookies = false;
    settings
}

/// Checks other sites' URLs on behalf of a crawl from these start pages. It has
/// none of the user's secrets and obeys every robots.txt. None if no check has
/// been asked for.
pub(crate) async fn stranger(setup: &Setup<'_>, starts: &[String]) -> Result<Option<Fetcher>> {
    const MOST_REQUESTS_TO_A_HOST: usize = 2;

    let mut settings = without_secrets(setup.settings);
    if !settings.check_external && !settings.check_assets {
        return Ok(None);
    }
    settings.robots = true;
    settings.concurrency = settings.concurrency.min(MOST_REQUESTS_TO_A_HOST);

    let setup = Setup::new(&settings, setup.control)?;
    let source = Live::open(starts, &setup, Network::system()).await?;
    Ok(Some(Fetcher::new(Box::new(source.impatient()), &setup)))
}
