//! Makes sense of what the pages say, once all of them are known.
//!
//! Blocks and links that recur are [`templates`], and the rest is a page's main
//! text. From that follow its [`role`], its [`duplicates`] and whether it is a
//! [`soft_404`]. No step needs to know the site's language or its software.

mod duplicates;
mod fragments;
mod outline;
mod recurrence;
mod role;
mod shingles;
mod soft_404;
mod templates;

use eigensite_core::records::Role;
use rayon::prelude::*;

use self::outline::Outlines;
use self::recurrence::Pages;
pub(super) use self::soft_404::ErrorPage;
use super::site::{MainText, Site, UrlId};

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
    duplicates::mark(site, &pages);
    templates::mark_links(site, &pages);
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
    let roles = role::Judge::new(&outlines, pages, &is_template);
    let readings = pages.all.par_iter().map(|&id| read(&roles, id)).collect();
    (is_template, readings)
}

/// A listing's entries are other pages' text, and no part of its own.
fn read(roles: &role::Judge, id: UrlId) -> Reading {
    let outline = roles.outlines.of(id);
    let (role, is_entry) = roles.judge(id, &outline);

    let mut main_text = MainText::default();
    let mut links_in_text = Vec::new();
    for (piece, is_entry) in outline.pieces.iter().zip(is_entry) {
        if roles.is_template[piece.block as usize] || (is_entry && role == Role::Listing) {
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
