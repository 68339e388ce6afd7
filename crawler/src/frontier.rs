//! Decides what to fetch.
//!
//! Answers arrive in any order, but pages are expanded strictly breadth first. So depth limits, page limits
//! and traps cut the same pages in every run, while everything already admitted is fetched concurrently.

use std::collections::VecDeque;

use eigensite_core::graph::{Page, Status};

use crate::address::MAX_URL;
use crate::scope::Bounds;
use crate::site::{Site, UrlId};
use crate::traps::{Lineage, Referrer, Traps};
use crate::visit::Visit;
use crate::{Counts, Settings};

/// The depth of a page that is listed, but that no link leads to.
const UNLINKED: u32 = 1 << 31;

pub(crate) const PAGE_LIMIT: &str = "past --max-pages";
pub(crate) const DEPTH_LIMIT: &str = "past --max-depth";
pub(crate) const FILTERED: &str = "left out by --include or --exclude";
pub(crate) const TOO_LONG: &str = "the URL is longer than 4,096 bytes";
pub(crate) const INTERRUPTED: &str = "the crawl was interrupted";

#[derive(Clone, Copy, Default, PartialEq)]
enum Stage {
    #[default]
    Unseen,
    /// Turned down, unless a shorter way to it turns up.
    TooDeep,
    Admitted,
    Finished,
}

#[derive(Clone, Copy, Default)]
struct Progress {
    stage: Stage,
    depth: u32,
    lineage: Lineage,
}

pub(crate) struct Frontier {
    pub site: Site,
    pub bounds: Bounds,
    /// None for a source that cannot be endless.
    traps: Option<Traps>,
    max_pages: usize,
    max_depth: u32,
    progress: Vec<Progress>,
    this_level: VecDeque<UrlId>,
    next_level: VecDeque<UrlId>,
    to_fetch: VecDeque<UrlId>,
    pub counts: Counts,
}

impl Frontier {
    pub fn new(settings: &Settings, bounds: Bounds, can_be_endless: bool) -> Self {
        Self {
            site: Site::default(),
            bounds,
            traps: can_be_endless.then(|| Traps::new(settings.trap_limit)),
            max_pages: settings.max_pages,
            max_depth: settings.max_depth.unwrap_or(u32::MAX),
            progress: Vec::new(),
            this_level: VecDeque::new(),
            next_level: VecDeque::new(),
            to_fetch: VecDeque::new(),
            counts: Counts::default(),
        }
    }

    fn progress(&mut self, id: UrlId) -> &mut Progress {
        self.progress
            .resize(self.site.entries.len(), Progress::default());
        &mut self.progress[id as usize]
    }

    /// Adds a start page, or a hop of its redirects, which has been fetched already.
    pub fn add_start(&mut self, url: &str, visit: Visit, is_first_hop: bool) {
        let id = self.site.id(url);
        self.site.entries[id as usize].start |= is_first_hop;
        if std::mem::replace(&mut self.progress(id).stage, Stage::Admitted) == Stage::Unseen {
            self.counts.found += 1;
            self.this_level.push_back(id);
            self.record(id, visit);
        }
    }

    /// Adds a page that a sitemap, folder or archive lists. Call it only once all links have been followed.
    pub fn add_listed(&mut self, url: &str, in_sitemap: bool) {
        if self.bounds.is_filtered_out(url) {
            return;
        }
        let id = self.site.id(url);
        self.site.entries[id as usize].in_sitemap |= in_sitemap;
        self.offer(id, UNLINKED, None, true);
    }

    /// Has a page fetched once more.
    pub fn fetch_again(&mut self, id: UrlId) {
        self.site.entries[id as usize].outcome = None;
        self.progress(id).stage = Stage::Admitted;
        self.counts.done -= 1;
        self.this_level.push_back(id);
        self.to_fetch.push_back(id);
    }

    pub fn record(&mut self, id: UrlId, visit: Visit) {
        self.counts.done += 1;
        self.site.store(id, visit, |url| self.bounds.contains(url));
    }

    pub fn next_to_fetch(&mut self) -> Option<UrlId> {
        self.expand_ready();
        self.to_fetch.pop_front()
    }

