//! A link plan as it is handed out.

use crate::View;
use crate::prelude::*;
use crate::records::candidate::Candidate;

/// Which words on which pages to link where, and what that brings.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct LinkPlan {
    /// In the order in which they were picked; or, if all are listed, the most
    /// confident first.
    pub links: Vec<PlannedLink>,
    /// The pages to lift: those that get most links first.
    pub targets: Vec<PlanTarget>,
    /// How the targets were chosen, as the end of a sentence.
    pub aim: String,
    /// What else the user should know.
    pub notes: Vec<String>,
}

#[cfg(feature = "std")]
impl LinkPlan {
    /// The targets' PageRank now, each times its weight. Gains add to this.
    pub(crate) fn held_before(&self) -> f64 {
        let held = self.targets.iter().map(|it| it.weight * it.old_score);
        held.sum::<f64>().max(f64::MIN_POSITIVE)
    }
}

/// One link to make.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct PlannedLink {
    /// The page to edit.
    pub source: String,
    /// The page to link to.
    pub target: String,
    /// The words to link, as they stand on the source.
    pub anchor: String,
    /// The sentence that holds them. A long one is cut, and marked with `…`.
    pub sentence: String,
    /// How sure it is that the words mean the target and deserve a link, from 0 to 1.
    pub confidence: f64,
    /// How much the targets' PageRank rises, each times its weight, once the links
    /// before it are made. If all candidates are listed, it is an estimate of what
    /// this link alone would bring its own target.
    pub gain: f64,
    /// The sentence up to the anchor, which may hold the same words earlier.
    pub before: String,
    /// Which of the source's blocks holds the anchor, and its first byte there.
    #[serde(skip)]
    #[cfg_attr(not(feature = "app"), expect(dead_code, reason = "the app reads it"))]
    place: [u32; 2],
}

impl PlannedLink {
    pub(super) fn new(view: &View, candidate: &Candidate, gain: f64) -> Self {
        Self {
            source: view.name(candidate.source).into(),
            target: view.name(candidate.target).into(),
            anchor: candidate.anchor_text().into(),
            sentence: candidate.sentence.clone(),
            confidence: candidate.rounded_confidence(),
            gain,
            before: candidate.sentence[..candidate.anchor.start].into(),
            place: [candidate.block, candidate.start],
        }
    }

    /// The candidate that it was made from, between ids of the records.
    #[cfg(feature = "app")]
    pub(crate) fn to_keep(&self, view: &View) -> Option<Candidate> {
        let [block, start] = self.place;
        Some(Candidate {
            source: view.record_of(view.get(&self.source)?)?,
            target: view.record_of(view.get(&self.target)?)?,
            confidence: self.confidence as f32,
            sentence: self.sentence.clone(),
            anchor: self.before.len()..self.before.len() + self.anchor.len(),
            block,
            start,
        })
    }

    /// The sentence from the anchor's end on.
    pub fn after(&self) -> &str {
        let end = self.before.len() + self.anchor.len();
        self.sentence.get(end..).unwrap_or_default()
    }
}

/// A page that a plan is to lift.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct PlanTarget {
    /// Its name.
    pub node: String,
    /// How much its rank counts in each gain.
    pub weight: f64,
    /// How many of the plan's links lead to it.
    pub links: usize,
    /// How many pages mention it with no link, surely enough for a plan.
    pub mentions: usize,
    /// How many others may do.
    pub doubtful_mentions: usize,
    /// The surest of those, if it is at all likely. Its gain is 0.
    pub best_doubtful: Option<PlannedLink>,
    /// Its PageRank now.
    pub old_score: f64,
    /// Its PageRank with the plan's links.
    pub new_score: f64,
    /// Its place now, from 1. Pages that tie share the first of theirs.
    pub old_position: u32,
    /// Its place with the plan's links.
    pub new_position: u32,
    /// The first and last place of the pages that it ties with now.
    pub old_tie: [u32; 2],
    /// The same with the plan's links.
    pub new_tie: [u32; 2],
    /// If it has no sure mention, the most related pages on which to write one.
    /// They are sought for the first 100 such targets.
    pub write_on: Vec<String>,
}
