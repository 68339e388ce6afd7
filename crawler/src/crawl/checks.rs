//! Checks that assets, and the pages of other sites that are linked, are there.
//!
//! Each URL is asked for once, however many pages name it or redirects pass it.

use std::collections::BTreeSet;
use std::sync::Arc;

use eigensite_core::records::{Cause, Failure, ReferenceKind, Skip, Status, Verdict};
use eigensite_core::text::counted;
use eigensite_core::url::split_origin;
use hashbrown::HashMap;
use tokio::task::JoinSet;

use super::scope::Bounds;
use super::second_look::Visitor;
use super::site::{Check, Site, TextId, UrlId};
use crate::control::Control;
use crate::page::Visit;
use crate::source::Fetcher;

/// The most checks under way at once. Each host has its own, lower limit.
const CONCURRENT_CHECKS: usize = 64;

const MAX_REDIRECTS: usize = 10;

/// If this many other sites cannot be reached, and none can, the fault is taken
/// to be this machine's.
const HOSTS_IF_OFFLINE: usize = 3;

/// One run of checks.
pub(super) struct Checks<'a> {
    pub site: &'a mut Site,
    pub bounds: &'a Bounds,
    pub control: &'a Control,
    /// Asks for the site's own assets as for its pages.
    pub visitor: &'a Arc<Visitor>,
    /// Asks anyone, with no credentials. None if the network is not to be used.
    pub stranger: Option<Arc<Fetcher>>,
    pub of_assets: bool,
    /// Assets that the source cannot answer for are checked too.
    pub of_foreign_assets: bool,
    pub of_external: bool,
}

/// What is to be checked.
#[derive(Default)]
struct Wanted {
    assets: BTreeSet<TextId>,
    translations: BTreeSet<TextId>,
    pages: Vec<UrlId>,
}

/// Each URL's own answer, with no redirect followed.
type Answers = HashMap<String, Visit>;

impl Checks<'_> {
    /// Stores the outcomes in the site. Returns a note on those that prove nothing.
    pub async fn run(mut self) -> Option<String> {
        let wanted = self.wanted();
        let text = |&id: &TextId| self.site.text(id).to_string();
        let assets: BTreeSet<String> = wanted.assets.iter().map(text).collect();
        let mut others: BTreeSet<String> = wanted.translations.iter().map(text).collect();
        others.extend(wanted.pages.iter().map(|&id| self.site.url(id).to_string()));

        let mut answers = Answers::new();
        self.ask_to_the_end(assets, true, &mut answers).await;
        self.ask_to_the_end(others, false, &mut answers).await;
        self.doubt_if_offline(&mut answers);
        self.store(&wanted, &answers)
    }

    fn wanted(&self) -> Wanted {
        let mut wanted = Wanted::default();
        for id in self.site.ids() {
            if self.of_external && self.site.is_external(id) && self.site.outcome(id).is_some() {
                wanted.pages.push(id);
            }
            for reference in self
                .site
                .content(id)
                .into_iter()
                .flat_map(|page| &page.references)
            {
                let is_foreign = || !self.bounds.contains(self.site.text(reference.value));
                match reference.kind {
                    ReferenceKind::Asset if self.of_assets => wanted.assets.insert(reference.value),
                    ReferenceKind::Translation if self.of_external && is_foreign() => {
                        wanted.translations.insert(reference.value)
                    }
                    _ => false,
                };
            }
        }
        wanted
    }

    /// Asks for the URLs, then for those that they redirect to, and so on.
    async fn ask_to_the_end(
        &self,
        mut urls: BTreeSet<String>,
        are_assets: bool,
        answers: &mut Answers,
    ) {
        for _ in 0..=MAX_REDIRECTS {
            urls.retain(|url| !answers.contains_key(url));
            self.control.add_to_counts(0, urls.len());
            let mut waiting = taking_hosts_in_turn(std::mem::take(&mut urls)).into_iter();

            let mut running = JoinSet::new();
            loop {
                for url in waiting.by_ref().take(CONCURRENT_CHECKS - running.len()) {
                    running.spawn(self.ask(url, are_assets));
                }
                let (url, answer) = match running.join_next().await {
                    Some(Ok(done)) => done,
                    Some(Err(failure)) => std::panic::resume_unwind(failure.into_panic()),
                    None => break,
                };
                self.control.add_to_counts(1, 0);
                if let Some(answer) = answer {
                    urls.extend(answer.redirect.clone());
                    answers.insert(url, answer);
                }
            }
        }
    }

    /// The answer is none if nobody may be asked.
    fn ask(
        &self,
        url: String,
        is_asset: bool,
    ) -> impl Future<Output = (String, Option<Visit>)> + use<> {
        let known = self.known_answer(&url);
        let is_own = is_asset && self.bounds.has_host_of(&url);
        let visitor = self.visitor.clone();
        let stranger = self
            .stranger
            .clone()
            .filter(|_| !is_asset || self.of_foreign_assets);
        async move {
            let mut answer = known;
            if answer.is_none() && is_own {
                answer = visitor.fetcher.check(&url).await;
            }
            if answer.is_none()
                && let Some(stranger) = stranger
            {
                answer = stranger.check(&url).await;
            }
            (url, answer)
        }
    }

    /// What the crawl itself has found at a URL, or that the user has ruled it out.
    fn known_answer(&self, url: &str) -> Option<Visit> {
        if self.bounds.filters.excludes(url) {
            return Some(Visit::without_page(Cause::new(Skip::Filtered)));
        }
        let page = self.site.outcome(self.site.find(url)?)?;
        matches!(page.visit.status, Status::Http(_)).then(|| Visit {
            redirect: page.redirect.map(|id| self.site.url(id).to_string()),
            ..page.visit.clone()
        })
    }

    fn doubt_if_offline(&self, answers: &mut Answers) {
        let is_unreachable = |answer: &Visit| {
            let reason = answer.cause.as_ref().map(|cause| cause.reason);
            reason == Some(Failure::CannotConnect.into())
        };
        let mut unreachable = BTreeSet::new();
        for (url, answer) in answers
            .iter()
            .filter(|(url, _)| !self.bounds.has_host_of(url))
        {
            if matches!(answer.status, Status::Http(_)) {
                return;
            }
            if is_unreachable(answer) {
                unreachable.insert(split_origin(url).0);
            }
        }

        if unreachable.len() >= HOSTS_IF_OFFLINE {
            for answer in answers.values_mut().filter(|answer| is_unreachable(answer)) {
                *answer = Visit::without_page(Cause::new(Skip::Offline));
            }
        }
    }

    fn store(&mut self, wanted: &Wanted, answers: &Answers) -> Option<String> {
        let mut doubts = Doubts::default();
        for (ids, are_assets) in [(&wanted.translations, false), (&wanted.assets, true)] {
            for &id in ids {
                if let Some(check) = conclusion(self.site.text(id), answers, are_assets) {
                    doubts.add(self.site.text(id), &check);
                    self.site.checks.insert(id, check);
                }
            }
        }

        for &id in &wanted.pages {
            let Some(check) = conclusion(self.site.url(id), answers, false) else {
                continue;
            };
            doubts.add(self.site.url(id), &check);
            if let Some(page) = self.site.outcome_mut(id) {
                if matches!(check.status, Status::Http(_) | Status::Error) {
                    page.visit.status = check.status;
                }
                page.visit.cause = check.cause;
            }
        }
        doubts.note()
    }
}

