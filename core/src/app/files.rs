//! The files that the app saves, and the document that it prints.

use super::graph::OpenGraph;
use super::plan_choices::PlanChoices;
use crate::advice::LinkPlan;
use crate::formats::report::{self, Document, settings};
use crate::formats::{Export, export};
use crate::prelude::*;
use crate::rank::Column;

const NOT_WORKED_OUT: &str =
    "on a site this large the plan takes a while, so only the app's Print button includes it";

impl OpenGraph {
    /// The graph with its current scores, in the format with this name.
    pub fn export(&self, format: &str) -> Result<Vec<u8>> {
        let Some(format) = Export::named(format) else {
            return Err(Error::input(format!(
                "the formats are {}",
                Export::NAMES.join(", ")
            )));
        };
        let workspace = self.workspace()?;
        let scores: Vec<Column> = workspace.columns().cloned().collect();
        let mut bytes = Vec::new();
        export(workspace.view(), &scores, format, &mut bytes)?;
        Ok(bytes)
    }

    /// The report as a plain document, in HTML. If it must be quick, it has the plan
    /// only where that is known already.
    pub fn document(
        &self,
        name: &str,
        choices: &PlanChoices,
        is_quick: bool,
        progress: Progress,
    ) -> Result<String> {
        let html = |document: &Document| Ok(document.html());
        if is_quick && self.latest_plan()?.aimed_as(choices).is_none() {
            return self.with_document(name, Err(NOT_WORKED_OUT), progress, html);
        }
        let reviewed = self
            .reviewed(choices, progress)
            .map_err(|error| error.to_string());
        let plan = reviewed.as_ref().map(|it| &it.accepted);
        self.with_document(name, plan.map_err(String::as_str), progress, html)
    }

    /// Fills the app's `page` with this graph, a view state, and the document for
    /// the plan that the state chooses.
    pub fn report(&self, page: &str, saved: Saving, progress: Progress) -> Result<String> {
        let view = self.workspace()?.view();
        let reviewed = self.reviewed(saved.choices, progress);

        // With the links that were offered among its candidates, the report offers them again.
        let mut kept = report::candidates_for(view)?;
        if let (Some(kept), Ok(reviewed)) = (&mut kept, &reviewed) {
            for link in reviewed
                .offered
                .links
                .iter()
                .filter_map(|it| it.to_keep(view))
            {
                let ends = (link.source, link.target);
                kept.list
                    .retain(|other| (other.source, other.target) != ends);
                kept.list.push(link);
            }
        }
        let graph = report::embedded_graph(view, None, kept.as_ref())?;

        let reviewed = reviewed.map_err(|error| error.to_string());
        let plan = reviewed.as_ref().map(|it| &it.accepted);
        let fill = |document: &Document| report::fill(page, document, saved.state, &graph);
        self.with_document(saved.name, plan.map_err(String::as_str), progress, fill)
    }

    fn with_document(
        &self,
        name: &str,
        plan: Result<&LinkPlan, &str>,
        progress: Progress,
        write: impl Fn(&Document) -> Result<String>,
    ) -> Result<String> {
        let workspace = self.workspace()?;
        let view = workspace.view();
        let casebook = self.casebook(progress)?;
        write(&Document {
            name,
            view,
            ranking: &workspace.rankings()[0],
            findings: &casebook.inspection.findings,
            casebook: Some(casebook),
            plan: view.records().has_mentions().then_some(plan),
            settings: &settings::departures(&workspace.settings()),
        })
    }
}

/// What a report is saved with.
#[derive(Clone, Copy)]
pub struct Saving<'a> {
    /// What the graph is called.
    pub name: &'a str,
    /// The view state, as JSON.
    pub state: &'a str,
    pub choices: &'a PlanChoices,
}
