//! Files that are cut short, lie about their size or try to run as code.

use super::reading::{assert_refused, gzip};
use crate::support::Sandbox;

#[test]
fn false_sizes_are_refused() {
    let files = [
        "*Vertices 4000000000\n*Arcs\n1 2",
        "%%MatrixMarket matrix coordinate pattern general\n4000000000 4000000000 1\n1 2",
        "4000000000 2\n1 2\n2 3",
    ];
    for file in files {
        assert_refused(file, &["4000000000 nodes"]);
    }
    assert_refused("*Vertices 900000000\n*Arcs\n1 2", &["mentions only 2"]);
}

#[test]
fn entities_and_deep_nesting_are_refused() {
    let with_entities = "<?xml version='1.0'?>\
        <!DOCTYPE g [<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]>\
        <graphml>&b;</graphml>";
    assert_refused(with_entities, &["entities"]);
    assert_refused(format!("digraph {}", "{".repeat(100_000)), &["nested"]);
}

#[test]
fn truncated_files_are_refused() {
    let sandbox = Sandbox::with_sample_site();
    for format in ["graphml", "gexf", "gml", "dot", "mtx"] {
        let whole = sandbox.ok(&format!("export site.esg --as {format}")).out;
        let three_quarters = &whole[..whole.len() * 3 / 4];
        let (whole_lines, _) = three_quarters.rsplit_once('\n').unwrap();
        assert_refused(whole_lines, &["truncated"]);
    }

    let packed = gzip(&b"a b\nb c\n".repeat(99));
    assert_refused(&packed[..30], &["truncated"]);
    assert_refused("a,b\n\"c,d\ne,f\n", &["line 2", "never closed"]);
    assert_refused(r#"{"links":[{"source":"a","#, &["truncated"]);
}

#[test]
fn a_web_page_is_refused() {
    assert_refused("<!doctype html><html>", &["eigensite crawl"]);
}

#[test]
fn hostile_text_stays_text() {
    let links = "source,target\n=SUM(A1),javascript:alert(1)\n\u{1b}[2Jwiped,=SUM(A1)\n";
    let nodes = "id,title\n=SUM(A1),</script><img onerror=alert(1)>\njavascript:alert(1),@cmd\n";
    let sandbox = Sandbox::with("g.csv", links);
    sandbox.write("nodes.csv", nodes);

    // In a terminal.
    let table = sandbox.ok("rank g.csv --nodes nodes.csv").out;
    assert!(table.contains("\\u{1b}[2Jwiped"));
    assert!(!table.contains('\u{1b}'));

    // In a spreadsheet, and on the way back.
    let pages = sandbox.ok("export g.csv --nodes nodes.csv --as pages").out;
    assert!(pages.contains("\n'=SUM(A1),"));
    assert!(pages.contains(",'@cmd,"));
    sandbox.ok("export g.csv --as edges -o again.tsv");
    assert_eq!(sandbox.scores("again.tsv"), sandbox.scores("g.csv"));

    // In a browser.
    sandbox.ok("report g.csv --nodes nodes.csv -o r.html");
    let report = String::from_utf8(sandbox.read("r.html")).unwrap();
    assert!(report.contains("&lt;/script&gt;&lt;img"));
    assert!(!report.contains("<img onerror"));
    assert!(!report.contains("href=\"javascript"));
}
