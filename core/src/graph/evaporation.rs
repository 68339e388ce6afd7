//! The links of `--nofollow evaporate`: each keeps its share of its page's
//! rank, and delivers none of it.

use hashbrown::HashMap;

use super::options::LinkRules;
use super::placement::Placement;
use crate::ordering::values_by_key;
use crate::prelude::*;
use crate::records::{Link, Reason, Records, Skip};
use crate::sparse::{Duplicates, EvaporatingLink, Graph};

/// A view's parts, once its followed links are in its graph.
pub(super) struct Evaporation<'a> {
    pub records: &'a Records,
    pub rules: &'a LinkRules,
    pub placement: &'a Placement,
    pub graph: &'a Graph,
    pub duplicates: Duplicates,
    pub unweighted: bool,
}

impl Evaporation<'_> {
    /// The nofollow links that would count if they were followed, joined by
    /// the same rule as other repeated links.
    pub fn links(&self, is_kept: &dyn Fn(&Link) -> bool) -> Vec<EvaporatingLink> {
        let mut joined = HashMap::new();
        for link in self.records.links().filter(is_kept) {
            let Some(found) = self.place(&link) else {
                continue;
            };
            let unranked_page = found.target.is_none().then_some(link.target);
            let ends = (found.source, found.target, unranked_page);
            let pair = joined.entry(ends).or_insert(EvaporatingLink {
                weight: 0.0,
                ..found
            });
            pair.weight = match self.duplicates {
                Duplicates::Sum => pair.weight + found.weight,
                Duplicates::Once => pair.weight.max(found.weight),
            };
        }

        let mut links: Vec<EvaporatingLink> = values_by_key(joined).collect();
        if self.duplicates == Duplicates::Once {
            // A followed link to the same page stands for as much as it weighs.
            for link in &mut links {
                if let Some(target) = link.target {
                    link.weight -= self.graph.incoming().weight(target, link.source);
                }
            }
        }
        links.retain(|link| link.weight > 0.0);
        links
    }

    fn place(&self, link: &Link) -> Option<EvaporatingLink> {
        if self.records.is_followed(link) {
            return None;
        }
        let source = self.placement.node(link.source)?;
        let target = self.placement.node(link.target);
        if target == Some(source) && !self.rules.keep_self_links {
            return None;
        }
        if target.is_none() && !self.would_be_ranked(link.target) {
            return None;
        }

        let mut weight = 1.0;
        if !self.unweighted {
            weight = link.weight * self.rules.weight_at(link.detail.position);
        }
        Some(EvaporatingLink {
            source,
            target,
            weight,
        })
    }

    /// Whether a page that has no node would have one, were a followed link to
    /// lead to it.
    fn would_be_ranked(&self, page: NodeId) -> bool {
        let page = self.records.page(page);
        if page.external {
            return self.rules.keep_external;
        }
        page.reason == Some(Skip::Nofollow.into()) || !page.reason.is_some_and(Reason::leaves_out)
    }
}
