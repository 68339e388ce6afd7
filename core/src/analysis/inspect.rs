//! A graph's statistics and findings, from one PageRank.

use super::statistics::Statistics;
use crate::findings::{self, Finding, FindingKind, Subject};
use crate::prelude::*;
use crate::rank::{RankOptions, Scale, rank};
use crate::records::{Kind, Records};
use crate::{View, ViewOptions, parallel};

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
    /// Those of `kinds` that the pages and their links have cases of, but that
    /// a view cannot show because it groups the pages or changes the links.
    ///
    /// # Errors
    ///
    /// If the pages cannot be ranked without those options.
    pub fn hidden_by(view: &View, kinds: &[FindingKind], progress: Progress) -> Result<Vec<Self>> {
        let mut hidden = Vec::new();
        let mut kinds = kinds.to_vec();
        let mut options = view.options().clone();
        let mut look_again = |options: &ViewOptions, kinds: &mut Vec<FindingKind>, flags| {
            if kinds.is_empty() {
                return Ok(());
            }
            let plain = view.with_options(options)?;
            let findings = inspect(&plain, &RankOptions::default(), 0, progress)?.findings;
            let is_found = |kind: &mut FindingKind| findings.iter().any(|it| it.kind == *kind);
            let kinds: Vec<FindingKind> = kinds.extract_if(.., is_found).collect();
            if !kinds.is_empty() {
                let reason =
                    format!("there are cases that do not show under {flags}; leave that out");
                hidden.push(Self { kinds, reason });
            }
            Ok::<(), Error>(())
        };

        if options.group.take().is_some() {
            look_again(&options, &mut kinds, "--group")?;
        }
        // What links alone show is meant of the links as the user has turned them.
        kinds.retain(|kind| !kind.needs_only_links());
        if options.reverse || options.undirected || options.in_link_discount.is_some() {
            options.reverse = false;
            options.undirected = false;
            options.in_link_discount = None;
            look_again(
                &options,
                &mut kinds,
                "--reverse, --undirected or --in-link-discount",
            )?;
        }
        Ok(hidden)
    }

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
        let (findings, statistics) =
            parallel::join(|| findings::find(subject), || Statistics::of(subject));
        Ok(Self {
            unchecked,
            statistics,
            findings: findings?,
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
