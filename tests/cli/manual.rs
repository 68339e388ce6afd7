//! The manual and `--help` keep up with the product.

use std::collections::BTreeSet;

use eigensite_core::Choice;
use eigensite_core::analysis::FindingKind;
use regex::Regex;

use crate::support::*;

/// The pages of the manual that are about the command line.
const PAGES: [&str; 12] = [
    "advice",
    "analyses",
    "app",
    "commands",
    "content",
    "crawling",
    "files",
    "findings",
    "papers",
    "plan",
    "rankings",
    "rendering",
];

fn manual_page(name: &str) -> String {
    std::fs::read_to_string(repository(&format!("docs/{name}.md"))).unwrap()
}

fn flags_in(text: &str) -> BTreeSet<String> {
    let flag = Regex::new(r"--[a-z][a-z-]+").unwrap();
    flag.find_iter(text)
        .map(|flag| flag.as_str().into())
        .collect()
}

fn commands(sandbox: &Sandbox) -> Vec<String> {
    let overview = sandbox.ok("--help").out;
    overview
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .map_while(|line| line.split_whitespace().next())
        .map(String::from)
        .collect()
}

#[test]
fn the_manual_and_the_help_name_the_same_flags() {
    let sandbox = Sandbox::new();
    let mut help = String::new();
    for command in commands(&sandbox) {
        help += &sandbox.ok(&format!("help {command}")).out;
    }

    assert!(flags_in(&help).contains("--damping"));
    assert_eq!(flags_in(&PAGES.map(manual_page).concat()), flags_in(&help));
}

#[test]
fn the_manual_and_the_help_have_every_kind_of_finding() {
    let manual = manual_page("findings");
    let help = Sandbox::new().ok("inspect --help").out;
    for kind in FindingKind::ALL {
        let row = format!("| `{}` | {} |", kind.name(), kind.severity().name());
        assert!(manual.contains(&row), "docs/findings.md has no row {row}");
        assert!(help.contains(&format!("- {}:", kind.name())), "{help}");
    }
}

#[test]
fn help_lists_a_flag_only_if_the_command_takes_it() {
    let sandbox = Sandbox::with("g.txt", "a b\nb c\nc a\n");
    sandbox.write("nodes.csv", "a,1\n");
    sandbox.write("labels.csv", "a,good\n");
    let commands = [
        "suggest g.txt a",
        "explain g.txt a",
        "what-if g.txt --add a c",
        "diff g.txt g.txt",
        "inspect g.txt",
    ];
    let flags = [
        "--reverse",
        "--undirected",
        "--unweighted",
        "--in-link-discount 1",
        "--damping 0.5",
        "--tolerance 1e-6",
        "--dangling drop",
        "--seeds nodes.csv",
        "--start nodes.csv",
        "--solver power",
        "--iterations 3",
        "--stop l2",
        "--scale mean",
        "--mu 3",
        "--topics labels.csv",
        "--topic-weight good=1",
        "--labels labels.csv",
        "--candidates 2",
        "--candidates-by pagerank",
        "--blocks folder",
    ];
    for command in commands {
        let help = sandbox.ok(&format!("{command} --help")).out;
        let listed: Vec<&str> = help
            .lines()
            .filter(|line| line.trim_start().starts_with('-'))
            .collect();
        let listed = flags_in(&listed.concat());
        for flag in flags {
            let run = sandbox.run(&format!("{command} {flag}"));
            let is_listed = flags_in(flag).is_subset(&listed);
            assert_eq!(
                is_listed,
                run.code == Some(0),
                "{command} {flag}: {}",
                run.err
            );
        }
    }
}

#[test]
fn a_sweeps_help_leaves_out_just_the_flags_that_no_sweep_takes() {
    let sandbox = Sandbox::with("g.txt", "a b\nb c\nc a\n");
    let of_sweep = flags_in(&sandbox.ok("sweep --help").out);
    let of_rank = flags_in(&sandbox.ok("rank --help").out);
    let hidden: Vec<&String> = of_rank.difference(&of_sweep).collect();
    assert_eq!(hidden, ["--iterations", "--scale", "--solver"]);

    for flag in ["--iterations 3", "--scale mean", "--solver power"] {
        assert_ne!(sandbox.run(&format!("sweep g.txt {flag}")).code, Some(0));
    }
}

#[test]
fn the_man_page_has_each_commands_flags_under_its_name() {
    let sandbox = Sandbox::new();
    let page = sandbox.ok("man").out.replace("\\-", "-");
    assert!(page.contains("\n.TH EIGENSITE 1 "));

    for command in commands(&sandbox).iter().filter(|name| *name != "help") {
        let title = format!("\"EIGENSITE {}\"", command.to_uppercase());
        let mut sections = page.split("\n.SH ");
        let section = sections.find(|section| section.starts_with(&title));
        let help = sandbox.ok(&format!("help {command}")).out;
        let listed = help.lines().filter_map(|line| {
            let flags = line.trim_start().split("  ").next()?;
            flags.starts_with('-').then_some(flags)
        });
        let listed = flags_in(&listed.collect::<Vec<_>>().join(" "));
        let in_section = flags_in(section.expect(&title));
        let missing: Vec<&String> = listed.difference(&in_section).collect();
        assert_eq!(missing, ["--help", "--threads"], "{title}");
        assert!(in_section.is_subset(&flags_in(&help)), "{title}");
    }
}

#[test]
fn help_lists_a_commands_arguments_together() {
    let sandbox = Sandbox::new();
    for command in commands(&sandbox) {
        let help = sandbox.ok(&format!("help {command}")).out;
        let mut heading = "";
        for line in help.lines() {
            if line.ends_with(':') && !line.starts_with(' ') {
                heading = line;
            } else if line.starts_with("  <") || line.starts_with("  [") {
                assert_eq!(heading, "Arguments:", "{command}: {line}");
            }
        }
    }
}
