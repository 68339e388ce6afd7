//! Search Console's figures, joined to the open site.

use super::graph::OpenGraph;
use crate::View;
use crate::formats::lists::{has_search_figures, read_metrics};
use crate::metrics::{IMPRESSIONS, Metrics, POSITION};
use crate::prelude::*;
use crate::text::{counted, csv_cell};

const CLICKS: &str = "clicks";

/// How many pages are plotted: those with most impressions.
const MOST_POINTS: usize = 1000;

/// How many pages are named as short of links.
const MOST_UNDERLINKED: usize = 10;

/// An export that has been matched with the site's pages.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Joined {
    /// Each matched page's figures, and nothing else of the export.
    csv: String,
    /// How many rows matched, and why others did not.
    notes: Vec<String>,
}

/// What one page gets from search.
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(super) struct SearchFigures {
    impressions: f64,
    clicks: Option<f64>,
    /// Its average position in the results.
    position: Option<f64>,
}

impl SearchFigures {
    pub fn of(metrics: &Metrics, node: NodeId) -> Option<Self> {
        let value = |name| metrics.column(name)?[node as usize];
        Some(Self {
            impressions: value(IMPRESSIONS)?,
            clicks: value(CLICKS),
            position: value(POSITION),
        })
    }
}

/// The pages' impressions beside their PageRank.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Demand<'a> {
    /// How many pages have impressions.
    pages: usize,
    /// Those with most.
    points: Vec<DemandPoint<'a>>,
    /// Those whose share of the impressions most exceeds their share of the rank.
    underlinked: Vec<DemandPoint<'a>>,
}

/// One page's PageRank and search figures.
#[derive(Clone, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct DemandPoint<'a> {
    name: &'a str,
    rank: f64,
    search: SearchFigures,
}

impl OpenGraph {
    /// Matches an export with the pages, for [`set_figures`](Self::set_figures).
    /// None if the file is something else.
    pub fn read_figures(&self, file: &[u8]) -> Result<Option<Joined>> {
        let view = self.workspace()?.view();
        if !has_search_figures(file, view) {
            return Ok(None);
        }
        let metrics = read_metrics(file, view)?;
        let rows = counted(metrics.rows, "row");
        let matched = format!("{} of {rows} name a page of this site", metrics.matched);
        Ok(Some(Joined {
            csv: csv_of(&metrics, view),
            notes: [vec![matched], metrics.notes].concat(),
        }))
    }

    /// Impressions beside PageRank, if there are figures.
    pub fn demand(&self, progress: Progress) -> Result<Option<Demand<'_>>> {
        let workspace = self.workspace()?;
        let Some(metrics) = workspace.metrics() else {
            return Ok(None);
        };
        let view = workspace.view();
        let ranks = workspace.subject(0, progress)?.rank;

        let mut points = Vec::new();
        for node in view.nodes() {
            if let Some(search) = SearchFigures::of(metrics, node)
                && search.impressions > 0.0
            {
                points.push(DemandPoint {
                    name: view.name(node),
                    rank: ranks[node as usize],
                    search,
                });
            }
        }
        points.order_by(|a, b| b.search.impressions.total_cmp(&a.search.impressions));

        let impressions: f64 = points.iter().map(|it| it.search.impressions).sum();
        let rank: f64 = points.iter().map(|it| it.rank).sum();
        let lack = |it: &DemandPoint| it.search.impressions / impressions - it.rank / rank;
        let can_be_lifted = |it: &DemandPoint| {
            let node = view.get(it.name);
            node.is_some_and(|node| view.why_links_are_wasted(node).is_none())
        };
        let mut underlinked = points.clone();
        underlinked.retain(|point| lack(point) > 0.0 && can_be_lifted(point));
        underlinked.order_by(|a, b| lack(b).total_cmp(&lack(a)));
        underlinked.truncate(MOST_UNDERLINKED);

        let pages = points.len();
        points.truncate(MOST_POINTS);
        Ok(Some(Demand {
            pages,
            points,
            underlinked,
        }))
    }
}

fn csv_of(metrics: &Metrics, view: &View) -> String {
    // Four decimals cannot be taken for a group of thousands.
    let mean = |value: Option<f64>| value.map(|it| format!("{it:.4}")).unwrap_or_default();
    let count = |value: Option<f64>| value.map(|it| format!("{it:.0}")).unwrap_or_default();

    let mut csv = format!("page,{CLICKS},{IMPRESSIONS},{POSITION}\n");
    for node in view.nodes() {
        if let Some(search) = SearchFigures::of(metrics, node) {
            csv += &format!(
                "{},{},{},{}\n",
                csv_cell(view.url(node), ','),
                count(search.clicks),
                count(Some(search.impressions)),
                mean(search.position)
            );
        }
    }
    csv
}
