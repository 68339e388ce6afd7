//! The `eigensite` command.

mod args;
mod commands;
mod output;

use std::process::ExitCode;

use clap::Parser;

use self::commands::Command;

/// Shows where a site's link weight goes, and what to change
#[derive(Parser)]
#[command(name = "eigensite", version, max_term_width = 110, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,

    /// Threads to use (default: one a core). Results do not depend on it
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    #[arg(display_order = 1000, help_heading = None)]
    threads: Option<u16>,
}

const EXAMPLES: &str = "Examples:
  eigensite crawl https://example.org/     crawl, rank and write a report
  eigensite rank links.csv                 rank any graph file
  eigensite open example.org.esg           explore a graph in the browser";

/// How a command ended, short of an error.
#[derive(Clone, Copy)]
enum Exit {
    Done = 0,
    Failed = 1,
    Usage = 2,
    Findings = 3,
    Interrupted = 130,
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(cli.threads.unwrap_or(0).into());
    let outcome = pool.build_global();
    let exit = outcome
        .map_err(Into::into)
        .and_then(|()| cli.command.run())
        .unwrap_or_else(|error| fail(&error));
    ExitCode::from(exit as u8)
}

fn fail(error: &anyhow::Error) -> Exit {
    let io_error = error
        .chain()
        .find_map(|cause| cause.downcast_ref::<std::io::Error>());
    if io_error.is_some_and(|error| error.kind() == std::io::ErrorKind::BrokenPipe) {
        return Exit::Done;
    }
    output::error(&format!("{error:#}"));
    if error.is::<args::Usage>() {
        Exit::Usage
    } else {
        Exit::Failed
    }
}
