//! Core's analyses, with long lists cut to what a page can show.

use eigensite_core::NodeId;
use eigensite_core::analysis::{self, Comparison, DAMPINGS, Mover, SearchOptions};
use eigensite_core::formats::trec;
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::graph::Graph;
use crate::{Result, from_js, progress, to_js};

/// A scatter plot shows all of this many best nodes, and a sample of as many others.
const PLOTTED: usize = 600;

#[derive(Serialize)]
pub(crate) struct Plotted {
    #[serde(flatten)]
    comparison: Comparison,
    points: Vec<Mover>,
}

impl Plotted {
    pub fn new(mut comparison: Comparison, movers: usize) -> Self {
        let step = comparison.nodes.div_ceil(PLOTTED) as u32;
        let is_plotted = |mover: &&Mover| {
            mover.old_position.min(mover.new_position) <= PLOTTED as u32
                || mover.new_position.is_multiple_of(step)
        };
        let points = comparison
            .movers
            .iter()
            .filter(is_plotted)
            .cloned()
            .collect();
        comparison.movers.retain(|mover| mover.rrc != 0.0);
        comparison.movers.truncate(movers);
        Self { comparison, points }
    }
}

#[wasm_bindgen]
impl Graph {
    /// Statistics and findings, with at most `limit` entries in a list.
    #[wasm_bindgen(unchecked_return_type = "Inspection")]
    pub fn inspect(&self, limit: usize) -> Result<JsValue> {
        let ranked = self.ranked()?;
        to_js(&analysis::inspect(
            &ranked.view,
            &ranked.exact_pagerank_options()?,
            limit,
            progress(),
        )?)
    }

    /// Compares two of the current scores.
    #[wasm_bindgen(unchecked_return_type = "Comparison")]
    pub fn compare(&self, old: &str, new: &str, top: usize) -> Result<JsValue> {
        let view = &*self.ranked()?.view;
        to_js(&Plotted::new(
            analysis::compare(
                (view, &self.column(old)?.scores),
                (view, &self.column(new)?.scores),
                top,
            )?,
            top,
        ))
    }

    /// The power method at each of the usual damping factors.
    #[wasm_bindgen(unchecked_return_type = "SweepRun[]")]
    pub fn sweep(&self, top: usize) -> Result<JsValue> {
        let ranked = self.ranked()?;
        let mut options = ranked.exact_pagerank_options()?;
        (options.stop, options.tolerance) = (ranked.options.stop, ranked.options.tolerance);
        to_js(&analysis::sweep(
            &ranked.view,
            &options,
            &DAMPINGS,
            top,
            progress(),
        )?)
    }

    /// The best `limit` pages for a query.
    #[wasm_bindgen(unchecked_return_type = "SearchResult")]
    pub fn search(
        &self,
        #[wasm_bindgen(unchecked_param_type = "SearchOptions")] search: JsValue,
        limit: usize,
    ) -> Result<JsValue> {
        let (ranked, search): (_, SearchOptions) = (self.ranked()?, from_js(search)?);
        let mut result = analysis::search(
            &ranked.view,
            &search,
            &ranked.options_for(search.algorithm_for(&ranked.view))?,
            progress(),
        )?;
        result.hits.truncate(limit);
        to_js(&result)
    }

    /// Scores the current rankings against TREC qrels, alone or blended into a run.
    #[wasm_bindgen(unchecked_return_type = "Evaluation")]
    pub fn evaluate(
        &self,
        qrels: &[u8],
        run: Option<Vec<u8>>,
        mix: f64,
        cutoff: usize,
    ) -> Result<JsValue> {
        let named = |file: &'static str| move |error| JsError::new(&format!("the {file}: {error}"));
        let judgments = trec::read_qrels(qrels).map_err(named("qrels"))?;
        let run = run
            .map(|run| trec::read_run(run.as_slice()))
            .transpose()
            .map_err(named("run"))?;
        let ranked = self.ranked()?;
        let scores: Vec<_> = ranked.columns().cloned().collect();
        to_js(&analysis::evaluate(
            &ranked.view,
            &scores,
            &judgments,
            run.as_deref(),
            &[mix],
            cutoff,
        )?)
    }

    /// A part of the graph that is small enough to draw.
    #[wasm_bindgen(unchecked_return_type = "Excerpt")]
    pub fn excerpt(
        &self,
        #[wasm_bindgen(unchecked_param_type = "ExcerptOptions")] options: JsValue,
    ) -> Result<JsValue> {
        #[derive(Serialize)]
        struct Node<'a> {
            name: &'a str,
            title: &'a str,
            section: &'a str,
            score: f64,
        }
        #[derive(Serialize)]
        struct Drawing<'a> {
            nodes: Vec<Node<'a>>,
            links: Vec<(usize, usize)>,
            sitewide: usize,
            weaker: usize,
        }
        let ranked = self.ranked()?;
        let (view, scores) = (&ranked.view, ranked.scores());
        let analysis::Excerpt {
            nodes,
            links,
            sitewide,
            weaker,
            ..
        } = analysis::excerpt(view, scores, &from_js(options)?)?;
        let node = |node: NodeId| Node {
            name: view.name(node),
            title: view.title(node),
            section: view.section(node),
            score: scores[node as usize],
        };
        to_js(&Drawing {
            nodes: nodes.into_iter().map(node).collect(),
            links,
            sitewide,
            weaker,
        })
    }
}
