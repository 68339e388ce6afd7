//! The ranked graph that is being inspected. Ids here are the view's.

use alloc::boxed::Box;

use once_cell::race::OnceBox;

use super::cases::{Case, Cases, Item};
use super::site::Site;
use crate::View;
use crate::prelude::*;
use crate::rank::RankOptions;
use crate::sparse::components::Components;
use crate::text::counted;

/// What the detectors and the statistics of one inspection share.
pub(crate) struct Subject<'a> {
    pub view: &'a View,
    /// PageRank, summing to 1.
    pub rank: &'a [f64],
    pub damping: f64,
    /// Those of that PageRank.
    pub options: &'a RankOptions,
    /// The strongly connected components.
    pub components: Components,
    /// The start page's component if it has one of any size, or else the largest.
    pub main: usize,
    /// The most entries in any list of results.
    pub limit: usize,
    /// The most links of a case that are put into words; by default as many.
    pub link_limit: usize,
    pub progress: Progress<'a>,
    site: OnceBox<Site<'a>>,
}

impl<'a> Subject<'a> {
    pub fn new(
        view: &'a View,
        rank: &'a [f64],
        options: &'a RankOptions,
        limit: usize,
        progress: Progress<'a>,
    ) -> Self {
        let mut subject = Self {
            view,
            rank,
            damping: options.damping_or_default(),
            options,
            components: Components::new(view.graph.incoming()),
            main: 0,
            limit,
            link_limit: limit,
            progress,
            site: OnceBox::new(),
        };
        subject.main = subject.main_component();
        subject
    }

    fn main_component(&self) -> usize {
        let is_start = |&node: &NodeId| self.view.page(node).depth == Some(0);
        let claim = |&component: &usize| {
            let members = self.components.members(component);
            let has_start = members.len() > 1 && members.iter().any(is_start);
            // Scores are never negative, so their bits are in order.
            (has_start, members.len(), self.rank_of(members).to_bits())
        };
        (0..self.components.len()).max_by_key(claim).unwrap_or(0)
    }

    /// The recorded pages behind the view, with who links to each.
    pub(super) fn site(&self) -> &Site<'a> {
        self.site.get_or_init(|| {
            let mut site = Site::new(self.view, self.rank, self.rank_per_weight(), self.limit);
            site.link_limit = self.link_limit;
            Box::new(site)
        })
    }

    /// The rank that each node passes along a link of weight 1.
    pub(crate) fn rank_per_weight(&self) -> Vec<f64> {
        let graph = &self.view.graph;
        let mut shares = graph.incoming().column_sums();
        for link in &graph.evaporating {
            shares[link.source as usize] += link.weight;
        }
        for (share, rank) in shares.iter_mut().zip(self.rank) {
            // A page without links would pass all of it along its first.
            *share = self.damping * rank / if *share > 0.0 { *share } else { 1.0 };
        }
        shares
    }

    /// The PageRank that these nodes hold together.
    pub(super) fn rank_of(&self, nodes: &[NodeId]) -> f64 {
        nodes.iter().map(|&node| self.rank[node as usize]).sum()
    }

    /// Describes a case that is about these nodes, and no links to them.
    pub(super) fn item(&self, rank: f64, nodes: &[NodeId], detail: String) -> Item {
        let listed = nodes.iter().take(self.limit);
        Item {
            pages: listed.map(|&node| self.view.name(node).into()).collect(),
            rank,
            detail,
            ..Item::default()
        }
    }

    /// One case for each group of nodes, with all of the group's rank at stake.
    pub(super) fn groups<G: AsRef<[NodeId]>>(&self, groups: Vec<G>) -> Cases {
        let cases = groups.into_iter().map(|group| Case {
            rank: self.rank_of(group.as_ref()),
            about: group,
        });
        Cases::new(cases.collect(), self.limit, |case| {
            let nodes = case.about.as_ref();
            self.item(case.rank, nodes, counted(nodes.len(), self.view.noun()))
        })
    }
}
