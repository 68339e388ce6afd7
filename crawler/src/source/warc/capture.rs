//! One answer in an archive, from its record's bytes to a visit.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, BufRead, Read};

use eigensite_core::records::{Cause, Failure, Status};
use http::HeaderMap;
use http::header::CONTENT_TYPE;
use url::Url;

use super::record::{Header, read_response_head, unchunked};
use crate::page::{Visit, read_response};
use crate::protocol::address::Normaliser;
use crate::protocol::body::{MAX_FILE, MAX_PAGE, too_large};
use crate::protocol::response::Response;
use crate::protocol::sitemap::Sitemap;

/// Stands for a record: a hash of its id, or of its place if it has none.
pub(super) type RecordKey = u64;

pub(super) fn key_of(id: impl Hash) -> RecordKey {
    let mut hasher = DefaultHasher::new();
    id.hash(&mut hasher);
    hasher.finish()
}

/// A response that has not been parsed yet.
pub(super) struct Capture {
    /// Normalised.
    pub url: String,
    pub key: RecordKey,
    /// Its place among all the records.
    pub place: u64,
    pub response: Response,
    /// The archive holds only the start of its body.
    pub is_truncated: bool,
}

impl Capture {
    /// The body unpacked, if it is robots.txt or a sitemap.
    pub fn file(&self, visit: &Visit) -> Option<Vec<u8>> {
        let is_robots = self.url.ends_with("/robots.txt");
        let is_ordinary_page = visit.is_html() && !visit.links.is_empty();
        if !self.response.is_success() || (is_ordinary_page && !is_robots) {
            return None;
        }

        let body = self.response.clone().take_body(MAX_FILE).ok()?;
        let lists_urls =
            |sitemap: Sitemap| !sitemap.pages.is_empty() || !sitemap.sitemaps.is_empty();
        (is_robots || Sitemap::parse(body.clone()).is_ok_and(lists_urls)).then_some(body)
    }

    pub fn visit(&self, normaliser: &Normaliser) -> Visit {
        let Ok(url) = Url::parse(&self.url) else {
            return Visit::without_page(Cause::new(Failure::InvalidUrl));
        };
        if self.response.may_be_page() && self.response.body.len() > MAX_PAGE {
            return Visit::without_page(too_large(MAX_PAGE));
        }

        let mut visit = read_response(self.response.clone(), &url, normaliser);
        if self.is_truncated && self.response.may_be_page() {
            // The page worked, even if its start cannot be unpacked.
            visit.status = Status::Http(self.response.status);
            visit.cause = Some(Cause::new(Failure::TruncatedRecord));
        }
        visit
    }
}

/// The head of the response in a block. A `resource` record holds a bare file,
/// so it gets the head that a server would have sent.
pub(super) fn read_head(header: &Header, block: &mut impl BufRead) -> io::Result<Option<Response>> {
    if header.field("warc-type") == "resource"
        && let Ok(media_type) = header.field("content-type").parse()
    {
        let headers = HeaderMap::from_iter([(CONTENT_TYPE, media_type)]);
        return Ok(Some(Response::with_head(200, headers)));
    }
    read_response_head(block)
}

/// Whether the body may be a page, robots.txt or a sitemap.
pub(super) fn needs_body(head: &Response) -> bool {
    const FILE_TYPES: [&str; 4] = ["xml", "text/plain", "gzip", "octet-stream"];

    let media_type = head.media_type();
    let may_be_file = FILE_TYPES.iter().any(|part| media_type.contains(part));
    head.may_be_page() || (head.is_success() && may_be_file && !media_type.starts_with("image/"))
}

/// The rest of a block, unchunked, and cut just past the limit for a file.
pub(super) fn read_body(head: &Response, block: &mut impl BufRead) -> io::Result<Vec<u8>> {
    let mut body = Vec::new();
    block.take(MAX_FILE as u64 + 1).read_to_end(&mut body)?;

    let encoding = head.header("transfer-encoding").to_ascii_lowercase();
    if encoding.contains("chunked") {
        return Ok(unchunked(&body).unwrap_or(body));
    }
    Ok(body)
}
