//! A graph's statistics and findings, from one PageRank.

use super::statistics::Statistics;
use crate::View;
use crate::findings::{self, Finding, FindingKind, Subject};
use crate::prelude::*;
use crate::rank::{RankOptions, Scale, rank};
use crate::records::{Kind, Records};

/// A redirect chain or a group needs so many of its pages to be understood.
const LEAST_PAGES: usize = 32;

/// A graph's statistics and findings.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Inspection {
    /// Its size and shape.
    pub statistics: Statistics,
    /// One for each kind that is present, the gravest first.
    pub findings: Vec<Finding>,
    /// The kinds that a site's records cannot rule out.
    pub unchecked: Vec<Unchecked>,
}

/// Kinds of finding that may have cases which could not be looked for.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Unchecked {
    /// Which.
    #[cfg_attr(feature = "typescript", ts(as = "Vec<String>"))]
    pub kinds: Vec<FindingKind>,
    /// Why, as a sentence that says what to do.
    pub reason: String,
}

impl Unchecked {
    /// Those of these kinds that the records cannot rule out, by reason.
    pub fn among(kinds: &[FindingKind], records: &Records) -> Vec<Self> {
        let mut found: Vec<Self> = Vec::new();
        for &kind in kinds {
            let Some(reason) = kind.obstacle(records) else {
                continue;
            };
            match found.iter_mut().find(|other| other.reason == reason) {
                Some(other) => other.kinds.push(kind),
                None => found.push(Self {
                    kinds: vec![kind],
                    reason,
                }),
            }
        }
        found
    }

    /// The kinds' names, with commas between.
    pub fn names(&self) -> String {
        let names: Vec<&str> = self.kinds.iter().map(|kind| kind.name()).collect();
        names.join(", ")
    }
}

impl Inspection {
    /// Cuts every list down to `limit`, as if it had been made with that.
    pub fn truncate(&mut self, limit: usize) {
        let statistics = &mut self.statistics;
        statistics.top_in_degree.truncate(limit);
        statistics.top_out_degree.truncate(limit);
        statistics.sections.truncate(limit);
        for segment in &mut statistics.segments {
            segment.flows.truncate(limit);
        }
        for finding in &mut self.findings {
            finding.items.truncate(limit);
            for item in &mut finding.items {
                item.linked_from.truncate(limit);
                item.links.truncate(limit);
                item.pages.truncate(limit.max(LEAST_PAGES));
                item.linked_from_each.truncate(item.pages.len());
            }
        }
    }

    pub(crate) fn of(subject: &Subject) -> Result<Self> {
        let records = subject.view.records();
        let mut unchecked = Vec::new();
        if records.kind() == Kind::Site {
            unchecked = Unchecked::among(FindingKind::ALL, records);
        }
        Ok(Self {
            unchecked,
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
    Inspection::of(&Subject::new(
        view,
        ranking.scores(),
        options,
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
