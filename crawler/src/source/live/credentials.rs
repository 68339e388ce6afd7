//! The user's headers and URL credentials, which go to the start origins and nowhere else.

use http::{HeaderMap, HeaderName, HeaderValue};
use percent_encoding::percent_decode_str;
use reqwest::RequestBuilder;
use url::{Origin, Url};

use crate::error::{Error, Result};

pub(super) struct Credentials {
    headers: HeaderMap,
    /// Each start origin, with the user and password that its URL held.
    origins: Vec<(Origin, Option<(String, String)>)>,
}

impl Credentials {
    pub fn new<'a>(
        starts: impl Iterator<Item = (&'a Url, &'a String)>,
        given: &[(String, String)],
    ) -> Result<Self> {
        let mut headers = HeaderMap::new();
        for (name, value) in given {
            // The value is a secret, so the message does not show it.
            let invalid = || Error::Settings("--header takes 'Name: value', on one line".into());
            let mut value =
                HeaderValue::from_bytes(value.trim().as_bytes()).map_err(|_| invalid())?;
            value.set_sensitive(true);
            headers.append(
                HeaderName::from_bytes(name.trim().as_bytes()).map_err(|_| invalid())?,
                value,
            );
        }
        let decoded = |text| percent_decode_str(text).decode_utf8_lossy().into_owned();
        let origins = starts.filter_map(|(typed, normal)| {
            let has_login = !typed.username().is_empty() || typed.password().is_some();
            let login = has_login.then(|| {
                (
                    decoded(typed.username()),
                    decoded(typed.password().unwrap_or_default()),
                )
            });
            Some((Url::parse(normal).ok()?.origin(), login))
        });
        Ok(Self {
            headers,
            origins: origins.collect(),
        })
    }

    pub fn add(&self, mut request: RequestBuilder, url: &Url) -> RequestBuilder {
        let origin = url.origin();
        let mut own = self
            .origins
            .iter()
            .filter(|(start, _)| *start == origin)
            .peekable();
        if own.peek().is_none() {
            return request;
        }
        if let Some((user, password)) = own.find_map(|(_, login)| login.as_ref()) {
            request = request.basic_auth(user, Some(password));
        }
        request.headers(self.headers.clone())
    }
}
