//! The table of all nodes: filtered, sorted, and handed out a window at a time.

use alloc::borrow::Cow;
use core::cell::{OnceCell, Ref, RefCell};
use core::cmp::Reverse;

use super::search_figures::SearchFigures;
use crate::analysis::Standings;
use crate::prelude::*;
use crate::records::Status;
use crate::text::{csv_cell, exact};
use crate::workspace::Workspace;
use crate::{View, url};

/// A page more clicks than this from the start counts as deep.
const SHALLOW_CLICKS: u32 = 3;

/// What the rows can be sorted by, besides the scores.
const FIXED_SORTS: [&str; 4] = ["name", "in", "out", "depth"];

choice! {
    /// Which nodes the table shows.
    Filter {
        /// Pages that answer and may be indexed.
        Working = "working",
        /// Pages that answer with an error.
        Broken = "broken",
        /// Pages that are noindex, or blocked by robots.txt.
        Hidden = "hidden",
        /// Pages more than three clicks from the start.
        Deep = "deep",
        /// Nodes with no inlinks.
        NoLinksIn = "no-links-in",
        /// Nodes with no outlinks.
        NoLinksOut = "no-links-out",
    }
}

impl Filter {
    fn passes(self, view: &View, node: NodeId) -> bool {
        let page = view.page(node);
        match self {
            Self::Working => page.status.is_success() && !page.noindex,
            Self::Broken => page.status.is_broken(),
            Self::Hidden => page.noindex || page.status == Status::Blocked,
            Self::Deep => page.depth.is_some_and(|depth| depth > SHALLOW_CLICKS),
            Self::NoLinksIn => view.in_degree(node) == 0,
            Self::NoLinksOut => view.out_degree(node) == 0,
        }
    }
}

/// Which rows to show, and in what order. By default: all, best first.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Query {
    /// Words that the name or the title must have.
    pub search: String,
    /// working, broken, hidden, deep, no-links-in or no-links-out.
    pub filter: String,
    /// A score's name, or name, in, out or depth.
    pub sort: String,
    /// Turns the order round.
    pub reversed: bool,
    /// The name of the segment that they must be in.
    pub segment: String,
}

/// One node.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Row<'a> {
    name: &'a str,
    url: &'a str,
    title: &'a str,
    /// Its place by the main score, from 1.
    position: u32,
    status: String,
    noindex: bool,
    depth: Option<u32>,
    links_in: usize,
    links_out: usize,
    /// In the order of `Ranked.columns`.
    scores: Vec<f64>,
    /// Why new links to it would be wasted, such as "it is broken".
    wasted: Option<&'static str>,
    /// What it gets from search, if an export of that has been joined.
    search: Option<SearchFigures>,
}

/// A window on the rows that a query chose.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Rows<'a> {
    /// How many it chose.
    total: usize,
    offset: usize,
    rows: Vec<Row<'a>>,
}

/// What is kept between windows, so that scrolling sorts nothing. It is good
/// for one ranking of one view.
#[derive(Default)]
pub(super) struct Table {
    /// The nodes' order and positions by the main score.
    standings: OnceCell<Standings>,
    /// In a cell, so that a progress listener can read rows while another
    /// method runs.
    latest: RefCell<Selection>,
}

/// A query, and the nodes that it chose, in its order.
#[derive(Default)]
struct Selection {
    query: Option<Query>,
    nodes: Vec<NodeId>,
}

impl Table {
    pub fn sort_names(workspace: &Workspace) -> Vec<&str> {
        let scores = workspace.columns().map(|column| column.name.as_str());
        scores.chain(FIXED_SORTS).collect()
    }

    fn standings(&self, workspace: &Workspace) -> &Standings {
        self.standings.get_or_init(|| {
            let scores = workspace.rankings()[0].scores();
            Standings::new(scores.to_vec(), |node| workspace.view().name(node))
        })
    }

