//! WARC files as different tools write them.

use std::io::Write;

use crate::support::*;

fn record(kind: &str, path: &str, fields: &str, block: &str) -> String {
    format!(
        "WARC/1.1\r\nWARC-Type: {kind}\r\nWARC-Target-URI: <http://a.test{path}>\r\n{fields}Content-Length: {}\r\n\r\n{block}\r\n\r\n",
        block.len()
    )
}

fn archive() -> Vec<String> {
    let head = "HTTP/1.1 200 OK\r\nContent-Type: text/html\r\n";
    let home = "<a href=/old>1</a><a href=/copy>2</a><a href=/absent>3</a><a href=/stored>4</a><a href=http://b.test/>5</a>";
    vec![
        record("warcinfo", "/", "", "software: test"),
        record("request", "/", "", "GET / HTTP/1.1\r\n\r\n"),
        record("response", "/", "", &format!("{head}\r\n{home}")),
        record(
            "response",
            "/style.css",
            "",
            "HTTP/1.1 200 OK\r\nContent-Type: text/css\r\n\r\n",
        ),
        record(
            "response",
            "/old",
            "",
            "HTTP/1.1 301 Moved\r\nLocation: /new\r\n\r\n",
        ),
        record(
            "response",
            "/new",
            "WARC-Payload-Digest: sha1:A\r\n",
            &format!(
                "{head}Transfer-Encoding: chunked\r\n\r\n9\r\n<title>Ne\r\n1\r\nw\r\n0\r\n\r\n"
            ),
        ),
        record(
            "revisit",
            "/copy",
            "WARC-Payload-Digest: sha1:A\r\n",
            &format!("{head}\r\n"),
        ),
        record(
            "resource",
            "/stored",
            "Content-Type: text/html\r\n",
            "<title>Stored",
        ),
        record(
            "response",
            "/alone",
            "",
            &format!(
                "{head}Content-Encoding: gzip\r\nTransfer-Encoding: chunked\r\n\r\n<title>Decoded\n"
            ),
        ),
    ]
}

#[test]
fn plain_and_gzipped_archives_give_the_same_records() {
    let member = |record: &String| {
        let mut encoder = flate2::write::GzEncoder::new(Vec::new(), Default::default());
        encoder.write_all(record.as_bytes()).unwrap();
        encoder.finish().unwrap()
    };
    for bytes in [
        archive().concat().into_bytes(),
        archive().iter().flat_map(member).collect(),
    ] {
        let crawl = Crawled::new(Sandbox::with("a.warc", bytes), "a.warc", "http://a.test");
        assert_eq!(
            crawl.column("status"),
            "/ 200, /absent not-fetched, /alone 200, /copy 200, /new 200, /old 301, /stored 200, http://b.test/ external"
        );
        assert_eq!(
            ["/alone", "/copy", "/new", "/stored"].map(|page| &*crawl.pages[page]["title"]),
            ["Decoded", "New", "New", "Stored"]
        );
    }
}

#[test]
fn a_truncated_archive_is_partial_and_another_file_is_refused() {
    let whole = archive().concat();
    Crawled::new(
        Sandbox::with("a.warc", &whole[..whole.len() - 30]),
        "a.warc",
        "-",
    )
    .run
    .says(&["partial: a.warc is truncated"]);
    Sandbox::with("links.csv", "source,target\n").fails(
        "crawl links.csv",
        1,
        &["not a WARC file", "eigensite rank"],
    );
}
