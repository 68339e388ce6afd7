//! Runs a crawl: the start pages, then all that links reach, then all that is only listed.

use std::collections::{BTreeSet, VecDeque};
use std::sync::Arc;
use std::time::SystemTime;

use eigensite_core::graph::url::split_origin;
use eigensite_core::graph::{CrawlSummary, Status};
use eigensite_core::text::counted;
use tokio::task::JoinSet;
use url::Url;

use crate::address::Normaliser;
use crate::error::{Error, Result};
use crate::frontier::Frontier;
use crate::journal::{COMMIT_EVERY, Journal, Shelf};
use crate::scope::Bounds;
use crate::sitemap::Sitemap;
use crate::source::Source;
use crate::visit::Visit;
use crate::{Control, Records, Settings, summary};

const MAX_START_HOPS: usize = 20;
const MAX_SITEMAPS: usize = 5000;

/// What a crawl found.
#[derive(Debug)]
#[non_exhaustive]
pub struct Crawl {
    /// The pages and links, with a summary that says what is missing.
    pub records: Records,
    /// It was stopped, or a server went away, and [`Settings::resume`] would carry it on.
    pub unfinished: bool,
    /// The journal, to be deleted once the records are safely stored.
    pub journal: JournalGuard,
}

/// A crawl's journal, if it has one. While this lives, no other crawl can use it.
#[derive(Debug)]
pub struct JournalGuard(Option<Journal>);

impl JournalGuard {
    /// Deletes the journal, after which the crawl cannot be resumed.
    pub fn delete(&mut self) -> Result<()> {
        self.0.take().map_or(Ok(()), Journal::delete)
    }
}

/// Crawls a site. It must run on a tokio runtime with time and I/O enabled.
pub async fn crawl(settings: &Settings, control: &Control) -> Result<Crawl> {
    let bounds = Bounds::new(settings)?;
    let source = Source::open(settings, Normaliser::new(settings)?, control).await?;
    crawl_source(source, bounds, settings, control).await
}

pub(crate) async fn crawl_source(
    source: Source,
    bounds: Bounds,
    settings: &Settings,
    control: &Control,
) -> Result<Crawl> {
    let identity = source.identity(settings);
    let journal = settings.journal.as_ref().filter(|_| source.is_live());
    let journal = journal
        .map(|path| Journal::open(path, &identity, settings.resume))
        .transpose()?;
    if settings.resume && !journal.as_ref().is_some_and(|journal| journal.is_resumed) {
        control.notify(
            "there is no unfinished crawl to resume, so this one starts from the beginning".into(),
        );
    }
    let mut summary = CrawlSummary::default();
    summary.source = source.name.clone();
    let frontier = Frontier::new(settings, bounds, source.is_live());
    let mut driver = Driver {
        source: Arc::new(source),
        settings,
        control,
        frontier,
        journal,
        summary,
    };
    let outcome = tokio::select! {
        biased;
        outcome = driver.run(&identity) => outcome,
        () = control.stopped() => Ok(()),
    };
    let never_started = driver.frontier.counts.done == 0;
    if let Some(journal) = driver
        .journal
        .take_if(|journal| never_started && journal.is_blank())
    {
        journal.delete()?;
    }
    outcome?;
    if never_started {
        return Err(Error::Start {
            url: driver.summary.source,
            cause: "stopped before it had answered".into(),
        });
    }
    driver.finish()
}

struct Driver<'a> {
    source: Arc<Source>,
    settings: &'a Settings,
    control: &'a Control,
    frontier: Frontier,
    journal: Option<Journal>,
    summary: CrawlSummary,
}

