//! An HTTP response, whether it came from a server, a folder or an archive.

use std::borrow::Cow;

use eigensite_core::records::{Cause, Skip};
use http::HeaderMap;
use http::header::LOCATION;
use percent_encoding::{CONTROLS, percent_encode};
use url::Url;

use super::body::decompress;

#[derive(Clone, Debug, Default)]
pub(crate) struct Response {
    pub status: u16,
    pub headers: HeaderMap,
    /// Still encoded, and empty where it was of no use.
    pub body: Vec<u8>,
}

pub(crate) const XHTML: &str = "application/xhtml+xml";

/// Whether a media type, in lower case and without parameters, is a page's.
pub(crate) fn is_html(media_type: &str) -> bool {
    matches!(media_type, "text/html" | XHTML)
}

impl Response {
    /// A response whose body is yet to be read.
    pub fn with_head(status: u16, headers: HeaderMap) -> Self {
        Self {
            status,
            headers,
            body: Vec::new(),
        }
    }

    /// What a static host answers for a file.
    pub fn found(body: Vec<u8>) -> Self {
        Self {
            status: 200,
            headers: HeaderMap::new(),
            body,
        }
    }

    /// What a static host answers where there is no file.
    pub fn not_found() -> Self {
        Self::with_head(404, HeaderMap::new())
    }

    /// A redirect to a normalised URL.
    pub fn redirect(status: u16, to: &str) -> Self {
        let location = to.parse().ok().map(|value| (LOCATION, value));
        Self::with_head(status, HeaderMap::from_iter(location))
    }

    /// Every value of a header, in order.
    pub fn header_values(&self, name: &str) -> impl Iterator<Item = Cow<'_, str>> {
        self.headers
            .get_all(name)
            .iter()
            .map(|value| String::from_utf8_lossy(value.as_bytes()))
    }

    /// The last value of a header, or an empty string.
    pub fn header(&self, name: &str) -> String {
        let last = self.header_values(name).last();
        last.unwrap_or_default().into_owned()
    }

    /// A header that holds a list, with all its values joined by commas.
    pub fn header_list(&self, name: &str) -> String {
        self.header_values(name).collect::<Vec<_>>().join(",")
    }

    pub fn is_success(&self) -> bool {
        (200..300).contains(&self.status)
    }

    /// Whether a firewall says that it has answered in the site's place. Most
    /// do not say so, and are known only by what they do.
    pub fn is_challenge(&self) -> bool {
        const MARKS: [&str; 3] = ["cf-mitigated", "x-amzn-waf-action", "x-vercel-mitigated"];
        MARKS.iter().any(|&mark| self.headers.contains_key(mark))
    }

    /// Why it is of no use, if it is such a challenge.
    pub fn challenge(&self) -> Option<Cause> {
        let cause = || Cause::with_detail(Skip::Firewall, "it answers with a challenge");
        self.is_challenge().then(cause)
    }

    /// Whether a cache says that it has answered without asking the server.
    pub fn is_from_cache(&self) -> bool {
        self.headers.iter().any(|(name, value)| {
            let is_cache_status = name.as_str().contains("cache") && name != "cache-control";
            let says_hit = || {
                let mut parts = value.as_bytes().array_windows::<3>();
                parts.any(|part| part.eq_ignore_ascii_case(b"hit"))
            };
            name == "age" || (is_cache_status && says_hit())
        })
    }

    /// In lower case and without parameters; empty if none is declared.
    pub fn media_type(&self) -> String {
        self.header("content-type")
            .split([';', ','])
            .next()
            .unwrap_or_default()
            .trim()
            .to_ascii_lowercase()
    }

    /// Whether the body may be a page, judging by the headers alone.
    pub fn may_be_page(&self) -> bool {
        if !self.is_success() {
            return false;
        }
        let media_type = self.media_type();
        media_type.is_empty() || is_html(&media_type)
    }

    /// Whether its body is a stream of events, which need never end.
    pub fn is_event_stream(&self) -> bool {
        self.media_type() == "text/event-stream"
    }

    /// Whether it is the page that a site shows for a URL that it does not have.
    pub fn is_error_page(&self) -> bool {
        matches!(self.status, 404 | 410) && is_html(&self.media_type())
    }

    /// Where a redirect from `url` leads. Raw bytes in the header are escaped
    /// as they stand.
    pub fn location(&self, url: &Url) -> Option<Url> {
        if !(300..400).contains(&self.status) {
            return None;
        }
        let value = self.headers.get("location")?;
        let escaped = percent_encode(value.as_bytes(), CONTROLS).to_string();
        url.join(&escaped).ok()
    }

    /// Takes the body out, decompressed to no more than `limit` bytes.
    pub fn take_body(&mut self, limit: usize) -> Result<Vec<u8>, Cause> {
        let encodings = self.header_list("content-encoding");
        decompress(std::mem::take(&mut self.body), &encodings, limit)
    }
}
