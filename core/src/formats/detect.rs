//! Tells a file's format from its first bytes.

use super::{EDGES_HEADER, Format, esg, report};
use crate::prelude::*;

pub(super) enum Container {
    Esg,
    Workbook,
}

/// The binary format that the bytes start, or none for text.
pub(super) fn container(head: &[u8]) -> Result<Option<Container>> {
    const FOREIGN: [(&[u8], &str); 8] = [
        (
            b"\xd0\xcf\x11\xe0",
            "an old or password-protected Excel file; save it as xlsx or CSV",
        ),
        (
            b"%PDF-",
            "a PDF, which holds no graph; export the links as CSV",
        ),
        (
            b"WARC/",
            "a web archive; read it with `eigensite crawl FILE`",
        ),
        (b"BZh91", "compressed with bzip2; unpack it first"),
        (b"\xfd7zXZ", "compressed with xz; unpack it first"),
        (b"\x28\xb5\x2f\xfd", "compressed with zstd; unpack it first"),
        (b"\x89PNG", "an image, which holds no graph"),
        (b"\xff\xd8\xff", "an image, which holds no graph"),
    ];
    if let Some((_, what)) = FOREIGN.iter().find(|(magic, _)| head.starts_with(magic)) {
        return Err(Error::input(format!("this is {what}")));
    }
    let is_esg = head.starts_with(&esg::MAGIC[..4]);
    Ok(is_esg.then_some(Container::Esg).or(head
        .starts_with(b"PK\x03\x04")
        .then_some(Container::Workbook)))
}

/// The format of decoded text. Any table is [`Format::Edges`] here; its layout is found later.
pub(super) fn text_format(sample: &str) -> Result<Format> {
    let lower = sample.trim_start().to_ascii_lowercase();
    let is_markup = ["<?xml", "<!", "<html", "<graphml", "<gexf"]
        .iter()
        .any(|start| lower.starts_with(start));
    if is_markup || (lower.starts_with('<') && lower.contains("xmlns")) {
        return markup_format(&lower);
    }
    let code = without_leading_comments(&lower);
    let after_bracket = code.get(1..).unwrap_or_default().trim_start();
    let is_json = (code.starts_with('{') && after_bracket.starts_with(['"', '}']))
        || (code.starts_with('[') && after_bracket.starts_with(['{', '[']));
    Ok(match () {
        () if lower.starts_with("%%matrixmarket") || lower.starts_with("%matrixmarket") => {
            Format::MatrixMarket
        }
        // Under this header, a name such as `graph {` is only a name.
        () if lower.starts_with(EDGES_HEADER) => Format::Edges,
        () if is_json => Format::Json,
        () if lower
            .lines()
            .take(50)
            .any(|line| line.trim_start().starts_with("*vertices")) =>
        {
            Format::Pajek
        }
        () if is_gml(code) => Format::Gml,
        () if is_dot(code) => Format::Dot,
        () => Format::Edges,
    })
}

fn markup_format(lower: &str) -> Result<Format> {
    let has_element =
        |name: &str| lower.contains(&format!("<{name}")) || lower.contains(&format!(":{name} "));
    match () {
        () if lower.contains(report::GENERATOR) => Ok(Format::Report),
        () if has_element("graphml") => Ok(Format::GraphMl),
        () if has_element("gexf") => Ok(Format::Gexf),
        () if has_element("html") || lower.starts_with("<!doctype html") => Err(Error::input(
            "this is a web page, not a graph; to rank a site, run `eigensite crawl` on its URL or folder",
        )),
        () => Err(Error::input(
            "this XML is neither GraphML nor GEXF; export the graph as one of those, or as CSV",
        )),
    }
}

fn without_leading_comments(mut text: &str) -> &str {
    loop {
        let end = match () {
            () if text.starts_with("/*") => "*/",
            () if text.starts_with('#') || text.starts_with("//") => "\n",
            () => return text,
        };
        text = text
            .split_once(end)
            .map_or("", |(_, rest)| rest.trim_start());
    }
}

fn is_gml(code: &str) -> bool {
    let opens_graph = |text: &str| {
        text.trim_start()
            .strip_prefix("graph")
            .is_some_and(|rest| rest.trim_start().starts_with('['))
    };
    let has_preamble = ["creator", "version", "comment"]
        .iter()
        .any(|key| code.starts_with(key));
    opens_graph(code)
        || (has_preamble
            && code
                .match_indices("graph")
                .any(|(start, _)| opens_graph(&code[start..])))
}

fn is_dot(code: &str) -> bool {
    let code = code.strip_prefix("strict").unwrap_or(code).trim_start();
    let rest = code
        .strip_prefix("digraph")
        .or_else(|| code.strip_prefix("graph"));
    rest.and_then(|rest| rest.split_once('{'))
        .is_some_and(|(name, _)| {
            let name = without_leading_comments(name.trim());
            name.starts_with('"') || !name.contains(['\n', ',', ';']) || name.contains("//")
        })
}
