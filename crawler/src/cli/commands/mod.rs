//! One file a command.

mod completions;
mod crawl;
mod export;
mod open;
mod rank;
mod report;

use anyhow::Result;
use clap::Subcommand;

use crate::Exit;

#[derive(Subcommand)]
pub enum Command {
    /// Crawl a site, rank its pages, and write the graph and a report
    Crawl(crawl::Crawl),
    /// Rank the nodes of a graph
    Rank(rank::Rank),
    /// Write a graph in another format
    Export(export::Export),
    /// Write a graph's report: one HTML file that anyone can open
    Report(report::Report),
    /// Open the app in the browser, with or without a graph
    Open(open::Open),
    /// Print a script that completes commands and flags in a shell
    Completions(completions::Completions),
}

impl Command {
    pub fn run(self) -> Result<Exit> {
        match self {
            Self::Crawl(command) => return command.run(),
            Self::Rank(command) => command.run(),
            Self::Export(command) => command.run(),
            Self::Report(command) => command.run(),
            Self::Open(command) => command.run(),
            Self::Completions(command) => command.run(),
        }
        .map(|()| Exit::Done)
    }
}