/// Puts each host's first URL first, then each one's second, so that no slow host
/// holds up the others.
fn taking_hosts_in_turn(urls: BTreeSet<String>) -> Vec<String> {
    let mut turns: Vec<(usize, String)> = Vec::new();
    for url in urls {
        let same_host = turns
            .last()
            .filter(|(_, last)| split_origin(last).0 == split_origin(&url).0);
        turns.push((same_host.map_or(0, |(turn, _)| turn + 1), url));
    }
    turns.sort();
    turns.into_iter().map(|(_, url)| url).collect()
}

/// How a URL answers at the end of its redirects.
fn conclusion(url: &str, answers: &Answers, is_asset: bool) -> Option<Check> {
    let mut answer = answers.get(url)?;
    for _ in 0..MAX_REDIRECTS {
        match &answer.redirect {
            Some(next) => answer = answers.get(next)?,
            None => break,
        }
    }

    let fault = if answer.redirect.is_some() {
        Some(Cause::new(Skip::ManyRedirects))
    } else if is_asset && answer.is_page() && is_named_as_file(url) {
        Some(Cause::new(Failure::PageForAsset))
    } else {
        None
    };
    let faulty = fault.map(Visit::without_page);
    let answer = faulty.as_ref().unwrap_or(answer);
    Some(Check {
        status: answer.status,
        cause: answer.cause.clone(),
    })
}

/// Scripts that serve images often call them HTML, and browsers do not mind.
fn is_named_as_file(url: &str) -> bool {
    const ENDINGS: &str = "png jpg jpeg gif webp avif svg ico css js mjs mp4 webm mp3";
    let path = url.split('?').next().unwrap_or(url);
    let ending = path.rsplit('.').next().unwrap_or_default();
    ENDINGS
        .split(' ')
        .any(|known| known.eq_ignore_ascii_case(ending))
}

/// The checks that prove nothing.
#[derive(Default)]
struct Doubts {
    /// Each URL, with why.
    urls: BTreeSet<(String, String)>,
}

impl Doubts {
    fn add(&mut self, url: &str, check: &Check) {
        let reason = check.cause.as_ref().map(|cause| cause.reason);
        if Verdict::of(check.status, reason) == Verdict::CouldNotTell {
            let why = match &check.cause {
                Some(cause) => cause.to_string(),
                None => format!("it answers {}", check.status),
            };
            self.urls.insert((url.into(), why));
        }
    }

    fn note(&self) -> Option<String> {
        let (url, why) = self.urls.first()?;
        Some(format!(
            "the check could not tell about {}, such as {url} ({why})",
            counted(self.urls.len(), "URL")
        ))
    }
}
