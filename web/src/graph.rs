//! The `Graph` class: one method for each thing that core can say of a graph.

use std::io::Read;

use eigensite_core::advice::{Edit, SuggestOptions};
use eigensite_core::analysis::TOP_SET;
use eigensite_core::app::{Filter, OpenGraph, PlanRequest, Query, Saving};
use eigensite_core::formats::lists;
use eigensite_core::{Choice, NodeId};
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use web_sys::Blob;

use crate::pieces::{File, PieceReader};
use crate::progress::progress;
use crate::spelling::{warn, warn_unless_known};
use crate::values::{self, Result, from_js, limit_or_all, options_from_js, to_js};

/// The options whose values are lists, which can be read from a file.
const LISTS: [&str; 6] = [
    "seeds",
    "start",
    "topics",
    "topic-weight",
    "labels",
    "blocks",
];

/// A graph. Call `rank` first; the other methods answer for the latest ranking.
///
/// A `limit` that is left out is no limit. Wherever a `page` is wanted, its
/// name, its path or a part that only it has will do.
#[wasm_bindgen]
pub struct Graph(pub(crate) OpenGraph);

#[wasm_bindgen]
impl Graph {
    /// Reads a graph in any supported format.
    #[wasm_bindgen(constructor)]
    pub fn new(
        bytes: &[u8],
        #[wasm_bindgen(unchecked_optional_param_type = "ReadOptions")] options: JsValue,
    ) -> Result<Graph> {
        Ok(Self(OpenGraph::read(
            bytes,
            &options_from_js(options)?,
            None,
        )?))
    }

    /// Reads a file in a stream, with an optional table of its nodes. Works only
    /// in a worker.
    #[wasm_bindgen(js_name = fromBlob)]
    pub fn from_blob(
        file: &Blob,
        #[wasm_bindgen(unchecked_param_type = "ReadOptions")] options: JsValue,
        nodes: Option<Blob>,
    ) -> Result<Graph> {
        Self::read(File::Blob(file), options, nodes.as_ref().map(File::Blob))
    }

    /// Like the constructor, but it takes a table of nodes, and does not copy a
    /// large file whole.
    #[wasm_bindgen(js_name = fromBytes)]
    pub fn from_bytes(
        file: &Uint8Array,
        #[wasm_bindgen(unchecked_param_type = "ReadOptions")] options: JsValue,
        nodes: Option<Uint8Array>,
    ) -> Result<Graph> {
        Self::read(File::Bytes(file), options, nodes.as_ref().map(File::Bytes))
    }

    /// How the file was understood.
    #[wasm_bindgen(unchecked_return_type = "Info")]
    pub fn info(&self) -> Result<JsValue> {
        to_js(self.0.info())
    }

    /// Builds the view and ranks it. If that fails, the earlier ranking stays.
    #[wasm_bindgen(unchecked_return_type = "Ranked")]
    pub fn rank(
        &mut self,
        #[wasm_bindgen(unchecked_optional_param_type = "FullSettings")] settings: JsValue,
    ) -> Result<JsValue> {
        to_js(&self.0.rank(options_from_js(settings)?, progress())?)
    }

    /// Every node's name, in the order of `scores`.
    pub fn names(&self) -> Result<Vec<String>> {
        Ok(self.0.names()?)
    }

    /// One score for every node, by the name of its column.
    pub fn scores(&self, column: &str) -> Result<Vec<f64>> {
        Ok(self.0.scores(column)?.to_vec())
    }

    /// `count` rows from `offset`, best first unless the query says otherwise.
    /// By default, all of them.
    #[wasm_bindgen(unchecked_return_type = "Rows")]
    pub fn rows(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Query")] query: JsValue,
        offset: Option<f64>,
        count: Option<f64>,
    ) -> Result<JsValue> {
        let query = self.query(query)?;
        let offset = values::count(offset).unwrap_or(0);
        to_js(&self.0.rows(query, offset, limit_or_all(count))?)
    }

    /// One node's row.
    #[wasm_bindgen(unchecked_return_type = "Row")]
    pub fn row(&self, page: &str) -> Result<JsValue> {
        to_js(&self.0.row(page)?)
    }

