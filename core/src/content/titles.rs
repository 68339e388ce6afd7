//! What pages' titles and URLs say, and how much of that a phrase holds.

use core::ops::Range;

use hashbrown::{HashMap, HashSet};
use percent_encoding::percent_decode_str;

use super::corpus::Corpus;
use super::headline::{self, Use};
use super::lexicon::{LanguageId, Lexicon, Shape, Stem, Token};
use super::romanised::is_romanised;
use super::words::is_hangul;
use crate::prelude::*;
use crate::records::BlockKind;
use crate::url;

/// The longest ending of a file's name, such as `xhtml`.
const LONGEST_EXTENSION: usize = 5;

/// Only so many tokens of a title are looked at.
const LONGEST_TITLE: usize = 60;

/// What a word weighs beside others that are as rare: if it only dresses the title up,
/// if it stands after the first part, and if the page's text does not use it.
const DRESSING_WEIGHT: f32 = 0.15;
const LATER_WEIGHT: f32 = 0.35;
const UNUSED_WEIGHT: f32 = 0.4;

/// Words of a title count this much if the URL has others, and none of them.
const NOT_IN_URL: f32 = 0.6;

/// A title, or the end of a URL.
#[derive(Default)]
pub(super) struct Title {
    pub tokens: Vec<Token>,
    /// By token.
    pub uses: Vec<Use>,
    /// Its telling words, each once, with how much they count in it.
    stems: Vec<(Stem, f32)>,
}

impl Title {
    /// `is_used` tells the words that the page's text has.
    fn new(
        mut tokens: Vec<Token>,
        is_used: &dyn Fn(Stem) -> bool,
        lexicon: &mut Lexicon,
        language: LanguageId,
    ) -> Self {
        tokens.truncate(LONGEST_TITLE);
        let uses = headline::uses(lexicon, &tokens);
        let mut stems: Vec<(Stem, f32)> = Vec::new();
        let mut has_subject = false;
        for part in parts(lexicon, &tokens) {
            let part_weight = if has_subject { LATER_WEIGHT } else { 1.0 };
            for place in part {
                let mut weight = match uses[place] {
                    Use::Subject => part_weight,
                    Use::Dressing => part_weight * DRESSING_WEIGHT,
                    Use::Glue => continue,
                };
                let form = lexicon.form(&tokens[place]);
                if !is_used(form.stem) {
                    weight *= UNUSED_WEIGHT;
                }
                has_subject |= uses[place] == Use::Subject && form.shape != Shape::Number;
                for stem in lexicon.parts(tokens[place].form, language) {
                    if stems.iter().all(|&(known, _)| known != stem) {
                        stems.push((stem, weight));
                    }
                }
            }
        }
        Self {
            tokens,
            uses,
            stems,
        }
    }

    fn stems(&self) -> impl Iterator<Item = Stem> {
        self.stems.iter().map(|&(stem, _)| stem)
    }
}

/// The runs of tokens between marks such as `:`, `|`, `(` and a dash. In a script
/// without spaces, a space is such a mark.
pub(super) fn parts(lexicon: &Lexicon, tokens: &[Token]) -> Vec<Range<usize>> {
    let is_unspaced = |token: &Token| {
        lexicon.form(token).shape == Shape::Syllable
            && !lexicon.spelling(token.form).starts_with(is_hangul)
    };
    let mut parts = Vec::new();
    let mut start = 0;
    for (place, token) in tokens.iter().enumerate() {
        let spelling = lexicon.spelling(token.form);
        let is_separator = match lexicon.form(token).shape {
            Shape::Mark => !matches!(spelling, "/" | "&" | "+" | "#"),
            Shape::SoftMark => spelling == "-" && !token.is_attached && place > 0,
            _ => false,
        };
        if is_separator {
            parts.push(start..place);
            start = place + 1;
        } else if !token.is_attached
            && is_unspaced(token)
            && tokens[..place].last().is_some_and(is_unspaced)
        {
            parts.push(start..place);
            start = place;
        }
    }
    parts.push(start..tokens.len());
    parts.retain(|part| !part.is_empty());
    parts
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
            let mut stems: Vec<Stem> = all.flat_map(Title::stems).collect();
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
        let of_titles = page.titles.iter().map(|title| self.share(title, stems));
        let mut title = of_titles.fold(0.0, f32::max);
        let mut url = self.share(&page.slug, stems);
        if page.has_opaque_url {
            url = url.max(title);
        } else if url == 0.0 {
            title *= NOT_IN_URL;
        }
        Cover { title, url }
    }

    fn share(&self, title: &Title, stems: &[Stem]) -> f32 {
        let mut held = 0.0;
        let mut whole = 0.0;
        for (stem, weight) in &title.stems {
            let weight = weight * self.weights[stem];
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
    let prose = passages.iter().filter(|it| it.kind != BlockKind::Title);
    let tokens = prose.flat_map(|passage| corpus.tokens_of(passage));
    let text: HashSet<Stem> = tokens
        .map(|token| corpus.lexicon.form(token).stem)
        .collect();

    let lexicon = &mut corpus.lexicon;
    let title = lexicon.tokens(view.title(node), language);
    let mut slug = lexicon.tokens(&slug_of(view.url(node)), language);
    restore_spelling(&mut slug, &title, lexicon);
    let slug = Title::new(slug, &|_| true, lexicon, language);
    let mut titles = Vec::new();
    for tokens in [Some(title), heading].into_iter().flatten() {
        titles.push(Title::new(
            tokens,
            &|stem| text.contains(&stem),
            lexicon,
            language,
        ));
    }

    let is_in_url = |stem| slug.stems().any(|other| other == stem);
    let has_opaque_url = !titles.iter().flat_map(Title::stems).any(is_in_url);
    PageTitles {
        has_opaque_url,
        titles,
        slug,
    }
}

/// Puts the title's words in place of their plain Latin spellings in a URL.
fn restore_spelling(slug: &mut [Token], title: &[Token], lexicon: &Lexicon) {
    let lower_case = |token: &Token| lexicon.spelling(token.form).to_lowercase();
    let title = &title[..title.len().min(LONGEST_TITLE)];
    let words: Vec<String> = title.iter().map(lower_case).collect();
    for token in slug.iter_mut().take(LONGEST_TITLE) {
        let word = lower_case(token);
        if !words.contains(&word)
            && let Some(place) = words.iter().position(|other| is_romanised(&word, other))
        {
            token.form = title[place].form;
        }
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
