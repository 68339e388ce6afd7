//! The source that renders the pages of another.

use std::sync::{Arc, LazyLock, Once};
use std::time::Duration;

use eigensite_core::records::CrawlSummary;
use eigensite_core::url::split_route;
use regex::bytes::Regex;
use url::Url;

use super::loading::{Loaded, Loading, Page};
use super::probe;
use super::reading::Reading;
use super::relay::Relay;
use super::reply::Reply;
use super::traffic::Pollers;
use crate::browser::{Fault, Pool};
use crate::error::Result;
use crate::page::Visit;
use crate::protocol::address::Normaliser;
use crate::protocol::body::MAX_PAGE;
use crate::protocol::response::Response;
use crate::source::fetch_error::FetchError;
use crate::source::interface::{BoxFuture, Needs, Source, Strays};
use crate::source::renderable::{Approach, Renderable, Served};
use crate::source::setup::Setup;

/// How often a page is tried. Another page may have brought the browser down.
const TRIES: u32 = 3;

/// So that a tab never waits for its next page's server.
const VISITS_PER_TAB: usize = 2;

/// The HTML files in an app's folder: its shell, and perhaps an error page.
const MOST_FILES_OF_APP: usize = 2;

pub(crate) struct Rendered {
    relay: Relay,
    tabs: Arc<Pool>,
    first_page: Once,
    pollers: Pollers,
    normaliser: Arc<Normaliser>,
    time_limit: Duration,
}

impl Rendered {
    /// Starts the browser. `outside` answers for all that is not the site's.
    pub async fn open(
        site: Box<dyn Renderable>,
        outside: Box<dyn Renderable>,
        setup: &Setup<'_>,
    ) -> Result<Self> {
        Ok(Self {
            relay: Relay::new(site, outside, setup)?,
            tabs: Pool::open(setup.settings, setup.control, probe::SCRIPTS).await?,
            first_page: Once::new(),
            pollers: Pollers::default(),
            normaliser: setup.normaliser.clone(),
            time_limit: setup.settings.timeout,
        })
    }

    fn site(&self) -> &dyn Renderable {
        &*self.relay.site
    }

    async fn visit_page(&self, url: &Url, approach: Approach<'_>) -> Visit {
        self.relay.add_page(url);
        let mut document = url.clone();
        document.set_fragment(None);

        let mut served = self.site().serve(&document, approach).await;
        // A refresh to one of the document's routes has arrived when that is asked for.
        if served.visit.status.is_success() {
            served
                .visit
                .redirect
                .take_if(|target| target == url.as_str());
        }
        let mut visit = self.render(url, served).await;
        self.place_routes(url, &mut visit);
        visit
    }

    /// A route follows a server's redirect, as any fragment does. Those of other
    /// sites are only fragments, since nothing renders them.
    fn place_routes(&self, url: &Url, visit: &mut Visit) {
        if let Some(target) = &mut visit.redirect
            && !visit.status.is_success()
            && !visit.redirects_to_fragment
        {
            target.push_str(split_route(url.as_str()).1);
        }

        // A start URL may redirect to a host that is not yet known as the site's.
        for target in &mut visit.targets {
            let is_foreign = || Url::parse(target).is_ok_and(|url| !self.relay.is_own(&url));
            if let Some(end) = target.find('#').filter(|_| is_foreign()) {
                target.truncate(end);
            }
        }
    }

    async fn render(&self, url: &Url, served: Served) -> Visit {
        let Served { visit, response } = served;
        let Some(mut head) = response.filter(|_| visit.is_page()) else {
            return visit;
        };
        let body = head.take_body(MAX_PAGE).unwrap_or_default();
        if !visit.has_script && !may_change_in_browser(&body) {
            return visit;
        }

        let page = Page {
            url,
            reply: &Reply::of_page(&head, &body),
            served: &visit,
            normaliser: &self.normaliser,
            time_limit: self.time_limit,
        };
        let loaded = self.load_with_retries(&page).await;
        let reading = Reading {
            url,
            served: visit,
            head,
            source: self.site(),
            normaliser: &self.normaliser,
        };
        match loaded {
            Some(loaded) => reading.with_scripts(loaded).await,
            None => reading.without_scripts(),
        }
    }

