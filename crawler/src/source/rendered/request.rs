//! What a tab asks for, and which of that may go out.

use std::collections::BTreeMap;

use base64::prelude::{BASE64_STANDARD, Engine};
use http::{HeaderMap, HeaderName, HeaderValue};
use serde::Deserialize;
use url::Url;

use crate::protocol::address::is_http;
use crate::protocol::body::MAX_PAGE;
use crate::protocol::request::{Queueing, ScriptRequest};

/// The client sets these itself. Nor does it ask whether a file has changed,
/// since the answer may be shared with a tab that lacks the file.
const CLIENTS_HEADERS: [&str; 9] = [
    "accept-encoding",
    "connection",
    "content-length",
    "host",
    "if-modified-since",
    "if-none-match",
    "transfer-encoding",
    "upgrade",
    "user-agent",
];

/// With one of these, many servers take a POST for another method.
const METHOD_HEADERS: [&str; 3] = [
    "x-http-method",
    "x-http-method-override",
    "x-method-override",
];

/// A request that waits for our answer.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Paused {
    pub request_id: String,
    /// Its id in the events that tell how it goes on.
    pub network_id: Option<String>,
    frame_id: Option<String>,
    resource_type: String,
    request: Request,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Request {
    url: String,
    method: String,
    headers: BTreeMap<String, String>,
    #[serde(default)]
    has_post_data: bool,
    #[serde(default)]
    post_data_entries: Vec<PostData>,
}

#[derive(Deserialize)]
struct PostData {
    /// In base64. A file or a stream has none.
    bytes: Option<String>,
}

/// What is to become of a request.
pub(super) enum Treatment {
    Relay(Box<ScriptRequest>),
    /// It only asks whether another request may follow, and so need not go out.
    Preflight(HeaderMap),
    Refuse,
}

impl Paused {
    pub fn is_for_document(&self, frame: &str) -> bool {
        self.resource_type == "Document" && self.frame_id.as_deref() == Some(frame)
    }

    /// Frames, images, fonts, media, beacons and the like are refused.
    pub fn treatment(&self) -> Treatment {
        let request = &self.request;
        let headers = request.headers();
        let is_for_data = matches!(&*self.resource_type, "XHR" | "Fetch" | "EventSource");
        let is_for_code = match &*self.resource_type {
            "Script" | "Stylesheet" => true,
            // A worker's script is among the rest, and so are icons and prefetches.
            "Other" => headers.get("accept").is_some_and(|accept| accept == "*/*"),
            _ => false,
        };

        let is_unwanted = |name| headers.contains_key(name);
        if ["service-worker", "sec-purpose", "ping-to"]
            .into_iter()
            .any(is_unwanted)
            || METHOD_HEADERS.into_iter().any(is_unwanted)
        {
            return Treatment::Refuse;
        }
        let post = match &*request.method {
            "GET" if is_for_code || is_for_data => None,
            "POST" if is_for_data => match request.body() {
                Some(body) => Some(body),
                None => return Treatment::Refuse,
            },
            "OPTIONS" if headers.contains_key("access-control-request-method") => {
                return Treatment::Preflight(headers);
            }
            _ => return Treatment::Refuse,
        };

        let Some(url) = request.url() else {
            return Treatment::Refuse;
        };
        Treatment::Relay(Box::new(ScriptRequest {
            url,
            headers,
            post,
            is_for_code,
            queueing: Queueing::default(),
        }))
    }
}

impl Request {
    fn url(&self) -> Option<Url> {
        let mut url = Url::parse(&self.url).ok().filter(is_http)?;
        url.set_username("").ok()?;
        url.set_password(None).ok()?;
        url.set_fragment(None);
        Some(url)
    }

    fn headers(&self) -> HeaderMap {
        let mut headers = HeaderMap::new();
        for (name, value) in &self.headers {
            if let Ok(name) = HeaderName::try_from(name)
                && let Ok(value) = HeaderValue::from_bytes(value.as_bytes())
                && !CLIENTS_HEADERS.contains(&name.as_str())
            {
                // A request with more headers than a map holds does without the rest.
                let _ = headers.try_append(name, value);
            }
        }
        headers
    }

    /// None if it is too large, or the browser has not passed all of it on.
    fn body(&self) -> Option<Vec<u8>> {
        let mut body = Vec::new();
        for entry in &self.post_data_entries {
            BASE64_STANDARD
                .decode_vec(entry.bytes.as_ref()?, &mut body)
                .ok()?;
        }
        let is_lost = self.has_post_data && self.post_data_entries.is_empty();
        (!is_lost && body.len() <= MAX_PAGE).then_some(body)
    }
}
