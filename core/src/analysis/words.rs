//! The words of titles, URLs and anchors.

use percent_encoding::percent_decode_str;

use crate::View;
use crate::prelude::*;

/// Words that a URL has whatever its page is about.
const URL_NOISE: [&str; 6] = ["http", "www", "html", "htm", "php", "index"];

/// Lower-case words with a plural's ending taken off, so that "Movies" finds
/// "movie".
pub(crate) fn words(text: &str) -> impl Iterator<Item = String> {
    text.split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(|word| singular(word.to_lowercase()))
}

fn singular(mut word: String) -> String {
    if word.len() > 3 && word.ends_with('s') && !word.ends_with("ss") {
        word.pop();
    }
    word
}

/// The words of a node's URL that are its own: not those that all URLs share,
/// nor the file's extension.
pub(crate) fn url_words(view: &View, node: NodeId) -> Vec<String> {
    let url = view.url(node);
    let own = url.strip_prefix(view.base()).unwrap_or(url);
    let decoded = percent_decode_str(own).decode_utf8_lossy();
    words(&decoded)
        .filter(|word| !URL_NOISE.contains(&word.as_str()))
        .collect()
}
