//! A site's recorded pages, with their rank and who links to them.
//!
//! Ids here are the records' own, since a view folds redirects and copies away.

use super::cases::{Case, Cases, Item};
use crate::View;
use crate::prelude::*;
use crate::records::fold::redirect_ends;
use crate::records::{Page, Records};
use crate::sparse::{Adjacency, Duplicates};
use crate::text::counted;

/// What the detectors of a site's faults share.
pub(super) struct Site<'a> {
    pub records: &'a Records,
    /// For each page, the other pages that link straight to it, followed or not.
    pub direct_referrers: Adjacency,
    /// Where each page's redirects end.
    pub redirect_ends: Vec<NodeId>,
    /// For each page, those whose redirects end there.
    arrivals: Adjacency,
    view: &'a View,
    rank: &'a [f64],
    limit: usize,
}

impl<'a> Site<'a> {
    pub fn new(view: &'a View, rank: &'a [f64], limit: usize) -> Self {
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
            redirect_ends,
            arrivals,
            view,
            rank,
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

    /// The pages that link to this one, straight or through redirects, the
    /// highest ranked first.
    fn referrers(&self, page: NodeId) -> Vec<NodeId> {
        let mut sources = self.direct_referrers.row(page).to_vec();
        for &redirected in self.arrivals.row(page) {
            sources.extend(self.direct_referrers.row(redirected));
        }
        sources.sort_unstable_by(|&a, &b| self.rank(b).total_cmp(&self.rank(a)).then(a.cmp(&b)));
        sources.dedup();
        sources
    }

    /// Describes a case about these pages, with the links to the first of them.
    pub fn item(&self, rank: f64, pages: &[NodeId], cause: &str) -> Item {
        let sources = self.referrers(pages[0]);
        let mut details: Vec<String> = Vec::new();
        if !cause.is_empty() {
            details.push(cause.into());
        }
        if !sources.is_empty() {
            details.push(format!("linked from {}", counted(sources.len(), "page")));
        } else if self.records.page(pages[0]).in_sitemap {
            details.push("in the sitemap".into());
        }

        let name = |&page: &NodeId| self.records.name(page).into();
        Item {
            pages: pages.iter().map(name).collect(),
            rank,
            detail: details.join("; "),
            linked_from: sources.iter().take(self.limit).map(name).collect(),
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
