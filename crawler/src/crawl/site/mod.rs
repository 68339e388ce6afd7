//! Everything found so far, held compactly.

mod blocks;
mod content;
mod interner;
mod writer;

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use eigensite_core::records::{Cause, Fingerprint, LinkDetail, Position, Status};
use eigensite_core::url::split_origin;
use hashbrown::HashMap;

pub(super) use self::blocks::{BlockId, BlockStore};
pub(super) use self::content::{Check, CompactContent, CompactReference, MainText};
use self::interner::Interner;
use super::scope::Bounds;
use crate::page::{SeenLink, Sketch, Visit};
use crate::source::Strays;

/// The longest loop of redirects that is looked for.
const MAX_LOOP: usize = 20;

/// URLs are numbered in the order in which they are found.
pub(super) type UrlId = u32;

/// Anchors, fragments and other strings are numbered likewise.
pub(super) type TextId = u32;

/// Stands for a link that has no fragment, or no mark.
const NONE: u32 = u32::MAX;

/// A link whose strings have become ids.
pub(super) struct CompactLink {
    pub target: UrlId,
    pub anchor: TextId,
    rel: TextId,
    fragment: TextId,
    mark: u32,
    pub position: Position,
    /// It is marked so itself, whatever its page is.
    pub nofollow: bool,
    /// Its `rel` says that it leads to the page before or after.
    pub is_pager: bool,
    /// These two are known only once the crawl is over.
    pub in_text: bool,
    pub in_template: bool,
}

impl CompactLink {
    /// What it must find on its target.
    pub fn fragment(&self) -> Option<TextId> {
        (self.fragment != NONE).then_some(self.fragment)
    }

    /// How many marks come before its own in its page's text.
    pub fn mark(&self) -> Option<usize> {
        (self.mark != NONE).then_some(self.mark as usize)
    }
}

/// A visit whose URLs have become ids.
#[derive(Default)]
pub(super) struct Outcome {
    /// Without its links and URLs, but with a canonical that lies outside the
    /// site.
    pub visit: Visit,
    pub redirect: Option<UrlId>,
    /// Its canonical, if that is another page of the site.
    pub canonical: Option<UrlId>,
    pub links: Box<[CompactLink]>,
    /// Its translations and neighbours, where those are pages of the site.
    pub related: Box<[UrlId]>,
    pub fingerprint: Option<Fingerprint>,
    pub content: Option<Box<CompactContent>>,
    /// Where it leads without its scripts, if those were run.
    pub plain_urls: Box<[TextId]>,
}

impl Outcome {
    /// Every URL that it leads to, by a link or otherwise.
    pub fn destinations(&self) -> Vec<UrlId> {
        let linked = self.links.iter().map(|link| link.target);
        linked
            .chain(self.related.iter().copied())
            .chain(self.redirect)
            .chain(self.canonical)
            .collect()
    }
}

/// What is known about one URL.
#[derive(Default)]
pub(super) struct Entry {
    /// None until it has been fetched or turned down.
    pub outcome: Option<Box<Outcome>>,
    pub start: bool,
    pub in_sitemap: bool,
    /// It lies outside the site, whatever its outcome.
    pub external: bool,
    /// Only links that scripts make lead to it. This is known once the crawl is over.
    pub needs_scripts: bool,
}

#[derive(Default)]
pub(super) struct Site {
    urls: Interner,
    /// Anchors, `rel` attributes, fragments and the URLs of assets.
    texts: Interner,
    pub blocks: BlockStore,
    /// How assets and foreign translations have answered, by their URLs.
    pub checks: HashMap<TextId, Check>,
    /// By URL id.
    entries: Vec<Entry>,
}

impl Site {
    /// The id of a URL, which is added if it is new.
    pub fn id(&mut self, url: &str) -> UrlId {
        let id = self.urls.intern(url);
        self.entries.resize_with(self.urls.count(), Entry::default);
        id
    }

    /// The id of a URL that has been found.
    pub fn find(&self, url: &str) -> Option<UrlId> {
        self.urls.find(url)
    }

    /// The id of a string, which is added if it is new.
    pub fn text_id(&mut self, text: &str) -> TextId {
        self.texts.intern(text)
    }

    pub fn text(&self, id: TextId) -> &str {
        self.texts.get(id)
    }

    pub fn text_count(&self) -> usize {
        self.texts.count()
    }

    pub fn url_count(&self) -> usize {
        self.entries.len()
    }

    pub fn ids(&self) -> Range<UrlId> {
        0..self.url_count() as UrlId
    }

