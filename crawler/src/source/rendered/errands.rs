//! Answers the requests that one page's scripts make.

use eigensite_core::records::{Cause, Failure};
use futures_util::StreamExt;
use futures_util::stream::FuturesUnordered;
use hashbrown::HashSet;
use url::Url;

use super::incidents::Incidents;
use super::relay::{Outcome, Relay};
use super::reply::{Reply, refuse};
use super::request::{Paused, Treatment};
use super::traffic::{Pollers, Traffic};
use crate::browser::Session;
use crate::protocol::request::ScriptRequest;
use crate::source::interface::BoxFuture;

/// A page's further requests are refused.
const MOST_REQUESTS: usize = 2000;

/// A relayed request that has come back.
pub(super) struct Answered {
    paused: Paused,
    url: Url,
    is_for_code: bool,
    outcome: Outcome,
}

pub(super) struct Errands<'a> {
    pub traffic: Traffic<'a>,
    relay: &'a Relay,
    session: Session,
    under_way: FuturesUnordered<BoxFuture<'a, Answered>>,
    /// The ids of those.
    owed: HashSet<String>,
    /// How many more may be relayed.
    allowance: usize,
}

impl<'a> Errands<'a> {
    pub fn new(session: Session, relay: &'a Relay, pollers: &'a Pollers) -> Self {
        Self {
            traffic: Traffic::new(pollers),
            relay,
            session,
            under_way: FuturesUnordered::new(),
            owed: HashSet::new(),
            allowance: MOST_REQUESTS,
        }
    }

    /// Relays a request, or answers it at once.
    pub fn begin(&mut self, paused: Paused) {
        match paused.treatment() {
            Treatment::Relay(request) if self.allowance > 0 => self.relay(paused, *request),
            Treatment::Preflight(asked) => {
                Reply::of_preflight(&asked).give(&self.session, &paused.request_id);
            }
            Treatment::Relay(_) | Treatment::Refuse => refuse(&self.session, &paused.request_id),
        }
    }

    fn relay(&mut self, paused: Paused, request: ScriptRequest) {
        let url = request.url.clone();
        let is_for_code = request.is_for_code;
        let (queueing, outcome) = self.relay.send(request);

        self.allowance -= 1;
        self.owed.insert(paused.request_id.clone());
        self.traffic.begin_relay(&paused.request_id, &url, queueing);
        self.under_way.push(Box::pin(async move {
            Answered {
                paused,
                url,
                is_for_code,
                outcome: outcome.await,
            }
        }));
    }

    /// Waits for a relayed request to come back. None if there is none.
    pub async fn next(&mut self) -> Option<Answered> {
        self.under_way.next().await
    }

    /// Gives the tab what a request has brought.
    pub fn finish(&mut self, answered: &Answered, incidents: &mut Incidents) {
        let request_id = &answered.paused.request_id;
        self.owed.remove(request_id);
        self.traffic.end_relay(request_id);
        if let Some(id) = &answered.paused.network_id {
            self.traffic.hand_to_tab(id, answered.url.as_str());
        }
        match &answered.outcome {
            Ok(reply) => reply.give(&self.session, request_id),
            Err(_) => refuse(&self.session, request_id),
        }

        if answered.has_no_end() || self.allowance == 0 {
            incidents.was_cut_off = true;
        } else if let Some(cause) = answered.lack(self.relay) {
            incidents.add_lack(&answered.url, cause, self.relay.is_own(&answered.url));
        } else if answered.is_missing() && self.relay.is_in_own_domain(&answered.url) {
            incidents.missing_data.push(answered.url.clone());
        }
    }

    /// Lets no more requests go out.
    pub fn end(&mut self) {
        self.allowance = 0;
        self.under_way.clear();
    }

    /// Fails the requests that are unanswered, one of which may hold up the parser.
    pub fn refuse_owed(&mut self) {
        for request_id in self.owed.drain() {
            refuse(&self.session, &request_id);
        }
    }
}

impl Answered {
    fn is_missing(&self) -> bool {
        self.outcome
            .as_ref()
            .is_ok_and(|reply| matches!(reply.status, 404 | 410))
    }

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
