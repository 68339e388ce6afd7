//! The segments, the template links that lead to them, and what an edit to a
//! template would do to them.

use alloc::collections::{BTreeMap, BTreeSet};

use hashbrown::HashSet;

use super::graph::OpenGraph;
use crate::View;
use crate::advice::Edit;
use crate::analysis::{Mover, Segment};
use crate::graph::LinkSelection;
use crate::prelude::*;
use crate::records::Position;

/// How many families of template links are offered.
const MOST_FAMILIES: usize = 40;

/// How many pages that gain are listed, and how many that lose.
const MOST_MOVERS: usize = 5;

/// Every segment, and the template links that could be taken out.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct SegmentMap<'a> {
    segments: &'a [Segment],
    /// Those that pass most rank come first.
    templates: Vec<TemplateLinks>,
    /// The names of those with a page on which new links would not be wasted.
    liftable: BTreeSet<&'a str>,
}

/// The links to one segment from one part of the templates.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct TemplateLinks {
    /// What to remove, to be without them.
    selection: LinkSelection,
    /// What the segment's pages are.
    description: &'static str,
    links: usize,
    /// About how much of all rank passes along them.
    rank: f64,
}

/// What edits would do to each segment.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Shift {
    /// To the pages that people wrote.
    content: RankChange,
    /// The greatest change first.
    segments: Vec<RankChange>,
    gains: Vec<Mover>,
    losses: Vec<Mover>,
    notes: Vec<String>,
}

/// Some pages' share of the rank, before and after.
#[derive(Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct RankChange {
    name: String,
    before: f64,
    after: f64,
}

impl RankChange {
    fn add(&mut self, mover: &Mover) {
        self.before += mover.old_score;
        self.after += mover.new_score;
    }

    fn size(&self) -> f64 {
        (self.after - self.before).abs()
    }
}

impl OpenGraph {
    /// Every segment, and the template links that lead to each.
    pub fn segments(&self, progress: Progress) -> Result<SegmentMap<'_>> {
        let workspace = self.workspace()?;
        let passed = workspace.subject(0, progress)?.rank_per_weight();
        let view = workspace.view();
        let mut liftable = BTreeSet::new();
        for node in view.nodes() {
            if view.why_links_are_wasted(node).is_none() {
                liftable.insert(view.segment_name(node));
            }
        }
        Ok(SegmentMap {
            liftable,
            segments: &self.casebook(progress)?.inspection.statistics.segments,
            templates: template_links(view, &passed),
        })
    }

    /// What edits would do to each segment.
    pub fn shift(&self, edits: &[Edit], progress: Progress) -> Result<Shift> {
        let workspace = self.workspace()?;
        let view = workspace.view();
        let outcome = workspace.what_if(edits, progress)?;

        let found = view.segments();
        let mut content = RankChange::default();
        let mut segments = Vec::new();
        for entry in &found.list {
            segments.push(RankChange {
                name: entry.name.clone(),
                ..RankChange::default()
            });
        }
        for mover in &outcome.movers {
            let Some(node) = view.get(&mover.node) else {
                continue;
            };
            if let Some(&segment) = found.of.get(node as usize) {
                segments[segment as usize].add(mover);
            }
            if view.is_content(node) {
                content.add(mover);
            }
        }
        segments.order_by(|a, b| b.size().total_cmp(&a.size()));

        let gains = outcome.movers.iter().filter(|mover| mover.gains());
        let losses = outcome.movers.iter().rev().filter(|mover| mover.loses());
        Ok(Shift {
            content,
            segments,
            gains: gains.take(MOST_MOVERS).cloned().collect(),
            losses: losses.take(MOST_MOVERS).cloned().collect(),
            notes: outcome.notes,
        })
    }
}

/// `passed` is the rank that each node passes along a link of weight 1.
fn template_links(view: &View, passed: &[f64]) -> Vec<TemplateLinks> {
    let records = view.records();
    let segments = view.segments();
    // An export knows no templates, but says which links lie outside the content.
    let knows_templates = records.crawl().is_some_and(|it| it.rules.read_content);

    let mut families = BTreeMap::new();
    let mut counted = HashSet::new();
    for link in records.links() {
        let position = link.detail.position;
        let is_template =
            link.detail.in_template || (!knows_templates && position != Position::Content);
        if is_template
            && let Ok(placed) = view.place(&link)
            && let Some(target) = view.node_of(link.target)
            && let Some(&segment) = segments.of.get(target as usize)
        {
            let entry = &segments.list[segment as usize];
            let family = families
                .entry((segment, position))
                .or_insert_with(|| TemplateLinks {
                    selection: LinkSelection {
                        position: Some(position),
                        only_templates: knows_templates,
                        ..LinkSelection::to(&entry.name)
                    },
                    description: entry.description,
                    links: 0,
                    rank: 0.0,
                });
            family.links += 1;

            // The graph has one weight for all of a page's links to one target.
            if counted.insert((placed.source, placed.target, position as u8)) {
                let weight = view.graph.incoming().weight(placed.target, placed.source);
                family.rank += weight * passed[placed.source as usize];
            }
        }
    }

    let mut families: Vec<TemplateLinks> = families.into_values().collect();
    families.order_by(|a, b| b.rank.total_cmp(&a.rank));
    families.truncate(MOST_FAMILIES);
    families
}
