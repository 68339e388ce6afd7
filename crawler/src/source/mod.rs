//! Where pages come from. The driver treats a server, a folder and an archive alike.

mod folder;
pub(crate) mod live;
pub(crate) mod warc;

use std::sync::{Arc, Mutex, PoisonError};

use eigensite_core::graph::url::split_origin;
use eigensite_core::graph::{CrawlSummary, Status};
use hashbrown::HashMap;
use tokio::sync::{OnceCell, oneshot};
use url::Url;

use self::folder::Folder;
use self::live::{Failure, Live, Network, Want};
use self::warc::Archive;
use crate::address::{Normaliser, parse_typed};
use crate::error::{Error, Result};
use crate::robots::Robots;
use crate::site::Site;
use crate::sitemap::MAX_SITEMAP;
use crate::visit::Visit;
use crate::{Control, Input, Settings};

pub(crate) const BLOCKED: &str = "robots.txt forbids it";

/// RFC 9309 asks that five redirects be followed.
const MAX_FILE_HOPS: usize = 5;

enum Backend {
    Live(Box<Live>),
    Folder(Arc<Folder>),
    Archive(Box<Archive>),
}

/// An origin's rules, or what to record for its pages if they could not be had.
type Rules = Arc<OnceCell<Result<Robots, Box<Visit>>>>;

pub(crate) struct Source {
    /// What the crawl is called.
    pub name: String,
    pub starts: Vec<String>,
    backend: Backend,
    normaliser: Arc<Normaliser>,
    user_agent: String,
    obeys_robots: bool,
    rules: Mutex<HashMap<String, Rules>>,
}

/// Runs on the thread pool, so that parsing never holds up the sockets.
async fn in_pool(work: impl FnOnce() -> Visit + Send + 'static) -> Visit {
    let (sender, receiver) = oneshot::channel();
    rayon::spawn(move || {
        drop(sender.send(std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).ok()))
    });
    receiver
        .await
        .ok()
        .flatten()
        .unwrap_or_else(|| Visit::without_page(Status::Error, "the parser failed on it"))
}

impl Source {
    pub async fn open(
        settings: &Settings,
        normaliser: Normaliser,
        control: &Control,
    ) -> Result<Self> {
        if settings.base_url.is_some() && !matches!(settings.input, Input::Folder(_)) {
            return Err(Error::Settings(
                "--base-url applies only to a folder".into(),
            ));
        }
        let (name, starts, backend) = match &settings.input {
            Input::Urls(urls) => {
                return Self::live(urls, settings, normaliser, control, Network::system()).await;
            }
            Input::Folder(path) => {
                let folder = Folder::open(path, settings.base_url.as_deref(), &normaliser)?;
                (
                    folder.name.clone(),
                    vec![folder.start.clone()],
                    Backend::Folder(Arc::new(folder)),
                )
            }
            Input::Archives(paths) => {
                let archive = Archive::open(paths, &normaliser, control).await?;
                (
                    archive.name.clone(),
                    vec![archive.start.clone()],
                    Backend::Archive(Box::new(archive)),
                )
            }
        };
        Ok(Self::new(name, starts, backend, settings, normaliser))
    }

    pub async fn live(
        urls: &[String],
        settings: &Settings,
        normaliser: Normaliser,
        control: &Control,
        network: Network,
    ) -> Result<Self> {
        let urls = urls
            .iter()
            .map(|url| parse_typed(url))
            .collect::<Result<Vec<_>>>()?;
        let starts: Vec<String> = urls
            .iter()
            .filter_map(|url| normaliser.normalise(url))
            .collect();
        if starts.is_empty() {
            return Err(Error::Settings("there is no start URL".into()));
        }
        let live = Live::new(urls.iter().zip(&starts), settings, control, network).await?;
        Ok(Self::new(
            starts.join(" "),
            starts,
            Backend::Live(Box::new(live)),
            settings,
            normaliser,
        ))
    }

    fn new(
        name: String,
        starts: Vec<String>,
        backend: Backend,
        settings: &Settings,
        normaliser: Normaliser,
    ) -> Self {
        let (user_agent, obeys_robots) = (settings.user_agent.clone(), settings.robots);
        Self {
            name,
            starts,
            backend,
            normaliser: Arc::new(normaliser),
            user_agent,
            obeys_robots,
            rules: Mutex::default(),
        }
    }

    /// The settings that shape a journal's entries. Limits and filters may change between runs.
    pub fn identity(&self, settings: &Settings) -> String {
        let aliases = settings
            .aliases
            .iter()
            .map(|(old, new)| format!(" --alias {old}={new}"));
        let flags = [
            (!settings.robots, " --ignore-robots"),
            (settings.keep_parameters, " --keep-parameters"),
        ];
        let flags = flags
            .into_iter()
            .filter(|flag| flag.0)
            .map(|flag| flag.1.to_string());
        [self.name.clone()]
            .into_iter()
            .chain(aliases)
            .chain(flags)
            .collect()
    }

    pub fn is_live(&self) -> bool {
        matches!(self.backend, Backend::Live(_))
    }

    pub fn lost_a_host(&self) -> bool {
        matches!(&self.backend, Backend::Live(live) if live.lost_a_host())
    }

    /// How many visits should be under way at once.
    pub fn window(&self) -> usize {
        match &self.backend {
            Backend::Live(live) => live.window(),
            _ => 8 * rayon::current_num_threads(),
        }
    }

    /// The pages that a folder or archive holds, linked or not.
    pub fn listed(&self) -> Vec<String> {
        match &self.backend {
            Backend::Live(_) => Vec::new(),
            Backend::Folder(folder) => folder.pages(),
            Backend::Archive(archive) => archive.pages(),
        }
    }

