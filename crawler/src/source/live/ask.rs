//! What is asked of a server, and the request that asks it.

use eigensite_core::records::Cause;
use http::header::{ACCEPT_ENCODING, COOKIE};
use http::{HeaderValue, Method};
use reqwest::RequestBuilder;
use url::Url;

use super::cookies::{Offer, joined};
use super::download::Want;
use super::pace::{Pace, Turn, Work};
use crate::protocol::request::ScriptRequest;
use crate::source::fetch_error::MAX_RETRIES;

/// A page's time is running while its script waits.
const MAX_RETRIES_FOR_SCRIPT: u32 = 2;

#[derive(Clone, Copy)]
pub(super) struct Ask<'a> {
    pub url: &'a Url,
    pub want: Want,
    pub offer: Offer<'a>,
    /// None if the crawler itself asks.
    pub script: Option<&'a ScriptRequest>,
}

impl Ask<'_> {
    fn method(self) -> Method {
        if self.want == Want::Head {
            Method::HEAD
        } else if self.script.is_some_and(|script| script.post.is_some()) {
            Method::POST
        } else {
            Method::GET
        }
    }

    /// A HEAD that goes badly is followed by a GET, and a POST may have been
    /// carried out.
    pub fn most_retries(self) -> u32 {
        if self.method() != Method::GET {
            0
        } else if self.script.is_some() {
            MAX_RETRIES_FOR_SCRIPT
        } else {
            MAX_RETRIES
        }
    }

    pub fn work(self) -> Work {
        match self.script {
            None => Work::Page,
            Some(script) if script.is_for_code => Work::Code,
            Some(_) => Work::Data,
        }
    }

    /// Waits until the host may be asked, and lets a script's page know meanwhile.
    pub async fn wait_for(self, pace: &Pace) -> Result<Turn<'_>, Cause> {
        let Some(script) = self.script else {
            return pace.turn().await;
        };
        script.queueing.set(true);
        let turn = pace.turn().await;
        script.queueing.set(false);
        turn
    }

    /// The request, with these cookies and any that a script's page has.
    pub fn request(self, http: &reqwest::Client, mut cookies: String) -> RequestBuilder {
        let mut request = http
            .request(self.method(), self.url.clone())
            .header("accept", self.want.accept_header())
            .header(ACCEPT_ENCODING, "gzip, br");

        if let Some(script) = self.script {
            let mut headers = script.headers.clone();
            if let Some(own) = headers.remove(COOKIE) {
                cookies = joined(&cookies, &String::from_utf8_lossy(own.as_bytes()));
            }
            request = request.headers(headers);
            if let Some(body) = &script.post {
                request = request.body(body.clone());
            }
        }

        if !cookies.is_empty()
            && let Ok(mut value) = HeaderValue::from_bytes(cookies.as_bytes())
        {
            value.set_sensitive(true);
            request = request.header(COOKIE, value);
        }
        request
    }
}
