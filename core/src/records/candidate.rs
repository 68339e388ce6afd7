//! Words on one page that could link to another.

use core::ops::Range;

use crate::prelude::*;

/// With less confidence than this, a link is doubtful.
pub(crate) const SURE: f64 = 0.6;

/// With less than this, it is shown only to those who ask for all.
pub(crate) const LIKELY: f64 = 0.25;

/// From this confidence, links compete by their gains alone.
const CERTAIN: f64 = 0.9;

/// Below it, a gain is discounted by this power: to 39% at 0.8, and 4% at 0.6.
const CAUTION: f64 = 8.0;

/// Links with less confidence are made only once those with more are used up.
const FIRST_CHOICE: f64 = 0.7;

/// Puts links in the order in which an editor would want them.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub(crate) struct Worth {
    is_first_choice: bool,
    is_sure: bool,
    discounted_gain: f64,
}

/// A phrase in a page's running text that names a page to which it has no link.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Candidate {
    pub source: NodeId,
    pub target: NodeId,
    /// From 0 to 1.
    pub confidence: f32,
    pub sentence: String,
    /// The bytes of `sentence` to link.
    pub anchor: Range<usize>,
    /// Which of the source's blocks holds it.
    pub block: u32,
    /// The anchor's first byte in that block.
    pub start: u32,
}

impl Candidate {
    pub fn anchor_text(&self) -> &str {
        &self.sentence[self.anchor.clone()]
    }

    /// To four places, which is more than it is good for.
    pub fn rounded_confidence(&self) -> f64 {
        libm::round(f64::from(self.confidence) * 1e4) / 1e4
    }

    /// What the link is worth beside others, if it brings this gain.
    pub fn worth(&self, gain: f64) -> Worth {
        let confidence = self.rounded_confidence();
        Worth {
            is_first_choice: confidence >= FIRST_CHOICE,
            is_sure: confidence >= SURE,
            discounted_gain: gain * libm::pow((confidence / CERTAIN).min(1.0), CAUTION),
        }
    }

    /// Whether the two would link some of the same words.
    pub fn overlaps(&self, other: &Self) -> bool {
        let end = |it: &Self| it.start as usize + it.anchor.len();
        (self.source, self.block) == (other.source, other.block)
            && (self.start as usize) < end(other)
            && (other.start as usize) < end(self)
    }
}

/// Each page's best few candidates, between ids of the records.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct KeptCandidates {
    pub list: Vec<Candidate>,
    /// How many pages' text was not read, to bound the work.
    pub unread_pages: usize,
}
