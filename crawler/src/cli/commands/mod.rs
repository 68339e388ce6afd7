//! The command line as a whole. Each command has a file of its own.

mod compare;
mod completions;
mod crawl;
mod diff;
mod evaluate;
mod explain;
mod export;
mod inspect;
mod man;
mod open;
mod plan;
mod rank;
mod report;
mod search;
mod suggest;
mod sweep;
mod what_if;

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};

use crate::exit::Exit;

const EXAMPLES: &str = "Examples:
  eigensite crawl https://example.org/     crawl, rank and write a report
  eigensite plan example.org.esg           see which words to link
  eigensite rank links.csv                 rank any graph file
  eigensite open example.org.esg           explore a graph in the browser";

/// Shows where a site's link weight goes, and what to change
#[derive(Parser)]
#[command(name = "eigensite", version, max_term_width = 110, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    command: Command,

    /// Threads to use (default: one a core). Results do not depend on it
    #[arg(long, global = true, value_name = "N", display_order = 1000, help_heading = None)]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

#[derive(Subcommand)]
enum Command {
    /// Crawl a site, rank its pages, and write the graph and a report
    Crawl(crawl::Crawl),
    /// Find which words to link where, and what each link will bring
    Plan(plan::Plan),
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
    /// Show every command and flag as a man page, or write it where the output is redirected
    Man(man::Man),
}

impl Cli {
    pub fn run(self) -> Result<Exit> {
        rayon::ThreadPoolBuilder::new()
            .num_threads(self.threads.unwrap_or(0).into())
            .build_global()?;

        match self.command {
            Command::Crawl(command) => return command.run(),
            Command::Inspect(command) => return command.run(),
            Command::Plan(command) => command.run()?,
            Command::Rank(command) => command.run()?,
            Command::Explain(command) => command.run()?,
            Command::Suggest(command) => command.run()?,
            Command::WhatIf(command) => command.run()?,
            Command::Diff(command) => command.run()?,
            Command::Search(command) => command.run()?,
            Command::Compare(command) => command.run()?,
            Command::Sweep(command) => command.run()?,
            Command::Evaluate(command) => command.run()?,
            Command::Export(command) => command.run()?,
            Command::Report(command) => command.run()?,
            Command::Open(command) => command.run()?,
            Command::Completions(command) => command.run(Self::command())?,
            Command::Man(command) => command.run(Self::command())?,
        }
        Ok(Exit::Done)
    }
}
