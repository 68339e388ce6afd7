//! How a file was understood, and how it was ranked.

use crate::analysis::trust::Trust;
use crate::formats::report::settings::{Departure, departures};
use crate::formats::{Format, Saved};
use crate::prelude::*;
use crate::records::{CrawlSummary, Kind};
use crate::workspace::Workspace;

/// So many segments have a colour of their own in every picture.
const TOP_SEGMENTS: usize = 7;

/// How a file was understood.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Info {
    #[cfg_attr(feature = "typescript", ts(as = "String"))]
    pub(super) format: Format,
    pub(super) summary: String,
    /// A table's headers.
    pub(super) columns: Vec<String>,
    pub(super) notes: Vec<String>,
    pub(super) kind: Kind,
    pub(super) crawl: Option<CrawlSummary>,
    /// It has negative weights, and so only an unweighted view.
    pub(super) needs_unweighted: bool,
    /// It holds the pages' text, or a report's part of it, and so can give a plan.
    pub(super) has_mentions: bool,
    /// What it holds beside its graph, if it is a report.
    pub(super) saved: Option<Saved>,
}

/// The view that was ranked, and the scores that there are.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Ranked<'a> {
    summary: String,
    /// "page", "node", or what pages are grouped by.
    noun: &'a str,
    /// The folder URL that all nodes share, or "".
    base: &'a str,
    /// The same, but a few nodes may be on other hosts.
    main_folder: &'a str,
    /// Whether the pages fall into segments.
    has_segments: bool,
    /// Those that hold most by the main score, the most first.
    top_segments: Vec<&'a str>,
    nodes: usize,
    links: usize,
    columns: Vec<Score<'a>>,
    trust: Trust,
    /// The settings that are not the usual ones.
    departures: Vec<Departure>,
}

/// One of the scores, and how good it is.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct Score<'a> {
    name: &'a str,
    algorithm: &'a str,
    highest: f64,
    accuracy: String,
    notes: &'a [String],
}

impl<'a> Ranked<'a> {
    pub(super) fn of(workspace: &'a Workspace) -> Self {
        let mut columns = Vec::new();
        for ranking in workspace.rankings() {
            for column in &ranking.columns {
                columns.push(Score {
                    name: &column.name,
                    algorithm: ranking.algorithm,
                    highest: column.scores.iter().copied().fold(0.0, f64::max),
                    accuracy: ranking.accuracy.to_string(),
                    notes: &ranking.notes,
                });
            }
        }

        let view = workspace.view();
        Self {
            summary: view.summary(),
            noun: view.noun(),
            base: view.base(),
            main_folder: view.main_folder(),
            has_segments: !view.segments().list.is_empty(),
            top_segments: top_segments(workspace),
            nodes: view.node_count(),
            links: view.link_count(),
            columns,
            trust: Trust::of(view),
            departures: departures(&workspace.settings()),
        }
    }
}

fn top_segments(workspace: &Workspace) -> Vec<&str> {
    let segments = workspace.view().segments();
    let mut totals = vec![0.0; segments.list.len()];
    let scores = workspace.columns().take(1).flat_map(|main| &main.scores);
    for (&segment, score) in segments.of.iter().zip(scores) {
        totals[segment as usize] += score;
    }

    let mut order: Vec<usize> = (0..totals.len()).collect();
    order.order_by(|&a, &b| totals[b].total_cmp(&totals[a]));
    order.truncate(TOP_SEGMENTS);
    let name = |&segment: &usize| segments.list[segment].name.as_str();
    order.iter().map(name).collect()
}
