//! Which pages can take a new link, which can be linked to, and what each links
//! to already. Ids are the view's.

use crate::View;
use crate::prelude::*;
use crate::records::fold::{canonical_ends, redirect_ends};
use crate::records::main_text::PageText;
use crate::records::{BlockKind, Role};
use crate::sparse::{Adjacency, Duplicates};

/// A page with no text takes as long to read as this much text does.
const BYTES_OF_A_PAGE: usize = 500;

const SAMPLED_COMPANY: usize = 64;

pub(crate) struct Pages<'a> {
    pub view: &'a View,
    /// By recorded page, where its redirects and canonicals end.
    stand_ins: Vec<NodeId>,
    is_staging: bool,
    /// By node, whether a link to it is worth having.
    targets: Vec<bool>,
    /// By node, what its main text links to, followed or not.
    in_text: Adjacency,
    /// By node, what the rest of it links to.
    elsewhere: Adjacency,
}

impl<'a> Pages<'a> {
    pub fn new(view: &'a View) -> Self {
        let records = view.records();
        let redirect_ends = redirect_ends(records);
        let canonical_ends = canonical_ends(records, &redirect_ends);
        let stand_in = |&end: &NodeId| canonical_ends[end as usize];

        let mut pages = Self {
            view,
            stand_ins: redirect_ends.iter().map(stand_in).collect(),
            is_staging: records.is_staging(),
            targets: Vec::new(),
            in_text: Adjacency::default(),
            elsewhere: Adjacency::default(),
        };
        let is_target = |node| {
            let is_a_page = pages.role(node).is_some_and(|role| role != Role::Tool);
            is_a_page && pages.is_listed_in_search(node)
        };
        pages.targets = view.nodes().map(is_target).collect();
        pages.in_text = pages.links_where(true);
        pages.elsewhere = pages.links_where(false);
        pages
    }

    fn links_where(&self, in_text: bool) -> Adjacency {
        let links = self.view.records().links();
        let entries = links
            .filter(|link| link.detail.in_text == in_text)
            .filter_map(|link| {
                let source = self.view.node_of(link.source)?;
                Some((source, self.reached_by(link.target)?, 1.0))
            });
        Adjacency::bucketed(self.view.node_count(), entries, false).merged(Duplicates::Once)
    }

    /// The node at which a link to a recorded page ends.
    pub fn reached_by(&self, record: NodeId) -> Option<NodeId> {
        self.view.node_of(self.stand_ins[record as usize])
    }

    /// Whether search engines may list the page under its own URL, or will once a
    /// staging copy is live.
    fn is_listed_in_search(&self, node: NodeId) -> bool {
        let Some(record) = self.view.record_of(node) else {
            return false;
        };
        let mut page = self.view.page(node);
        page.noindex &= !self.is_staging;
        page.is_indexable() && self.stand_ins[record as usize] == record
    }

    pub fn role(&self, node: NodeId) -> Option<Role> {
        self.view.page(node).role
    }

    /// Whether a link to the page is worth having.
    pub fn is_target(&self, node: NodeId) -> bool {
        self.targets[node as usize]
    }

    /// Forgets the pages that `is_kept`, by node, does not pick.
    pub fn narrow_to(&mut self, is_kept: &[bool]) {
        for (is_target, is_kept) in self.targets.iter_mut().zip(is_kept) {
            *is_target &= is_kept;
        }
    }

    /// The targets in an order of which any start is an even sample.
    pub fn shuffled(&self) -> Vec<NodeId> {
        let mut order: Vec<NodeId> = self
            .view
            .nodes()
            .filter(|&node| self.is_target(node))
            .collect();
        order.sort_unstable_by_key(|node| node.reverse_bits());
        order
    }

    /// Whether a person wrote the page for search engines to list.
    pub fn is_written(&self, node: NodeId) -> bool {
        self.role(node) == Some(Role::Content) && self.is_target(node)
    }

    /// Whether it is also a page on which a new link would count.
    pub fn is_source(&self, node: NodeId) -> bool {
        self.is_written(node) && self.view.passes_rank_from(&self.view.page(node))
    }

    /// What a page says, if its text was kept.
    pub(super) fn text(&self, node: NodeId) -> Option<&'a PageText> {
        let record = self.view.record_of(node)?;
        self.view.records().main_texts.pages.get(record as usize)
    }

    /// Its blocks, by their places among the records'.
    pub(super) fn blocks(&self, node: NodeId) -> &'a [u32] {
        self.text(node).map_or(&[], |text| &text.blocks)
    }

    /// A block's text, with the marks of its links.
    pub(super) fn block(&self, block: u32) -> &'a str {
        let mut letters = self.view.records().main_texts.blocks.get(block).chars();
        letters.next();
        letters.as_str()
    }

    /// By node, whether it is among the first in `order` whose text fits in so many
    /// bytes.
    pub fn within_budget(&self, order: &[NodeId], mut bytes: usize) -> Vec<bool> {
        let blocks = &self.view.records().main_texts.blocks;
        let mut is_counted = vec![false; blocks.len()];
        let mut fits = vec![false; self.view.node_count()];
        for &node in order.iter().filter(|&&node| self.is_target(node)) {
            for &block in self.blocks(node) {
                let is_new = !core::mem::replace(&mut is_counted[block as usize], true);
                if is_new && BlockKind::of_marked(blocks.get(block)) != BlockKind::Code {
                    bytes = bytes.saturating_sub(blocks.get(block).len());
                }
            }
            bytes = bytes.saturating_sub(BYTES_OF_A_PAGE);
            fits[node as usize] = bytes > 0;
        }
        fits
    }

    pub fn links_in_text(&self, source: NodeId, target: NodeId) -> bool {
        self.in_text.weight(source, target) > 0.0
    }

    pub fn links_outside_text(&self, source: NodeId, target: NodeId) -> bool {
        self.elsewhere.weight(source, target) > 0.0
    }

    /// Whether a link would be no new one.
    pub fn is_linked(&self, source: NodeId, target: NodeId) -> bool {
        source == target
            || self.links_in_text(source, target)
            || self.links_outside_text(source, target)
    }

    /// The share of the other pages in the source's text that link to the target in
    /// theirs. A long list of them is sampled.
    pub fn company(&self, source: NodeId, target: NodeId) -> f32 {
        let all = self.in_text.row(source);
        let sample = all.iter().step_by(all.len() / SAMPLED_COMPANY + 1);
        let mut others = 0.0;
        let mut linking = 0.0;
        for &other in sample.filter(|&&other| other != target) {
            others += 1.0;
            linking += f32::from(self.links_in_text(other, target));
        }
        linking / (others + 1.0)
    }
}
