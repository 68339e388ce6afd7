//! The rankings that go by blocks or from a start page, and where they get those.

use crate::support::*;

/// Two hosts of one domain, and one of another. `a.x.org` has two folders.
const HOSTS: &str = "https://a.x.org/1/p https://y.org/t\n\
                     https://a.x.org/1/q https://y.org/t\n\
                     https://a.x.org/2/r https://y.org/t\n\
                     https://b.x.org/s https://y.org/t\n\
                     https://y.org/u https://y.org/t\n";

#[test]
fn a_sitewide_link_is_one_vote_for_each_block() {
    let sandbox = Sandbox::with("g.txt", HOSTS);
    for (flags, votes) in [
        ("", 2.0),
        ("--blocks host", 2.0),
        ("--blocks domain", 1.0),
        ("--blocks folder", 3.0),
        (
            "--blocks segment --segment one=/[pqrs]$ --segment two=/t$ --segment three=/u$",
            2.0,
        ),
        (
            "--blocks segment --segment one=/[pqrsu]$ --segment two=/t$",
            1.0,
        ),
    ] {
        let scores = sandbox.scores(&format!("g.txt -a hyper-in-degree {flags}"));
        assert_eq!(scores["https://y.org/t"], votes, "{flags}");
    }
    sandbox
        .ok("rank g.txt -a ncd-aware")
        .says(&["3 blocks, by host"]);
    let hosts = sandbox.scores("g.txt -a hyper-in-degree --group host --blocks domain");
    assert_eq!(hosts["y.org"], 1.0);
}

#[test]
fn one_sites_blocks_are_its_folders() {
    let sandbox = Sandbox::with_sample_site();
    let run = sandbox.ok("rank site.esg -a hyper-in-degree,in-degree --format csv");
    run.says(&["7 blocks, by folder"]);

    // Every footer links to it, but those of the canal ride; and it lies in the top folder.
    let rows = run.rows();
    let privacy = rows
        .iter()
        .find(|row| row["node"].ends_with("/privacy.html"))
        .unwrap();
    assert_eq!(privacy["hyper-in-degree"], "4");
    assert_eq!(privacy["in-degree"], "24");
}

#[test]
fn blocks_that_tell_nothing_get_a_note() {
    let sandbox = Sandbox::with("flat.txt", "/a /b\n/b /c\n/c /b\n");
    let run = sandbox.ok("rank flat.txt -a hyper-pagerank,hyper-in-degree --format csv");
    run.says(&["no link leads from one block to another"]);
    assert_near(
        sandbox.scores("flat.txt -a hyper-pagerank").into_values(),
        &[1.0 / 3.0; 3],
        1e-15,
    );

    sandbox.write("slashes.txt", "/a/ /b/\n/b/ /c/\n");
    sandbox
        .ok("rank slashes.txt -a hyper-pagerank")
        .says(&["3 of the 3 pages are alone", "--blocks segment"]);
}

#[test]
fn a_table_of_blocks_is_read_as_people_save_it() {
    let sandbox = Sandbox::with("g.txt", "a c\nb c\nd c\nc a\n");
    for table in [
        "a,1\nb,1\nc,2\nd,3\na,1\n",
        "Id,Label,modularity_class\na,A,0\nb,B,0\nc,C,1\nd,D,2\n",
        "node,block\na,x\nb,x\nc,y\nd,z\n",
        "\u{feff}Section;Page\r\nNew things;a\r\nNew things;b\r\nOld;c\r\nOther;d\r\n",
        "node\tpagerank\tcommunity\na\t0.1\t0\nb\t0.2\t0\nc\t0.3\t1\nd\t0.4\t2\n",
    ] {
        sandbox.write("blocks.csv", table);
        let scores = sandbox.scores("g.txt -a hyper-in-degree --blocks blocks.csv");
        assert_near(scores.into_values(), &[1.0, 0.0, 2.0, 0.0], 0.0);
    }
}

