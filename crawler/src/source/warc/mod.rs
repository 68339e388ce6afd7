//! Web archives. They are read once, in order, and only what each page links to is kept.

mod record;

use std::collections::BTreeSet;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::PathBuf;

use eigensite_core::graph::Status;
use eigensite_core::graph::url::split_origin;
use eigensite_core::text::counted;
use flate2::bufread::MultiGzDecoder;
use hashbrown::HashMap;
use rayon::prelude::*;
use url::Url;

use self::record::Header;
use crate::address::Normaliser;
use crate::body::{MAX_PAGE, is_gzip, too_large};
use crate::error::{Error, Result};
use crate::response::Response;
use crate::sitemap::MAX_SITEMAP;
use crate::visit::Visit;
use crate::{Control, Counts};

/// Responses are parsed in parallel, once this many bytes or records of them wait.
const BATCH_BYTES: usize = 16 << 20;
const BATCH_RECORDS: usize = 1024;

struct Kept {
    /// The visit, packed, since a whole archive's would not otherwise fit.
    packed: Vec<u8>,
    /// A page beats a redirect, which beats an error; of equals, the later wins.
    worth: u8,
    is_page: bool,
}

#[derive(Default)]
pub(crate) struct Archive {
    pub name: String,
    /// The first page in the archive.
    pub start: String,
    pub gaps: Vec<String>,
    visits: HashMap<String, Kept>,
    /// robots.txt files and sitemaps.
    files: HashMap<String, Vec<u8>>,
    /// Which URL first had each payload, and the URLs whose records only refer to one.
    payloads: HashMap<String, String>,
    revisits: Vec<(String, String)>,
    waiting: Vec<(Url, Response)>,
}

impl Archive {
    pub async fn open(
        paths: &[PathBuf],
        normaliser: &Normaliser,
        control: &Control,
    ) -> Result<Self> {
        let (paths, normaliser, control) = (paths.to_vec(), normaliser.clone(), control.clone());
        let reading =
            tokio::task::spawn_blocking(move || Self::read_files(&paths, &normaliser, &control));
        reading
            .await
            .unwrap_or_else(|failure| std::panic::resume_unwind(failure.into_panic()))
    }

    fn read_files(paths: &[PathBuf], normaliser: &Normaliser, control: &Control) -> Result<Self> {
        let mut archive = Self::default();
        let mut names = Vec::new();
        for path in paths {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            let file = File::open(path).map_err(|cause| Error::file(path, cause))?;
            archive
                .read(BufReader::new(file), &name, normaliser, control)
                .map_err(|cause| Error::file(path, cause))?;
            names.push(name);
        }
        archive.name = names.join(" ");
        for (url, original) in std::mem::take(&mut archive.revisits) {
            let original = archive.payloads.get(&original).unwrap_or(&original);
            if !archive.visits.contains_key(&url)
                && let Some(visit) = archive.visit(original)
            {
                archive.keep(url, &visit);
            }
        }
        if archive.start.is_empty() {
            let cause = archive
                .gaps
                .pop()
                .unwrap_or("it holds no HTML responses; WAT and WET files cannot be used".into());
            return Err(Error::file(
                paths.first().cloned().unwrap_or_default(),
                cause,
            ));
        }
        Ok(archive)
    }

    /// Damage after the first record ends the file, and is recorded as a gap.
    pub fn read(
        &mut self,
        mut input: impl BufRead,
        name: &str,
        normaliser: &Normaliser,
        control: &Control,
    ) -> Result<(), String> {
        let is_packed = is_gzip(input.fill_buf().map_err(|cause| cause.to_string())?);
        let mut input: Box<dyn BufRead> = if is_packed {
            Box::new(BufReader::new(MultiGzDecoder::new(input)))
        } else {
            Box::new(input)
        };
        let mut records = 0;
        while !control.is_stopped() {
            match self.read_record(&mut input, normaliser) {
                Ok(true) => records += 1,
                Ok(false) => break,
                Err(cause) if records == 0 => {
                    return Err(format!(
                        "this is not a WARC file ({cause}); to rank a graph file, use `eigensite rank`"
                    ));
                }
                Err(cause) => {
                    self.gaps.push(format!(
                        "{name} is truncated or damaged after {} ({cause})",
                        counted(records, "record")
                    ));
                    break;
                }
            }
            let bytes: usize = self
                .waiting
                .iter()
                .map(|(_, response)| response.body.len())
                .sum();
            if bytes > BATCH_BYTES || self.waiting.len() >= BATCH_RECORDS {
                self.parse_waiting(normaliser);
                control.set_counts(Counts {
                    done: self.visits.len(),
                    found: self.visits.len(),
                });
            }
        }
        self.parse_waiting(normaliser);
        Ok(())
    }

