//! inspect, sweep, compare, search and evaluate.

use serde_json::json;

use crate::support::*;

#[test]
fn the_sample_sites_planted_faults_are_found() {
    let sandbox = Sandbox::with_sample_site();
    let cases = sandbox.ok("inspect site.esg --format csv").rows();
    let pages = |kind: &str| {
        let pages = cases
            .iter()
            .filter(|row| row["kind"] == kind)
            .map(|row| row["page"].replace("http://localhost/", ""));
        pages.collect::<Vec<_>>().join(" ")
    };
    assert_eq!(pages("broken-links"), "terms.html shop/cargo-bikes.html");
    assert_eq!(
        pages("redirect-chains"),
        "book.html workshop/book.html workshop/booking.html"
    );
    assert_eq!(pages("orphans"), "shop/gift-cards.html");
    assert_eq!(
        pages("spider-traps"),
        "canal-ride/ canal-ride/kit.html canal-ride/route.html"
    );
    assert_eq!(pages("noindex"), "basket.html");
    assert_eq!(pages("blocked"), "members/");
    assert_eq!(pages("dead-ends"), "workshop/price-list.txt");
    assert_eq!(cases[0]["detail"], "404; linked from 26 pages");

    sandbox.fails(
        "inspect site.esg --fail-on broken-links",
        3,
        &["2 broken links"],
    );
    sandbox.fails(
        "crawl site --no-report --fail-on orphans",
        3,
        &["1 orphan page"],
    );
    sandbox.ok("inspect site.esg --fail-on redirect-loops");
    assert!(
        sandbox
            .ok("crawl site --no-report")
            .out
            .contains("2 broken links")
    );
}

#[test]
fn a_kind_of_finding_also_goes_by_its_singular_and_its_aliases() {
    let sandbox = Sandbox::with_sample_site();
    for name in ["spider-trap", "rank-sinks", "rank-sink"] {
        let command = format!("inspect site.esg --fail-on {name}");
        sandbox.fails(&command, 3, &["Failing on spider-traps"]);
    }
}

#[test]
fn statistics_and_structure_of_a_bow_tie() {
    let links = "in c1\nc1 c2\nc1 c2\nc2 c3\nc3 c1\nc3 c2\n\
                 c3 r1\nr1 r2\nr2 r1\n\
                 in tube\ntube r1\n\
                 in t1\nt2 t1\n\
                 x y\ny z\n";
    let found = Sandbox::with("g.txt", links)
        .ok("inspect g.txt --format json")
        .json();
    let statistics = &found["statistics"];
    assert_eq!(statistics["nodes"], 12);
    assert_eq!(statistics["links"], 15);
    assert_eq!(statistics["distinct_links"], 14);
    assert_eq!(statistics["dead_ends"], 2);
    assert_eq!(statistics["components"], 9);
    assert_eq!(
        statistics["bow_tie"],
        json!({
            "core": 3, "upstream": 1, "downstream": 2,
            "tubes": 1, "tendrils": 2, "disconnected": 3,
        })
    );
    assert_eq!(statistics["top_in_degree"][0], json!(["r1", 3]));
    assert_eq!(
        statistics["degrees"][2],
        json!({"from": 2, "to": 3, "inward": 4, "outward": 2})
    );

    let findings = found["findings"].as_array().unwrap();
    let first_case = |kind: &str| {
        let finding = findings.iter().find(|finding| finding["kind"] == kind);
        finding.unwrap()["items"][0]["pages"].clone()
    };
    assert_eq!(first_case("circular-references"), json!(["r1", "r2"]));
    assert_eq!(first_case("chains"), json!(["x", "y", "z"]));
}

#[test]
fn a_sweep_counts_the_power_methods_steps() {
    // From the uniform start, the error here changes sign and shrinks by d, so
    // step k has size (2/3)·d^k.
    let runs = Sandbox::with("g.txt", "a b\nb a\na c\nc a\n")
        .ok("sweep g.txt --format json")
        .json();
    assert_eq!(runs.as_array().unwrap().len(), 8);
    for run in runs.as_array().unwrap() {
        let number = |key: &str| run[key].as_f64().unwrap();
        assert_eq!(
            number("iterations"),
            (1.5e-6f64.ln() / number("damping").ln()).ceil()
        );
        assert_near(
            [number("estimate"), number("kendall")],
            &[1e-6f64.ln() / number("damping").ln(), 1.0],
            1e-9,
        );
        assert_near(
            [run["residuals"][1].as_f64().unwrap()],
            &[number("damping").powi(2) * 2.0 / 3.0],
            1e-12,
        );
    }
}

