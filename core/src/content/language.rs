//! What differs by language: how words are inflected, and which say nothing.
//!
//! Without the `std` feature, words are compared as they are written.

use alloc::borrow::Cow;

use hashbrown::HashSet;

use crate::prelude::*;

/// A text is taken to be in a language if at least this share of its words are
/// that language's stop words.
const LEAST_SHARE_OF_STOP_WORDS: f64 = 0.15;

pub(super) struct Language {
    #[cfg(feature = "std")]
    stemmer: Option<frostem::Stemmer>,
    stop_words: HashSet<&'static str>,
    /// As German does, so that a capital does not show a name.
    pub capitalises_nouns: bool,
}

impl Language {
    /// `code` is one that [`code_of`] or [`guess`] gave.
    pub fn new(code: &str) -> Self {
        Self {
            #[cfg(feature = "std")]
            stemmer: frostem::Stemmer::try_from_name(code).ok(),
            stop_words: stop_words_of(code).iter().copied().collect(),
            capitalises_nouns: matches!(code, "de" | "lb"),
        }
    }

    /// What a word in lower case shares with its inflections.
    pub fn stem<'a>(&self, word: &'a str) -> Cow<'a, str> {
        #[cfg(feature = "std")]
        if let Some(stemmer) = &self.stemmer {
            return stemmer.stem(word);
        }
        word.into()
    }

    /// Whether a word in lower case is one such as "the", which names nothing.
    pub fn is_stop_word(&self, word: &str) -> bool {
        self.stop_words.contains(word)
    }
}

/// The language of a tag such as `en-GB`, without its region or script.
pub(super) fn code_of(tag: &str) -> String {
    let code = tag.split(['-', '_']).next().unwrap_or_default();
    match code.trim().to_lowercase().as_str() {
        "nb" | "nn" => "no".into(),
        other => other.into(),
    }
}

/// The language whose stop words are commonest among these words in lower case,
/// or nothing if none is common.
pub(super) fn guess(words: &[String]) -> &'static str {
    let mut best = "";
    let mut most = (words.len() as f64 * LEAST_SHARE_OF_STOP_WORDS) as usize;
    for &code in known_codes().iter().filter(|code| code.len() == 2) {
        let language = Language::new(code);
        let stop_words = words.iter().filter(|word| language.is_stop_word(word));
        let count = stop_words.count();
        if count > most {
            best = code;
            most = count;
        }
    }
    best
}

#[cfg(feature = "std")]
fn known_codes() -> &'static [&'static str] {
    stop_words::available_languages()
}

#[cfg(feature = "std")]
fn stop_words_of(code: &str) -> &'static [&'static str] {
    stop_words::lookup(code).unwrap_or_default()
}

#[cfg(not(feature = "std"))]
fn known_codes() -> &'static [&'static str] {
    &[]
}

#[cfg(not(feature = "std"))]
fn stop_words_of(_: &str) -> &'static [&'static str] {
    &[]
}