    /// The folder URLs that a folder or archive covers.
    pub fn roots(&self) -> Vec<String> {
        match &self.backend {
            Backend::Live(_) => Vec::new(),
            Backend::Folder(folder) => vec![folder.base.clone()],
            Backend::Archive(archive) => archive.roots(),
        }
    }

    /// Whether a folder or archive covers the URL.
    pub fn holds(&self, url: &str) -> bool {
        self.roots().iter().any(|root| url.starts_with(root))
    }

    pub fn describe(&self, site: &Site, summary: &mut CrawlSummary) {
        match &self.backend {
            Backend::Live(_) => {}
            Backend::Folder(folder) => folder.describe(site, summary),
            Backend::Archive(archive) => summary.gaps.extend(archive.gaps.iter().cloned()),
        }
    }

    /// The page that a URL in a sitemap or robots.txt names.
    pub fn resolve(&self, base: &Url, href: &str) -> Option<String> {
        let url = self.normaliser.resolve(base, href, encoding_rs::UTF_8)?;
        Some(if let Backend::Folder(folder) = &self.backend {
            folder.own_url(url)
        } else {
            url
        })
    }

    pub async fn visit(&self, url: &str) -> Visit {
        if let Backend::Archive(archive) = &self.backend
            && let Some(visit) = archive.visit(url)
        {
            return visit;
        }
        if let Err(refusal) = self.check_robots(url).await {
            return *refusal;
        }
        let Ok(parsed) = Url::parse(url) else {
            return Visit::without_page(Status::Error, "the URL is not valid");
        };
        let normaliser = self.normaliser.clone();
        match &self.backend {
            Backend::Archive(_) => {
                Visit::without_page(Status::NotFetched, "it is not in the archive")
            }
            Backend::Folder(folder) => {
                let folder = folder.clone();
                in_pool(move || folder.visit(&parsed, &normaliser)).await
            }
            Backend::Live(live) => match live.get_page(&parsed, &normaliser).await {
                Err(failure) => failure.into_visit(),
                Ok(response) => {
                    let is_passing_failure = live::is_passing(response.status);
                    Visit {
                        is_passing_failure,
                        ..in_pool(move || response.into_visit(&parsed, &normaliser)).await
                    }
                }
            },
        }
    }

    pub async fn check_robots(&self, url: &str) -> Result<(), Box<Visit>> {
        let (origin, path) = split_origin(url);
        if !self.obeys_robots {
            return Ok(());
        }
        match self.rules_at(origin).await.get() {
            Some(Err(refusal)) => Err(refusal.clone()),
            Some(Ok(robots)) if !robots.allows(path) => {
                Err(Box::new(Visit::without_page(Status::Blocked, BLOCKED)))
            }
            _ => Ok(()),
        }
    }

    async fn rules_at(&self, origin: &str) -> Rules {
        let rules = self
            .rules
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .entry_ref(origin)
            .or_default()
            .clone();
        rules.get_or_init(|| self.fetch_rules(origin)).await;
        rules
    }

    async fn fetch_rules(&self, origin: &str) -> Result<Robots, Box<Visit>> {
        let bytes = self
            .file(&format!("{origin}/robots.txt"), Want::Robots, |_| true)
            .await
            .map_err(|failure| {
                let is_unreachable = failure.is_unreachable;
                let mut visit = failure.into_visit();
                if !is_unreachable {
                    (visit.status, visit.note) = (
                        Status::Blocked,
                        format!(
                            "robots.txt cannot be had, so nothing is allowed: {}",
                            visit.note
                        ),
                    );
                }
                Box::new(visit)
            })?;
        let robots = Robots::parse(&bytes.unwrap_or_default(), &self.user_agent);
        if let Backend::Live(live) = &self.backend
            && self.obeys_robots
        {
            live.set_crawl_delay(origin, robots.crawl_delay);
        }
        Ok(robots)
    }

    pub async fn sitemaps_named_at(&self, origin: &str) -> Vec<String> {
        self.rules_at(origin)
            .await
            .get()
            .and_then(|rules| Some(rules.as_ref().ok()?.sitemaps.clone()))
            .unwrap_or_default()
    }

    pub async fn sitemap(
        &self,
        url: &str,
        may_follow: impl Fn(&str) -> bool,
    ) -> Result<Option<Vec<u8>>, String> {
        if self.check_robots(url).await.is_err() {
            return Ok(None);
        }
        self.file(url, Want::Sitemap, may_follow)
            .await
            .map_err(|failure| failure.cause)
    }

    /// A file's bytes, or none if there is no such file.
    async fn file(
        &self,
        url: &str,
        want: Want,
        may_follow: impl Fn(&str) -> bool,
    ) -> Result<Option<Vec<u8>>, Failure> {
        let live = match &self.backend {
            Backend::Live(live) => live,
            Backend::Folder(folder) => return folder.file(url).map_err(Failure::lasting),
            Backend::Archive(archive) => return Ok(archive.file(url)),
        };
        let mut next = Url::parse(url).ok();
        for _ in 0..=MAX_FILE_HOPS {
            let Some(url) = next
                .filter(|url| matches!(url.scheme(), "http" | "https") && may_follow(url.as_str()))
            else {
                break;
            };
            let mut response = live.get(&url, want).await?;
            if response.is_success() {
                return response
                    .take_body(MAX_SITEMAP)
                    .map(Some)
                    .map_err(Failure::lasting);
            } else if response.status == 429 || response.status >= 500 {
                return Err(Failure::passing(format!(
                    "the server answered {}",
                    response.status
                )));
            }
            next = response.location(&url);
        }
        Ok(None)
    }
}
