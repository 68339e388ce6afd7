//! The graph that gets ranked: records with the user's choices applied.

use alloc::sync::Arc;

use once_cell::race::OnceBox;

use super::evaporation::Evaporation;
use super::group::Groups;
use super::lookup::Lookup;
use super::options::{Grouping, LinkRules, ViewOptions};
use super::placement::Placement;
use super::segments::Segments;
use crate::node::NO_NODE;
use crate::prelude::*;
use crate::records::builder::check_room;
use crate::records::strings::Strings;
use crate::records::{Link, LinkDetail, Page, Position, Reason, Records};
use crate::sparse::{Adjacency, Duplicates, Graph};

/// Why a recorded link is not in the view.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Omission {
    External,
    Nofollow,
    /// It leads to a URL that the crawl left out.
    LeftOut,
    SelfLink,
    Weightless,
}

/// A recorded link as the view has it, between the view's nodes.
#[derive(Clone, Copy)]
pub(crate) struct PlacedLink {
    pub source: NodeId,
    pub target: NodeId,
    pub weight: f64,
}

impl PlacedLink {
    fn reversed(self) -> Self {
        Self {
            source: self.target,
            target: self.source,
            weight: self.weight,
        }
    }
}

/// A compact graph made from [`Records`] by [`ViewOptions`].
#[derive(Debug)]
pub struct View {
    records: Arc<Records>,
    options: ViewOptions,
    pub(super) rules: LinkRules,
    pub(super) placement: Placement,
    /// The nodes' names, where the nodes are groups of pages.
    group_names: Option<Strings>,
    repeats: usize,
    pub(crate) graph: Graph,
    pub(super) lookup: OnceBox<Lookup>,
    pub(super) segments: OnceBox<Segments>,
}

impl View {
    /// Another view of the same records.
    pub(crate) fn with_options(&self, options: &ViewOptions) -> Result<Self> {
        Self::new(self.records.clone(), options)
    }

    /// Applies `options` to the records. Several views can share them through
    /// an [`Arc`].
    ///
    /// # Errors
    ///
    /// If an option does not suit the records, a weight cannot be ranked, or no
    /// node is left.
    pub fn new(records: impl Into<Arc<Records>>, options: &ViewOptions) -> Result<Self> {
        let records = records.into();
        let rules = options.rules(records.kind())?;
        if !options.unweighted
            && let Some(fault) = records.weight_fault()
        {
            return Err(fault.clone());
        }
        let directions = if options.undirected { 2 } else { 1 };
        check_room(records.link_count().saturating_mul(directions), "links")?;

        let mut view = Self {
            placement: Placement::new(&records, &rules),
            records,
            options: options.clone(),
            rules,
            group_names: None,
            repeats: 0,
            graph: Graph::new(Adjacency::without_rows()),
            lookup: OnceBox::new(),
            segments: OnceBox::new(),
        };
        view.connect();
        if view.node_count() == 0 {
            return Err(Error::input("there are no nodes to rank"));
        }

        if let Some(grouping) = options.group {
            let groups = view.groups(grouping);
            view.merge(groups.map_err(|misfit| Error::option("group", misfit))?);
        }
        Ok(view)
    }

    /// The groups that the nodes fall into, or why they fall into none.
    pub(crate) fn groups(&self, grouping: Grouping) -> Result<Groups, String> {
        if grouping == Grouping::Segment {
            return Groups::of_segments(&Segments::new(self));
        }
        if let Some(names) = &self.group_names
            && self.options.group != Some(Grouping::Segment)
        {
            // Groups are named as URLs are, but without a scheme.
            let urls: Vec<String> = names.iter().map(|name| format!("http://{name}")).collect();
            return Groups::of_urls(urls.iter().map(String::as_str), grouping);
        }
        Groups::of_urls(self.nodes().map(|node| self.url(node)), grouping)
    }

    /// Builds the graph between the nodes that have been placed.
    fn connect(&mut self) {
        let with_repeats = self.incoming_with_repeats();
        let placed = with_repeats.neighbours.len();
        self.graph = self.graph_of(with_repeats, &|_| true);
        self.repeats = placed - self.graph.link_count();
    }