#[test]
fn compare_gives_agreement_and_movers() {
    // In-degrees of a, b, c are 0, 1, 2, and out-degrees 2, 1, 0.
    let sandbox = Sandbox::with("g.txt", "a b\na c\nb c\n");
    let found = sandbox
        .ok("compare g.txt -a in-degree,out-degree --top 2 --format json")
        .json();
    assert_near(
        ["kendall", "spearman", "jaccard", "demoted"].map(|key| found[key].as_f64().unwrap()),
        &[-1.0, -1.0, 1.0 / 3.0, 0.5],
        1e-15,
    );
    let movers = sandbox
        .ok("compare g.txt -a in-degree,out-degree --format csv")
        .out;
    assert_eq!(
        movers,
        "node,old_position,new_position,rrc,old_score,new_score\n\
         a,3,1,-0.5,0,2\nc,1,3,0.5,2,0\nb,2,2,0,1,1\n"
    );
    sandbox.write("h.txt", "c b\nb a\nz a\n");
    assert_eq!(
        sandbox.ok("compare g.txt h.txt --format json").json()["nodes"],
        3
    );
}

#[test]
fn search_finds_authorities_that_never_use_the_word() {
    let sandbox = Sandbox::with("g.txt", "1 4\n2 4\n3 4\n1 5\n1 6\n2 6\n3 6\n7 6\n8 7\n");
    sandbox.write(
        "nodes.csv",
        "id,url,title\n\
         1,http://a.test/,Best cars\n\
         2,http://b.test/,Car links\n\
         3,http://b.test/more,More cars to see here\n\
         4,http://maker.test/,Motor Works\n\
         5,http://c.test/,Tyres\n\
         6,http://b.test/about,About\n\
         7,http://d.test/,Boats\n\
         8,http://e.test/,Sails\n",
    );
    for algorithm in ["hits", "salsa"] {
        let run = sandbox.ok(&format!(
            "search g.txt cars --nodes nodes.csv -a {algorithm} --format csv"
        ));
        assert_eq!(
            run.says(&["Root set: 3 nodes; base set: 6 nodes and 5 links"])
                .rows()[0]["node"],
            "http://maker.test/"
        );
    }
    let blended = sandbox
        .ok("search g.txt cars --nodes nodes.csv -a out-degree --mix 1 --format csv")
        .rows();
    assert_eq!(blended.len(), 3);
    assert_eq!(blended[0]["node"], "http://a.test/");

    sandbox.write("root.txt", "7\n");
    sandbox
        .ok("search g.txt --root root.txt --nodes nodes.csv")
        .says(&["base set: 3 nodes and 2 links"]);
    sandbox.fails(
        "search g.txt trains --nodes nodes.csv",
        1,
        &["no title, URL or anchor matches"],
    );
}

#[test]
fn evaluate_follows_the_definitions() {
    let sandbox = Sandbox::with("g.txt", "a c\nb c\na b\n");
    sandbox.write("qrels", "1 0 c 2\n1 0 b 1\n1 0 a 0\n2 0 a 1\n");
    sandbox.write("run", "1 Q0 a 1 3.0 x\n1 Q0 b 2 2.0 x\n1 Q0 c 3 1.0 x\n");
    let figures =
        |row: &Row| ["MAP", "P@2", "R@2", "NDCG@2"].map(|measure| row[measure].parse().unwrap());
    let rows = sandbox
        .ok("evaluate g.txt --qrels qrels --run run --mix 0.9 --at 2 --format csv")
        .rows();
    let second = 1.0 / 3f64.log2();
    assert_near(
        figures(&rows[0]),
        &[7.0 / 12.0, 0.5, 0.5, second / (3.0 + second)],
        1e-15,
    );
    assert_near(figures(&rows[1]), &[1.0; 4], 1e-15);
    let alone = sandbox
        .ok("evaluate g.txt --qrels qrels --at 2 --format csv")
        .rows();
    assert_near(figures(&alone[0]), &[1.0, 0.75, 1.0, 1.0], 1e-15);
}
