//! The rankings' options, and planted structures that show what each method is for.

use crate::support::*;

const FOUR: &str = "a b\na c\nb c\nc a\nd c\nc e\n";

fn complete(sources: &str, source_count: usize, targets: &str, target_count: usize) -> String {
    let pairs =
        (0..source_count).flat_map(|source| (0..target_count).map(move |target| (source, target)));
    pairs
        .map(|(source, target)| format!("{sources}{source} {targets}{target}\n"))
        .collect()
}

#[test]
fn a_tight_community_captures_hits_and_not_salsa() {
    // Thirty hubs each endorse two of six authorities, and five hubs all endorse the same five.
    let broad: String = (0..30)
        .map(|hub| {
            format!(
                "fan{hub} broad{}\nfan{hub} broad{}\n",
                hub % 6,
                (hub + 1) % 6
            )
        })
        .collect();
    let sandbox = Sandbox::with(
        "g.txt",
        broad + &complete("clique", 5, "tight", 5) + "fan0 tight0\n",
    );
    let (hits, salsa) = (
        sandbox.scores("g.txt -a hits"),
        sandbox.scores("g.txt -a salsa"),
    );
    assert!(hits["tight3"] > 5.0 * hits["broad3"]);
    assert!(salsa["broad3"] > 1.9 * salsa["tight3"]);
    let cases = sandbox.ok("inspect g.txt --format csv").rows();
    let members = cases
        .iter()
        .filter(|row| row["kind"] == "tight-communities")
        .map(|row| row["page"].as_str());
    assert_eq!(
        members.collect::<Vec<_>>(),
        ["tight0", "tight1", "tight2", "tight3", "tight4"]
    );
}

#[test]
fn a_link_farm_lifts_pagerank_and_is_exposed_by_trust() {
    let honest = complete("good", 10, "good", 10) + "good3 target0\n";
    let sandbox = Sandbox::with("honest.txt", &honest);
    sandbox.write(
        "farmed.txt",
        honest + &complete("farm", 30, "target", 1) + &complete("target", 1, "farm", 30),
    );
    let (before, after) = (sandbox.scores("honest.txt"), sandbox.scores("farmed.txt"));
    assert!(before["target0"] < before["good5"] && after["target0"] > 10.0 * after["good5"]);
    let seeds = "--seed good0 --seed good1";
    let (trust, mass) = (
        sandbox.scores(&format!("farmed.txt -a trustrank {seeds}")),
        sandbox.scores(&format!("farmed.txt -a spam-mass {seeds}")),
    );
    assert!(trust["target0"] < trust["good5"]);
    assert!(mass["target0"] > 0.9 && mass["good5"] < 0.0);
    let distrust = sandbox.scores("farmed.txt -a anti-trustrank --seed target0");
    assert!(
        distrust["good3"] > 1.5 * distrust["good5"],
        "the one honest page that links to the spam"
    );
}

#[test]
fn after_one_two_gap_no_page_outranks_its_only_referrer() {
    let chains: String = (0..4)
        .map(|chain| {
            format!("core{chain} a{chain}\na{chain} b{chain}\nb{chain} c{chain}\nc{chain} core0\n")
        })
        .collect();
    let sandbox = Sandbox::with("g.txt", complete("core", 6, "core", 6) + &chains);
    let outranking = |algorithm: &str| {
        let scores = sandbox.scores(&format!("g.txt -a {algorithm}"));
        let steps = (0..4).flat_map(|chain| {
            [("a", "b"), ("b", "c")]
                .map(|(from, to)| (format!("{from}{chain}"), format!("{to}{chain}")))
        });
        steps
            .filter(|(from, to)| scores[to] > scores[from] + 1e-9)
            .count()
    };
    assert_eq!((outranking("pagerank"), outranking("one-two-gap")), (8, 0));
    sandbox.fails(
        "inspect g.txt --fail-on one-two-gap",
        3,
        &["8 nodes above their only referrer"],
    );
}

#[test]
fn several_rankings_share_one_table() {
    let sandbox = Sandbox::with("g.txt", FOUR);
    let run =
        sandbox.ok("rank g.txt -a in-degree,out-degree,salsa,cheirank -d 0.5 --format csv --top 1");
    assert!(
        run.out.starts_with(
            "node,in-degree,out-degree,salsa-authority,salsa-hub,cheirank\nc,3,2,0.375,0.25,"
        ),
        "{}",
        run.out
    );
    run.says(&["salsa: --damping does not apply"]);
    assert_near(
        sandbox.scores("g.txt -a cheirank").into_values(),
        &sandbox
            .scores("g.txt --reverse")
            .into_values()
            .collect::<Vec<_>>(),
        1e-12,
    );
}

#[test]
fn an_option_that_a_ranking_cannot_honour_is_an_error() {
    let sandbox = Sandbox::with("g.txt", FOUR);
    for (algorithm, option) in [
        ("hits", "--damping 0.5"),
        ("salsa", "--solver power"),
        ("one-two-gap", "--dangling uniform"),
        ("dirichlet", "--damping 0.5"),
        ("pagerank", "--mu 3"),
        ("spam-mass", "--scale max"),
        ("pagerank", "--iterations 3 --solver auto"),
    ] {
        sandbox.fails(
            &format!("rank g.txt -a {algorithm} {option}"),
            2,
            &[option.split(' ').next().unwrap()],
        );
    }
    sandbox.fails(
        "rank g.txt -a wpr --seed a",
        2,
        &["--seeds", "does not apply to wpr"],
    );
    sandbox.fails("rank g.txt -a trustrank", 1, &["--seed"]);
    sandbox.fails("rank g.txt --weight footer=0.1", 1, &["no link positions"]);
    sandbox.fails(
        "rank g.txt -a backrank --in-link-discount 1",
        1,
        &["unweighted"],
    );
}

