//! What a plan does for each of its targets, and what to do where it does nothing.

use core::cmp::Reverse;

use super::pick::{Pick, Picker};
use super::prices::Ranks;
use super::result::{PlanTarget, PlannedLink};
use crate::View;
use crate::advice::related::Relatedness;
use crate::advice::site_text::SiteText;
use crate::analysis::Standings;
use crate::prelude::*;
use crate::rank::order::{best_named, join_near_ties};
use crate::records::candidate::{Candidate, LIKELY, SURE};

/// How many pages to write on are named for a target.
const PAGES_TO_WRITE_ON: usize = 3;

/// They are sought for so many targets, since each is compared with every page.
const MOST_ADVISED: usize = 100;

#[derive(Clone, Copy, Default)]
struct Counts<'a> {
    links: usize,
    mentions: usize,
    doubtful: usize,
    best_doubtful: Option<&'a Candidate>,
}

pub(super) struct Outlook<'a> {
    text: &'a SiteText<'a>,
    picker: &'a Picker<'a>,
    /// By node.
    counts: Vec<Counts<'a>>,
    after: Option<Ranks>,
}

impl<'a> Outlook<'a> {
    /// A mention is sure from the confidence `least`.
    pub fn new(
        text: &'a SiteText,
        picker: &'a Picker,
        candidates: &'a [Candidate],
        least: Option<f64>,
    ) -> Self {
        let mut counts = vec![Counts::default(); picker.weights.len()];
        for candidate in candidates {
            let counts = &mut counts[candidate.target as usize];
            if candidate.rounded_confidence() >= least.unwrap_or(SURE) {
                counts.mentions += 1;
            } else {
                counts.doubtful += 1;
                let to_beat = counts
                    .best_doubtful
                    .map_or(LIKELY, Candidate::rounded_confidence);
                if candidate.rounded_confidence() > to_beat {
                    counts.best_doubtful = Some(candidate);
                }
            }
        }
        Self {
            text,
            picker,
            counts,
            after: None,
        }
    }

    pub fn apply(&mut self, picks: &[Pick], after: Option<Ranks>) {
        for pick in picks {
            self.counts[pick.candidate.target as usize].links += 1;
        }
        self.after = after;
    }

    /// Those with most links come first, then the weightiest, and then the best ranked.
    pub fn targets(&self, is_allowed: &dyn Fn(NodeId) -> bool) -> Vec<PlanTarget> {
        let pages = self.text.pages();
        let view = pages.view;
        let Picker {
            weights, before, ..
        } = self.picker;
        let old = standings(view, before);
        let new = standings(view, self.after.as_ref().unwrap_or(before));

        let mut nodes = new.order.clone();
        nodes.retain(|&node| weights[node as usize] > 0.0);
        nodes.order_by(|&a, &b| weights[b as usize].total_cmp(&weights[a as usize]));
        nodes.order_by_key(|&node| Reverse(self.counts[node as usize].links));

        let is_source = |&node: &NodeId| pages.is_source(node) && is_allowed(node);
        let sources: Vec<NodeId> = view.nodes().filter(is_source).collect();
        let relatedness = Relatedness::new(view, Some(self.text), |_| true);
        let mut advised = 0;
        let mut targets = Vec::new();
        for node in nodes {
            let place = node as usize;
            let counts = self.counts[place];
            let mut write_on = Vec::new();
            if counts.mentions == 0 && advised < MOST_ADVISED {
                write_on = self.pages_to_write_on(node, &sources, &relatedness);
                advised += 1;
            }
            targets.push(PlanTarget {
                node: view.name(node).into(),
                weight: weights[place],
                links: counts.links,
                mentions: counts.mentions,
                doubtful_mentions: counts.doubtful,
                best_doubtful: counts
                    .best_doubtful
                    .map(|it| PlannedLink::new(view, it, 0.0)),
                old_score: old.scores[place],
                new_score: new.scores[place],
                old_position: old.positions[place],
                new_position: new.positions[place],
                old_tie: tie(&old, node),
                new_tie: tie(&new, node),
                write_on,
            });
        }
        targets
    }

    fn pages_to_write_on(
        &self,
        target: NodeId,
        sources: &[NodeId],
        relatedness: &Relatedness,
    ) -> Vec<String> {
        let pages = self.text.pages();
        let likeness = |&source: &NodeId| {
            if pages.is_linked(source, target) {
                return 0.0;
            }
            relatedness.cosine(source, target)
        };
        let likeness: Vec<f64> = sources.iter().map(likeness).collect();
        let name = |place: NodeId| pages.view.name(sources[place as usize]);
        let best = best_named(&likeness, name, PAGES_TO_WRITE_ON).into_iter();
        let related = best.filter(|&place| likeness[place as usize] > 0.0);
        related.map(|place| name(place).into()).collect()
    }
}

pub(super) fn standings(view: &View, ranks: &Ranks) -> Standings {
    let mut scores = ranks.scores.clone();
    join_near_ties(&mut scores);
    Standings::new(scores, |node| view.name(node))
}

/// The first and last place of the nodes that have this one's score.
pub(super) fn tie(standings: &Standings, node: NodeId) -> [u32; 2] {
    let score = |node: &NodeId| standings.scores[*node as usize];
    let ahead = standings
        .order
        .partition_point(|other| score(other) > score(&node));
    let level = standings
        .order
        .partition_point(|other| score(other) >= score(&node));
    [ahead as u32 + 1, level as u32]
}
