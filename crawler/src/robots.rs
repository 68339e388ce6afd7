//! robots.txt, as RFC 9309 defines it, with `Crawl-delay` and `Sitemap`.

use std::time::Duration;

use crate::address::push_escaped;

/// The RFC asks that at least 500 KiB be read.
const MAX_BYTES: usize = 512 << 10;

#[derive(Clone, Debug, Default)]
pub(crate) struct Robots {
    /// Longest first, and an allowance before a refusal of the same length.
    rules: Vec<Rule>,
    pub crawl_delay: Duration,
    pub sitemaps: Vec<String>,
}

#[derive(Clone, Debug)]
struct Rule {
    allows: bool,
    pattern: String,
}

/// The name that a user agent goes by: `Eigensite` in `Eigensite/1.0 (…)`.
fn product_token(agent: &str) -> &str {
    agent
        .split(|letter: char| !(letter.is_ascii_alphabetic() || letter == '-' || letter == '_'))
        .next()
        .unwrap_or("")
}

fn escaped(text: &[u8]) -> String {
    let mut out = String::new();
    push_escaped(&mut out, text);
    out
}

impl Robots {
    pub fn parse(bytes: &[u8], user_agent: &str) -> Self {
        let token = product_token(user_agent);
        let (mut own, mut general, mut sitemaps) = (None::<Self>, Self::default(), Vec::new());
        let (mut is_own, mut is_general, mut in_agent_lines) = (false, false, false);
        for (key, value) in lines(bytes) {
            let text = String::from_utf8_lossy(value);
            let groups = own
                .iter_mut()
                .filter(|_| is_own)
                .chain(is_general.then_some(&mut general));
            match key.as_str() {
                "user-agent" => {
                    if !std::mem::replace(&mut in_agent_lines, true) {
                        (is_own, is_general) = (false, false);
                    }
                    is_general |= text.split_whitespace().next() == Some("*");
                    if !token.is_empty() && product_token(&text).eq_ignore_ascii_case(token) {
                        is_own = true;
                        own.get_or_insert_default();
                    }
                }
                "allow" | "disallow" => {
                    in_agent_lines = false;
                    let rule = Rule {
                        allows: key == "allow",
                        pattern: escaped(value),
                    };
                    groups
                        .filter(|_| !value.is_empty())
                        .for_each(|group| group.rules.push(rule.clone()));
                }
                "crawl-delay" => {
                    let delay = text.parse().ok().and_then(|seconds: f64| {
                        Duration::try_from_secs_f64(seconds.min(86_400.0)).ok()
                    });
                    groups.for_each(|group| group.crawl_delay = delay.unwrap_or(group.crawl_delay));
                }
                "sitemap" if !text.is_empty() => sitemaps.push(text.into_owned()),
                _ => {}
            }
        }
        let mut robots = Self {
            sitemaps,
            ..own.unwrap_or(general)
        };
        robots
            .rules
            .sort_by_key(|rule| std::cmp::Reverse((rule.pattern.len(), rule.allows)));
        robots
    }

    /// `path` includes the query.
    pub fn allows(&self, path: &str) -> bool {
        if self.rules.is_empty() || path == "/robots.txt" {
            return true;
        }
        // A pattern can name a literal `*` or `$` only by its escape.
        let path = escaped(path.as_bytes())
            .replace('*', "%2A")
            .replace('$', "%24");
        self.rules
            .iter()
            .find(|rule| matches(&rule.pattern, &path))
            .is_none_or(|rule| rule.allows)
    }
}

fn lines(bytes: &[u8]) -> impl Iterator<Item = (String, &[u8])> {
    let bytes = &bytes[..bytes.len().min(MAX_BYTES)];
    let mark = bytes
        .iter()
        .zip(b"\xef\xbb\xbf")
        .take_while(|(byte, mark)| byte == mark)
        .count();
    bytes[mark..]
        .split(|byte| b"\r\n".contains(byte))
        .filter_map(|line| {
            let line = line.split(|&byte| byte == b'#').next()?.trim_ascii();
            let end = line
                .iter()
                .position(|&byte| byte == b':')
                .or_else(|| line.iter().position(u8::is_ascii_whitespace))?;
            Some((
                String::from_utf8_lossy(line[..end].trim_ascii()).to_ascii_lowercase(),
                line[end + 1..].trim_ascii(),
            ))
        })
}

/// Taking each piece between stars at its first place is always right, so nothing backtracks.
fn matches(pattern: &str, path: &str) -> bool {
    let (pattern, anchored) = pattern
        .strip_suffix('$')
        .map_or((pattern, false), |pattern| (pattern, true));
    let pattern = if pattern.contains('$') {
        &pattern.replace('$', "%24")
    } else {
        pattern
    };
    let mut pieces = pattern.split('*');
    let Some(rest) = pieces.next().and_then(|first| path.strip_prefix(first)) else {
        return false;
    };
    let Some(last) = pieces.next_back() else {
        return !anchored || rest.is_empty();
    };
    let rest = pieces.try_fold(rest, |rest, piece| {
        rest.split_once(piece).map(|(_, after)| after)
    });
    rest.is_some_and(|rest| {
        if anchored {
            rest.ends_with(last)
        } else {
            rest.contains(last)
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn our_group_wins_and_its_longest_rule() {
        let text = "\u{feff}User-agent: other\nUser-agent: EIGENSITE\nDisallow: /s?\nDisallow: /*.pdf$\nAllow: /open/*.pdf$\n\
                    Crawl-delay: 0.5\n\nUser-agent: *\nDisallow: /\nSitemap: http://a.test/s.xml";
        let robots = Robots::parse(text.as_bytes(), "Eigensite/1.0");
        let paths = ["/s", "/s?q=1", "/a.pdf", "/a.pdf?x", "/open/a.pdf"];
        assert_eq!(
            paths.map(|path| robots.allows(path)),
            [true, false, false, true, true]
        );
        assert_eq!(
            (robots.crawl_delay, robots.sitemaps.len()),
            (Duration::from_millis(500), 1)
        );
        assert!(!Robots::parse(text.as_bytes(), "Eigen/1.0").allows("/s"));
    }

    #[test]
    #[ignore = "needs EIGENSITE_DATA"]
    fn googles_conformance_cases() {
        let text = String::from_utf8(crate::public_data("robots/cases.jsonl")).unwrap();
        let mut departures = std::collections::BTreeMap::new();
        for case in text
            .lines()
            .map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap())
        {
            let field = |name: &str| case[name].as_str().unwrap();
            let hex = field("robots_hex");
            let bytes: Vec<u8> = (0..hex.len())
                .step_by(2)
                .map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap())
                .collect();
            let path = eigensite_core::graph::url::split_origin(field("url")).1;
            let allowed = Robots::parse(&bytes, field("agent")).allows(if path.is_empty() {
                "/"
            } else {
                path
            });
            if allowed != case["allowed"] {
                *departures
                    .entry((field("set").to_string(), case["google_only"] == true))
                    .or_insert(0) += 1;
            }
        }
        assert_eq!(text.lines().count(), 146);
        let departures: Vec<_> = departures
            .iter()
            .map(|((set, google_only), &count)| (set.as_str(), *google_only, count))
            .collect();
        // RFC 9309 compares paths after percent-encoding, and has neither of Google's two extensions.
        assert_eq!(
            departures,
            [
                ("index-page", true, 1),
                ("non-ascii-paths", false, 3),
                ("user-agent-name", true, 1)
            ]
        );
    }
}
