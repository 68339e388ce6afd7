//! robots.txt, as RFC 9309 defines it, with `Crawl-delay` and `Sitemap`.

use std::cmp::Reverse;
use std::time::Duration;

use super::escape::push_escaped;

/// The RFC asks that at least 500 KiB be read.
const MAX_BYTES: usize = 512 << 10;

/// A longer `Crawl-delay` counts as this: one day.
const MAX_DELAY_SECONDS: f64 = 86_400.0;

const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

/// What one robots.txt says to one user agent.
#[derive(Clone, Debug, Default)]
pub(crate) struct Robots {
    /// Longest first, and an `Allow` before a `Disallow` of the same length.
    rules: Vec<Rule>,
    pub crawl_delay: Duration,
    /// As written, so perhaps relative.
    pub sitemaps: Vec<String>,
}

impl Robots {
    /// Takes the groups that name the agent, or else those for `*`. Lines that
    /// make no sense are passed over.
    pub fn parse(bytes: &[u8], user_agent: &str) -> Self {
        let mut groups = Groups::new(user_agent);
        let mut sitemaps = Vec::new();

        for line in lines(bytes) {
            let text = String::from_utf8_lossy(line.value);
            match line.key.as_str() {
                "user-agent" => groups.add_agent(&text),
                "allow" => groups.add_rule(true, line.value),
                "disallow" => groups.add_rule(false, line.value),
                "crawl-delay" => groups.set_crawl_delay(&text),
                "sitemap" if !text.is_empty() => sitemaps.push(text.into_owned()),
                _ => {}
            }
        }

        let mut robots = groups.own.unwrap_or(groups.general);
        robots.sitemaps = sitemaps;
        robots
            .rules
            .sort_by_key(|rule| Reverse((rule.pattern.len(), rule.allows)));
        robots
    }

    /// Whether a page may be fetched. `path` includes the query.
    pub fn allows(&self, path: &str) -> bool {
        if self.rules.is_empty() || path == "/robots.txt" {
            return true;
        }

        // A pattern can name a literal `*` or `$` only by its escape.
        let path = escaped(path.as_bytes())
            .replace('*', "%2A")
            .replace('$', "%24");
        let plain_path = with_plain_query(&path, &['?']);
        self.rules
            .iter()
            .find(|rule| rule.matches(&path, &plain_path))
            .is_none_or(|rule| rule.allows)
    }
}

/// An `Allow` or `Disallow` line.
#[derive(Clone, Debug)]
struct Rule {
    allows: bool,
    /// A path prefix, in which `*` is anything and a final `$` is the end.
    pattern: String,
    /// The same, with plain punctuation wherever it may stand for a query.
    plain_pattern: String,
}

impl Rule {
    fn new(allows: bool, pattern: &[u8]) -> Self {
        let pattern = escaped(pattern);
        Self {
            allows,
            plain_pattern: with_plain_query(&pattern, &['?', '*']),
            pattern,
        }
    }

    fn matches(&self, path: &str, plain_path: &str) -> bool {
        let has_query = path.contains('?');
        Self::fits(&self.pattern, path)
            || (has_query && Self::fits(&self.plain_pattern, plain_path))
    }

    /// Taking each piece between stars at its first place is always right, so
    /// nothing backtracks.
    fn fits(pattern: &str, path: &str) -> bool {
        let is_anchored = pattern.ends_with('$');
        let pattern = pattern.strip_suffix('$').unwrap_or(pattern);
        let pattern = if pattern.contains('$') {
            &pattern.replace('$', "%24")
        } else {
            pattern
        };

        let mut pieces = pattern.split('*');
        let first = pieces.next().unwrap_or_default();
        let Some(mut rest) = path.strip_prefix(first) else {
            return false;
        };
        let Some(last) = pieces.next_back() else {
            return !is_anchored || rest.is_empty();
        };

        for piece in pieces {
            let Some((_, after)) = rest.split_once(piece) else {
                return false;
            };
            rest = after;
        }

        if is_anchored {
            rest.ends_with(last)
        } else {
            rest.contains(last)
        }
    }
}

