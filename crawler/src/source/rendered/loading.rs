//! Opens one page in a tab, and answers its requests until it is ready.

use std::time::Duration;

use eigensite_core::records::{Cause, Failure, Skip};
use eigensite_core::url::without_credentials;
use futures_util::StreamExt;
use futures_util::future::OptionFuture;
use futures_util::stream::FuturesUnordered;
use serde_json::{Value, json};
use tokio::time::{Instant, MissedTickBehavior, interval, timeout};
use url::Url;

use super::probe::{self, Snapshot, Verdict};
use super::relay::{Outcome, Relay};
use super::reply::{Reply, refuse};
use super::request::{Paused, Treatment};
use super::traffic::{Pollers, Traffic, address};
use crate::browser::{Event, Fault, Session, Tab};
use crate::page::{Lack, Visit};
use crate::protocol::address::{Normaliser, is_http};
use crate::protocol::request::ScriptRequest;
use crate::source::interface::BoxFuture;

const TICK: Duration = Duration::from_millis(50);

/// Waiting for a host's turn may stretch a page's time so many times over.
const MOST_STRETCH: u32 = 20;

/// A page's further requests are refused.
const MOST_REQUESTS: usize = 2000;

/// The most time for the probe to do a thing that waits for nothing.
const LONGEST_CALL: Duration = Duration::from_secs(10);

/// A page that is to be loaded.
pub(super) struct Page<'a> {
    pub url: &'a Url,
    pub reply: &'a Reply,
    /// What it says before its scripts have run.
    pub served: &'a Visit,
    pub normaliser: &'a Normaliser,
    pub time_limit: Duration,
}

/// What has come of a page.
pub(super) struct Loaded {
    pub ending: Ending,
    pub incidents: Incidents,
}

pub(super) enum Ending {
    Shown(Snapshot),
    /// A script has sent the visitor to another document.
    Left(Url),
}

/// What has happened on the way.
#[derive(Default)]
pub(super) struct Incidents {
    pub was_cut_off: bool,
    /// Its scripts were stopped by force, so its tab is of no further use.
    pub was_stopped: bool,
    pub has_asked_to_reload: bool,
    /// The one with the first URL, so that the order of the answers does not matter.
    pub lack: Option<Lack>,
}

impl Incidents {
    fn add_lack(&mut self, url: &Url, cause: Cause) {
        let url = without_credentials(address(url));
        if self.lack.as_ref().is_none_or(|known| url < known.url) {
            self.lack = Some(Lack { url, cause });
        }
    }
}

/// A relayed request that has come back.
struct Answered {
    paused: Paused,
    url: Url,
    is_for_code: bool,
    outcome: Outcome,
}

pub(super) struct Loading<'a> {
    page: &'a Page<'a>,
    relay: &'a Relay,
    session: Session,
    frame: String,
    traffic: Traffic<'a>,
    answers: FuturesUnordered<BoxFuture<'a, Answered>>,
    requests: usize,
    /// The tab has been given the page; and it has begun to show it.
    is_served: bool,
    is_shown: bool,
    destination: Option<Url>,
    incidents: Incidents,
}

impl<'a> Loading<'a> {
    pub fn new(page: &'a Page, tab: &Tab, relay: &'a Relay, pollers: &'a Pollers) -> Self {
        Self {
            page,
            relay,
            session: tab.session.clone(),
            frame: tab.frame.clone(),
            traffic: Traffic::new(pollers),
            answers: FuturesUnordered::new(),
            requests: 0,
            is_served: false,
            is_shown: false,
            destination: None,
            incidents: Incidents::default(),
        }
    }

