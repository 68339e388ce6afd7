//! Gives each page one spelling of its URL.

use std::borrow::Cow;
use std::sync::{PoisonError, RwLock};

use eigensite_core::url::{split_origin, split_route, without_credentials};
use encoding_rs::{EncoderResult, Encoding, UTF_8};
use url::{Position, Url};

use super::escape::push_escaped;
use super::plain_link;
use crate::error::{Error, Result};
use crate::settings::Settings;

/// A longer URL is recorded cut short, and not fetched.
pub(crate) const MAX_URL: usize = 4096;

/// Click and session ids, which name a visit and not a page. So does `utm_*`.
const TRACKING_PARAMETERS: [&str; 14] = [
    "gclid",
    "gclsrc",
    "dclid",
    "gbraid",
    "wbraid",
    "fbclid",
    "msclkid",
    "yclid",
    "mc_cid",
    "mc_eid",
    "_ga",
    "_gl",
    "jsessionid",
    "phpsessid",
];

/// Links that Cloudflare puts into pages, which only its own scripts can use: a
/// disguised mail address, a challenge, and bait for robots.
const SCRIPT_ONLY_PATHS: [&str; 3] = [
    "/cdn-cgi/l/",
    "/cdn-cgi/challenge-platform/",
    "/cdn-cgi/content",
];

/// Spells URLs so that two of them are equal if they name the same page.
#[derive(Debug, Default)]
pub(crate) struct Normaliser {
    aliases: Vec<Alias>,
    keep_parameters: bool,
    /// `#/route` and `#!/route` name pages.
    pub keeps_routes: bool,
    /// Those that the crawl has found out so far.
    session_ids: RwLock<Vec<SessionId>>,
}

/// A parameter that names a visit to one host.
#[derive(Debug)]
struct SessionId {
    host: String,
    name: String,
    /// That of one value. A far shorter one is something else by the same name.
    length: usize,
}

impl Normaliser {
    /// Fails if an alias is no host or URL.
    pub fn new(settings: &Settings) -> Result<Self> {
        let mut aliases = Vec::new();
        for (old, new) in &settings.aliases {
            aliases.push(Alias {
                old: Prefix::parse(old)?,
                new: Prefix::parse(new)?,
            });
        }
        Ok(Self {
            aliases,
            keep_parameters: settings.keep_parameters,
            keeps_routes: settings.render,
            session_ids: RwLock::default(),
        })
    }

    /// From now on drops this parameter from the URLs of the page's host.
    pub fn add_session_id(&self, page: &Url, name: &str, value: &str) {
        let mut ids = self
            .session_ids
            .write()
            .unwrap_or_else(PoisonError::into_inner);
        ids.push(SessionId {
            host: host_and_port(page).into(),
            name: name.into(),
            length: value.len(),
        });
    }

    /// Whether a `name=value` in the URL only tells one visit from another.
    fn drops(&self, parameter: &str, url: &Url) -> bool {
        if self.keep_parameters {
            return false;
        }
        let (name, value) = parameter.split_once('=').unwrap_or((parameter, ""));
        let is_this = |id: &SessionId| {
            id.name == name && id.host == host_and_port(url) && 2 * value.len() > id.length
        };
        let ids = self
            .session_ids
            .read()
            .unwrap_or_else(PoisonError::into_inner);
        is_tracking(name) || ids.iter().any(is_this)
    }

    /// The page that a link names, or none if it names no web page. Queries
    /// take the `encoding` of the page that holds the link.
    pub fn resolve(&self, base: &Url, href: &str, encoding: &'static Encoding) -> Option<String> {
        let url = match plain_link::resolve(base, href) {
            Some(url) if is_http(base) => url,
            _ => self.spelling(&join(base, href, encoding)?)?,
        };
        let (_, path) = split_origin(&url);
        let is_script_only = SCRIPT_ONLY_PATHS
            .iter()
            .any(|start| path.starts_with(start));
        (!is_script_only).then(|| self.aliased(url))
    }

    /// The URL without its credentials, tracking parameters and any fragment but
    /// a route that is kept, and with aliases applied. None if it names no web page.
    pub fn normalise(&self, url: &Url) -> Option<String> {
        self.spelling(url).map(|text| self.aliased(text))
    }

    fn spelling(&self, url: &Url) -> Option<String> {
        if !is_http(url) {
            return None;
        }

        let mut text = String::with_capacity(url.as_str().len());
        text.push_str(url.scheme());
        text.push_str("://");
        text.push_str(host_and_port(url));

        let path = without_path_parameters(url.path(), |parameter| self.drops(parameter, url));
        push_escaped(&mut text, path.as_bytes());

        if let Some(query) = url.query() {
            self.push_query(&mut text, query, url);
        }
        if self.keeps_routes {
            self.push_route(&mut text, url);
        }
        Some(text)
    }

