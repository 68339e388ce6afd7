//! Core's link advice, with long lists cut to what a page can show.

use eigensite_core::Choice;
use eigensite_core::advice::{self, Edit};
use eigensite_core::analysis::{Mover, compare};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::analyses::Plotted;
use crate::graph::Graph;
use crate::{Result, from_js, progress, to_js};

/// A smaller change is the solver's error.
const LEAST_CHANGE: f64 = 1e-11;

#[wasm_bindgen]
impl Graph {
    /// Where a page's PageRank comes from and goes.
    #[wasm_bindgen(unchecked_return_type = "Explanation")]
    pub fn explain(&self, page: &str, limit: usize) -> Result<JsValue> {
        let ranked = self.ranked()?;
        to_js(&advice::explain(
            &ranked.view,
            ranked.view.find_part(page)?,
            &ranked.exact_pagerank_options()?,
            limit,
            progress(),
        )?)
    }

    /// The best new links to a page, from pages whose URL holds `filter`.
    #[wasm_bindgen(unchecked_return_type = "Suggestions")]
    pub fn suggest(
        &self,
        page: &str,
        top: usize,
        filter: &str,
        least_related: f64,
    ) -> Result<JsValue> {
        let ranked = self.ranked()?;
        let (view, options) = (&ranked.view, ranked.exact_pagerank_options()?);
        to_js(&advice::suggest(
            view,
            view.find_part(page)?,
            top,
            &|node| view.url(node).contains(filter),
            least_related,
            &options,
            progress(),
        )?)
    }

    /// What edits would do to one page, and to the `limit` pages that gain and lose most.
    #[wasm_bindgen(js_name = whatIf, unchecked_return_type = "WhatIf")]
    pub fn what_if(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Edit[]")] edits: JsValue,
        page: &str,
        limit: usize,
    ) -> Result<JsValue> {
        #[derive(Serialize)]
        struct Outcome<'a> {
            page: Option<&'a Mover>,
            gains: Vec<&'a Mover>,
            losses: Vec<&'a Mover>,
            notes: &'a [String],
        }
        let (ranked, edits): (_, Vec<Edit>) = (self.ranked()?, from_js(edits)?);
        let outcome = advice::what_if(
            &ranked.view,
            &edits,
            &ranked.exact_pagerank_options()?,
            progress(),
        )?;
        let movers = || outcome.movers.iter();
        to_js(&Outcome {
            page: movers().find(|mover| mover.node == page),
            gains: movers()
                .filter(|mover| mover.change() > LEAST_CHANGE)
                .take(limit)
                .collect(),
            losses: movers()
                .rev()
                .filter(|mover| mover.change() < -LEAST_CHANGE)
                .take(limit)
                .collect(),
            notes: &outcome.notes,
        })
    }

    /// What changed from an older graph, which must have been ranked too, to this one.
    #[wasm_bindgen(unchecked_return_type = "Diff")]
    pub fn diff(&self, older: &Graph, limit: usize) -> Result<JsValue> {
        #[derive(Serialize)]
        struct Changes {
            count: usize,
            /// Each one's page, and what else there is to say.
            first: Vec<(String, String)>,
        }
        #[derive(Serialize)]
        struct Outcome {
            comparison: Plotted,
            changes: [(&'static str, Changes); 7],
            notes: Vec<String>,
        }
        fn cut<T>(
            items: Vec<T>,
            limit: usize,
            describe: impl Fn(T) -> (String, String),
        ) -> Changes {
            Changes {
                count: items.len(),
                first: items.into_iter().take(limit).map(describe).collect(),
            }
        }
        let (old, new) = (older.ranked()?, self.ranked()?);
        let found = advice::diff(
            &old.view,
            &new.view,
            &new.exact_pagerank_options()?,
            progress(),
        )?;
        let page = |page| (page, String::new());
        let link = |link: advice::LinkChange| (link.source, link.target);
        let case = |case: advice::FindingChange| (case.node, case.kind.name().replace('-', " "));
        let changes = [
            ("findings_new", cut(found.findings_new, limit, case)),
            ("findings_mended", cut(found.findings_mended, limit, case)),
            (
                "statuses",
                cut(found.statuses, limit, |change| {
                    (change.node, format!("{} → {}", change.old, change.new))
                }),
            ),
            ("pages_added", cut(found.pages_added, limit, page)),
            ("pages_removed", cut(found.pages_removed, limit, page)),
            ("links_added", cut(found.links_added, limit, link)),
            ("links_removed", cut(found.links_removed, limit, link)),
        ];
        let comparison = Plotted::new(
            compare((&old.view, old.scores()), (&new.view, new.scores()), limit)?,
            limit,
        );
        to_js(&Outcome {
            comparison,
            changes,
            notes: found.notes,
        })
    }
}
