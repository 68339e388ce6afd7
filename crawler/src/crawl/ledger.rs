//! Enters each answer in the frontier at once, and in the journal unless
//! there is grave doubt that it is the page's own.

use std::collections::BTreeMap;
use std::time::Instant;

use eigensite_core::records::{Cause, Skip};
use eigensite_core::url::split_origin;
use hashbrown::HashSet;

use super::frontier::Frontier;
use super::journal::{Attempt, Journal};
use super::site::{Site, UrlId};
use super::start::StartPage;
use super::walls::{Doubt, Finding, Symptom, Watch, inquire};
use crate::error::Result;
use crate::page::Visit;
use crate::source::Fetcher;

/// What a request has brought.
pub(super) struct Answer {
    pub id: UrlId,
    pub attempt: Attempt,
    pub visit: Visit,
    /// The request was sent no earlier than this.
    pub asked_at: Instant,
}

pub(super) struct Ledger {
    pub frontier: Frontier,
    pub journal: Journal,
    /// By origin. None where answers cannot change.
    watches: Option<BTreeMap<String, Watch>>,
    /// The user has given a login of some kind.
    is_signed_in: bool,
    /// Pages that have been fetched again after something was in their way.
    refetched: HashSet<UrlId>,
    /// Some answers have been taken back, and with them their links.
    has_retracted: bool,
}

impl Ledger {
    pub fn new(frontier: Frontier, journal: Journal, may_change: bool) -> Self {
        Self {
            is_signed_in: frontier.following.guards_session,
            frontier,
            journal,
            watches: may_change.then(BTreeMap::new),
            refetched: HashSet::new(),
            has_retracted: false,
        }
    }

    fn watch(&mut self, url: &str) -> Option<&mut Watch> {
        let (origin, _) = split_origin(url);
        let watches = self.watches.as_mut()?;
        if !watches.contains_key(origin) {
            watches.insert(origin.into(), Watch::default());
        }
        watches.get_mut(origin)
    }

    /// Why nothing more is asked of a URL's origin.
    pub fn closure(&self, url: &str) -> Option<&Cause> {
        let (origin, _) = split_origin(url);
        self.watches.as_ref()?.get(origin)?.closure.as_ref()
    }

    /// Whether a wall has stopped the crawl of some origin.
    pub fn is_cut_short(&self) -> bool {
        let Some(watches) = &self.watches else {
            return false;
        };
        watches.values().any(|watch| watch.closure.is_some()) || self.is_mostly_challenged()
    }

    /// The site as it stands, with an outcome for every URL; and the journal.
    pub fn close(self) -> (Site, Journal) {
        let mut site = self.frontier.into_site();
        if self.has_retracted {
            site.forget_unreachable();
        }
        (site, self.journal)
    }

    /// Most of a site's text is repeated, so the journal holds each block once.
    fn store_text(&mut self, visit: &mut Visit) -> Result<()> {
        let blocks = &mut self.frontier.site.blocks;
        if let Some(content) = &mut visit.content {
            blocks.take_text(content);
        }
        self.journal.put_blocks(blocks)
    }

    pub fn add_start(&mut self, mut page: StartPage) -> Result<()> {
        self.store_text(&mut page.visit)?;
        self.journal
            .put_visit(Attempt::First, &page.url, &page.visit)?;

        let id = self.frontier.site.id(&page.url);
        let url = self.frontier.site.url(id).clone();
        if let Some(watch) = self.watch(&url) {
            watch.add_start(id, &url, &page.visit);
        }
        self.frontier.add_start(page);
        Ok(())
    }

    /// Enters what needs no request: what the journal holds for a URL, or that
    /// its origin is closed. Returns whether there was such a thing.
    pub fn add_known(&mut self, attempt: Attempt, id: UrlId) -> Result<bool> {
        let url = self.frontier.site.url(id).clone();
        let visit = if let Some(visit) = self.journal.visit(attempt, &url)? {
            if let Some(watch) = self.watch(&url)
                && watch.symptom(&visit).is_none()
            {
                watch.add_good(id, &url, &visit, None);
            }
            visit
        } else if let Some(cause) = self.closure(&url) {
            Visit::without_page(cause.clone())
        } else {
            return Ok(false);
        };
        self.frontier.record(id, visit);
        Ok(true)
    }

