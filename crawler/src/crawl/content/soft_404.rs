//! Finds the URLs that are missing, though they answer with no error.

use std::sync::LazyLock;

use eigensite_core::records::{BlockKind, Role, Soft404};
use eigensite_core::url::split_origin;
use hashbrown::HashSet;
use percent_encoding::percent_decode_str;
use rayon::prelude::*;

use super::recurrence::Pages;
use super::shingles::{Shingles, prose_of, push_words, text_of};
use crate::crawl::site::{BlockId, Site, UrlId};

/// A page says the same as an error page if they share this much of their pairs
/// of words.
const LEAST_LIKENESS: f64 = 0.75;

/// With fewer pairs than this, the titles must agree too.
const TELLING_PAIRS: usize = 6;

/// An error page may quote its URL in so many words.
const ECHO_WORDS: usize = 40;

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
    let notices = pages.all.par_iter().filter(|&&id| says_not_found(site, id));
    found.par_extend(notices.map(|&id| (id, Soft404::SaysSo)));
    let comparison = Comparison::new(site, pages, error_pages, is_template);
    for error_page in error_pages {
        let alike = comparison.missing_pages(error_page).into_iter();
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
    let mut lengths = blocks.clone().scan(0, |length, block| {
        *length += block.len();
        Some(*length)
    });
    if lengths.any(|length| length > LONGEST_NOTICE) {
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
    static PHRASES: LazyLock<HashSet<&str>> = LazyLock::new(|| NOT_FOUND.split('|').collect());

    let title = title.to_lowercase();
    title.split(['|', '-', '–', '—', '·', ':']).any(|part| {
        let words = part.split(|letter: char| !letter.is_alphanumeric());
        let words = words.filter(|word| !matches!(*word, "" | "404" | "error" | "oops"));
        let rest = words.collect::<Vec<_>>().join(" ");
        PHRASES.contains(&*rest)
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

/// Compares pages with error pages, by their prose outside the template and
/// without the words of either URL, which error pages like to quote.
struct Comparison<'a> {
    site: &'a Site,
    is_template: &'a [bool],
    /// The pages that have little enough prose to be like some error page, with
    /// its words.
    short_pages: Vec<(UrlId, Vec<u64>)>,
}

impl<'a> Comparison<'a> {
    fn new(
        site: &'a Site,
        pages: &Pages,
        error_pages: &[ErrorPage],
        is_template: &'a [bool],
    ) -> Self {
        let mut comparison = Self {
            site,
            is_template,
            short_pages: Vec::new(),
        };
        let lengths = error_pages
            .iter()
            .filter_map(|page| comparison.prose(&page.blocks, usize::MAX));
        let Some(longest) = lengths.map(|words| words.len()).max() else {
            return comparison;
        };

        let most = 2 * longest + ECHO_WORDS;
        let if_short = |&id: &UrlId| Some((id, comparison.prose(&site.content(id)?.blocks, most)?));
        comparison.short_pages = pages.all.par_iter().filter_map(if_short).collect();
        comparison
    }

    /// The words outside links and templates, unless they are more than `most`.
    fn prose(&self, blocks: &[BlockId], most: usize) -> Option<Vec<u64>> {
        let mut words = Vec::new();
        for &block in blocks
            .iter()
            .filter(|&&block| !self.is_template[block as usize])
        {
            for part in prose_of(self.site.blocks.get(block)) {
                push_words(part, &mut words);
                if words.len() > most {
                    return None;
                }
            }
        }
        Some(words)
    }

    fn missing_pages(&self, error_page: &ErrorPage) -> Vec<UrlId> {
        let (site, asked) = (self.site, &error_page.asked);
        let expected = self
            .prose(&error_page.blocks, usize::MAX)
            .unwrap_or_default();
        let vocabulary: HashSet<u64> = expected.iter().copied().collect();

        let mut alike = Vec::new();
        for (id, words) in &self.short_pages {
            // A quick test first, which nearly every page fails.
            let shared = words
                .iter()
                .filter(|&word| vocabulary.contains(word))
                .count();
            if shared >= 2.max(expected.len().saturating_sub(ECHO_WORDS) / 2)
                && self.is_alike(*id, [words, &expected], error_page)
            {
                alike.push(*id);
            }
        }

        // Where the answer is a real page, the rest of the URL was ignored. Only
        // the home page is shown for missing pages too.
        let homes: Vec<&str> = site.landings().map(|(url, _)| url).collect();
        let is_home = |id| homes.iter().any(|home| is_above(site.url(id), home));
        let real: Vec<_> = alike
            .extract_if(.., |id| is_above(site.url(*id), asked))
            .collect();
        let was_ignored = error_page.landing.is_some() || asked.contains('?');
        if real.into_iter().any(|id| was_ignored || !is_home(id)) {
            return Vec::new();
        }
        alike.retain(|&id| !is_home(id));
        alike
    }

    /// `prose` has the page's words, and the error page's.
    fn is_alike(&self, id: UrlId, prose: [&[u64]; 2], error_page: &ErrorPage) -> bool {
        let url = &**self.site.url(id);
        let Some((page, content)) = self.site.outcome(id).zip(self.site.content(id)) else {
            return false;
        };
        let lists_others =
            content.role == Some(Role::Listing) && page.visit.links_hash != error_page.links_hash;
        let is_elsewhere = split_origin(url).0 != split_origin(&error_page.asked).0;
        if page.visit.asks_for_password || lists_others || is_elsewhere {
            return false;
        }

        let echoes = words_of(
            &percent_decode_str(&format!("{url} {}", error_page.asked)).decode_utf8_lossy(),
        );
        let unechoed = |words: &[u64]| -> Vec<u64> {
            words
                .iter()
                .copied()
                .filter(|word| !echoes.contains(word))
                .collect()
        };
        let [own, expected] = prose.map(|words| Shingles::new(&unechoed(words), 2));
        let has_same_title =
            || unechoed(&words_of(&page.visit.title)) == unechoed(&words_of(&error_page.title));
        own.likeness(&expected) >= LEAST_LIKENESS
            && (expected.0.len() >= TELLING_PAIRS || has_same_title())
    }
}

fn words_of(text: &str) -> Vec<u64> {
    let mut words = Vec::new();
    push_words(text, &mut words);
    words
}
