//! The flags that become a crawl's [`Settings`].

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Result, bail};
use clap::{Args, ValueEnum};
use eigensite::{Input, Scope, Settings};

use crate::args::Usage;

#[derive(Clone, Copy, ValueEnum)]
enum ScopeName {
    Folder,
    Host,
    Domain,
}

#[derive(Args)]
#[command(next_help_heading = "Crawling")]
pub struct CrawlFlags {
    /// How far from the start URLs to go (default: their folders)
    #[arg(long, value_enum)]
    scope: Option<ScopeName>,
    /// A further host that belongs to the site; repeatable
    #[arg(long)]
    host: Vec<String>,
    /// Count links to the OLD host or URL prefix as links to NEW; repeatable
    #[arg(long, value_name = "OLD=NEW", value_parser = alias)]
    alias: Vec<(String, String)>,
    /// Fetch only URLs that match this regular expression; repeatable
    #[arg(long, value_name = "PATTERN")]
    include: Vec<String>,
    /// Do not fetch URLs that match this regular expression; repeatable
    #[arg(long, value_name = "PATTERN")]
    exclude: Vec<String>,
    /// The most URLs to try (default 1000000)
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    max_pages: Option<u32>,
    /// The most clicks from a start page
    #[arg(long, value_name = "N")]
    max_depth: Option<u32>,
    /// The longest chain of numbered URLs before it counts as a trap; a tenth of it for dates (default 2000)
    #[arg(long, value_name = "N")]
    trap_limit: Option<u32>,
    /// The most requests to one host at a time (default 4)
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256))]
    concurrency: Option<u16>,
    /// The least time between requests to one host, as 0.5 or 500ms
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    delay: Option<Duration>,
    /// The most time for one request (default 30)
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// The User-Agent to send; its first word picks the rules in robots.txt
    #[arg(long, value_name = "TEXT")]
    user_agent: Option<String>,
    /// A header for the start URLs' origins alone, as 'Name: value'; repeatable
    #[arg(short = 'H', long, value_name = "HEADER")]
    header: Vec<String>,
    /// Carry on an interrupted crawl
    #[arg(long)]
    resume: bool,
    /// Do not read sitemaps
    #[arg(long)]
    no_sitemap: bool,
    /// Fetch what robots.txt forbids; for your own site
    #[arg(long)]
    ignore_robots: bool,
    /// Keep tracking and session parameters, such as utm_source, in URLs
    #[arg(long)]
    keep_parameters: bool,
    /// Let a crawl that starts on a public address go on to private ones
    #[arg(long)]
    allow_private: bool,
    /// For a folder: where it will be served (default http://localhost/)
    #[arg(long, value_name = "URL")]
    base_url: Option<String>,
}

fn alias(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=')
        .map(|(old, new)| (old.into(), new.into()))
        .ok_or("write it as OLD=NEW")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let (number, unit) = text
        .strip_suffix("ms")
        .map_or((text.trim_end_matches('s'), 1.0), |number| (number, 0.001));
    let seconds = number
        .parse::<f64>()
        .map(|number| number * unit)
        .ok()
        .filter(|seconds| (0.0..=86_400.0).contains(seconds));
    seconds
        .map(Duration::from_secs_f64)
        .ok_or("give seconds from 0 to 86400, as 2, 0.5 or 500ms")
}

impl CrawlFlags {
    pub fn settings(self, sources: &[String]) -> Result<Settings> {
        let mut settings = Settings::new(input(sources)?);
        settings.scope = self.scope.map(|scope| match scope {
            ScopeName::Folder => Scope::Folder,
            ScopeName::Host => Scope::Host,
            ScopeName::Domain => Scope::Domain,
        });
        settings.hosts = self.host;
        settings.aliases = self.alias;
        settings.include = self.include;
        settings.exclude = self.exclude;
        settings.max_pages = self
            .max_pages
            .map_or(settings.max_pages, |limit| limit as usize);
        settings.max_depth = self.max_depth;
        settings.trap_limit = self.trap_limit.unwrap_or(settings.trap_limit);
        settings.concurrency = self.concurrency.map_or(settings.concurrency, usize::from);
        settings.delay = self.delay.unwrap_or(settings.delay);
        settings.timeout = self.timeout.unwrap_or(settings.timeout);
        settings.user_agent = self.user_agent.unwrap_or(settings.user_agent);
        // Parsed here, because clap would print a malformed header, secret and all.
        for header in self.header {
            let (name, value) = header
                .split_once(':')
                .ok_or_else(|| Usage::of("--header takes 'Name: value'"))?;
            settings.headers.push((name.into(), value.into()));
        }
        settings.resume = self.resume;
        settings.sitemaps = !self.no_sitemap;
        settings.robots = !self.ignore_robots;
        settings.keep_parameters = self.keep_parameters;
        settings.allow_private = self.allow_private;
        settings.base_url = self.base_url;
        Ok(settings)
    }
}

/// Whether text with no scheme is a host, such as `example.org/docs`, and not a path that is mistyped.
fn looks_like_host(text: &str) -> bool {
    const FILE_ENDINGS: [&str; 6] = ["warc", "gz", "html", "esg", "csv", "txt"];
    let authority = text.split('/').next().unwrap_or(text);
    let host = authority
        .rsplit('@')
        .next()
        .unwrap_or(authority)
        .split(':')
        .next()
        .unwrap_or(authority);
    let is_domain = psl2::lookup(&host.to_lowercase()).is_some_and(|suffix| suffix.is_known())
        && host.contains('.');
    let is_file = FILE_ENDINGS
        .iter()
        .any(|ending| host.rsplit('.').next() == Some(ending));
    host == "localhost"
        || host.parse::<std::net::Ipv4Addr>().is_ok()
        || (is_domain && !is_file && !host.starts_with('.'))
}

fn input(sources: &[String]) -> Result<Input> {
    let is_url = |text: &String| {
        text.contains("://") || (!Path::new(text).exists() && looks_like_host(text))
    };
    if sources.iter().all(is_url) {
        return Ok(Input::Urls(sources.to_vec()));
    }
    if let Some(missing) = sources
        .iter()
        .find(|text| !is_url(text) && !Path::new(text).exists())
    {
        bail!("{missing}: no such folder or file; for a live site, start the URL with https://");
    }
    match sources {
        [folder] if Path::new(folder).is_dir() => Ok(Input::Folder(folder.into())),
        [page] if page.ends_with(".html") => {
            bail!("{page} is a single page; name the folder that holds the site")
        }
        _ if sources
            .iter()
            .all(|text| !is_url(text) && !Path::new(text).is_dir()) =>
        {
            Ok(Input::Archives(sources.iter().map(PathBuf::from).collect()))
        }
        _ => bail!(Usage::of(
            "give URLs, or one folder, or WARC files, but not a mixture"
        )),
    }
}
