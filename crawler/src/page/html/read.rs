//! Decodes and parses a page, and resolves the URLs in it.

use std::mem::take;

use eigensite_core::records::{Cause, ReferenceKind};
use eigensite_core::url::{split_route, without_credentials};
use encoding_rs::Encoding;
use hashbrown::HashMap;
use memchr::memchr;
use url::Url;

use super::collect::{is_fragment, is_url_padding};
use super::document::{Document, RawLink};
use super::own_links::OwnLinks;
use super::{charset, scan, tree, xhtml};
use crate::page::content::{Content, SeenReference};
use crate::page::directives::apply_robots;
use crate::page::visit::{SeenLink, Visit};
use crate::page::{fragment, invalid_href};
use crate::protocol::address::{MAX_URL, Normaliser, join};
use crate::protocol::response::XHTML;

/// The multiplier of the FNV-1a hash. Journals store the hash, so it
/// must stay the same from release to release.
const FNV_PRIME: u64 = 0x100_0000_01b3;

/// Whether a body that declares no media type is markup.
pub(crate) fn looks_like_html(body: &[u8]) -> bool {
    body.strip_prefix(b"\xef\xbb\xbf")
        .unwrap_or(body)
        .trim_ascii_start()
        .starts_with(b"<")
}

/// The name of the encoding that a page is read in.
pub(crate) fn encoding_name(body: &[u8], content_type: &str) -> &'static str {
    charset::detect(body, content_type).name()
}

/// What the markup at `url` says. The status and media type are left for the
/// caller to fill in. Fails if the markup is too deep or complex to parse.
pub(crate) fn read(
    body: &[u8],
    content_type: &str,
    url: &Url,
    normaliser: &Normaliser,
) -> Result<Visit, Cause> {
    let (mut text, encoding, _) = charset::detect(body, content_type).decode(body);
    if content_type.to_ascii_lowercase().starts_with(XHTML) {
        text = xhtml::as_html(&text).into();
    }
    let document = match scan::parse(&text) {
        Some(document) => document,
        None => tree::parse(&text)?,
    };

    let declared_base = document
        .base
        .as_ref()
        .and_then(|href| join(url, href, encoding))
        .filter(|base| !base.cannot_be_a_base());
    let resolver = Resolver {
        base: declared_base.as_ref().unwrap_or(url),
        encoding,
        normaliser,
    };
    Ok(into_visit(document, url, &resolver))
}

/// Panics if the fast parser takes the page, and reads it otherwise than the
/// reference does.
#[cfg(fuzzing)]
pub(crate) fn assert_parsers_agree(text: &str) {
    if let Some(fast) = scan::parse(text) {
        assert_eq!(Ok(fast), tree::parse(text));
    }
}

/// Resolves the URLs on one page.
struct Resolver<'a> {
    base: &'a Url,
    encoding: &'static Encoding,
    normaliser: &'a Normaliser,
}

impl Resolver<'_> {
    /// The web page that `href` names.
    fn page(&self, href: &str) -> Option<String> {
        self.normaliser.resolve(self.base, href, self.encoding)
    }

    /// Whether no browser could follow `href`, where `page` is what it names.
    fn is_invalid(&self, href: &str, page: Option<&str>) -> bool {
        // Links to pages are many, and few have a host that could be a scheme.
        let is_suspect = page
            .is_none_or(|url| url.starts_with("http://http") || url.starts_with("https://http"));
        is_suspect && invalid_href::is_invalid(join(self.base, href, self.encoding).as_ref())
    }

    /// An `href` without its padding, and the part of its fragment that must name
    /// an element.
    fn split_fragment<'h>(&self, href: &'h str) -> (&'h str, Option<&'h str>) {
        let href = href.trim_matches(is_url_padding);
        let Some(mut end) = memchr(b'#', href.as_bytes()) else {
            return (href, None);
        };
        if self.normaliser.keeps_routes {
            end += split_route(href).1.len();
        }
        (
            &href[..end],
            href.get(end + 1..).and_then(fragment::checkable),
        )
    }

    /// A canonical that names no web page is kept too, to be reported.
    fn canonical(&self, href: &str) -> Option<String> {
        let url = join(self.base, href, self.encoding)?;
        let as_it_stands = || {
            without_credentials(url.as_str())
                .chars()
                .take(MAX_URL)
                .collect()
        };
        Some(self.normaliser.normalise(&url).unwrap_or_else(as_it_stands))
    }
}

