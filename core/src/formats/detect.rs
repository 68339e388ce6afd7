//! Tells a file's format from its start, by asking each one in the catalogue.

use super::definition::{Layout, Reader};
use super::fit::{Candidate, Chosen, Fit, Strength, choose};
use super::input::sample::Sample;
use super::input::stream::{BUFFER, Stream};
use super::options::ReadOptions;
use super::readers::Format;
use super::table::Table;
use super::table::names::EDGES_HEADER;
use crate::prelude::*;

/// The binary format that starts with these bytes, if one does.
pub(super) fn binary_format(head: &[u8]) -> Option<Format> {
    let mut formats = Format::ALL.iter().copied();
    formats.find(|format| match format.definition().reader {
        Reader::Binary { recognise, .. } => recognise(head),
        _ => false,
    })
}

/// The format of decoded text. Any table is [`Format::Edges`] here; its layout
/// is found later.
pub(super) fn text_format(text: &mut Stream, options: &ReadOptions) -> Result<Chosen<Format>> {
    let sample = Sample::new(&String::from_utf8_lossy(text.peek(BUFFER)?));

    // Under this header, a name such as `graph {` is only a name.
    if sample.text().starts_with(EDGES_HEADER) {
        return Ok(Chosen {
            reader: Format::Edges,
            note: None,
        });
    }

    let mut candidates = Vec::new();
    for &format in Format::ALL {
        let Reader::Text { fit, .. } = format.definition().reader else {
            continue;
        };
        // One who passes `--separator` has a table, unless it plainly is none.
        let suits_options = sample.is_markup() || options.flag_unused_by(format).is_none();
        if let Some(fit) = fit(&sample)
            && (suits_options || fit.strength == Strength::Certain)
        {
            candidates.push(candidate(format, format, fit));
        }
    }

    if !sample.is_markup() {
        let fit = Fit::new(Strength::Plausible, "a table");
        candidates.push(candidate(Format::Edges, Format::Edges, fit));
    }
    choose(candidates)?.ok_or_else(|| unknown_markup(&sample))
}

/// The layout that fits a table best, among those of the format that it is `from`.
pub(super) fn layout(
    table: &Table,
    from: Option<Format>,
) -> Result<Chosen<(Format, &'static Layout)>> {
    let mut candidates = Vec::new();
    for &format in Format::ALL
        .iter()
        .filter(|&&it| from.is_none_or(|from| it == from))
    {
        for layout in format.layouts() {
            if let Some(fit) = (layout.fit)(table) {
                candidates.push(candidate((format, layout), format, fit));
            }
        }
    }

    // Its reader says best why the table is not what it was said to be.
    let format = from.unwrap_or(Format::Edges);
    Ok(choose(candidates)?.unwrap_or(Chosen {
        reader: (format, &format.layouts()[0]),
        note: None,
    }))
}

fn candidate<Reader>(reader: Reader, format: Format, fit: Fit) -> Candidate<Reader> {
    let name = format.name();
    Candidate { reader, name, fit }
}

/// The error for HTML or XML that is none of our formats.
fn unknown_markup(sample: &Sample) -> Error {
    let is_page = sample.text().starts_with("<!doctype html");
    let message = match sample.first_element_of(&["html", "urlset", "sitemapindex"]) {
        None if !is_page => {
            "this XML is neither GraphML nor GEXF; export the graph as one of those, or as CSV"
        }
        Some("urlset" | "sitemapindex") => {
            "this is a sitemap, which lists pages but no links; run `eigensite crawl` on the site"
        }
        _ => {
            "this is a web page, not a graph; to rank a site, run `eigensite crawl` on its URL \
             or folder"
        }
    };
    Error::input(message)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::report::GENERATOR;

    fn format_of(text: &str) -> Result<Format> {
        let chosen = text_format(&mut Stream::new(text.as_bytes()), &ReadOptions::default());
        Ok(chosen?.reader)
    }

    #[test]
    fn the_surest_of_two_formats_wins() {
        let report = format!("<html>{GENERATOR}><graphml>");
        let cases = [
            (report.as_str(), Format::Report),
            ("<gexf><graphml>", Format::Gexf),
            ("# source\ttarget\ngraph {\ta", Format::Edges),
            ("digraph { a->b }", Format::Dot),
            ("{\"a->b\": []}", Format::Json),
            ("graph [ label \"{\" ]", Format::Gml),
        ];
        for (text, expected) in cases {
            assert_eq!(format_of(text), Ok(expected), "{text}");
        }
    }

    #[test]
    fn two_formats_that_are_as_sure_are_both_named() {
        let error = format_of("graph [\n*Vertices 2").unwrap_err().to_string();
        assert!(error.contains("--from gml") && error.contains("--from pajek"));
    }

    #[test]
    fn a_keyword_inside_markup_is_only_text() {
        assert!(format_of("<html>\n*Vertices 2").is_err());
    }
}
