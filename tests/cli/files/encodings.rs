//! Encodings, gzip and workbooks.

use super::reading::{assert_refused, assert_says, graph, graph_with, gzip, utf16};
use crate::support::repository;

const TEXT: &str = "from,to\nJosé,Zoë\nZoë,Müller\nMüller,José\n";
const GRAPH: &str = "José>Zoë Müller>José Zoë>Müller";

#[test]
fn unicode_is_read_with_or_without_a_mark_and_gzip() {
    let marked = format!("\u{feff}{TEXT}");
    let files = [
        marked.clone().into_bytes(),
        utf16(&marked),
        utf16(TEXT),
        gzip(&utf16(&marked)),
        gzip(&gzip(TEXT.as_bytes())),
    ];
    for file in files {
        assert_eq!(graph(file), GRAPH);
    }
}

#[test]
fn a_code_page_is_guessed_with_a_note() {
    let (file, ..) = encoding_rs::WINDOWS_1252.encode(TEXT);
    assert_eq!(graph(&file), GRAPH);
    assert_says(&file, &["windows-1252", "--encoding"]);
}

#[test]
fn a_code_page_may_first_show_far_into_the_file() {
    let mut file = b"a b\n".repeat(100_000);
    file.extend(b"b caf\xe9\n");
    assert_eq!(graph(file), "a>b:100000 b>café");
}

#[test]
fn a_code_page_can_be_named() {
    let (file, ..) = encoding_rs::KOI8_R.encode("да нет");
    assert_eq!(graph_with(file, "--encoding koi8-r"), "да>нет");
}

#[test]
fn damaged_utf8_is_refused() {
    let file = b"Jos\xc3\xa9 a\xff\nZo\xc3\xab a\n";
    assert_refused(file, &["line 1", "not valid UTF-8"]);
}

#[test]
fn a_workbook_is_read_as_a_table() {
    let file = std::fs::read(repository("tests/fixtures/links.xlsx")).unwrap();
    assert_eq!(graph(file), "1>2:0.5 2>Zoë:2");
}
