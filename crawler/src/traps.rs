//! Cuts off endless families of URLs. The rules look only at how a URL was reached, so they are repeatable.

use std::hash::{DefaultHasher, Hash, Hasher};

use eigensite_core::graph::url::split_origin;
use hashbrown::HashMap;

const MAX_SEGMENTS: usize = 32;
const MAX_SEGMENT_REPEATS: usize = 5;
const MAX_REDIRECTS: u8 = 20;

/// How many times in a row a page may be the same as the shallower page that led to it.
const MAX_ECHOES: u8 = 3;

/// The latest URL patterns on the way to a page are remembered, as calendars alternate between a few.
const PATTERNS: usize = 3;

/// How a URL was first reached.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Lineage {
    /// URL patterns, newest first, each with how often the way here has met it.
    patterns: [(u32, u32); PATTERNS],
    redirects: u8,
    echoes: u8,
    /// The fingerprint of the page that led here, if this URL lies deeper than it.
    parent_fingerprint: u64,
}

/// The page on which a URL is found.
pub(crate) struct Referrer<'a> {
    pub url: &'a str,
    pub lineage: Lineage,
    pub fingerprint: u64,
    pub redirects: bool,
}

pub(crate) struct Traps {
    limit: u32,
    /// How many URLs with three or more parameters each path has.
    filtered_views: HashMap<String, u32>,
}

impl Traps {
    pub fn new(limit: u32) -> Self {
        Self {
            limit,
            filtered_views: HashMap::new(),
        }
    }

    /// The URL's lineage, or what makes it a trap.
    pub fn check(&mut self, url: &str, from: &Referrer) -> Result<Lineage, &'static str> {
        let rest = split_origin(url).1;
        let (path, query) = rest.split_once('?').unwrap_or((rest, ""));
        let lineage = descend(url, from);
        let segments = || path.split('/').filter(|segment| !segment.is_empty());
        let chain = lineage.patterns[0].1;
        if lineage.redirects > MAX_REDIRECTS {
            return Err("redirects without end");
        }
        if lineage.echoes >= MAX_ECHOES
            || segments().count() > MAX_SEGMENTS
            || segments().any(|segment| {
                segments().filter(|&other| other == segment).count() > MAX_SEGMENT_REPEATS
            })
        {
            return Err("a path that grows without end");
        }
        if chain > self.limit / 10 && is_dated(rest) {
            return Err("a calendar without end");
        }
        if chain > self.limit {
            return Err("numbered pages without end");
        }
        if query.matches('&').count() >= 2 {
            let views = self
                .filtered_views
                .entry_ref(&url[..url.len() - query.len()])
                .or_default();
            *views += 1;
            if *views > self.limit.saturating_mul(5) {
                return Err("combinations of parameters without end");
            }
        }
        Ok(lineage)
    }
}

fn descend(url: &str, from: &Referrer) -> Lineage {
    let (pattern, mut patterns) = (pattern(url), from.lineage.patterns);
    let place = patterns.iter().position(|known| known.0 == pattern);
    let count = place.map_or(0, |place| patterns[place].1);
    patterns[..=place.unwrap_or(PATTERNS - 1)].rotate_right(1);
    patterns[0] = (pattern, count.saturating_add(1));
    let is_deeper = url.matches('/').count() > from.url.matches('/').count();
    let is_echo = from.fingerprint != 0 && from.fingerprint == from.lineage.parent_fingerprint;
    Lineage {
        patterns,
        redirects: if from.redirects {
            from.lineage.redirects + 1
        } else {
            0
        },
        echoes: if is_echo && is_deeper {
            from.lineage.echoes + 1
        } else {
            0
        },
        parent_fingerprint: if is_deeper { from.fingerprint } else { 0 },
    }
}

/// A hash of the URL without its parameters' values, and with all words that hold a digit alike.
fn pattern(url: &str) -> u32 {
    let (path, query) = url.split_once('?').unwrap_or((url, ""));
    let mut hasher = DefaultHasher::new();
    for word in path
        .split(['/', '-', '_', '.'])
        .filter(|word| !word.is_empty())
    {
        let is_variable = word.contains(|letter: char| letter.is_ascii_digit()) || is_month(word);
        if is_variable { "" } else { word }.hash(&mut hasher);
    }
    query
        .split('&')
        .for_each(|parameter| parameter.split('=').next().hash(&mut hasher));
    hasher.finish() as u32
}

fn is_month(word: &str) -> bool {
    const MONTHS: &str =
        "january february march april may june july august september october november december";
    MONTHS
        .split(' ')
        .any(|month| word.eq_ignore_ascii_case(month) || word.eq_ignore_ascii_case(&month[..3]))
}

fn is_dated(path: &str) -> bool {
    let words: Vec<&str> = path
        .split(|letter: char| !letter.is_ascii_alphanumeric())
        .collect();
    let is_digits = |word: &str, most: u32| {
        word.parse()
            .is_ok_and(|number: u32| (1..=most).contains(&number))
    };
    let names_time = |word: &&str| {
        ["cal", "calendar", "year", "month", "week", "day", "date"].contains(word) || is_month(word)
    };
    words.iter().any(names_time)
        || words
            .windows(2)
            .any(|pair| pair[0].len() == 4 && is_digits(pair[0], 9999) && is_digits(pair[1], 12))
}
