//! What users have stored keeps opening, and the manual keeps up with the flags.

use crate::support::*;

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(repository("tests/fixtures").join(name)).unwrap()
}

#[test]
fn version_1_graphs_and_reports_open_whole() {
    for name in ["v1.esg", "v1.html"] {
        let sandbox = Sandbox::with("graph", fixture(name));
        for (format, expected) in [("pages", "v1-pages.csv"), ("links", "v1-links.csv")] {
            let exported = sandbox.ok(&format!("export graph --as {format}"));
            let expected = Run {
                out: String::from_utf8(fixture(expected)).unwrap(),
                err: String::new(),
                code: None,
            }
            .rows();
            assert_eq!(
                exported
                    .says(&["partial: 2 pages not fetched (past --max-depth)"])
                    .rows()
                    .len(),
                expected.len()
            );
            for (row, stored) in exported.rows().iter().zip(&expected) {
                assert!(
                    stored.iter().all(|(column, value)| row[column] == *value),
                    "{row:?}"
                );
            }
        }
    }
}

#[test]
fn the_manual_and_the_help_name_the_same_flags() {
    let flags = |text: &str| {
        let pattern = regex::Regex::new(r"--[a-z][a-z-]+").unwrap();
        pattern
            .find_iter(text)
            .map(|flag| flag.as_str().to_string())
            .collect::<std::collections::BTreeSet<_>>()
    };
    let sandbox = Sandbox::new();
    let overview = sandbox.ok("--help").out;
    let commands = overview
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .map_while(|line| line.split_whitespace().next());
    let help: String = commands
        .map(|command| sandbox.ok(&format!("help {command}")).out)
        .collect();
    let pages = [
        "advice", "analyses", "app", "commands", "crawling", "files", "papers", "rankings",
    ];
    let manual = pages
        .map(|page| std::fs::read_to_string(repository(&format!("docs/{page}.md"))).unwrap())
        .concat();
    assert_eq!(
        flags(&manual)
            .symmetric_difference(&flags(&help))
            .collect::<Vec<_>>(),
        [""; 0]
    );
}
