//! Keeps one origin's doubts, and the pages that could bear witness.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Instant;

use eigensite_core::records::Cause;
use eigensite_core::url::split_origin;
use hashbrown::HashMap;

use super::symptom::{Look, Symptom};
use crate::crawl::journal::Attempt;
use crate::crawl::site::UrlId;
use crate::page::Visit;

/// The first inquiry comes after this many doubts. Each one that finds nothing
/// doubles the number, up to a limit.
const FIRST_PATIENCE: usize = 4;
const MOST_PATIENCE: usize = 128;

/// A reference or a catalogue has thousands of pages that are much alike.
const MOST_PATIENCE_WITH_TWINS: usize = 1024;

/// Fewer everyday answers in a row than this are worth no request.
const SHORTEST_RUN: usize = 3;

/// How many of the latest good pages are kept, and for how many sections the
/// latest of each.
const RECENT_PAGES: usize = 8;
const MAX_SECTIONS: usize = 1000;

/// An answer that may not be the page's own.
pub(in crate::crawl) struct Doubt {
    pub id: UrlId,
    pub url: Arc<str>,
    pub attempt: Attempt,
    pub visit: Visit,
    pub symptom: Symptom,
    pub arrived_at: Instant,
}

/// A page that has worked.
#[derive(Clone)]
pub(super) struct Witness {
    pub id: UrlId,
    pub url: Arc<str>,
    pub look: Look,
    /// It worked in this run, and not only in one that is being resumed.
    pub is_fresh: bool,
}

#[derive(Default)]
pub(in crate::crawl) struct Watch {
    /// Why nothing more is asked of the origin.
    pub closure: Option<Cause>,
    /// A sitemap could not be had since the last inquiry.
    pub doubts_sitemap: bool,
    pub(super) doubts: Vec<Doubt>,
    /// How many inquiries have found nothing.
    acquittals: u32,
    pub(super) expects_password: bool,
    start: Option<Witness>,
    recent: VecDeque<Witness>,
    /// Those that were recent at the first doubt. Later ones may be the wall's
    /// own: a waiting room, or what a sign-in page links to.
    before_doubts: VecDeque<Witness>,
    by_section: HashMap<String, Witness>,
}

impl Watch {
    pub fn add_start(&mut self, id: UrlId, url: &Arc<str>, visit: &Visit) {
        if visit.is_page() {
            self.expects_password |= visit.asks_for_password;
            self.start = Some(Witness {
                id,
                url: url.clone(),
                look: Look::of(visit),
                is_fresh: true,
            });
        }
    }

    /// What is suspicious about an answer, by itself or after the last few.
    pub fn symptom(&self, visit: &Visit) -> Option<Symptom> {
        if let Some(symptom) = Symptom::of(visit, self.expects_password) {
            return Some(symptom);
        }
        let look = Look::of(visit);
        let is_twin = self.recent.iter().any(|page| page.look.says_same_as(&look));
        is_twin.then_some(Symptom::Twin(look))
    }

    pub fn add_doubt(&mut self, doubt: Doubt) {
        if self.doubts.is_empty() {
            self.before_doubts.clone_from(&self.recent);
        }
        self.doubts.push(doubt);
    }

    /// Takes in an answer without a symptom. `asked_at` is None for one from the
    /// journal.
    pub fn add_good(
        &mut self,
        id: UrlId,
        url: &Arc<str>,
        visit: &Visit,
        asked_at: Option<Instant>,
    ) {
        if !visit.is_page() {
            return;
        }
        let witness = Witness {
            id,
            url: url.clone(),
            look: Look::of(visit),
            is_fresh: asked_at.is_some(),
        };

        if self.by_section.len() < MAX_SECTIONS || self.by_section.contains_key(section(url)) {
            self.by_section
                .entry_ref(section(url))
                .insert(witness.clone());
        }
        self.recent.truncate(RECENT_PAGES - 1);
        self.recent.push_front(witness);

        // It ends a run of everyday answers, but only of those that came before
        // it was asked for: a wall's answers may overtake the last good page.
        if let Some(asked_at) = asked_at {
            self.doubts
                .retain(|doubt| !doubt.symptom.is_everyday() || doubt.arrived_at > asked_at);
        }
    }

    /// Whether enough doubts have piled up for an inquiry.
    pub fn has_lost_patience(&self) -> bool {
        let most = match self.doubts.last().map(|doubt| &doubt.symptom) {
            Some(Symptom::Twin(_)) => MOST_PATIENCE_WITH_TWINS,
            _ => MOST_PATIENCE,
        };
        let patience = FIRST_PATIENCE << self.acquittals.min(most.ilog2());
        self.doubts.len() >= patience.min(most)
    }

    /// Whether the doubts are worth any request at all.
    pub(super) fn is_worth_asking(&self) -> bool {
        let is_grave = |doubt: &Doubt| !doubt.symptom.is_everyday();
        self.doubts_sitemap || self.doubts.len() >= SHORTEST_RUN || self.doubts.iter().any(is_grave)
    }

    /// The pages to ask for again: one from the section of the first doubt and
    /// of the last, since only members' pages may be affected; the latest,
    /// which no cache is likely to hold; and the last before the doubts, or
    /// failing that the start.
    pub(super) fn witnesses(&self) -> Vec<Witness> {
        let doubted = [self.doubts.first(), self.doubts.last()]
            .into_iter()
            .flatten();
        let neighbours = doubted.filter_map(|doubt| self.by_section.get(section(&doubt.url)));
        let can_testify = |page: &&Witness| !self.looks_doubtful(&page.look);
        let latest = self.recent.iter().find(can_testify);

        let earlier = self.before_doubts.iter().find(can_testify);
        let start = match earlier {
            Some(page) if page.is_fresh => None,
            _ => self.start.as_ref().filter(can_testify),
        };

        let mut witnesses: Vec<Witness> = Vec::new();
        let others = [latest, earlier, start].into_iter().flatten();
        for page in neighbours.filter(can_testify).chain(others) {
            if witnesses.iter().all(|other| other.id != page.id) {
                witnesses.push(page.clone());
            }
        }
        witnesses
    }

    fn looks_doubtful(&self, look: &Look) -> bool {
        let mut looks = self.doubts.iter().filter_map(|doubt| doubt.symptom.look());
        looks.any(|doubted| doubted.says_same_as(look))
    }

    /// The pages that passed as good only because they were the first to show
    /// what the doubted ones do.
    pub fn forerunners(&self) -> Vec<UrlId> {
        let pages = self
            .recent
            .iter()
            .filter(|page| self.looks_doubtful(&page.look));
        pages.map(|page| page.id).collect()
    }

    /// Ends an inquiry.
    pub fn take_doubts(&mut self) -> Vec<Doubt> {
        self.acquittals += u32::from(self.is_worth_asking());
        self.doubts_sitemap = false;
        std::mem::take(&mut self.doubts)
    }
}

/// The first folder in a URL's path, or nothing for a page at the top.
fn section(url: &str) -> &str {
    let (_, path) = split_origin(url);
    let path = path.split('?').next().unwrap_or(path).trim_matches('/');
    path.split_once('/').map_or("", |(first, _)| first)
}
