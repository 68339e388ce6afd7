//! Judges what each page has brought, and so which URLs are let in.

use std::collections::BTreeMap;

use eigensite_core::records::{Cause, Trap};
use eigensite_core::url::is_later_page;
use hashbrown::HashSet;

use super::exclusion;
use super::families::{Cost, Families, FamilyId};
use super::shape::{differ_only_in_numbers, has_digit, is_dated, is_overgrown, may_be_item};
use crate::crawl::site::{Outcome, Site, UrlId};
use crate::page::{Sketch, Visit};

/// `--trap-limit` is this many times the fruitless pages that a family may have.
const LIMIT_PER_PAGE: u32 = 10;

/// A page is fruitful with this many pieces that no earlier page had. A date or
/// a filter's name in a sentence makes fewer.
const FEWEST_NEW_PIECES: usize = 6;

/// How many fruitless pages on the way to a fruitful one share the credit.
const MAX_CREDITED: usize = 8;

/// Numbered items that link to each other are all found within this many
/// clicks. A longer run of them is a chain.
const LONGEST_RUN_OF_ITEMS: u8 = 20;

const MAX_REDIRECTS: u8 = 20;

/// How many times in a row a page may have the very links of the shallower page
/// that led to it.
const MAX_ECHOES: u8 = 3;

/// The page on which a URL is found.
#[derive(Clone, Copy)]
pub(in crate::crawl) struct Referrer {
    pub page: UrlId,
    /// It redirects to the URL, rather than linking to it.
    pub redirects: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    #[default]
    Outside,
    Awaited,
    Fruitful,
    Fruitless,
}

/// How a URL was reached, and what came of it.
#[derive(Clone, Copy, Default)]
struct Trail {
    state: State,
    referrer: Option<Referrer>,
    /// Its narrowest family, if it is a suspect.
    family: Option<FamilyId>,
    /// How many suspects in a row end here.
    run: u8,
    /// How many redirects in a row led here.
    redirects: u8,
    /// How many pages in a row on the way here echoed their parents.
    echoes: u8,
    /// The first page of the listing that it continues.
    listing: Option<UrlId>,
    /// It lists a page that is fruitful.
    lists_fruit: bool,
}

pub(in crate::crawl) struct Traps {
    families: Families,
    /// By URL id.
    trails: Vec<Trail>,
    seen_pieces: HashSet<u32>,
    /// Those of suspects.
    seen_titles: HashSet<String>,
    /// The titles of numbered items, without the words that have a digit.
    seen_names: HashSet<String>,
    /// The first page of each listing, with each URL that the listing links to.
    listed: HashSet<(UrlId, UrlId)>,
    /// Families whose budgets have changed since they last released a URL.
    changed: Vec<FamilyId>,
    /// URLs that were refused for their way alone, whatever their family.
    cut_at_once: BTreeMap<Trap, Vec<UrlId>>,
}

impl Traps {
    pub fn new(limit: u32) -> Self {
        Self {
            families: Families::new((limit / LIMIT_PER_PAGE).max(1)),
            trails: Vec::new(),
            seen_pieces: HashSet::new(),
            seen_titles: HashSet::new(),
            seen_names: HashSet::new(),
            listed: HashSet::new(),
            changed: Vec::new(),
            cut_at_once: BTreeMap::new(),
        }
    }

    fn trail(&self, id: UrlId) -> Trail {
        self.trails.get(id as usize).copied().unwrap_or_default()
    }

    fn trail_mut(&mut self, id: UrlId) -> &mut Trail {
        if self.trails.len() <= id as usize {
            self.trails.resize(id as usize + 1, Trail::default());
        }
        &mut self.trails[id as usize]
    }

    /// Whether the URLs that are found here are suspects.
    pub fn casts_suspicion(&self, referrer: Referrer) -> bool {
        let trail = self.trail(referrer.page);
        if referrer.redirects {
            trail.family.is_some() || trail.redirects >= MAX_REDIRECTS
        } else {
            trail.state != State::Fruitful
        }
    }

