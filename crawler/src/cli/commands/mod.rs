//! One file a command.

mod compare;
mod completions;
mod crawl;
mod diff;
mod evaluate;
mod explain;
mod export;
mod inspect;
mod open;
mod rank;
mod report;
mod search;
mod suggest;
mod sweep;
mod what_if;

use anyhow::Result;
use clap::Subcommand;

use crate::Exit;

#[derive(Subcommand)]
pub enum Command {
    /// Crawl a site, rank its pages, and write the graph and a report
    Crawl(crawl::Crawl),
    /// Rank the nodes of a graph
    Rank(rank::Rank),
    /// Show a graph's statistics, and what is wrong with it
    Inspect(inspect::Inspect),
    /// Show where a page's rank comes from, and where it goes
    Explain(explain::Explain),
    /// Find the new links that would lift a page most
    Suggest(suggest::Suggest),
    /// Show who would gain and lose if links or pages changed
    WhatIf(what_if::WhatIf),
    /// Show what changed between two crawls
    Diff(diff::Diff),
    /// Rank the pages that match a query
    Search(search::Search),
    /// Compare two rankings, or one ranking of two graphs
    Compare(compare::Compare),
    /// Show how the damping factor bears on convergence and on the order
    Sweep(sweep::Sweep),
    /// Score rankings against relevance judgments
    Evaluate(evaluate::Evaluate),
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
            Self::Inspect(command) => return command.run(),
            Self::Explain(command) => command.run(),
            Self::Suggest(command) => command.run(),
            Self::WhatIf(command) => command.run(),
            Self::Diff(command) => command.run(),
            Self::Search(command) => command.run(),
            Self::Compare(command) => command.run(),
            Self::Sweep(command) => command.run(),
            Self::Evaluate(command) => command.run(),
            Self::Rank(command) => command.run(),
            Self::Export(command) => command.run(),
            Self::Report(command) => command.run(),
            Self::Open(command) => command.run(),
            Self::Completions(command) => command.run(),
        }
        .map(|()| Exit::Done)
    }
}
