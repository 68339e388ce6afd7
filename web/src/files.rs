//! Side tables in, and exports and reports out.

use eigensite_core::Choice;
use eigensite_core::analysis::inspect;
use eigensite_core::formats::report::Report;
use eigensite_core::formats::{Export, export, lists};
use wasm_bindgen::prelude::*;

use crate::graph::Graph;
use crate::{Result, progress, to_js};

#[wasm_bindgen]
impl Graph {
    /// Reads the rows of a list parameter: seeds, start, topics, topic-weight or labels.
    #[wasm_bindgen(js_name = readList, unchecked_return_type = "[string, string | number | boolean][]")]
    pub fn read_list(&self, parameter: &str, bytes: &[u8]) -> Result<JsValue> {
        let view = &self.ranked()?.view;
        match parameter {
            "seeds" => to_js(&lists::read_seeds(bytes, view)?),
            "topics" => to_js(&lists::read_topics(bytes, view)?),
            "labels" => to_js(&lists::read_labels(bytes, view)?),
            _ => to_js(&lists::read_scores(bytes, view)?),
        }
    }

    /// The graph with its current scores, in one of the formats of `eigensite export`.
    #[wasm_bindgen(js_name = exportAs)]
    pub fn export_as(&self, format: &str) -> Result<Vec<u8>> {
        let format = Export::named(format).ok_or_else(|| {
            JsError::new(&format!("the formats are {}", Export::NAMES.join(", ")))
        })?;
        let (ranked, mut bytes) = (self.ranked()?, Vec::new());
        export(
            &ranked.view,
            &ranked.columns().cloned().collect::<Vec<_>>(),
            format,
            &mut bytes,
        )?;
        Ok(bytes)
    }

    /// Fills the app's `page` with this graph and a view state, as `eigensite report` does.
    pub fn report(&self, page: &str, name: &str, state: &str) -> Result<Vec<u8>> {
        let ranked = self.ranked()?;
        let findings = inspect(
            &ranked.view,
            &ranked.exact_pagerank_options()?,
            1,
            progress(),
        )?
        .findings;
        Ok(
            Report::new(name, &ranked.view, &ranked.rankings[0], &findings, state)
                .render(page)?
                .into_bytes(),
        )
    }
}