impl Driver<'_> {
    async fn run(&mut self, identity: &str) -> Result<()> {
        self.start(identity).await?;
        self.fetch_all(Shelf::Page).await?;
        // A loop may be a detour that sets a cookie, and by now the cookie is set.
        if self.source.is_live() {
            self.frontier
                .redirect_loops()
                .into_iter()
                .for_each(|id| self.frontier.fetch_again(id));
            self.fetch_all(Shelf::SecondTry).await?;
        }
        for url in self.source.listed() {
            if self.frontier.bounds.contains(&url) {
                self.frontier.add_listed(&url, false);
            }
        }
        let mut mapped = BTreeSet::new();
        loop {
            self.fetch_all(Shelf::Page).await?;
            let site = &self.frontier.site;
            let answered = site
                .outcomes()
                .filter(|(_, page)| page.visit.status.is_success());
            let origins: BTreeSet<String> = answered
                .map(|(id, _)| split_origin(site.url(id)).0.into())
                .collect();
            if !self.settings.sitemaps || origins.is_subset(&mapped) {
                return Ok(());
            }
            for origin in origins.difference(&mapped) {
                self.read_sitemaps(origin).await?;
            }
            mapped = origins;
        }
    }

    /// Fetches each start URL to the end of its redirects, which is what fixes the scope.
    async fn start(&mut self, identity: &str) -> Result<()> {
        let mut fetched = Vec::new();
        for start in self.source.starts.clone() {
            let mut hops = vec![start.clone()];
            loop {
                let url = hops[hops.len() - 1].clone();
                let visit = match self.recall::<Visit>(Shelf::Page, &url)? {
                    // A resumed crawl must still learn whether the server is there.
                    Some(visit) => self
                        .source
                        .check_robots(&url)
                        .await
                        .map_or_else(|refusal| *refusal, |()| visit),
                    None => self.source.visit(&url).await,
                };
                let next = visit
                    .redirect
                    .clone()
                    .filter(|next| self.source.is_live() || self.source.holds(next));
                if self.source.is_live()
                    && let Some(cause) = start_failure(&visit, &hops)
                {
                    return Err(Error::Start { url, cause });
                }
                // One repeat is let through, for a detour that sets a cookie.
                fetched.retain(|(earlier, _, _)| *earlier != url);
                fetched.push((url.clone(), visit, url == start));
                match next.filter(|_| hops.len() <= MAX_START_HOPS) {
                    Some(next) => hops.push(next),
                    None => break,
                }
            }
            if split_origin(&start).0 != split_origin(&hops[hops.len() - 1]).0 {
                self.summary.notes.push(format!(
                    "{start} redirects to {}, and the crawl follows it",
                    hops[hops.len() - 1]
                ));
            }
            if self.source.is_live() || self.settings.scope.is_some() {
                self.frontier.bounds.add_start(&hops);
            }
        }
        if self.settings.scope.is_none() {
            self.source
                .roots()
                .into_iter()
                .for_each(|root| self.frontier.bounds.add_start(&[root]));
        }
        self.journal
            .as_mut()
            .map_or(Ok(()), |journal| journal.begin(identity))?;
        for (url, visit, is_first_hop) in fetched {
            self.keep(Shelf::Page, &url, &visit)?;
            self.frontier.add_start(&url, visit, is_first_hop);
        }
        Ok(())
    }

    async fn fetch_all(&mut self, shelf: Shelf) -> Result<()> {
        let mut running = JoinSet::new();
        let mut commits = tokio::time::interval(COMMIT_EVERY);
        loop {
            while running.len() < self.source.window()
                && let Some(id) = self.frontier.next_to_fetch()
            {
                let (source, url) = (self.source.clone(), self.frontier.site.url(id).clone());
                match self.recall(shelf, &url)? {
                    Some(visit) => self.frontier.record(id, visit),
                    None => drop(running.spawn(async move { (id, source.visit(&url).await) })),
                }
            }
            self.control.set_counts(self.frontier.counts);
            tokio::select! {
                finished = running.join_next() => {
                    let Some(finished) = finished else { return Ok(()) };
                    let (id, visit) = finished.unwrap_or_else(|failure| std::panic::resume_unwind(failure.into_panic()));
                    if !visit.is_passing_failure {
                        self.keep(shelf, &self.frontier.site.url(id).clone(), &visit)?;
                    }
                    self.frontier.record(id, visit);
                }
                _ = commits.tick() => self.commit()?,
            }
        }
    }

    async fn read_sitemaps(&mut self, origin: &str) -> Result<()> {
        let Ok(root) = Url::parse(origin) else {
            return Ok(());
        };
        let source = self.source.clone();
        let resolve = |href: &String| source.resolve(&root, href);
        let guessed = format!("{origin}/sitemap.xml");
        let mut queue: VecDeque<String> = source
            .sitemaps_named_at(origin)
            .await
            .iter()
            .filter_map(resolve)
            .collect();
        let is_guess = !queue.contains(&guessed);
        queue.push_back(guessed.clone());
        let (mut seen, mut elsewhere) = (BTreeSet::new(), Vec::new());
        while let Some(url) = queue.pop_front() {
            if !seen.insert(url.clone()) {
                continue;
            } else if seen.len() > MAX_SITEMAPS {
                self.summary.gaps.push(format!(
                    "{origin} has more than {MAX_SITEMAPS} sitemaps; the rest are not read"
                ));
                break;
            } else if !self.frontier.bounds.has_host_of(&url) {
                self.summary.notes.push(format!(
                    "the sitemap {url} is on a host outside the crawl, and is not fetched"
                ));
                continue;
            }
            let sitemap = match self.sitemap(&url).await? {
                Some(sitemap) => sitemap,
                None if is_guess && url == guessed => continue,
                None => {
                    self.summary.notes.push(format!(
                        "the sitemap {url} is named, but is missing or blocked"
                    ));
                    continue;
                }
            };
            self.summary.gaps.extend(
                sitemap
                    .fault
                    .map(|fault| format!("the sitemap {url} is not read in full: {fault}")),
            );
            queue.extend(sitemap.sitemaps.iter().filter_map(resolve));
            for page in sitemap.pages.iter().filter_map(resolve) {
                if self.frontier.bounds.contains(&page) {
                    self.frontier.add_listed(&page, true);
                } else if !self.frontier.bounds.has_host_of(&page) {
                    elsewhere.push(page);
                }
            }
        }
        if let Some(example) = elsewhere.first() {
            let count = counted(elsewhere.len(), "page");
            self.summary.notes.push(format!(
                "sitemaps list {count} on other hosts, such as {example}; --alias maps them here"
            ));
        }
        Ok(())
    }

    async fn sitemap(&mut self, url: &str) -> Result<Option<Sitemap>> {
        if let Some(known) = self.recall(Shelf::Sitemap, url)? {
            return Ok(known);
        }
        self.commit()?;
        let bytes = self
            .source
            .sitemap(url, |hop| self.frontier.bounds.has_host_of(hop))
            .await;
        match bytes.and_then(|bytes| bytes.map(Sitemap::parse).transpose()) {
            Ok(sitemap) => self.keep(Shelf::Sitemap, url, &sitemap).map(|()| sitemap),
            Err(fault) => Ok(Some(Sitemap {
                fault: Some(fault),
                ..Sitemap::default()
            })),
        }
    }

    fn recall<T: serde::de::DeserializeOwned>(&self, shelf: Shelf, url: &str) -> Result<Option<T>> {
        self.journal
            .as_ref()
            .map_or(Ok(None), |journal| journal.get(shelf, url))
    }

    fn keep(&mut self, shelf: Shelf, url: &str, value: &impl serde::Serialize) -> Result<()> {
        self.journal
            .as_mut()
            .map_or(Ok(()), |journal| journal.put(shelf, url, value))
    }

    fn commit(&mut self) -> Result<()> {
        self.journal.as_mut().map_or(Ok(()), Journal::commit)
    }

    fn finish(mut self) -> Result<Crawl> {
        self.commit()?;
        let Self {
            source,
            control,
            mut frontier,
            journal,
            mut summary,
            ..
        } = self;
        frontier.close();
        summary::describe(&frontier.site, &mut summary);
        source.describe(&frontier.site, &mut summary);
        if control.is_stopped() && summary.gaps.is_empty() {
            summary
                .gaps
                .push("the crawl was interrupted before its sitemaps were read".into());
        }
        summary.time = SystemTime::UNIX_EPOCH
            .elapsed()
            .unwrap_or_default()
            .as_secs();
        let mut builder = frontier.site.into_builder()?;
        builder.crawl(summary);
        Ok(Crawl {
            records: builder.finish(),
            unfinished: control.is_stopped() || source.lost_a_host(),
            journal: JournalGuard(journal),
        })
    }
}

fn start_failure(visit: &Visit, hops: &[String]) -> Option<String> {
    match (visit.status, &visit.redirect) {
        (_, Some(next))
            if hops.len() >= MAX_START_HOPS
                || hops.iter().filter(|&hop| hop == next).count() > 1 =>
        {
            Some("it redirects in a loop".into())
        }
        (_, Some(_)) | (Status::Http(200..=299), _) => None,
        (Status::Http(code @ (401 | 403)), _) => Some(format!(
            "the server answered {code}; give credentials in the URL or with --header"
        )),
        (Status::Http(code), _) => Some(format!("the server answered {code}; check the URL")),
        (Status::Blocked, _) => Some(format!(
            "{}; if the site is yours, pass --ignore-robots",
            visit.note
        )),
        _ => Some(visit.note.clone()),
    }
}
