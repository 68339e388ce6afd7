//! Notices a family of URLs that is swallowing the crawl, for the progress line.

use std::collections::BTreeMap;

use super::shape::family_names;
use crate::crawl::site::{Site, UrlId};

/// How many pages are looked at together.
const WINDOW: usize = 50;

/// A family swallows the crawl if it has this many of them.
const MOST_OF_WINDOW: usize = 30;

/// Until a crawl has this many pages, only fruitless ones count. After that,
/// the family may be an endless one that makes up its text.
const LARGE_CRAWL: usize = 5000;

/// In a large crawl, one page in this many is looked at.
const LARGE_STRIDE: usize = 11;

#[derive(Default)]
pub(in crate::crawl) struct Glut {
    /// The family that most of the latest pages belong to.
    pub family: Option<String>,
    pages: usize,
    window: Vec<UrlId>,
}

impl Glut {
    pub fn add(&mut self, id: UrlId, is_fruitful: bool, site: &Site) {
        self.pages += 1;
        let is_large = self.pages > LARGE_CRAWL;
        let stride = if is_large { LARGE_STRIDE } else { 1 };
        if (is_large || !is_fruitful) && self.pages.is_multiple_of(stride) {
            self.window.push(id);
        }
        if !self.pages.is_multiple_of(stride * WINDOW) {
            return;
        }

        // By depth, and then by name. The whole origin is no news.
        let mut counts: BTreeMap<(usize, String), usize> = BTreeMap::new();
        for id in self.window.drain(..) {
            for family in family_names(site.url(id)).into_iter().enumerate().skip(1) {
                *counts.entry(family).or_default() += 1;
            }
        }
        let narrowest = counts
            .into_iter()
            .rfind(|&(_, count)| count >= MOST_OF_WINDOW);
        self.family = narrowest.map(|((_, name), _)| name);
    }
}
