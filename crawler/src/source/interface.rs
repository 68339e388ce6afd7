//! What a crawl wants of a source.

use std::pin::Pin;
use std::time::Duration;

use eigensite_core::records::CrawlSummary;
use url::Url;

use super::fetch_error::FetchError;
use crate::page::Visit;
use crate::protocol::response::Response;

/// What an `async fn` returns, in a form that `dyn Source` allows. Write
/// `Box::pin(async move { … })`.
pub(crate) type BoxFuture<'a, T> = Pin<Box<dyn Future<Output = T> + Send + 'a>>;

/// Enough visits for each thread that none runs out of pages to parse.
const VISITS_PER_THREAD: usize = 8;

/// Somewhere that pages come from.
///
/// A source only answers. Scope, limits, robots.txt, sitemaps and the journal
/// are the crawl's business, and work alike for all. URLs that come or go as
/// strings are normalised.
pub(crate) trait Source: Send + Sync {
    /// What the crawl is called in its summary and its journal.
    fn name(&self) -> &str;

    /// The pages that the crawl starts from.
    fn starts(&self) -> Vec<String>;

    /// Which of a crawl's precautions this source calls for.
    fn needs(&self) -> Needs;

    /// Fetches and reads one page, following no redirect to another.
    fn visit<'a>(&'a self, url: &'a Url) -> BoxFuture<'a, Visit>;

    /// Fetches a file as it is, such as robots.txt or a sitemap, following no
    /// redirect.
    fn get<'a>(&'a self, url: &'a Url) -> BoxFuture<'a, Result<Response, FetchError>>;

    /// Visits a URL that is expected to be missing, and reads its page even if it
    /// answers 404.
    fn visit_missing<'a>(&'a self, url: &'a Url) -> BoxFuture<'a, Visit> {
        self.visit(url)
    }

    /// A URL's status, media type and redirect, as cheaply as can be. None if the
    /// source cannot answer for it.
    fn check<'a>(&'a self, _url: &'a Url) -> BoxFuture<'a, Option<Visit>> {
        Box::pin(async { None })
    }

    /// Visits a page whose redirects lead back to it, after going that way
    /// round: it may be a detour that sets a cookie. `detour` starts with the
    /// page.
    fn visit_by_detour<'a>(&'a self, url: &'a Url, _detour: &'a [Url]) -> BoxFuture<'a, Visit> {
        self.visit(url)
    }

    /// Takes in the pages at which the start URLs' redirects ended. Returns
    /// whether they were seen otherwise than other pages will be, and so should
    /// be visited again.
    fn settle_in<'a>(&'a self, _landings: &'a [Url]) -> BoxFuture<'a, bool> {
        Box::pin(async { false })
    }

    /// A page that was fetched before this crawl, so that robots.txt has no
    /// say in it.
    fn recorded_visit(&self, _url: &str) -> Option<Visit> {
        None
    }

    /// The folder URLs that the source is confined to, which are then the
    /// default scope. None if it can answer for any URL.
    fn roots(&self) -> Option<Vec<String>> {
        None
    }

    /// The pages that it is known to hold, linked or not.
    fn listed_pages(&self) -> Vec<String> {
        Vec::new()
    }

    /// The one URL that a page goes by, where the source knows that several
    /// name it.
    fn preferred_url(&self, url: String) -> String {
        url
    }

    /// How many visits should be under way at once, for now.
    fn concurrent_visits(&self) -> usize {
        VISITS_PER_THREAD * rayon::current_num_threads()
    }

    /// Takes in the pause between requests that an origin's robots.txt asks
    /// for.
    fn set_crawl_delay(&self, _origin: &str, _delay: Duration) {}

    /// Whether it gave up on pages that a later `--resume` may get.
    fn is_unfinished(&self) -> bool {
        false
    }

    /// Adds the gaps and notes that only the source knows of, once the crawl is
    /// over.
    fn describe(&self, _strays: &Strays, _summary: &mut CrawlSummary) {}

    /// Ends all that it has started, though visits may still hold it.
    fn close(&self) {}
}

/// The URLs that a crawl's pages named in vain.
pub(crate) struct Strays<'a> {
    /// Each page's canonical that lies outside the site.
    pub foreign_canonicals: Vec<&'a str>,
    /// The URLs that answered 404.
    pub missing: Vec<&'a str>,
    /// The URLs of other sites that links lead to.
    pub external: Vec<&'a str>,
}

/// The precautions that a crawl takes for a source. By default there are none,
/// which suits a fixed set of files.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Needs {
    /// Answers are costly, so keep them for `--resume`.
    pub journal: bool,
    /// It can make up URLs without end, so cut off crawl traps.
    pub trap_detection: bool,
    /// An answer may differ from one request to the next, so ask again where
    /// that would tell a detour, a session id, a firewall or an outage.
    pub second_looks: bool,
    /// A URL that only nofollow links lead to may do harm, or not be there, so
    /// leave it alone.
    pub obey_nofollow: bool,
    /// Pages are found only from the start pages, so fail if one cannot be had.
    pub working_starts: bool,
    /// Checking its assets takes no request, so do it unasked.
    pub assets_are_at_hand: bool,
}