    pub fn row<'a>(&self, workspace: &'a Workspace, node: NodeId) -> Row<'a> {
        let view = workspace.view();
        let page = view.page(node);
        Row {
            name: view.name(node),
            url: view.url(node),
            title: view.title(node),
            position: self.standings(workspace).positions[node as usize],
            status: page.status.to_string(),
            noindex: page.noindex,
            depth: page.depth,
            links_in: view.in_degree(node),
            links_out: view.out_degree(node),
            scores: workspace
                .columns()
                .map(|column| column.scores[node as usize])
                .collect(),
            wasted: view.why_links_are_wasted(node),
            search: workspace
                .metrics()
                .and_then(|it| SearchFigures::of(it, node)),
        }
    }

    pub fn rows<'a>(
        &self,
        workspace: &'a Workspace,
        query: Query,
        offset: usize,
        count: usize,
    ) -> Rows<'a> {
        let chosen = self.chosen(workspace, query);
        let window = chosen.iter().skip(offset).take(count);
        Rows {
            total: chosen.len(),
            offset,
            rows: window.map(|&node| self.row(workspace, node)).collect(),
        }
    }

    pub fn csv(&self, workspace: &Workspace, query: Query) -> String {
        let chosen = self.chosen(workspace, query);
        let names: Vec<_> = workspace
            .columns()
            .map(|column| csv_cell(&column.name, ','))
            .collect();
        let mut csv = format!(
            "node,{},status,depth,links_in,links_out,title",
            names.join(",")
        );
        let has_figures = workspace.metrics().is_some();
        if has_figures {
            csv += &format!(",{}", SearchFigures::HEADERS.join(","));
        }
        csv.push('\n');

        for &node in chosen.iter() {
            let row = self.row(workspace, node);
            let scores: Vec<String> = row.scores.into_iter().map(exact).collect();
            csv += &format!(
                "{},{},{},{},{},{},{}",
                csv_cell(row.name, ','),
                scores.join(","),
                row.status,
                row.depth.map(|depth| depth.to_string()).unwrap_or_default(),
                row.links_in,
                row.links_out,
                csv_cell(row.title, ','),
            );
            if has_figures {
                let cells = row.search.map(SearchFigures::cells).unwrap_or_default();
                csv += &format!(",{}", cells.join(","));
            }
            csv.push('\n');
        }
        csv
    }

    /// The query's nodes. It is run unless it is the same as the last.
    fn chosen(&self, workspace: &Workspace, query: Query) -> Ref<'_, [NodeId]> {
        if self.latest.borrow().query.as_ref() != Some(&query) {
            self.latest.replace(Selection {
                nodes: self.run(workspace, &query),
                query: Some(query),
            });
        }
        Ref::map(self.latest.borrow(), |latest| latest.nodes.as_slice())
    }

    fn run(&self, workspace: &Workspace, query: &Query) -> Vec<NodeId> {
        let view = workspace.view();
        let mut nodes = self.standings(workspace).order.clone();

        // Unlike a flag's value, a filter's name must be in the right case.
        if let Some(filter) = Filter::ALL
            .iter()
            .find(|filter| filter.name() == query.filter)
        {
            nodes.retain(|&node| filter.passes(view, node));
        }
        if !query.segment.is_empty() {
            let segments = view.segments();
            let wanted = segments.named(&query.segment);
            nodes.retain(|&node| {
                wanted.is_some() && segments.of.get(node as usize).copied() == wanted
            });
        }
        if !query.search.is_empty() {
            let search = query.search.to_lowercase();
            nodes.retain(|&node| has_every_word(view, node, &search));
        }
        sort(workspace, &mut nodes, &query.sort);
        if query.reversed {
            nodes.reverse();
        }
        nodes
    }
}

pub(super) fn has_every_word(view: &View, node: NodeId, lower_case_words: &str) -> bool {
    let text = format!("{} {}", searchable(view.name(node)), view.title(node)).to_lowercase();
    lower_case_words
        .split_whitespace()
        .all(|word| text.contains(word))
}

/// Equal nodes keep their order, as all do if nothing is named `by`.
fn sort(workspace: &Workspace, nodes: &mut [NodeId], by: &str) {
    let view = workspace.view();
    if let Some(column) = workspace.column(by) {
        let scores = &column.scores;
        nodes.sort_by(|&a, &b| scores[b as usize].total_cmp(&scores[a as usize]));
        return;
    }
    match by {
        "name" => nodes.sort_by_key(|&node| view.name(node)),
        "in" => nodes.sort_by_key(|&node| Reverse(view.in_degree(node))),
        "out" => nodes.sort_by_key(|&node| Reverse(view.out_degree(node))),
        "depth" => nodes.sort_by_key(|&node| view.page(node).depth.unwrap_or(u32::MAX)),
        _ => {}
    }
}

/// A name both as it is and as it is shown, since either may be searched for.
pub(super) fn searchable(name: &str) -> Cow<'_, str> {
    match url::readable(name) {
        Cow::Owned(shown) => format!("{name} {shown}").into(),
        same => same,
    }
}
