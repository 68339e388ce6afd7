//! Reads an HTTP response, whether it came from a server, a folder or an archive.

use eigensite_core::graph::Status;
use encoding_rs::UTF_8;
use http::HeaderMap;
use url::Url;

use crate::address::{self, Normaliser};
use crate::body::{MAX_PAGE, decompress};
use crate::html;
use crate::visit::Visit;

#[derive(Debug, Default)]
pub(crate) struct Response {
    pub status: u16,
    pub headers: HeaderMap,
    /// Still encoded, and empty where it was of no use.
    pub body: Vec<u8>,
}

pub(crate) fn is_html(media_type: &str) -> bool {
    matches!(media_type, "text/html" | "application/xhtml+xml")
}

impl Response {
    fn headers(&self, name: &str) -> impl Iterator<Item = std::borrow::Cow<'_, str>> {
        self.headers
            .get_all(name)
            .iter()
            .map(|value| String::from_utf8_lossy(value.as_bytes()))
    }

    pub fn header(&self, name: &str) -> String {
        self.headers(name).last().unwrap_or_default().into_owned()
    }

    pub fn is_success(&self) -> bool {
        (200..300).contains(&self.status)
    }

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
        self.is_success()
            && Some(self.media_type()).is_some_and(|kind| kind.is_empty() || is_html(&kind))
    }

    /// Where a redirect leads. Raw bytes in the header are escaped as they stand.
    pub fn location(&self, url: &Url) -> Option<Url> {
        let value = self
            .headers
            .get("location")
            .filter(|_| (300..400).contains(&self.status))?;
        url.join(
            &percent_encoding::percent_encode(value.as_bytes(), percent_encoding::CONTROLS)
                .to_string(),
        )
        .ok()
    }

    pub fn take_body(&mut self, limit: usize) -> Result<Vec<u8>, String> {
        let encodings = self
            .headers("content-encoding")
            .collect::<Vec<_>>()
            .join(",");
        decompress(std::mem::take(&mut self.body), &encodings, limit)
    }

    pub fn into_visit(mut self, url: &Url, normaliser: &Normaliser) -> Visit {
        let mut visit = match self.may_be_page().then(|| self.read_page(url, normaliser)) {
            Some(Ok(visit)) => visit,
            Some(Err(cause)) => return Visit::without_page(Status::Error, cause),
            None => Visit {
                media_type: self.media_type(),
                ..Visit::default()
            },
        };
        visit.status = Status::Http(self.status);
        for value in self.headers("x-robots-tag") {
            html::apply_robots_header(&value, &mut visit);
        }
        if let Some(location) = self.location(url) {
            visit.redirect = normaliser.normalise(&location);
        } else if self.is_success() {
            let refresh =
                html::Refresh::parse(&self.header("refresh")).filter(html::Refresh::is_redirect);
            let refresh = refresh.and_then(|refresh| normaliser.resolve(url, &refresh.href, UTF_8));
            visit.redirect = refresh
                .filter(|target| target != url.as_str())
                .or(visit.redirect);
            visit.canonical = visit
                .canonical
                .or_else(|| self.canonical_header(url, normaliser));
        }
        if visit.redirect.is_none() && matches!(self.status, 301..=303 | 307 | 308) {
            return Visit::without_page(
                Status::Error,
                format!("it answers {} but names no web page to go to", self.status),
            );
        }
        visit
    }

    fn read_page(&mut self, url: &Url, normaliser: &Normaliser) -> Result<Visit, String> {
        let (body, declared) = (self.take_body(MAX_PAGE)?, self.media_type());
        if declared.is_empty() && !html::looks_like_html(&body) {
            return Ok(Visit::default());
        }
        let media_type = if declared.is_empty() {
            "text/html".into()
        } else {
            declared
        };
        Ok(Visit {
            media_type,
            ..html::read(&body, &self.header("content-type"), url, normaliser)?
        })
    }

    fn canonical_header(&self, url: &Url, normaliser: &Normaliser) -> Option<String> {
        let links = self.headers("link").collect::<Vec<_>>().join(",");
        let is_canonical = |rest: &str| {
            rest.to_ascii_lowercase()
                .replace(['"', ' '], "")
                .contains("rel=canonical")
        };
        let (href, _) = links
            .split('<')
            .filter_map(|link| link.split_once('>'))
            .find(|(_, rest)| is_canonical(rest))?;
        normaliser.normalise(&address::join(url, href, UTF_8)?)
    }
}
