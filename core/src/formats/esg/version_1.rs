//! Reads version 1: all the columns, in a fixed order, in one gzip member.

use std::io::{self, BufRead};

use flate2::bufread::GzDecoder;

use super::columns;
use super::values::Decoder;
use crate::prelude::*;
use crate::records::version_1::{complete_gaps, complete_pages};
use crate::records::{CrawlSummary, Kind, Records};

/// Reads what follows the version number.
pub(super) fn read(input: &mut dyn BufRead) -> io::Result<Records> {
    let mut unpacked = GzDecoder::new(input);
    let mut input = Decoder::new(&mut unpacked);
    let mut records = Records::empty(Kind::Plain);

    columns::read_kind(&mut input, &mut records)?;
    if input.count_of_column(1)? == 1 {
        records.crawl = Some(read_crawl(&mut input)?);
    }
    columns::read_names(&mut input, &mut records)?;
    columns::read_texts(&mut input, &mut records)?;
    columns::read_pages(&mut input, &mut records)?;
    columns::read_links(&mut input, &mut records)?;
    columns::read_weights(&mut input, &mut records)?;
    columns::read_details(&mut input, &mut records)?;
    // Reading to the end is what checks the checksum.
    input.finish()?;

    complete_pages(&mut records.pages, &records.texts);
    Ok(records)
}

fn read_crawl(input: &mut Decoder) -> io::Result<CrawlSummary> {
    let mut crawl = CrawlSummary {
        source: input.string()?,
        time: input.number()?,
        gaps: read_sentences(input)?,
        notes: read_sentences(input)?,
        ..CrawlSummary::default()
    };
    complete_gaps(&mut crawl);
    Ok(crawl)
}

fn read_sentences(input: &mut Decoder) -> io::Result<Vec<String>> {
    Ok(input.strings()?.iter().map(String::from).collect())
}
