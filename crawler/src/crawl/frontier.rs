//! Decides what to fetch.
//!
//! Answers arrive in any order, but pages are expanded strictly breadth first.
//! So depth limits, page limits and traps cut the same pages in every run,
//! while everything already admitted is fetched concurrently.

use std::collections::VecDeque;

use eigensite_core::records::{Cause, Reason, Skip};

use super::scope::Bounds;
use super::site::{Site, UrlId};
use super::start::StartPage;
use super::traps::{Lineage, Referrer, Traps};
use crate::control::Counts;
use crate::page::Visit;
use crate::protocol::address::MAX_URL;
use crate::settings::Settings;

/// The depth of a page that is listed, but that no link leads to.
const UNLINKED: u32 = 1 << 31;

#[derive(Clone, Copy, Default, PartialEq)]
enum Stage {
    #[default]
    Unseen,
    /// Turned down, unless a shorter way to it turns up.
    TooDeep,
    /// To be fetched, or fetched and waiting for its links to be followed.
    Admitted,
    /// Its links have been followed, or it has been turned down for good.
    Finished,
}

/// How far one URL has come.
#[derive(Clone, Copy, Default)]
struct Progress {
    stage: Stage,
    /// The fewest clicks that are known to lead to it.
    depth: u32,
    lineage: Lineage,
}

/// Why a URL is not to be fetched.
enum Refusal {
    /// It lies outside the site.
    External,
    LeftOut(Reason),
}

pub(super) struct Frontier {
    pub site: Site,
    pub bounds: Bounds,
    pub counts: Counts,
    /// None where traps are not looked for.
    traps: Option<Traps>,
    max_pages: usize,
    max_depth: u32,
    /// By URL id.
    progress: Vec<Progress>,
    /// Admitted pages, in the order in which their links will be followed.
    this_level: VecDeque<UrlId>,
    next_level: VecDeque<UrlId>,
    /// Admitted pages that have not been handed out yet.
    to_fetch: VecDeque<UrlId>,
}

impl Frontier {
    pub fn new(settings: &Settings, bounds: Bounds, detects_traps: bool) -> Self {
        let traps = if detects_traps {
            Some(Traps::new(settings.trap_limit))
        } else {
            None
        };
        Self {
            site: Site::default(),
            bounds,
            counts: Counts::default(),
            traps,
            max_pages: settings.max_pages,
            max_depth: settings.max_depth.unwrap_or(u32::MAX),
            progress: Vec::new(),
            this_level: VecDeque::new(),
            next_level: VecDeque::new(),
            to_fetch: VecDeque::new(),
        }
    }

    /// Adds a page that has been fetched already, and that no limit applies to.
    pub fn add_start(&mut self, page: StartPage) {
        let id = self.site.id(&page.url);
        self.site.entry_mut(id).start |= page.is_first_hop;

        let was_unseen = self.progress(id).stage == Stage::Unseen;
        self.progress(id).stage = Stage::Admitted;
        if was_unseen {
            self.counts.found += 1;
            self.this_level.push_back(id);
            self.record(id, page.visit);
        }
    }

    /// Adds a page that a sitemap, folder or archive lists. Call it only once
    /// all links have been followed.
    pub fn add_listed(&mut self, url: &str, in_sitemap: bool) {
        if self.bounds.is_filtered_out(url) {
            return;
        }
        let id = self.site.id(url);
        self.site.entry_mut(id).in_sitemap |= in_sitemap;
        self.offer(id, UNLINKED, None);
    }

    /// Has a page fetched once more.
    pub fn fetch_again(&mut self, id: UrlId) {
        self.site.entry_mut(id).outcome = None;
        self.progress(id).stage = Stage::Admitted;
        self.counts.done -= 1;
        self.this_level.push_back(id);
        self.to_fetch.push_back(id);
    }

    /// None if nothing can be fetched until more visits have been recorded.
    pub fn next_to_fetch(&mut self) -> Option<UrlId> {
        self.expand_ready();
        self.to_fetch.pop_front()
    }

    /// Takes in what a URL turned out to be.
    pub fn record(&mut self, id: UrlId, visit: Visit) {
        self.counts.done += 1;
        self.site.store(id, visit, &self.bounds);
    }

    /// The site, with an outcome for each URL that an interruption left
    /// without one.
    pub fn into_site(mut self) -> Site {
        for id in self.site.ids() {
            if self.site.outcome(id).is_some() {
                continue;
            }
            if self.bounds.contains(self.site.url(id)) {
                self.site.store_left_out(id, Cause::new(Skip::Interrupted));
            } else {
                self.site.store_external(id);
            }
        }
        self.site
    }

