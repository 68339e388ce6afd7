//! Opens one page in a tab, and follows it until it is ready.

use std::time::Duration;

use eigensite_core::records::{Cause, Skip};
use futures_util::future::OptionFuture;
use serde_json::{Value, json};
use tokio::time::{Instant, MissedTickBehavior, interval, sleep, timeout};
use url::Url;

use super::errands::Errands;
use super::incidents::Incidents;
use super::probe::{self, Snapshot, Verdict};
use super::relay::Relay;
use super::reply::{Reply, refuse};
use super::request::Paused;
use super::traffic::Pollers;
use crate::browser::{Event, Fault, Tab};
use crate::page::Visit;
use crate::protocol::address::{Normaliser, is_http};

const TICK: Duration = Duration::from_millis(50);

/// Waiting for a host's turn may stretch a page's time so many times over.
const MOST_STRETCH: u32 = 20;

/// The most time for the probe to do a thing that waits for nothing.
const LONGEST_CALL: Duration = Duration::from_secs(10);

/// Once a page's scripts have been stopped, its parser gets so many ticks to finish.
const TICKS_TO_PARSE: u32 = 10;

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

/// Before the last, a tab's events are those of its earlier page.
#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Waiting,
    /// The tab has been told to go to the page.
    Asked,
    /// The tab has been given the page.
    Served,
    Shown,
}

pub(super) struct Loading<'a> {
    page: &'a Page<'a>,
    tab: &'a mut Tab,
    relay: &'a Relay,
    errands: Errands<'a>,
    stage: Stage,
    destination: Option<Url>,
    incidents: Incidents,
}

impl<'a> Loading<'a> {
    pub fn new(page: &'a Page, tab: &'a mut Tab, relay: &'a Relay, pollers: &'a Pollers) -> Self {
        Self {
            errands: Errands::new(tab.session.clone(), relay, pollers),
            page,
            tab,
            relay,
            stage: Stage::Waiting,
            destination: None,
            incidents: Incidents::default(),
        }
    }

    pub async fn run(mut self) -> Result<Loaded, Fault> {
        // The earlier page may have asked for a document, which is not this one.
        self.take_waiting_events();
        if self.page.url.fragment().is_some() {
            self.call(probe::step_aside(&self.tab.session)).await?;
        }
        self.stage = Stage::Asked;
        let params = json!({ "url": self.page.url.as_str() });
        self.tab.session.tell("Page.navigate", params);

        let is_ready = self.wait_until_ready().await?;
        self.incidents.was_cut_off |= self.errands.traffic.has_ignored_any();
        self.errands.end();
        if self.stage != Stage::Shown {
            return Err(Fault::Hung);
        }

        // Even a page that is leaving is asked, since it may name another way out first.
        let snapshot = if is_ready {
            self.call(probe::snapshot(&self.tab.session)).await
        } else {
            self.cut_off().await
        };
        let ending = match self.destination {
            Some(url) => Ending::Left(url),
            None => Ending::Shown(snapshot?),
        };
        Ok(Loaded {
            ending,
            incidents: self.incidents,
        })
    }

    /// Returns false if its time ran out.
    async fn wait_until_ready(&mut self) -> Result<bool, Fault> {
        let limit = self.page.time_limit;
        let started = Instant::now();
        let mut allowed = limit;
        let mut ticks = interval(TICK);
        ticks.set_missed_tick_behavior(MissedTickBehavior::Delay);

        let mut look = None;
        while self.destination.is_none() {
            let traffic = &mut self.errands.traffic;
            if look.is_none() && self.stage == Stage::Shown && traffic.is_idle() {
                let had_requests = traffic.take_stirring();
                let verdict = probe::look(&self.tab.session, had_requests, self.page.served);
                look = Some(Box::pin(verdict));
            }

            tokio::select! {
                biased;
                _ = ticks.tick() => {
                    self.errands.traffic.review();
                    if self.errands.traffic.is_held_up() && allowed < limit * MOST_STRETCH {
                        allowed += TICK;
                    }
                    if started.elapsed() > allowed {
                        return Ok(false);
                    }
                }
                event = self.tab.events.recv() => self.take_event(event.ok_or(Fault::Gone)?),
                Some(answered) = self.errands.next() => {
                    self.errands.finish(&answered, &mut self.incidents);
                }
                Some(verdict) = OptionFuture::from(look.as_mut()) => {
                    look = None;
                    if self.ends_with(verdict?) {
                        break;
                    }
                }
            }
        }
        Ok(true)
    }