    pub async fn run(mut self, tab: &mut Tab) -> Result<Loaded, Fault> {
        if self.page.url.fragment().is_some() {
            timeout(LONGEST_CALL, probe::step_aside(&self.session))
                .await
                .map_err(|_| Fault::Hung)??;
        }
        let params = json!({ "url": self.page.url.as_str() });
        self.session.tell("Page.navigate", params);
        if !self.wait_until_ready(tab).await? {
            self.traffic.blame();
            self.stop_scripts();
        }
        self.incidents.was_cut_off |= self.traffic.has_ignored_any();
        self.answers.clear();

        // Even a page that is leaving is asked, since it may name another way out first.
        let snapshot = timeout(LONGEST_CALL, self.snapshot(tab)).await;
        let ending = match self.destination {
            Some(url) => Ending::Left(url),
            None => Ending::Shown(snapshot.map_err(|_| Fault::Hung)??),
        };
        Ok(Loaded {
            ending,
            incidents: self.incidents,
        })
    }

    /// Returns false if its time ran out.
    async fn wait_until_ready(&mut self, tab: &mut Tab) -> Result<bool, Fault> {
        let started = Instant::now();
        let mut allowed = self.page.time_limit;
        let mut ticks = interval(TICK);
        ticks.set_missed_tick_behavior(MissedTickBehavior::Delay);

        let mut look = None;
        while self.destination.is_none() {
            if look.is_none() && self.is_shown && self.traffic.is_idle() {
                let had_requests = self.traffic.take_stirring();
                look = Some(Box::pin(probe::look(
                    &self.session,
                    had_requests,
                    self.page.served,
                )));
            }

            // The events that came before a verdict must be known when it is weighed.
            tokio::select! {
                biased;
                _ = ticks.tick() => {
                    self.traffic.review();
                    if self.traffic.is_held_up() && allowed < self.page.time_limit * MOST_STRETCH {
                        allowed += TICK;
                    }
                    if started.elapsed() > allowed {
                        return Ok(false);
                    }
                }
                event = tab.events.recv() => self.take_event(event.ok_or(Fault::Gone)?),
                Some(answered) = self.answers.next() => self.take_answer(answered),
                Some(verdict) = OptionFuture::from(look.as_mut()) => {
                    look = None;
                    let verdict = verdict?;
                    if verdict != Verdict::Busy && !self.traffic.has_stirred() && tab.events.is_empty() {
                        self.incidents.was_cut_off |= verdict == Verdict::Restless;
                        break;
                    }
                }
            }
        }
        Ok(true)
    }

    /// The browser takes these two commands even while a script is running.
    fn stop_scripts(&mut self) {
        self.incidents.was_cut_off = true;
        self.incidents.was_stopped = true;
        let no_scripts = json!({ "value": true });
        self.session
            .tell("Emulation.setScriptExecutionDisabled", no_scripts);
        self.session.tell("Runtime.terminateExecution", json!({}));
    }

    async fn snapshot(&mut self, tab: &mut Tab) -> Result<Snapshot, Fault> {
        let session = self.session.clone();
        let mut snapshot = Box::pin(probe::snapshot(&session));
        loop {
            tokio::select! {
                biased;
                event = tab.events.recv() => self.take_event(event.ok_or(Fault::Gone)?),
                outcome = &mut snapshot => return outcome,
            }
        }
    }

    fn take_event(&mut self, event: Event) {
        let Event { method, params } = event;
        let text = |pointer| {
            params
                .pointer(pointer)
                .and_then(Value::as_str)
                .unwrap_or_default()
        };
        match &*method {
            "Page.frameNavigated" if text("/frame/id") == self.frame => self.is_shown = true,
            "Page.javascriptDialogOpening" => {
                let dismiss = json!({ "accept": text("/type") == "beforeunload" });
                self.session.tell("Page.handleJavaScriptDialog", dismiss);
            }
            "Fetch.requestPaused" => match serde_json::from_value(params) {
                Ok(paused) => self.take_request(paused),
                Err(_) => self.incidents.was_cut_off = true,
            },
            // It is of the tab's last page.
            _ if !self.is_shown => {}
            "Network.requestWillBeSent" if text("/type") != "Document" => {
                self.traffic
                    .hand_to_tab(text("/requestId"), text("/request/url"));
            }
            "Network.loadingFinished" | "Network.loadingFailed" => {
                self.traffic.end_in_tab(text("/requestId"));
            }
            "Network.webSocketCreated" => self.take_websocket(text("/url")),
            "Page.frameRequestedNavigation"
                if text("/frameId") == self.frame && text("/disposition") == "currentTab" =>
            {
                self.take_navigation(text("/reason"), text("/url"));
            }
            _ => {}
        }
    }

