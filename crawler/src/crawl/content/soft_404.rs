//! Finds the URLs that are missing, though they answer with no error.

use std::sync::LazyLock;

use eigensite_core::records::{BlockKind, Soft404};
use eigensite_core::url::split_origin;
use hashbrown::HashSet;

use super::error_page::{Comparison, ErrorPage};
use super::recurrence::Pages;
use super::shingles::text_of;
use crate::crawl::site::{Site, UrlId};
use crate::parallel;

/// A page that says "not found" and more than this is about such errors.
const LONGEST_NOTICE: usize = 200;

/// Whole titles that say so, in lower case and without "404" or "error".
const NOT_FOUND: &str = "not found|page not found|file not found|nothing found|product not found|\
    article not found|item not found|post not found|\
    page does not exist|seite nicht gefunden|nicht gefunden|page introuvable|page non trouvée|\
    página no encontrada|pagina non trovata|página não encontrada|pagina niet gevonden|\
    nie znaleziono strony|stránka nenalezena|sidan hittades inte|sayfa bulunamadı|\
    страница не найдена|ページが見つかりません|页面未找到|페이지를 찾을 수 없습니다";

/// What a folder's own page may be called.
const INDEX_NAMES: [&str; 5] = ["index", "default", "home", "main", "start"];

pub(super) fn mark(
    site: &mut Site,
    pages: &Pages,
    error_pages: &[ErrorPage],
    is_template: &[bool],
) {
    let notice = |id| says_not_found(site, id).then_some((id, Soft404::SaysSo));
    let notices = parallel::map(&pages.all, notice);
    let mut found: Vec<_> = notices.into_iter().flatten().collect();
    let alike = Comparison { site, is_template }.alike(pages, error_pages);
    for (error_page, alike) in error_pages.iter().zip(alike) {
        let alike = missing_among(site, alike, error_page).into_iter();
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
    let rendering = page.visit.rendering.as_ref();
    if rendering.is_some_and(|rendering| rendering.has_missing_data) {
        return true;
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

/// Those of the pages that are like an error page which are missing. Where the answer
/// is a real page, the rest of the URL was ignored; only the home page is shown for
/// missing pages too.
fn missing_among(site: &Site, mut alike: Vec<UrlId>, error_page: &ErrorPage) -> Vec<UrlId> {
    let asked = &error_page.asked;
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