    /// Whether a URL may be fetched now. If not, it may be [released] later.
    ///
    /// [released]: Self::next_released
    pub fn admit(&mut self, id: UrlId, referrer: Option<Referrer>, site: &Site) -> bool {
        let mut trail = Trail {
            referrer,
            ..Trail::default()
        };
        let mut is_admitted = true;
        if let Some(referrer) = referrer {
            let before = self.trail(referrer.page);
            if referrer.redirects {
                trail.redirects = before.redirects + 1;
            }
            if self.casts_suspicion(referrer) {
                // An item is no further down a chain for being on a listing's late page.
                let is_listed = before.listing.is_some()
                    && !is_dated(site.url(id))
                    && !differ_only_in_numbers(site.url(referrer.page), site.url(id));
                trail.run = if is_listed {
                    1
                } else {
                    before.run.saturating_add(1)
                };
                trail.echoes = self.echoes(id, referrer.page, site);
                is_admitted = self.admit_suspect(id, &mut trail, site.url(id));
            }
        }

        if is_admitted {
            trail.state = State::Awaited;
        }
        *self.trail_mut(id) = trail;
        is_admitted
    }

    fn admit_suspect(&mut self, id: UrlId, trail: &mut Trail, url: &str) -> bool {
        let trap = if trail.redirects > MAX_REDIRECTS {
            Trap::Redirects
        } else if trail.echoes >= MAX_ECHOES || is_overgrown(url) {
            Trap::GrowingPath
        } else {
            let family = self.families.of(url);
            trail.family = Some(family);
            return self.families.admit(family, id);
        };
        self.cut_at_once.entry(trap).or_default().push(id);
        false
    }

    /// How many pages in a row, up to `page`, lie deeper than their parent and
    /// have its very links, as where a server answers every path alike.
    fn echoes(&self, found: UrlId, page: UrlId, site: &Site) -> u8 {
        let depth = |id| site.url(id).matches('/').count();
        let links = |id| site.outcome(id).map(|outcome| outcome.visit.links_hash);

        let trail = self.trail(page);
        let Some(Referrer { page: parent, .. }) = trail.referrer else {
            return 0;
        };
        let is_deepening = depth(parent) < depth(page) && depth(page) < depth(found);
        if is_deepening && links(page) == links(parent) && links(page) != Some(0) {
            trail.echoes + 1
        } else {
            0
        }
    }

    /// Takes in a page, before its links are followed. `leads_on` says whether
    /// it names a URL that is new. Returns whether it is fruitful.
    pub fn judge(
        &mut self,
        id: UrlId,
        sketch: Option<Sketch>,
        leads_on: bool,
        site: &Site,
    ) -> bool {
        let Some(page) = site.outcome(id) else {
            return false;
        };
        let trail = self.trail(id);
        let has_text = sketch
            .as_ref()
            .is_some_and(|sketch| !sketch.pieces.is_empty());
        let is_fruitful = self.is_news(&page.visit, sketch)
            || (trail.family.is_some() && self.is_new_item(site.url(id), &page.visit));
        self.trail_mut(id).state = if is_fruitful {
            State::Fruitful
        } else {
            State::Fruitless
        };

        // A page that is fetched again has been paid for.
        if let Some(family) = trail.family
            && trail.state == State::Awaited
        {
            let is_dead_end = !leads_on && trail.run == 1;
            let cost = if is_fruitful || self.continues_listing(id, page, site) {
                Cost::Nothing
            } else if !page.visit.is_page() {
                Cost::Slight
            } else if is_dead_end {
                self.cost_of_page(id, has_text, site).min(Cost::Slight)
            } else {
                self.cost_of_page(id, has_text, site)
            };
            self.families.charge(family, cost);
            self.changed.push(family);
        }
        if is_fruitful {
            if let Some(referrer) = trail.referrer {
                self.trail_mut(referrer.page).lists_fruit = true;
            }
            self.reward_way_to(id);
        }
        is_fruitful
    }

    fn is_news(&mut self, visit: &Visit, sketch: Option<Sketch>) -> bool {
        if !visit.is_page() {
            return is_document(visit);
        }
        // What an earlier release journalled has no sketch to doubt it by.
        let Some(sketch) = sketch else {
            return true;
        };

        let known = self.seen_pieces.len();
        self.seen_pieces.extend(sketch.pieces);
        self.seen_pieces.len() - known >= FEWEST_NEW_PIECES
    }

    /// Whether it is a numbered item with a name that no other has, as in a
    /// catalogue whose pages give little else but figures.
    fn is_new_item(&mut self, url: &str, visit: &Visit) -> bool {
        if !visit.is_page() || !may_be_item(url) {
            return false;
        }
        let words = visit.title.split_whitespace();
        let name: String = words.filter(|word| !has_digit(word)).collect();
        !name.is_empty() && self.seen_names.insert(name)
    }

