//! The `_redirects` file of static hosts, as Netlify defines it.
//!
//! A line is `FROM [NAME=:VALUE…] TO [STATUS[!]] [CONDITION=VALUE…]`. The first
//! rule that matches counts, and a final slash makes no difference.

use hashbrown::HashMap;
use url::{Position, Url};

use super::escape::push_escaped;

const DEFAULT_STATUS: u16 = 301;

/// The rules of one file.
#[derive(Default)]
pub(crate) struct Redirects {
    rules: Vec<Rule>,
    /// The places of the rules that name one path, by that path.
    by_path: HashMap<String, Vec<usize>>,
    /// The places of those with a splat or placeholder.
    patterns: Vec<usize>,
    /// The numbers of the lines that make no sense.
    pub bad_lines: Vec<usize>,
}

/// What a rule does with one URL.
#[derive(Debug, PartialEq)]
pub(crate) struct Verdict {
    /// 3xx for a redirect. With any other, `to` is shown in the URL's place.
    pub status: u16,
    pub to: Url,
    /// It holds even where there is a file.
    pub is_forced: bool,
}

struct Rule {
    /// The one origin that it is for, if it names one.
    origin: Option<String>,
    /// Without a final slash.
    path: String,
    /// The parameters that the URL must have, each with a placeholder or value.
    query: Vec<(String, String)>,
    to: String,
    status: u16,
    is_forced: bool,
    /// It is only for some countries, languages, roles or cookies.
    is_conditional: bool,
}

impl Redirects {
    pub fn parse(text: &str) -> Self {
        let mut redirects = Self::default();
        let lines = text.trim_start_matches('\u{feff}').lines();
        for (number, line) in (1..).zip(lines) {
            let words = line.split_whitespace();
            let words: Vec<&str> = words.take_while(|word| !word.starts_with('#')).collect();
            match Rule::parse(&words) {
                Some(rule) if rule.is_conditional => {}
                Some(rule) => redirects.add(rule),
                None if words.is_empty() => {}
                None => redirects.bad_lines.push(number),
            }
        }
        redirects
    }

    fn add(&mut self, rule: Rule) {
        let place = self.rules.len();
        if rule.path.ends_with('*') || rule.path.contains("/:") {
            self.patterns.push(place);
        } else {
            self.by_path.entry_ref(&rule.path).or_default().push(place);
        }
        self.rules.push(rule);
    }

    pub fn is_empty(&self) -> bool {
        self.rules.is_empty()
    }

    /// What the first rule that matches a normalised URL does with it.
    pub fn verdict(&self, url: &str) -> Option<Verdict> {
        if self.is_empty() {
            return None;
        }
        let url = Url::parse(url).ok()?;

        let mut places = self.patterns.clone();
        if let Some(exact) = self.by_path.get(url.path().trim_end_matches('/')) {
            places.extend(exact);
            places.sort_unstable();
        }
        places
            .into_iter()
            .find_map(|place| self.rules[place].apply(&url))
    }
}

impl Rule {
    fn parse(words: &[&str]) -> Option<Self> {
        let is_address = |word: &str| word.starts_with('/') || word.starts_with("http");
        let (&from, rest) = words.split_first()?;
        let to_place = rest
            .iter()
            .position(|word| is_address(word) || !word.contains('='))?;
        let (query, [to, options @ ..]) = rest.split_at(to_place) else {
            return None;
        };
        if !is_address(from) {
            return None;
        }

        let (origin, written_path) = if from.starts_with('/') {
            (None, from.to_string())
        } else {
            let url = Url::parse(from).ok()?;
            (Some(url[..Position::BeforePath].into()), url.path().into())
        };
        let mut path = String::new();
        push_escaped(&mut path, written_path.trim_end_matches('/').as_bytes());

        let pairs = query.iter().filter_map(|pair| pair.split_once('='));
        let mut rule = Self {
            origin,
            path,
            query: pairs
                .map(|(name, value)| (name.into(), value.into()))
                .collect(),
            to: to.to_string(),
            status: DEFAULT_STATUS,
            is_forced: false,
            is_conditional: false,
        };
        // `/gone 410` names no other page.
        let lacks_target = to.trim_end_matches('!').parse::<u16>().is_ok();
        for option in options.iter().chain(lacks_target.then_some(to)) {
            if option.contains('=') {
                rule.is_conditional = true;
            } else {
                rule.is_forced = option.ends_with('!');
                rule.status = option.trim_end_matches('!').parse().ok()?;
            }
        }
        Some(rule)
    }

