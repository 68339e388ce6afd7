//! `eigensite export`: a graph in another format.

use std::io::IsTerminal;
use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::Args;
use eigensite_core::Choice;
use eigensite_core::formats::{self, Export as Format};
use eigensite_core::rank::Column;

use crate::args::{AlgorithmArgs, GraphArgs, PAGERANK, choice};
use crate::exit::Usage;
use crate::output::{data_output, note, save};

#[derive(Args)]
pub struct Export {
    /// The format. pages, links, content and esg hold all that was seen; the others hold the graph that
    /// is ranked
    #[arg(long = "as", value_name = "FORMAT", value_parser = choice::<Format>())]
    format: Format,
    /// The file to write (default: standard output)
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    ranking: AlgorithmArgs,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Export {
    pub fn run(mut self) -> Result<()> {
        if matches!(self.format, Format::Esg | Format::Content) {
            self.graph.want_text();
        }
        let path = self.output.as_ref().filter(|path| path.as_os_str() != "-");
        if let Some(path) = path {
            self.graph.check_is_not(path)?;
        } else if self.format == Format::Esg && std::io::stdout().is_terminal() {
            bail!(Usage::of("esg is a binary format; name a file with -o"));
        }
        self.check_ranking()?;

        let mut workspace = if self.format.holds_records() {
            self.graph.load_leniently()?
        } else {
            self.graph.load()?
        };
        let default = if self.format.holds_scores() {
            PAGERANK
        } else {
            &[]
        };
        self.ranking.run(&mut workspace, default)?;

        let view = workspace.view();
        if self.format == Format::Content && !view.records().has_main_text() {
            note("Note: this file holds no page text; a crawl's .esg file does, without --no-text");
        }
        let scores: Vec<Column> = workspace.columns().cloned().collect();
        match path {
            Some(path) => save(path, |out| formats::export(view, &scores, self.format, out)),
            None => Ok(formats::export(view, &scores, self.format, data_output())?),
        }
    }

    fn check_ranking(&self) -> Result<()> {
        if self.format.holds_scores() {
            return self.ranking.check(PAGERANK);
        }
        // With no ranking to take it, any option that is given fails the check.
        if !self.ranking.algorithms.is_empty() || self.ranking.check(&[]).is_err() {
            bail!(Usage::of(format!(
                "--as {} holds no scores, so ranking options do not apply to it",
                self.format.name()
            )));
        }
        Ok(())
    }
}
