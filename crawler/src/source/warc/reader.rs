//! Turns the records of WARC files into visits.

use std::io::{self, BufRead, BufReader, Read};

use eigensite_core::records::Gap;
use flate2::bufread::MultiGzDecoder;
use hashbrown::HashMap;
use http::HeaderMap;
use http::header::CONTENT_TYPE;
use rayon::prelude::*;
use url::Url;

use super::contents::Contents;
use super::record::{Header, read_header, read_response_head, unchunked};
use crate::control::{Control, Counts};
use crate::page::{Visit, read_response};
use crate::protocol::address::Normaliser;
use crate::protocol::body::{MAX_FILE, MAX_PAGE, is_gzip, too_large};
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
    /// For each payload's digest, the URL that first had it.
    payloads: HashMap<String, String>,
    revisits: Vec<Revisit>,
    unparsed: Vec<Unparsed>,
}

/// A record that has no body of its own, and refers to another's.
struct Revisit {
    url: String,
    /// The other record's URL, or else its payload's digest.
    original: String,
}

/// A response that waits for its batch.
struct Unparsed {
    url: Url,
    response: Response,
}

impl Unparsed {
    fn new(url: &str, response: Response) -> Option<Self> {
        let url = Url::parse(url).ok()?;
        Some(Self { url, response })
    }

    fn parse(self, normaliser: &Normaliser) -> (Url, Visit) {
        let visit = read_response(self.response, &self.url, normaliser);
        (self.url, visit)
    }
}

impl<'a> Reader<'a> {
    pub fn new(normaliser: &'a Normaliser, control: &'a Control) -> Self {
        Self {
            normaliser,
            control,
            contents: Contents::default(),
            payloads: HashMap::new(),
            revisits: Vec::new(),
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
                Err(cause) => {
                    self.contents.gaps.push(Gap::DamagedArchive {
                        name: name.into(),
                        records,
                        detail: cause.to_string(),
                    });
                    break;
                }
            }

            if self.is_batch_full() {
                self.parse_batch();
                let done = self.contents.visit_count();
                self.control.set_counts(Counts { done, found: done });
            }
        }
        self.parse_batch();
        Ok(())
    }

    /// Gives each revisit its original, which may have come in any file.
    pub(super) fn finish(self) -> Contents {
        let mut contents = self.contents;
        for Revisit { url, original } in self.revisits {
            let original_url = self.payloads.get(&original).unwrap_or(&original);
            if !contents.has_visit(&url)
                && let Some(visit) = contents.visit(original_url)
            {
                contents.keep(url, &visit);
            }
        }
        contents
    }

    /// Returns whether there was another record.
    fn read_record(&mut self, input: &mut impl BufRead) -> io::Result<bool> {
        let Some(header) = read_header(input)? else {
            return Ok(false);
        };
        let mut block = input.take(header.length);

        let mut unparsed = None;
        if let Some(url) = self.url_in(&header, "warc-target-uri") {
            unparsed = match header.field("warc-type").as_str() {
                "response" | "resource" => self.read_response(url, &header, &mut block)?,
                "revisit" => self.read_revisit(url, &header, &mut block)?,
                _ => None,
            };
        }

        // A response counts only if its record is whole.
        io::copy(&mut block, &mut io::sink())?;
        if block.limit() > 0 {
            return Err(io::Error::other("it ends inside a record"));
        }
        self.unparsed.extend(unparsed);
        Ok(true)
    }

    /// The web page that a field of the header names.
    fn url_in(&self, header: &Header, field: &str) -> Option<String> {
        let url = Url::parse(&header.field(field)).ok()?;
        self.normaliser.normalise(&url)
    }

    fn read_revisit(
        &mut self,
        url: String,
        header: &Header,
        block: &mut impl BufRead,
    ) -> io::Result<Option<Unparsed>> {
        // A redirect or an error needs no body, and stands for itself.
        if let Some(head) = read_response_head(block)?
            && !head.is_success()
            && head.status != 304
        {
            return Ok(Unparsed::new(&url, head));
        }

        let original = self
            .url_in(header, "warc-refers-to-target-uri")
            .unwrap_or_else(|| header.field("warc-payload-digest"));
        self.revisits.push(Revisit { url, original });
        Ok(None)
    }

    fn read_response(
        &mut self,
        url: String,
        header: &Header,
        block: &mut impl BufRead,
    ) -> io::Result<Option<Unparsed>> {
        let Some(mut response) = read_head(header, block)? else {
            return Ok(None);
        };

        let is_sitemap = url.contains("sitemap") && !response.may_be_page();
        let is_wanted_file = is_sitemap || url.ends_with("/robots.txt");
        if response.may_be_page() || (is_wanted_file && response.is_success()) {
            response.body = read_body(&response, block)?;
        }
        if response.body.len() > MAX_PAGE {
            let visit = Visit::without_page(too_large(MAX_PAGE));
            self.contents.keep(url, &visit);
            return Ok(None);
        }

        if is_wanted_file && let Ok(body) = response.take_body(MAX_FILE) {
            self.contents.files.insert(url.clone(), body);
        }

        let digest = header.field("warc-payload-digest");
        if !digest.is_empty() {
            self.payloads.entry(digest).or_insert_with(|| url.clone());
        }
        Ok(Unparsed::new(&url, response))
    }

    fn is_batch_full(&self) -> bool {
        let sizes = self.unparsed.iter().map(|each| each.response.body.len());
        sizes.sum::<usize>() > BATCH_BYTES || self.unparsed.len() >= BATCH_RECORDS
    }

    fn parse_batch(&mut self) {
        let parsed: Vec<_> = std::mem::take(&mut self.unparsed)
            .into_par_iter()
            .map(|unparsed| unparsed.parse(self.normaliser))
            .collect();
        for (url, visit) in parsed {
            self.contents.keep(url.into(), &visit);
        }
    }
}

/// The head of the response in a block. A `resource` record holds a bare file,
/// so it gets the head that a server would have sent.
fn read_head(header: &Header, block: &mut impl BufRead) -> io::Result<Option<Response>> {
    if header.field("warc-type") == "resource"
        && let Ok(media_type) = header.field("content-type").parse()
    {
        let headers = HeaderMap::from_iter([(CONTENT_TYPE, media_type)]);
        return Ok(Some(Response::with_head(200, headers)));
    }
    read_response_head(block)
}

/// The rest of a block, unchunked, and cut just past the limit for a page.
fn read_body(head: &Response, block: &mut impl BufRead) -> io::Result<Vec<u8>> {
    let mut body = Vec::new();
    block.take(MAX_PAGE as u64 + 1).read_to_end(&mut body)?;

    let encoding = head.header("transfer-encoding").to_ascii_lowercase();
    if encoding.contains("chunked") {
        return Ok(unchunked(&body).unwrap_or(body));
    }
    Ok(body)
}