    fn apply(&self, url: &Url) -> Option<Verdict> {
        if let Some(origin) = &self.origin
            && *origin != url[..Position::BeforePath]
        {
            return None;
        }

        let mut values = self.match_path(url.path())?;
        for (name, wanted) in &self.query {
            let mut pairs = url
                .query()?
                .split('&')
                .filter_map(|pair| pair.split_once('='));
            let (_, value) = pairs.find(|(found, _)| found == name)?;
            if wanted.starts_with(':') {
                values.push((wanted, value));
            } else if wanted != value {
                return None;
            }
        }

        // The longest first, so that `:id` takes no part of `:identity`.
        values.sort_by_key(|(placeholder, _)| std::cmp::Reverse(placeholder.len()));
        let mut to = self.to.clone();
        for (placeholder, value) in values {
            to = to.replace(placeholder, value);
        }

        let mut to = url.join(&to).ok()?;
        if self.query.is_empty() && to.query().is_none() {
            to.set_query(url.query());
        }
        Some(Verdict {
            status: self.status,
            to,
            is_forced: self.is_forced,
        })
    }

    /// Each placeholder with its value, if the path matches.
    fn match_path<'a>(&'a self, mut path: &'a str) -> Option<Vec<(&'a str, &'a str)>> {
        let mut values = Vec::new();
        let mut wanted_segments = self.path.split('/').skip(1).peekable();
        while let Some(wanted) = wanted_segments.next() {
            path = path.strip_prefix('/').unwrap_or(path);
            if wanted_segments.peek().is_none()
                && let Some(prefix) = wanted.strip_suffix('*')
            {
                values.push((":splat", path.strip_prefix(prefix)?));
                return Some(values);
            }

            let (segment, rest) = path.split_at(path.find('/').unwrap_or(path.len()));
            if wanted.starts_with(':') && !segment.is_empty() {
                values.push((wanted, segment));
            } else if wanted != segment {
                return None;
            }
            path = rest;
        }
        matches!(path, "" | "/").then_some(values)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FILE: &str = "# Moved in spring\n\
        /only /german 302 Language=de\n\
        /news/:year/:id /blog/:id-:year  # by date\n\
        /news/* /archive/:splat 302!\n\
        /news/a/b/c /never\n\
        /store id=:id /item/:id\n\
        /café/ /coffee\n\
        https://old.test/* /elsewhere\n\
        /gone 410\n\
        /lonely\n\
        /a /b soon\n";

    fn verdict(path: &str) -> Option<String> {
        let verdict = Redirects::parse(FILE).verdict(&format!("https://a.test{path}"))?;
        let force = if verdict.is_forced { "!" } else { "" };
        let to = &verdict.to[Position::BeforePath..];
        Some(format!("{}{force} {to}", verdict.status))
    }

    #[test]
    fn the_first_matching_rule_fills_in_its_placeholders() {
        for (path, expected) in [
            ("/news/2020/7/", "301 /blog/7-2020"),
            ("/news/a/b/c", "302! /archive/a/b/c"),
            ("/news", "302! /archive/"),
            ("/store?x=1&id=5", "301 /item/5"),
            ("/caf%C3%A9?kept", "301 /coffee?kept"),
        ] {
            assert_eq!(verdict(path).as_deref(), Some(expected));
        }
        assert!(verdict("/gone").unwrap().starts_with("410"));

        for path in ["/only", "/newsletter", "/store", "/"] {
            assert_eq!(verdict(path), None);
        }
        assert_eq!(Redirects::parse(FILE).bad_lines, [10, 11]);
    }
}