    /// Whether a page is a later one of the listing that led to it, and lists a
    /// real page that the earlier ones did not. An author's or a tag's archive
    /// has nothing new to say, and is no trap.
    fn continues_listing(&mut self, id: UrlId, page: &Outcome, site: &Site) -> bool {
        let Some(Referrer { page: earlier, .. }) = self.trail(id).referrer else {
            return false;
        };
        if !is_later_page(site.url(earlier), site.url(id)) {
            return false;
        }
        let listing = self.trail(earlier).listing.unwrap_or(earlier);
        self.trail_mut(id).listing = Some(listing);

        for link in site
            .outcome(earlier)
            .into_iter()
            .flat_map(|page| &page.links)
        {
            self.listed.insert((listing, link.target));
        }
        let mut lists_more = false;
        for link in &page.links {
            let may_be_real = matches!(
                self.trail(link.target).state,
                State::Fruitful | State::Awaited
            );
            lists_more |= self.listed.insert((listing, link.target)) && may_be_real;
        }
        lists_more
    }

    /// A fruitless page costs less if it may be one of many numbered items, which
    /// differ in little but their numbers.
    fn cost_of_page(&mut self, id: UrlId, has_text: bool, site: &Site) -> Cost {
        let url = site.url(id);
        if !may_be_item(url) {
            return Cost::Full;
        }

        let title = site.outcome(id).map(|page| page.visit.title.clone());
        let has_own_title = self.seen_titles.insert(title.unwrap_or_default());
        let is_chain = self.trail(id).run > LONGEST_RUN_OF_ITEMS;
        match (is_chain, has_text) {
            (false, _) if has_own_title => Cost::Nothing,
            (false, false) => Cost::Slight,
            (true, false) => Cost::Tenth,
            (_, true) => Cost::Full,
        }
    }

    /// Gives the credit for a fruitful page to its family, and to those of the
    /// suspects that led to it.
    fn reward_way_to(&mut self, mut id: UrlId) {
        for _ in 0..MAX_CREDITED {
            let trail = self.trail(id);
            let (Some(family), Some(referrer)) = (trail.family, trail.referrer) else {
                return;
            };
            self.families.reward(family);
            self.changed.push(family);
            id = referrer.page;
        }
    }

    /// A URL that was held back and should be offered again, with its referrer.
    pub fn next_released(&mut self) -> Option<(UrlId, Option<Referrer>)> {
        while let Some(&family) = self.changed.last() {
            if let Some(id) = self.families.release(family) {
                return Some((id, self.trail(id).referrer));
            }
            self.changed.pop();
        }
        None
    }

    /// Every URL that was cut off, with the trap that it lies in.
    pub fn into_cuts(self, site: &Site) -> Vec<(UrlId, Cause)> {
        let trails = self.trails;
        let url = |id: &UrlId| &**site.url(*id);
        let is_real = |id: &UrlId| {
            let trail = trails[*id as usize];
            trail.state == State::Fruitful || trail.lists_fruit
        };
        let real: Vec<&str> = (0..trails.len() as UrlId)
            .filter(is_real)
            .map(|id| url(&id))
            .collect();

        let of_families = self.families.into_held().map(|held| (None, held));
        let at_once = self
            .cut_at_once
            .into_iter()
            .map(|(trap, ids)| (Some(trap), ids));

        let mut cuts = Vec::new();
        for (trap, mut ids) in at_once.chain(of_families) {
            // Some have been reached another way since.
            ids.retain(|&id| site.outcome(id).is_none());
            let Some(first) = ids.first() else {
                continue;
            };
            let referrer = trails[*first as usize].referrer;
            let found_at = referrer.map_or("", |referrer| url(&referrer.page));
            let trap = trap.unwrap_or_else(|| kind_of_trap(url(first), found_at));

            let urls: Vec<&str> = ids.iter().map(url).collect();
            let pattern = exclusion::pattern(&urls, &real).unwrap_or_default();
            cuts.extend(
                ids.into_iter()
                    .map(|id| (id, Cause::with_detail(trap, &pattern))),
            );
        }
        cuts
    }
}

/// Whether it is a file such as a PDF or a picture, and not a feed or an export
/// that any page may offer of itself.
fn is_document(visit: &Visit) -> bool {
    let media_type = &visit.media_type;
    let is_export = media_type.starts_with("text/")
        || media_type.ends_with("xml")
        || media_type.ends_with("json");
    visit.status.is_success() && !media_type.is_empty() && !is_export
}

fn kind_of_trap(url: &str, found_at: &str) -> Trap {
    if is_dated(url) {
        Trap::Calendar
    } else if may_be_item(url) || differ_only_in_numbers(url, found_at) {
        Trap::NumberedPages
    } else {
        Trap::Parameters
    }
}
