//! Decides what to fetch.
//!
//! Answers arrive in any order, but pages are expanded strictly breadth first.
//! So depth limits, page limits and traps cut the same pages in every run,
//! while everything already admitted is fetched concurrently.

use std::collections::VecDeque;

use eigensite_core::records::{Cause, Skip};

use super::following::Following;
use super::scope::Bounds;
use super::site::{Site, UrlId};
use super::start::StartPage;
use super::traps::{Glut, Referrer, Traps};
use crate::control::Counts;
use crate::page::Visit;
use crate::protocol::address::MAX_URL;
use crate::settings::Settings;
use crate::source::Needs;

/// The depth of a page that is listed, but that no link leads to.
const UNLINKED: u32 = 1 << 31;

#[derive(Clone, Copy, Default, PartialEq)]
enum Stage {
    #[default]
    Unseen,
    /// Left alone, unless a link to it turns up that is followed.
    Unfollowed,
    /// Held back as a part of a trap, for now.
    Held,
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
    /// It is a start URL, or one redirects to it.
    is_start: bool,
}

/// Why a URL is not to be fetched.
enum Refusal {
    /// It lies outside the site.
    External,
    LeftOut(Skip),
    Held,
}

pub(super) struct Frontier {
    pub site: Site,
    pub bounds: Bounds,
    pub counts: Counts,
    /// None where traps are not looked for.
    traps: Option<Traps>,
    pub glut: Glut,
    pub following: Following,
    max_pages: usize,
    max_depth: u32,
    /// By URL id.
    progress: Vec<Progress>,
    /// Admitted pages, in the order in which their links will be followed.
    this_level: VecDeque<UrlId>,
    next_level: VecDeque<UrlId>,
    /// Admitted pages that have not been handed out yet.
    to_fetch: VecDeque<UrlId>,
    /// Those that have joined this level late. The next level waits for them, so
    /// they go first.
    to_fetch_first: VecDeque<UrlId>,
}

impl Frontier {
    pub fn new(settings: &Settings, bounds: Bounds, needs: Needs) -> Self {
        let traps = if needs.trap_detection {
            Some(Traps::new(settings.trap_limit))
        } else {
            None
        };
        Self {
            site: Site::default(),
            bounds,
            counts: Counts::default(),
            traps,
            glut: Glut::default(),
            following: Following::new(settings, needs),
            max_pages: settings.max_pages,
            max_depth: settings.max_depth.unwrap_or(u32::MAX),
            progress: Vec::new(),
            this_level: VecDeque::new(),
            next_level: VecDeque::new(),
            to_fetch: VecDeque::new(),
            to_fetch_first: VecDeque::new(),
        }
    }

    /// Adds a page that has been fetched already, and that no limit applies to.
    pub fn add_start(&mut self, page: StartPage) {
        let id = self.site.id(&page.url);
        self.site.entry_mut(id).start |= page.is_first_hop;

        let was_unseen = self.progress(id).stage == Stage::Unseen;
        self.progress(id).stage = Stage::Admitted;
        self.progress(id).is_start = true;
        self.following.take_in_start(&page.visit);
        if was_unseen {
            self.counts.found += 1;
            self.this_level.push_back(id);
            self.record(id, page.visit);
        }
    }

