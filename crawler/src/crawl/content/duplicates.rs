//! Finds pages that have the same or nearly the same main text.
//!
//! A page is compared only with a few earlier ones that agree with it in one of
//! several bands of its shingles, so the time grows with the number of pages.

use eigensite_core::records::Role;
use hashbrown::HashMap;

use super::recurrence::Pages;
use super::shingles::{Shingles, push_words, text_of};
use crate::crawl::site::{Site, UrlId};
use crate::parallel;

/// Duplicates share this much of their runs of so many words. One word in thirty
/// may then differ.
const LEAST_LIKENESS: f64 = 0.8;
const RUN_WORDS: usize = 3;

/// Shorter texts count only if their pages are the same in every way.
const FEWEST_SHINGLES: usize = 20;

/// Pages that are just alike enough agree in a band half of the time, so fewer
/// than one pair in 200 is missed.
const BANDS: u32 = 8;
const BAND_SIZE: usize = 3;

/// A page is compared with no more than this many for each band.
const MOST_COMPARED: usize = 8;

type Band = [u32; BAND_SIZE];

/// Each duplicate, with the first page of its group.
pub(super) fn find(site: &Site, pages: &Pages) -> Vec<(UrlId, UrlId)> {
    let is_staging = site.is_staging();
    let both = pages
        .all
        .iter()
        .copied()
        .zip(pages.first_alike.iter().copied());
    let candidates: Vec<(UrlId, UrlId)> = both
        .filter(|&(id, _)| may_compete(site, id, is_staging))
        .collect();
    let texts: Vec<Shingles> = parallel::map(&candidates, |(id, _)| shingles(site, id));

    let mut copies = Vec::new();
    // These hold places among the candidates, each the first of its group.
    let mut by_sameness: HashMap<UrlId, usize> = HashMap::new();
    let mut by_band: HashMap<Band, Vec<u32>> = HashMap::new();
    for (place, (&(id, first_alike), text)) in candidates.iter().zip(&texts).enumerate() {
        let bands = bands(text);
        let similar = || {
            let buckets = bands.iter().filter_map(|band| by_band.get(band));
            let mut earlier = buckets.flat_map(|places| places.iter().rev().take(MOST_COMPARED));
            let found =
                earlier.find(|&&other| text.likeness(&texts[other as usize]) >= LEAST_LIKENESS);
            found.map_or(place, |&other| other as usize)
        };
        let first = *by_sameness.entry(first_alike).or_insert_with(similar);

        if first == place {
            for band in bands {
                by_band.entry(band).or_default().push(place as u32);
            }
        } else {
            copies.push((id, candidates[first].0));
        }
    }
    copies
}

/// Whether a page asks to be listed in search under its own URL.
fn may_compete(site: &Site, id: UrlId, is_staging: bool) -> bool {
    let Some((page, content)) = site.outcome(id).zip(site.content(id)) else {
        return false;
    };
    let names_canonical = page
        .canonical
        .is_some_and(|other| site.redirect_end(other) != id);
    let has_text = !content.blocks.is_empty() && !page.visit.is_script_shell;
    has_text
        && !names_canonical
        && (is_staging || !page.visit.noindex)
        && content.soft_404.is_none()
}

/// Listings share introductions and entries by their nature, so they get none.
fn shingles(site: &Site, id: UrlId) -> Shingles {
    let Some(content) = site
        .content(id)
        .filter(|page| page.role != Some(Role::Listing))
    else {
        return Shingles::default();
    };
    let mut words = Vec::new();
    for &block in &content.main_text.blocks {
        push_words(text_of(site.blocks.get(block)), &mut words);
    }
    Shingles::new(&words, RUN_WORDS)
}

/// The smallest shingles of each remainder.
fn bands(text: &Shingles) -> Vec<Band> {
    if text.0.len() < FEWEST_SHINGLES {
        return Vec::new();
    }
    let band = |remainder| {
        let mut own = text.0.iter().filter(|&&hash| hash % BANDS == remainder);
        let first = *own.next()?;
        let mut band = [first; BAND_SIZE];
        for (slot, &hash) in band[1..].iter_mut().zip(own) {
            *slot = hash;
        }
        Some(band)
    };
    (0..BANDS).filter_map(band).collect()
}
