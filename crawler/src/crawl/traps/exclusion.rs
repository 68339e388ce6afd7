//! Makes the pattern for `--exclude` that leaves a trap out.

use std::collections::BTreeSet;

use eigensite_core::url::split_origin;
use regex::Regex;

use super::shape::{segments, split_query};

/// A pattern names no more parameters or segments than this.
const MAX_NAMES: usize = 24;

/// A longer number counts no pages.
const MAX_DIGITS: usize = 7;

/// A pattern may match this many real pages, or one in this many if that is
/// more. A trap's own first page is often real.
const SPARED_PAGES: usize = 3;
const SPARED_SHARE: usize = 10;

/// A regular expression that matches all the `cut` URLs, and the fewest `real`
/// ones. None if it would cost too many of those.
pub(super) fn pattern(cut: &[&str], real: &[&str]) -> Option<String> {
    let mut best: Option<(usize, String)> = None;
    for candidate in candidates(cut, real) {
        let Ok(regex) = Regex::new(&candidate) else {
            continue;
        };
        if !cut.iter().all(|url| regex.is_match(url)) {
            continue;
        }
        let losses = real.iter().filter(|url| regex.is_match(url)).count();
        if best.as_ref().is_none_or(|(fewest, _)| losses < *fewest) {
            best = Some((losses, candidate));
        }
    }

    let (losses, pattern) = best?;
    (losses <= SPARED_PAGES.max(real.len() / SPARED_SHARE)).then_some(pattern)
}

/// Patterns to try, the plainest first.
fn candidates(cut: &[&str], real: &[&str]) -> Vec<String> {
    let paths: Vec<&str> = cut.iter().map(|url| split_origin(url).1).collect();
    let mut found = Vec::new();

    let last_segments = paths
        .iter()
        .filter_map(|path| segments(split_query(path).0).next_back());
    if let Some(repeated) = any_of(last_segments.collect()) {
        found.push(format!("(/{repeated}){{2}}"));
    }

    let prefix = common_prefix(&paths);
    let start = if prefix == "/" {
        "//[^/]+/".into()
    } else {
        escaped(prefix)
    };
    if prefix.ends_with('?') {
        found.push(start.clone());
    } else if prefix != "/" {
        found.push(format!("{start}."));
    }
    found.push(format!("{start}[0-9]"));

    let mut own_names = parameter_names(cut);
    if let Some(names) = any_of(own_names.clone()) {
        found.push(format!("[?&]{names}=[^&]"));
    }
    let real_names = parameter_names(real);
    own_names.retain(|name| !real_names.contains(name));
    if let Some(names) = any_of(own_names) {
        found.push(format!("[?&]{names}="));
    }

    for sign in ["/.", ",", "%2C", r"\+", "&", r"\?", "-", "[0-9]"] {
        found.push(format!("{start}.*{sign}"));
    }
    found.extend(high_numbers(&paths));
    found
}

/// Patterns for the paths whose first number is about as high as the lowest of
/// these, or higher. The roundest bound comes first, since it leaves a listing
/// the most room to grow into.
fn high_numbers(paths: &[&str]) -> Vec<String> {
    let numbered = paths.iter().filter_map(|path| split_at_number(path));
    let Some((before, lowest)) = numbered.min_by_key(|&(_, digits)| (digits.len(), digits)) else {
        return Vec::new();
    };
    let before = escaped(before);

    let mut found = vec![format!("{before}{}", any_digits(lowest.len()))];
    let mut higher = vec![any_digits(lowest.len() + 1)];
    for (place, digit) in lowest.bytes().enumerate() {
        let same = &lowest[..place];
        let rest = any_digits(lowest.len() - place - 1);
        let from = |digit: u8| format!("{same}[{}-9]{rest}", char::from(digit));

        found.push(format!("{before}({}|{})", from(digit), higher.join("|")));
        if digit < b'9' {
            higher.insert(0, from(digit + 1));
        }
    }
    found
}