    /// Joins repeated links, and weighs them. `is_kept` picked them, and picks the
    /// nofollow links that evaporate.
    pub(super) fn graph_of(
        &self,
        with_repeats: Adjacency,
        is_kept: &dyn Fn(&Link) -> bool,
    ) -> Graph {
        let mut incoming = with_repeats.merged(self.duplicates());
        if let Some(power) = self.options.in_link_discount {
            let mut discounts = incoming.degrees();
            for discount in &mut discounts {
                *discount = libm::pow(*discount, power);
            }
            incoming = incoming.reweighted(|target, _, weight| weight / discounts[target]);
        }
        let mut graph = Graph::new(incoming);

        if self.rules.nofollow_evaporates {
            let evaporation = Evaporation {
                records: &self.records,
                rules: &self.rules,
                placement: &self.placement,
                graph: &graph,
                duplicates: self.duplicates(),
                unweighted: self.options.unweighted,
            };
            graph.evaporating = evaporation.links(is_kept);
        }
        graph
    }

    /// What repeated links count for. Without weights they cannot add up.
    fn duplicates(&self) -> Duplicates {
        if self.options.unweighted {
            Duplicates::Once
        } else {
            self.rules.duplicates
        }
    }

    fn incoming_with_repeats(&self) -> Adjacency {
        let records = &self.records;
        // Most large graphs are plain edge lists, which need no rule applied.
        if self.keeps_every_link_as_it_is() {
            return Adjacency::of_pairs(records.node_count(), &records.ends);
        }
        self.incoming_of(|_| true)
    }

    /// The recorded links that `is_kept` picks, by target and with their repeats.
    pub(super) fn incoming_of(&self, is_kept: impl Fn(&Link) -> bool + Clone) -> Adjacency {
        let records = &self.records;
        let node_count = if records.pages.is_empty() {
            records.node_count()
        } else {
            self.placement.page_of.len()
        };
        let has_weights = !records.weights.is_empty() || !self.options.weight.is_empty();
        let entries = self
            .placed_links(is_kept)
            .map(|link| (link.target, link.source, link.weight));
        Adjacency::bucketed(node_count, entries, has_weights && !self.options.unweighted)
    }

    fn keeps_every_link_as_it_is(&self) -> bool {
        let records = &self.records;
        let is_bare =
            records.pages.is_empty() && records.weights.is_empty() && records.details.is_empty();
        is_bare
            && self.rules.keep_self_links
            && !self.options.reverse
            && !self.options.undirected
            && !self.options.sets_weights()
    }

    /// Every link of the view, before repeats are joined.
    fn placed_links(
        &self,
        is_kept: impl Fn(&Link) -> bool + Clone,
    ) -> impl Iterator<Item = PlacedLink> + Clone {
        let recorded = self
            .records
            .links()
            .filter(is_kept)
            .chain(self.redirects_as_links());
        let placed = recorded.filter_map(|link| self.place(&link).ok());
        placed.flat_map(|link| {
            let goes_back = self.options.undirected && link.source != link.target;
            core::iter::once(link).chain(goes_back.then(|| link.reversed()))
        })
    }

    /// An export's links are its hyperlinks alone, but a crawl's redirect passes
    /// its rank on if it is not folded.
    fn redirects_as_links(&self) -> impl Iterator<Item = Link> + Clone {
        let mut pages: &[Page] = &[];
        if !self.rules.fold_redirects && self.records.crawl().is_some() {
            pages = &self.records.pages;
        }
        pages.iter().zip(0..).filter_map(|(page, source)| {
            Some(Link {
                source,
                target: page.redirect?,
                weight: 1.0,
                detail: LinkDetail::default(),
            })
        })
    }

    /// What a recorded link is in this view, or why it is not there.
    pub(crate) fn place(&self, link: &Link) -> Result<PlacedLink, Omission> {
        let Some(source) = self.node_of(link.source) else {
            return Err(self.why_an_end_is_missing(link));
        };
        let Some(target) = self.node_of(link.target) else {
            return Err(self.why_an_end_is_missing(link));
        };
        if !self.rules.keep_nofollow && !self.records.is_followed(link) {
            return Err(Omission::Nofollow);
        }
        if source == target && !self.rules.keep_self_links {
            return Err(Omission::SelfLink);
        }
        let weight = link.weight * self.rules.weight_at(link.detail.position);
        if weight == 0.0 && !self.options.unweighted {
            return Err(Omission::Weightless);
        }

        let placed = PlacedLink {
            source,
            target,
            weight,
        };
        if self.options.reverse {
            return Ok(placed.reversed());
        }
        Ok(placed)
    }

