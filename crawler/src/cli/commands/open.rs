//! `eigensite open`: the app in the browser, with or without a graph.

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Args;

use super::report::{APP, render};
use crate::args::{AlgorithmArgs, PAGERANK, ReadArgs};
use crate::output::note;

#[derive(Args)]
pub struct Open {
    /// A graph file in any supported format, or - for standard input
    graph: Option<PathBuf>,
    #[command(flatten)]
    ranking: AlgorithmArgs,
    #[command(flatten)]
    read: ReadArgs,
}

impl Open {
    pub fn run(mut self) -> Result<()> {
        self.read.want_text();
        let page = match &self.graph {
            None => APP.into(),
            Some(path) => {
                let mut workspace = self.read.load_leniently(path)?;
                self.ranking.run(&mut workspace, PAGERANK)?;
                render(&workspace, path, None)?
            }
        };

        // The browser reads the file after we have gone, so it stays.
        let (mut file, path) = tempfile::Builder::new()
            .prefix("eigensite-")
            .suffix(".html")
            .tempfile()?
            .keep()?;
        file.write_all(page.as_bytes())
            .with_context(|| format!("cannot write {}", path.display()))?;
        note(&format!("Opening {}", path.display()));
        opener::open_browser(&path)
            .context("cannot start a browser; open that file yourself, or set BROWSER")
    }
}
