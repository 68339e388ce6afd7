//! The graph that gets ranked: records with the user's choices applied.

use alloc::sync::Arc;

use once_cell::race::OnceBox;

use super::ViewOptions;
use super::group::Groups;
use super::lookup::Lookup;
use super::options::LinkRules;
use super::placement::Placement;
use crate::node::NO_NODE;
use crate::prelude::*;
use crate::records::builder::check_room;
use crate::records::strings::Strings;
use crate::records::{Link, Page, Position, Records};
use crate::sparse::{Adjacency, Duplicates, Graph};
use crate::text::counted;

/// Why a recorded link is not in the view.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Omission {
    External,
    Nofollow,
    SelfLink,
    Weightless,
}

/// A compact graph made from [`Records`] by [`ViewOptions`].
#[derive(Debug)]
pub struct View {
    records: Arc<Records>,
    options: ViewOptions,
    rules: LinkRules,
    placement: Placement,
    group_names: Option<Strings>,
    repeats: usize,
    pub(crate) graph: Graph,
    pub(super) lookup: OnceBox<Lookup>,
}

impl View {
    /// Applies `options` to the records. Several views can share them through an [`Arc`].
    pub fn new(records: impl Into<Arc<Records>>, options: &ViewOptions) -> Result<Self> {
        let records = records.into();
        let rules = options.rules(records.kind())?;
        if let Some(fault) = records.weight_fault().filter(|_| !options.unweighted) {
            return Err(fault.clone());
        }
        check_room(
            records
                .link_count()
                .saturating_mul(1 + usize::from(options.undirected)),
            "links",
        )?;
        let mut view = Self {
            placement: Placement::new(&records, &rules),
            records,
            options: options.clone(),
            rules,
            group_names: None,
            repeats: 0,
            graph: Graph::new(Adjacency {
                offsets: vec![0],
                ..Adjacency::default()
            }),
            lookup: OnceBox::new(),
        };
        view.connect();
        if view.node_count() == 0 {
            return Err(Error::input("there are no nodes to rank"));
        }
        if let Some(grouping) = options.group {
            let urls = view.nodes().map(|node| view.url(node));
            view.merge(Groups::new(urls, grouping)?);
        }
        Ok(view)
    }

    fn connect(&mut self) {
        let (records, options) = (&*self.records, &self.options);
        let weighted =
            !options.unweighted && (!records.weights.is_empty() || !options.weight.is_empty());
        let incoming = if records.pages.is_empty() && self.keeps_every_link_as_it_is() {
            let entries = records
                .ends
                .iter()
                .map(|&[source, target]| (target, source, 1.0));
            Adjacency::bucketed(records.node_count(), entries, false)
        } else {
            let node_count = if records.pages.is_empty() {
                records.node_count()
            } else {
                self.placement.page_of.len()
            };
            let entries = self
                .placed_links()
                .map(|(source, target, weight)| (target, source, weight));
            Adjacency::bucketed(node_count, entries, weighted)
        };
        let placed = incoming.neighbours.len();
        let mut incoming = incoming.merged(if options.unweighted {
            Duplicates::Once
        } else {
            self.rules.duplicates
        });
        if let Some(power) = options.in_link_discount {
            let discounts: Vec<f64> = incoming
                .degrees()
                .iter()
                .map(|&count| libm::pow(count, power))
                .collect();
            incoming = incoming.reweighted(|target, _, weight| weight / discounts[target]);
        }
        self.repeats = placed - incoming.neighbours.len();
        self.graph = Graph::new(incoming);
    }

    fn keeps_every_link_as_it_is(&self) -> bool {
        let (records, options) = (&self.records, &self.options);
        let is_bare = records.weights.is_empty() && records.details.is_empty();
        is_bare
            && self.rules.keep_self_links
            && !options.reverse
            && !options.undirected
            && !options.sets_weights()
    }

    /// Every `(source, target, weight)` of the view, before repeats are joined.
    fn placed_links(&self) -> impl Iterator<Item = (NodeId, NodeId, f64)> + Clone {
        // An export's links are its hyperlinks alone, but a crawl's unfolded redirect passes its rank on.
        let has_hops = !self.rules.fold_redirects && self.records.crawl().is_some();
        let hops = self.records.pages.iter().zip(0..).filter(move |_| has_hops);
        let hops = hops.filter_map(|(page, source)| {
            Some(Link {
                source,
                target: page.redirect?,
                weight: 1.0,
                detail: Default::default(),
            })
        });
        let placed = self
            .records
            .links()
            .chain(hops)
            .filter_map(|link| self.place(&link).ok());
        placed.flat_map(|(source, target, weight)| {
            let back =
                (self.options.undirected && source != target).then_some((target, source, weight));
            core::iter::once((source, target, weight)).chain(back)
        })
    }

    /// The `(source, target, weight)` that a recorded link has in this view.
    pub(crate) fn place(&self, link: &Link) -> Result<(NodeId, NodeId, f64), Omission> {
        let (Some(source), Some(target)) = (self.node_of(link.source), self.node_of(link.target))
        else {
            let is_external =
                |page| self.records.page(page).status == crate::records::Status::External;
            let is_within = !is_external(link.source) && !is_external(link.target);
            return Err(
                if (is_within || self.rules.keep_external) && !self.records.is_followed(link) {
                    Omission::Nofollow
                } else {
                    Omission::External
                },
            );
        };
        if !self.rules.keep_nofollow && !self.records.is_followed(link) {
            return Err(Omission::Nofollow);
        }
        if source == target && !self.rules.keep_self_links {
            return Err(Omission::SelfLink);
        }
        let weight = link.weight * self.rules.position_weights[link.detail.position as usize];
        match (self.options.unweighted, self.options.reverse) {
            (false, _) if weight == 0.0 => Err(Omission::Weightless),
            (_, true) => Ok((target, source, weight)),
            (_, false) => Ok((source, target, weight)),
        }
    }