/// What comes before the first number, and its digits.
fn split_at_number(path: &str) -> Option<(&str, &str)> {
    let (before, rest) = path.split_at(path.find(|letter: char| letter.is_ascii_digit())?);
    let digits = rest.split(|letter: char| !letter.is_ascii_digit()).next()?;
    (digits.len() <= MAX_DIGITS).then_some((before, digits))
}

fn any_digits(count: usize) -> String {
    match count {
        0 => String::new(),
        1 => "[0-9]".into(),
        _ => format!("[0-9]{{{count}}}"),
    }
}

/// What all the paths start with, up to a separator, and short of any number or
/// query.
fn common_prefix<'a>(paths: &[&'a str]) -> &'a str {
    let first = paths.first().copied().unwrap_or("/");
    let mut length = first.len();
    for path in paths {
        let pairs = first.bytes().zip(path.bytes());
        length = length.min(pairs.take_while(|(a, b)| a == b).count());
    }

    let shared = &first[..first.floor_char_boundary(length)];
    let before_number = shared.split(|letter: char| letter.is_ascii_digit()).next();
    let shared = before_number.unwrap_or(shared);
    let end = shared.find('?').or_else(|| shared.rfind(['/', '-', '_']));
    end.map_or("/", |end| &shared[..=end])
}

fn parameter_names<'a>(urls: &[&'a str]) -> BTreeSet<&'a str> {
    let parameters = urls.iter().flat_map(|url| split_query(url).1.split('&'));
    parameters
        .filter_map(|parameter| Some(parameter.split_once('=')?.0))
        .collect()
}

/// `(a|b)`, if there are some names and not too many.
fn any_of(names: BTreeSet<&str>) -> Option<String> {
    let names: Vec<String> = names.into_iter().map(escaped).collect();
    match names.len() {
        1 => Some(names.concat()),
        2..=MAX_NAMES => Some(format!("({})", names.join("|"))),
        _ => None,
    }
}

/// Escapes no more than it must, and leaves no quote that would end a shell's.
fn escaped(text: &str) -> String {
    let mut pattern = String::new();
    for letter in text.chars() {
        match letter {
            '\'' => pattern.push_str(r"\x27"),
            _ if r"\.+*?()|[]{}^$".contains(letter) => pattern.extend(['\\', letter]),
            _ => pattern.push(letter),
        }
    }
    pattern
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pattern_of(cut: &str, real: &str) -> Option<String> {
        let urls = |paths: &str| -> Vec<String> {
            paths
                .split(' ')
                .map(|path| format!("http://a.test{path}"))
                .collect()
        };
        let (cut, real) = (urls(cut), urls(real));
        let cut: Vec<&str> = cut.iter().map(String::as_str).collect();
        let real: Vec<&str> = real.iter().map(String::as_str).collect();
        pattern(&cut, &real)
    }

    #[test]
    fn the_pattern_spares_real_pages() {
        for (cut, real, expected) in [
            ("/cal?d=2031-01-05", "/", r"/cal\?"),
            ("/events/2031/5", "/events/fair", "/events/[0-9]"),
            ("/shop/a/b /shop/c/d", "/shop/", "/shop/."),
            ("/shop/a,b /shop/c,d", "/shop/scarf", "/shop/.*,"),
            ("/w?id=a&do=x /w?id=b&at=1", "/w?id=a", "[?&](at|do)="),
            ("/a/x/x/x/ /b/x/x/x/", "/a/x/", "(/x){2}"),
            ("/?page=231", "/?page=2 /?page=30", r"/\?page=[0-9]{3}"),
            ("/p/470", "/p/2 /p/270", "/p/([4-9][0-9]{2}|[0-9]{4})"),
            ("/p/37", "/p/2 /p/31", "/p/(3[7-9]|[4-9][0-9]|[0-9]{3})"),
            ("/it's/a /it's/b", "/", r"/it\x27s/."),
        ] {
            assert_eq!(pattern_of(cut, real).as_deref(), Some(expected));
        }
        assert_eq!(pattern_of("/p/a /p/b", "/p/c /p/d /p/e /p/f"), None);
    }
}
