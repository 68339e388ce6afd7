//! The parts of a node's name, where it looks like a URL.
//!
//! Names are never respelled, so these functions only cut.

use alloc::borrow::Cow;

use percent_encoding::percent_decode_str;

use alloc::string::String;
use alloc::vec::Vec;

const AFTER_SCHEME: &str = "://";

/// Splits a URL into its scheme and host, and the rest:
/// `("https://a.org", "/b?c")`.
pub fn split_origin(url: &str) -> (&str, &str) {
    let host_start = match url.find(AFTER_SCHEME) {
        Some(scheme_end) => scheme_end + AFTER_SCHEME.len(),
        None => 0,
    };
    match url[host_start..].find(['/', '?', '#']) {
        Some(host_length) => url.split_at(host_start + host_length),
        None => (url, ""),
    }
}

/// A URL or host as it was written, but for any user and password.
pub fn without_credentials(text: &str) -> String {
    let (origin, rest) = split_origin(text);
    let Some((before, host)) = origin.rsplit_once('@') else {
        return text.into();
    };
    let scheme_end = before
        .find(AFTER_SCHEME)
        .map_or(0, |colon| colon + AFTER_SCHEME.len());
    [&before[..scheme_end], host, rest].concat()
}

/// A URL or a part of one as people read it, with `%C3%BC` as `ü`.
pub(crate) fn readable(text: &str) -> Cow<'_, str> {
    let decoded = percent_decode_str(text).decode_utf8();
    decoded.unwrap_or(Cow::Borrowed(text))
}

/// Whether the name is an http(s) URL.
pub fn is_web(name: &str) -> bool {
    let has_scheme = |scheme: &str| {
        name.get(..scheme.len())
            .is_some_and(|start| start.eq_ignore_ascii_case(scheme))
    };
    has_scheme("http://") || has_scheme("https://")
}

/// The host with its port, if the name is a URL or starts like `example.org/`.
pub(crate) fn host(url: &str) -> Option<&str> {
    let (origin, _) = split_origin(url);
    let host = match origin.split_once(AFTER_SCHEME) {
        Some((_, authority)) => authority.rsplit('@').next()?,
        None if looks_like_host(origin) => origin,
        None => return None,
    };
    if host.is_empty() { None } else { Some(host) }
}

fn looks_like_host(text: &str) -> bool {
    text.contains('.') && text.contains(char::is_alphabetic) && !text.contains(' ')
}

/// The registered domain of a lower-case host: `example.co.uk` for
/// `www.example.co.uk:8080`.
pub fn domain(host: &str) -> &str {
    let name = match host.rsplit_once(':') {
        Some((name, port)) if port.bytes().all(|byte| byte.is_ascii_digit()) => name,
        _ => host,
    };
    let is_ipv6 = name.starts_with('[');
    let is_ipv4 = name
        .bytes()
        .all(|byte| byte.is_ascii_digit() || byte == b'.');
    if is_ipv4 || is_ipv6 {
        return name;
    }
    let registered = psl2::lookup(name).and_then(|found| found.registrable_domain());
    registered.unwrap_or(name)
}

/// Splits a URL into its document and the route in it, which is empty unless the
/// fragment starts `#/` or `#!/`. Any other fragment is left off.
///
/// ```
/// use eigensite_core::url::split_route;
///
/// assert_eq!(split_route("/app#/shop?p=2#top"), ("/app", "#/shop?p=2"));
/// assert_eq!(split_route("/app#top"), ("/app", ""));
/// ```
pub fn split_route(url: &str) -> (&str, &str) {
    let (document, fragment) = url.split_at(url.find('#').unwrap_or(url.len()));
    if !fragment.starts_with("#/") && !fragment.starts_with("#!/") {
        return (document, "");
    }
    let length = fragment[1..]
        .find('#')
        .map_or(fragment.len(), |end| end + 1);
    (document, &fragment[..length])
}

