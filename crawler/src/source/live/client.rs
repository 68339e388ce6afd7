//! The HTTP client: it waits for each host's turn, and repeats requests that
//! may go better another time.

use std::sync::{Arc, Mutex};
use std::time::{Duration, SystemTime};

use eigensite_core::records::Skip;
use hashbrown::HashMap;
use httpdate::parse_http_date;
use tokio::time::sleep;
use url::Url;

use super::ask::Ask;
use super::cookies::{Cookies, Names, Offer};
use super::credentials::Credentials;
use super::download::{Download, Want};
use super::guard::Guard;
use super::pace::Pace;
use super::tls;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::lock::lock;
use crate::protocol::address::host_and_port;
use crate::protocol::request::ScriptRequest;
use crate::protocol::response::Response;
use crate::source::fetch_error::{FetchError, MAX_RETRIES};
use crate::source::setup::Setup;

/// The wait before the first retry. Each further one waits twice as long.
const FIRST_BACKOFF: Duration = Duration::from_millis(100);

/// The user is told of a pause that lasts this long.
const NOTICEABLE_PAUSE: Duration = Duration::from_secs(5);

/// Visits beyond those that the hosts account for, and the most in all.
const SPARE_VISITS: usize = 8;
const MAX_VISITS: usize = 512;

/// The most headers in a response, and their size over HTTP/2. Chrome stops at
/// 256 KB.
const MAX_HEADERS: usize = 1000;
const MAX_HEADER_BYTES: u32 = 256 << 10;

/// Whether a status may be gone at the next try.
pub(super) fn is_transient(status: u16) -> bool {
    matches!(status, 408 | 429 | 500 | 502..=504 | 520..=524)
}

pub(super) struct Client {
    http: reqwest::Client,
    credentials: Credentials,
    pub cookies: Cookies,
    guard: Arc<Guard>,
    /// By host and port.
    paces: Mutex<HashMap<String, Arc<Pace>>>,
    /// The most requests to one host at a time.
    concurrency: usize,
    /// The least time between requests to one host.
    delay: Duration,
    timeout: Duration,
    control: Control,
    /// A request is repeated once at most, and a host that asks for a long pause
    /// is left alone.
    pub is_impatient: bool,
}

impl Client {
    /// Fails if the user agent or a header cannot be sent.
    pub fn new(setup: &Setup, guard: Guard, mut credentials: Credentials) -> Result<Self> {
        let settings = setup.settings;
        let guard = Arc::new(guard);

        let tls = tls::config(settings.insecure)
            .map_err(|cause| Error::Settings(format!("cannot set up HTTPS: {cause}")))?;
        let builder = reqwest::Client::builder()
            .user_agent(&settings.user_agent)
            .redirect(reqwest::redirect::Policy::none())
            .dns_resolver(guard.clone())
            .tls_backend_preconfigured(tls)
            // What browsers let pass.
            .http1_allow_obsolete_multiline_headers_in_responses(true)
            .http1_allow_spaces_after_header_name_in_responses(true)
            .http1_ignore_invalid_headers_in_responses(true)
            .http1_max_headers(MAX_HEADERS)
            .http2_max_header_list_size(MAX_HEADER_BYTES);
        let http = builder.build().map_err(|cause| {
            Error::Settings(format!("cannot set up HTTP; check --user-agent: {cause}"))
        })?;

        for (name, value) in &settings.headers {
            credentials.add_header(name, value)?;
        }

        Ok(Self {
            http,
            credentials,
            cookies: Cookies::new(settings.keep_cookies),
            guard,
            paces: Mutex::default(),
            concurrency: settings.concurrency.max(1),
            delay: settings.delay,
            timeout: settings.timeout,
            control: setup.control.clone(),
            is_impatient: false,
        })
    }

    /// Twice what the hosts may be asked for, so that parsing and waiting to
    /// retry leave them busy.
    pub fn concurrent_visits(&self) -> usize {
        let hosts = lock(&self.paces).len().max(1);
        (2 * self.concurrency * hosts + SPARE_VISITS).min(MAX_VISITS)
    }

    /// Whether a host was given up. A further host that never answered at all
    /// is only a broken link.
    pub fn has_lost_a_host(&self) -> bool {
        let paces = lock(&self.paces);
        let is_only_host = paces.len() == 1;
        paces
            .values()
            .any(|pace| pace.is_given_up() && (pace.has_answered() || is_only_host))
    }

    /// Slows the requests to an origin, if `delay` is longer than the user's.
    pub fn set_crawl_delay(&self, origin: &str, delay: Duration) {
        if delay > self.delay
            && let Ok(url) = Url::parse(origin)
        {
            let notice = format!("{origin}/robots.txt asks for {delay:?} between requests");
            self.control.notify(notice);
            self.pace(&url).set_delay(delay);
        }
    }

