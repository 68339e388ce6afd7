//! Reads a response into a visit: its body if that is a page, and what its
//! headers add.

use eigensite_core::records::{Cause, Failure, Status};
use encoding_rs::UTF_8;
use url::Url;

use super::directives::{Refresh, apply_robots_header};
use super::html;
use super::visit::Visit;
use crate::protocol::address::Normaliser;
use crate::protocol::body::MAX_PAGE;
use crate::protocol::response::Response;

/// What `url` turned out to be, given the response to it.
pub(crate) fn read_response(mut response: Response, url: &Url, normaliser: &Normaliser) -> Visit {
    let mut visit = match read_body(&mut response, url, normaliser) {
        Ok(visit) => visit,
        Err(cause) => return Visit::without_page(cause),
    };
    visit.status = Status::Http(response.status);

    for value in response.header_values("x-robots-tag") {
        apply_robots_header(&value, &mut visit);
    }

    if let Some(location) = response.location(url) {
        visit.redirect = normaliser.normalise(&location);
    } else if response.is_success() {
        if let Some(target) = refresh_header(&response, url, normaliser) {
            visit.redirect = Some(target);
        }
        if visit.canonical.is_none() {
            visit.canonical = canonical_header(&response, url, normaliser);
        }
    }

    let needs_location = matches!(response.status, 301..=303 | 307 | 308);
    if needs_location && visit.redirect.is_none() {
        return Visit::without_page(Cause::with_detail(Failure::NoLocation, response.status));
    }
    visit
}

/// The media type, and for a page all that its markup says.
fn read_body(response: &mut Response, url: &Url, normaliser: &Normaliser) -> Result<Visit, Cause> {
    let mut media_type = response.media_type();
    if !response.may_be_page() {
        return Ok(Visit {
            media_type,
            ..Visit::default()
        });
    }

    let body = response.take_body(MAX_PAGE)?;
    if media_type.is_empty() {
        if !html::looks_like_html(&body) {
            return Ok(Visit::default());
        }
        media_type = "text/html".into();
    }

    let page = html::read(&body, &response.header("content-type"), url, normaliser)?;
    Ok(Visit { media_type, ..page })
}

/// The other page to which a `Refresh` header redirects.
fn refresh_header(response: &Response, url: &Url, normaliser: &Normaliser) -> Option<String> {
    let refresh = Refresh::parse(&response.header("refresh"))?;
    if !refresh.is_redirect() {
        return None;
    }
    normaliser
        .resolve(url, &refresh.href, UTF_8)
        .filter(|target| target != url.as_str())
}

/// The URL in a header such as `Link: </a>; rel="canonical"`.
fn canonical_header(response: &Response, url: &Url, normaliser: &Normaliser) -> Option<String> {
    for link in response.header_list("link").split('<') {
        let Some((href, parameters)) = link.split_once('>') else {
            continue;
        };
        let parameters = parameters.to_ascii_lowercase().replace(['"', ' '], "");
        if parameters.contains("rel=canonical") {
            return normaliser.resolve(url, href, UTF_8);
        }
    }
    None
}