    /// All the rows that the query chooses, as CSV.
    pub fn csv(
        &self,
        #[wasm_bindgen(unchecked_optional_param_type = "Query")] query: JsValue,
    ) -> Result<String> {
        let query = self.query(query)?;
        Ok(self.0.csv(query)?)
    }

    /// Statistics and findings, with at most `limit` entries in a list.
    #[wasm_bindgen(unchecked_return_type = "Inspection")]
    pub fn inspect(&self, limit: Option<f64>) -> Result<JsValue> {
        to_js(
            &self
                .0
                .workspace()?
                .inspect(limit_or_all(limit), progress())?,
        )
    }

    /// Compares two of the current scores, and their `top` nodes (20).
    #[wasm_bindgen(unchecked_return_type = "Comparison")]
    pub fn compare(&self, old: &str, new: &str, top: Option<f64>) -> Result<JsValue> {
        to_js(&self.0.compare(old, new, top_set(top))?)
    }

    /// The textbook iteration of an `algorithm` (PageRank) at each of the usual
    /// damping factors, and how far its `top` nodes (20) agree.
    #[wasm_bindgen(unchecked_return_type = "SweepRun[]")]
    pub fn sweep(&self, top: Option<f64>, algorithm: Option<String>) -> Result<JsValue> {
        let algorithm = algorithm.as_deref().unwrap_or("pagerank");
        to_js(&self.0.sweep(algorithm, top_set(top), progress())?)
    }

    /// The best `limit` pages for a query.
    #[wasm_bindgen(unchecked_return_type = "SearchResult")]
    pub fn search(
        &self,
        #[wasm_bindgen(unchecked_param_type = "SearchOptions")] search: JsValue,
        limit: Option<f64>,
    ) -> Result<JsValue> {
        let search = options_from_js(search)?;
        to_js(&self.0.search(&search, limit_or_all(limit), progress())?)
    }

    /// Scores the current rankings against TREC qrels at a `cutoff` (10), alone
    /// or blended into a run with the share `mix` (0.1).
    #[wasm_bindgen(unchecked_return_type = "Evaluation")]
    pub fn evaluate(
        &self,
        qrels: &[u8],
        run: Option<Vec<u8>>,
        mix: Option<f64>,
        cutoff: Option<f64>,
    ) -> Result<JsValue> {
        to_js(
            &self
                .0
                .evaluate(qrels, run.as_deref(), mix, values::count(cutoff))?,
        )
    }

    /// A part of the graph that is small enough to draw.
    #[wasm_bindgen(unchecked_return_type = "Excerpt")]
    pub fn excerpt(
        &self,
        #[wasm_bindgen(unchecked_optional_param_type = "ExcerptOptions")] options: JsValue,
    ) -> Result<JsValue> {
        to_js(&self.0.excerpt(&options_from_js(options)?)?)
    }

    /// Where a page's PageRank comes from and goes, with at most `limit` links
    /// each way.
    #[wasm_bindgen(unchecked_return_type = "Explanation")]
    pub fn explain(&self, page: &str, limit: Option<f64>) -> Result<JsValue> {
        let workspace = self.0.workspace()?;
        let node = workspace.view().find_part(page)?;
        to_js(&workspace.explain(node, limit_or_all(limit), progress())?)
    }

    /// The `top` best new links to a page (10), from pages whose URL holds
    /// `filter` and that are at least so related to it, from 0 to 1.
    #[wasm_bindgen(unchecked_return_type = "Suggestions")]
    pub fn suggest(
        &self,
        page: &str,
        top: Option<f64>,
        filter: Option<String>,
        least_related: Option<f64>,
    ) -> Result<JsValue> {
        let workspace = self.0.workspace()?;
        let target = workspace.view().find_part(page)?;
        let filter = filter.unwrap_or_default();
        let is_allowed = |node| workspace.view().url(node).contains(&filter);

        let mut wanted = SuggestOptions::default();
        wanted.is_allowed = &is_allowed;
        wanted.top = values::count(top).unwrap_or(wanted.top);
        wanted.min_related = least_related.unwrap_or(wanted.min_related);
        to_js(&workspace.suggest(target, &wanted, progress())?)
    }

