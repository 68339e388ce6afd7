//! `what-if --add-page`.

use std::collections::BTreeMap;

use crate::support::*;

const LINKS: &str = "a b\nb c\nc a\nc d\n";

fn new_scores(run: &Run) -> BTreeMap<String, f64> {
    let score = |row: Row| (row["node"].clone(), row["new_score"].parse().unwrap());
    run.rows().into_iter().map(score).collect()
}

#[test]
fn the_scores_are_those_of_the_graph_with_the_page_in_it() {
    let sandbox = Sandbox::with("g.txt", LINKS);
    sandbox.write("edited.txt", "a b\nb c\nc a\na x\nx y\ny b\n");
    let edits = "--add-page x --add-page y --add a x --add x y --add y b --remove-page d";
    for options in [
        "",
        "--seed b",
        "--dangling drop",
        "--reverse",
        "--undirected",
        "-d 0.5",
    ] {
        let found =
            new_scores(&sandbox.ok(&format!("what-if g.txt {edits} {options} --format csv")));
        let expected = sandbox.scores(&format!("edited.txt {options}"));
        assert!(found.keys().eq(expected.keys()));
        assert_near(
            found.into_values(),
            &expected.into_values().collect::<Vec<_>>(),
            1e-12,
        );
    }
}

#[test]
fn a_new_page_has_no_old_position_and_its_missing_links_are_pointed_out() {
    let sandbox = Sandbox::with("g.txt", LINKS);
    let run = sandbox.ok("what-if g.txt --add-page x --format csv");
    run.says(&["Added x", "position 5 of 5", "nothing links to", "dead end"]);
    let row = &run.rows()[0];
    assert_eq!(
        [&row["node"], &row["old_score"], &row["old_position"]],
        ["x", "0", ""]
    );

    let linked = sandbox.ok("what-if g.txt --add-page x --add a x --add x a --format json");
    assert!(!linked.err.contains("Note"), "{}", linked.err);
    assert_eq!(linked.json()["added"][0][0], "x");
}

#[test]
fn files_of_edits_add_pages_and_name_those_of_the_flags() {
    let sandbox = Sandbox::with("g.txt", LINKS);
    sandbox.write("edits.txt", "add-page x\nadd a x\nadd x b\n");
    sandbox.write("plan.csv", "source,target\na,x\nx,b\n");
    let by_flags = sandbox
        .ok("what-if g.txt --add-page x --add a x --add x b")
        .out;
    assert_eq!(sandbox.ok("what-if g.txt --edits edits.txt").out, by_flags);
    assert_eq!(
        sandbox
            .ok("what-if g.txt --add-page x --edits plan.csv")
            .out,
        by_flags
    );

    sandbox.write("edits.txt", "add a b\nadd-page c\n");
    sandbox.fails(
        "what-if g.txt --edits edits.txt",
        1,
        &["edits.txt", "line 2", "there already"],
    );
    sandbox.fails(
        "what-if g.txt --add-page x --add-page x",
        1,
        &["there already"],
    );
    sandbox.fails(
        "what-if g.txt --add-page x --remove-page x",
        1,
        &["both added and removed"],
    );
}

#[test]
fn on_a_site_a_path_names_the_new_page_and_a_part_is_never_taken_for_another() {
    let sandbox = Sandbox::with_sample_site();
    let add = "what-if site.esg --add-page /guides/winter-tyres/";
    let run = sandbox.ok(&format!(
        "{add} --add-everywhere tyres --add /guides/winter-tyres / --format csv"
    ));
    assert_eq!(
        run.rows()[0]["node"],
        "http://localhost/guides/winter-tyres/"
    );
    assert_near([new_scores(&run).values().sum()], &[1.0], 1e-12);

    sandbox.fails(
        &format!("{add} --add / winter"),
        1,
        &["winter-tyres", "winter-riding"],
    );
    for page in ["/shop", "/shop/index.html", "/shop/#top"] {
        sandbox.fails(
            &format!("what-if site.esg --add-page {page}"),
            1,
            &["there already"],
        );
    }
    sandbox.fails(
        &format!("{add} --group folder"),
        1,
        &["--group", "new page"],
    );
}

#[test]
fn the_page_that_a_broken_link_leads_to_can_be_written() {
    let sandbox = Sandbox::with_sample_site();
    let link = "what-if site.esg --add /shop/cargo-bikes.html /shop/";
    let run = sandbox.ok(&format!("{link} --add-page /shop/cargo-bikes.html"));
    run.says(&["links lead to", "already"]);
    assert_eq!(run.out, sandbox.ok(link).out);
}
