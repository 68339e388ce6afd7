//! Decides which recorded pages become nodes.

use super::options::LinkRules;
use crate::node::NO_NODE;
use crate::prelude::*;
use crate::records::fold::{canonical_ends, redirect_ends};
use crate::records::{Kind, Records, Status};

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
        let redirected = redirect_ends(records);
        let canonical = canonical_ends(records, &redirected);
        let mut stand_ins: Vec<NodeId> = records.nodes().collect();
        for stand_in in &mut stand_ins {
            let page = *stand_in;
            if rules.fold_redirects && redirected[page as usize] != page {
                *stand_in = redirected[page as usize];
                placement.redirects_folded += 1;
            }
            if rules.fold_canonicals {
                placement.canonicals_folded += usize::from(canonical[page as usize] != page);
                *stand_in = canonical[*stand_in as usize];
            }
        }
        // A crawled page is ranked in any case; any other only for the sake of a link that passes rank.
        let is_own = |page: NodeId| records.page(page).status != Status::External;
        let is_crawl = records.crawl().is_some();
        let mut is_ranked: Vec<bool> = records
            .nodes()
            .map(|page| is_own(page) && (is_crawl || records.kind() == Kind::Plain))
            .collect();
        if rules.keep_external || !is_crawl {
            let links = records
                .links()
                .filter(|link| rules.keep_nofollow || records.is_followed(link));
            let ends = links.flat_map(|link| [link.source, link.target]);
            let hops = records
                .pages
                .iter()
                .filter_map(|page| page.redirect.filter(|_| is_crawl));
            for page in ends.chain(hops).map(|page| stand_ins[page as usize]) {
                is_ranked[page as usize] |= rules.keep_external || is_own(page);
            }
        }
        let mut own_nodes = vec![NO_NODE; records.node_count()];
        for page in records
            .nodes()
            .filter(|&page| stand_ins[page as usize] == page && is_ranked[page as usize])
        {
            own_nodes[page as usize] = placement.page_of.len() as NodeId;
            placement.page_of.push(page);
        }
        placement.node_of = stand_ins
            .iter()
            .map(|&page| own_nodes[page as usize])
            .collect();
        placement
    }
}