    /// A verdict holds only if no request has begun or ended while it was reached.
    fn ends_with(&mut self, verdict: Verdict) -> bool {
        self.take_waiting_events();
        let is_over = verdict != Verdict::Busy && !self.errands.traffic.has_stirred();
        self.incidents.was_cut_off |= is_over && verdict == Verdict::Restless;
        is_over
    }

    /// Reads a page whose time has run out.
    async fn cut_off(&mut self) -> Result<Snapshot, Fault> {
        self.errands.traffic.blame();
        self.incidents.was_cut_off = true;
        self.incidents.was_stopped = true;

        let session = self.tab.session.clone();
        self.call(probe::stop_scripts(&session)).await?;
        self.errands.refuse_owed();

        for _ in 0..TICKS_TO_PARSE {
            let snapshot = self.call(probe::snapshot(&session)).await?;
            if snapshot.is_parsed {
                return Ok(snapshot);
            }
            sleep(TICK).await;
        }
        self.call(probe::snapshot(&session)).await
    }

    /// Waits for an answer, and meanwhile attends to what might hold it up.
    async fn call<T>(
        &mut self,
        answer: impl Future<Output = Result<T, Fault>>,
    ) -> Result<T, Fault> {
        let mut answer = Box::pin(timeout(LONGEST_CALL, answer));
        loop {
            tokio::select! {
                outcome = &mut answer => {
                    self.take_waiting_events();
                    return outcome.unwrap_or(Err(Fault::Hung));
                }
                event = self.tab.events.recv() => self.take_event(event.ok_or(Fault::Gone)?),
            }
        }
    }

    fn take_waiting_events(&mut self) {
        while let Ok(event) = self.tab.events.try_recv() {
            self.take_event(event);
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
        let traffic = &mut self.errands.traffic;
        match &*method {
            "Fetch.requestPaused" => {
                if let Ok(paused) = serde_json::from_value(params) {
                    self.take_request(paused);
                }
            }
            "Page.javascriptDialogOpening" => {
                let dismiss = json!({ "accept": text("/type") == "beforeunload" });
                self.tab
                    .session
                    .tell("Page.handleJavaScriptDialog", dismiss);
            }
            "Page.frameNavigated"
                if self.stage == Stage::Served && text("/frame/id") == self.tab.frame =>
            {
                self.stage = Stage::Shown;
            }
            _ if self.stage != Stage::Shown => {}
            "Network.requestWillBeSent" if text("/type") != "Document" => {
                traffic.hand_to_tab(text("/requestId"), text("/request/url"));
            }
            "Network.loadingFinished" | "Network.loadingFailed" => {
                traffic.end_in_tab(text("/requestId"));
            }
            "Network.webSocketCreated" => self.take_websocket(text("/url")),
            "Page.frameRequestedNavigation"
                if text("/frameId") == self.tab.frame && text("/disposition") == "currentTab" =>
            {
                self.take_navigation(text("/reason"), text("/url"));
            }
            _ => {}
        }
    }

    fn take_request(&mut self, paused: Paused) {
        let session = &self.tab.session;
        if matches!(self.stage, Stage::Served | Stage::Shown) {
            self.errands.begin(paused);
        } else if self.stage == Stage::Asked && paused.is_for_document(&self.tab.frame) {
            self.stage = Stage::Served;
            self.page.reply.give(session, &paused.request_id);
        } else {
            refuse(session, &paused.request_id);
        }
    }

    /// A form is not followed, and a `<meta>` refresh is read from the document.
    fn take_navigation(&mut self, reason: &str, url: &str) {
        let Some(url) = Url::parse(url).ok().filter(is_http) else {
            return;
        };
        let is_same_page =
            self.page.normaliser.normalise(&url).as_deref() == Some(self.page.url.as_str());
        if reason == "reload" || is_same_page {
            self.incidents.has_asked_to_reload = true;
        } else if matches!(reason, "scriptInitiated" | "anchorClick") {
            self.destination = Some(url);
        }
    }

    /// It fails by itself, since the browser has no network.
    fn take_websocket(&mut self, url: &str) {
        if let Ok(url) = Url::parse(url)
            && self.relay.is_in_own_domain(&url)
        {
            self.incidents
                .add_lack(&url, Cause::new(Skip::WebSocket), false);
        }
    }
}
