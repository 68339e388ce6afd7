//! The rankings' options, and planted structures that show what each method is
//! for.

use crate::support::*;

/// Five nodes, with a cycle, a node without in-links and a dead end.
const SMALL_GRAPH: &str = "a b\na c\nb c\nc a\nd c\nc e\n";

/// Links from each of `sources0`, `sources1`, … to each of `targets0`,
/// `targets1`, ….
fn complete(sources: &str, source_count: usize, targets: &str, target_count: usize) -> String {
    let mut links = String::new();
    for source in 0..source_count {
        for target in 0..target_count {
            links += &format!("{sources}{source} {targets}{target}\n");
        }
    }
    links
}

/// The iterations that `rank g.txt ARGUMENTS` says it took.
fn iterations(sandbox: &Sandbox, arguments: &str) -> u32 {
    let run = sandbox.ok(&format!("rank g.txt {arguments}"));
    // The last line ends in "after N iterations".
    run.err.rsplit(' ').nth(1).unwrap().parse().unwrap()
}

#[test]
fn a_tight_community_captures_hits_and_not_salsa() {
    // Thirty hubs each endorse two of six authorities, and five hubs all
    // endorse the same five.
    let mut links = String::new();
    for hub in 0..30 {
        links += &format!("fan{hub} broad{}\n", hub % 6);
        links += &format!("fan{hub} broad{}\n", (hub + 1) % 6);
    }
    links += &complete("clique", 5, "tight", 5);
    links += "fan0 tight0\n";
    let sandbox = Sandbox::with("g.txt", links);

    let hits = sandbox.scores("g.txt -a hits");
    let salsa = sandbox.scores("g.txt -a salsa");
    assert!(hits["tight3"] > 5.0 * hits["broad3"]);
    assert!(salsa["broad3"] > 1.9 * salsa["tight3"]);

    let findings = sandbox.ok("inspect g.txt --format csv").rows();
    let members: Vec<_> = findings
        .iter()
        .filter(|row| row["kind"] == "tight-communities")
        .map(|row| row["page"].as_str())
        .collect();
    assert_eq!(members, ["tight0", "tight1", "tight2", "tight3", "tight4"]);
}

#[test]
fn a_link_farm_lifts_pagerank_and_is_exposed_by_trust() {
    let honest = complete("good", 10, "good", 10) + "good3 target0\n";
    let farm = complete("farm", 30, "target", 1) + &complete("target", 1, "farm", 30);
    let sandbox = Sandbox::with("honest.txt", &honest);
    sandbox.write("farmed.txt", honest + &farm);

    let before = sandbox.scores("honest.txt");
    let after = sandbox.scores("farmed.txt");
    assert!(before["target0"] < before["good5"]);
    assert!(after["target0"] > 10.0 * after["good5"]);

    let trust = sandbox.scores("farmed.txt -a trustrank --seed good0 --seed good1");
    assert!(trust["target0"] < trust["good5"]);

    let mass = sandbox.scores("farmed.txt -a spam-mass --seed good0 --seed good1");
    assert!(mass["target0"] > 0.9);
    assert!(mass["good5"] < 0.0);

    // Only one honest page links to the spam.
    let distrust = sandbox.scores("farmed.txt -a anti-trustrank --seed target0");
    assert!(distrust["good3"] > 1.5 * distrust["good5"]);
}

#[test]
fn after_one_two_gap_no_page_outranks_its_only_referrer() {
    const CHAINS: usize = 4;

    let mut links = complete("core", 6, "core", 6);
    for chain in 0..CHAINS {
        links += &format!("core{chain} a{chain}\na{chain} b{chain}\n");
        links += &format!("b{chain} c{chain}\nc{chain} core0\n");
    }
    let sandbox = Sandbox::with("g.txt", links);

    for (algorithm, expected) in [("pagerank", 8), ("one-two-gap", 0)] {
        let scores = sandbox.scores(&format!("g.txt -a {algorithm}"));
        let mut outranking = 0;
        for chain in 0..CHAINS {
            for (referrer, page) in [("a", "b"), ("b", "c")] {
                let referrer = scores[&format!("{referrer}{chain}")];
                if scores[&format!("{page}{chain}")] > referrer + 1e-9 {
                    outranking += 1;
                }
            }
        }
        assert_eq!(outranking, expected, "{algorithm}");
    }

    let finding = "8 nodes above their only referrer";
    sandbox.fails("inspect g.txt --fail-on one-two-gap", 3, &[finding]);
}

