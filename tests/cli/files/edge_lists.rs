//! Tables of one link a row: separators, headers, weights and counts.

use super::reading::{assert_reads, assert_refused, assert_says, graph, graph_with};

#[test]
fn separators_quotes_line_ends_and_comments() {
    let rows = [
        "# a comment, with; marks",
        "a_b",
        "",
        "\"b\"_\"c\"",
        "% another",
        "c_a",
        "  ",
        "a_c",
    ];
    for separator in ["\t", " ", "   ", ",", ", ", ";", "|", " -> "] {
        for line_end in ["\n", "\r\n", "\r", "\r\r\n"] {
            let file = rows.join(line_end).replace('_', separator);
            assert_reads("a>b a>c b>c c>a", &[&file]);
        }
    }
}

#[test]
fn names_may_hold_blanks_and_commas() {
    assert_reads(
        "New York>Oslo, Norway Oslo, Norway>New York",
        &["New York,\"Oslo, Norway\"\n\"Oslo, Norway\",New York\n"],
    );
    assert_reads(
        "http://x/a,b>http://x/c http://x/c>http://x/d,e",
        &["http://x/a,b http://x/c\nhttp://x/c http://x/d,e"],
    );
}

#[test]
fn headers_titles_and_decimal_commas() {
    assert_reads(
        "a>b:0.5 b>c:2 c>a",
        &[
            "a b 0.5\nb c 2\nc a 1",
            "a b 0,5\nb c 2\nc a 1",
            "WEIGHT;Target;source\n0,5;b;a\n2;c;b\n;a;c",
            "sep=;\nFrom;To;Weight\na;b;0,5\nb;c;2\nc;a;1\n;;\n",
            "Links, exported today\n\nsource,target,weight\na,b,\"0,5\"\nb,c,2\nc,a,1",
            "My links,,\na,b,0.5\nb,c,2\nc,a,1",
            "# target source weight\nb a 0.5\nc b 2\na c 1",
            ",src,dst,weight\n0,a,b,0.5\n1,b,c,2\n2,c,a,1",
            "Person A,Person B,Weight\na,b,0.5\nb,c,2\nc,a,1",
            "a b {'weight': 0.5}\nb c {'colour': 'red', 'weight': 2}\nc a {}",
            "from,to,weight\na,b,0.5\nfrom,to,weight\nb,c,2\nc,a,1",
        ],
    );
}

#[test]
fn a_header_in_unknown_words_is_told_from_the_rows_below() {
    assert_reads(
        "1>2 2>3",
        &["kuka kenelle\n1 2\n2 3", "A small citation graph\n1 2\n2 3"],
    );
    assert_reads(
        "a>b b>c c>a",
        &[
            "Winner,Loser\na,b\nb,c\nc,a",
            "\"\",\"V1\",\"V2\"\n1,a,b\n2,b,c\n3,c,a",
        ],
    );
    assert_reads("a>b b>c", &["Person,Friend,Since\na,b,2019\nb,c,2020"]);
}

#[test]
fn nodes_may_have_the_names_of_a_header() {
    assert_reads("end>start start>end", &["start end\nend start"]);
}

#[test]
fn a_first_row_that_could_be_a_header_gets_a_note() {
    let file = "kuka,kenelle\na,b\nb,a";
    assert_says(file, &["--first-row header"]);
    assert_eq!(graph_with(file, "--first-row header"), "a>b b>a");
}

#[test]
fn gephi_marks_links_that_go_both_ways() {
    assert_reads(
        "a>b b>a b>c",
        &["Source,Target,Type\na,b,Undirected\nb,c,Directed"],
    );
}

#[test]
fn arrows_relations_and_markdown() {
    assert_reads(
        "a>b b>c c>a",
        &[
            "a -> b\nb -> c\nc -> a",
            "a pp b\nb pp c\nc pd a",
            "| from | to |\n|---|---|\n| a | b |\n| b | c |\n| c | a |",
        ],
    );
}

#[test]
fn doubtful_cells_get_a_note() {
    assert_says("source,target\n1,2.0\n2,1.0", &["\"2.0\" is not"]);
    assert_says("1,2\n2,3\n3,n/a\n", &["\"n/a\" is not"]);
    assert_says("a,b\n#rust,a\n", &["line 2", "--no-comments"]);
    assert_says("a;b;1,234\nb;a;2\n", &["--decimal point"]);
}

#[test]
fn rows_that_are_no_links_are_refused() {
    assert_refused("(0, 0) (0, 1)\n(0, 1) (1, 1)", &["brackets"]);
    assert_refused("1 2\n2 3\n3", &["line 3", "--from adjacency"]);
    assert_refused(
        "Paris Rome\nRome Paris\nParis New York\nRome Oslo",
        &["line 3", "--separator"],
    );
}

#[test]
fn a_third_column_is_never_weights_unannounced() {
    let left_out = [
        ("a b 1217567877\nb a 1217573801", "looks like times"),
        ("a b 1999\nb a 2004", "looks like times"),
        ("a,b,2024-01-05\nb,a,2024-02-01", "holds text"),
        ("a,b,friend\nb,a,foe", "holds text"),
        ("source,target,age\na,b,3\nb,a,7", "--weight-column \"age\""),
    ];
    for (file, said) in left_out {
        assert_reads("a>b b>a", &[file]);
        assert_says(file, &[said]);
    }
    assert_says("a b 3\nb a 7", &["weights from column 3"]);
}

#[test]
fn columns_can_be_chosen_by_header_or_number() {
    let flags = "--source z --target 2 --weight-column X";
    assert_eq!(graph_with("x,y,z\n3,b,a", flags), "a>b:3");
}

#[test]
fn a_first_line_of_counts_is_not_a_link() {
    assert_reads(
        "1>2 2>3 3>1 3>2 4",
        &[
            "4 4\n1 2\n2 3\n3 1\n3 2",
            "4 4 4\n1 2\n2 3\n3 1\n3 2",
            "4 4 4\n1 2 1\n2 3 1\n3 1 1\n3 2 1",
        ],
    );
    assert_eq!(graph("1 2\n2 3\n3 1"), "1>2 2>3 3>1");

    let doubtful = "3 2\n2 1\n1 3";
    assert_says(doubtful, &["--first-row data"]);
    assert_eq!(graph_with(doubtful, "--first-row data"), "1>3 2>1 3>2");
}

#[test]
fn rows_past_the_sample_count_as_much() {
    let chain: String = (1..3000)
        .map(|node| format!("{node} {}\n", node + 1))
        .collect();

    let under_counts = format!("3000 2999\n{chain}");
    assert_says(under_counts, &["3,000 nodes, 2,999 links"]);

    let under_a_link = format!("1 2000\n{chain}007 x\n");
    assert_says(under_a_link, &["3,002 nodes, 3,001 links"]);

    assert_refused(format!("{chain}oops\n"), &["line 3000"]);
}
