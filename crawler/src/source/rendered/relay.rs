//! Takes a script's request to the site or to another, as robots.txt allows.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use eigensite_core::records::{Cause, Skip};
use eigensite_core::url::domain;
use hashbrown::{HashMap, HashSet};
use http::HeaderValue;
use tokio::sync::OnceCell;
use url::Url;

use super::reply::Reply;
use crate::error::Result;
use crate::lock::lock;
use crate::protocol::address::{host_and_port, parse_typed};
use crate::protocol::request::{Queueing, ScriptRequest};
use crate::settings::Scope;
use crate::source::fetch_error::FetchError;
use crate::source::renderable::Renderable;
use crate::source::robots_cache::RobotsCache;
use crate::source::setup::Setup;

/// When the scripts and style sheets that are kept take more, all are forgotten.
const MAX_KEPT_BYTES: usize = 256 << 20;

/// About what keeping one takes, besides the reply itself.
const ENTRY_BYTES: usize = 1024;

/// What a request has brought.
pub(super) type Outcome = Result<Arc<Reply>, Cause>;

/// A script or style sheet, for whose one request all pages wait.
#[derive(Default)]
struct Shared {
    outcome: OnceCell<Outcome>,
    queueing: Queueing,
}

#[derive(PartialEq, Eq, Hash)]
struct SharedKey {
    url: Url,
    /// The origin that asks, which an answer may name.
    origin: Option<HeaderValue>,
}

pub(super) struct Relay {
    pub site: Box<dyn Renderable>,
    /// Asks all other hosts. It has none of the user's secrets, and their failures
    /// are not the site's.
    outside: Box<dyn Renderable>,
    robots: Arc<RobotsCache>,
    /// With their ports.
    own_hosts: Mutex<HashSet<String>>,
    /// Any host in the domain of one of those is the site's own too.
    owns_domains: bool,
    shared: Mutex<HashMap<SharedKey, Arc<Shared>>>,
    kept_bytes: AtomicUsize,
}

impl Relay {
    /// Fails if a further host is not valid.
    pub fn new(
        site: Box<dyn Renderable>,
        outside: Box<dyn Renderable>,
        setup: &Setup,
    ) -> Result<Self> {
        let mut own_hosts = HashSet::new();
        for typed in site.starts().iter().chain(&setup.settings.hosts) {
            own_hosts.insert(host_and_port(&parse_typed(typed)?).into());
        }
        Ok(Self {
            site,
            outside,
            robots: setup.robots.clone(),
            own_hosts: Mutex::new(own_hosts),
            owns_domains: setup.settings.scope == Some(Scope::Domain),
            shared: Mutex::default(),
            kept_bytes: AtomicUsize::new(0),
        })
    }

    /// Takes in a page of the site, whose host a start URL may have redirected to.
    pub fn add_page(&self, url: &Url) {
        lock(&self.own_hosts).insert(host_and_port(url).into());
    }

    pub fn is_own(&self, url: &Url) -> bool {
        let is_listed = lock(&self.own_hosts).contains(host_and_port(url));
        is_listed || (self.owns_domains && self.is_in_own_domain(url))
    }

    pub fn is_in_own_domain(&self, url: &Url) -> bool {
        let wanted = domain(host_and_port(url));
        let hosts = lock(&self.own_hosts);
        hosts.iter().any(|host| domain(host) == wanted)
    }

    /// Returns what tells whether the request is kept waiting, and its outcome.
    pub fn send(&self, mut request: ScriptRequest) -> (Queueing, impl Future<Output = Outcome>) {
        let shared = request.is_for_code.then(|| self.shared(&request));
        if let Some(shared) = &shared {
            request.queueing = shared.queueing.clone();
        }
        let queueing = request.queueing.clone();
        let outcome = async move {
            match shared {
                Some(shared) => {
                    let fetch = || self.fetch_for_all(&request);
                    let kept = shared.outcome.get_or_try_init(fetch).await;
                    kept.map_or_else(|passing| passing, Clone::clone)
                }
                None => self
                    .fetch(&request)
                    .await
                    .map(Arc::new)
                    .map_err(|error| error.cause),
            }
        };
        (queueing, outcome)
    }

    fn shared(&self, request: &ScriptRequest) -> Arc<Shared> {
        let mut shared = lock(&self.shared);
        if self.kept_bytes.load(Ordering::Relaxed) > MAX_KEPT_BYTES {
            self.kept_bytes.store(0, Ordering::Relaxed);
            shared.clear();
        }
        let key = SharedKey {
            url: request.url.clone(),
            origin: request.headers.get("origin").cloned(),
        };
        shared.entry(key).or_default().clone()
    }

    /// The outcome is an error if it is not to be kept, since the next try may go
    /// better.
    async fn fetch_for_all(&self, request: &ScriptRequest) -> Result<Outcome, Outcome> {
        match self.fetch(request).await {
            Ok(reply) if matches!(reply.status, 401 | 403 | 408 | 429 | 500..) => {
                Err(Ok(Arc::new(reply)))
            }
            Ok(mut reply) => {
                reply.share();
                self.kept_bytes
                    .fetch_add(reply.size() + ENTRY_BYTES, Ordering::Relaxed);
                Ok(Ok(Arc::new(reply)))
            }
            // Another site that does not answer would hold up every page.
            Err(error) if error.retries > 0 && self.is_own(&request.url) => Err(Err(error.cause)),
            Err(error) => Ok(Err(error.cause)),
        }
    }

    async fn fetch(&self, request: &ScriptRequest) -> Result<Reply, FetchError> {
        let url = &request.url;
        let is_own = self.is_own(url);
        if request.post.is_some() && !is_own {
            return Err(FetchError::not_sent(Cause::new(Skip::ForeignPost)));
        }

        let source = match self.site.roots() {
            // A folder stands for a site that is not to be touched by a POST.
            Some(_) if request.post.is_some() => &self.site,
            Some(roots) if roots.iter().any(|root| url.as_str().starts_with(root)) => &self.site,
            None if is_own => &self.site,
            _ => &self.outside,
        };
        self.robots.check(&**source, url.as_str()).await?;
        let response = source.relay(request).await?;
        if let Some(cause) = response.challenge() {
            return Err(FetchError::transient(cause));
        }
        Reply::new(response).map_err(FetchError::permanent)
    }
}
