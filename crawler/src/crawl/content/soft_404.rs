//! Finds the URLs that are missing, though they answer with no error.

use eigensite_core::records::{BlockKind, Role, Soft404};
use eigensite_core::url::split_origin;
use percent_encoding::percent_decode_str;

use super::outline::Shape;
use super::recurrence::Pages;
use super::shingles::{Shingles, prose_of, push_words, text_of};
use crate::crawl::site::{BlockId, Site, UrlId};

/// A page says the same as an error page if they share this much of their pairs
/// of words.
const LEAST_LIKENESS: f64 = 0.75;

/// With fewer pairs than this, the titles must agree too.
const TELLING_PAIRS: usize = 6;

/// An error page may quote its URL in so many bytes.
const ECHO_BYTES: usize = 300;

/// A page that says "not found" and more than this is about such errors.
const LONGEST_NOTICE: usize = 400;

/// Whole titles that say so, in lower case and without "404" or "error".
const NOT_FOUND: &str = "not found|page not found|file not found|nothing found|\
    page does not exist|seite nicht gefunden|nicht gefunden|page introuvable|page non trouvée|\
    página no encontrada|pagina non trovata|página não encontrada|pagina niet gevonden|\
    nie znaleziono strony|stránka nenalezena|sidan hittades inte|sayfa bulunamadı|\
    страница не найдена|ページが見つかりません|页面未找到|페이지를 찾을 수 없습니다";

/// What a folder's own page may be called.
const INDEX_NAMES: [&str; 5] = ["index", "default", "home", "main", "start"];

/// What a site answered for a URL that cannot exist.
pub(in crate::crawl) struct ErrorPage {
    pub asked: String,
    /// Where its redirects ended, if it has any and that page answers 200.
    pub landing: Option<String>,
    pub title: String,
    pub links_hash: u64,
    pub blocks: Box<[BlockId]>,
}

pub(super) fn mark(
    site: &mut Site,
    pages: &Pages,
    error_pages: &[ErrorPage],
    is_template: &[bool],
) {
    let mut found = Vec::new();
    for &id in pages.all.iter().filter(|&&id| says_not_found(site, id)) {
        found.push((id, Soft404::SaysSo));
    }
    for error_page in error_pages {
        let comparison = Comparison::new(site, error_page, is_template);
        let alike = comparison.missing_pages(pages).into_iter();
        found.extend(alike.map(|id| (id, Soft404::SameAnswer)));
        let redirects = same_redirects(site, error_page).into_iter();
        found.extend(redirects.map(|id| (id, Soft404::SameRedirect)));
    }

    for (id, evidence) in found {
        if let Some(page) = site.outcome_mut(id) {
            page.content.get_or_insert_default().soft_404 = Some(evidence);
        }
    }
}

fn says_not_found(site: &Site, id: UrlId) -> bool {
    let Some((page, content)) = site.outcome(id).zip(site.content(id)) else {
        return false;
    };
    let blocks = content
        .main_text
        .blocks
        .iter()
        .map(|&block| site.blocks.get(block));
    let length: usize = blocks.clone().map(str::len).sum();
    if length > LONGEST_NOTICE {
        return false;
    }
    let headings = blocks.filter(|block| BlockKind::of_marked(block) == BlockKind::Title);
    headings
        .map(text_of)
        .chain([&*page.visit.title])
        .any(is_not_found)
}

/// The site's name may stand before or after.
fn is_not_found(title: &str) -> bool {
    let title = title.to_lowercase();
    title.split(['|', '-', '–', '—', '·', ':']).any(|part| {
        let words = part.split(|letter: char| !letter.is_alphanumeric());
        let words = words.filter(|word| !matches!(*word, "" | "404" | "error" | "oops"));
        let rest = words.collect::<Vec<_>>().join(" ");
        NOT_FOUND.split('|').any(|phrase| phrase == rest)
    })
}

/// The URLs that redirect to where the impossible one did, other than those that
/// are that page's own names.
fn same_redirects(site: &Site, error_page: &ErrorPage) -> Vec<UrlId> {
    let Some(landing) = error_page.landing.as_deref() else {
        return Vec::new();
    };
    // A site may ask to sign in before it says what it has.
    let is_open = |&id: &UrlId| {
        site.outcome(id)
            .is_some_and(|page| !page.visit.asks_for_password)
    };
    let Some(end) = site.find(landing).filter(is_open) else {
        return Vec::new();
    };

    let folder = error_page.asked.trim_end_matches('/');
    let folder = &folder[..folder.rfind(['/', '=']).unwrap_or(0)];
    let is_missing = |&id: &UrlId| {
        let url = site.url(id);
        id != end
            && site.redirect_end(id) == end
            && url.starts_with(folder)
            && !is_above(url, landing)
            && !is_above(url, &error_page.asked)
    };
    site.ids().filter(is_missing).collect()
}

