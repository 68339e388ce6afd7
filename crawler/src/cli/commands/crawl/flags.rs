//! The flags that become a crawl's [`Settings`].

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, bail};
use clap::{Args, ValueEnum};
use eigensite::{Input, Scope, Settings};

use crate::exit::Usage;

/// The longest delay or timeout: one day.
const MAX_SECONDS: f64 = 86_400.0;

#[derive(Clone, Copy, ValueEnum)]
enum ScopeName {
    Folder,
    Host,
    Domain,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Cookies {
    /// Only your own, and those without which the site does not answer
    None,
    /// All that the site sets, as a browser would
    Keep,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Check {
    /// Links to other sites
    External,
    /// Images, scripts and style sheets; a folder's own are always checked
    Assets,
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
    #[arg(long, value_name = "OLD=NEW")]
    alias: Vec<String>,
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
    /// A family of URLs is cut off as a trap after a tenth of this many pages with nothing new
    /// (default 2000)
    #[arg(long, value_name = "N")]
    trap_limit: Option<u32>,
    /// The most requests to one host at a time, and pages that are rendered at a time (default 4)
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256))]
    concurrency: Option<u16>,
    /// The least time between requests to one host, as 0.5 or 500ms
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    delay: Option<Duration>,
    /// The most time for one request, and for rendering one page (default 30)
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// The User-Agent to send; its first word picks the rules in robots.txt
    #[arg(long, value_name = "TEXT")]
    user_agent: Option<String>,
    /// A header for the start URLs' origins alone, as 'Name: value'; repeatable
    #[arg(short = 'H', long, value_name = "HEADER")]
    header: Vec<String>,
    /// Run each page's JavaScript, in an installed Chrome, Chromium or Edge
    #[arg(long)]
    render: bool,
    /// The browser for --render (default: $CHROMIUM, or the first that is found)
    #[arg(long, value_name = "PATH", requires = "render")]
    browser: Option<PathBuf>,
    /// Also check that these are there
    #[arg(long, value_enum, value_name = "WHAT", value_delimiter = ',')]
    check: Vec<Check>,
    /// Leave the pages' text out of the graph file; the findings stay the same
    #[arg(long)]
    no_text: bool,
    /// Carry on an interrupted crawl
    #[arg(long)]
    resume: bool,
    /// Also fetch URLs that only nofollow links lead to
    #[arg(long)]
    follow_nofollow: bool,
    /// Which cookies to send (default: none)
    #[arg(long, value_enum, value_name = "WHICH")]
    cookies: Option<Cookies>,
    /// A further sitemap to read; repeatable
    #[arg(long, value_name = "URL", conflicts_with = "no_sitemap")]
    sitemap: Vec<String>,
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
    /// Accept any TLS certificate, such as a staging server's self-signed one
    #[arg(long)]
    insecure: bool,
    /// For a folder: where it will be served (default http://localhost/)
    #[arg(long, value_name = "URL")]
    base_url: Option<String>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = match text.strip_suffix("ms") {
        Some(number) => number.parse().map(|millis: f64| millis * 0.001),
        None => text.trim_end_matches('s').parse(),
    };
    match seconds {
        Ok(seconds) if (0.0..=MAX_SECONDS).contains(&seconds) => {
            Ok(Duration::from_secs_f64(seconds))
        }
        _ => Err("give seconds from 0 to 86400, as 2, 0.5 or 500ms"),
    }
}

impl CrawlFlags {
    /// The library's defaults, with each flag that was given in place of one.
    pub fn settings(&self, input: Input) -> Result<Settings> {
        let mut settings = Settings::new(input);
        settings.scope = self.scope.map(|scope| match scope {
            ScopeName::Folder => Scope::Folder,
            ScopeName::Host => Scope::Host,
            ScopeName::Domain => Scope::Domain,
        });
        settings.hosts = self.host.clone();
        settings.include = self.include.clone();
        settings.exclude = self.exclude.clone();
        settings.base_url = self.base_url.clone();
        settings.max_depth = self.max_depth;
        settings.trap_limit = self.trap_limit.unwrap_or(settings.trap_limit);
        settings.delay = self.delay.unwrap_or(settings.delay);
        settings.timeout = self.timeout.unwrap_or(settings.timeout);
        settings.resume = self.resume;
        settings.sitemaps = !self.no_sitemap;
        settings.robots = !self.ignore_robots;
        settings.keep_parameters = self.keep_parameters;
        settings.allow_private = self.allow_private;
        settings.follow_nofollow = self.follow_nofollow;
        settings.keep_cookies = self.cookies == Some(Cookies::Keep);
        settings.sitemap_urls = self.sitemap.clone();
        settings.insecure = self.insecure;
        settings.check_external = self.check.contains(&Check::External);
        settings.check_assets = self.check.contains(&Check::Assets);
        settings.keep_text = !self.no_text;
        settings.render = self.render;
        settings.browser = self.browser.clone();

        if let Some(max_pages) = self.max_pages {
            settings.max_pages = max_pages as usize;
        }
        if let Some(concurrency) = self.concurrency {
            settings.concurrency = concurrency.into();
        }
        if let Some(user_agent) = &self.user_agent {
            settings.user_agent = user_agent.clone();
        }
        // These are parsed here, because clap would print a malformed one, secret and all.
        for alias in &self.alias {
            let Some((old, new)) = alias.split_once('=') else {
                bail!(Usage::of("--alias takes OLD=NEW"));
            };
            settings.aliases.push((old.into(), new.into()));
        }
        for header in &self.header {
            let Some((name, value)) = header.split_once(':') else {
                bail!(Usage::of("--header takes 'Name: value'"));
            };
            settings.headers.push((name.into(), value.into()));
        }
        Ok(settings)
    }
}