    fn expand_ready(&mut self) {
        loop {
            if self.this_level.is_empty() {
                std::mem::swap(&mut self.this_level, &mut self.next_level);
            }
            let Some(id) = self
                .this_level
                .pop_front_if(|&mut id| self.site.outcome(id).is_some())
            else {
                return;
            };
            if std::mem::replace(&mut self.progress(id).stage, Stage::Finished) == Stage::Admitted {
                self.expand(id);
            }
        }
    }

    fn expand(&mut self, id: UrlId) {
        let Progress { depth, lineage, .. } = *self.progress(id);
        let Some(page) = self.site.outcome(id) else {
            return;
        };
        let (url, fingerprint, redirect) = (
            self.site.url(id).clone(),
            page.visit.fingerprint,
            page.redirect,
        );
        let targets: Vec<UrlId> = page
            .links
            .iter()
            .map(|link| link.target)
            .chain(page.canonical)
            .collect();
        let from = |redirects| Referrer {
            url: &url,
            lineage,
            fingerprint,
            redirects,
        };
        if let Some(target) = redirect {
            self.offer(target, depth, Some(&from(true)), true);
        }
        for target in targets {
            self.offer(target, depth + 1, Some(&from(false)), false);
        }
    }

    fn offer(&mut self, id: UrlId, depth: u32, from: Option<&Referrer>, on_this_level: bool) {
        let known = *self.progress(id);
        if known.stage == Stage::Finished || (known.stage != Stage::Unseen && known.depth <= depth)
        {
            return;
        }
        self.progress(id).depth = depth;
        if known.stage != Stage::Admitted {
            match self.judge(id, depth, from) {
                Ok(lineage) => self.admit(id, lineage),
                Err(refusal) => {
                    self.progress(id).stage = if refusal.note == DEPTH_LIMIT {
                        Stage::TooDeep
                    } else {
                        Stage::Finished
                    };
                    return self.site.store(id, *refusal, |_| false);
                }
            }
        }
        if on_this_level {
            &mut self.this_level
        } else {
            &mut self.next_level
        }
        .push_back(id);
    }

    fn admit(&mut self, id: UrlId, lineage: Lineage) {
        let progress = self.progress(id);
        (progress.stage, progress.lineage) = (Stage::Admitted, lineage);
        self.site.entries[id as usize].outcome = None;
        self.counts.found += 1;
        self.to_fetch.push_back(id);
    }

    fn judge(
        &mut self,
        id: UrlId,
        depth: u32,
        from: Option<&Referrer>,
    ) -> Result<Lineage, Box<Visit>> {
        let url = self.site.url(id);
        let left_out = |note: &str| Box::new(Visit::without_page(Status::NotFetched, note));
        match () {
            () if !self.bounds.contains(url) => {
                Err(Box::new(Visit::without_page(Status::External, "")))
            }
            () if self.bounds.is_filtered_out(url) => Err(left_out(FILTERED)),
            () if url.len() > MAX_URL => Err(left_out(TOO_LONG)),
            () if depth > self.max_depth => Err(left_out(DEPTH_LIMIT)),
            () if self.counts.found >= self.max_pages => Err(left_out(PAGE_LIMIT)),
            () => self
                .traps
                .as_mut()
                .zip(from)
                .map_or(Ok(Lineage::default()), |(traps, from)| {
                    traps
                        .check(url, from)
                        .map_err(|kind| left_out(&format!("{}: {kind}", Page::TRAP_NOTE)))
                }),
        }
    }

    /// Gives an outcome to every URL that an interruption left without one.
    pub fn close(&mut self) {
        for id in 0..self.site.entries.len() as UrlId {
            if self.site.outcome(id).is_none() {
                let is_inside = self.bounds.contains(self.site.url(id));
                let (status, note) = if is_inside {
                    (Status::NotFetched, INTERRUPTED)
                } else {
                    (Status::External, "")
                };
                self.site
                    .store(id, Visit::without_page(status, note), |_| false);
            }
        }
    }

    /// The pages whose redirects lead back to themselves by way of others.
    pub fn redirect_loops(&self) -> Vec<UrlId> {
        let next = |&id: &UrlId| self.site.outcome(id)?.redirect;
        let loops = |id: UrlId| {
            next(&id) != Some(id)
                && std::iter::successors(next(&id), next)
                    .take(20)
                    .any(|hop| hop == id)
        };
        self.site
            .outcomes()
            .map(|(id, _)| id)
            .filter(|&id| loops(id))
            .collect()
    }
}