    /// Enters what a request has brought.
    pub fn add_answer(&mut self, answer: Answer) -> Result<()> {
        let Answer {
            id,
            attempt,
            mut visit,
            asked_at,
        } = answer;
        self.store_text(&mut visit)?;
        let url = self.frontier.site.url(id).clone();
        let mut is_trusted = true;
        if let Some(watch) = self.watch(&url) {
            let symptom = watch.symptom(&visit);
            is_trusted =
                symptom.as_ref().is_none_or(Symptom::is_everyday) && watch.closure.is_none();
            match (&watch.closure, symptom) {
                (Some(cause), _) => visit = Visit::without_page(cause.clone()),
                (None, None) => watch.add_good(id, &url, &visit, Some(asked_at)),
                (None, Some(symptom)) => watch.add_doubt(Doubt {
                    id,
                    url: url.clone(),
                    attempt,
                    visit: visit.clone(),
                    symptom,
                    arrived_at: Instant::now(),
                }),
            }
        }

        if is_trusted {
            self.journal.put_visit(attempt, &url, &visit)?;
        }
        self.frontier.record(id, visit);
        Ok(())
    }

    /// Takes in that a sitemap could not be had.
    pub fn doubt_sitemap(&mut self, url: &str) {
        if let Some(watch) = self.watch(url) {
            watch.doubts_sitemap = true;
        }
    }

    /// Looks into the doubts of each origin that `is_due` picks.
    pub async fn settle(&mut self, fetcher: &Fetcher, is_due: fn(&Watch) -> bool) -> Result<()> {
        let watches = self.watches.iter().flatten();
        let due = watches.filter(|(_, watch)| watch.closure.is_none() && is_due(watch));
        for origin in due.map(|(origin, _)| origin.clone()).collect::<Vec<_>>() {
            // No timer commits the journal while an inquiry is awaited.
            self.journal.commit()?;

            let is_signed_in = self.is_signed_in;
            let Some(watch) = self.watch(&origin) else {
                continue;
            };
            let finding = inquire(watch, fetcher, is_signed_in).await;
            let forerunners = watch.forerunners();
            let doubts = watch.take_doubts();

            match finding {
                Finding::Sound => self.trust(doubts)?,
                Finding::Lifted => self.fetch_again(doubts)?,
                Finding::Wall(cause) => {
                    watch.closure = Some(cause.clone());
                    let lost = doubts.iter().map(|doubt| doubt.id).chain(forerunners);
                    self.retract(lost, &cause)?;
                }
            }
        }
        Ok(())
    }

    fn trust(&mut self, doubts: Vec<Doubt>) -> Result<()> {
        for doubt in doubts {
            self.journal
                .put_visit(doubt.attempt, &doubt.url, &doubt.visit)?;
        }
        Ok(())
    }

    /// Gives each page one more try, and takes the second answer as it is.
    fn fetch_again(&mut self, mut doubts: Vec<Doubt>) -> Result<()> {
        self.has_retracted = true;
        for doubt in doubts.extract_if(.., |doubt| self.refetched.insert(doubt.id)) {
            self.journal.remove_visit(&doubt.url)?;
            self.frontier.fetch_again(doubt.id);
        }
        self.trust(doubts)
    }

    fn retract(&mut self, lost: impl Iterator<Item = UrlId>, cause: &Cause) -> Result<()> {
        self.has_retracted = true;
        for id in lost {
            self.journal.remove_visit(self.frontier.site.url(id))?;
            self.frontier.site.store_left_out(id, cause.clone());
        }
        Ok(())
    }

    /// Whether challenges that name themselves have met most of the crawl, as
    /// where only a cached home page gets through.
    fn is_mostly_challenged(&self) -> bool {
        let mut balance = 0isize;
        for id in self.frontier.site.ids() {
            let Some(page) = self.frontier.site.outcome(id) else {
                continue;
            };
            let reason = page.visit.cause.as_ref().map(|cause| cause.reason);
            balance += isize::from(reason == Some(Skip::Firewall.into()));
            balance -= isize::from(page.visit.is_page());
        }
        balance > 0
    }
}