#[test]
fn several_rankings_share_one_table() {
    let sandbox = Sandbox::with("g.txt", SMALL_GRAPH);
    let run =
        sandbox.ok("rank g.txt -a in-degree,out-degree,salsa,cheirank -d 0.5 --format csv --top 1");

    let start = "node,in-degree,out-degree,salsa-authority,salsa-hub,cheirank\nc,3,2,0.375,0.25,";
    assert!(run.out.starts_with(start), "{}", run.out);
    run.says(&["salsa: --damping does not apply"]);
}

#[test]
fn cheirank_is_pagerank_of_the_reversed_graph() {
    let sandbox = Sandbox::with("g.txt", SMALL_GRAPH);
    let cheirank = sandbox.scores("g.txt -a cheirank");
    let reversed: Vec<f64> = sandbox.scores("g.txt --reverse").into_values().collect();
    assert_eq!(reversed.len(), 5);
    assert_near(cheirank.into_values(), &reversed, 1e-12);
}

#[test]
fn an_option_that_a_ranking_cannot_honour_is_an_error() {
    let sandbox = Sandbox::with("g.txt", SMALL_GRAPH);
    for (algorithm, option) in [
        ("hits", "--damping 0.5"),
        ("salsa", "--solver power"),
        ("one-two-gap", "--dangling uniform"),
        ("dirichlet", "--damping 0.5"),
        ("pagerank", "--mu 3"),
        ("spam-mass", "--scale max"),
        ("pagerank", "--iterations 3 --solver auto"),
    ] {
        let flag = option.split(' ').next().unwrap();
        sandbox.fails(&format!("rank g.txt -a {algorithm} {option}"), 2, &[flag]);
    }

    let words = ["--seeds", "does not apply to wpr"];
    sandbox.fails("rank g.txt -a wpr --seed a", 2, &words);
    for (arguments, words) in [
        ("-a trustrank", "--seed"),
        ("--weight footer=0.1", "no link positions"),
        ("-a backrank --in-link-discount 1", "unweighted"),
    ] {
        sandbox.fails(&format!("rank g.txt {arguments}"), 1, &[words]);
    }
}

#[test]
fn scales() {
    let sandbox = Sandbox::with("g.txt", "a b\nb c\n");
    let scaled = |scale: &str| {
        let scores = sandbox.scores(&format!("g.txt --scale {scale}"));
        scores.into_values()
    };

    let mean = [1200.0 / 2169.0, 2220.0 / 2169.0, 3087.0 / 2169.0];
    assert_near(scaled("mean"), &mean, 1e-12);

    let max = [400.0 / 1029.0, 740.0 / 1029.0, 1.0];
    assert_near(scaled("max"), &max, 1e-12);

    let log100 = [0.0, 100.0 * 1.85f64.ln() / 2.5725f64.ln(), 100.0];
    assert_near(scaled("log100"), &log100, 1e-9);
}

#[test]
fn topics_are_personalised_vectors_and_their_blend() {
    let sandbox = Sandbox::with("g.txt", SMALL_GRAPH);
    sandbox.write("topics.csv", "node;topic\na;sport\nb;sport\nd;art\n");
    let sport = sandbox.scores("g.txt --seed a --seed b");
    let art = sandbox.scores("g.txt --seed d");

    let weights = "--topic-weight sport=3 --topic-weight art=1";
    let command = format!("rank g.txt -a topic --topics topics.csv {weights} --format csv");
    let rows = sandbox.ok(&command).rows();
    assert_eq!(rows.len(), 5);

    for row in rows {
        let sport = sport[&row["node"]];
        let art = art[&row["node"]];
        let columns = ["topic:sport", "topic:art", "topic"];
        let found = columns.map(|column| row[column].parse().unwrap());
        assert_near(found, &[sport, art, 0.75 * sport + 0.25 * art], 1e-12);
    }
}