/// The URL without a fragment that names a part of its page. A route stays.
pub(crate) fn without_fragment(url: &str) -> &str {
    let (document, route) = split_route(url);
    &url[..document.len() + route.len()]
}

/// The path, with any route, but without the query.
pub(crate) fn path(url: &str) -> &str {
    let (_, rest) = split_origin(without_fragment(url));
    rest.split('?').next().unwrap_or(rest)
}

/// The path up to its last slash.
pub(crate) fn folder(url: &str) -> &str {
    let path = path(url);
    match path.rfind('/') {
        Some(slash) => &path[..=slash],
        None => "/",
    }
}

/// The usual names of pages that nobody searches for, in lower case and without
/// punctuation.
#[rustfmt::skip]
const FORM_NAMES: &[&str] = &[
    "login", "signin", "logon", "logout", "signout", "register", "signup", "wplogin", "wpadmin",
    "account", "myaccount", "cart", "basket", "checkout", "wishlist", "search", "warenkorb",
    "kasse", "anmelden", "suche", "panier", "connexion", "recherche", "carrito", "carrello",
    "winkelwagen",
];
#[rustfmt::skip]
const SMALL_PRINT_NAMES: &[&str] = &[
    "privacy", "privacypolicy", "terms", "termsofuse", "termsofservice", "termsandconditions",
    "tos", "legal", "legalnotice", "disclaimer", "imprint", "cookiepolicy", "impressum",
    "datenschutz", "datenschutzerklaerung", "agb", "mentionslegales", "cgv", "cgu",
    "avisolegal", "privacidad", "politicadeprivacidad",
];

/// Whether a URL has one of the usual names of a sign-in form, a basket, a search
/// or the small print.
pub fn is_utility(url: &str) -> bool {
    has_name_among(url, FORM_NAMES) || is_small_print(url)
}

/// Whether a URL has one of the usual names of a privacy policy, terms or an imprint.
pub fn is_small_print(url: &str) -> bool {
    has_name_among(url, SMALL_PRINT_NAMES)
}

fn has_name_among(url: &str, names: &[&str]) -> bool {
    let path = path(url)
        .trim_end_matches("index.html")
        .trim_end_matches('/');
    let file = path.rsplit('/').next().unwrap_or_default();
    let stem = file.split('.').next().unwrap_or_default();
    let letters = stem.bytes().filter(|byte| !matches!(byte, b'-' | b'_'));
    let name = letters.map(|letter| letter.to_ascii_lowercase());
    names.iter().any(|usual| usual.bytes().eq(name.clone()))
}

/// Whether one URL looks like a later page of the listing at another: it has a
/// higher number in the same place, or adds a page's number.
///
/// ```
/// use eigensite_core::url::is_later_page;
///
/// assert!(is_later_page("/blog/", "/blog/page/3/"));
/// assert!(is_later_page("/news?p=9&tag=a", "/news?p=10&tag=a"));
/// assert!(!is_later_page("/shop", "/shop?colour=7"));
/// ```
pub fn is_later_page(earlier: &str, later: &str) -> bool {
    // Where these do not stand before a number, only a 2 is taken for a page's.
    const LABELS: [&str; 6] = ["pag", "seite", "start", "offset", "skip", "from"];

    let earlier: Vec<&str> = runs(earlier).collect();
    let later: Vec<&str> = runs(later).collect();
    let same_start = earlier
        .iter()
        .zip(&later)
        .take_while(|(a, b)| a == b)
        .count();
    let (earlier, later) = (&earlier[same_start..], &later[same_start..]);
    let from_end = earlier.iter().rev().zip(later.iter().rev());
    let same_end = from_end.take_while(|(a, b)| a == b).count();
    let removed = &earlier[..earlier.len() - same_end];
    let added = &later[..later.len() - same_end];

    let number = |run: &&str| run.parse::<u64>().ok();
    let numbers: Vec<u64> = added.iter().filter_map(number).collect();
    match (removed, numbers.as_slice()) {
        ([old], &[new]) => added.len() == 1 && number(old).is_some_and(|old| old < new),
        ([], &[new]) => {
            let is_label =
                |run: &&str| *run == "p" || LABELS.iter().any(|label| run.contains(label));
            new == 2 || (new > 2 && added.iter().any(is_label))
        }
        _ => false,
    }
}

