//! Tells whether the user has named URLs, a folder or archives.

use std::net::Ipv4Addr;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use eigensite::Input;

use crate::exit::Usage;

/// A missing `site.warc` is a mistyped file, whatever top-level domains exist.
const FILE_ENDINGS: [&str; 6] = ["warc", "gz", "html", "esg", "csv", "txt"];

/// What these arguments ask to have crawled.
pub fn of(sources: &[String]) -> Result<Input> {
    if sources.iter().all(|source| is_url(source)) {
        return Ok(Input::Urls(sources.to_vec()));
    }
    for source in sources {
        if !is_url(source) && !Path::new(source).exists() {
            // A URL without its scheme may hold a password.
            let source = match source.rsplit_once('@') {
                Some((login, rest)) if login.contains(':') => rest,
                _ => source,
            };
            bail!("{source}: no such folder or file; for a live site, start the URL with https://");
        }
    }

    if let [only] = sources {
        if Path::new(only).is_dir() {
            return Ok(Input::Folder(only.into()));
        }
        if only.ends_with(".html") {
            bail!("{only} is a single page; name the folder that holds the site");
        }
    }
    if sources
        .iter()
        .any(|source| is_url(source) || Path::new(source).is_dir())
    {
        bail!(Usage::of(
            "give URLs, or one folder, or WARC files, but not a mixture"
        ));
    }
    Ok(Input::Archives(sources.iter().map(PathBuf::from).collect()))
}

fn is_url(source: &str) -> bool {
    source.contains("://") || (!Path::new(source).exists() && starts_with_host(source))
}

/// Whether text with no scheme is a URL, such as `example.org/docs`, and not a
/// path that is mistyped.
fn starts_with_host(text: &str) -> bool {
    let authority = text.split('/').next().unwrap_or(text);
    let host_and_port = authority.rsplit('@').next().unwrap_or(authority);
    let host = host_and_port.split(':').next().unwrap_or(host_and_port);
    if host == "localhost" || host.parse::<Ipv4Addr>().is_ok() {
        return true;
    }

    let Some((_, ending)) = host.rsplit_once('.') else {
        return false;
    };
    if host.starts_with('.') || FILE_ENDINGS.contains(&ending) {
        return false;
    }
    psl2::lookup(&host.to_lowercase()).is_some_and(|suffix| suffix.is_known())
}