#[test]
fn seeds_may_be_weighted() {
    let sandbox = Sandbox::with("g.txt", SMALL_GRAPH);
    sandbox.write("seeds.csv", "Visits by page\nurl;visits\na;1,5\nd;0,5\n");

    let scores = sandbox.scores("g.txt --seeds seeds.csv -d 0");
    assert_near(scores.into_values(), &[0.75, 0.0, 0.0, 0.25, 0.0], 1e-15);
}

#[test]
fn a_warm_start_saves_iterations() {
    let mut links = String::new();
    for node in 0..300 {
        links += &format!("{node} {}\n{node} {}\n", node / 2, (node + 1) % 300);
    }
    let sandbox = Sandbox::with("g.txt", links);
    sandbox.write("earlier.csv", sandbox.ok("rank g.txt --format csv").out);

    let warm_power = iterations(&sandbox, "--solver power --start earlier.csv");
    assert_eq!(warm_power, 1);

    let cold = iterations(&sandbox, "--tolerance 1e-9");
    let warm = iterations(&sandbox, "--tolerance 1e-9 --start earlier.csv");
    assert!(warm < cold / 2, "{warm} against {cold}");
}

#[test]
fn each_norm_stops_in_its_turn() {
    let links = complete("hub", 9, "leaf", 100) + &complete("leaf", 100, "hub", 9);
    let sandbox = Sandbox::with("g.txt", links);

    let l1 = iterations(&sandbox, "--tolerance 1e-6 --stop l1");
    let l2 = iterations(&sandbox, "--tolerance 1e-6 --stop l2");
    let max = iterations(&sandbox, "--tolerance 1e-6 --stop max");
    assert!(l1 > l2 && l2 > max, "{l1} {l2} {max}");
}

#[test]
fn view_options_shape_the_graph() {
    let sandbox = Sandbox::with(
        "links.csv",
        "source,target,anchor,rel,position\n\
         http://a.test/,http://a.test/x/1,,,footer\n\
         http://a.test/,http://a.test/x/1,,,content\n\
         http://a.test/,http://a.test/x/2,,,footer\n\
         http://a.test/x/2,http://a.test/x/1,,,content\n\
         http://a.test/x/1,http://a.test/,,nofollow,content\n\
         http://a.test/,http://a.test/,,,header\n\
         http://a.test/x/2,http://www.b.test/,,,content\n\
         http://a.test/x/2,http://shop.b.test/,,,content\n",
    );

    for (arguments, expected) in [
        ("", "/ /x/1, / /x/2, /x/2 /x/1"),
        ("--weight footer=0.1", "/ /x/1 1, / /x/2 0.1, /x/2 /x/1 1"),
        ("--duplicates sum", "/ /x/1 2, / /x/2 1, /x/2 /x/1 1"),
        (
            "--in-link-discount 1",
            "/ /x/1 0.5, / /x/2 1, /x/2 /x/1 0.5",
        ),
        (
            "--nofollow keep --self-links keep",
            "/ /, / /x/1, / /x/2, /x/1 /, /x/2 /x/1",
        ),
        (
            "--group folder --undirected",
            "a.test/ a.test/x/ 2, a.test/x/ a.test/ 2",
        ),
        (
            "--group host --external keep",
            "a.test www.b.test, a.test shop.b.test",
        ),
        ("--group domain --external keep", "a.test b.test 2"),
    ] {
        let run = sandbox.ok(&format!("export links.csv --as edges {arguments}"));
        let shortened = run.out.replace("http://a.test", "").replace('\t', " ");
        let edges: Vec<_> = shortened.lines().skip(1).collect();
        assert_eq!(edges.join(", "), expected, "{arguments}");
    }
}