    /// What a pair of nodes would weigh with one more link in the content, if it weighs `old` now.
    pub(crate) fn weight_with_new_link(&self, old: f64, is_self_link: bool) -> f64 {
        let (weight, is_grouped) = (
            self.rules.position_weights[Position::Content as usize],
            self.options.group.is_some(),
        );
        match () {
            () if is_self_link && (is_grouped || !self.rules.keep_self_links) => old,
            () if is_grouped
                || (self.rules.duplicates == Duplicates::Sum && !self.options.unweighted) =>
            {
                old + weight
            }
            () => old.max(weight),
        }
    }

    fn merge(&mut self, groups: Groups) {
        self.graph = groups.collapse(&self.graph);
        let group_of = |page| {
            self.node_of(page)
                .map_or(NO_NODE, |node| groups.of[node as usize])
        };
        self.placement.node_of = self.records.nodes().map(group_of).collect();
        self.placement.page_of = Vec::new();
        self.group_names = Some(groups.names);
    }

    /// The records behind this view.
    pub fn records(&self) -> &Records {
        &self.records
    }

    /// The options that made this view.
    pub fn options(&self) -> &ViewOptions {
        &self.options
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.graph.node_count()
    }

    /// The number of linked pairs.
    pub fn link_count(&self) -> usize {
        self.graph.link_count()
    }

    /// How many links were joined to an earlier one between the same nodes.
    pub(crate) fn repeats(&self) -> usize {
        self.repeats
    }

    /// Every node's id.
    pub fn nodes(&self) -> core::ops::Range<NodeId> {
        self.graph.nodes()
    }

    /// Every `(source, target, weight)`, by source.
    pub fn links(&self) -> impl Iterator<Item = (NodeId, NodeId, f64)> {
        self.graph.outgoing().entries()
    }

    /// How many nodes link to this one.
    pub fn in_degree(&self, node: NodeId) -> usize {
        self.graph.incoming().degree(node)
    }

    /// How many nodes this one links to.
    pub fn out_degree(&self, node: NodeId) -> usize {
        self.graph.outgoing().degree(node)
    }

    /// A node's name, which no other node has.
    pub fn name(&self, node: NodeId) -> &str {
        match &self.group_names {
            Some(names) => names.get(node),
            None => self.records.name(self.record_of(node).unwrap_or(node)),
        }
    }

    /// A node's URL, or its name if no URL is known.
    pub fn url(&self, node: NodeId) -> &str {
        self.record_of(node)
            .map_or(self.name(node), |page| self.records.url(page))
    }

    /// A node's title, if it has one.
    pub fn title(&self, node: NodeId) -> &str {
        self.records.text(self.page(node).title)
    }

    /// What is known about a node. Its `redirect` and `canonical` are ids in the records.
    pub fn page(&self, node: NodeId) -> Page {
        self.record_of(node)
            .map(|page| self.records.page(page))
            .unwrap_or_default()
    }

    /// The recorded page that a node stands for; none for a group.
    pub fn record_of(&self, node: NodeId) -> Option<NodeId> {
        self.group_names.is_none().then(|| {
            self.placement
                .page_of
                .get(node as usize)
                .copied()
                .unwrap_or(node)
        })
    }

    /// The node that a recorded page is part of; none if it is left out.
    #[inline]
    pub fn node_of(&self, page: NodeId) -> Option<NodeId> {
        Some(
            self.placement
                .node_of
                .get(page as usize)
                .copied()
                .unwrap_or(page),
        )
        .filter(|&node| node != NO_NODE)
    }

    /// What to call a node in messages.
    pub fn noun(&self) -> &'static str {
        self.options.group.map_or(self.records.noun(), Choice::name)
    }

    /// One line that says what is ranked, and what was folded or left out.
    pub fn summary(&self) -> String {
        let mut omitted = [0; 4];
        if self.link_count() != self.records.link_count() || self.options != ViewOptions::default()
        {
            let omissions = self
                .records
                .links()
                .filter_map(|link| self.place(&link).err());
            omissions.for_each(|omission| omitted[omission as usize] += 1);
        }
        let list = |items: &[(usize, &str)]| {
            let present = items.iter().filter(|(count, _)| *count > 0);
            present
                .map(|&(count, noun)| counted(count, noun))
                .collect::<Vec<_>>()
                .join(", ")
        };
        let Placement {
            redirects_folded,
            canonicals_folded,
            ..
        } = self.placement;
        let kinds = [
            "external link",
            "nofollow link",
            "self-link",
            "zero-weight link",
        ];
        let repeats = if self.rules.duplicates == Duplicates::Sum {
            "added up"
        } else {
            "counted once"
        };
        let parts = [
            (
                "left out",
                list(&omitted.into_iter().zip(kinds).collect::<Vec<_>>()),
            ),
            (
                "folded",
                list(&[
                    (redirects_folded, "redirect"),
                    (canonicals_folded, "canonical"),
                ]),
            ),
            (repeats, list(&[(self.repeats, "repeated link")])),
        ];
        let mut line = format!(
            "{} and {}",
            counted(self.node_count(), self.noun()),
            counted(self.link_count(), "link")
        );
        for (verb, items) in parts.iter().filter(|(_, items)| !items.is_empty()) {
            line += &format!("; {verb}: {items}");
        }
        line
    }
}