    fn push_route(&self, out: &mut String, url: &Url) {
        let (_, route) = split_route(url.as_str());
        let Some(route) = route.strip_prefix('#') else {
            return;
        };
        let (path, query) = route.split_once('?').unwrap_or((route, ""));
        out.push('#');
        push_escaped(out, path.as_bytes());
        if !query.is_empty() {
            self.push_query(out, query, url);
        }
    }

    fn aliased(&self, mut text: String) -> String {
        // The one byte over the limit shows that it was too long.
        text.truncate(MAX_URL + 1);

        let aliased = self.aliases.iter().find_map(|alias| alias.rewrite(&text));
        aliased.unwrap_or(text)
    }

    fn push_query(&self, out: &mut String, query: &str, url: &Url) {
        let mut separator = '?';
        for parameter in query.split('&') {
            if !self.drops(parameter, url) {
                out.push(separator);
                push_escaped(out, parameter.as_bytes());
                separator = '&';
            }
        }
    }
}

/// Links to one host or URL prefix count as links to another.
#[derive(Clone, Debug)]
struct Alias {
    old: Prefix,
    new: Prefix,
}

impl Alias {
    /// The URL under its new name, if this alias covers it.
    fn rewrite(&self, url: &str) -> Option<String> {
        let host_start = url.find("://").map_or(0, |colon| colon + "://".len());
        let (scheme, from_host) = url.split_at(host_start);

        let compared = if self.old.has_scheme { url } else { from_host };
        let rest = compared.strip_prefix(&self.old.text)?;

        let kept_scheme = if self.new.has_scheme { "" } else { scheme };
        Some([kept_scheme, &self.new.text, rest].concat())
    }
}

/// One side of an alias.
#[derive(Clone, Debug)]
struct Prefix {
    /// Ends in a slash, so that `a.test` does not cover `a.tester`.
    text: String,
    /// Without a scheme, it stands for both http and https.
    has_scheme: bool,
}

impl Prefix {
    fn parse(typed: &str) -> Result<Self> {
        let url = parse_typed(typed)?;
        let has_scheme = typed.contains("://");
        let scheme = if has_scheme {
            &url[..Position::BeforeUsername]
        } else {
            ""
        };
        let prefix = url[Position::BeforeHost..Position::AfterPath].trim_end_matches('/');
        Ok(Self {
            text: format!("{scheme}{prefix}/"),
            has_scheme,
        })
    }
}

/// Whether the scheme is http or https.
pub(crate) fn is_http(url: &Url) -> bool {
    matches!(url.scheme(), "http" | "https")
}

/// The host, with its port unless that is the scheme's default.
pub(crate) fn host_and_port(url: &Url) -> &str {
    &url[Position::BeforeHost..Position::AfterPort]
}

/// Resolves a link as a browser does.
pub(crate) fn join(base: &Url, href: &str, encoding: &'static Encoding) -> Option<Url> {
    let options = Url::options().base_url(Some(base));
    if encoding.output_encoding() == UTF_8 || href.is_ascii() {
        return options.parse(href).ok();
    }
    options
        .encoding_override(Some(&|query| encode_query(query, encoding).into()))
        .parse(href)
        .ok()
}

/// A query in a legacy encoding. A letter that it lacks becomes `&#NNN;`.
fn encode_query(mut query: &str, encoding: &'static Encoding) -> Vec<u8> {
    let mut encoder = encoding.new_encoder();
    let mut bytes = Vec::new();
    loop {
        bytes.reserve(query.len() * 4 + 16);
        let (result, read) =
            encoder.encode_from_utf8_to_vec_without_replacement(query, &mut bytes, true);
        query = &query[read..];

        match result {
            EncoderResult::InputEmpty => return bytes,
            EncoderResult::OutputFull => {}
            EncoderResult::Unmappable(letter) => {
                bytes.extend(format!("%26%23{}%3B", u32::from(letter)).bytes());
            }
        }
    }
}

/// A URL as a person types it, with or without its scheme.
pub(crate) fn parse_typed(text: &str) -> Result<Url> {
    let host = without_credentials(text);
    let is_local =
        host.starts_with("localhost") || host.starts_with("127.") || host.starts_with('[');
    let missing_scheme = if text.contains("://") {
        ""
    } else if is_local {
        "http://"
    } else {
        "https://"
    };

    // Credentials must not reach a message, even where they break the URL.
    let (shown, remedy) = match text.rsplit_once('@') {
        Some((before, rest)) => {
            let scheme = before.split_once("://").map(|(scheme, _)| scheme);
            let scheme = scheme.filter(|scheme| !scheme.contains(':'));
            let start = scheme.map_or(String::new(), |scheme| format!("{scheme}://"));
            let remedy = "; in a password, write / as %2F, ? as %3F and # as %23";
            (format!("{start}…@{rest}"), remedy)
        }
        None => (text.into(), ""),
    };

    let message = match Url::parse(&format!("{missing_scheme}{text}")) {
        Ok(url) if is_http(&url) => return Ok(url),
        Ok(_) => format!("{shown} is not an http or https URL"),
        Err(cause) => format!("{shown} is not a valid URL: {cause}{remedy}"),
    };
    Err(Error::Settings(message))
}

