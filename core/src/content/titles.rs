//! What pages' titles and URLs say, and how much of that a phrase holds.

use hashbrown::HashMap;
use percent_encoding::percent_decode_str;

use super::corpus::Corpus;
use super::lexicon::{LanguageId, Lexicon, Stem, Token};
use crate::prelude::*;
use crate::records::BlockKind;
use crate::url;

/// The longest ending of a file's name, such as `xhtml`.
const LONGEST_EXTENSION: usize = 5;

/// A title, or the end of a URL.
#[derive(Default)]
pub(super) struct Title {
    pub tokens: Vec<Token>,
    /// Of its telling words, each once.
    stems: Vec<Stem>,
}

impl Title {
    fn new(tokens: Vec<Token>, lexicon: &mut Lexicon, language: LanguageId) -> Self {
        Self {
            stems: stems_of(&tokens, lexicon, language),
            tokens,
        }
    }
}

#[derive(Default)]
pub(super) struct PageTitles {
    /// Its `<title>`, and its first `<h1>`.
    pub titles: Vec<Title>,
    pub slug: Title,
    /// It has no word of the title, and so cannot say which of them matter.
    has_opaque_url: bool,
}

/// How much of a page's title and URL a phrase holds, each from 0 to 1.
pub(super) struct Cover {
    pub title: f32,
    pub url: f32,
}

pub(super) struct Titles {
    /// By node.
    pub pages: Vec<PageTitles>,
    /// How well a word tells pages apart. The site's name is in every title, and
    /// so weighs next to nothing.
    weights: HashMap<Stem, f32>,
}

impl Titles {
    pub fn new(corpus: &mut Corpus) -> Self {
        let mut pages = Vec::new();
        let mut counts: HashMap<Stem, f32> = HashMap::new();
        let mut targets = 0.0;
        for node in corpus.pages.view.nodes() {
            let mut page = PageTitles::default();
            if corpus.pages.is_target(node) {
                page = titles_of(corpus, node);
                targets += 1.0;
            }
            let all = page.titles.iter().chain([&page.slug]);
            let mut stems: Vec<Stem> = all.flat_map(|title| title.stems.clone()).collect();
            stems.sort_unstable();
            stems.dedup();
            for stem in stems {
                *counts.entry(stem).or_default() += 1.0;
            }
            pages.push(page);
        }

        for count in counts.values_mut() {
            let rarity = libm::logf((targets + 1.0) / *count);
            *count = rarity * rarity;
        }
        Self {
            pages,
            weights: counts,
        }
    }

    /// `stems` are a phrase's, from [`stems_of`].
    pub fn cover(&self, stems: &[Stem], target: NodeId) -> Cover {
        let page = &self.pages[target as usize];
        let of_titles = page.titles.iter().map(|title| self.share(stems, title));
        let title = of_titles.fold(0.0, f32::max);
        let mut url = self.share(stems, &page.slug);
        if page.has_opaque_url {
            url = url.max(title);
        }
        Cover { title, url }
    }

    fn share(&self, stems: &[Stem], title: &Title) -> f32 {
        let mut held = 0.0;
        let mut whole = 0.0;
        for stem in &title.stems {
            let weight = self.weights[stem];
            whole += weight;
            if stems.contains(stem) {
                held += weight;
            }
        }
        if held > 0.0 { held / whole } else { 0.0 }
    }
}

pub(super) fn stems_of(tokens: &[Token], lexicon: &mut Lexicon, language: LanguageId) -> Vec<Stem> {
    let mut stems = Vec::new();
    for token in tokens {
        stems.extend(lexicon.parts(token.form, language));
    }
    stems.sort_unstable();
    stems.dedup();
    stems
}

fn titles_of(corpus: &mut Corpus, node: NodeId) -> PageTitles {
    let view = corpus.pages.view;
    let language = corpus.languages[node as usize];
    let passages = &corpus.passages[node as usize];
    let heading = passages.iter().find(|it| it.kind == BlockKind::Title);
    let heading = heading.map(|passage| corpus.tokens_of(passage).to_vec());

    let lexicon = &mut corpus.lexicon;
    let title = lexicon.tokens(view.title(node), language);
    let slug = lexicon.tokens(&slug_of(view.url(node)), language);
    let slug = Title::new(slug, lexicon, language);
    let mut titles = Vec::new();
    for tokens in [Some(title), heading].into_iter().flatten() {
        titles.push(Title::new(tokens, lexicon, language));
    }

    let mut words = titles.iter().flat_map(|title| &title.stems);
    PageTitles {
        has_opaque_url: !words.any(|stem| slug.stems.contains(stem)),
        titles,
        slug,
    }
}

/// The words at the end of a URL: "rye bread" for `/recipes/rye-bread.html`.
fn slug_of(url: &str) -> String {
    let (_, path_and_query) = url::split_origin(url);
    let mut names = path_and_query.rsplit(['/', '=']).map(without_extension);
    let name = names.find(|name| !matches!(*name, "" | "index"));
    let decoded = percent_decode_str(name.unwrap_or_default()).decode_utf8_lossy();
    decoded.replace(['-', '_', '+', '.', ':'], " ")
}

fn without_extension(name: &str) -> &str {
    match name.rsplit_once('.') {
        Some((bare, extension)) if is_extension(extension) => bare,
        _ => name,
    }
}

fn is_extension(ending: &str) -> bool {
    let is_of_pages = ["htm", "php", "asp", "jsp", "cfm"];
    ending.len() <= LONGEST_EXTENSION && is_of_pages.iter().any(|part| ending.contains(part))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slug_is_the_last_name_that_says_something() {
        for (path, slug) in [
            ("/recipes/rye-bread.html", "rye bread"),
            ("/recipes/rye-bread/index.php", "rye bread"),
            ("/library/os.path", "os path"),
            ("/wiki.php?id=K%C3%A4se_reifen", "Käse reifen"),
            ("/", ""),
        ] {
            assert_eq!(slug_of(&format!("https://example.org{path}")), slug);
        }
    }
}
