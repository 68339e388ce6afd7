//! The images, scripts, style sheets and other media that an element loads.

use crate::page::directives::has_word;

/// Gives `take` each URL as it is written. `attribute` looks up the element's
/// attributes by name.
pub(super) fn each_asset<'a>(
    tag: &str,
    attribute: impl Fn(&str) -> Option<&'a str>,
    mut take: impl FnMut(&'a str),
) {
    let is_loaded = |rel: &str| has_word(rel, "stylesheet") || has_word(rel, "icon");
    let names: &[&str] = match tag {
        // Scripts that load images late keep their URLs in the `data-` ones.
        "img" | "source" => &["src", "data-src", "srcset", "data-srcset"],
        "video" => &["src", "poster"],
        "script" | "audio" | "track" | "embed" => &["src"],
        "link" if attribute("rel").is_some_and(is_loaded) => &["href"],
        _ => return,
    };

    for name in names {
        let value = attribute(name).unwrap_or_default().trim_ascii();
        if name.ends_with("srcset") {
            for url in srcset_urls(value) {
                take(url);
            }
        } else if !value.is_empty() && !value.starts_with('#') && !value.starts_with("data:") {
            take(value);
        }
    }
}

/// A URL may hold commas, so as in the HTML standard only one at its end, or
/// after its width, ends a candidate.
fn srcset_urls(mut rest: &str) -> impl Iterator<Item = &str> {
    let is_space = |letter: char| letter.is_ascii_whitespace();
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(|letter| is_space(letter) || letter == ',');
        if rest.is_empty() {
            return None;
        }
        let (url, after) = rest.split_once(is_space).unwrap_or((rest, ""));
        rest = after;
        if !url.ends_with(',') {
            rest = after.split_once(',').map_or("", |(_, next)| next);
        }
        Some(url.trim_end_matches(','))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commas_inside_a_url_stay() {
        let urls: Vec<_> = srcset_urls(" a.png, /w_1,h_2/b.png 2x,c.png\n640w ,").collect();
        assert_eq!(urls, ["a.png", "/w_1,h_2/b.png", "c.png"]);
    }
}
