//! Turns the records of WARC files into visits.

use std::io::{self, BufRead, BufReader, Read};

use eigensite_core::records::{Cause, Gap, Skip};
use flate2::bufread::MultiGzDecoder;
use rayon::prelude::*;
use url::Url;

use super::capture::{Capture, RecordKey, key_of, needs_body, read_body, read_head};
use super::contents::{Contents, Parsed};
use super::pairing::Pairing;
use super::record::{Header, is_other_method, read_header, read_response_head};
use super::revisits::{Reference, Revisits, completed};
use super::segments::{Joined, Segments};
use crate::control::{Control, Counts};
use crate::page::Visit;
use crate::protocol::address::Normaliser;
use crate::protocol::body::is_gzip;
use crate::protocol::response::Response;

/// Responses are parsed in parallel, once this many bytes or records of them
/// wait.
const BATCH_BYTES: usize = 16 << 20;
const BATCH_RECORDS: usize = 1024;

/// Reads one file after another into the same [`Contents`].
pub(crate) struct Reader<'a> {
    normaliser: &'a Normaliser,
    control: &'a Control,
    contents: Contents,
    revisits: Revisits,
    /// This is the second reading, which only gives revisits their bodies.
    seeks_originals: bool,
    /// How many records have been read.
    place: u64,
    pairing: Pairing,
    segments: Segments,
    unparsed: Vec<Capture>,
}

impl<'a> Reader<'a> {
    pub fn new(normaliser: &'a Normaliser, control: &'a Control) -> Self {
        Self {
            normaliser,
            control,
            contents: Contents::default(),
            revisits: Revisits::default(),
            seeks_originals: false,
            place: 0,
            pairing: Pairing::default(),
            segments: Segments::default(),
            unparsed: Vec::new(),
        }
    }

    /// Reads one file, gzipped or not. Fails if it does not start with a
    /// record. Later damage ends the file, and is recorded as a gap.
    pub fn read(&mut self, mut input: impl BufRead, name: &str) -> io::Result<()> {
        let mut input: Box<dyn BufRead> = if is_gzip(input.fill_buf()?) {
            Box::new(BufReader::new(MultiGzDecoder::new(input)))
        } else {
            Box::new(input)
        };

        let mut records = 0;
        while !self.control.is_stopped() {
            match self.read_record(&mut input) {
                Ok(true) => records += 1,
                Ok(false) => break,
                Err(cause) if records == 0 => {
                    return Err(io::Error::other(format!(
                        "this is not a WARC file ({cause}); \
                         to rank a graph file, use `eigensite rank`"
                    )));
                }
                Err(_) if self.seeks_originals => break,
                Err(cause) => {
                    self.contents.gaps.push(Gap::DamagedArchive {
                        name: name.into(),
                        records,
                        detail: cause.to_string(),
                    });
                    break;
                }
            }
        }
        Ok(())
    }

    /// Ends the first reading, and says whether revisits call for a second.
    pub(super) fn seek_originals(&mut self) -> bool {
        self.end_reading();
        self.seeks_originals = true;
        self.place = 0;

        let contents = &self.contents;
        self.revisits.keep_if(|revisit| {
            !contents.is_ruled_out(revisit.key) && !contents.has_whole(&revisit.url)
        })
    }

    pub(super) fn finish(mut self) -> Contents {
        self.end_reading();
        for revisit in self.revisits.into_orphans() {
            // Any other file works without its body.
            let mut visit = revisit.visit(self.normaliser);
            if revisit.response.may_be_page() || !revisit.response.is_success() {
                visit = Visit::without_page(Cause::new(Skip::OriginalMissing));
                self.contents.lost_pages.push(revisit.url.clone());
            }
            self.contents.keep(Parsed {
                url: revisit.url,
                key: revisit.key,
                place: revisit.place,
                visit,
                file: None,
            });
        }
        self.contents
    }

    /// Takes in the records whose last segment never came, and all that waits.
    fn end_reading(&mut self) {
        for record in self.segments.take_unfinished() {
            self.add_joined(&record);
        }
        self.parse_batch();
    }

    /// Returns whether there was another record.
    fn read_record(&mut self, input: &mut impl BufRead) -> io::Result<bool> {
        let Some(header) = read_header(input)? else {
            return Ok(false);
        };
        let mut block = input.take(header.length);
        self.place += 1;

        let kind = header.field("warc-type");
        let is_answer = matches!(kind.as_str(), "response" | "resource");
        let is_first_segment = is_answer && !header.field("warc-segment-number").is_empty();

        let mut capture = None;
        if is_first_segment || kind == "continuation" {
            if let Some(record) = self.segments.read(&header, &mut block)? {
                self.add_joined(&record);
            }
        } else if is_answer {
            capture = self.read_capture(&header, &mut block)?;
        } else if kind == "revisit" && !self.seeks_originals {
            self.read_revisit(&header, &mut block)?;
        }
        if kind == "request" || kind == "revisit" || is_answer {
            let is_other_method = kind == "request" && is_other_method(&mut block)?;
            let key = self.key(&header);
            self.pairing
                .add(&header, key, is_other_method, &mut self.contents);
        }

        // A response counts only if its record is whole.
        io::copy(&mut block, &mut io::sink())?;
        if block.limit() > 0 {
            return Err(io::Error::other("it ends inside a record"));
        }
        if let Some(capture) = capture {
            self.add(&header, capture);
        }
        Ok(true)
    }