#[test]
fn scales() {
    let sandbox = Sandbox::with("g.txt", "a b\nb c\n");
    let scaled = |scale: &str| {
        sandbox
            .scores(&format!("g.txt --scale {scale}"))
            .into_values()
    };
    assert_near(
        scaled("mean"),
        &[1200.0 / 2169.0, 2220.0 / 2169.0, 3087.0 / 2169.0],
        1e-12,
    );
    assert_near(scaled("max"), &[400.0 / 1029.0, 740.0 / 1029.0, 1.0], 1e-12);
    assert_near(
        scaled("log100"),
        &[0.0, 100.0 * 1.85f64.ln() / 2.5725f64.ln(), 100.0],
        1e-9,
    );
}

#[test]
fn topics_are_personalised_vectors_and_their_blend() {
    let sandbox = Sandbox::with("g.txt", FOUR);
    sandbox.write("topics.csv", "node;topic\na;sport\nb;sport\nd;art\n");
    let (sport, art) = (
        sandbox.scores("g.txt --seed a --seed b"),
        sandbox.scores("g.txt --seed d"),
    );
    let rows = sandbox.ok("rank g.txt -a topic --topics topics.csv --topic-weight sport=3 --topic-weight art=1 --format csv").rows();
    assert_eq!(rows.len(), 5);
    for row in rows {
        let (sport, art) = (sport[&row["node"]], art[&row["node"]]);
        let found =
            ["topic:sport", "topic:art", "topic"].map(|column| row[column].parse().unwrap());
        assert_near(found, &[sport, art, 0.75 * sport + 0.25 * art], 1e-12);
    }
}

#[test]
fn seeds_may_be_weighted() {
    let sandbox = Sandbox::with("g.txt", FOUR);
    sandbox.write("seeds.csv", "Visits by page\nurl;visits\na;1,5\nd;0,5\n");
    assert_near(
        sandbox.scores("g.txt --seeds seeds.csv -d 0").into_values(),
        &[0.75, 0.0, 0.0, 0.25, 0.0],
        1e-15,
    );
}

#[test]
fn a_warm_start_saves_iterations_and_each_norm_stops_in_its_turn() {
    let sandbox = Sandbox::with(
        "g.txt",
        (0..300)
            .map(|node| format!("{node} {}\n{node} {}\n", node / 2, (node + 1) % 300))
            .collect::<String>(),
    );
    sandbox.write("earlier.csv", sandbox.ok("rank g.txt --format csv").out);
    let iterations = |arguments: &str| -> u32 {
        sandbox
            .ok(&format!("rank g.txt {arguments}"))
            .err
            .rsplit(' ')
            .nth(1)
            .unwrap()
            .parse()
            .unwrap()
    };
    assert_eq!(iterations("--solver power --start earlier.csv"), 1);
    assert!(
        iterations("--tolerance 1e-9 --start earlier.csv") < iterations("--tolerance 1e-9") / 2
    );
    sandbox.write(
        "g.txt",
        complete("hub", 9, "leaf", 100) + &complete("leaf", 100, "hub", 9),
    );
    let [l1, l2, max] =
        ["l1", "l2", "max"].map(|norm| iterations(&format!("--stop {norm} --tolerance 1e-6")));
    assert!(l1 > l2 && l2 > max, "{l1} {l2} {max}");
}

#[test]
fn view_options_shape_the_graph() {
    let sandbox = Sandbox::with(
        "links.csv",
        "source,target,anchor,rel,position\nhttp://a.test/,http://a.test/x/1,,,footer\nhttp://a.test/,http://a.test/x/1,,,content\n\
         http://a.test/,http://a.test/x/2,,,footer\nhttp://a.test/x/2,http://a.test/x/1,,,content\n\
         http://a.test/x/1,http://a.test/,,nofollow,content\nhttp://a.test/,http://a.test/,,,header\n\
         http://a.test/x/2,http://www.b.test/,,,content\nhttp://a.test/x/2,http://shop.b.test/,,,content\n",
    );
    let edges = |arguments: &str| {
        let out = sandbox
            .ok(&format!("export links.csv --as edges {arguments}"))
            .out;
        out.replace("http://a.test", "")
            .replace('\t', " ")
            .lines()
            .skip(1)
            .collect::<Vec<_>>()
            .join(", ")
    };
    assert_eq!(edges(""), "/ /x/1, / /x/2, /x/2 /x/1");
    assert_eq!(
        edges("--weight footer=0.1"),
        "/ /x/1 1, / /x/2 0.1, /x/2 /x/1 1"
    );
    assert_eq!(edges("--duplicates sum"), "/ /x/1 2, / /x/2 1, /x/2 /x/1 1");
    assert_eq!(
        edges("--in-link-discount 1"),
        "/ /x/1 0.5, / /x/2 1, /x/2 /x/1 0.5"
    );
    assert_eq!(
        edges("--nofollow keep --self-links keep"),
        "/ /, / /x/1, / /x/2, /x/1 /, /x/2 /x/1"
    );
    assert_eq!(
        edges("--group folder --undirected"),
        "a.test/ a.test/x/ 2, a.test/x/ a.test/ 2"
    );
    assert_eq!(
        edges("--group host --external keep"),
        "a.test www.b.test, a.test shop.b.test"
    );
    assert_eq!(edges("--group domain --external keep"), "a.test b.test 2");
}