/// Cuts text into runs of digits, runs of letters, and single other characters.
fn runs(mut text: &str) -> impl Iterator<Item = &str> {
    core::iter::from_fn(move || {
        let first = text.chars().next()?;
        let goes_on = |letter: char| {
            (first.is_ascii_digit() && letter.is_ascii_digit())
                || (first.is_alphabetic() && letter.is_alphabetic())
        };
        let length = text.find(|letter| !goes_on(letter)).unwrap_or(text.len());
        let (run, rest) = text.split_at(length.max(first.len_utf8()));
        text = rest;
        Some(run)
    })
}

/// The longest folder URL that all the names start with, or nothing if they are
/// not all on one host.
pub fn common_folder<'a>(mut names: impl Iterator<Item = &'a str>) -> &'a str {
    let first = names.next().unwrap_or_default();
    if !is_web(first) {
        return "";
    }
    let (origin, _) = split_origin(first);

    // Bytes, since names may part in the middle of a character.
    let mut shared = &first.as_bytes()[..origin.len() + path(first).len()];
    for name in names {
        let pairs = shared.iter().zip(name.as_bytes());
        shared = &shared[..pairs.take_while(|(a, b)| a == b).count()];
        if shared.len() <= origin.len() {
            return "";
        }
    }

    match shared[origin.len()..]
        .iter()
        .rposition(|&byte| byte == b'/')
    {
        Some(slash) => &first[..=origin.len() + slash],
        None => "",
    }
}

/// The part that three in four of the names have, such as their host.
pub(crate) fn usual_part<'a>(
    names: impl Iterator<Item = &'a str> + Clone,
    part_of: impl Fn(&'a str) -> &'a str,
) -> Option<&'a str> {
    // Boyer and Moore's vote leaves the majority, if there is one.
    let mut leader = "";
    let mut lead = 0usize;
    for part in names.clone().map(&part_of) {
        if lead == 0 {
            leader = part;
        }
        lead = if part == leader { lead + 1 } else { lead - 1 };
    }

    let total = names.clone().count();
    let votes = names.filter(|name| part_of(name) == leader).count();
    (4 * votes >= 3 * total).then_some(leader)
}

/// Like [`common_folder`], but a few names on other hosts are passed over.
pub(crate) fn main_folder<'a>(names: impl Iterator<Item = &'a str> + Clone) -> &'a str {
    if !names.clone().any(is_web) {
        return "";
    }
    let origin_of = |name| split_origin(name).0;
    match usual_part(names.clone(), origin_of) {
        Some(origin) => common_folder(names.filter(|name| origin_of(name) == origin)),
        None => "",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn urls_come_apart() {
        let url = "https://ann@www.example.co.uk:8080/a/b.html?c=/d";
        assert_eq!(host(url), Some("www.example.co.uk:8080"));
        assert_eq!(domain("www.example.co.uk:8080"), "example.co.uk");
        assert_eq!(domain("127.0.0.1:80"), "127.0.0.1");
        assert_eq!(folder(url), "/a/");
        assert_eq!(host("12.5"), None);
    }

    #[test]
    fn the_main_folder_passes_over_a_few_strays() {
        let urls = ["http://b/", "http://a/d/1", "http://a/d/2", "http://a/d/3"];
        assert_eq!(main_folder(urls.into_iter()), "http://a/d/");
        assert_eq!(main_folder(urls.into_iter().take(3)), "");
    }

    #[test]
    fn the_common_folder_ends_at_a_slash_on_one_host() {
        assert_eq!(
            common_folder(["http://a/b/cé", "http://a/b/cè/d"].into_iter()),
            "http://a/b/"
        );
        assert_eq!(common_folder(["http://a/", "http://ab/"].into_iter()), "");
    }
}
