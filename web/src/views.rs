//! The methods of `Graph` behind the app's own views: findings, plan, segments and
//! map.

use eigensite_core::advice::Edit;
use eigensite_core::app::Window;
use wasm_bindgen::prelude::*;

use crate::graph::Graph;
use crate::progress::progress;
use crate::values::{self, Result, from_js, limit_or_all, options_from_js, to_js};

#[wasm_bindgen]
impl Graph {
    /// What to do first, and where the rank goes.
    #[wasm_bindgen(unchecked_return_type = "Overview")]
    pub fn overview(&self) -> Result<JsValue> {
        to_js(&self.0.overview(progress())?)
    }

    /// How links and PageRank are spread over the nodes, with their power laws.
    #[wasm_bindgen(unchecked_return_type = "Distributions")]
    pub fn distributions(&self) -> Result<JsValue> {
        to_js(&self.0.distributions(progress())?)
    }

    /// Each kind of finding that has cases which pass the filter, with `count` of
    /// those from `offset`. Unlike `inspect`, it tells a closed loop once.
    #[wasm_bindgen(unchecked_return_type = "Listing[]")]
    pub fn findings(
        &self,
        #[wasm_bindgen(unchecked_param_type = "CaseFilter")] filter: JsValue,
        offset: Option<f64>,
        count: Option<f64>,
    ) -> Result<JsValue> {
        let filter = options_from_js(filter)?;
        to_js(
            &self
                .0
                .findings(&filter, window(offset, count), progress())?,
        )
    }

    /// One case of the filter's kind, with `count` of its pages and of its links from
    /// `offset`.
    #[wasm_bindgen(js_name = findingCase, unchecked_return_type = "ListedCase")]
    pub fn finding_case(
        &self,
        #[wasm_bindgen(unchecked_param_type = "CaseFilter")] filter: JsValue,
        index: usize,
        offset: Option<f64>,
        count: Option<f64>,
    ) -> Result<JsValue> {
        let filter = options_from_js(filter)?;
        to_js(
            &self
                .0
                .case(&filter, index, window(offset, count), progress())?,
        )
    }

    /// The cases that pass the filter as CSV, with a row for each link.
    #[wasm_bindgen(js_name = findingsCsv)]
    pub fn findings_csv(
        &self,
        #[wasm_bindgen(unchecked_optional_param_type = "CaseFilter")] filter: JsValue,
    ) -> Result<Vec<u8>> {
        Ok(self.0.findings_csv(&options_from_js(filter)?, progress())?)
    }

    /// A link plan, with its gains worked out for the links that are not rejected.
    #[wasm_bindgen(unchecked_return_type = "Review")]
    pub fn review(
        &self,
        #[wasm_bindgen(unchecked_optional_param_type = "PlanChoices")] choices: JsValue,
    ) -> Result<JsValue> {
        to_js(&self.0.review(&options_from_js(choices)?, progress())?)
    }

    /// Those links as CSV.
    #[wasm_bindgen(js_name = planCsv)]
    pub fn plan_csv(
        &self,
        #[wasm_bindgen(unchecked_optional_param_type = "PlanChoices")] choices: JsValue,
    ) -> Result<String> {
        Ok(self.0.plan_csv(&options_from_js(choices)?, progress())?)
    }

    /// Those links as a checklist in Markdown.
    #[wasm_bindgen(js_name = planChecklist)]
    pub fn plan_checklist(
        &self,
        #[wasm_bindgen(unchecked_optional_param_type = "PlanChoices")] choices: JsValue,
    ) -> Result<String> {
        Ok(self
            .0
            .plan_checklist(&options_from_js(choices)?, progress())?)
    }

    /// The findings and the plan as a plain document, in HTML. A `quick` one has the
    /// plan only if that is known already.
    pub fn document(
        &self,
        name: &str,
        #[wasm_bindgen(unchecked_param_type = "PlanChoices")] choices: JsValue,
        quick: bool,
    ) -> Result<String> {
        Ok(self
            .0
            .document(name, &options_from_js(choices)?, quick, progress())?)
    }

    /// Every segment, and the template links that lead to each.
    #[wasm_bindgen(unchecked_return_type = "SegmentMap")]
    pub fn segments(&self) -> Result<JsValue> {
        to_js(&self.0.segments(progress())?)
    }

    /// What edits would do to each segment.
    #[wasm_bindgen(unchecked_return_type = "Shift")]
    pub fn shift(
        &self,
        #[wasm_bindgen(unchecked_param_type = "FullEdit[]")] edits: JsValue,
    ) -> Result<JsValue> {
        let edits: Vec<Edit> = from_js(edits)?;
        to_js(&self.0.shift(&edits, progress())?)
    }

    /// Matches a Search Console export with the pages. Null if the file is none.
    #[wasm_bindgen(js_name = readFigures, unchecked_return_type = "Joined | null")]
    pub fn read_figures(&self, file: &[u8]) -> Result<JsValue> {
        to_js(&self.0.read_figures(file)?)
    }

    /// Keeps the `csv` of `readFigures` beside the ranks, where it aims the plan. An
    /// empty string forgets it.
    #[wasm_bindgen(js_name = setFigures)]
    pub fn set_figures(&mut self, csv: String) -> Result<()> {
        Ok(self.0.set_figures(csv)?)
    }

    /// The pages' impressions beside their PageRank. Null without figures.
    #[wasm_bindgen(unchecked_return_type = "Demand | null")]
    pub fn demand(&self) -> Result<JsValue> {
        to_js(&self.0.demand(progress())?)
    }

    /// The open part of the tree of click paths, or of folders.
    #[wasm_bindgen(unchecked_return_type = "Tree")]
    pub fn tree(
        &self,
        #[wasm_bindgen(unchecked_optional_param_type = "TreeOptions")] options: JsValue,
    ) -> Result<JsValue> {
        to_js(&self.0.tree(&options_from_js(options)?)?)
    }
}

fn window(offset: Option<f64>, count: Option<f64>) -> Window {
    Window {
        offset: values::count(offset).unwrap_or(0),
        count: limit_or_all(count),
    }
}