    /// A form is not followed, and a `<meta>` refresh is read from the document.
    fn take_navigation(&mut self, reason: &str, url: &str) {
        let Some(url) = Url::parse(url).ok().filter(is_http) else {
            return;
        };
        if reason == "reload"
            || self.page.normaliser.normalise(&url).as_deref() == Some(self.page.url.as_str())
        {
            self.incidents.has_asked_to_reload = true;
        } else if matches!(reason, "scriptInitiated" | "anchorClick") {
            self.destination = Some(url);
        }
    }

    /// It fails by itself, since the browser has no network.
    fn take_websocket(&mut self, url: &str) {
        if let Some(url) = Url::parse(url)
            .ok()
            .filter(|url| self.relay.is_in_own_domain(url))
        {
            self.incidents.add_lack(&url, Cause::new(Skip::WebSocket));
        }
    }

    fn take_request(&mut self, paused: Paused) {
        if !self.is_served {
            self.is_served = paused.is_for_document(&self.frame);
            if self.is_served {
                return self.page.reply.give(&self.session, &paused.request_id);
            }
            return refuse(&self.session, &paused.request_id);
        }

        match paused.treatment() {
            Treatment::Relay(request) if self.requests < MOST_REQUESTS => {
                self.relay_request(paused, *request);
            }
            Treatment::Relay(_) => {
                self.incidents.was_cut_off = true;
                refuse(&self.session, &paused.request_id);
            }
            Treatment::Preflight(asked) => {
                Reply::of_preflight(&asked).give(&self.session, &paused.request_id);
            }
            Treatment::Refuse => refuse(&self.session, &paused.request_id),
        }
    }

    fn relay_request(&mut self, paused: Paused, request: ScriptRequest) {
        let url = request.url.clone();
        let is_for_code = request.is_for_code;
        let (queueing, outcome) = self.relay.send(request);
        self.requests += 1;
        self.traffic.begin_relay(&paused.request_id, &url, queueing);
        self.answers.push(Box::pin(async move {
            Answered {
                paused,
                url,
                is_for_code,
                outcome: outcome.await,
            }
        }));
    }

    fn take_answer(&mut self, answered: Answered) {
        let Answered {
            paused,
            url,
            outcome,
            ..
        } = &answered;
        self.traffic.end_relay(&paused.request_id);
        if let Some(id) = &paused.network_id {
            self.traffic.hand_to_tab(id, url.as_str());
        }
        match outcome {
            Ok(reply) => reply.give(&self.session, &paused.request_id),
            Err(_) => refuse(&self.session, &paused.request_id),
        }

        if answered.has_no_end() {
            self.incidents.was_cut_off = true;
        } else if let Some(cause) = answered.lack(self.relay) {
            self.incidents.add_lack(url, cause);
        }
    }
}

impl Answered {
    fn has_no_end(&self) -> bool {
        match &self.outcome {
            Ok(reply) => reply.is_cut_short,
            Err(cause) => !self.is_for_code && cause.reason == Failure::SlowBody.into(),
        }
    }

    /// What the page may be the poorer for. Other sites' data is mostly for
    /// advertising, and an app's own 404 is how it learns that a page is missing.
    fn lack(&self, relay: &Relay) -> Option<Cause> {
        if !self.is_for_code && !relay.is_in_own_domain(&self.url) {
            return None;
        }
        let status = match &self.outcome {
            Ok(reply) => reply.status,
            Err(cause) => return Some(cause.clone()),
        };
        let is_failure = matches!(status, 408 | 429 | 500..) || (self.is_for_code && status >= 400);
        is_failure.then(|| Cause::with_detail(Failure::ServerError, status))
    }
}
