//! The files that the app saves.

use super::graph::OpenGraph;
use crate::formats::report::Report;
use crate::formats::{Export, export};
use crate::prelude::*;
use crate::rank::Column;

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

    /// Fills the app's `page` with this graph and a view state.
    pub fn report(
        &self,
        page: &str,
        name: &str,
        state: &str,
        progress: Progress,
    ) -> Result<String> {
        let workspace = self.workspace()?;
        // A report's summary has the findings' headlines, and none of their cases.
        let findings = workspace.inspect(1, progress)?.findings;
        let ranking = &workspace.rankings()[0];
        Report::new(name, workspace.view(), ranking, &findings, state).render(page)
    }
}
