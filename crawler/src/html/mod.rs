//! Finds a page's title, directives and links.

mod charset;
mod collect;
mod directives;
mod position;
mod scan;
mod tokens;
mod tree;

use encoding_rs::Encoding;
use hashbrown::HashMap;
use url::Url;

use self::collect::Document;
pub(crate) use self::directives::{Refresh, apply_robots_header};
use crate::address::{self, Normaliser};
use crate::visit::{SeenLink, Visit};

/// The deepest nesting that is parsed. Browsers flatten a page beyond 512.
const MAX_NESTING: usize = 2000;

pub(crate) fn looks_like_html(body: &[u8]) -> bool {
    body.strip_prefix(b"\xef\xbb\xbf")
        .unwrap_or(body)
        .trim_ascii_start()
        .starts_with(b"<")
}

pub(crate) fn read(
    body: &[u8],
    content_type: &str,
    url: &Url,
    normaliser: &Normaliser,
) -> Result<Visit, String> {
    let (text, encoding, _) = charset::detect(body, content_type).decode(body);
    let document = scan::parse(&text).map_or_else(|| tree::parse(&text), Ok)?;
    Ok(resolve(document, url, encoding, normaliser))
}

/// Panics if the fast parser takes the page, and reads it otherwise than the reference does.
#[cfg(fuzzing)]
pub(crate) fn assert_parsers_agree(text: &str) {
    if let Some(fast) = scan::parse(text) {
        assert_eq!(Ok(fast), tree::parse(text));
    }
}

fn resolve(
    document: Document,
    url: &Url,
    encoding: &'static Encoding,
    normaliser: &Normaliser,
) -> Visit {
    let base = document
        .base
        .and_then(|href| address::join(url, &href, encoding))
        .filter(|base| !base.cannot_be_a_base());
    let base = base.as_ref().unwrap_or(url);
    let mut visit = Visit {
        title: document.title.unwrap_or_default(),
        ..Visit::default()
    };
    directives::apply_robots(&document.robots, &mut visit);
    visit.canonical = document.canonical.and_then(|href| {
        let canonical = address::join(base, &href, encoding)?;
        normaliser
            .normalise(&canonical)
            .or_else(|| Some(canonical.as_str().chars().take(address::MAX_URL).collect()))
    });
    let mut links = document.links;
    if let Some(refresh) = document.refresh {
        if refresh.is_redirect() {
            visit.redirect = normaliser
                .resolve(base, &refresh.href, encoding)
                .filter(|target| target != url.as_str());
        } else {
            links.push(collect::RawLink {
                href: refresh.href,
                ..Default::default()
            });
        }
    }
    // Most links repeat an earlier one but for the fragment, and resolving is the costly part.
    let mut places: HashMap<String, Option<u32>> = HashMap::new();
    for link in links {
        let href = link.href.trim_matches(|letter| letter <= ' ');
        let href = href.split('#').next().unwrap_or(href);
        visit.fingerprint = href.bytes().fold(visit.fingerprint, |hash, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
        });
        let place = *places.entry_ref(href).or_insert_with(|| {
            visit
                .targets
                .push(normaliser.resolve(base, href, encoding)?);
            Some(visit.targets.len() as u32 - 1)
        });
        visit.links.extend(place.map(|target| SeenLink {
            target,
            anchor: link.anchor,
            rel: link.rel,
            position: link.position,
        }));
    }
    visit.is_script_shell = document.has_script && !document.has_prose && visit.redirect.is_none();
    visit
}

#[cfg(test)]
mod differential;
#[cfg(test)]
mod tests;