    pub fn url(&self, id: UrlId) -> &Arc<str> {
        self.urls.get(id)
    }

    pub fn entry_mut(&mut self, id: UrlId) -> &mut Entry {
        &mut self.entries[id as usize]
    }

    pub fn outcome(&self, id: UrlId) -> Option<&Outcome> {
        self.entries[id as usize].outcome.as_deref()
    }

    pub fn outcome_mut(&mut self, id: UrlId) -> Option<&mut Outcome> {
        self.entry_mut(id).outcome.as_deref_mut()
    }

    /// The URL at which one's redirects end, or are given up.
    pub fn redirect_end(&self, id: UrlId) -> UrlId {
        let hops = std::iter::successors(Some(id), |&id| self.outcome(id)?.redirect);
        hops.take(MAX_LOOP).last().unwrap_or(id)
    }

    pub fn is_external(&self, id: UrlId) -> bool {
        self.entries[id as usize].external
    }

    pub fn starts(&self) -> impl Iterator<Item = UrlId> {
        self.ids().filter(|&id| self.entries[id as usize].start)
    }

    /// The pages at which the start URLs' redirects end, with their URLs.
    pub fn landings(&self) -> impl Iterator<Item = (&str, &Outcome)> {
        self.starts().filter_map(|start| {
            let end = self.redirect_end(start);
            Some((&**self.url(end), self.outcome(end)?))
        })
    }

    /// Whether the start page is noindex, as every page of a staging copy is.
    pub fn is_staging(&self) -> bool {
        self.landings()
            .next()
            .is_some_and(|(_, page)| page.visit.noindex)
    }

    /// Every URL that has an outcome, in the order of the URLs.
    pub fn outcomes(&self) -> impl Iterator<Item = (UrlId, &Outcome)> {
        self.sorted_ids()
            .into_iter()
            .filter_map(|id| Some((id, self.outcome(id)?)))
    }

    fn sorted_ids(&self) -> Vec<UrlId> {
        let mut ids: Vec<UrlId> = self
            .ids()
            .filter(|&id| self.outcome(id).is_some())
            .collect();
        self.sort_by_url(&mut ids);
        ids
    }

    fn sort_by_url(&self, ids: &mut [UrlId]) {
        ids.sort_unstable_by_key(|&id| self.url(id));
    }

    /// Stores a visit, and adds the URLs that it names.
    pub fn store(&mut self, id: UrlId, mut visit: Visit, bounds: &Bounds) {
        let links = std::mem::take(&mut visit.links);
        let targets = std::mem::take(&mut visit.targets);
        let links = self.compact_links(&links, &targets);

        let redirect = visit.redirect.take().map(|url| self.id(&url));

        let mut related = std::mem::take(&mut visit.related);
        related.retain(|url| bounds.contains(url));
        let related = related.iter().map(|url| self.id(url)).collect();

        // A canonical that lies outside the site stays in the visit.
        let own_url = &**self.url(id);
        let canonical = visit
            .canonical
            .take_if(|url| url == own_url || bounds.contains(url))
            .map(|url| self.id(&url))
            .filter(|&canonical| canonical != id);

        let content = visit.content.take();
        let content = content.map(|content| Box::new(self.compact_content(id, *content)));

        let rendering = visit.rendering.as_mut();
        let plain_urls = rendering.map(|rendering| std::mem::take(&mut rendering.plain_urls));
        let plain_urls = plain_urls.iter().flatten();
        let plain_urls = plain_urls.map(|url| self.texts.intern(url)).collect();

        self.entry_mut(id).outcome = Some(Box::new(Outcome {
            content,
            plain_urls,
            fingerprint: visit.fingerprint(),
            visit,
            redirect,
            canonical,
            links,
            related,
        }));
    }

    fn compact_links(&mut self, links: &[SeenLink], targets: &[String]) -> Box<[CompactLink]> {
        let targets: Vec<UrlId> = targets.iter().map(|url| self.id(url)).collect();

        let no_rel = self.texts.intern("");
        let mut compact = Vec::with_capacity(links.len());
        for link in links {
            // Only a damaged journal could name a target that is not there.
            if let Some(&target) = targets.get(link.target as usize) {
                let has_rel = !link.rel.is_empty();
                compact.push(CompactLink {
                    target,
                    anchor: self.texts.intern(&link.anchor),
                    rel: if has_rel {
                        self.texts.intern(&link.rel)
                    } else {
                        no_rel
                    },
                    fragment: match link.fragment.as_str() {
                        "" => NONE,
                        fragment => self.texts.intern(fragment),
                    },
                    mark: link.mark.unwrap_or(NONE),
                    position: link.position,
                    is_pager: matches!(&*link.rel, "prev" | "next"),
                    in_text: false,
                    in_template: false,
                    nofollow: has_rel && LinkDetail::rel_is_nofollow(&link.rel),
                });
            }
        }
        compact.into()
    }

