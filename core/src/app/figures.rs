//! Search Console's figures, joined to the open site.

use super::graph::OpenGraph;
use super::search_figures::SearchFigures;
use crate::View;
use crate::formats::lists::{has_search_figures, read_metrics};
use crate::metrics::Metrics;
use crate::prelude::*;
use crate::text::{counted, csv_cell};

/// How many pages are plotted: those with most impressions.
const MOST_POINTS: usize = 1000;

/// How many pages are named as short of links, and as lost.
const MOST_NAMED: usize = 10;

/// An export that has been matched with the site's pages.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Joined {
    /// Each matched page's figures, and nothing else of the export.
    csv: String,
    /// How many rows matched, and why others did not.
    notes: Vec<String>,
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
    /// Those with most impressions that are broken, or that search engines may not list.
    lost: Vec<DemandPoint<'a>>,
}

/// One page's PageRank and search figures.
#[derive(Clone, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct DemandPoint<'a> {
    name: &'a str,
    rank: f64,
    search: SearchFigures,
    /// Why new links to it would be wasted.
    wasted: Option<&'static str>,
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
                    wasted: view.why_links_are_wasted(node),
                });
            }
        }
        points.order_by(|a, b| b.search.impressions.total_cmp(&a.search.impressions));

        let impressions: f64 = points.iter().map(|it| it.search.impressions).sum();
        let rank: f64 = points.iter().map(|it| it.rank).sum();
        let lack = |it: &DemandPoint| it.search.impressions / impressions - it.rank / rank;
        let mut underlinked = points.clone();
        underlinked.retain(|point| lack(point) > 0.0 && point.wasted.is_none());
        underlinked.order_by(|a, b| lack(b).total_cmp(&lack(a)));
        underlinked.truncate(MOST_NAMED);

        let mut lost = points.clone();
        lost.retain(|point| point.wasted.is_some());
        lost.truncate(MOST_NAMED);

        let pages = points.len();
        points.truncate(MOST_POINTS);
        Ok(Some(Demand {
            pages,
            points,
            underlinked,
            lost,
        }))
    }
}

fn csv_of(metrics: &Metrics, view: &View) -> String {
    let mut csv = format!("page,{}\n", SearchFigures::HEADERS.join(","));
    for node in view.nodes() {
        if let Some(search) = SearchFigures::of(metrics, node) {
            let page = csv_cell(view.url(node), ',');
            csv += &format!("{page},{}\n", search.cells().join(","));
        }
    }
    csv
}
