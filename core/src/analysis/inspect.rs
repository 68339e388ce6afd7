//! A graph's statistics and findings, from one PageRank.

use super::statistics::Statistics;
use crate::View;
use crate::findings::{self, Finding, Subject};
use crate::prelude::*;
use crate::rank::{RankOptions, Scale, rank};

/// A graph's statistics and findings.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Inspection {
    /// Its size and shape.
    pub statistics: Statistics,
    /// One for each kind that is present, the gravest first.
    pub findings: Vec<Finding>,
}

impl Inspection {
    pub(crate) fn of(subject: &Subject) -> Result<Self> {
        Ok(Self {
            statistics: Statistics::of(subject),
            findings: findings::find(subject)?,
        })
    }
}

/// Inspects a view. Rank at stake is PageRank under `options`, and no list is
/// longer than `limit`.
///
/// # Errors
///
/// If PageRank fails under these options, or `progress` cancels.
pub fn inspect(
    view: &View,
    options: &RankOptions,
    limit: usize,
    progress: Progress,
) -> Result<Inspection> {
    let ranking = rank(view, "pagerank", &summing_to_one(options), progress)?;
    let damping = options.damping_or_default();
    Inspection::of(&Subject::new(
        view,
        ranking.scores(),
        damping,
        limit,
        progress,
    ))
}

/// The same options, but for scores that are shares of the whole.
pub(crate) fn summing_to_one(options: &RankOptions) -> RankOptions {
    RankOptions {
        scale: Some(Scale::Sum),
        ..options.clone()
    }
}
