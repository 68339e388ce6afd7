//! `eigensite report`: one HTML file that anyone can open.

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::Args;
use eigensite_core::Records;
use eigensite_core::formats::report;
use eigensite_core::workspace::Workspace;

use crate::args::{AlgorithmArgs, GraphArgs, PAGERANK};
use crate::output::{note, save};

/// The browser app, as `web/build` leaves it.
pub const APP: &str = include_str!("../../../assets/app.html");

#[derive(Args)]
pub struct Report {
    /// The HTML file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    ranking: AlgorithmArgs,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Report {
    pub fn run(mut self) -> Result<()> {
        self.graph.check_is_not(&self.output)?;
        self.ranking.check(PAGERANK)?;
        self.graph.want_text();
        let mut workspace = self.graph.load_leniently()?;
        self.ranking.run(&mut workspace, PAGERANK)?;

        let page = render(&workspace, &self.graph.path, None)?;
        save(&self.output, |out| out.write_all(page.as_bytes()))?;
        note(&format!("Wrote {}", self.output.display()));
        Ok(())
    }
}

/// The report of a workspace that has been ranked. It opens on the same ranking.
/// `graph_file` spares the writing of its records.
pub fn render(workspace: &Workspace, graph: &Path, graph_file: Option<&[u8]>) -> Result<String> {
    let name = name_of(workspace.view().records(), graph);
    Ok(report::render_workspace(workspace, &name, graph_file, APP)?)
}

/// What was crawled, or else the file's name. Never its path, which a shared
/// report should not give away.
fn name_of(records: &Records, graph: &Path) -> String {
    if let Some(crawl) = records.crawl() {
        return crawl.source.clone();
    }
    match graph.file_name() {
        Some(name) if name != "-" => name.to_string_lossy().into(),
        _ => "graph".into(),
    }
}