fn is_tracking(name: &str) -> bool {
    let is_campaign = name
        .get(.."utm_".len())
        .is_some_and(|start| start.eq_ignore_ascii_case("utm_"));
    is_campaign
        || TRACKING_PARAMETERS
            .iter()
            .any(|known| name.eq_ignore_ascii_case(known))
}

/// The path without some of its `;name=value`, in which Java servers put a
/// session's id.
pub(crate) fn without_path_parameters(path: &str, drops: impl Fn(&str) -> bool) -> Cow<'_, str> {
    let Some((first, rest)) = path.split_once(';') else {
        return path.into();
    };

    let mut kept = String::from(first);
    for part in rest.split(';') {
        let (parameter, after) = part.split_at(part.find('/').unwrap_or(part.len()));
        if !drops(parameter) {
            kept.push(';');
            kept.push_str(parameter);
        }
        kept.push_str(after);
    }
    kept.into()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::settings::Input;

    fn resolve(href: &str) -> Option<String> {
        Normaliser::default().resolve(&Url::parse("http://a.test/x/y").unwrap(), href, UTF_8)
    }

    #[test]
    fn spellings_of_one_page_agree() {
        for (expected, spellings) in [
            (
                "http://a.test/~ann",
                &[
                    "/%7Eann",
                    "/~ann",
                    "/%7eann#top",
                    "HTTP://A.TEST:80/~ann",
                    " \n/~a\nnn\t",
                ][..],
            ),
            ("http://a.test/%C4%8D", &["/%c4%8d", "/%C4%8D", "/č"]),
            (
                "https://xn--bcher-kva.test/",
                &["https://bücher.test:443", "https://xn--bcher-kva.test/"],
            ),
            (
                "http://a.test/p",
                &[
                    "/p?utm_source=x",
                    "/p;jsessionid=1A",
                    "/p?gclid=1&UTM_x=2",
                    "//u:pw@a.test/p",
                ],
            ),
            ("http://a.test/p?b=2&a=1", &["/p?b=2&utm_medium=x&a=1"]),
        ] {
            for spelling in spellings {
                assert_eq!(resolve(spelling).as_deref(), Some(expected), "{spelling}");
            }
        }
    }

    #[test]
    fn different_pages_stay_apart() {
        for (a, b) in [
            ("/d", "/d/"),
            ("/Ab", "/ab"),
            ("/a%2Fb", "/a/b"),
            ("/p?id=1", "/p?id=2"),
        ] {
            assert_ne!(resolve(a), resolve(b));
        }
    }

    #[test]
    fn routes_are_pages_only_when_rendering() {
        let rendering = Normaliser {
            keeps_routes: true,
            ..Normaliser::default()
        };
        let base = Url::parse("http://a.test/x#/old").unwrap();
        for (href, rest) in [
            ("#/%7ea?utm_source=b&c=1#part", "#/~a?c=1"),
            ("x#!/a", "#!/a"),
            ("x#part", ""),
            ("x#!", ""),
            ("x", ""),
        ] {
            let expected = format!("http://a.test/x{rest}");
            assert_eq!(rendering.resolve(&base, href, UTF_8), Some(expected));
        }
        assert_eq!(resolve("/x#/a").unwrap(), "http://a.test/x");
    }

    #[test]
    fn other_schemes_are_not_pages() {
        for href in [
            "mailto:a@a.test",
            "tel:1",
            "JavaScript:go()",
            "file:///etc/passwd",
            "http://",
            "/cdn-cgi/l/email-protection#1a7b",
        ] {
            assert_eq!(resolve(href), None);
        }
    }

    #[test]
    fn aliases_rewrite_whole_hosts_and_prefixes() {
        let mut settings = Settings::new(Input::Urls(Vec::new()));
        settings.aliases = vec![
            ("Old.test".into(), "new.test".into()),
            ("http://b.test/~x".into(), "https://ann:pw@c.test".into()),
        ];
        let normaliser = Normaliser::new(&settings).unwrap();
        let rewrite = |url| normaliser.normalise(&Url::parse(url).unwrap()).unwrap();
        assert_eq!(rewrite("http://old.test/p"), "http://new.test/p");
        assert_eq!(rewrite("http://old.tester/p"), "http://old.tester/p");
        assert_eq!(rewrite("http://b.test/~x/p"), "https://c.test/p");
    }
}
