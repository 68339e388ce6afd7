//! WARC files as different tools write them.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::support::*;

/// A record for a path of `a.test`. Each of `fields` ends in a line break.
fn record(kind: &str, path: &str, fields: &str, block: &str) -> String {
    let length = block.len();
    format!(
        "WARC/1.1\r\nWARC-Type: {kind}\r\nWARC-Target-URI: <http://a.test{path}>\r\n\
         {fields}Content-Length: {length}\r\n\r\n{block}\r\n\r\n"
    )
}

fn archive() -> Vec<String> {
    let head = "HTTP/1.1 200 OK\r\nContent-Type: text/html\r\n";
    let home = "<a href=/old>1</a><a href=/copy>2</a><a href=/absent>3</a>\
                <a href=/stored>4</a><a href=http://b.test/>5</a>";
    let style = "HTTP/1.1 200 OK\r\nContent-Type: text/css\r\n\r\n";
    let redirect = "HTTP/1.1 301 Moved\r\nLocation: /new\r\n\r\n";
    let chunked =
        format!("{head}Transfer-Encoding: chunked\r\n\r\n9\r\n<title>Ne\r\n1\r\nw\r\n0\r\n\r\n");
    // Some tools undo the encodings, and keep the headers that name them.
    let decoded = format!(
        "{head}Content-Encoding: gzip\r\nTransfer-Encoding: chunked\r\n\r\n<title>Decoded\n"
    );
    let digest = "WARC-Payload-Digest: sha1:A\r\n";
    let is_html = "Content-Type: text/html\r\n";

    vec![
        record("warcinfo", "/", "", "software: test"),
        record("request", "/", "", "GET / HTTP/1.1\r\n\r\n"),
        record("response", "/", "", &format!("{head}\r\n{home}")),
        record("response", "/style.css", "", style),
        record("response", "/old", "", redirect),
        record("response", "/new", digest, &chunked),
        record("revisit", "/copy", digest, &format!("{head}\r\n")),
        record("resource", "/stored", is_html, "<title>Stored"),
        record("response", "/alone", "", &decoded),
    ]
}

fn gzip(text: &str) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn plain_and_gzipped_archives_give_the_same_records() {
    let plain = archive().concat().into_bytes();
    let gzipped = archive().iter().flat_map(|record| gzip(record)).collect();

    for bytes in [plain, gzipped] {
        let crawl = Crawled::new(Sandbox::with("a.warc", bytes), "a.warc", "http://a.test");
        assert_eq!(
            crawl.column("status"),
            "/ 200, /absent not-fetched, /alone 200, /copy 200, /new 200, /old 301, /stored 200, \
             http://b.test/ external"
        );
        assert_eq!(crawl.pages["/alone"]["title"], "Decoded");
        assert_eq!(crawl.pages["/copy"]["title"], "New");
        assert_eq!(crawl.pages["/new"]["title"], "New");
        assert_eq!(crawl.pages["/stored"]["title"], "Stored");
    }
}

#[test]
fn a_truncated_archive_is_partial_and_another_file_is_refused() {
    let whole = archive().concat();
    let sandbox = Sandbox::with("a.warc", &whole[..whole.len() - 30]);
    let crawl = Crawled::new(sandbox, "a.warc", "http://a.test");
    crawl.run.says(&["partial: a.warc is truncated"]);

    let sandbox = Sandbox::with("links.csv", "source,target\n");
    sandbox.fails("crawl links.csv", 1, &["not a WARC file", "eigensite rank"]);
}
