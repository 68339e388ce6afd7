//! Finds what recurs on much of a site, or of one of its folders.

use std::hash::BuildHasher;
use std::ops::Range;

use eigensite_core::records::ReferenceKind;
use eigensite_core::url::split_origin;
use hashbrown::{DefaultHashBuilder, HashMap};

use crate::crawl::site::{Outcome, Site, UrlId};
use crate::parallel;

/// Something recurs if it is on at least so many of a section's pages, and on
/// at least this share of them.
const THRESHOLDS: [(u32, f64); 3] = [(3, 0.6), (8, 0.25), (30, 0.0)];

/// Folders below this depth are no sections of their own.
const DEEPEST_SECTION: usize = 3;

/// A folder with fewer pages is none either.
const SMALLEST_SECTION: usize = 4;

/// The HTML pages of a site.
pub(super) struct Pages {
    /// In the order of their URLs.
    pub all: Vec<UrlId>,
    /// For each of `all`, the first page that is the same in every way.
    pub first_alike: Vec<UrlId>,
    /// Those that are no copy of another, in the same order. Only they count, or
    /// the text of a page with many URLs would be taken for a template.
    pub distinct: Vec<UrlId>,
    /// The whole site, and its folders, as parts of `distinct`.
    sections: Vec<Range<usize>>,
}

impl Pages {
    pub fn of(site: &Site) -> Self {
        let is_page = |page: &Outcome| page.content.is_some() && page.visit.is_page();
        let all: Vec<UrlId> = site
            .outcomes()
            .filter(|(_, page)| is_page(page))
            .map(|(id, _)| id)
            .collect();
        let hasher = DefaultHashBuilder::default();
        let hashes = parallel::map(&all, |id| hash_of_page(site, id, &hasher));

        let mut firsts: HashMap<u64, UrlId> = HashMap::new();
        let mut first_alike = Vec::new();
        let mut distinct = Vec::new();
        for (&id, hash) in all.iter().zip(hashes) {
            let first = *firsts.entry(hash).or_insert(id);
            first_alike.push(first);
            if first == id && !is_copy_by_canonical(site, id) {
                distinct.push(id);
            }
        }

        Self {
            sections: sections(site, &distinct),
            all,
            first_alike,
            distinct,
        }
    }

    /// Whether each key below `key_count` recurs. `keys` has those of each page
    /// of `distinct`.
    pub fn recurring(&self, keys: &[Vec<u32>], key_count: usize) -> Vec<bool> {
        self.recurring_among(keys, key_count, |_| true)
    }

    /// The same, among the pages that `is_among` picks by their places.
    pub fn recurring_among(
        &self,
        keys: &[Vec<u32>],
        key_count: usize,
        is_among: impl Fn(usize) -> bool,
    ) -> Vec<bool> {
        let mut recurs = vec![false; key_count];
        let mut counts = vec![0u32; key_count];
        for section in &self.sections {
            let places = || section.clone().filter(|&place| is_among(place));
            let size = places().count();
            let least =
                |&(pages, share): &(u32, f64)| pages.max((share * size as f64).ceil() as u32);
            let enough = THRESHOLDS.iter().map(least).min().unwrap_or(u32::MAX);

            let keys = || places().flat_map(|place| &keys[place]);
            for &key in keys() {
                counts[key as usize] += 1;
            }
            for &key in keys() {
                recurs[key as usize] |= std::mem::take(&mut counts[key as usize]) >= enough;
            }
        }
        recurs
    }
}

/// Each of a page's keys once.
pub(super) fn distinct_keys(keys: impl IntoIterator<Item = u32>) -> Vec<u32> {
    let mut keys: Vec<u32> = keys.into_iter().collect();
    keys.sort_unstable();
    keys.dedup();
    keys.shrink_to_fit();
    keys
}

/// The same for pages with the same title, text, links and assets.
fn hash_of_page(site: &Site, id: UrlId, hasher: &DefaultHashBuilder) -> u64 {
    let Some((page, content)) = site.outcome(id).zip(site.content(id)) else {
        return 0;
    };
    let references = content.references.iter();
    let assets = references.filter(|reference| reference.kind == ReferenceKind::Asset);
    let assets: Vec<_> = assets.map(|asset| asset.value).collect();
    hasher.hash_one((
        &page.visit.title,
        &content.blocks,
        page.visit.links_hash,
        assets,
    ))
}

/// A canonical is believed only if the page is like it, since a template's
/// fault may give one canonical to every page.
fn is_copy_by_canonical(site: &Site, id: UrlId) -> bool {
    let fingerprint = |id| site.outcome(id)?.fingerprint;
    let original = site.outcome(id).and_then(|page| page.canonical);
    let both = fingerprint(id).zip(original.and_then(fingerprint));
    both.is_some_and(|(own, original)| !own.is_unlike(original))
}

/// A folder's pages stand together, since they are in the order of their URLs.
fn sections(site: &Site, pages: &[UrlId]) -> Vec<Range<usize>> {
    let mut sections = Vec::new();
    sections.push(0..pages.len());
    for depth in 0..=DEEPEST_SECTION {
        let folder = |&id: &UrlId| folder_at(site.url(id), depth);
        let mut start = 0;
        for run in pages.chunk_by(|a, b| folder(a) == folder(b)) {
            if run.len() >= SMALLEST_SECTION && folder(&run[0]).is_some() {
                sections.push(start..start + run.len());
            }
            start += run.len();
        }
    }
    sections.sort_unstable_by_key(|section| (section.start, section.end));
    sections.dedup();
    sections
}

/// The URL of the folder that a page lies in, so many below its host.
fn folder_at(url: &str, depth: usize) -> Option<&str> {
    let (origin, rest) = split_origin(url);
    let path = rest.split('?').next()?;
    let (slash, _) = path.match_indices('/').nth(depth)?;
    Some(&url[..=origin.len() + slash])
}
