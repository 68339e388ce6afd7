//! Tells listings and utility pages from the pages that a person wrote.

use eigensite_core::records::Role;
use eigensite_core::url::{is_small_print, is_utility, split_origin};

use super::entries::{Makeup, Part};
use super::recurrence::Pages;
use super::templates::LITTLE_PROSE;
use crate::crawl::site::{Site, UrlId};

/// So many links make a list, and so many more one that may have an introduction.
const FEW_LINKS: usize = 3;
const MANY_LINKS: usize = 5;

/// An introduction is no longer than this. Either the entries are so many times as
/// long, or there is a titled one for every so many of its bytes.
const LONGEST_INTRODUCTION: u32 = 1500;
const ENTRIES_TO_INTRODUCTION: u32 = 3;
const INTRODUCTION_BYTES_AN_ENTRY: usize = 60;

/// In a list of so many links, the headwords between them are no introduction.
const LINKS_OF_AN_INDEX: usize = 100;

/// A page with a sentence of its own may suggest so many of its fellows, as a
/// product does, and be no listing.
const MOST_SUGGESTIONS: usize = 6;
const SHORTEST_SENTENCE: u32 = 30;

/// A page with more prose than this is about signing in or searching, and no form
/// for it.
const LONGEST_FORM: u32 = 1000;

pub(super) struct Judge<'a> {
    site: &'a Site,
    /// A field for a password is not a part of the template.
    passwords_are_rare: bool,
    is_staging: bool,
}

impl<'a> Judge<'a> {
    pub fn new(site: &'a Site, pages: &Pages) -> Self {
        let outcomes = pages.all.iter().filter_map(|&id| site.outcome(id));
        let with_password = outcomes.filter(|page| page.visit.asks_for_password);
        Self {
            site,
            passwords_are_rare: 4 * with_password.count() <= pages.all.len().max(4),
            is_staging: site.is_staging(),
        }
    }

    pub fn role(&self, id: UrlId, makeup: &Makeup) -> Role {
        if let Some(role) = self.special_role(id, makeup) {
            role
        } else if is_mostly_entries(makeup) && !self.only_suggests(id, makeup) {
            Role::Listing
        } else {
            Role::Content
        }
    }

    fn special_role(&self, id: UrlId, makeup: &Makeup) -> Option<Role> {
        let visit = &self.site.outcome(id)?.visit;
        let (_, path) = split_origin(self.site.url(id));

        // A colon marks a wiki's namespace, such as `Special:`.
        if visit.noindex && !self.is_staging && path.contains(['?', ':']) {
            return Some(Role::Tool);
        }
        let is_form = is_utility(path) || (visit.asks_for_password && self.passwords_are_rare);
        let is_utility = is_small_print(path) || (is_form && makeup.prose_bytes <= LONGEST_FORM);
        is_utility.then_some(Role::Utility)
    }

    fn only_suggests(&self, id: UrlId, makeup: &Makeup) -> bool {
        let folder = |id| Some(self.site.url(id).trim_end_matches('/').rsplit_once('/')?.0);
        makeup.prose_bytes >= SHORTEST_SENTENCE
            && (1..=MOST_SUGGESTIONS).contains(&makeup.titled.len())
            && makeup
                .titled
                .iter()
                .all(|&other| folder(other) == folder(id))
            && makeup.parts.contains(&Part::Suggestion)
    }
}

fn is_mostly_entries(makeup: &Makeup) -> bool {
    let prose = makeup.prose_bytes;
    if prose < LITTLE_PROSE {
        return makeup.headings > 0 || makeup.links >= FEW_LINKS;
    }

    let titled = makeup.titled.len();
    let is_long_list = (makeup.links >= MANY_LINKS || makeup.headings >= FEW_LINKS)
        && makeup.entry_bytes >= ENTRIES_TO_INTRODUCTION * prose;
    let has_many_titles =
        titled >= MANY_LINKS && titled * INTRODUCTION_BYTES_AN_ENTRY >= prose as usize;
    let is_index = is_long_list
        && makeup.links >= LINKS_OF_AN_INDEX
        && makeup.paragraph_bytes <= LONGEST_INTRODUCTION;
    is_index || prose <= LONGEST_INTRODUCTION && (is_long_list || has_many_titles)
}