/// Whether a URL names a folder that holds the other, under any of its usual
/// names. A server that ignores the end of a URL shows that page instead.
fn is_above(url: &str, other: &str) -> bool {
    let (_, other) = split_origin(other);
    let (_, mut own) = split_origin(url);
    if !other.contains('?') {
        own = own.split('?').next().unwrap_or(own);
    }
    own = own.trim_end_matches('/');

    let (folder, file) = own.rsplit_once('/').unwrap_or(("", own));
    let name = file.split('.').next().unwrap_or(file).to_ascii_lowercase();
    let is_language = name.len() == 2 && name.bytes().all(|byte| byte.is_ascii_alphabetic());
    if !file.contains('?') && (is_language || INDEX_NAMES.contains(&&*name)) {
        own = folder;
    }
    let rest = other.strip_prefix(own);
    rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(['/', '?']))
}

/// Compares pages with one error page, by their prose outside the template and
/// without the words of either URL, which error pages like to quote.
struct Comparison<'a> {
    site: &'a Site,
    error_page: &'a ErrorPage,
    is_template: &'a [bool],
    prose_bytes: usize,
}

impl<'a> Comparison<'a> {
    fn new(site: &'a Site, error_page: &'a ErrorPage, is_template: &'a [bool]) -> Self {
        let mut comparison = Self {
            site,
            error_page,
            is_template,
            prose_bytes: 0,
        };
        let blocks = comparison.own_blocks(&error_page.blocks);
        comparison.prose_bytes = blocks
            .map(|block| Shape::of(block).prose_bytes as usize)
            .sum();
        comparison
    }

    fn own_blocks(&self, blocks: &'a [BlockId]) -> impl Iterator<Item = &'a str> {
        let own = blocks
            .iter()
            .filter(|&&block| !self.is_template[block as usize]);
        own.map(|&block| self.site.blocks.get(block))
    }

    fn missing_pages(&self, pages: &Pages) -> Vec<UrlId> {
        let (site, asked) = (self.site, &self.error_page.asked);
        let (origin, _) = split_origin(asked);
        let mut alike = pages.all.clone();
        alike.retain(|&id| split_origin(site.url(id)).0 == origin && self.is_alike(id));

        // Where the answer is a real page, the rest of the URL was ignored. Only
        // the home page is shown for missing pages too.
        let is_home = |id| site.landings().any(|(url, _)| is_above(site.url(id), url));
        let real: Vec<_> = alike
            .extract_if(.., |id| is_above(site.url(*id), asked))
            .collect();
        let was_ignored = self.error_page.landing.is_some() || asked.contains('?');
        if real.into_iter().any(|id| was_ignored || !is_home(id)) {
            return Vec::new();
        }
        alike.retain(|&id| !is_home(id));
        alike
    }

    fn is_alike(&self, id: UrlId) -> bool {
        let Some((page, content)) = self.site.outcome(id).zip(self.site.content(id)) else {
            return false;
        };
        let is_listing = content.role == Some(Role::Listing);
        if page.visit.asks_for_password
            || (is_listing && page.visit.links_hash != self.error_page.links_hash)
            || !self.is_of_like_length(&content.blocks)
        {
            return false;
        }

        let mut echoes = Vec::new();
        for url in [self.site.url(id), &*self.error_page.asked] {
            push_words(&percent_decode_str(url).decode_utf8_lossy(), &mut echoes);
        }
        let words = |parts: &mut dyn Iterator<Item = &str>| {
            let mut words = Vec::new();
            for part in parts {
                push_words(part, &mut words);
            }
            words.retain(|word| !echoes.contains(word));
            words
        };
        let pairs =
            |blocks| Shingles::new(&words(&mut self.own_blocks(blocks).flat_map(prose_of)), 2);
        let title = |title: &str| words(&mut [title].into_iter());

        let expected = pairs(&self.error_page.blocks);
        pairs(&content.blocks).likeness(&expected) >= LEAST_LIKENESS
            && (expected.0.len() >= TELLING_PAIRS
                || title(&page.visit.title) == title(&self.error_page.title))
    }

    /// A quick test, which stops early on a long page.
    fn is_of_like_length(&self, blocks: &'a [BlockId]) -> bool {
        let most = self.prose_bytes * 4 / 3 + ECHO_BYTES;
        let mut bytes = 0;
        for block in self.own_blocks(blocks) {
            bytes += Shape::of(block).prose_bytes as usize;
            if bytes > most {
                return false;
            }
        }
        bytes * 4 / 3 + ECHO_BYTES >= self.prose_bytes
    }
}
