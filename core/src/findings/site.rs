//! A site's recorded pages, with their rank and who links to them.
//!
//! Ids here are the records' own, since a view folds redirects and copies away.

use core::cell::OnceCell;

use super::cases::{Case, Cases, Item, LinkPlace};
use crate::View;
use crate::prelude::*;
use crate::records::fold::{canonical_ends, redirect_ends};
use crate::records::{Link, LinkDetail, Page, Position, Records, Role, Skip};
use crate::sparse::{Adjacency, Duplicates};
use crate::text::{counted, quoted};

/// No case describes more of its links than this.
const MOST_LINKS: usize = 100;

/// Where records do not know their templates, a link outside the content of this
/// many pages is taken to be in one.
pub(super) const PAGES_OF_TEMPLATE: usize = 3;

/// Where a link, an asset or a faulty `href` stands.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub source: NodeId,
    pub detail: LinkDetail,
}

impl Spot {
    pub fn of(link: &Link) -> Self {
        Self {
            source: link.source,
            detail: link.detail,
        }
    }
}

/// What the detectors of a site's faults share.
pub(super) struct Site<'a> {
    pub records: &'a Records,
    /// For each page, the other pages that link straight to it, followed or not.
    pub direct_referrers: Adjacency,
    /// Where each page's redirects end.
    pub redirect_ends: Vec<NodeId>,
    /// Where each page's canonicals end.
    pub canonical_ends: Vec<NodeId>,
    /// For each page, those whose redirects end there.
    arrivals: Adjacency,
    /// For each page, the places of the links to it among the records'.
    inlinks: OnceCell<Adjacency>,
    is_staging: bool,
    pub view: &'a View,
    rank: &'a [f64],
    /// By node, the rank that a link of weight 1 passes.
    rank_per_weight: Vec<f64>,
    pub limit: usize,
}

impl<'a> Site<'a> {
    pub fn new(view: &'a View, rank: &'a [f64], rank_per_weight: Vec<f64>, limit: usize) -> Self {
        let records = view.records();
        let count = records.node_count();
        let inlinks = records
            .ends
            .iter()
            .map(|&[source, target]| (records.whole_page(target), source, 1.0))
            .filter(|(target, source, _)| target != source);
        let direct_referrers = Adjacency::bucketed(count, inlinks, false).merged(Duplicates::Once);

        let redirect_ends = redirect_ends(records);
        let arrivals = records
            .nodes()
            .map(|page| (redirect_ends[page as usize], page, 1.0));
        let arrivals = Adjacency::bucketed(count, arrivals, false);

        Self {
            records,
            direct_referrers,
            canonical_ends: canonical_ends(records, &redirect_ends),
            redirect_ends,
            arrivals,
            is_staging: records.is_staging(),
            inlinks: OnceCell::new(),
            view,
            rank,
            rank_per_weight,
            limit,
        }
    }

    /// The page's node, unless it is left out, folded into another or grouped.
    pub fn own_node(&self, page: NodeId) -> Option<NodeId> {
        let node = self.view.node_of(page)?;
        (self.view.record_of(node) == Some(page)).then_some(node)
    }

    /// The page's PageRank, which is 0 if it has no node of its own.
    pub fn rank(&self, page: NodeId) -> f64 {
        match self.own_node(page) {
            Some(node) => self.rank[node as usize],
            None => 0.0,
        }
    }

    /// Whether what a page links to is its authors' doing. On a wiki's history or
    /// an error page it is not.
    pub fn is_authored(&self, page: NodeId) -> bool {
        let page = self.records.page(page);
        !page.external && page.role != Some(Role::Tool) && page.soft_404.is_none()
    }

    /// The page at which a URL's redirects and canonicals end.
    pub fn stand_in(&self, id: NodeId) -> NodeId {
        self.canonical_ends[self.redirect_ends[id as usize] as usize]
    }

    /// Why search engines will not list a page of the site under its own URL, if it
    /// is there and they will not.
    pub fn why_unlisted(&self, id: NodeId) -> Option<String> {
        let page = self.records.page(id);
        let name = |id| self.records.name(id);
        if let Some(next) = page.redirect {
            Some(format!("redirects to {}", name(next)))
        } else if page.reason == Some(Skip::Robots.into()) {
            Some("is blocked by robots.txt".into())
        } else if page.noindex && page.is_working() {
            Some("is marked noindex".into())
        } else if self.stand_in(id) != id {
            Some(format!(
                "names {} as its canonical",
                name(self.stand_in(id))
            ))
        } else {
            None
        }
    }

