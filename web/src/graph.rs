//! A loaded graph, with its current view and rankings.

use std::cell::{OnceCell, RefCell};
use std::io::Read;
use std::sync::Arc;

use eigensite_core::formats::{self, Format, lists};
use eigensite_core::graph::{CrawlSummary, Kind};
use eigensite_core::rank::{Algorithm, Column, RankOptions, Ranking, positions, rank_all};
use eigensite_core::{NodeId, Records, View, ViewOptions};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;
use web_sys::Blob;

use crate::input::BlobReader;
use crate::table::Selection;
use crate::{Result, from_js, progress, to_js};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Info {
    format: Format,
    summary: String,
    columns: Vec<String>,
    notes: Vec<String>,
    kind: Kind,
    crawl: Option<CrawlSummary>,
    needs_unweighted: bool,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Settings {
    view: ViewOptions,
    algorithms: Vec<String>,
    options: RankOptions,
}

pub(crate) struct Ranked {
    pub view: Arc<View>,
    pub options: RankOptions,
    pub rankings: Vec<Ranking>,
    positions: OnceCell<Vec<u32>>,
    pub selection: RefCell<Option<Selection>>,
}

impl Ranked {
    pub fn columns(&self) -> impl Iterator<Item = &Column> {
        self.rankings.iter().flat_map(|ranking| &ranking.columns)
    }

    /// The first ranking's main score.
    pub fn scores(&self) -> &[f64] {
        self.rankings[0].scores()
    }

    pub fn position(&self, node: NodeId) -> u32 {
        self.positions
            .get_or_init(|| positions(&self.view, self.scores()))[node as usize]
    }

    /// PageRank's options without those on how to iterate or scale, for the analyses that build on it.
    pub fn exact_pagerank_options(&self) -> Result<RankOptions> {
        let mut options = self.options_for("pagerank")?;
        (
            options.solver,
            options.iterations,
            options.stop,
            options.scale,
            options.tolerance,
        ) = Default::default();
        Ok(options)
    }

    /// The options that one algorithm takes, out of those given for all.
    pub fn options_for(&self, algorithm: &str) -> Result<RankOptions> {
        Ok(self.options.narrowed_to(Algorithm::named(algorithm)?))
    }
}

/// A graph. Call `rank` first; the other methods answer for the latest ranking.
#[wasm_bindgen]
pub struct Graph {
    records: Arc<Records>,
    info: Info,
    ranked: Option<Ranked>,
}

#[wasm_bindgen]
impl Graph {
    /// Reads a graph in any supported format.
    #[wasm_bindgen(constructor)]
    pub fn new(
        bytes: &[u8],
        #[wasm_bindgen(unchecked_optional_param_type = "ReadOptions")] options: JsValue,
    ) -> Result<Graph> {
        Self::read(bytes, options, None)
    }

    /// Reads a file in a stream, with an optional table of its nodes. Works only in a worker.
    #[wasm_bindgen(js_name = fromBlob)]
    pub fn from_blob(
        file: &Blob,
        #[wasm_bindgen(unchecked_param_type = "ReadOptions")] options: JsValue,
        nodes: Option<Blob>,
    ) -> Result<Graph> {
        Self::read(BlobReader::new(file), options, nodes)
    }

    /// How the file was understood.
    #[wasm_bindgen(unchecked_return_type = "Info")]
    pub fn info(&self) -> Result<JsValue> {
        to_js(&self.info)
    }

    /// Builds the view and ranks it. If that fails, the earlier ranking stays.
    #[wasm_bindgen(unchecked_return_type = "Ranked")]
    pub fn rank(
        &mut self,
        #[wasm_bindgen(unchecked_optional_param_type = "Settings")] settings: JsValue,
    ) -> Result<JsValue> {
        let Settings {
            view,
            algorithms,
            options,
        } = from_js(settings)?;
        let view = match &self.ranked {
            Some(earlier) if *earlier.view.options() == view => earlier.view.clone(),
            _ => Arc::new(View::new(self.records.clone(), &view)?),
        };
        let names = if algorithms.is_empty() {
            vec!["pagerank"]
        } else {
            algorithms.iter().map(String::as_str).collect()
        };
        let rankings = rank_all(&view, &names, &options, progress())?;
        let ranked = Ranked {
            view,
            options,
            rankings,
            positions: OnceCell::new(),
            selection: RefCell::new(None),
        };
        describe(self.ranked.insert(ranked))
    }

    /// Every node's name, in the order of `scores`.
    pub fn names(&self) -> Result<Vec<String>> {
        let view = &self.ranked()?.view;
        Ok(view.nodes().map(|node| view.name(node).into()).collect())
    }

    /// One score for every node, by the name of its column.
    pub fn scores(&self, column: &str) -> Result<Vec<f64>> {
        Ok(self.column(column)?.scores.clone())
    }
}

impl Graph {
    fn read(input: impl Read, options: JsValue, nodes: Option<Blob>) -> Result<Self> {
        let loaded = formats::read(input, &from_js(options)?)?;
        let summary = loaded.summary();
        let records = match nodes {
            None => loaded.records,
            Some(nodes) => lists::join_nodes(loaded.records, BlobReader::new(&nodes))
                .map_err(|error| JsError::new(&format!("the table of nodes: {error}")))?,
        };
        let mut notes = loaded.notes;
        notes.extend(
            records
                .weight_fault()
                .map(|fault| format!("weights are left out, because of {fault}")),
        );
        let info = Info {
            format: loaded.format,
            summary,
            columns: loaded.columns,
            notes,
            kind: records.kind(),
            crawl: records.crawl().cloned(),
            needs_unweighted: records.weight_fault().is_some(),
        };
        Ok(Self {
            records: Arc::new(records),
            info,
            ranked: None,
        })
    }

    pub(crate) fn ranked(&self) -> Result<&Ranked> {
        self.ranked
            .as_ref()
            .ok_or_else(|| JsError::new("call rank() first"))
    }

    pub(crate) fn column(&self, name: &str) -> Result<&Column> {
        let found = self.ranked()?.columns().find(|column| column.name == name);
        found.ok_or_else(|| JsError::new(&format!("the score {name} has not been computed")))
    }
}

fn describe(ranked: &Ranked) -> Result<JsValue> {
    #[derive(Serialize)]
    struct Score<'a> {
        name: &'a str,
        algorithm: &'a str,
        highest: f64,
        accuracy: String,
        notes: &'a [String],
    }
    #[derive(Serialize)]
    struct Description<'a> {
        summary: String,
        noun: &'a str,
        base: &'a str,
        nodes: usize,
        links: usize,
        columns: Vec<Score<'a>>,
    }
    let columns = ranked.rankings.iter().flat_map(|ranking| {
        ranking.columns.iter().map(|column| Score {
            name: &column.name,
            algorithm: ranking.algorithm,
            highest: column.scores.iter().copied().fold(0.0, f64::max),
            accuracy: ranking.accuracy.to_string(),
            notes: &ranking.notes,
        })
    });
    let view = &ranked.view;
    let (nodes, links) = (view.node_count(), view.link_count());
    to_js(&Description {
        summary: view.summary(),
        noun: view.noun(),
        base: view.base(),
        nodes,
        links,
        columns: columns.collect(),
    })
}
