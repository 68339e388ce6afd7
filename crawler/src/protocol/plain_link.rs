//! Resolves the plainest links, such as `../guide/start.html`, without the URL
//! parser. Most links are such, and parsing them takes a twentieth of a crawl.

use url::{Position, Url};

use super::escape::is_plain_path;

/// The URL that `href` names, without credentials. None if it takes the parser.
pub(super) fn resolve(base: &Url, href: &str) -> Option<String> {
    let path = base.path();
    let is_plain = is_plain_path(href.as_bytes()) && is_plain_path(path.as_bytes());
    if !is_plain || href.is_empty() || href.starts_with("//") {
        return None;
    }

    let mut folder = if href.starts_with('/') {
        ""
    } else {
        folder_of(path)?
    };
    let mut rest = href;
    while let Some(below) = rest.strip_prefix("../") {
        folder = folder_of(folder.strip_suffix('/')?)?;
        rest = below;
    }
    if rest.starts_with('.') || rest.contains("/.") || folder.contains("//") {
        return None;
    }

    let host = &base[Position::BeforeHost..Position::AfterPort];
    Some([base.scheme(), "://", host, folder, rest].concat())
}

/// The path up to its last slash, with that.
fn folder_of(path: &str) -> Option<&str> {
    path.rfind('/').map(|slash| &path[..=slash])
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every text of up to `most` of these parts.
    fn all_texts(parts: &[&str], most: usize) -> Vec<String> {
        let mut texts = vec![String::new()];
        for _ in 0..most {
            let longer = texts
                .iter()
                .flat_map(|text| parts.iter().map(move |part| format!("{text}{part}")));
            texts = longer.chain([String::new()]).collect();
        }
        texts
    }

    #[test]
    fn it_agrees_with_the_parser() {
        let hrefs = all_texts(&["a", ".", "/", "../", "?", ":"], 5);
        let mut resolved = 0;
        for path in all_texts(&["b", "/", "c.d/", "%41"], 3) {
            let base = Url::parse(&format!("https://a.test:8/{path}?q=/e")).unwrap();
            for href in &hrefs {
                if let Some(url) = resolve(&base, href) {
                    assert_eq!(url, base.join(href).unwrap().as_str(), "{base} {href}");
                    resolved += 1;
                }
            }
        }
        assert!(resolved > 5000, "{resolved}");
    }
}