    /// Whether search engines may list a page under its own URL, or will once a
    /// staging copy is live.
    pub fn is_listed_in_search(&self, id: NodeId) -> bool {
        let mut page = self.records.page(id);
        page.noindex &= !self.is_staging;
        page.is_indexable() && self.canonical_ends[id as usize] == id
    }

    /// The links from other pages straight to this one, followed or not.
    pub fn direct_links_to(&self, page: NodeId) -> Vec<Spot> {
        let records = self.records;
        let inlinks = self.inlinks.get_or_init(|| {
            let ends = records.ends.iter().zip(0..);
            let places = ends.map(|(&[_, target], place)| (records.whole_page(target), place, 1.0));
            Adjacency::bucketed(records.node_count(), places, false)
        });

        let mut spots = Vec::new();
        for &place in inlinks.row(page) {
            let link = records.link(place as usize);
            if link.source != page {
                spots.push(Spot::of(&link));
            }
        }
        spots
    }

    /// The links to a page, straight or through redirects.
    pub fn links_to(&self, page: NodeId) -> Vec<Spot> {
        self.links_to_unless(page, |_| false)
    }

    /// The same, but not through the redirects that `is_left_out` picks.
    pub fn links_to_unless(&self, page: NodeId, is_left_out: impl Fn(NodeId) -> bool) -> Vec<Spot> {
        let mut spots = self.direct_links_to(page);
        for &redirected in self.arrivals.row(page) {
            if redirected != page && !is_left_out(redirected) {
                spots.extend(self.direct_links_to(redirected));
            }
        }
        spots
    }

    /// The nodes of the pages that hold these links, each once.
    fn source_nodes(&self, spots: &[Spot]) -> Vec<NodeId> {
        let mut nodes: Vec<_> = spots
            .iter()
            .filter_map(|spot| self.own_node(spot.source))
            .collect();
        nodes.sort_unstable();
        nodes.dedup();
        nodes
    }

    /// The rank that one ordinary link from each of these spots' pages passes.
    pub fn rank_along(&self, spots: &[Spot]) -> f64 {
        let nodes = self.source_nodes(spots).into_iter();
        nodes.fold(0.0, |sum, node| sum + self.rank_per_weight[node as usize])
    }

    /// The rank of the pages that hold these spots.
    pub fn rank_of_sources(&self, spots: &[Spot]) -> f64 {
        let nodes = self.source_nodes(spots).into_iter();
        nodes.fold(0.0, |sum, node| sum + self.rank[node as usize])
    }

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
        spots.sort_by(|a, b| {
            let by_rank = self.rank(b.source).total_cmp(&self.rank(a.source));
            by_rank.then(a.source.cmp(&b.source))
        });
        spots.dedup_by_key(|spot| spot.source);

        let is_template = |spot: &&Spot| self.is_template(&spot.detail, spots.len());
        let place = |spot: &Spot| self.place(spot, is_template(&spot));
        let name = |spot: &Spot| self.records.name(spot.source).into();
        let sources = match spots.len() {
            0 => String::new(),
            count => format!("{verb} {}", counted(count, "page")),
        };
        Item {
            detail: joined(cause, &sources),
            linked_from: spots.iter().take(self.limit).map(name).collect(),
            links: spots
                .iter()
                .take(self.limit.min(MOST_LINKS))
                .map(place)
                .collect(),
            in_template: 2 * spots.iter().filter(is_template).count() > spots.len(),
            ..Item::default()
        }
    }

    fn place(&self, spot: &Spot, is_template: bool) -> LinkPlace {
        let anchor = self.records.text(spot.detail.anchor);
        let position = spot.detail.position;
        let part = match position {
            Position::Content if is_template => "in a template".into(),
            _ if is_template => format!("in the {} template", part_name(position)),
            _ => format!("in the {}", part_name(position)),
        };
        LinkPlace {
            source: self.records.name(spot.source).into(),
            anchor: anchor.into(),
            position,
            description: match anchor {
                "" => part,
                _ => format!("{} {part}", quoted(anchor)),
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

/// What people call a part of a page.
pub(super) fn part_name(position: Position) -> &'static str {
    match position {
        Position::Navigation => "menu",
        Position::Aside => "sidebar",
        other => other.name(),
    }
}

/// Two clauses, either of which may be empty.
pub(super) fn joined(first: &str, second: &str) -> String {
    if first.is_empty() || second.is_empty() {
        return [first, second].concat();
    }
    format!("{first}; {second}")
}
