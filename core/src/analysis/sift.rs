//! Leaves out the cases that a site's owner already knows of, or has chosen to
//! live with.

use hashbrown::HashSet;

use super::inspect::Inspection;
use super::matching::Matching;
use crate::View;
use crate::findings::{FindingKind, Item};
use crate::pattern::Pattern;
use crate::prelude::*;

/// What a case is known by from crawl to crawl: a page, and for some kinds the
/// page that links to it.
type Key = (FindingKind, [String; 2]);

/// Says which cases are to be left out of an inspection.
#[derive(Debug, Default)]
pub struct Sieve {
    ignored: Vec<(FindingKind, Option<Pattern>)>,
    known: HashSet<Key>,
}

impl Sieve {
    /// Leaves out a kind; or, given a regular expression, those of its cases whose
    /// pages all match, or whose linking pages all do.
    ///
    /// # Errors
    ///
    /// If the pattern is no regular expression.
    pub fn ignore(&mut self, kind: FindingKind, pattern: Option<&str>) -> Result<()> {
        let pattern = pattern.map(|text| Pattern::new(text, "ignore"));
        self.ignored.push((kind, pattern.transpose()?));
        Ok(())
    }

    /// Leaves out the cases of `old`, an inspection of `old_view` with no limit,
    /// from one of `new_view`. If the site has moved, pages go by their paths.
    pub fn know(&mut self, old: &Inspection, old_view: &View, new_view: &View) {
        let matching = Matching::new(old_view, new_view);
        for finding in &old.findings {
            for item in &finding.items {
                for key in page_keys(item).chain(item.identity.clone()) {
                    let renamed = key.map(|name| matching.rename(&name).into_owned());
                    self.known.insert((finding.kind, renamed));
                }
            }
        }
    }

    /// Whether a kind is left out whole.
    pub fn ignores(&self, kind: FindingKind) -> bool {
        let mut ignored = self.ignored.iter();
        ignored.any(|(other, pattern)| *other == kind && pattern.is_none())
    }

    /// Takes cases out of an inspection of this view that had no limit. Returns
    /// how many.
    pub fn apply(&self, inspection: &mut Inspection, view: &View) -> usize {
        let mut left_out = 0;
        for finding in &mut inspection.findings {
            let kind = finding.kind;
            left_out += finding.count;
            finding.retain(view, |item| {
                !self.is_ignored(kind, item) && !self.is_known(kind, item)
            });
            left_out -= finding.count;
        }
        inspection.findings.retain(|finding| finding.count > 0);

        for unchecked in &mut inspection.unchecked {
            unchecked.kinds.retain(|&kind| !self.ignores(kind));
        }
        inspection
            .unchecked
            .retain(|unchecked| !unchecked.kinds.is_empty());
        left_out
    }

    fn is_ignored(&self, kind: FindingKind, item: &Item) -> bool {
        let is_matched = |url: &&String| {
            let mut patterns = self.ignored.iter().filter(|(other, _)| *other == kind);
            patterns.any(|(_, pattern)| pattern.as_ref().is_none_or(|own| own.matches(url)))
        };
        let unmatched = |urls: &[String]| urls.len() - urls.iter().filter(is_matched).count();

        // One page is no duplicate by itself.
        let may_remain = usize::from(kind == FindingKind::Duplicates);
        unmatched(&item.pages) <= may_remain
            || (!item.linked_from.is_empty() && unmatched(&item.linked_from) == 0)
    }

    fn is_known(&self, kind: FindingKind, item: &Item) -> bool {
        let is_known = |key| self.known.contains(&(kind, key));
        match &item.identity {
            Some(identity) => is_known(identity.clone()),
            None => page_keys(item).all(is_known),
        }
    }
}

fn page_keys(item: &Item) -> impl Iterator<Item = [String; 2]> {
    item.pages.iter().map(|page| [page.clone(), String::new()])
}
