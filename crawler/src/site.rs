//! Everything found so far, held compactly, and its turning into records.

use std::sync::Arc;

use eigensite_core::graph::{Kind, LinkDetail, Position, RecordsBuilder, Status};
use hashbrown::HashMap;

use crate::error::Result;
use crate::visit::Visit;

pub(crate) type UrlId = u32;

#[derive(Default)]
struct Interner {
    ids: HashMap<Arc<str>, u32>,
    texts: Vec<Arc<str>>,
}

impl Interner {
    fn intern(&mut self, text: &str) -> u32 {
        self.ids.get(text).copied().unwrap_or_else(|| {
            let (text, id) = (Arc::<str>::from(text), self.texts.len() as u32);
            self.texts.push(text.clone());
            self.ids.insert(text, id);
            id
        })
    }
}

pub(crate) struct StoredLink {
    pub target: UrlId,
    anchor: u32,
    rel: u32,
    position: Position,
}

/// A visit whose URLs have become ids.
pub(crate) struct Stored {
    /// Without its links and URLs, but with a canonical that lies outside the site.
    pub visit: Visit,
    pub redirect: Option<UrlId>,
    pub canonical: Option<UrlId>,
    pub links: Box<[StoredLink]>,
}

#[derive(Default)]
pub(crate) struct Entry {
    /// None until it has been fetched or turned down.
    pub outcome: Option<Box<Stored>>,
    pub start: bool,
    pub in_sitemap: bool,
}

#[derive(Default)]
pub(crate) struct Site {
    urls: Interner,
    texts: Interner,
    pub entries: Vec<Entry>,
}

impl Site {
    pub fn id(&mut self, url: &str) -> UrlId {
        let id = self.urls.intern(url);
        self.entries
            .resize_with(self.urls.texts.len(), Entry::default);
        id
    }

    pub fn url(&self, id: UrlId) -> &Arc<str> {
        &self.urls.texts[id as usize]
    }

    pub fn outcome(&self, id: UrlId) -> Option<&Stored> {
        self.entries[id as usize].outcome.as_deref()
    }

    /// Every URL that has an outcome, in the order of their names.
    pub fn outcomes(&self) -> impl Iterator<Item = (UrlId, &Stored)> {
        self.sorted()
            .into_iter()
            .filter_map(|id| Some((id, self.outcome(id)?)))
    }

    fn sorted(&self) -> Vec<UrlId> {
        let mut ids: Vec<UrlId> = (0..self.entries.len() as UrlId).collect();
        ids.sort_unstable_by_key(|&id| self.url(id));
        ids
    }

    pub fn store(&mut self, id: UrlId, mut visit: Visit, is_inside: impl Fn(&str) -> bool) {
        let targets: Vec<UrlId> = std::mem::take(&mut visit.targets)
            .iter()
            .map(|url| self.id(url))
            .collect();
        let links = std::mem::take(&mut visit.links)
            .into_iter()
            .filter_map(|link| {
                let (anchor, rel) = (
                    self.texts.intern(&link.anchor),
                    self.texts.intern(&link.rel),
                );
                Some(StoredLink {
                    target: *targets.get(link.target as usize)?,
                    anchor,
                    rel,
                    position: link.position,
                })
            });
        let links = links.collect();
        let redirect = visit.redirect.take().map(|url| self.id(&url));
        let canonical = visit
            .canonical
            .take_if(|url| **url == **self.url(id) || is_inside(url));
        let canonical = canonical
            .map(|url| self.id(&url))
            .filter(|&canonical| canonical != id);
        self.entries[id as usize].outcome = Some(Box::new(Stored {
            visit,
            redirect,
            canonical,
            links,
        }));
    }

    /// Pages go in the order of their URLs, so the records do not depend on the order of the answers.
    pub fn into_builder(mut self) -> Result<RecordsBuilder> {
        let order = self.sorted();
        let mut builder = RecordsBuilder::new(Kind::Site);
        let mut nodes = vec![0; order.len()];
        for &id in &order {
            nodes[id as usize] = builder.node(self.url(id))?;
        }
        let mut texts = vec![None; self.texts.texts.len()];
        for id in order {
            let (node, entry) = (
                nodes[id as usize],
                std::mem::take(&mut self.entries[id as usize]),
            );
            let page = builder.page(node);
            (page.status, page.start, page.in_sitemap) =
                (Status::NotFetched, entry.start, entry.in_sitemap);
            let Some(stored) = entry.outcome else {
                continue;
            };
            let visit = &stored.visit;
            let own_texts = [
                &visit.title,
                &visit.media_type,
                &visit.note,
                visit.canonical.as_deref().unwrap_or_default(),
            ];
            let own_texts = own_texts.map(|text| builder.text(text));
            let page = builder.page(node);
            [
                page.title,
                page.media_type,
                page.note,
                page.foreign_canonical,
            ] = own_texts;
            [page.redirect, page.canonical] =
                [stored.redirect, stored.canonical].map(|id| Some(nodes[id? as usize]));
            (page.status, page.noindex, page.nofollow) =
                (visit.status, visit.noindex, visit.nofollow);
            for link in stored.links {
                let mut detail = LinkDetail::default();
                [detail.anchor, detail.rel] = [link.anchor, link.rel].map(|text| {
                    *texts[text as usize]
                        .get_or_insert_with(|| builder.text(&self.texts.texts[text as usize]))
                });
                detail.position = link.position;
                detail.nofollow = LinkDetail::rel_is_nofollow(&self.texts.texts[link.rel as usize]);
                builder.link(node, nodes[link.target as usize], 1.0, detail)?;
            }
        }
        Ok(builder)
    }
}
