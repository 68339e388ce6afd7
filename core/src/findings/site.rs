//! A site's recorded pages, with their rank and who links to them.
//!
//! Ids here are the records' own, since a view folds redirects and copies away.

use alloc::boxed::Box;

use once_cell::race::OnceBox;

use crate::View;
use crate::prelude::*;
use crate::records::fold::{canonical_ends, redirect_ends};
use crate::records::{Link, LinkDetail, Records, Role, Skip};
use crate::sparse::{Adjacency, Duplicates};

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
    inlinks: OnceBox<Adjacency>,
    is_staging: bool,
    pub view: &'a View,
    rank: &'a [f64],
    /// By node, the rank that a link of weight 1 passes.
    rank_per_weight: Vec<f64>,
    pub limit: usize,
    /// The most links of a case that are put into words.
    pub link_limit: usize,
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
            inlinks: OnceBox::new(),
            view,
            rank,
            rank_per_weight,
            limit,
            link_limit: limit,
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
            Box::new(Adjacency::bucketed(records.node_count(), places, false))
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
}
