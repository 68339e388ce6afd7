//! Tells an `href` that no browser could follow from one that opens a mail
//! program or an app.

use url::Url;

/// Slips of the hand that do not start with `http`.
const MISTYPED_SCHEMES: [&str; 12] = [
    "hhttp", "hhttps", "htp", "htps", "hptt", "hptts", "htpp", "htpps", "htt", "htts", "ttp",
    "ttps",
];

/// `url` is what the `href` resolves to, if it resolves.
pub(super) fn is_invalid(url: Option<&Url>) -> bool {
    let Some(url) = url else {
        return true;
    };
    let scheme = url.scheme();
    if matches!(scheme, "http" | "https") {
        // The scheme has been pasted twice.
        return matches!(url.host_str(), Some("http" | "https"));
    }

    // `file:` and `C:` name the author's own disk.
    let is_local = scheme == "file" || scheme.len() == 1;
    let is_mistyped = scheme.starts_with("http")
        || scheme.starts_with("httt")
        || MISTYPED_SCHEMES.contains(&scheme);
    // `example.org:8080/a` has lost its `https://`.
    let is_host = (scheme.contains('.') || scheme == "localhost")
        && url
            .path()
            .starts_with(|letter: char| letter.is_ascii_digit());
    is_local || is_mistyped || is_host
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_invalid_href(href: &str) -> bool {
        let base = Url::parse("https://a.test/").unwrap();
        is_invalid(base.join(href).ok().as_ref())
    }

    #[test]
    fn slips_are_invalid_and_apps_are_not() {
        let slips = "http:// https://https://a.test/ htps://a.test httpss://a.test C:\\a.htm \
                     a.test:8080/b file:///a https://a.test:b";
        for href in slips.split_whitespace() {
            assert!(is_invalid_href(href), "{href}");
        }
        let apps = "mailto:a@a.test ftp://a.test ftps://a.test git+https://a.test tel:1 \
                    com.example.app://open about:blank data:,a /a:b";
        for href in apps.split_whitespace() {
            assert!(!is_invalid_href(href), "{href}");
        }
    }
}
