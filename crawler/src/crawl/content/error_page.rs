//! Finds the pages that say what a site says for a URL that cannot exist.

use eigensite_core::records::Role;
use eigensite_core::url::split_origin;
use hashbrown::HashSet;
use percent_encoding::percent_decode_str;

use super::recurrence::Pages;
use super::shingles::{Shingles, prose_of, push_words};
use crate::crawl::site::{BlockId, Site, UrlId};
use crate::parallel;

/// A page says the same as an error page if they share this much of their pairs
/// of words.
const LEAST_LIKENESS: f64 = 0.75;

/// With fewer pairs than this, the titles must agree too.
const TELLING_PAIRS: usize = 6;

/// An error page may quote its URL in so many words.
const ECHO_WORDS: usize = 40;

/// What a site answered for a URL that cannot exist.
pub(in crate::crawl) struct ErrorPage {
    pub asked: String,
    /// Where its redirects ended, if it has any and that page answers 200.
    pub landing: Option<String>,
    pub title: String,
    pub links_hash: u64,
    /// How many assets and the like it has.
    pub references: usize,
    pub blocks: Box<[BlockId]>,
}

/// Compares pages with error pages, by their prose outside the template. Numbers do
/// not count, nor do the words of either URL, which error pages like to quote.
pub(super) struct Comparison<'a> {
    pub site: &'a Site,
    pub is_template: &'a [bool],
}

/// An error page, with the words of its prose.
struct Sample<'a> {
    page: &'a ErrorPage,
    words: Vec<u64>,
    vocabulary: HashSet<u64>,
}

impl Sample<'_> {
    /// A quick test, which nearly every page fails.
    fn may_be_like(&self, words: &[u64]) -> bool {
        let shared = words
            .iter()
            .filter(|&word| self.vocabulary.contains(word))
            .count();
        let unechoed = words.len().max(self.words.len()).saturating_sub(ECHO_WORDS);
        (shared >= 2 || words.len() < 2) && shared as f64 >= LEAST_LIKENESS * unechoed as f64
    }
}

impl Comparison<'_> {
    /// For each error page, the pages that are like it.
    pub fn alike(&self, pages: &Pages, error_pages: &[ErrorPage]) -> Vec<Vec<UrlId>> {
        let mut samples = Vec::new();
        for page in error_pages {
            let words = self.prose(&page.blocks, usize::MAX).unwrap_or_default();
            samples.push(Sample {
                page,
                vocabulary: words.iter().copied().collect(),
                words,
            });
        }
        let Some(longest) = samples.iter().map(|sample| sample.words.len()).max() else {
            return Vec::new();
        };

        let verdicts_on = |id: UrlId| {
            let words = self.prose(&self.site.content(id)?.blocks, 2 * longest + ECHO_WORDS)?;
            let is_like =
                |sample: &Sample| sample.may_be_like(&words) && self.is_alike(id, &words, sample);
            Some((id, samples.iter().map(is_like).collect::<Vec<bool>>()))
        };
        let verdicts = parallel::map(&pages.all, verdicts_on);

        let mut alike = vec![Vec::new(); samples.len()];
        for (id, is_like) in verdicts.into_iter().flatten() {
            for (pages, _) in alike
                .iter_mut()
                .zip(is_like)
                .filter(|&(_, is_like)| is_like)
            {
                pages.push(id);
            }
        }
        alike
    }

    /// The words outside links and templates, unless they are more than `most`.
    fn prose(&self, blocks: &[BlockId], most: usize) -> Option<Vec<u64>> {
        let mut words = Vec::new();
        for &block in blocks
            .iter()
            .filter(|&&block| !self.is_template[block as usize])
        {
            for word in prose_of(self.site.blocks.get(block)).flat_map(str::split_ascii_whitespace)
            {
                if !word.bytes().any(|byte| byte.is_ascii_digit()) {
                    push_words(word, &mut words);
                }
                if words.len() > most {
                    return None;
                }
            }
        }
        Some(words)
    }

    /// `words` are those of the page's prose.
    fn is_alike(&self, id: UrlId, words: &[u64], sample: &Sample) -> bool {
        let (url, error_page) = (&**self.site.url(id), sample.page);
        let Some((page, content)) = self.site.outcome(id).zip(self.site.content(id)) else {
            return false;
        };
        let has_same_links = page.visit.links_hash == error_page.links_hash;
        // An error page may suggest other pages each time, but always as many.
        let has_same_layout =
            content.blocks.len() == error_page.blocks.len() && !error_page.asked.contains('?');
        let lists_others =
            content.role == Some(Role::Listing) && !has_same_links && !has_same_layout;
        let is_elsewhere = split_origin(url).0 != split_origin(&error_page.asked).0;
        if page.visit.asks_for_password || lists_others || is_elsewhere {
            return false;
        }

        // A template with nothing in it is an error page too.
        if words.is_empty() && sample.words.is_empty() {
            return content.blocks == error_page.blocks
                && page.visit.title == error_page.title
                && content.references.len() == error_page.references
                && has_same_links
                && !page.visit.is_script_shell;
        }

        let both_urls = format!("{url} {}", error_page.asked);
        let echoes = words_of(&percent_decode_str(&both_urls).decode_utf8_lossy());
        let unechoed = |words: &[u64]| -> Vec<u64> {
            words
                .iter()
                .copied()
                .filter(|word| !echoes.contains(word))
                .collect()
        };
        let [own, expected] =
            [words, &sample.words].map(|words| Shingles::new(&unechoed(words), 2));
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
