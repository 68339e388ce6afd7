//! Makes sense of what the pages say, once all of them are known.
//!
//! Blocks and links that recur are [`templates`], and the rest is a page's main
//! text. From that follow its [`role`], its [`duplicates`] and whether it is a
//! [`soft_404`]. No step needs to know the site's language or its software.

mod duplicates;
mod entries;
mod error_page;
mod fragments;
mod outline;
mod page_names;
mod recurrence;
mod role;
mod shingles;
mod soft_404;
mod templates;

use eigensite_core::records::Role;

use self::entries::{EntryFinder, Part};
pub(super) use self::error_page::ErrorPage;
use self::outline::Outlines;
use self::page_names::PageNames;
use self::recurrence::Pages;
use self::templates::RecurringLinks;
use super::site::{MainText, Site, UrlId};
use crate::parallel;

/// What is concluded about one page.
struct Reading {
    role: Role,
    main_text: MainText,
    /// Places among the page's links.
    links_in_text: Vec<u32>,
}

/// Fills in what is known only once the crawl is over. `error_pages` are the
/// site's answers for URLs that cannot exist.
pub(super) fn understand(site: &mut Site, error_pages: &[ErrorPage], keeps_text: bool) {
    let pages = Pages::of(site);
    let (is_template, readings) = read_all(site, &pages);
    for (&id, reading) in pages.all.iter().zip(readings) {
        store(site, id, reading);
    }

    soft_404::mark(site, &pages, error_pages, &is_template);
    let (copies, recurring_links) = rayon::join(
        || duplicates::find(site, &pages),
        || RecurringLinks::find(site, &pages),
    );
    for (id, first) in copies {
        if let Some(content) = site.content_mut(id) {
            content.copy_of = Some(first);
        }
    }
    recurring_links.mark(site, &pages);
    fragments::add_missing(site, &pages);
    templates::mark_references(site, &pages);

    if !keeps_text {
        for &id in &pages.all {
            if let Some(content) = site.content_mut(id) {
                content.main_text = MainText::default();
            }
        }
    }
}

/// Whether each block is template, and what is concluded about each page.
fn read_all(site: &Site, pages: &Pages) -> (Vec<bool>, Vec<Reading>) {
    let outlines = Outlines::new(site);
    let is_template = templates::of_blocks(&outlines, pages);
    let finder = EntryFinder {
        outlines: &outlines,
        is_template: &is_template,
        names: PageNames::of_all(&outlines),
    };
    let judge = role::Judge::new(site, pages);
    let readings = parallel::map(&pages.all, |id| read(&finder, &judge, id));
    (is_template, readings)
}

fn read(finder: &EntryFinder, judge: &role::Judge, id: UrlId) -> Reading {
    let outline = finder.outlines.of(id);
    let makeup = finder.makeup(id, &outline);
    let role = judge.role(id, &makeup);

    let mut main_text = MainText::default();
    let mut links_in_text = Vec::new();
    for (piece, &part) in outline.pieces.iter().zip(&makeup.parts) {
        // A listing's entries are other pages' text, and no part of its own. A plain
        // list under "See also" is more often written than generated.
        let is_own = match part {
            Part::Own => true,
            Part::Entry => role != Role::Listing,
            Part::Suggestion => role != Role::Listing && !makeup.suggests_cards(),
            Part::Template => false,
        };
        if !is_own || finder.is_template[piece.block as usize] {
            continue;
        }
        main_text.blocks.push(piece.block);
        for &place in outline.links_in(piece) {
            let link = place.map(|place| &outline.links[place as usize]);
            main_text.targets.push(link.map(|link| link.target));
            links_in_text.extend(place);
        }
    }
    main_text.blocks.shrink_to_fit();
    main_text.targets.shrink_to_fit();
    Reading {
        role,
        main_text,
        links_in_text,
    }
}

fn store(site: &mut Site, id: UrlId, reading: Reading) {
    let Some(outcome) = site.outcome_mut(id) else {
        return;
    };
    for place in reading.links_in_text {
        let link = &mut outcome.links[place as usize];
        link.in_text = !link.is_pager;
    }
    if let Some(content) = &mut outcome.content {
        content.role = Some(reading.role);
        content.main_text = reading.main_text;
    }
}