    /// Which words to link where, and what each link will bring. It needs a
    /// crawl with text, or a report of one.
    #[wasm_bindgen(unchecked_return_type = "LinkPlan")]
    pub fn plan(
        &self,
        #[wasm_bindgen(unchecked_optional_param_type = "PlanOptions")] options: JsValue,
    ) -> Result<JsValue> {
        let request: PlanRequest = options_from_js(options)?;
        to_js(&self.0.plan(&request, progress())?)
    }

    /// What edits would do to one page, and to the `limit` pages that gain and
    /// lose most.
    #[wasm_bindgen(js_name = whatIf, unchecked_return_type = "WhatIf")]
    pub fn what_if(
        &self,
        #[wasm_bindgen(unchecked_param_type = "FullEdit[]")] edits: JsValue,
        page: Option<String>,
        limit: Option<f64>,
    ) -> Result<JsValue> {
        let page = self.watched_page(&page.unwrap_or_default())?;
        let edits: Vec<Edit> = from_js(edits)?;
        to_js(
            &self
                .0
                .what_if(&edits, page, limit_or_all(limit), progress())?,
        )
    }

    /// What changed from an older graph, which must have been ranked too, to
    /// this one.
    #[wasm_bindgen(unchecked_return_type = "Diff")]
    pub fn diff(&self, older: &Graph, limit: Option<f64>) -> Result<JsValue> {
        to_js(
            &self
                .0
                .diff(&older.0, limit_or_all(limit), top_set(limit), progress())?,
        )
    }

    /// Reads the rows of a list option: seeds, start, topics, topic-weight,
    /// labels or blocks.
    #[wasm_bindgen(
        js_name = readList,
        unchecked_return_type = "[string, string | number | boolean][]"
    )]
    pub fn read_list(&self, parameter: &str, bytes: &[u8]) -> Result<JsValue> {
        let view = self.0.workspace()?.view();
        warn_unless_known("list", parameter, &LISTS);
        match parameter {
            "seeds" => to_js(&lists::read_seeds(bytes, view)?),
            "topics" => to_js(&lists::read_topics(bytes, view)?),
            "labels" => to_js(&lists::read_labels(bytes, view)?),
            "blocks" => to_js(&lists::read_blocks(bytes, view)?),
            _ => to_js(&lists::read_scores(bytes, view)?),
        }
    }

    /// The graph with its current scores, in one of the formats of
    /// `eigensite export`.
    #[wasm_bindgen(js_name = exportAs)]
    pub fn export_as(&self, format: &str) -> Result<Vec<u8>> {
        Ok(self.0.export(format)?)
    }

    /// Fills the app's `page` with this graph and a view state, as
    /// `eigensite report` does.
    pub fn report(
        &self,
        page: &str,
        name: &str,
        state: &str,
        #[wasm_bindgen(unchecked_optional_param_type = "PlanChoices")] plan: JsValue,
    ) -> Result<Vec<u8>> {
        let choices = &options_from_js(plan)?;
        let saved = Saving {
            name,
            state,
            choices,
        };
        Ok(self.0.report(page, saved, progress())?.into_bytes())
    }
}

impl Graph {
    fn read(file: File, options: JsValue, nodes: Option<File>) -> Result<Self> {
        let options = options_from_js(options)?;
        let mut nodes = nodes.map(PieceReader::new);
        let nodes = nodes.as_mut().map(|reader| reader as &mut dyn Read);
        Ok(Self(OpenGraph::read(
            PieceReader::new(file),
            &options,
            nodes,
        )?))
    }

    fn query(&self, value: JsValue) -> Result<Query> {
        let sort_names = self.0.sort_names()?;
        let query: Query = options_from_js(value)?;
        if !query.filter.is_empty() {
            warn_unless_known("filter", &query.filter, Filter::NAMES);
        }
        if !query.sort.is_empty() {
            warn_unless_known("column", &query.sort, &sort_names);
        }
        Ok(query)
    }

    /// The page that `whatIf` reports on. A name that matches none is only
    /// warned of, since the rest of the answer does not depend on it.
    fn watched_page(&self, name: &str) -> Result<Option<NodeId>> {
        let view = self.0.workspace()?.view();
        if name.is_empty() {
            return Ok(None);
        }
        let found = view.find_part(name);
        if let Err(miss) = &found {
            warn(&miss.to_string());
        }
        Ok(found.ok())
    }
}

fn top_set(top: Option<f64>) -> usize {
    values::count(top).unwrap_or(TOP_SET)
}
