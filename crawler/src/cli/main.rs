//! The `eigensite` command.

mod args;
mod commands;
mod exit;
mod findings;
mod output;

use std::io;
use std::process::ExitCode;

use clap::Parser;

use self::commands::Cli;
use self::exit::{Exit, Usage};

/// It asks the system for huge pages, which spare a large graph most of its page
/// faults, and it is quick to free what another thread allocated.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let exit = match Cli::parse().run() {
        Ok(exit) => exit,
        Err(error) => fail(&error),
    };
    ExitCode::from(exit as u8)
}

/// Tells the user what went wrong.
fn fail(error: &anyhow::Error) -> Exit {
    // A reader such as `head` has had enough, which is no failure.
    let io_error = error
        .chain()
        .find_map(|cause| cause.downcast_ref::<io::Error>());
    if io_error.is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe) {
        return Exit::Done;
    }

    output::error(&format!("{error:#}"));
    if error.is::<Usage>() {
        Exit::Usage
    } else {
        Exit::Failed
    }
}
