//! What a crawl can be told.

use std::path::PathBuf;
use std::time::Duration;

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// What is crawled.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Input {
    /// A live site, from these start URLs.
    Urls(Vec<String>),
    /// A folder of built pages, as a static host would serve it.
    Folder(PathBuf),
    /// WARC files, gzipped or not.
    Archives(Vec<PathBuf>),
}

/// How far from its start URLs a crawl goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scope {
    /// A start URL's folder and all below it.
    Folder,
    /// A start URL's host.
    Host,
    /// A start URL's registered domain, with its subdomains.
    Domain,
}

/// Everything that a crawl can be told. Start from [`Settings::new`] and
/// change fields.
#[derive(Clone)]
#[non_exhaustive]
pub struct Settings {
    /// What is crawled.
    pub input: Input,
    /// By default the start URLs' folders, or all the hosts of an archive.
    pub scope: Option<Scope>,
    /// Further hosts that belong to the site.
    pub hosts: Vec<String>,
    /// `(old, new)` hosts or URL prefixes; links to the old count as links to
    /// the new.
    pub aliases: Vec<(String, String)>,
    /// If any are given, only URLs that match one of these regular expressions
    /// are fetched.
    pub include: Vec<String>,
    /// URLs that match one of these are not fetched.
    pub exclude: Vec<String>,
    /// The most URLs to try.
    pub max_pages: usize,
    /// The most clicks from a start page.
    pub max_depth: Option<u32>,
    /// Ten times the number of pages with nothing new that a family of URLs may
    /// have before it is taken for a trap.
    pub trap_limit: u32,
    /// The most requests to one host at a time.
    pub concurrency: usize,
    /// The least time between requests to one host.
    pub delay: Duration,
    /// The most time for one request, body included.
    pub timeout: Duration,
    /// Sent with every request. Its first word picks the rules in robots.txt.
    pub user_agent: String,
    /// `(name, value)` headers, sent to the start URLs' origins alone and never
    /// stored.
    pub headers: Vec<(String, String)>,
    /// Whether sitemaps are read.
    pub sitemaps: bool,
    /// Whether robots.txt is obeyed.
    pub robots: bool,
    /// Keeps tracking and session parameters in URLs.
    pub keep_parameters: bool,
    /// Lets a crawl that starts on a public address go on to private ones.
    pub allow_private: bool,
    /// Where a folder will be served.
    pub base_url: Option<String>,
    /// Where a live crawl's progress is kept.
    pub journal: Option<PathBuf>,
    /// Carries on from the journal, instead of emptying it.
    pub resume: bool,
    /// Fetches URLs that only nofollow links lead to.
    pub follow_nofollow: bool,
    /// Sends back every cookie that the site sets, and not only those without
    /// which it does not answer.
    pub keep_cookies: bool,
    /// Further sitemaps to read, by their URLs.
    pub sitemap_urls: Vec<String>,
    /// Accepts any TLS certificate.
    pub insecure: bool,
    /// Checks that the pages of other sites that are linked are there.
    pub check_external: bool,
    /// Checks images, scripts and style sheets. A folder's own always are.
    pub check_assets: bool,
    /// Puts each page's main text in the records. Findings do not depend on it.
    pub keep_text: bool,
    /// Runs each page's scripts in a browser before it is read. `timeout` then
    /// also limits a page, and `concurrency` the pages that are open at a time.
    pub render: bool,
    /// The Chrome, Chromium or Edge to render with. By default it is the one that
    /// `CHROMIUM` names, or else one that is found in the usual places.
    pub browser: Option<PathBuf>,
}

impl Settings {
    /// Polite defaults.
    pub fn new(input: Input) -> Self {
        Self {
            input,
            scope: None,
            hosts: Vec::new(),
            aliases: Vec::new(),
            include: Vec::new(),
            exclude: Vec::new(),
            max_pages: 1_000_000,
            max_depth: None,
            trap_limit: 2000,
            concurrency: 4,
            delay: Duration::ZERO,
            timeout: Duration::from_secs(30),
            user_agent: format!("Eigensite/{VERSION} (link graph crawler)"),
            headers: Vec::new(),
            sitemaps: true,
            robots: true,
            keep_parameters: false,
            allow_private: false,
            base_url: None,
            journal: None,
            resume: false,
            follow_nofollow: false,
            keep_cookies: false,
            sitemap_urls: Vec::new(),
            insecure: false,
            check_external: false,
            check_assets: false,
            keep_text: true,
            render: false,
            browser: None,
        }
    }

    /// Whether one of the user's headers has this name.
    pub(crate) fn sends_header(&self, wanted: &str) -> bool {
        let mut names = self.headers.iter().map(|(name, _)| name.trim());
        names.any(|name| name.eq_ignore_ascii_case(wanted))
    }
}
