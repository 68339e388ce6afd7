//! `eigensite man`: every command and flag, as one man page.

use std::io::{self, IsTerminal, Write};
use std::process;

use anyhow::{Context, Result};
use clap::{Arg, Args, Command};
use clap_mangen::Man as Page;
use clap_mangen::roff::{Roff, bold, roman};

use crate::exit::Exit;

#[derive(Args)]
pub struct Man {}

impl Man {
    pub fn run(self, command_line: Command) -> Result<()> {
        let page = page(command_line)?;
        if !io::stdout().is_terminal() {
            return Ok(io::stdout().write_all(page.as_bytes())?);
        }

        // Not every `man` reads standard input, but all take a path.
        let folder = tempfile::tempdir()?;
        let path = folder.path().join("eigensite.1");
        std::fs::write(&path, page)?;
        let status = process::Command::new("man").arg(&path).status();
        status.ok().filter(|status| status.success()).context(
            "cannot show the page with man; save it with `eigensite man > eigensite.1`, or use --help",
        )?;
        Ok(())
    }
}

fn page(command_line: Command) -> io::Result<String> {
    let mut command_line = command_line.disable_help_subcommand(true);
    command_line.build();

    let overview = Page::new(command_line.clone()).title("EIGENSITE");
    let mut page = Vec::new();
    overview.render_title(&mut page)?;
    overview.render_name_section(&mut page)?;
    let mut synopsis = Roff::new();
    synopsis.control("SH", ["SYNOPSIS"]);
    synopsis.text([bold("eigensite"), roman(" COMMAND [OPTIONS] [ARGUMENTS]")]);
    synopsis.to_writer(&mut page)?;
    overview.render_options_section(&mut page)?;
    let mut page = String::from_utf8_lossy(&page).into_owned();

    let mut lists = Roff::new();
    add_commands(&mut lists, &command_line);
    add_examples(&mut lists, &command_line);
    add_exit_statuses(&mut lists);
    // A flag that is broken over two lines cannot be searched for.
    lists.control("nh", []).control("ad", ["l"]);
    page += &lists.render();

    let commands: Vec<&Command> = command_line.get_subcommands().collect();
    for (place, command) in commands.iter().enumerate() {
        page += &section(command, &commands[..place])?;
    }
    Ok(page)
}

fn add_commands(page: &mut Roff, command_line: &Command) {
    page.control("SH", ["COMMANDS"]);
    for command in command_line.get_subcommands() {
        let about = command.get_about().unwrap_or_default();
        add_entry(page, command.get_name(), &about.to_string());
    }
}

fn add_examples(page: &mut Roff, command_line: &Command) {
    page.control("SH", ["EXAMPLES"]);
    let examples = command_line.get_after_help().unwrap_or_default();
    for line in examples.to_string().lines() {
        if let Some((example, purpose)) = line.trim().split_once("  ") {
            add_entry(page, example, purpose.trim());
        }
    }
}

fn add_exit_statuses(page: &mut Roff) {
    page.control("SH", ["EXIT STATUS"]);
    for exit in Exit::ALL {
        add_entry(page, &(exit as u8).to_string(), exit.meaning());
    }
}

fn add_entry(page: &mut Roff, term: &str, meaning: &str) {
    page.control("TP", []);
    page.text([bold(term)]);
    page.text([roman(meaning)]);
}

/// A command's own page, with its sections made subsections. A flag that one of the
/// `earlier` commands has explained is only named.
fn section(command: &Command, earlier: &[&Command]) -> io::Result<String> {
    let mut start = Roff::new();
    let title = format!("eigensite {}", command.get_name());
    start.control("SH", [title.to_uppercase().as_str()]);
    let about = command.get_long_about().or(command.get_about());
    start.text([roman(about.unwrap_or_default().to_string())]);
    start.control("PP", []);
    start.text([roman(command.clone().render_usage().to_string())]);

    let mut unexplained = command.clone().mut_args(|arg| match arg.get_long() {
        // Every command takes these, and the top of the page has them.
        Some("help" | "threads") => arg.hide(true),
        _ if arg.is_positional() => arg.help_heading("Arguments"),
        _ => arg,
    });
    for other in earlier {
        let mut shared = Vec::new();
        unexplained = unexplained.mut_args(|arg| {
            if !other.get_arguments().any(|it| is_same_flag(it, &arg)) {
                return arg;
            }
            shared.extend(arg.get_long().map(|flag| format!("--{flag}")));
            arg.hide(true)
        });
        if !shared.is_empty() {
            start.control("PP", []);
            let name = other.get_name();
            start.text([roman(format!("As for {name}: {}", shared.join(", ")))]);
        }
    }

    let mut options = Vec::new();
    Page::new(unexplained).render_options_section(&mut options)?;
    let options = String::from_utf8_lossy(&options).replace("\n.SH ", "\n.SS ");
    Ok(start.render() + &options)
}

/// Whether both are shown, and would read alike.
fn is_same_flag(a: &Arg, b: &Arg) -> bool {
    let is_shown = |arg: &Arg| !arg.is_hide_set() && !arg.is_positional();
    is_shown(a)
        && is_shown(b)
        && a.to_string() == b.to_string()
        && a.get_help() == b.get_help()
        && a.get_default_values() == b.get_default_values()
        && a.get_possible_values() == b.get_possible_values()
}