    fn progress(&mut self, id: UrlId) -> &mut Progress {
        self.progress
            .resize(self.site.url_count(), Progress::default());
        &mut self.progress[id as usize]
    }

    /// Follows the links of pages in turn, up to the first that has not
    /// answered yet.
    fn expand_ready(&mut self) {
        loop {
            if self.this_level.is_empty() {
                std::mem::swap(&mut self.this_level, &mut self.next_level);
            }
            let has_answered = |id: &mut UrlId| self.site.outcome(*id).is_some();
            let Some(id) = self.this_level.pop_front_if(has_answered) else {
                return;
            };

            // A page is queued again when a shorter way to it turns up.
            let is_first_turn = self.progress(id).stage == Stage::Admitted;
            self.progress(id).stage = Stage::Finished;
            if is_first_turn {
                self.expand(id);
            }
        }
    }

    /// Offers every URL that a page leads to.
    fn expand(&mut self, id: UrlId) {
        let Progress { depth, lineage, .. } = *self.progress(id);
        let Some(page) = self.site.outcome(id) else {
            return;
        };

        let redirect = page.redirect;
        let mut targets: Vec<UrlId> = page.links.iter().map(|link| link.target).collect();
        targets.extend(page.canonical);
        targets.extend(&page.related);

        let url = self.site.url(id).clone();
        let by_link = Referrer {
            url: &url,
            lineage,
            fingerprint: page.visit.links_hash,
            redirects: false,
        };

        // A redirect is no click.
        if let Some(target) = redirect {
            let by_redirect = Referrer {
                redirects: true,
                ..by_link
            };
            self.offer(target, depth, Some(&by_redirect));
        }
        for target in targets {
            self.offer(target, depth + 1, Some(&by_link));
        }
    }

    /// Takes in that a URL can be reached in `depth` clicks. A page that is
    /// only listed has no referrer.
    fn offer(&mut self, id: UrlId, depth: u32, referrer: Option<&Referrer>) {
        let known = *self.progress(id);
        let is_news = match known.stage {
            Stage::Unseen => true,
            Stage::TooDeep | Stage::Admitted => depth < known.depth,
            Stage::Finished => false,
        };
        if !is_news {
            return;
        }
        self.progress(id).depth = depth;

        if known.stage != Stage::Admitted {
            match self.judge(id, depth, referrer) {
                Ok(lineage) => self.admit(id, lineage),
                Err(refusal) => {
                    self.refuse(id, refusal);
                    return;
                }
            }
        }

        let is_by_link = referrer.is_some_and(|referrer| !referrer.redirects);
        if is_by_link {
            self.next_level.push_back(id);
        } else {
            self.this_level.push_back(id);
        }
    }

    /// The URL's lineage if it is to be fetched, or else why not.
    fn judge(
        &mut self,
        id: UrlId,
        depth: u32,
        referrer: Option<&Referrer>,
    ) -> Result<Lineage, Refusal> {
        let url = self.site.url(id);
        if !self.bounds.contains(url) {
            return Err(Refusal::External);
        }
        if let Some(skip) = self.broken_limit(url, depth) {
            return Err(Refusal::LeftOut(skip.into()));
        }

        if let Some(traps) = &mut self.traps
            && let Some(referrer) = referrer
        {
            let verdict = traps.check(url, referrer);
            return verdict.map_err(|trap| Refusal::LeftOut(trap.into()));
        }
        Ok(Lineage::default())
    }

    /// The first filter or limit that rules out a URL of the site.
    fn broken_limit(&self, url: &str, depth: u32) -> Option<Skip> {
        if self.bounds.is_filtered_out(url) {
            Some(Skip::Filtered)
        } else if url.len() > MAX_URL {
            Some(Skip::UrlTooLong)
        } else if depth > self.max_depth {
            Some(Skip::DepthLimit)
        } else if self.counts.found >= self.max_pages {
            Some(Skip::PageLimit)
        } else {
            None
        }
    }

    fn admit(&mut self, id: UrlId, lineage: Lineage) {
        let progress = self.progress(id);
        progress.stage = Stage::Admitted;
        progress.lineage = lineage;

        // It may have been turned down as too deep before.
        self.site.entry_mut(id).outcome = None;
        self.counts.found += 1;
        self.to_fetch.push_back(id);
    }

    fn refuse(&mut self, id: UrlId, refusal: Refusal) {
        self.progress(id).stage = match refusal {
            Refusal::LeftOut(Reason::Skip(Skip::DepthLimit)) => Stage::TooDeep,
            _ => Stage::Finished,
        };
        match refusal {
            Refusal::External => self.site.store_external(id),
            Refusal::LeftOut(reason) => self.site.store_left_out(id, Cause::new(reason)),
        }
    }
}
