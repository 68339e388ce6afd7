//! Tables that do not have one link a row.

use super::reading::{assert_reads, assert_refused, assert_says};

#[test]
fn pages_listed_first_name_the_ids() {
    assert_reads(
        "http://a/>http://b/ http://c/",
        &[
            "1 http://a/\n2 http://b/\n3 http://c/\n1 2",
            "3 1\n1 http://a/\n2 http://b/\n3 http://c/\n1 2",
            "n 0 http://a/\nn 1 http://b/\nn 2 http://c/\ne 0 1",
        ],
    );
}

#[test]
fn adjacency_lists_with_or_without_colons() {
    assert_reads(
        "19>1 1>19 1>21 1>22 7",
        &["1 19 21 22\n19 1\n7", "1: 19, 21, 22\n19: 1\n7:"],
    );
    assert_reads(
        "About Us>Home Page Home Page>About Us Home Page>Blog",
        &["Home Page: About Us, Blog\nAbout Us: Home Page\nBlog:"],
    );
}

#[test]
fn matrices_with_or_without_labels() {
    assert_reads(
        "1>2 1>3 2>3 3>1",
        &[
            "0 1 1\n0 0 1\n1 0 0",
            "0,1,1\n0,0,1\n1,0,0",
            ",1,2,3\n1,0,1,1\n2,0,0,1\n3,1,0,0",
        ],
    );
    assert_reads(
        "a>b:2 b>c c>a:0.5",
        &[
            ",a,b,c\na,0,2,0\nb,0,0,1\nc,0.5,0,0",
            ",A,B,C\na,0,2,0\nb,0,0,1\nc,0.5,0,0",
            "from/to;a;b;c\nc;0,5;;\na;;2;\nb;;;1",
            "a b c\na 0 2 0\nb 0 0 1\nc 0.5 0 0",
            "a,b,c\n0,2,0\n0,0,1\n0.5,0,0",
            "a 0 2 0\nb 0 0 1\nc .5 0 0",
        ],
    );
}

#[test]
fn a_doubtful_square_gets_a_note_or_is_refused() {
    let other_readings = ["--from matrix", "--from adjacency"];
    assert_says("0 1 1\n0 0 1\n1 0 0", &["--from edges"]);
    assert_says("1 2 3\n2 3 1\n3 1 2", &other_readings);
    assert_refused("1 2 3 4\n2 3 4 1\n3 4 1 2\n4 1 2 3", &other_readings);
    assert_refused(",x,y\na,0,1\nb,1,0", &["different labels"]);
}