    /// A page has no node if it is external, if only nofollow links lead to it,
    /// or if the crawl left it out.
    fn why_an_end_is_missing(&self, link: &Link) -> Omission {
        let is_external = |page| self.records.page(page).external;
        let crosses = is_external(link.source) || is_external(link.target);
        if crosses && !self.rules.keep_external {
            return Omission::External;
        }
        if !self.rules.keep_nofollow && !self.records.is_followed(link) {
            return Omission::Nofollow;
        }

        let reason = self.records.page(link.target).reason;
        if reason.is_some_and(Reason::leaves_out) {
            Omission::LeftOut
        } else {
            Omission::External
        }
    }

    /// Whether a new link on this page would count.
    pub(crate) fn passes_rank_from(&self, page: &Page) -> bool {
        self.rules.keep_nofollow || !page.nofollow
    }

    /// What a new link weighs, which stands in a page's content.
    pub(crate) fn new_link_weight(&self) -> f64 {
        self.rules.weight_at(Position::Content)
    }

    /// What a pair of nodes would weigh with one more link in the content, if
    /// it weighs `old` now.
    pub(crate) fn weight_with_new_link(&self, old: f64, is_self_link: bool) -> f64 {
        if is_self_link && !self.keeps_self_links() {
            return old;
        }
        let weight = self.new_link_weight();
        if self.adds_up_repeats() {
            old + weight
        } else {
            old.max(weight)
        }
    }

    fn keeps_self_links(&self) -> bool {
        self.rules.keep_self_links && self.options.group.is_none()
    }

    fn adds_up_repeats(&self) -> bool {
        self.duplicates() == Duplicates::Sum || self.options.group.is_some()
    }

    /// Replaces the pages by their groups.
    fn merge(&mut self, groups: Groups) {
        self.graph = groups.collapse(&self.graph);
        let group_of = |page| match self.node_of(page) {
            Some(node) => groups.of[node as usize],
            None => NO_NODE,
        };
        self.placement.node_of = self.records.nodes().map(group_of).collect();
        self.placement.page_of = Vec::new();
        self.group_names = Some(groups.names);
    }

    /// The records behind this view.
    pub fn records(&self) -> &Records {
        &self.records
    }

    /// The same, for another view to be made from.
    pub(crate) fn shared_records(&self) -> Arc<Records> {
        Arc::clone(&self.records)
    }

    /// Frees the records' links, if they know nothing of pages and nothing else
    /// holds them. Rankings of such a graph read the view's links alone.
    pub(crate) fn forget_recorded_links(&mut self) {
        if let Some(records) = Arc::get_mut(&mut self.records)
            && records.pages.is_empty()
        {
            records.ends = Vec::new();
            records.weights = Vec::new();
            records.details = Vec::new();
        }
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
        match self.record_of(node) {
            Some(page) => self.records.url(page),
            None => self.name(node),
        }
    }

    /// A node's title, if it has one.
    pub fn title(&self, node: NodeId) -> &str {
        self.records.text(self.page(node).title)
    }

    /// What is known about a node. Its `redirect` and `canonical` are ids in
    /// the records.
    pub fn page(&self, node: NodeId) -> Page {
        match self.record_of(node) {
            Some(page) => self.records.page(page),
            None => Page::default(),
        }
    }

    /// The recorded page that a node stands for; none for a group.
    pub fn record_of(&self, node: NodeId) -> Option<NodeId> {
        if self.group_names.is_some() {
            return None;
        }
        let page = self.placement.page_of.get(node as usize);
        Some(page.copied().unwrap_or(node))
    }

    /// The node that a recorded page is part of; none if it is left out.
    #[inline]
    pub fn node_of(&self, page: NodeId) -> Option<NodeId> {
        self.placement.node(page)
    }

    /// What to call a node in messages.
    pub fn noun(&self) -> &'static str {
        match self.options.group {
            Some(grouping) => grouping.name(),
            None => self.records.noun(),
        }
    }
}
