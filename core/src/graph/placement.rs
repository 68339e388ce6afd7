//! Decides which recorded pages become nodes.

use super::options::LinkRules;
use crate::node::NO_NODE;
use crate::prelude::*;
use crate::records::fold::{canonical_ends, redirect_ends};
use crate::records::{Kind, Page, Reason, Records};

/// Which node each recorded page became.
#[derive(Debug, Default)]
pub(super) struct Placement {
    /// By page; empty where each page is the node of the same number.
    pub node_of: Vec<NodeId>,
    /// By node; empty likewise, and for groups.
    pub page_of: Vec<NodeId>,
    pub redirects_folded: usize,
    pub canonicals_folded: usize,
}

impl Placement {
    pub fn new(records: &Records, rules: &LinkRules) -> Self {
        let mut placement = Self::default();
        if records.pages.is_empty() {
            return placement;
        }
        let stand_ins = placement.fold(records, rules);
        let is_ranked = ranked_pages(records, rules, &stand_ins);

        let mut own_nodes = vec![NO_NODE; records.node_count()];
        for page in records.nodes() {
            if stand_ins[page as usize] == page && is_ranked[page as usize] {
                own_nodes[page as usize] = placement.page_of.len() as NodeId;
                placement.page_of.push(page);
            }
        }
        placement.node_of = stand_ins
            .iter()
            .map(|&page| own_nodes[page as usize])
            .collect();
        placement
    }

    /// The node that a recorded page is part of; none if it is left out.
    #[inline]
    pub fn node(&self, page: NodeId) -> Option<NodeId> {
        let node = self.node_of.get(page as usize);
        match node.copied().unwrap_or(page) {
            NO_NODE => None,
            node => Some(node),
        }
    }

    /// The page that stands for each page. Counts those that give way.
    fn fold(&mut self, records: &Records, rules: &LinkRules) -> Vec<NodeId> {
        let redirected = redirect_ends(records);
        let canonical = canonical_ends(records, &redirected);
        let mut stand_ins = Vec::with_capacity(records.node_count());
        for page in records.nodes() {
            let mut stand_in = page;
            if rules.fold_redirects && redirected[page as usize] != page {
                stand_in = redirected[page as usize];
                self.redirects_folded += 1;
            }
            if rules.fold_canonicals {
                stand_in = canonical[stand_in as usize];
                if canonical[page as usize] != page {
                    self.canonicals_folded += 1;
                }
            }
            stand_ins.push(stand_in);
        }
        stand_ins
    }
}

/// Whether each page is ranked. A page of a crawled site is, unless the crawl
/// left it out; any other only for the sake of a link that passes rank.
fn ranked_pages(records: &Records, rules: &LinkRules, stand_ins: &[NodeId]) -> Vec<bool> {
    let is_crawl = records.crawl().is_some();
    let ranks_unlinked = is_crawl || records.kind() == Kind::Plain;
    let drops_left_out = records
        .crawl()
        .is_some_and(|crawl| crawl.rules.left_out_is_unranked);
    let is_left_out = |page: &Page| drops_left_out && page.reason.is_some_and(Reason::leaves_out);

    let mut is_ranked: Vec<bool> = records
        .pages
        .iter()
        .map(|page| ranks_unlinked && !page.external && !is_left_out(page))
        .collect();
    if is_crawl && !rules.keep_external {
        return is_ranked;
    }

    let mut rank_as_linked = |page: NodeId| {
        let stand_in = stand_ins[page as usize];
        let page = records.page(stand_in);
        if (rules.keep_external || !page.external) && !is_left_out(&page) {
            is_ranked[stand_in as usize] = true;
        }
    };
    for link in records.links() {
        if rules.keep_nofollow || records.is_followed(&link) {
            rank_as_linked(link.source);
            rank_as_linked(link.target);
        }
    }
    if is_crawl {
        for target in records.pages.iter().filter_map(|page| page.redirect) {
            rank_as_linked(target);
        }
    }
    is_ranked
}
