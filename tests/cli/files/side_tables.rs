//! The tables that go with a graph, which are read as tolerantly as it is.

use super::reading::{gzip, utf16};
use crate::support::Sandbox;

const SEEDED: &str = "g.csv --nodes nodes --seeds seeds";

/// A ring of three nodes, and a table that names them and a fourth.
fn cities() -> Sandbox {
    let nodes = "\u{feff}Our cities\r\n\
        Name\tID\r\n\
        New York\t1\r\n\
        Oslo\t2\r\n\
        Rome\t3\r\n\
        Lima\t4\r\n";
    let sandbox = Sandbox::with("g.csv", "1,2\n2,3\n3,1\n");
    sandbox.write("nodes", gzip(&utf16(nodes)));
    sandbox
}

#[test]
fn seeds_go_by_name_or_id_with_or_without_a_header() {
    let sandbox = cities();
    let files = [
        "New York\n",
        "1\n",
        "Node;Weight\r\nNew York;2,5\r\n",
        "# seeds\nNew York 3\n",
        "seed\nNew York",
    ];
    for seeds in files {
        sandbox.write("seeds", seeds);
        let scores = sandbox.scores(&format!("{SEEDED} -d 0"));
        assert_eq!(scores.len(), 4, "{seeds}");
        assert_eq!(scores["New York"], 1.0, "{seeds}");
    }
}

#[test]
fn a_wrong_seed_is_refused_with_a_remedy() {
    let sandbox = cities();
    let assert_refused = |seeds: &str, words: &[&str]| {
        sandbox.write("seeds", seeds);
        sandbox.fails(&format!("rank {SEEDED}"), 1, words);
    };
    assert_refused("Nwe York\n", &["nearest names are \"New York\""]);
    assert_refused("1,2,3\n", &["a row of its own"]);
    assert_refused("Oslo\nRoma\n", &["seeds", "line 2", "\"Rome\""]);
}

#[test]
fn judgments_go_by_their_header() {
    let sandbox = cities();
    sandbox.write("qrels", "Relevance;Query;Document\r\n1;7;2\r\n0;7;3\r\n");
    let run = sandbox.ok("evaluate g.csv --qrels qrels --format csv");
    assert_eq!(run.rows()[0]["MAP"], "0.5");
}