#[test]
fn a_table_of_all_a_sites_urls_will_do() {
    let sandbox = Sandbox::with_sample_site();
    let pages = sandbox
        .ok("export site.esg --as pages --redirects keep --external keep")
        .out;
    assert!(pages.contains("\nhttp://localhost/book.html,"), "{pages}");

    let mut table = String::new();
    for line in pages.lines().skip(1) {
        let (url, _) = line.split_once(',').unwrap();
        table += &format!("{url},{}\n", url.rsplit_once('/').unwrap().0);
    }
    sandbox.write("blocks.csv", table);
    assert_eq!(
        sandbox.scores("site.esg -a hyper-in-degree --blocks blocks.csv"),
        sandbox.scores("site.esg -a hyper-in-degree --blocks folder")
    );
    sandbox
        .ok("rank site.esg -a ncd-aware --group folder")
        .says(&["7 blocks, by folder"]);
    sandbox
        .ok("rank site.esg -a ncd-aware --external keep")
        .says(&["one host has most"]);
}

#[test]
fn wrong_blocks_are_refused_with_the_remedy() {
    let sandbox = Sandbox::with("g.txt", "a b\nb c\nc a\n");
    let command = "rank g.txt -a ncd-aware --blocks blocks.csv";
    for (table, phrases) in [
        ("a,1\nb,1\n", &["gives no block to 1 node", "\"c\""][..]),
        (
            "a,1\nb,1\nc,2\nb,2\n",
            &["blocks.csv", "line 4", "\"b\" is in both \"1\" and \"2\""],
        ),
        ("a,1\nb,1\nc,2\nz,2\n", &["blocks.csv", "line 4", "\"z\""]),
        (
            "node,score,part\na,1,x\nb,2,x\nc,3,y\n",
            &["line 1", "no column is headed block"],
        ),
        ("a,1\nb,\nc,2\n", &["blocks.csv", "line 2", "its block"]),
    ] {
        sandbox.write("blocks.csv", table);
        sandbox.fails(command, 1, phrases);
    }

    sandbox.fails(
        "rank g.txt -a ncd-aware",
        1,
        &["--blocks", "not a URL", "node,block"],
    );
    sandbox.fails(
        "rank unread -a ncd-aware --blocks folders",
        2,
        &["no file folders", "folder, host"],
    );
    sandbox.fails(
        "rank unread --blocks host",
        2,
        &["does not apply to pagerank", "ncd-aware"],
    );
    sandbox.fails(
        "rank unread -a ncd-aware -d 0.5",
        2,
        &["does not apply to ncd-aware"],
    );
}

#[test]
fn distance_goes_from_a_sites_start_page_unless_there_are_seeds() {
    let sandbox = Sandbox::with_sample_site();
    let from_start = sandbox.scores("site.esg -a distance --scale raw");
    let links_out = sandbox.scores("site.esg -a out-degree");
    assert_eq!(from_start["http://localhost/"], 1.0);
    assert_eq!(
        from_start["http://localhost/shop/"],
        1.0 / links_out["http://localhost/"]
    );
    assert_eq!(from_start["http://localhost/shop/gift-cards.html"], 0.0);

    let from_shop = sandbox.scores("site.esg -a distance --scale raw --seed /shop/");
    assert_eq!(
        from_shop["http://localhost/"],
        1.0 / links_out["http://localhost/shop/"]
    );

    sandbox.write("g.txt", "a b\n");
    sandbox.fails("rank g.txt -a distance", 1, &["no start page", "--seed"]);
}

#[test]
fn a_very_distant_page_still_has_a_score() {
    let step = |page: usize| format!("{page} {}\n{page} home\n", page + 1);
    let sandbox = Sandbox::with("g.txt", (0..2000).map(step).collect::<String>());
    let scores = sandbox.scores("g.txt -a distance --seed 0 --scale raw");
    assert_eq!(scores["100"], 0.5f64.powi(100));
    assert_eq!(scores["2000"], 1.0 / 1e290);
}