    /// The web page that a field of the header names.
    fn url_in(&self, header: &Header, field: &str) -> Option<String> {
        let url = Url::parse(&header.field(field)).ok()?;
        self.normaliser.normalise(&url)
    }

    fn key(&self, header: &Header) -> RecordKey {
        match header.field("warc-record-id").as_str() {
            "" => key_of(self.place),
            id => key_of(id),
        }
    }

    fn capture(&self, header: &Header, response: Response) -> Option<Capture> {
        Some(Capture {
            url: self.url_in(header, "warc-target-uri")?,
            key: self.key(header),
            place: self.place,
            response,
            is_truncated: !header.field("warc-truncated").is_empty(),
        })
    }

    fn read_capture(
        &self,
        header: &Header,
        block: &mut impl BufRead,
    ) -> io::Result<Option<Capture>> {
        let Some(mut response) = read_head(header, block)? else {
            return Ok(None);
        };
        if needs_body(&response) {
            response.body = read_body(&response, block)?;
        }
        Ok(self.capture(header, response))
    }

    fn read_revisit(&mut self, header: &Header, block: &mut impl BufRead) -> io::Result<()> {
        const NOT_MODIFIED: u16 = 304;

        let head = read_response_head(block)?;
        let head = head.unwrap_or_else(|| Response::with_head(NOT_MODIFIED, Default::default()));
        let lacks_body = needs_body(&head) || head.status == NOT_MODIFIED;
        let Some(mut revisit) = self.capture(header, head) else {
            return Ok(());
        };

        // A revisit may be marked as truncated only because it has no body.
        revisit.is_truncated = false;
        if !lacks_body {
            self.enqueue(revisit);
            return Ok(());
        }

        let mut references = names_in(header, "warc-refers-to");
        let url = self.url_in(header, "warc-refers-to-target-uri");
        let url = url.unwrap_or_else(|| revisit.url.clone());
        if header.field("warc-payload-digest").is_empty() {
            references.push(Reference::Url(url));
        } else {
            references.push(Reference::UrlIfNoDigest(url));
        }
        self.revisits.add(revisit, references);
        Ok(())
    }

    fn add_joined(&mut self, record: &Joined) {
        if let Ok(Some(mut capture)) = self.read_capture(&record.header, &mut &record.block[..]) {
            capture.is_truncated |= record.is_truncated;
            self.add(&record.header, capture);
        }
    }

    /// Takes in a capture as itself, or in the second reading as an original.
    fn add(&mut self, header: &Header, capture: Capture) {
        if !self.seeks_originals {
            self.enqueue(capture);
            return;
        }
        if !capture.response.is_success() {
            return;
        }

        let mut references = names_in(header, "warc-record-id");
        if !self.contents.is_ruled_out(capture.key) {
            let url = capture.url.clone();
            if header.field("warc-payload-digest").is_empty() {
                references.push(Reference::UrlIfNoDigest(url.clone()));
            }
            references.push(Reference::Url(url));
        }
        for revisit in self.revisits.take(&references) {
            self.enqueue(completed(revisit, &capture));
        }
    }

    fn enqueue(&mut self, capture: Capture) {
        self.unparsed.push(capture);

        let sizes = self.unparsed.iter().map(|each| each.response.body.len());
        if sizes.sum::<usize>() > BATCH_BYTES || self.unparsed.len() >= BATCH_RECORDS {
            self.parse_batch();
        }
    }

    fn parse_batch(&mut self) {
        let normaliser = self.normaliser;
        let parse = |capture: Capture| {
            let visit = capture.visit(normaliser);
            Parsed {
                file: capture.file(&visit),
                url: capture.url,
                key: capture.key,
                place: capture.place,
                visit,
            }
        };
        let batch = std::mem::take(&mut self.unparsed);
        for parsed in batch.into_par_iter().map(parse).collect::<Vec<_>>() {
            self.contents.keep(parsed);
        }

        let done = self.contents.url_count();
        self.control.set_counts(Counts { done, found: done });
    }
}

/// The record id in one field of a header, and its payload's digest.
fn names_in(header: &Header, id_field: &str) -> Vec<Reference> {
    let id = Some(header.field(id_field)).filter(|id| !id.is_empty());
    let digest = Some(header.field("warc-payload-digest")).filter(|digest| !digest.is_empty());
    let mut references = Vec::from_iter(id.map(Reference::Id));
    references.extend(digest.map(Reference::Digest));
    references
}
