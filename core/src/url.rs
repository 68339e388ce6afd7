//! The parts of a node's name, where it looks like a URL. Names are never rewritten, so this only slices.

/// Splits a URL into its scheme and host, and the rest: `("https://a.org", "/b?c")`.
pub fn split_origin(url: &str) -> (&str, &str) {
    let host_start = url.find("://").map_or(0, |scheme_end| scheme_end + 3);
    let host_end = url[host_start..]
        .find(['/', '?', '#'])
        .map_or(url.len(), |length| host_start + length);
    url.split_at(host_end)
}

/// Whether the name is an http(s) URL.
pub fn is_web(name: &str) -> bool {
    let starts_with = |scheme: &str| {
        name.get(..scheme.len())
            .is_some_and(|s| s.eq_ignore_ascii_case(scheme))
    };
    starts_with("http://") || starts_with("https://")
}

/// The host with its port, if the name is a URL or starts like `example.org/`.
pub(crate) fn host(url: &str) -> Option<&str> {
    let origin = split_origin(url).0;
    let host = match origin.split_once("://") {
        Some((_, authority)) => authority.rsplit('@').next()?,
        None if origin.contains('.')
            && origin.contains(char::is_alphabetic)
            && !origin.contains(' ') =>
        {
            origin
        }
        None => return None,
    };
    (!host.is_empty()).then_some(host)
}

/// The registered domain of a lower-case host: `example.co.uk` for `www.example.co.uk:8080`.
pub fn domain(host: &str) -> &str {
    let name = match host.rsplit_once(':') {
        Some((name, port)) if port.bytes().all(|byte| byte.is_ascii_digit()) => name,
        _ => host,
    };
    let is_address = name.starts_with('[')
        || name
            .bytes()
            .all(|byte| byte.is_ascii_digit() || byte == b'.');
    if is_address {
        name
    } else {
        psl2::lookup(name)
            .and_then(|found| found.registrable_domain())
            .unwrap_or(name)
    }
}

/// The path without the query.
pub(crate) fn path(url: &str) -> &str {
    let rest = split_origin(url).1;
    &rest[..rest.find(['?', '#']).unwrap_or(rest.len())]
}

/// The path up to its last slash.
pub(crate) fn folder(url: &str) -> &str {
    let path = path(url);
    path.rfind('/').map_or("/", |slash| &path[..=slash])
}

/// The longest folder URL that all the names start with, or nothing if they are not all on one host.
pub fn common_folder<'a>(mut names: impl Iterator<Item = &'a str>) -> &'a str {
    let Some(first) = names.next().filter(|first| is_web(first)) else {
        return "";
    };
    let origin = split_origin(first).0.len();
    let mut shared = origin + path(first).len();
    for name in names {
        shared = first
            .bytes()
            .zip(name.bytes())
            .take(shared)
            .take_while(|(a, b)| a == b)
            .count();
        if shared <= origin {
            return "";
        }
    }
    let last_slash = first.as_bytes()[origin..shared]
        .iter()
        .rposition(|&byte| byte == b'/');
    last_slash.map_or("", |slash| &first[..=origin + slash])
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
    fn the_common_folder_ends_at_a_slash_on_one_host() {
        assert_eq!(
            common_folder(["http://a/b/cé", "http://a/b/cè/d"].into_iter()),
            "http://a/b/"
        );
        assert_eq!(common_folder(["http://a/", "http://ab/"].into_iter()), "");
    }
}
