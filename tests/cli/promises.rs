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
fn a_version_1_journal_resumes() {
    let server = Server::new(|request| {
        if request.path == "/waiting" {
            Reply::html("<title>Late")
        } else {
            Reply::status(404)
        }
    });
    // The journal's server had another port; both have five digits, so the stored lengths still hold.
    let sandbox = Sandbox::with("site.esg.journal", fixture("v1.journal"));
    let journal = rusqlite::Connection::open(sandbox.path("site.esg.journal")).unwrap();
    let swap = "UPDATE entries SET url = replace(url, ?1, ?2), value = CAST(replace(value, ?1, ?2) AS BLOB)";
    journal
        .execute(swap, ["http://127.0.0.1:45678", &server.url])
        .unwrap();
    drop(journal);
    let crawl = Crawled::new(sandbox, &format!("{}/ --resume", server.url), &server.url);
    assert_eq!(
        crawl.column("title"),
        "/ Home, /moved , /new New, /waiting Late"
    );
    assert_eq!(
        ["anchor", "rel", "position"].map(|column| crawl.links[0][column].as_str()),
        ["Old", "nofollow", "footer"]
    );
    assert_eq!((server.count("/"), server.count("/new")), (0, 0));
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
