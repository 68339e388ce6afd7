use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::Args;
use eigensite_core::analysis::{Finding, inspect};
use eigensite_core::formats::report;
use eigensite_core::rank::{Algorithm, RankOptions, Ranking};
use eigensite_core::{Progress, View};

use super::rank::DEFAULT;
use crate::args::{AlgorithmArgs, GraphArgs};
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
    pub fn run(self) -> Result<()> {
        self.graph.check_is_not(&self.output)?;
        self.ranking.settings.check(&self.ranking.names(DEFAULT))?;
        let view = self.graph.load_leniently()?;
        let (rankings, options) = self.ranking.run(&view, DEFAULT)?;
        let page = render(
            &name_of(&view, &self.graph.path),
            &view,
            &rankings,
            &options,
            &findings(&view, &options)?,
        )?;
        save(&self.output, |out| out.write_all(page.as_bytes()))?;
        note(&format!("Wrote {}", self.output.display()));
        Ok(())
    }
}

/// What was crawled, or else the file's name. Never its path, which a shared report should not give away.
pub fn name_of(view: &View, path: &Path) -> String {
    let file = path
        .file_name()
        .filter(|&name| name != "-")
        .map_or("graph".into(), |name| name.to_string_lossy());
    view.records()
        .crawl()
        .map_or(file.into(), |crawl| crawl.source.clone())
}

/// The findings, each with its gravest cases.
pub fn findings(view: &View, options: &RankOptions) -> Result<Vec<Finding>> {
    Ok(inspect(
        view,
        &options.narrowed_to(Algorithm::named("pagerank")?),
        5,
        Progress::NONE,
    )?
    .findings)
}

pub fn render(
    name: &str,
    view: &View,
    rankings: &[Ranking],
    options: &RankOptions,
    findings: &[Finding],
) -> Result<String> {
    let algorithms: Vec<_> = rankings.iter().map(|ranking| ranking.algorithm).collect();
    let settings =
        serde_json::json!({ "view": view.options(), "algorithms": algorithms, "options": options });
    let state = serde_json::json!({ "settings": settings }).to_string();
    Ok(report::Report::new(name, view, &rankings[0], findings, &state).render(APP)?)
}
