//! The graph that is open in the app.

use alloc::sync::Arc;
use core::cell::OnceCell;
use std::io::Read;

use super::info::{Info, Ranked};
use super::outline::Outline;
use super::plan_choices::LatestPlan;
use super::table::{Query, Row, Rows, Table};
use crate::Records;
use crate::analysis::casebook::Casebook;
use crate::formats::{self, ReadOptions, lists};
use crate::prelude::*;
use crate::workspace::{Settings, Workspace};

/// A file that has been read, with its workspace once it has been ranked.
///
/// Reading and ranking are two steps because settings can be refused, and the
/// user must then still see the file in order to change them.
pub struct OpenGraph {
    records: Arc<Records>,
    info: Info,
    ranked: Option<RankedGraph>,
    /// Search figures as CSV, which are joined to each view. Empty if there are none.
    figures: String,
}

/// A workspace that has at least one ranking.
struct RankedGraph {
    workspace: Workspace,
    known: Known,
}

/// What has been worked out for one ranking of one view.
#[derive(Default)]
struct Known {
    table: Table,
    casebook: OnceCell<Casebook>,
    plan: LatestPlan,
    /// By click paths, and by folders.
    outlines: [OnceCell<Outline>; 2],
}

impl OpenGraph {
    /// Reads a graph in any format, with a table of its nodes if there is one.
    pub fn read(
        input: impl Read,
        options: &ReadOptions,
        nodes: Option<&mut dyn Read>,
    ) -> Result<Self> {
        let loaded = formats::read(input, options)?;
        let summary = loaded.summary();
        let mut records = loaded.records;
        if let Some(nodes) = nodes {
            records = lists::join_nodes(records, nodes)
                .map_err(|error| Error::input(format!("the table of nodes: {error}")))?;
        }

        let mut notes = loaded.notes;
        if let Some(fault) = records.weight_fault() {
            notes.push(format!("weights are left out, because of {fault}"));
        }
        let info = Info {
            format: loaded.format,
            summary,
            columns: loaded.columns,
            notes,
            kind: records.kind(),
            crawl: records.crawl().cloned(),
            needs_unweighted: records.weight_fault().is_some(),
            has_mentions: records.has_mentions(),
            saved: loaded.saved,
        };
        Ok(Self {
            records: Arc::new(records),
            info,
            ranked: None,
            figures: String::new(),
        })
    }

    /// How the file was understood.
    pub fn info(&self) -> &Info {
        &self.info
    }

    /// Builds the view and ranks it. If that fails, the earlier ranking stays.
    pub fn rank(&mut self, settings: Settings, progress: Progress) -> Result<Ranked<'_>> {
        if let Some(ranked) = &mut self.ranked {
            apply(&mut ranked.workspace, settings, progress)?;
            ranked.known = Known::default();
        } else {
            let mut workspace = Workspace::new(Arc::clone(&self.records), &settings.view)?;
            apply(&mut workspace, settings, progress)?;
            let known = Known::default();
            self.ranked = Some(RankedGraph { workspace, known });
        }
        self.join_figures()?;
        Ok(Ranked::of(self.workspace()?))
    }

    /// Keeps the search figures of [`read_figures`](Self::read_figures) beside the
    /// ranks, or with an empty string forgets them.
    pub fn set_figures(&mut self, csv: String) -> Result<()> {
        self.figures = csv;
        if let Some(ranked) = &mut self.ranked {
            ranked.workspace.clear_metrics();
            ranked.known.plan = LatestPlan::default();
        }
        self.join_figures()
    }

    /// A view that has none of their pages, as one of hosts, goes without.
    fn join_figures(&mut self) -> Result<()> {
        if let Some(RankedGraph { workspace, .. }) = &mut self.ranked
            && workspace.metrics().is_none()
            && !self.figures.is_empty()
            && let Ok(metrics) = lists::read_metrics(self.figures.as_bytes(), workspace.view())
        {
            workspace.set_metrics(metrics)?;
        }
        Ok(())
    }

    pub(super) fn casebook(&self, progress: Progress) -> Result<&Casebook> {
        let RankedGraph { workspace, known } = self.ranked()?;
        if let Some(casebook) = known.casebook.get() {
            return Ok(casebook);
        }
        let casebook = Casebook::of(workspace.subject(0, progress)?)?;
        Ok(known.casebook.get_or_init(|| casebook))
    }

    pub(super) fn latest_plan(&self) -> Result<&LatestPlan> {
        Ok(&self.ranked()?.known.plan)
    }

    pub(super) fn outline(&self, is_by_folders: bool) -> Result<&OnceCell<Outline>> {
        Ok(&self.ranked()?.known.outlines[usize::from(is_by_folders)])
    }

    fn ranked(&self) -> Result<&RankedGraph> {
        let ranked = self.ranked.as_ref();
        ranked.ok_or_else(|| Error::input("call rank() first"))
    }

    /// The view and its scores.
    pub fn workspace(&self) -> Result<&Workspace> {
        Ok(&self.ranked()?.workspace)
    }

    /// Every node's name, in the order of [`scores`](Self::scores).
    pub fn names(&self) -> Result<Vec<String>> {
        let view = self.workspace()?.view();
        Ok(view.nodes().map(|node| view.name(node).into()).collect())
    }

    /// One score for every node, by the name of its column.
    pub fn scores(&self, column: &str) -> Result<&[f64]> {
        match self.workspace()?.column(column) {
            Some(column) => Ok(&column.scores),
            None => Err(Error::input(format!(
                "the score {column} has not been computed"
            ))),
        }
    }

    /// The first ranking's main score.
    pub(super) fn main_scores(&self) -> Result<&[f64]> {
        Ok(self.workspace()?.rankings()[0].scores())
    }

    /// What a [`Query`] can sort by.
    pub fn sort_names(&self) -> Result<Vec<&str>> {
        Ok(Table::sort_names(self.workspace()?))
    }

    /// `count` rows from `offset`, of those that the query chooses.
    pub fn rows(&self, query: Query, offset: usize, count: usize) -> Result<Rows<'_>> {
        let RankedGraph { workspace, known } = self.ranked()?;
        Ok(known.table.rows(workspace, query, offset, count))
    }

    /// One node's row. A part of its name will do.
    pub fn row(&self, page: &str) -> Result<Row<'_>> {
        let RankedGraph { workspace, known } = self.ranked()?;
        Ok(known
            .table
            .row(workspace, workspace.view().find_part(page)?))
    }

    /// All the rows that the query chooses, as CSV.
    pub fn csv(&self, query: Query) -> Result<String> {
        let RankedGraph { workspace, known } = self.ranked()?;
        Ok(known.table.csv(workspace, query))
    }
}

/// Ranks by the settings. The app has one set of controls for all its views, so
/// findings and advice ignore those that would stop PageRank early or scale it.
fn apply(workspace: &mut Workspace, settings: Settings, progress: Progress) -> Result<()> {
    workspace.apply(settings, progress)?;
    workspace.set_pagerank_options(workspace.pagerank_options().converged());
    Ok(())
}
