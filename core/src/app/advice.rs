//! Plans, edits and differences, with their lists cut to what a page can show.

use super::analyses::Plotted;
use super::graph::OpenGraph;
use crate::advice::{Edit, FindingChange, LinkChange, LinkPlan, PlanOptions, StatusChange};
use crate::analysis::{Mover, compare};
use crate::prelude::*;

/// What a link plan is to aim at, and its limits.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "PlanOptions"))]
pub struct PlanRequest {
    /// The pages to lift, each with its weight; by default the lower half of the content.
    targets: Vec<(String, f64)>,
    /// The most links; 20 by default.
    links: Option<u32>,
    /// List every candidate, and pick none.
    all: bool,
    /// The least confidence of a link, from 0 to 1.
    min_confidence: Option<f64>,
}

/// What edits would do to one page, and who would gain and lose most.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "WhatIf"))]
pub struct EditOutcome {
    /// Null if the edits remove it.
    page: Option<Mover>,
    gains: Vec<Mover>,
    losses: Vec<Mover>,
    notes: Vec<String>,
}

/// What changed from an older graph to a newer one.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "Diff"))]
pub struct Changes {
    comparison: Plotted,
    /// Each kind of change, by name, in the order in which to show them.
    changes: Vec<(&'static str, ChangeList)>,
    notes: Vec<String>,
}

/// The changes of one kind.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct ChangeList {
    /// How many there are, listed or not.
    count: usize,
    /// Each one's page, and what else there is to say.
    first: Vec<(String, String)>,
}

impl ChangeList {
    fn new<T>(changes: Vec<T>, limit: usize, describe: fn(T) -> (String, String)) -> Self {
        Self {
            count: changes.len(),
            first: changes.into_iter().take(limit).map(describe).collect(),
        }
    }
}

impl OpenGraph {
    /// Which words to link where, and what each link will bring.
    pub fn plan(&self, request: &PlanRequest, progress: Progress) -> Result<LinkPlan> {
        let workspace = self.workspace()?;
        let mut targets = Vec::new();
        for (page, weight) in &request.targets {
            targets.push((workspace.view().find_part(page)?, *weight));
        }
        let mut wanted = PlanOptions {
            targets: &targets,
            all: request.all,
            min_confidence: request.min_confidence,
            ..PlanOptions::default()
        };
        if let Some(links) = request.links {
            wanted.links = links as usize;
        }
        workspace.plan(&wanted, progress)
    }

    /// What edits would do to `page`, and to the `limit` pages that gain and
    /// lose most.
    pub fn what_if(
        &self,
        edits: &[Edit],
        page: Option<NodeId>,
        limit: usize,
        progress: Progress,
    ) -> Result<EditOutcome> {
        let workspace = self.workspace()?;
        let outcome = workspace.what_if(edits, progress)?;
        let name = page.map(|page| workspace.view().name(page));
        let movers = || outcome.movers.iter();
        Ok(EditOutcome {
            page: movers()
                .find(|mover| Some(mover.node.as_str()) == name)
                .cloned(),
            gains: movers()
                .filter(|mover| mover.gains())
                .take(limit)
                .cloned()
                .collect(),
            losses: movers()
                .rev()
                .filter(|mover| mover.loses())
                .take(limit)
                .cloned()
                .collect(),
            notes: outcome.notes,
        })
    }

    /// What changed from an older graph to this one. Each list is cut at
    /// `limit`, and the `top` best pages are compared.
    pub fn diff(
        &self,
        older: &Self,
        limit: usize,
        top: usize,
        progress: Progress,
    ) -> Result<Changes> {
        let old = older.workspace()?;
        let new = self.workspace()?;
        let diff = new.diff(old, progress)?;
        let comparison = compare(
            (old.view(), older.main_scores()?),
            (new.view(), self.main_scores()?),
            top,
        )?;

        let findings = |cases| ChangeList::new(cases, limit, describe_finding);
        let pages = |pages| ChangeList::new(pages, limit, |page| (page, String::new()));
        let links = |links| ChangeList::new(links, limit, describe_link);
        let statuses = ChangeList::new(diff.statuses, limit, describe_status);
        Ok(Changes {
            comparison: Plotted::new(comparison, limit),
            changes: vec![
                ("findings_new", findings(diff.findings_new)),
                ("findings_mended", findings(diff.findings_mended)),
                ("statuses", statuses),
                ("pages_added", pages(diff.pages_added)),
                ("pages_removed", pages(diff.pages_removed)),
                ("links_added", links(diff.links_added)),
                ("links_removed", links(diff.links_removed)),
            ],
            notes: diff.notes,
        })
    }
}

fn describe_finding(case: FindingChange) -> (String, String) {
    (case.node, case.kind.name().replace('-', " "))
}

fn describe_link(link: LinkChange) -> (String, String) {
    (link.source, link.target)
}

fn describe_status(change: StatusChange) -> (String, String) {
    (change.node, format!("{} → {}", change.old, change.new))
}
