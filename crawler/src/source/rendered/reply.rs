//! A response in the form that a tab is given it.

use base64::prelude::{BASE64_STANDARD, Engine};
use eigensite_core::records::Cause;
use http::HeaderMap;
use serde::Serialize;
use serde_json::json;

use crate::browser::Session;
use crate::page::html::encoding_name;
use crate::protocol::body::MAX_PAGE;
use crate::protocol::response::{Response, XHTML};

/// These speak of the body as it travelled, or would have the browser save it, go
/// elsewhere, send reports or start another process.
const WITHHELD_HEADERS: [&str; 12] = [
    "alt-svc",
    "content-disposition",
    "content-encoding",
    "content-length",
    "cross-origin-opener-policy",
    "nel",
    "refresh",
    "report-to",
    "reporting-endpoints",
    "strict-transport-security",
    "transfer-encoding",
    "www-authenticate",
];

#[derive(Serialize)]
struct Header {
    name: String,
    value: String,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Fulfilment<'a> {
    request_id: &'a str,
    response_code: u16,
    /// The browser knows none for a status such as 520, and wants one.
    response_phrase: &'a str,
    response_headers: &'a [Header],
    body: &'a str,
}

pub(super) struct Reply {
    pub status: u16,
    headers: Vec<Header>,
    /// In base64.
    body: String,
    /// It is only the start of a stream.
    pub is_cut_short: bool,
}

impl Reply {
    /// Fails if the body cannot be unpacked, or is too large.
    pub fn new(mut response: Response) -> Result<Self, Cause> {
        let body = response.take_body(MAX_PAGE)?;
        Ok(Self::with_body(&response, &body))
    }

    fn with_body(head: &Response, body: &[u8]) -> Self {
        let mut reply = Self {
            status: head.status,
            headers: Vec::new(),
            body: BASE64_STANDARD.encode(body),
            is_cut_short: head.is_event_stream(),
        };
        for (name, value) in &head.headers {
            if !WITHHELD_HEADERS.contains(&name.as_str()) {
                reply.headers.push(Header {
                    name: name.to_string(),
                    value: String::from_utf8_lossy(value.as_bytes()).into(),
                });
            }
        }
        reply
    }

    /// A page, which the browser is to decode as the crawler does.
    pub fn of_page(head: &Response, body: &[u8]) -> Self {
        let encoding = encoding_name(body, &head.header("content-type"));
        let is_xhtml = head.media_type() == XHTML;
        let media_type = if is_xhtml { XHTML } else { "text/html" };

        let mut reply = Self::with_body(head, body);
        reply.status = 200;
        reply.set("content-type", format!("{media_type}; charset={encoding}"));
        reply.set("cache-control", "no-store");
        reply
    }

    /// Lets the request that follows come to us, where it is judged.
    pub fn of_preflight(asked: &HeaderMap) -> Self {
        let mut reply = Self::with_body(&Response::found(Vec::new()), &[]);
        reply.set("access-control-allow-credentials", "true");
        for (question, answer) in [
            ("origin", "access-control-allow-origin"),
            (
                "access-control-request-method",
                "access-control-allow-methods",
            ),
            (
                "access-control-request-headers",
                "access-control-allow-headers",
            ),
        ] {
            if let Some(value) = asked.get(question) {
                reply.set(answer, String::from_utf8_lossy(value.as_bytes()));
            }
        }
        reply
    }

    /// Makes it fit for other pages too: it sets no cookie, and a tab may keep it.
    pub fn share(&mut self) {
        self.remove("set-cookie");
        self.set("cache-control", "max-age=86400");
    }

    /// The memory that it takes.
    pub fn size(&self) -> usize {
        let headers = self.headers.iter();
        self.body.len() + headers.map(|header| header.value.len()).sum::<usize>()
    }

    fn remove(&mut self, name: &str) {
        self.headers.retain(|header| header.name != name);
    }

    fn set(&mut self, name: &str, value: impl Into<String>) {
        self.remove(name);
        self.headers.push(Header {
            name: name.into(),
            value: value.into(),
        });
    }

    /// Answers a request that waits.
    pub fn give(&self, session: &Session, request_id: &str) {
        let fulfilment = Fulfilment {
            request_id,
            response_code: self.status,
            response_phrase: if self.status < 300 { "OK" } else { "Other" },
            response_headers: &self.headers,
            body: &self.body,
        };
        session.tell("Fetch.fulfillRequest", fulfilment);
    }
}

/// Fails a request that waits. If it was for another document, the page stays.
pub(super) fn refuse(session: &Session, request_id: &str) {
    let params = json!({ "requestId": request_id, "errorReason": "Aborted" });
    session.tell("Fetch.failRequest", params);
}
