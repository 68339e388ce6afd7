//! `search --topics`, where the query weighs the topics.

use crate::support::*;

/// Two topics of equal length, which share the word "jaguar".
fn jaguars() -> Sandbox {
    let sandbox = Sandbox::with("g.txt", "1 2\n2 1\n3 4\n4 3\n");
    sandbox.write(
        "nodes.csv",
        "id,title\n1,jaguar\n2,forest\n3,jaguar\n4,engine\n",
    );
    sandbox.write("topics.csv", "1,cats\n2,cats\n3,cars\n4,cars\n");
    sandbox
}

#[test]
fn the_topics_weigh_by_how_likely_they_make_the_query() {
    let sandbox = jaguars();
    let search = |rest: &str| {
        sandbox.ok(&format!(
            "search g.txt --nodes nodes.csv --topics topics.csv --format csv {rest}"
        ))
    };
    let topic_score = |run: &Run, node: &str| -> f64 {
        let rows = run.rows();
        rows.iter().find(|row| row["node"] == node).unwrap()["topic"]
            .parse()
            .unwrap()
    };

    // A word that one topic lacks leaves it a tenth of the mean: 0.05 to the other's 0.95.
    let run = search("jaguar forest unheard");
    run.says(&["cats 95.0%, cars 5.0%"]);
    assert_near(
        [topic_score(&run, "1"), topic_score(&run, "3")],
        &[0.475, 0.025],
        1e-12,
    );
    search("jaguar engines").says(&["cars 95.0%"]);
    search("jaguar").says(&["favour no topic"]);

    let given = search("jaguar forest --topic-weight cars=1");
    assert!(!given.err.contains("from the query"));
    assert_near([topic_score(&given, "3")], &[0.5], 1e-12);
}

#[test]
fn page_text_counts_where_there_is_some() {
    let sandbox = Sandbox::new();
    let page = |title: &str, prose: &str| {
        format!(
            "<title>{title}</title><main><p>{}</p><a href=/>Home</a></main>",
            prose.repeat(6)
        )
    };
    sandbox.write(
        "site/index.html",
        "<title>Start</title><a href=1.html>One</a> <a href=2.html>Two</a>",
    );
    sandbox.write(
        "site/1.html",
        page("Jaguar", "It hunts by night along the river. "),
    );
    sandbox.write(
        "site/2.html",
        page("Jaguar", "Its gearbox has six forward speeds. "),
    );
    sandbox.write("topics.csv", "/1.html,cats\n/2.html,cars\n");
    sandbox.ok("crawl site --no-report");
    sandbox.ok("crawl site --no-report --no-text -o bare.esg");

    for (query, first) in [
        ("jaguar river", "/1.html"),
        ("jaguar gearbox", "/2.html"),
        ("gearbox", "/2.html"),
    ] {
        let run = sandbox.ok(&format!(
            "search site.esg {query} --topics topics.csv --format csv"
        ));
        assert!(
            run.rows()[0]["node"].ends_with(first),
            "{query}: {}",
            run.out
        );
    }
    sandbox
        .ok("search bare.esg jaguar gearbox --topics topics.csv")
        .says(&["favour no topic"]);
}
