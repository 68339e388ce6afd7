//! Has the binary read a file, and checks what it made of it.
//!
//! A graph is written as its sorted links: `a>b b>c:2 d` has a link of weight
//! 1, one of weight 2 and an isolated node.

use std::io::Read;

use crate::support::{Run, Sandbox};

/// Exports a file as edges, which must succeed.
#[track_caller]
fn export(content: impl AsRef<[u8]>, flags: &str) -> Run {
    Sandbox::with("g", content).ok(&format!("export g --as edges {flags}"))
}

/// The graph that a file gives under these flags.
#[track_caller]
pub fn graph_with(content: impl AsRef<[u8]>, flags: &str) -> String {
    let run = export(content, flags);
    let mut links: Vec<String> = run.out.lines().skip(1).map(short_link).collect();
    links.sort();
    links.join(" ")
}

/// The graph that a file gives.
#[track_caller]
pub fn graph(content: impl AsRef<[u8]>) -> String {
    graph_with(content, "")
}

fn short_link(row: &str) -> String {
    let cells: Vec<&str> = row.split('\t').collect();
    match cells[..] {
        [node, _, "0"] => node.to_string(),
        [source, target] | [source, target, "1"] => format!("{source}>{target}"),
        [source, target, weight] => format!("{source}>{target}:{weight}"),
        _ => panic!("{row:?} is no link"),
    }
}

/// Each of the files gives the expected graph.
#[track_caller]
pub fn assert_reads(expected: &str, files: &[&str]) {
    for file in files {
        assert_eq!(graph(file), expected, "{file}");
    }
}

/// The file is read, and these words are said about it.
#[track_caller]
pub fn assert_says(content: impl AsRef<[u8]>, words: &[&str]) {
    export(content, "").says(words);
}

/// The file is refused in these words.
#[track_caller]
pub fn assert_refused(content: impl AsRef<[u8]>, words: &[&str]) {
    Sandbox::with("g", content).fails("rank g", 1, words);
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::read::GzEncoder::new(bytes, flate2::Compression::default());
    let mut packed = Vec::new();
    encoder.read_to_end(&mut packed).unwrap();
    packed
}

/// The text in little-endian UTF-16, as Windows saves it.
pub fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}