    /// Adds a page that a sitemap, folder or archive lists. Call it only once
    /// all links have been followed.
    pub fn add_listed(&mut self, url: &str, in_sitemap: bool) {
        if self.bounds.filters.leave_out(url) {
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
        self.queue_to_fetch(id, false);
    }

    /// None if nothing can be fetched until more visits have been recorded.
    pub fn next_to_fetch(&mut self) -> Option<UrlId> {
        self.expand_ready();
        self.to_fetch_first
            .pop_front()
            .or_else(|| self.to_fetch.pop_front())
    }

    /// Takes in what a URL turned out to be.
    pub fn record(&mut self, id: UrlId, visit: Visit) {
        self.counts.done += 1;
        self.site.store(id, visit, &self.bounds);
    }

    /// The site, with an outcome for each URL that still lacks one.
    pub fn into_site(mut self) -> Site {
        if let Some(traps) = self.traps.take() {
            for (id, cause) in traps.into_cuts(&self.site) {
                self.site.store_left_out(id, cause);
            }
        }

        for id in self.site.ids() {
            if self.site.outcome(id).is_some() {
                continue;
            }
            if !self.bounds.contains(self.site.url(id)) {
                self.site.store_external(id);
            } else if self.progress(id).stage == Stage::Unfollowed {
                self.site.store_left_out(id, Cause::new(Skip::Nofollow));
            } else {
                self.site.store_left_out(id, Cause::new(Skip::Interrupted));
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
        let depth = self.progress(id).depth;
        let targets = self.followed_targets(id);
        self.judge_yield(id, &targets, depth);

        // A redirect is no click.
        if let Some(target) = self.site.outcome(id).and_then(|page| page.redirect) {
            let by_redirect = Referrer {
                page: id,
                redirects: true,
            };
            self.offer(target, depth, Some(by_redirect));
        }

        let by_link = Referrer {
            page: id,
            redirects: false,
        };
        for target in targets {
            self.offer(target, depth + 1, Some(by_link));
        }
    }

    /// The URLs that a page leads to, other than by a redirect. Those of its
    /// other links are marked as not followed.
    fn followed_targets(&mut self, id: UrlId) -> Vec<UrlId> {
        let is_start = self.progress(id).is_start;
        let Some(page) = self.site.outcome(id) else {
            return Vec::new();
        };
        let follows_page = self.following.follows_page(&page.visit, is_start);

        let links = page.links.iter();
        let links = links.map(|link| (link.target, self.following.follows_link(link.nofollow)));
        let related = page.related.iter().map(|&target| (target, true));

        let mut targets = Vec::with_capacity(page.links.len());
        for (target, is_followed) in links.chain(related) {
            let stage = &mut self.progress[target as usize].stage;
            if follows_page && is_followed {
                targets.push(target);
            } else if *stage == Stage::Unseen {
                *stage = Stage::Unfollowed;
            }
        }
        targets.extend(page.canonical);
        targets
    }

    /// Tells the traps what a page has brought, and lets in the URLs that this
    /// makes room for.
    fn judge_yield(&mut self, id: UrlId, targets: &[UrlId], depth: u32) {
        let sketch = self.site.take_sketch(id);
        let Some(traps) = &mut self.traps else {
            return;
        };

        let is_new = |&target: &UrlId| {
            self.progress[target as usize].stage == Stage::Unseen
                && self.bounds.contains(self.site.url(target))
        };
        let is_fruitful = traps.judge(id, sketch, targets.iter().any(is_new), &self.site);
        self.glut.add(id, is_fruitful, &self.site);

        while let Some((held, referrer)) = self.traps.as_mut().and_then(Traps::next_released) {
            let known = *self.progress(held);
            if known.stage == Stage::Held && self.try_to_admit(held, known.depth, referrer) {
                self.queue_to_fetch(held, known.depth > depth);
            }
        }
    }

    /// Takes in that a URL can be reached in `depth` clicks. A page that is
    /// only listed has no referrer.
    fn offer(&mut self, id: UrlId, mut depth: u32, referrer: Option<Referrer>) {
        let known = *self.progress(id);
        let is_news = match known.stage {
            Stage::Unseen | Stage::Unfollowed => true,
            Stage::Held => !self.is_suspect_way(referrer),
            Stage::TooDeep | Stage::Admitted => depth < known.depth,
            Stage::Finished => false,
        };
        if !is_news {
            return;
        }
        if known.stage == Stage::Held {
            depth = depth.min(known.depth);
        }
        self.progress(id).depth = depth;

        let is_a_click_further = referrer.is_some_and(|referrer| !referrer.redirects);
        if known.stage == Stage::Admitted {
            self.queue(id, is_a_click_further);
        } else if self.try_to_admit(id, depth, referrer) {
            self.queue_to_fetch(id, is_a_click_further);
        }
    }

    fn is_suspect_way(&self, referrer: Option<Referrer>) -> bool {
        let both = self.traps.as_ref().zip(referrer);
        both.is_some_and(|(traps, referrer)| traps.casts_suspicion(referrer))
    }

    /// Gives an admitted page its turn to have its links followed.
    fn queue(&mut self, id: UrlId, is_a_click_further: bool) {
        if is_a_click_further {
            self.next_level.push_back(id);
        } else {
            self.this_level.push_back(id);
        }
    }

    fn queue_to_fetch(&mut self, id: UrlId, is_a_click_further: bool) {
        self.queue(id, is_a_click_further);
        if is_a_click_further {
            self.to_fetch.push_back(id);
        } else {
            self.to_fetch_first.push_back(id);
        }
    }

    /// Admits a URL, or records why not. Returns whether it is to be fetched.
    fn try_to_admit(&mut self, id: UrlId, depth: u32, referrer: Option<Referrer>) -> bool {
        // It may have been turned down as too deep before.
        self.site.entry_mut(id).outcome = None;

        if let Some(refusal) = self.refusal(id, depth, referrer) {
            self.refuse(id, refusal);
            return false;
        }
        self.progress(id).stage = Stage::Admitted;
        self.counts.found += 1;
        true
    }

    fn refusal(&mut self, id: UrlId, depth: u32, referrer: Option<Referrer>) -> Option<Refusal> {
        let url = self.site.url(id);
        if !self.bounds.contains(url) {
            return Some(Refusal::External);
        }
        if let Some(skip) = self
            .following
            .refusal(url)
            .or(self.broken_limit(url, depth))
        {
            return Some(Refusal::LeftOut(skip));
        }

        let is_held = !self.traps.as_mut()?.admit(id, referrer, &self.site);
        is_held.then_some(Refusal::Held)
    }

    /// The first filter or limit that rules out a URL of the site.
    fn broken_limit(&self, url: &str, depth: u32) -> Option<Skip> {
        if self.bounds.filters.leave_out(url) {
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

    fn refuse(&mut self, id: UrlId, refusal: Refusal) {
        self.progress(id).stage = match refusal {
            Refusal::Held => Stage::Held,
            Refusal::LeftOut(Skip::DepthLimit) => Stage::TooDeep,
            _ => Stage::Finished,
        };
        match refusal {
            Refusal::Held => {}
            Refusal::External => self.site.store_external(id),
            Refusal::LeftOut(skip) => self.site.store_left_out(id, Cause::new(skip)),
        }
    }
}
