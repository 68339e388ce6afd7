//! `--nofollow evaporate`, held to a graph in which each nofollow link is
//! replaced by links that go where a visitor teleports to.

use crate::support::*;

/// `c` has only a nofollow link, and `d` has none. Of `a`'s nofollow links, one
/// repeats a followed link and two name a page that is not ranked.
const EXPORT: &str = "source,target,anchor,rel,status code\n\
    http://s.test/a,http://s.test/b,,,200\n\
    http://s.test/a,http://s.test/b,,nofollow,200\n\
    http://s.test/a,http://s.test/c,,,200\n\
    http://s.test/a,http://s.test/cart,,nofollow,200\n\
    http://s.test/a,http://s.test/cart,,nofollow,200\n\
    http://s.test/b,http://s.test/a,,,200\n\
    http://s.test/b,http://s.test/d,,,200\n\
    http://s.test/b,http://s.test/c,,ugc,200\n\
    http://s.test/b,http://s.test/cart,,sponsored,200\n\
    http://s.test/c,http://s.test/a,,nofollow,200\n";

/// The export, and as `plain.txt` its twin for visitors who teleport to these
/// pages.
fn twins(teleport: &[char]) -> Sandbox {
    let line = |source, target, weight| {
        format!("http://s.test/{source} http://s.test/{target} {weight}\n")
    };
    let mut plain = String::new();
    for (source, target) in [('a', 'b'), ('a', 'c'), ('b', 'a'), ('b', 'd')] {
        plain += &line(source, target, 1.0);
    }
    for source in ['a', 'b', 'b', 'c'] {
        for &target in teleport {
            plain += &line(source, target, 1.0 / teleport.len() as f64);
        }
    }

    let sandbox = Sandbox::with("site.csv", EXPORT);
    sandbox.write("plain.txt", plain);
    sandbox
}

#[track_caller]
fn assert_twins_agree(sandbox: &Sandbox, flags: &str) {
    let found = sandbox.scores(&format!("site.csv --nofollow evaporate {flags}"));
    let expected = sandbox.scores(&format!("plain.txt --weight-column 3 {flags}"));
    let expected: Vec<f64> = expected.into_values().collect();
    assert_near(found.into_values(), &expected, 2e-9);
}

#[test]
fn a_nofollow_links_share_is_teleported() {
    let everywhere = twins(&['a', 'b', 'c', 'd']);
    let to_the_seed = twins(&['b']);
    for solver in ["auto", "power"] {
        for ranking in [
            "",
            "--dangling uniform",
            "--dangling drop --scale raw",
            "-a dirichlet --mu 2",
        ] {
            let flags = format!("{ranking} --solver {solver}");
            assert_twins_agree(&everywhere, &flags);
            assert_twins_agree(&to_the_seed, &format!("{flags} --seed http://s.test/b"));
        }
    }
    assert_twins_agree(&to_the_seed, "-a trustrank --seed http://s.test/b");
}

#[test]
fn advice_rests_on_the_same_scores() {
    let sandbox = twins(&['a', 'b', 'c', 'd']);
    let json = |command: &str| {
        let line = format!("{command} --nofollow evaporate --format json");
        sandbox.ok(&line).json()
    };
    let before = sandbox.scores("site.csv --nofollow evaporate")["http://s.test/d"];

    let explained = json("explain site.csv http://s.test/d");
    let parts = ["teleport", "dead_ends", "from_links"].map(|part| explained[part].as_f64());
    assert_near([parts.into_iter().flatten().sum()], &[before], 1e-9);

    let edited = format!("{EXPORT}http://s.test/a,http://s.test/d,,,200\n");
    sandbox.write("edited.csv", edited);
    let after = sandbox.scores("edited.csv --nofollow evaporate")["http://s.test/d"];

    let number_in_row = |command: &str, key: &str, page: &str, column: &str| {
        let line = format!("{command} --nofollow evaporate --format csv");
        let rows = sandbox.ok(&line).rows();
        let row = rows.iter().find(|row| row[key] == page).unwrap();
        row[column].parse::<f64>().unwrap()
    };
    let suggest = "suggest site.csv http://s.test/d";
    let what_if = "what-if site.csv --add http://s.test/a http://s.test/d";
    let gains = [
        number_in_row(suggest, "source", "http://s.test/a", "gain"),
        number_in_row(what_if, "node", "http://s.test/d", "change"),
    ];
    assert_near(gains, &[after - before; 2], 1e-9);
}

#[test]
fn where_nothing_can_evaporate_it_says_so() {
    let sandbox = Sandbox::with("site.csv", EXPORT);
    let hits = sandbox.ok("rank site.csv --nofollow evaporate -a hits");
    hits.says(&["nofollow links are dropped"]);
    assert_eq!(hits.out, sandbox.ok("rank site.csv -a hits").out);

    let reversed = sandbox.run("rank site.csv --nofollow evaporate --reverse");
    assert_ne!(reversed.says(&["cannot go with --reverse"]).code, Some(0));
    sandbox.fails("rank site.csv --external evaporate", 2, &["keep, drop"]);
}