    /// Takes out a page's sketch, which is needed only once.
    pub fn take_sketch(&mut self, id: UrlId) -> Option<Sketch> {
        self.entry_mut(id).outcome.as_mut()?.visit.sketch.take()
    }

    /// Stores why a URL of the site is not fetched.
    pub fn store_left_out(&mut self, id: UrlId, cause: Cause) {
        self.store_unfetched(id, Visit::without_page(cause));
    }

    /// Stores that a URL lies outside the site, and so is not fetched.
    pub fn store_external(&mut self, id: UrlId) {
        self.entry_mut(id).external = true;
        self.store_unfetched(id, Visit::with_status(Status::External));
    }

    fn store_unfetched(&mut self, id: UrlId, visit: Visit) {
        self.entry_mut(id).outcome = Some(Box::new(Outcome {
            visit,
            ..Outcome::default()
        }));
    }

    /// The origins on which some URL has answered with success.
    pub fn working_origins(&self) -> BTreeSet<String> {
        let mut origins = BTreeSet::new();
        for id in self.ids() {
            if let Some(page) = self.outcome(id)
                && page.visit.status.is_success()
            {
                let (origin, _) = split_origin(self.url(id));
                origins.insert(origin);
            }
        }
        origins.into_iter().map(String::from).collect()
    }

    pub fn strays(&self) -> Strays<'_> {
        let mut strays = Strays {
            foreign_canonicals: Vec::new(),
            missing: Vec::new(),
            external: Vec::new(),
        };
        for id in self.ids() {
            let Some(Outcome { visit, .. }) = self.outcome(id) else {
                continue;
            };
            strays.foreign_canonicals.extend(visit.canonical.as_deref());
            if visit.status == Status::Http(404) {
                strays.missing.push(self.url(id));
            }
            if self.is_external(id) {
                strays.external.push(self.url(id));
            }
        }
        strays
    }

    /// The pages whose redirects lead back to themselves by way of others, in
    /// the order of their URLs.
    pub fn redirect_loops(&self) -> Vec<UrlId> {
        let mut ids: Vec<UrlId> = self
            .ids()
            .filter(|&id| self.loop_from(id).len() > 1)
            .collect();
        self.sort_by_url(&mut ids);
        ids
    }

    /// The URLs of the redirect loop that a page is in, from the page on; or
    /// nothing.
    pub fn loop_from(&self, id: UrlId) -> Vec<Arc<str>> {
        let mut urls = Vec::new();
        let mut hop = id;
        while urls.len() < MAX_LOOP
            && let Some(next) = self.outcome(hop).and_then(|page| page.redirect)
        {
            urls.push(self.url(hop).clone());
            if next == id {
                return urls;
            }
            hop = next;
        }
        Vec::new()
    }

    /// Whether each URL can be reached from the roots, where `steps` gives the URLs
    /// that a page leads to.
    pub fn reached_from(
        &self,
        roots: impl Iterator<Item = UrlId>,
        steps: impl Fn(&Outcome) -> Vec<UrlId>,
    ) -> Vec<bool> {
        let mut is_reached = vec![false; self.url_count()];
        let mut waiting: Vec<UrlId> = roots.collect();
        for &root in &waiting {
            is_reached[root as usize] = true;
        }
        while let Some(id) = waiting.pop() {
            for target in self.outcome(id).map(&steps).unwrap_or_default() {
                if !std::mem::replace(&mut is_reached[target as usize], true) {
                    waiting.push(target);
                }
            }
        }
        is_reached
    }

    /// Forgets the URLs that only answers which were taken back led to, such as
    /// a sign-in page's.
    pub fn forget_unreachable(&mut self) {
        let is_root = |entry: &Entry| entry.start || entry.in_sitemap;
        let roots = self.ids().filter(|&id| is_root(&self.entries[id as usize]));
        let is_reached = self.reached_from(roots, Outcome::destinations);

        for (entry, is_reached) in self.entries.iter_mut().zip(is_reached) {
            if !is_reached {
                entry.outcome = None;
            }
        }
    }
}