    fn read_record(
        &mut self,
        input: &mut impl BufRead,
        normaliser: &Normaliser,
    ) -> io::Result<bool> {
        let Some(header) = record::read_header(input)? else {
            return Ok(false);
        };
        let mut block = input.take(header.length);
        let url = Url::parse(&header.field("warc-target-uri"))
            .ok()
            .and_then(|url| normaliser.normalise(&url));
        let response = match (url, header.field("warc-type").as_str()) {
            (Some(url), "response" | "resource") => self.read_response(url, &header, &mut block)?,
            (Some(url), "revisit") => {
                let named = Url::parse(&header.field("warc-refers-to-target-uri"))
                    .ok()
                    .and_then(|url| normaliser.normalise(&url));
                let head = record::read_response_head(&mut block)?
                    .filter(|head| !head.is_success() && head.status != 304);
                if head.is_none() {
                    self.revisits.push((
                        url.clone(),
                        named.unwrap_or_else(|| header.field("warc-payload-digest")),
                    ));
                }
                Url::parse(&url).ok().zip(head)
            }
            _ => None,
        };
        io::copy(&mut block, &mut io::sink())?;
        if block.limit() > 0 {
            return Err(io::Error::other("it ends inside a record"));
        }
        self.waiting.extend(response);
        Ok(true)
    }

    fn read_response(
        &mut self,
        url: String,
        header: &Header,
        block: &mut impl BufRead,
    ) -> io::Result<Option<(Url, Response)>> {
        let head = match header.field("content-type").parse() {
            Ok(media_type) if header.field("warc-type") == "resource" => Some(Response {
                status: 200,
                headers: [(http::header::CONTENT_TYPE, media_type)]
                    .into_iter()
                    .collect(),
                body: Vec::new(),
            }),
            _ => record::read_response_head(block)?,
        };
        let Some(mut response) = head else {
            return Ok(None);
        };
        let is_listing =
            url.ends_with("/robots.txt") || (url.contains("sitemap") && !response.may_be_page());
        if response.may_be_page() || (is_listing && response.is_success()) {
            block
                .take(MAX_PAGE as u64 + 1)
                .read_to_end(&mut response.body)?;
            if response
                .header("transfer-encoding")
                .to_ascii_lowercase()
                .contains("chunked")
            {
                response.body = record::unchunked(&response.body).unwrap_or(response.body);
            }
        }
        if response.body.len() > MAX_PAGE {
            self.keep(
                url,
                &Visit::without_page(Status::Error, too_large(MAX_PAGE)),
            );
            return Ok(None);
        }
        if is_listing {
            self.files.extend(
                response
                    .take_body(MAX_SITEMAP)
                    .ok()
                    .map(|body| (url.clone(), body)),
            );
        }
        let digest = header.field("warc-payload-digest");
        if !digest.is_empty() {
            self.payloads.entry(digest).or_insert_with(|| url.clone());
        }
        Ok(Url::parse(&url).ok().map(|url| (url, response)))
    }

    fn parse_waiting(&mut self, normaliser: &Normaliser) {
        let waiting = std::mem::take(&mut self.waiting).into_par_iter();
        for (visit, url) in waiting
            .map(|(url, response)| (response.into_visit(&url, normaliser), url))
            .collect::<Vec<_>>()
        {
            self.keep(url.into(), &visit);
        }
    }

    fn keep(&mut self, url: String, visit: &Visit) {
        let worth = if visit.status.is_success() {
            2
        } else {
            u8::from(visit.redirect.is_some())
        };
        let is_page = visit.status.is_success() && visit.is_html() && !url.ends_with("/robots.txt");
        if is_page && self.start.is_empty() {
            self.start.clone_from(&url);
        }
        if self
            .visits
            .get(&url)
            .is_none_or(|earlier| earlier.worth <= worth)
        {
            self.visits.insert(
                url,
                Kept {
                    packed: postcard::to_allocvec(visit).unwrap_or_default(),
                    worth,
                    is_page,
                },
            );
        }
    }

    pub fn visit(&self, url: &str) -> Option<Visit> {
        postcard::from_bytes(&self.visits.get(url)?.packed).ok()
    }

    pub fn file(&self, url: &str) -> Option<Vec<u8>> {
        self.files.get(url).cloned()
    }

    pub fn pages(&self) -> Vec<String> {
        let pages: BTreeSet<&String> = self
            .visits
            .iter()
            .filter(|(_, kept)| kept.is_page)
            .map(|(url, _)| url)
            .collect();
        pages.into_iter().cloned().collect()
    }

    /// The hosts that have pages here.
    pub fn roots(&self) -> Vec<String> {
        let roots: BTreeSet<String> = self
            .pages()
            .iter()
            .map(|url| format!("{}/", split_origin(url).0))
            .collect();
        roots.into_iter().collect()
    }
}
