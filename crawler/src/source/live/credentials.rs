//! The user's headers and URL credentials, which go to the start origins and
//! nowhere else.

use base64::prelude::{BASE64_STANDARD, Engine};
use http::header::{AUTHORIZATION, COOKIE};
use http::{HeaderMap, HeaderName, HeaderValue};
use percent_encoding::percent_decode_str;
use reqwest::RequestBuilder;
use url::{Origin, Url};

use crate::error::{Error, Result};

#[derive(Default)]
pub(super) struct Credentials {
    headers: HeaderMap,
    /// The values of the `Cookie` headers, which are joined with the site's own.
    cookies: String,
    /// The start origins.
    trusted: Vec<Origin>,
    logins: Vec<Login>,
}

/// The user and password that a start URL held.
struct Login {
    origin: Origin,
    user: String,
    password: String,
}

impl Login {
    fn header(&self) -> HeaderMap {
        let token = BASE64_STANDARD.encode(format!("{}:{}", self.user, self.password));
        let value = HeaderValue::try_from(format!("Basic {token}")).ok();
        HeaderMap::from_iter(value.map(|mut value| {
            value.set_sensitive(true);
            (AUTHORIZATION, value)
        }))
    }
}

impl Credentials {
    /// Trusts a start URL's origin. `typed` is the URL before it was
    /// normalised, which still has any user and password.
    pub fn add_start(&mut self, start: &Url, typed: &Url) {
        self.trusted.push(start.origin());

        if !typed.username().is_empty() || typed.password().is_some() {
            self.logins.push(Login {
                origin: start.origin(),
                user: decoded(typed.username()),
                password: decoded(typed.password().unwrap_or_default()),
            });
        }
    }

    /// Fails if HTTP does not allow the name or the value.
    pub fn add_header(&mut self, name: &str, value: &str) -> Result<()> {
        // The value is a secret, so the message does not show it.
        let invalid = || Error::Settings("--header takes 'Name: value', on one line".into());

        let name = HeaderName::from_bytes(name.trim().as_bytes()).map_err(|_| invalid())?;
        let mut value = HeaderValue::from_bytes(value.trim().as_bytes()).map_err(|_| invalid())?;
        if name == COOKIE {
            self.cookies += &format!("{};", String::from_utf8_lossy(value.as_bytes()));
            return Ok(());
        }
        value.set_sensitive(true);
        self.headers.append(name, value);
        Ok(())
    }

    /// The user's cookies, if the URL's origin is trusted with them.
    pub fn cookies(&self, url: &Url) -> &str {
        if self.cookies.is_empty() || !self.trusted.contains(&url.origin()) {
            return "";
        }
        &self.cookies
    }

    /// Adds to a request for `url` whatever else its origin is trusted with.
    pub fn attach(&self, mut request: RequestBuilder, url: &Url) -> RequestBuilder {
        let origin = url.origin();
        if !self.trusted.contains(&origin) {
            return request;
        }

        if let Some(login) = self.logins.iter().find(|login| login.origin == origin) {
            // A script's own would be sent beside one that is merely added.
            request = request.headers(login.header());
        }
        request.headers(self.headers.clone())
    }
}

fn decoded(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}