/// Merges the groups that name our agent, and those for all agents, as their
/// lines are read.
#[derive(Default)]
struct Groups<'a> {
    /// Our agent's name.
    token: &'a str,
    /// None until a group names us.
    own: Option<Robots>,
    general: Robots,
    /// Whom the group that is being read addresses.
    in_own: bool,
    in_general: bool,
    /// No rule has come since the last `User-agent` line.
    in_agent_lines: bool,
    /// Whom a `Crawl-delay` here addresses. Unlike a rule, such a line does not
    /// end a group, but its writer meant it for the agents just above it.
    delay_is_own: bool,
    delay_is_general: bool,
    /// A `Crawl-delay` has come since the last `User-agent` line.
    follows_delay: bool,
}

impl<'a> Groups<'a> {
    fn new(user_agent: &'a str) -> Self {
        Self {
            token: product_token(user_agent),
            ..Self::default()
        }
    }

    fn add_agent(&mut self, agent: &str) {
        if std::mem::take(&mut self.follows_delay) || !self.in_agent_lines {
            self.delay_is_own = false;
            self.delay_is_general = false;
        }
        if !self.in_agent_lines {
            self.in_agent_lines = true;
            self.in_own = false;
            self.in_general = false;
        }

        if agent.split_whitespace().next() == Some("*") {
            self.in_general = true;
            self.delay_is_general = true;
        }
        if !self.token.is_empty() && product_token(agent).eq_ignore_ascii_case(self.token) {
            self.in_own = true;
            self.delay_is_own = true;
            self.own.get_or_insert_default();
        }
    }

    fn add_rule(&mut self, allows: bool, pattern: &[u8]) {
        self.in_agent_lines = false;
        if pattern.is_empty() {
            return;
        }

        for group in self.current() {
            group.rules.push(Rule::new(allows, pattern));
        }
    }

    fn set_crawl_delay(&mut self, seconds: &str) {
        self.follows_delay = true;
        let Ok(seconds) = seconds.parse::<f64>() else {
            return;
        };
        let Ok(delay) = Duration::try_from_secs_f64(seconds.min(MAX_DELAY_SECONDS)) else {
            return;
        };

        if self.delay_is_own {
            self.own.get_or_insert_default().crawl_delay = delay;
        }
        if self.delay_is_general {
            self.general.crawl_delay = delay;
        }
    }

    /// The groups that the line being read belongs to.
    fn current(&mut self) -> Vec<&mut Robots> {
        let mut groups = Vec::new();
        if self.in_own {
            groups.extend(&mut self.own);
        }
        if self.in_general {
            groups.push(&mut self.general);
        }
        groups
    }
}

/// The name that a user agent goes by: `Eigensite` in `Eigensite/1.0 (…)`.
fn product_token(agent: &str) -> &str {
    let is_in_token = |letter: char| letter.is_ascii_alphabetic() || matches!(letter, '-' | '_');
    agent
        .split(|letter| !is_in_token(letter))
        .next()
        .unwrap_or_default()
}

fn escaped(text: &[u8]) -> String {
    let mut out = String::new();
    push_escaped(&mut out, text);
    out
}

/// Undoes the escapes of punctuation that means the same in a query either way
/// (RFC 9309, 2.2.2). The query starts at the first of `marks`.
fn with_plain_query(text: &str, marks: &[char]) -> String {
    const PUNCTUATION: &str = ":/?@!'(),;[]";

    let (path, query) = text.split_at(text.find(marks).unwrap_or(text.len()));
    let mut query = query.to_string();
    if query.contains('%') {
        for mark in PUNCTUATION.split_inclusive(|_| true) {
            query = query.replace(&format!("%{:02X}", mark.as_bytes()[0]), mark);
        }
    }
    [path, &query].concat()
}

/// A `key: value` line.
struct Line<'a> {
    /// In lower case.
    key: String,
    value: &'a [u8],
}

impl<'a> Line<'a> {
    /// Leaves out a comment. A space will do for a forgotten colon.
    fn parse(line: &'a [u8]) -> Option<Self> {
        let line = line.split(|&byte| byte == b'#').next()?.trim_ascii();
        let colon = line.iter().position(|&byte| byte == b':');
        let separator = colon.or_else(|| line.iter().position(u8::is_ascii_whitespace))?;

        Some(Self {
            key: String::from_utf8_lossy(line[..separator].trim_ascii()).to_ascii_lowercase(),
            value: line[separator + 1..].trim_ascii(),
        })
    }
}

