//! The words of titles, URLs and anchors.

use crate::prelude::*;

/// Lower-case words with a plural's ending taken off, so that "Movies" finds "movie".
pub(crate) fn words(text: &str) -> impl Iterator<Item = String> {
    text.split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(|word| {
            let mut word = word.to_lowercase();
            if word.len() > 3 && word.ends_with('s') && !word.ends_with("ss") {
                word.pop();
            }
            word
        })
}

/// The words of a node's URL that are its own: not those that all URLs share, nor the file's extension.
pub(crate) fn url_words(view: &crate::View, node: NodeId) -> Vec<String> {
    let url = view.url(node);
    let own = percent_encoding::percent_decode_str(url.strip_prefix(view.base()).unwrap_or(url))
        .decode_utf8_lossy();
    words(&own)
        .filter(|word| !["http", "www", "html", "htm", "php", "index"].contains(&word.as_str()))
        .collect()
}
