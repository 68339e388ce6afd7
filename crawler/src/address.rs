//! Gives each page one spelling of its URL.

use std::borrow::Cow;
use std::fmt::Write;

use encoding_rs::{EncoderResult, Encoding, UTF_8};
use url::{Position, Url};

use crate::Settings;
use crate::error::{Error, Result};

/// A longer URL is recorded cut short, and not fetched.
pub(crate) const MAX_URL: usize = 4096;

const TRACKING: [&str; 14] = [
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

#[derive(Clone, Debug, Default)]
pub(crate) struct Normaliser {
    aliases: Vec<(String, String)>,
    keep_parameters: bool,
}

impl Normaliser {
    pub fn new(settings: &Settings) -> Result<Self> {
        let side = |text: &str| -> Result<String> {
            let url = parse_typed(text)?;
            let start = if text.contains("://") {
                Position::BeforeScheme
            } else {
                Position::BeforeHost
            };
            Ok(url[start..Position::AfterPath]
                .trim_end_matches('/')
                .to_string()
                + "/")
        };
        let aliases = settings
            .aliases
            .iter()
            .map(|(old, new)| Ok((side(old)?, side(new)?)));
        Ok(Self {
            aliases: aliases.collect::<Result<_>>()?,
            keep_parameters: settings.keep_parameters,
        })
    }

    /// The page that a link names, or none if it names no web page. Queries take the page's encoding.
    pub fn resolve(&self, base: &Url, href: &str, encoding: &'static Encoding) -> Option<String> {
        self.normalise(&join(base, href, encoding)?)
    }

    pub fn normalise(&self, url: &Url) -> Option<String> {
        if !matches!(url.scheme(), "http" | "https") {
            return None;
        }
        let mut text = String::with_capacity(url.as_str().len());
        text.extend([
            url.scheme(),
            "://",
            &url[Position::BeforeHost..Position::AfterPort],
        ]);
        let path = if self.keep_parameters {
            url.path().into()
        } else {
            without_session(url.path())
        };
        push_escaped(&mut text, path.as_bytes());
        if let Some(query) = url.query() {
            let kept = query
                .split('&')
                .filter(|parameter| self.keep_parameters || !is_tracking(parameter));
            for (index, parameter) in kept.enumerate() {
                text.push(if index == 0 { '?' } else { '&' });
                push_escaped(&mut text, parameter.as_bytes());
            }
        }
        text.truncate(MAX_URL + 1);
        Some(self.aliased(text))
    }

    fn aliased(&self, url: String) -> String {
        let host = url.find("://").map_or(0, |scheme| scheme + 3);
        let rewrite = |(old, new): &(String, String)| {
            let rest = url[if old.contains("://") { 0 } else { host }..].strip_prefix(old)?;
            Some(
                [
                    if new.contains("://") {
                        ""
                    } else {
                        &url[..host]
                    },
                    new,
                    rest,
                ]
                .concat(),
            )
        };
        self.aliases.iter().find_map(rewrite).unwrap_or(url)
    }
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

fn encode_query(mut query: &str, encoding: &'static Encoding) -> Vec<u8> {
    let (mut encoder, mut bytes) = (encoding.new_encoder(), Vec::new());
    loop {
        bytes.reserve(query.len() * 4 + 16);
        let (result, read) =
            encoder.encode_from_utf8_to_vec_without_replacement(query, &mut bytes, true);
        query = &query[read..];
        match result {
            EncoderResult::InputEmpty => return bytes,
            EncoderResult::OutputFull => {}
            EncoderResult::Unmappable(letter) => {
                bytes.extend(format!("%26%23{}%3B", u32::from(letter)).bytes())
            }
        }
    }
}

/// A URL as a person types it, with or without its scheme.
pub(crate) fn parse_typed(text: &str) -> Result<Url> {
    let is_local =
        text.starts_with("localhost") || text.starts_with("127.") || text.starts_with('[');
    let scheme = if text.contains("://") {
        ""
    } else if is_local {
        "http://"
    } else {
        "https://"
    };
    // Credentials must not reach a message.
    let shown = text.rsplit_once('@').map_or(text, |(_, rest)| rest);
    match Url::parse(&format!("{scheme}{text}")) {
        Ok(url) if matches!(url.scheme(), "http" | "https") => Ok(url),
        Ok(_) => Err(Error::Settings(format!(
            "{shown} is not an http or https URL"
        ))),
        Err(cause) => Err(Error::Settings(format!(
            "{shown} is not a valid URL: {cause}"
        ))),
    }
}

/// Decodes the escapes that need none, escapes what must be, and puts all in upper case (RFC 3986, 6.2.2).
pub(crate) fn push_escaped(out: &mut String, mut text: &[u8]) {
    let digit = |byte: u8| char::from(byte).to_digit(16);
    while let [first, rest @ ..] = text {
        let decoded = match text {
            [b'%', high, low, ..] => digit(*high)
                .zip(digit(*low))
                .map(|(high, low)| (high * 16 + low) as u8),
            _ => None,
        };
        let byte = decoded.unwrap_or(*first);
        let is_reserved = || decoded.is_none() && b"/:?#[]@!$&'()*+,;=%".contains(&byte);
        if byte.is_ascii_alphanumeric()
            || matches!(byte, b'-' | b'.' | b'_' | b'~')
            || is_reserved()
        {
            out.push(byte.into());
        } else {
            // Writing to a string cannot fail.
            let _ = write!(out, "%{byte:02X}");
        }
        text = if decoded.is_some() { &rest[2..] } else { rest };
    }
}

fn is_tracking(parameter: &str) -> bool {
    let name = parameter.split('=').next().unwrap_or_default();
    name.get(..4)
        .is_some_and(|start| start.eq_ignore_ascii_case("utm_"))
        || TRACKING
            .iter()
            .any(|known| name.eq_ignore_ascii_case(known))
}

fn without_session(path: &str) -> Cow<'_, str> {
    let start = path
        .contains(';')
        .then(|| path.to_ascii_lowercase().find(";jsessionid="))
        .flatten();
    start.map_or(path.into(), |start| {
        let rest = &path[start + 1..];
        [
            &path[..start],
            rest.find([';', '/']).map_or("", |end| &rest[end..]),
        ]
        .concat()
        .into()
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Input;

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
    fn other_schemes_are_not_pages() {
        for href in [
            "mailto:a@a.test",
            "tel:1",
            "JavaScript:go()",
            "file:///etc/passwd",
            "http://",
        ] {
            assert_eq!(resolve(href), None);
        }
    }

    #[test]
    fn aliases_rewrite_whole_hosts_and_prefixes() {
        let mut settings = Settings::new(Input::Urls(Vec::new()));
        settings.aliases = vec![
            ("Old.test".into(), "new.test".into()),
            ("http://b.test/~x".into(), "https://c.test".into()),
        ];
        let normaliser = Normaliser::new(&settings).unwrap();
        let rewrite = |url| normaliser.normalise(&Url::parse(url).unwrap()).unwrap();
        assert_eq!(rewrite("http://old.test/p"), "http://new.test/p");
        assert_eq!(rewrite("http://old.tester/p"), "http://old.tester/p");
        assert_eq!(rewrite("http://b.test/~x/p"), "https://c.test/p");
    }
}