fn lines(bytes: &[u8]) -> impl Iterator<Item = Line<'_>> {
    let bytes = &bytes[..bytes.len().min(MAX_BYTES)];

    // Even a part of a byte order mark is passed over, as Google does.
    let mark_length = bytes
        .iter()
        .zip(BYTE_ORDER_MARK)
        .take_while(|(byte, mark)| byte == mark)
        .count();

    bytes[mark_length..]
        .split(|byte| b"\r\n".contains(byte))
        .filter_map(Line::parse)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use eigensite_core::url::split_origin;
    use serde::Deserialize;

    use super::*;
    use crate::test_data::public_data;

    #[test]
    fn our_group_wins_and_its_longest_rule() {
        let text = "\u{feff}User-agent: other\n\
                    User-agent: EIGENSITE\n\
                    Disallow: /s?\n\
                    Disallow: /*.pdf$\n\
                    Allow: /open/*.pdf$\n\
                    Crawl-delay: 0.5\n\
                    \n\
                    User-agent: *\n\
                    Disallow: /\n\
                    Sitemap: http://a.test/s.xml";

        let robots = Robots::parse(text.as_bytes(), "Eigensite/1.0");
        for allowed in ["/s", "/a.pdf?x", "/open/a.pdf"] {
            assert!(robots.allows(allowed), "{allowed}");
        }
        for forbidden in ["/s?q=1", "/a.pdf"] {
            assert!(!robots.allows(forbidden), "{forbidden}");
        }
        assert_eq!(robots.crawl_delay, Duration::from_millis(500));
        assert_eq!(robots.sitemaps, ["http://a.test/s.xml"]);

        assert!(!Robots::parse(text.as_bytes(), "Eigen/1.0").allows("/s"));
    }

    #[test]
    fn another_agents_delay_is_not_ours() {
        let text = "User-agent: *\nCrawl-delay: 1\n\nUser-agent: other\nCrawl-delay: 30";
        let robots = Robots::parse(text.as_bytes(), "Eigensite");
        assert_eq!(robots.crawl_delay, Duration::from_secs(1));
    }

    #[test]
    fn punctuation_in_a_query_matches_however_it_is_escaped() {
        let text = "User-agent: *\nDisallow: /go?to=a://b\nDisallow: /*f%5B\nDisallow: /x/y";
        let robots = Robots::parse(text.as_bytes(), "Eigensite");
        for forbidden in ["/go?to=a%3A%2F%2Fb", "/go?to=a://b", "/s?f[]=1"] {
            assert!(!robots.allows(forbidden), "{forbidden}");
        }
        assert!(robots.allows("/x%2Fy?q"));
    }

    /// One of Google's conformance cases.
    #[derive(Deserialize)]
    struct Case {
        set: String,
        robots_hex: String,
        agent: String,
        url: String,
        allowed: bool,
        #[serde(default)]
        google_only: bool,
    }

    impl Case {
        fn is_allowed_here(&self) -> bool {
            let hex = &self.robots_hex;
            let bytes: Vec<u8> = (0..hex.len())
                .step_by(2)
                .map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap())
                .collect();

            let (_, path) = split_origin(&self.url);
            let path = if path.is_empty() { "/" } else { path };
            Robots::parse(&bytes, &self.agent).allows(path)
        }
    }

    #[test]
    #[ignore = "needs EIGENSITE_DATA"]
    fn googles_conformance_cases() {
        let text = String::from_utf8(public_data("robots/cases.jsonl")).unwrap();
        let cases: Vec<Case> = text
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect();
        assert_eq!(cases.len(), 146);

        let mut departures = BTreeMap::new();
        for case in &cases {
            if case.is_allowed_here() != case.allowed {
                let kind = (case.set.as_str(), case.google_only);
                *departures.entry(kind).or_insert(0) += 1;
            }
        }

        // RFC 9309 compares paths after percent-encoding, and has neither of
        // Google's two extensions.
        let expected = BTreeMap::from([
            (("index-page", true), 1),
            (("non-ascii-paths", false), 3),
            (("user-agent-name", true), 1),
        ]);
        assert_eq!(departures, expected);
    }
}
