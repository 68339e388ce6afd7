//! Tells a file's format from its start, by asking each one in the catalogue.

use super::definition::Reader;
use super::input::sample::Sample;
use super::input::stream::{BUFFER, Stream};
use super::readers::Format;
use super::table::names::EDGES_HEADER;
use crate::prelude::*;

/// How many bytes it takes to tell binary formats apart.
const MAGIC_LENGTH: usize = 16;

/// How a zip file starts, and so an xlsx workbook.
const ZIP_MAGIC: &[u8] = b"PK\x03\x04";

/// The first bytes of files that are not read, with what to say that they are.
const REFUSED: [(&[u8], &str); 8] = [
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

/// What a file's first bytes show it to be.
pub(super) enum Container {
    /// A graph in this binary format.
    Binary(Format),
    /// An xlsx workbook, which holds tables.
    Workbook,
    /// None of those, so presumably text.
    Text,
}

/// Looks at the first bytes, and refuses the kinds of file that are not read.
pub(super) fn container(bytes: &mut Stream) -> Result<Container> {
    let head = bytes.peek(MAGIC_LENGTH)?;

    for (magic, description) in REFUSED {
        if head.starts_with(magic) {
            return Err(Error::input(format!("this is {description}")));
        }
    }
    for &format in Format::ALL {
        if let Reader::Binary { recognise, .. } = format.definition().reader
            && recognise(head)
        {
            return Ok(Container::Binary(format));
        }
    }
    if head.starts_with(ZIP_MAGIC) {
        return Ok(Container::Workbook);
    }
    Ok(Container::Text)
}

/// The format of decoded text. Any table is [`Format::Edges`] here; its layout
/// is found later.
pub(super) fn text_format(text: &mut Stream) -> Result<Format> {
    let sample = Sample::new(&String::from_utf8_lossy(text.peek(BUFFER)?));

    // Under this header, a name such as `graph {` is only a name.
    if sample.text().starts_with(EDGES_HEADER) {
        return Ok(Format::Edges);
    }

    let mut candidates = Vec::new();
    for &format in Format::ALL {
        if let Reader::Text {
            recognise,
            confidence,
            ..
        } = format.definition().reader
            && recognise(&sample)
        {
            candidates.push((confidence, format));
        }
    }

    // The surest sorts first, and formats sort in the catalogue's order.
    match candidates.into_iter().min() {
        Some((_, format)) => Ok(format),
        None if sample.is_markup() => Err(unknown_markup(&sample)),
        None => Ok(Format::Edges),
    }
}

/// The error for HTML or XML that is none of our formats.
fn unknown_markup(sample: &Sample) -> Error {
    if sample.has_element("html") || sample.text().starts_with("<!doctype html") {
        return Error::input(
            "this is a web page, not a graph; to rank a site, run `eigensite crawl` on its URL \
             or folder",
        );
    }
    Error::input(
        "this XML is neither GraphML nor GEXF; export the graph as one of those, or as CSV",
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::report::GENERATOR;

    fn format_of(text: &str) -> Result<Format> {
        text_format(&mut Stream::new(text.as_bytes()))
    }

    #[test]
    fn the_surest_of_two_formats_wins() {
        let report = format!("<html>{GENERATOR}><graphml>");
        let cases = [
            (report.as_str(), Format::Report),
            ("<gexf><graphml>", Format::GraphMl),
            ("%%MatrixMarket\n*Vertices 2", Format::MatrixMarket),
            ("# source\ttarget\ngraph {\ta", Format::Edges),
            ("{\"a\":\n*Vertices 2", Format::Json),
            ("graph [\n*Vertices 2", Format::Pajek),
            ("graph [ label \"{\" ]", Format::Gml),
        ];
        for (text, expected) in cases {
            assert_eq!(format_of(text), Ok(expected), "{text}");
        }
    }

    #[test]
    fn a_keyword_inside_markup_is_only_text() {
        assert!(format_of("<html>\n*Vertices 2").is_err());
    }
}
