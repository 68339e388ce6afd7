//! Reads a response into a visit: its body if that is a page, and what its
//! headers add.

use eigensite_core::records::{Cause, Failure, Status};
use encoding_rs::UTF_8;
use url::Url;

use super::content::SeenReference;
use super::directives::{Refresh, RelatedLink, apply_robots_header, translation_code};
use super::html;
use super::visit::Visit;
use crate::protocol::address::Normaliser;
use crate::protocol::body::MAX_PAGE;
use crate::protocol::link_header;
use crate::protocol::response::Response;

/// What `url` turned out to be, given the response to it.
pub(crate) fn read_response(mut response: Response, url: &Url, normaliser: &Normaliser) -> Visit {
    if let Some(cause) = response.challenge() {
        return Visit::without_page(cause);
    }
    let mut visit = match read_body(&mut response, url, normaliser) {
        Ok(visit) => visit,
        Err(cause) => return Visit::without_page(cause),
    };
    visit.status = Status::Http(response.status);
    visit.sets_cookie = response.headers.contains_key("set-cookie");
    visit.is_from_cache = response.is_from_cache();

    for value in response.header_values("x-robots-tag") {
        apply_robots_header(&value, &mut visit);
    }

    if let Some(location) = response.location(url) {
        visit.redirect = normaliser.normalise(&location);
        visit.redirects_to_fragment = location.fragment().is_some();
        let caching = response.header_list("cache-control").to_ascii_lowercase();
        visit.is_volatile = ["no-cache", "no-store", "max-age=0"]
            .iter()
            .any(|word| caching.contains(word));
    } else if response.is_success() {
        apply_refresh_header(&response, url, normaliser, &mut visit);
        apply_link_headers(&response, url, normaliser, &mut visit);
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

/// A `Refresh` header is a redirect if it is quick, and else a link.
fn apply_refresh_header(
    response: &Response,
    url: &Url,
    normaliser: &Normaliser,
    visit: &mut Visit,
) {
    if let Some(refresh) = Refresh::parse(&response.header("refresh"))
        && let Some(target) = normaliser.resolve(url, &refresh.href, UTF_8)
        && target != url.as_str()
    {
        if refresh.is_redirect() {
            visit.redirect = Some(target);
        } else {
            visit.add_bare_link(target);
        }
    }
}

/// Takes in headers such as `Link: </a>; rel="canonical"`.
fn apply_link_headers(response: &Response, url: &Url, normaliser: &Normaliser, visit: &mut Visit) {
    let resolve = |href: &str| normaliser.resolve(url, href, UTF_8);
    for value in response.header_values("link") {
        for link in link_header::parse(&value) {
            // An anchor makes it a link from another page, or from a part of
            // this one.
            let is_from_here = link.parameter("anchor").is_none_or(|anchor| {
                !anchor.contains('#') && resolve(anchor).as_deref() == Some(url.as_str())
            });
            if is_from_here
                && let Some(kind) = RelatedLink::of(link.href, |name| link.parameter(name))
                && let Some(target) = resolve(link.href)
            {
                match kind {
                    RelatedLink::Canonical => visit.add_canonical(target),
                    RelatedLink::OtherPage => {
                        if let Some(code) = translation_code(|name| link.parameter(name))
                            && let Some(content) = &mut visit.content
                        {
                            let translation = SeenReference::translation(target.clone(), code);
                            content.references.push(translation);
                        }
                        visit.related.push(target);
                    }
                }
            }
        }
    }
}