    /// The response to a URL, with the cookies that the site needs and these.
    /// If it is refused, all the others are tried too.
    pub async fn get(
        &self,
        url: &Url,
        want: Want,
        cookies: &Names,
    ) -> Result<Response, FetchError> {
        let response = self.get_with(url, want, Offer::NeededAnd(cookies)).await?;
        if response.is_success() && want == Want::Page {
            self.cookies.note_plain_success();
        }
        let is_refusal = matches!(response.status, 401 | 403);
        if !is_refusal
            || !self
                .cookies
                .may_lift_refusal(url, self.credentials.cookies(url))
        {
            return Ok(response);
        }

        let second = self.get_with(url, want, Offer::All).await?;
        let has_helped = second.status < 400;
        self.cookies.note_second_try(url, has_helped);
        Ok(if has_helped { second } else { response })
    }

    /// The response to a URL, or the last of several if they all went badly.
    /// Redirects are not followed.
    pub async fn get_with(
        &self,
        url: &Url,
        want: Want,
        offer: Offer<'_>,
    ) -> Result<Response, FetchError> {
        let ask = Ask {
            url,
            want,
            offer,
            script: None,
        };
        self.send(ask).await
    }

    /// Likewise for a request that a page's script makes.
    pub async fn relay(&self, script: &ScriptRequest) -> Result<Response, FetchError> {
        let ask = Ask {
            url: &script.url,
            want: Want::Anything,
            offer: Offer::NeededAnd(&Names::new()),
            script: Some(script),
        };
        self.send(ask).await
    }

    async fn send(&self, ask: Ask<'_>) -> Result<Response, FetchError> {
        let url = ask.url;
        self.guard.check(url).await.map_err(FetchError::not_sent)?;
        let pace = self.pace(url);

        let mut retries = 0;
        loop {
            let backoff = FIRST_BACKOFF * 2u32.pow(retries);

            let turn = ask.wait_for(&pace).await.map_err(FetchError::not_sent)?;
            let outcome = self.request(ask, &pace).await;
            // The pause must start before the next request gets its turn.
            if let Ok(response) = &outcome
                && matches!(response.status, 429 | 503)
            {
                self.pause(url, &pace, retry_after(response).unwrap_or(backoff));
            }
            let mut deserved = deserved_retries(&outcome, &pace).min(ask.most_retries());
            if self.is_impatient {
                deserved = deserved.min(1);
            }
            drop(turn);

            if retries >= deserved {
                pace.conclude(is_final(&outcome), retries);
                return outcome;
            }
            retries += 1;
            sleep(backoff).await;
        }
    }

    async fn request(&self, ask: Ask<'_>, pace: &Pace) -> Result<Response, FetchError> {
        let url = ask.url;
        let cookies = self
            .cookies
            .header(url, self.credentials.cookies(url), ask.offer);
        let request = self
            .credentials
            .attach(ask.request(&self.http, cookies), url);

        let download = Download::start(request, self.timeout).await?;
        pace.observe(ask.work(), download.latency);
        let response = download.finish(ask.want).await?;
        self.cookies.store(&response, url);
        Ok(response)
    }

    /// Makes the URL's whole host wait.
    fn pause(&self, url: &Url, pace: &Pace, wait: Duration) {
        if self.is_impatient && wait >= NOTICEABLE_PAUSE {
            pace.give_up(Skip::AskedToWait);
            return;
        }
        let starts_pause = pace.back_off(wait);
        if starts_pause && wait >= NOTICEABLE_PAUSE {
            let origin = url.origin().ascii_serialization();
            let notice = format!("{origin} asks for a pause of {} s", wait.as_secs());
            self.control.notify(notice);
        }
    }

    fn pace(&self, url: &Url) -> Arc<Pace> {
        lock(&self.paces)
            .entry_ref(host_and_port(url))
            .or_insert_with(|| Arc::new(Pace::new(self.concurrency, self.delay)))
            .clone()
    }
}

fn deserved_retries(outcome: &Result<Response, FetchError>, pace: &Pace) -> u32 {
    match outcome {
        Ok(response) if response.is_challenge() => 0,
        Ok(response) if matches!(response.status, 429 | 503) => MAX_RETRIES,
        Ok(response) if is_transient(response.status) => pace.retries_worth_making(MAX_RETRIES),
        Ok(_) => 0,
        // A host that has never answered is likelier mistyped than busy.
        Err(error) if error.is_unreachable && !pace.has_answered() => error.retries.min(1),
        Err(error) => pace.retries_worth_making(error.retries),
    }
}

/// Whether the request came to an answer that another try would not change.
fn is_final(outcome: &Result<Response, FetchError>) -> bool {
    match outcome {
        Ok(response) => !is_transient(response.status),
        Err(error) => error.retries == 0,
    }
}

/// The wait that `Retry-After` asks for, in seconds or as a date.
fn retry_after(response: &Response) -> Option<Duration> {
    let value = response.header("retry-after");
    if let Ok(seconds) = value.trim().parse() {
        return Some(Duration::from_secs(seconds));
    }

    // The server's own clock is the one that its date refers to.
    let now = parse_http_date(&response.header("date")).unwrap_or_else(|_| SystemTime::now());
    let date = parse_http_date(&value).ok()?;
    Some(date.duration_since(now).unwrap_or_default())
}