    async fn load_with_retries(&self, page: &Page<'_>) -> Option<Loaded> {
        for _ in 0..TRIES {
            match self.load(page).await {
                Ok(loaded) => return Some(loaded),
                Err(_) => self.tabs.check_browser().await,
            }
        }
        None
    }

    async fn load(&self, page: &Page<'_>) -> Result<Loaded, Fault> {
        let mut loan = self.tabs.borrow().await?;
        self.first_page.call_once(|| self.tabs.open_tabs_ahead());
        let loading = Loading::new(page, &mut loan.tab, &self.relay, &self.pollers);
        let loaded = loading.run().await?;
        if !loaded.incidents.was_stopped {
            let origin = page.url.origin().ascii_serialization();
            self.tabs.give_back(loan, origin);
        }
        Ok(loaded)
    }
}

/// Whether markup without a `<script>` has a handler such as `onload`, or a shadow
/// root. If not, it is spared the browser.
fn may_change_in_browser(markup: &[u8]) -> bool {
    static SIGNS: LazyLock<Option<Regex>> =
        LazyLock::new(|| Regex::new(r#"(?i-u)[\s"'/]on[a-z]+\s*=|shadowrootmode"#).ok());
    SIGNS.as_ref().is_none_or(|signs| signs.is_match(markup))
}

impl Source for Rendered {
    fn name(&self) -> &str {
        self.site().name()
    }

    fn starts(&self) -> Vec<String> {
        self.site().starts()
    }

    fn needs(&self) -> Needs {
        // Even a folder's pages are costly now, and its scripts can make up URLs.
        Needs {
            journal: true,
            trap_detection: true,
            ..self.site().needs()
        }
    }

    fn visit<'a>(&'a self, url: &'a Url) -> BoxFuture<'a, Visit> {
        Box::pin(self.visit_page(url, Approach::Plain))
    }

    fn get<'a>(&'a self, url: &'a Url) -> BoxFuture<'a, Result<Response, FetchError>> {
        self.site().get(url)
    }

    fn visit_missing<'a>(&'a self, url: &'a Url) -> BoxFuture<'a, Visit> {
        Box::pin(self.visit_page(url, Approach::Missing))
    }

    fn check<'a>(&'a self, url: &'a Url) -> BoxFuture<'a, Option<Visit>> {
        self.site().check(url)
    }

    fn visit_by_detour<'a>(&'a self, url: &'a Url, detour: &'a [Url]) -> BoxFuture<'a, Visit> {
        Box::pin(self.visit_page(url, Approach::Detour(detour)))
    }

    fn settle_in<'a>(&'a self, landings: &'a [Url]) -> BoxFuture<'a, bool> {
        self.site().settle_in(landings)
    }

    fn roots(&self) -> Option<Vec<String>> {
        self.site().roots()
    }

    fn listed_pages(&self) -> Vec<String> {
        self.site().listed_pages()
    }

    fn preferred_url(&self, url: String) -> String {
        self.site().preferred_url(url)
    }

    fn concurrent_visits(&self) -> usize {
        VISITS_PER_TAB * self.tabs.size()
    }

    fn set_crawl_delay(&self, origin: &str, delay: Duration) {
        self.site().set_crawl_delay(origin, delay);
    }

    fn is_unfinished(&self) -> bool {
        self.tabs.has_given_up() || self.site().is_unfinished()
    }

    fn describe(&self, strays: &Strays, summary: &mut CrawlSummary) {
        self.site().describe(strays, summary);

        let is_apps_folder = (1..=MOST_FILES_OF_APP).contains(&self.listed_pages().len());
        let is_route = |url: &&&str| {
            url.rsplit('/')
                .next()
                .is_some_and(|name| !name.contains('.'))
        };
        if let Some(example) = strays
            .missing
            .iter()
            .filter(is_route)
            .min()
            .filter(|_| is_apps_folder)
        {
            summary.notes.push(format!(
                "the folder has no file for {example}; if its host answers such URLs with the app, \
                 put the line `/* /index.html 200` in a file named _redirects"
            ));
        }
    }

    fn close(&self) {
        self.tabs.close();
    }
}
