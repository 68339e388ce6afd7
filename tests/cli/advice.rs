//! explain, suggest, what-if and diff, on the sample site.

use serde_json::json;

use crate::support::*;

const BURIED: &str = "http://localhost/guides/winter-riding.html";

fn number(row: &Row, column: &str) -> f64 {
    row[column].parse().unwrap()
}

#[test]
fn taking_the_advice_brings_the_predicted_gain() {
    let sandbox = Sandbox::with_sample_site();
    let explained = sandbox
        .ok("explain site.esg winter-riding --format json")
        .json();
    assert_eq!(explained["path"].as_array().unwrap().len(), 6);
    let inlink = &explained["links_in"][0];
    assert_eq!(inlink["anchor"], "guide to winter riding");
    assert_eq!(inlink["position"], "content");

    let advice = sandbox.ok("suggest site.esg winter-riding --include /shop/ --format csv");
    assert!(advice.out.starts_with("source,gain,"));
    let advice = advice.rows().remove(0);
    assert_eq!(advice["source"], "http://localhost/shop/");
    let predicted = sandbox
        .ok("what-if site.esg --add /shop/ winter-riding --format csv")
        .rows()
        .remove(0);

    let page = String::from_utf8(sandbox.read("site/shop/index.html")).unwrap();
    sandbox.write(
        "site/shop/index.html",
        page.replace(
            "</main>",
            "<a href=../guides/winter-riding.html>Ride all winter</a></main>",
        ),
    );
    sandbox.ok("crawl site -o after.esg --no-report");
    let changes = sandbox.ok("diff site.esg after.esg --format csv").rows();
    assert_eq!(changes[0]["kind"], "link-added");
    assert_eq!(changes[0]["detail"], BURIED);

    assert_eq!(changes[1]["kind"], "finding-mended");
    let actual = changes
        .iter()
        .find(|row| !row["change"].is_empty())
        .unwrap();
    assert_eq!(actual["node"], BURIED);
    assert_eq!(actual["new_position"], advice["position"]);
    assert_near(
        [number(&advice, "gain"), number(&predicted, "change")],
        &[number(actual, "change"); 2],
        1e-12,
    );
    assert_eq!(changes.last().unwrap()["node"], advice["payer"]);
}

#[test]
fn only_editable_pages_are_offered_with_their_relatedness() {
    let sandbox = Sandbox::with_sample_site();
    let rows = sandbox
        .ok("suggest site.esg winter-riding --top 99 --format csv")
        .rows();
    assert_eq!(rows.len(), 23);
    for unfit in [
        "/guides/",
        "localhost/",
        "terms.html",
        "basket.html",
        "members/",
        "price-list.txt",
        "first-frost.html",
        "winter-riding.html",
    ] {
        assert!(
            !rows.iter().any(|row| row["source"].ends_with(unfit)),
            "{unfit}"
        );
    }
    let related = sandbox
        .ok("suggest site.esg winter-riding --min-related 0.15 --exclude guides --format csv")
        .rows();
    let best = &related[0];
    assert_eq!(
        best["source"],
        "http://localhost/shop/lights-and-locks.html"
    );
    assert_eq!(best["shared_words"], "winter lights riding");
}

#[test]
fn pages_are_named_by_url_path_or_part() {
    let sandbox = Sandbox::with_sample_site();
    let named = |page: &str| {
        sandbox
            .ok(&format!("explain site.esg {page} --format json"))
            .json()["node"]
            .clone()
    };
    for page in [
        BURIED,
        "/guides/winter-riding.html",
        "guides/winter-riding.html",
        "WINTER",
    ] {
        assert_eq!(named(page), BURIED);
    }
    assert_eq!(named("/"), "http://localhost/");
    assert_eq!(named("shop"), "http://localhost/shop/");
    assert_eq!(
        named("/book.html"),
        "http://localhost/workshop/booking.html"
    );
    sandbox.fails(
        "explain site.esg bikes",
        1,
        &["matches 3 pages", "city-bikes"],
    );
    let parts = sandbox
        .ok("explain site.esg shop --format csv --top 3")
        .rows();
    assert_near(
        [parts.iter().map(|row| number(row, "amount")).sum()],
        &[sandbox.scores("site.esg")["http://localhost/shop/"]],
        1e-12,
    );
}

