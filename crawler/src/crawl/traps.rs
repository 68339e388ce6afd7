//! Cuts off endless families of URLs. The rules look only at how a URL was
//! reached, so they are repeatable.

use std::hash::{DefaultHasher, Hash, Hasher};

use eigensite_core::records::Trap;
use eigensite_core::url::split_origin;
use hashbrown::HashMap;

const MAX_SEGMENTS: usize = 32;
const MAX_SEGMENT_REPEATS: usize = 5;
const MAX_REDIRECTS: u8 = 20;

/// How many times in a row a page may be the same as the shallower page that
/// led to it.
const MAX_ECHOES: u8 = 3;

/// This many URL patterns on the way to a page are remembered, as calendars
/// alternate between a few.
const REMEMBERED_PATTERNS: usize = 3;

/// A chain of dated URLs may be this many times shorter than the trap limit.
const CALENDAR_DIVISOR: u32 = 10;

/// A URL with this many parameters is taken for a combination of filters, and
/// one path may have this many times the trap limit of them.
const MIN_FILTER_PARAMETERS: usize = 3;
const FILTER_FACTOR: u32 = 5;

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
const CALENDAR_WORDS: [&str; 7] = ["cal", "calendar", "year", "month", "week", "day", "date"];

/// The URLs of one pattern on the way to a page.
#[derive(Clone, Copy, Debug, Default)]
struct Chain {
    pattern: u32,
    length: u32,
}

/// How a URL was first reached.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Lineage {
    /// Newest first, so the first is the URL's own.
    chains: [Chain; REMEMBERED_PATTERNS],
    /// How many redirects in a row led here.
    redirects: u8,
    /// How many pages in a row on the way here were the same as their parent.
    echoes: u8,
    /// The fingerprint of the page that led here, if this URL lies deeper than
    /// it; otherwise 0.
    parent_fingerprint: u64,
}

impl Lineage {
    fn new(url: &str, referrer: &Referrer) -> Self {
        let inherited = referrer.lineage;
        let mut lineage = Self {
            chains: inherited.chains,
            ..Self::default()
        };
        lineage.extend_chain(pattern(url));

        if referrer.redirects {
            lineage.redirects = inherited.redirects + 1;
        }

        let is_deeper = url.matches('/').count() > referrer.url.matches('/').count();
        if is_deeper {
            lineage.parent_fingerprint = referrer.fingerprint;
            if referrer.fingerprint != 0 && referrer.fingerprint == inherited.parent_fingerprint {
                lineage.echoes = inherited.echoes + 1;
            }
        }
        lineage
    }

    /// Moves the pattern's chain to the front, one longer. A new pattern pushes
    /// out the oldest.
    fn extend_chain(&mut self, pattern: u32) {
        let place = self
            .chains
            .iter()
            .position(|chain| chain.pattern == pattern);
        let length = place.map_or(0, |place| self.chains[place].length);

        let last_moved = place.unwrap_or(REMEMBERED_PATTERNS - 1);
        self.chains[..=last_moved].rotate_right(1);
        self.chains[0] = Chain {
            pattern,
            length: length.saturating_add(1),
        };
    }
}

/// The page on which a URL is found.
pub(super) struct Referrer<'a> {
    pub url: &'a str,
    pub lineage: Lineage,
    pub fingerprint: u64,
    /// It redirects to the URL, rather than linking to it.
    pub redirects: bool,
}

pub(super) struct Traps {
    /// The longest chain of numbered URLs; the other limits scale with it.
    limit: u32,
    /// How many combinations of filters each path has had.
    combinations: HashMap<String, u32>,
}

impl Traps {
    pub fn new(limit: u32) -> Self {
        Self {
            limit,
            combinations: HashMap::new(),
        }
    }

    /// The URL's lineage, or the trap that it lies in.
    pub fn check(&mut self, url: &str, referrer: &Referrer) -> Result<Lineage, Trap> {
        let (_, path_and_query) = split_origin(url);
        let (path, query) = split_query(path_and_query);
        let lineage = Lineage::new(url, referrer);

        if lineage.redirects > MAX_REDIRECTS {
            return Err(Trap::Redirects);
        }
        if lineage.echoes >= MAX_ECHOES || is_overgrown(path) {
            return Err(Trap::GrowingPath);
        }

        let chain_length = lineage.chains[0].length;
        if chain_length > self.limit / CALENDAR_DIVISOR && is_dated(path_and_query) {
            return Err(Trap::Calendar);
        }
        if chain_length > self.limit {
            return Err(Trap::NumberedPages);
        }

        if query.split('&').count() >= MIN_FILTER_PARAMETERS {
            let before_query = &url[..url.len() - query.len()];
            let count = self.combinations.entry_ref(before_query).or_default();
            *count += 1;
            if *count > self.limit.saturating_mul(FILTER_FACTOR) {
                return Err(Trap::Parameters);
            }
        }
        Ok(lineage)
    }
}

/// What comes before the `?`, and what after.
fn split_query(url: &str) -> (&str, &str) {
    url.split_once('?').unwrap_or((url, ""))
}

/// Whether a path has more segments, or more of one, than a real path would.
fn is_overgrown(path: &str) -> bool {
    let segments = || path.split('/').filter(|segment| !segment.is_empty());
    if segments().count() > MAX_SEGMENTS {
        return true;
    }

    let repeats = |segment| segments().filter(|&other| other == segment).count();
    segments().any(|segment| repeats(segment) > MAX_SEGMENT_REPEATS)
}

/// A hash of the URL without its parameters' values, and with all months and
/// all words that hold a digit alike.
fn pattern(url: &str) -> u32 {
    let (path, query) = split_query(url);
    let mut hasher = DefaultHasher::new();

    for word in path.split(['/', '-', '_', '.']) {
        if word.is_empty() {
            continue;
        }
        let is_variable = word.contains(|letter: char| letter.is_ascii_digit()) || is_month(word);
        let fixed_part = if is_variable { "" } else { word };
        fixed_part.hash(&mut hasher);
    }

    for parameter in query.split('&') {
        let name = parameter.split('=').next();
        name.hash(&mut hasher);
    }
    hasher.finish() as u32
}

/// Whether a word is a month's English name, whole or cut to three letters.
fn is_month(word: &str) -> bool {
    MONTHS
        .iter()
        .any(|month| word.eq_ignore_ascii_case(month) || word.eq_ignore_ascii_case(&month[..3]))
}

/// Whether a URL speaks of time, in words or as in `2024/05`.
fn is_dated(path_and_query: &str) -> bool {
    let words: Vec<&str> = path_and_query
        .split(|letter: char| !letter.is_ascii_alphanumeric())
        .collect();

    let names_time = |word: &&str| CALENDAR_WORDS.contains(word) || is_month(word);
    if words.iter().any(names_time) {
        return true;
    }
    words
        .array_windows()
        .any(|[year, month]| year.len() == 4 && is_number(year, 9999) && is_number(month, 12))
}

/// Whether a word is a number from 1 to `most`.
fn is_number(word: &str, most: u32) -> bool {
    word.parse()
        .is_ok_and(|number: u32| (1..=most).contains(&number))
}