fn into_visit(document: Document, url: &Url, resolver: &Resolver) -> Visit {
    let mut visit = Visit {
        title: document.title.unwrap_or_default().into(),
        has_script: document.has_script,
        awaits_app: document.has_script && document.awaits_app,
        asks_for_password: document.asks_for_password,
        sketch: Some(document.sketch),
        ..Visit::default()
    };
    for href in &document.canonicals {
        if let Some(canonical) = resolver.canonical(href) {
            visit.add_canonical(canonical);
        }
    }
    for href in &document.related {
        visit.related.extend(resolver.page(href));
    }
    apply_robots(&document.robots, &mut visit);

    let mut content = document.content;
    content.references.retain_mut(|reference| {
        if reference.kind != ReferenceKind::MissingFragment {
            reference.value = resolver.page(&reference.value).unwrap_or_default();
        }
        !reference.value.is_empty()
    });

    // Those that are left stood under a base, or in an image map.
    let mut links = document.links;
    if document.base.is_none() || resolver.page("").as_deref() == Some(url.as_str()) {
        let mut own_links = OwnLinks::default();
        for link in links.extract_if(.., |link| is_fragment(&link.href)) {
            let (_, fragment) = resolver.split_fragment(&link.href);
            let number = own_links.add(fragment.unwrap_or_default(), link.position);
            own_links.add_to_anchor(number, &link.anchor);
        }
        own_links.check(&mut content);
    }
    match document.refresh {
        Some(refresh) if refresh.is_redirect() => {
            visit.redirect = resolver
                .page(&refresh.href)
                .filter(|target| target != url.as_str());
        }
        Some(refresh) => links.push(RawLink {
            href: refresh.href.into(),
            ..RawLink::default()
        }),
        None => {}
    }
    add_links(&mut visit, links, resolver, &mut content);
    visit.content = Some(Box::new(content));

    visit.is_script_shell = document.has_script && !document.has_prose && visit.redirect.is_none();
    visit
}

fn cut_short(href: &str) -> &str {
    &href[..href.floor_char_boundary(MAX_URL)]
}

/// What an `href` leads to.
#[derive(Clone, Copy)]
enum Destination {
    /// A place among the visit's targets.
    Page(u32),
    /// A mail program, an app or a script.
    Other,
    Invalid,
}

/// Fills in the visit's links, their targets and the hash of them. Those that
/// are no URLs go to `content`.
fn add_links(
    visit: &mut Visit,
    mut links: Vec<RawLink>,
    resolver: &Resolver,
    content: &mut Content,
) {
    // Most links repeat an earlier one but for the fragment, and resolving is
    // the costly part. So each href's place among the targets is remembered.
    let mut places: HashMap<&str, Destination> = HashMap::with_capacity(links.len());
    visit.links.reserve(links.len());

    for link in &mut links {
        let (href, fragment) = resolver.split_fragment(&link.href);
        visit.links_hash = extend_hash(visit.links_hash, href);

        let destination = *places
            .entry(href)
            .or_insert_with(|| match resolver.page(href) {
                page if resolver.is_invalid(href, page.as_deref()) => Destination::Invalid,
                Some(page) => {
                    visit.targets.push(page);
                    Destination::Page(visit.targets.len() as u32 - 1)
                }
                None => Destination::Other,
            });
        match destination {
            Destination::Page(target) => visit.links.push(SeenLink {
                target,
                anchor: take(&mut link.anchor),
                rel: take(&mut link.rel),
                position: link.position,
                fragment: cut_short(fragment.unwrap_or_default()).into(),
                mark: link.mark,
            }),
            Destination::Invalid => content.references.push(SeenReference {
                kind: ReferenceKind::InvalidHref,
                value: without_credentials(cut_short(href)),
                label: take(&mut link.anchor),
                position: link.position,
            }),
            Destination::Other => {}
        }
    }
}

fn extend_hash(mut hash: u64, text: &str) -> u64 {
    for byte in text.bytes() {
        hash = (hash ^ u64::from(byte)).wrapping_mul(FNV_PRIME);
    }
    hash
}
