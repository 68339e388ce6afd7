//! Puts a case into words, with the places of its links.

use super::case_link::CaseLink;
use super::cases::{Case, Cases, Item, LinkPlace};
use super::site::{Site, Spot};
use crate::prelude::*;
use crate::records::{LinkDetail, Page, Position};
use crate::text::{counted, quoted};

/// No case describes more of its links than this.
const MOST_LINKS: usize = 100;

/// Where records do not know their templates, a link outside the content of this
/// many pages is taken to be in one.
pub(super) const PAGES_OF_TEMPLATE: usize = 3;

impl Site<'_> {
    /// Whether a link is a template's, if it is on `pages` pages.
    pub fn is_template(&self, detail: &LinkDetail, pages: usize) -> bool {
        if self
            .records
            .crawl()
            .is_some_and(|crawl| crawl.rules.read_content)
        {
            return detail.in_template;
        }
        detail.position != Position::Content && pages >= PAGES_OF_TEMPLATE
    }

    /// Describes a case about these pages, with the links to the first of them.
    pub fn item(&self, rank: f64, pages: &[NodeId], cause: &str) -> Item {
        let spots = self.links_to(pages[0]);
        let cause = self.cause_with_origin(pages[0], cause, &spots);
        Item {
            pages: pages
                .iter()
                .map(|&page| self.records.name(page).into())
                .collect(),
            rank,
            ..self.item_of_links(spots, &cause, "linked from")
        }
    }

    /// Adds to a cause how the page was found, if none of these links shows that.
    pub fn cause_with_origin(&self, page: NodeId, cause: &str, links: &[Spot]) -> String {
        let is_listed = links.is_empty() && self.records.page(page).in_sitemap;
        joined(cause, if is_listed { "in the sitemap" } else { "" })
    }

    /// Describes where a case's links are: on the highest ranked pages first, and
    /// one a page. `verb` stands before the count of those.
    pub fn item_of_links(&self, mut spots: Vec<Spot>, cause: &str, verb: &str) -> Item {
        spots.order_by(|a, b| {
            let by_rank = self.rank(b.source).total_cmp(&self.rank(a.source));
            by_rank.then(a.source.cmp(&b.source))
        });
        let pages = spots.chunk_by(|a, b| a.source == b.source).count();
        let link = |spot: &Spot| CaseLink {
            source: spot.source,
            detail: spot.detail,
            page: Some(0),
            is_template: self.is_template(&spot.detail, pages),
            is_hreflang: false,
        };
        let mut all_links: Vec<CaseLink> = spots.iter().map(link).collect();
        all_links.dedup_by_key(|link| (link.source, link.detail.anchor, link.detail.position));

        let by_page = all_links.chunk_by(|a, b| a.source == b.source);
        let firsts = by_page.map(|links| &links[0]);
        let listed = firsts.clone().take(self.link_limit);
        let name = |link: &CaseLink| self.records.name(link.source).into();
        let sources = match pages {
            0 => String::new(),
            count => format!("{verb} {}", counted(count, "page")),
        };
        Item {
            detail: joined(cause, &sources),
            linked_from: listed.clone().map(name).collect(),
            links: listed.take(MOST_LINKS).map(|it| self.place(it)).collect(),
            in_template: 2 * firsts.filter(|link| link.is_template).count() > pages,
            all_links,
            ..Item::default()
        }
    }

    fn place(&self, link: &CaseLink) -> LinkPlace {
        let anchor = self.records.text(link.detail.anchor);
        LinkPlace {
            source: self.records.name(link.source).into(),
            anchor: anchor.into(),
            position: link.detail.position,
            description: match anchor {
                "" => link.place(),
                _ => format!("{} {}", quoted(anchor), link.place()),
            },
        }
    }

    /// One case for each of the site's own pages that `is_case` picks, with the
    /// page's rank at stake. `cause` says what is wrong with it, if need be.
    pub fn pages(
        &self,
        is_case: impl Fn(NodeId, &Page) -> bool,
        cause: impl Fn(&Page) -> String,
    ) -> Cases {
        let mut cases = Vec::new();
        for id in self.records.nodes() {
            let page = self.records.page(id);
            if !page.external && is_case(id, &page) {
                cases.push(Case {
                    rank: self.rank(id),
                    about: id,
                });
            }
        }
        Cases::new(cases, self.limit, |case| {
            let page = self.records.page(case.about);
            self.item(case.rank, &[case.about], &cause(&page))
        })
    }
}

/// Two clauses, either of which may be empty.
pub(super) fn joined(first: &str, second: &str) -> String {
    if first.is_empty() || second.is_empty() {
        return [first, second].concat();
    }
    format!("{first}; {second}")
}