#[test]
fn edits_come_from_flags_or_a_file() {
    let sandbox = Sandbox::with("g.txt", "a b\nb c\nc a\nc d\n");
    sandbox.write(
        "edits.csv",
        "action,from,to\nremove,c,a\nadd,c,b\nremove-page,d\n",
    );
    let flagged = sandbox.ok("what-if g.txt --remove c a --add c b --remove-page d --format csv");
    assert_eq!(
        flagged.out,
        sandbox
            .ok("what-if g.txt --edits edits.csv --format csv")
            .out
    );
    assert_near(
        flagged.rows().iter().map(|row| number(row, "new_score")),
        &[18.0 / 37.0, 343.0 / 740.0, 0.05],
        1e-12,
    );
    sandbox.fails(
        "what-if g.txt --remove a c",
        1,
        &["no link from \"a\" to \"c\""],
    );
    sandbox.write("edits.txt", "add a c\nadd a\n");
    sandbox.fails(
        "what-if g.txt --edits edits.txt",
        1,
        &["edits.txt", "line 2"],
    );
}

#[test]
fn diff_matches_a_staging_copy_by_path() {
    let sandbox = Sandbox::with_sample_site();
    sandbox.write("site/terms.html", "<a href=/>Home</a>");
    sandbox.write("site/new.html", "<a href=/>Home</a>");
    for page in ["shop/gift-cards.html", "guides/brakes.html"] {
        std::fs::remove_file(sandbox.path("site").join(page)).unwrap();
    }
    sandbox.ok("crawl site --base-url https://staging.test -o after.esg --no-report");
    let found = sandbox
        .ok("diff site.esg after.esg --format json")
        .says(&["matched by path"])
        .out
        .replace("https://staging.test", "");
    let found: serde_json::Value = serde_json::from_str(&found).unwrap();
    assert_eq!(found["pages_added"], json!(["/new.html"]));
    assert_eq!(found["pages_removed"], json!(["/shop/gift-cards.html"]));
    assert_eq!(
        found["statuses"],
        json!([
            {"node": "/guides/brakes.html", "old": "200", "new": "404"},
            {"node": "/terms.html", "old": "404", "new": "200"},
        ])
    );
    assert_eq!(
        found["findings_new"][0],
        json!({"kind": "broken-links", "node": "/guides/brakes.html"})
    );
    assert_eq!(
        found["findings_mended"][0],
        json!({"kind": "broken-links", "node": "/terms.html"})
    );
    assert_eq!(found["movers"][0]["node"], "/");
}

/// What a page of the manual shows in its blocks of text, line by line.
fn shown_in(page: &str) -> Vec<String> {
    let page = std::fs::read_to_string(repository(page)).unwrap();
    let blocks = page.split("```text\n").skip(1);
    let lines = blocks.flat_map(|block| block.lines().take_while(|line| *line != "```"));
    let shown: Vec<String> = lines
        .filter(|line| *line != "…")
        .map(String::from)
        .collect();
    assert!(shown.len() > 5);
    shown
}

#[test]
fn the_readme_and_the_walk_through_show_real_output() {
    let sandbox = Sandbox::with_sample_site();
    let printed = sandbox.ok("plan site.esg --links 2").out;
    for line in shown_in("README.md") {
        assert!(printed.contains(&line), "{line}\n{printed}");
    }

    let mut printed = sandbox.ok("plan site.esg winter-riding").out;
    let plan = sandbox.ok("plan site.esg winter-riding --format csv").out;
    sandbox.write("plan.csv", plan);
    let page = String::from_utf8(sandbox.read("site/workshop/index.html")).unwrap();
    let link = "<a href=../guides/winter-riding.html>winter riding</a>";
    sandbox.write(
        "site/workshop/index.html",
        page.replace("winter riding", link),
    );
    sandbox.ok("crawl site -o after.esg --no-report");
    printed += &sandbox.ok("diff site.esg after.esg --plan plan.csv").out;
    for line in shown_in("docs/advice.md") {
        assert!(printed.contains(&line), "{line}\n{printed}");
    }
}

#[test]
fn a_pattern_for_sources_may_start_at_the_path() {
    let sandbox = Sandbox::with_sample_site();
    let plan = sandbox.ok("plan site.esg --include ^/workshop/").out;
    assert!(plan.contains("1. /workshop/"), "{plan}");
    assert_eq!(
        plan,
        sandbox
            .ok("plan site.esg --include localhost/workshop/")
            .out
    );
}

#[test]
fn the_export_of_a_sites_text_is_no_graph() {
    let sandbox = Sandbox::with_sample_site();
    sandbox.write("text.jsonl", sandbox.ok("export site.esg --as content").out);
    let run = sandbox.run("rank text.jsonl");
    assert_eq!(run.code, Some(1));
    assert!(run.err.contains("hold no links"), "{}", run.err);
}
