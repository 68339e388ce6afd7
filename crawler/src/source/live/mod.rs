//! Fetches from servers: politely, with bounded retries, and within limits of size and time.

mod credentials;
mod guard;
mod pace;

use std::error::Error as _;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, SystemTime};

use eigensite_core::graph::Status;
use hashbrown::HashMap;
use tokio::time::{Instant, sleep, timeout_at};
use url::Url;

use self::credentials::Credentials;
use self::guard::Guard;
pub(crate) use self::guard::Network;
use self::pace::Pace;
use crate::address::Normaliser;
use crate::body::{MAX_PAGE, too_large};
use crate::error::{Error, Result};
use crate::response::Response;
use crate::sitemap::MAX_SITEMAP;
use crate::visit::Visit;
use crate::{Control, Settings, html};

const MAX_RETRIES: u32 = 6;
const FIRST_BACKOFF: Duration = Duration::from_millis(100);

/// An unwanted body up to this size is read anyway, which keeps the connection open.
const WORTH_DRAINING: u64 = 32 << 10;

/// After a third of the timeout, a body must have averaged this many bytes a second.
const SLOWEST_BODY: f64 = 2000.0;

/// Whether a status may be gone at the next try.
pub(super) fn is_passing(status: u16) -> bool {
    matches!(status, 408 | 429 | 500 | 502..=504 | 520..=524)
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Want {
    Page,
    Robots,
    Sitemap,
}

/// Why a request brought no response.
pub(super) struct Failure {
    pub cause: String,
    /// No connection was made at all.
    pub is_unreachable: bool,
    status: Status,
    /// How many further tries it deserves.
    retries: u32,
}

impl Failure {
    pub fn lasting(cause: String) -> Self {
        Self {
            cause,
            is_unreachable: false,
            status: Status::Error,
            retries: 0,
        }
    }

    pub fn passing(cause: String) -> Self {
        Self {
            retries: MAX_RETRIES,
            ..Self::lasting(cause)
        }
    }

    fn not_sent(cause: String) -> Self {
        Self {
            status: Status::NotFetched,
            is_unreachable: true,
            ..Self::lasting(cause)
        }
    }

    pub fn into_visit(self) -> Visit {
        let is_passing_failure = self.retries > 0 || self.is_unreachable;
        Visit {
            is_passing_failure,
            ..Visit::without_page(self.status, self.cause)
        }
    }
}

impl From<reqwest::Error> for Failure {
    fn from(error: reqwest::Error) -> Self {
        let error = error.without_url();
        let root = std::iter::successors(error.source(), |&cause| cause.source()).last();
        let root = root.map_or_else(|| error.to_string(), ToString::to_string);
        let what = if error.is_connect() {
            "cannot connect"
        } else {
            "the connection broke"
        };
        Self {
            is_unreachable: error.is_connect(),
            ..Self::passing(format!("{what}: {root}"))
        }
    }
}

pub(super) struct Live {
    client: reqwest::Client,
    credentials: Credentials,
    guard: Arc<Guard>,
    /// By host and port.
    paces: Mutex<HashMap<String, Arc<Pace>>>,
    concurrency: usize,
    delay: Duration,
    timeout: Duration,
    control: Control,
}

impl Live {
    /// `starts` pairs each start URL as typed with its normal form.
    pub async fn new<'a>(
        starts: impl Iterator<Item = (&'a Url, &'a String)> + Clone,
        settings: &Settings,
        control: &Control,
        network: Network,
    ) -> Result<Self> {
        let start_urls: Vec<Url> = starts
            .clone()
            .filter_map(|(_, url)| Url::parse(url).ok())
            .collect();
        let guard = Arc::new(Guard::new(&start_urls, settings.allow_private, network).await);
        let client = reqwest::Client::builder()
            .user_agent(&settings.user_agent)
            .redirect(reqwest::redirect::Policy::none())
            .cookie_store(true)
            .dns_resolver(guard.clone())
            .build()
            .map_err(|cause| {
                Error::Settings(format!(
                    "cannot set up HTTP; check --user-agent and the system's certificates: {cause}"
                ))
            })?;
        Ok(Self {
            client,
            credentials: Credentials::new(starts, &settings.headers)?,
            guard,
            paces: Mutex::default(),
            concurrency: settings.concurrency.max(1),
            delay: settings.delay,
            timeout: settings.timeout,
            control: control.clone(),
        })
    }

    fn paces(&self) -> std::sync::MutexGuard<'_, HashMap<String, Arc<Pace>>> {
        self.paces.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn pace(&self, url: &Url) -> Arc<Pace> {
        let host = &url[url::Position::BeforeHost..url::Position::AfterPort];
        self.paces()
            .entry_ref(host)
            .or_insert_with(|| Arc::new(Pace::new(self.concurrency, self.delay)))
            .clone()
    }

    /// Twice what the hosts may be asked for, so that parsing and waiting to retry leave them busy.
    pub fn window(&self) -> usize {
        (2 * self.concurrency * self.paces().len().max(1) + 8).min(512)
    }

    /// A further host that never answered at all is only a broken link.
    pub fn lost_a_host(&self) -> bool {
        let paces = self.paces();
        paces
            .values()
            .any(|pace| pace.is_given_up() && (pace.has_answered() || paces.len() == 1))
    }

    pub fn set_crawl_delay(&self, origin: &str, delay: Duration) {
        if delay > self.delay
            && let Ok(url) = Url::parse(origin)
        {
            self.control.notify(format!(
                "{origin}/robots.txt asks for {delay:?} between requests"
            ));
            self.pace(&url).set_delay(delay);
        }
    }

    /// Follows a redirect to the same page, which sets a cookie or adds a session id. A true loop stays one.
    pub async fn get_page(&self, url: &Url, normaliser: &Normaliser) -> Result<Response, Failure> {
        let mut asked = url.clone();
        for _ in 0..2 {
            let response = self.get(&asked, Want::Page).await?;
            match response
                .location(&asked)
                .filter(|next| normaliser.normalise(next).as_deref() == Some(url.as_str()))
            {
                Some(next) => asked = next,
                None => return Ok(response),
            }
        }
        self.get(&asked, Want::Page).await
    }

    pub async fn get(&self, url: &Url, want: Want) -> Result<Response, Failure> {
        self.guard.check(url).await.map_err(Failure::not_sent)?;
        let pace = self.pace(url);
        let mut tries = 0;
        loop {
            let turn = pace.turn().await.map_err(Failure::not_sent)?;
            let outcome = self.request(url, want, &pace).await;
            let backoff = FIRST_BACKOFF * 2u32.pow(tries);
            let retries = match &outcome {
                Ok(response) if matches!(response.status, 429 | 503) => {
                    let wait = retry_after(response).unwrap_or(backoff);
                    if pace.back_off(wait) && wait.as_secs() >= 5 {
                        self.control.notify(format!(
                            "{} asks for a pause of {} s",
                            url.origin().ascii_serialization(),
                            wait.as_secs()
                        ));
                    }
                    MAX_RETRIES
                }
                Ok(response) => {
                    if is_passing(response.status) {
                        MAX_RETRIES
                    } else {
                        0
                    }
                }
                // A host that has never answered is likelier mistyped than busy.
                Err(failure) if failure.is_unreachable && !pace.has_answered() => 1,
                Err(failure) => failure.retries,
            };
            drop(turn);
            if tries >= retries {
                pace.conclude(match &outcome {
                    Ok(response) => !matches!(response.status, 429 | 502..=504),
                    Err(failure) => failure.retries == 0,
                });
                return outcome;
            }
            tries += 1;
            sleep(backoff).await;
        }
    }

    async fn request(&self, url: &Url, want: Want, pace: &Pace) -> Result<Response, Failure> {
        let accepted = if want == Want::Page {
            "text/html,application/xhtml+xml,*/*;q=0.8"
        } else {
            "*/*"
        };
        let request = self
            .client
            .get(url.clone())
            .header("accept", accepted)
            .header("accept-encoding", "gzip, br");
        let started = Instant::now();
        let deadline = started + self.timeout;
        let silent = |_| Failure {
            retries: 1,
            ..Failure::lasting(format!("no answer within {:?}", self.timeout))
        };
        let mut answer = timeout_at(deadline, self.credentials.add(request, url).send())
            .await
            .map_err(silent)??;
        pace.observe(started.elapsed());
        let length = answer.content_length();
        let mut response = Response {
            status: answer.status().as_u16(),
            headers: std::mem::take(answer.headers_mut()),
            body: Vec::new(),
        };
        let is_wanted = if want == Want::Page {
            response.may_be_page()
        } else {
            response.is_success()
        };
        if !is_wanted {
            if length.is_some_and(|length| length <= WORTH_DRAINING) {
                let _ = tokio::time::timeout(FIRST_BACKOFF, answer.bytes()).await;
            }
            return Ok(response);
        }
        let limit = if want == Want::Page {
            MAX_PAGE
        } else {
            MAX_SITEMAP
        };
        let is_untyped = want == Want::Page
            && response.media_type().is_empty()
            && response.header("content-encoding").is_empty();
        let body_started = Instant::now();
        response
            .body
            .reserve(length.unwrap_or(0).min(1 << 22) as usize);
        loop {
            let earned = self.timeout / 3
                + Duration::from_secs_f64(response.body.len() as f64 / SLOWEST_BODY);
            let slow = |_| {
                Failure::lasting(
                    "the body comes too slowly; a longer --timeout gives it more time".into(),
                )
            };
            let Some(chunk) = timeout_at(deadline.min(body_started + earned), answer.chunk())
                .await
                .map_err(slow)??
            else {
                break;
            };
            response.body.extend_from_slice(&chunk);
            if is_untyped && response.body.len() > 1024 && !html::looks_like_html(&response.body) {
                break;
            } else if response.body.len() > limit
                || length.is_some_and(|length| length > limit as u64 && !is_untyped)
            {
                return Err(Failure::lasting(too_large(limit)));
            }
        }
        Ok(response)
    }
}

fn retry_after(response: &Response) -> Option<Duration> {
    let value = response.header("retry-after");
    value
        .trim()
        .parse()
        .map(Duration::from_secs)
        .ok()
        .or_else(|| {
            // The server's own clock is the one that its date refers to.
            let now = httpdate::parse_http_date(&response.header("date"))
                .unwrap_or_else(|_| SystemTime::now());
            Some(
                httpdate::parse_http_date(&value)
                    .ok()?
                    .duration_since(now)
                    .unwrap_or_default(),
            )
        })
}

#[cfg(test)]
mod tests;
