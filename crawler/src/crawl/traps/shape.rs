//! What can be told of a URL from its looks. That groups URLs and names a trap,
//! but never proves one.

use eigensite_core::url::split_origin;

/// Deeper folders are no families of their own.
const MAX_FOLDERS: usize = 6;

/// No real path has more segments, or one of them more often.
const MAX_SEGMENTS: usize = 32;
const MAX_SEGMENT_REPEATS: usize = 5;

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

/// What comes before the `?`, and what after.
pub(super) fn split_query(url: &str) -> (&str, &str) {
    url.split_once('?').unwrap_or((url, ""))
}

pub(super) fn segments(path: &str) -> impl DoubleEndedIterator<Item = &str> {
    path.split('/').filter(|segment| !segment.is_empty())
}

/// The names of the families that a URL belongs to, from the widest: its
/// origin, its folders, and then either the queries on its path or the pages
/// right in its folder. Segments with a digit are all alike.
pub(super) fn family_names(url: &str) -> Vec<String> {
    let (origin, path_and_query) = split_origin(url);
    let (path, query) = split_query(path_and_query);
    let mut parts: Vec<&str> = segments(path)
        .map(|segment| if has_digit(segment) { "*" } else { segment })
        .collect();
    let last = parts.pop().unwrap_or_default();

    let mut folder = format!("{origin}/");
    let mut names = vec![format!("{folder}…")];
    for part in parts.iter().take(MAX_FOLDERS) {
        folder = format!("{folder}{part}/");
        names.push(format!("{folder}…"));
    }

    if query.is_empty() || parts.len() > MAX_FOLDERS {
        names.push(format!("{folder}*"));
    } else {
        names.push(format!("{folder}{last}?…"));
    }
    names
}

pub(super) fn has_digit(text: &str) -> bool {
    text.bytes().any(|byte| byte.is_ascii_digit())
}

/// Whether two URLs differ in nothing but their numbers.
pub(super) fn differ_only_in_numbers(a: &str, b: &str) -> bool {
    let is_kept = |byte: &u8| !byte.is_ascii_digit() && *byte != b'-';
    a.bytes().filter(is_kept).eq(b.bytes().filter(is_kept))
}

/// Whether the path and query hold just one number, which may be an item's id.
pub(super) fn may_be_item(url: &str) -> bool {
    let (_, path_and_query) = split_origin(url);
    let between_letters = path_and_query.split(|letter: char| !letter.is_ascii_digit());
    between_letters.filter(|digits| !digits.is_empty()).count() == 1 && !is_dated(url)
}

/// Whether a path has more segments, or more of one, than a real path would.
pub(super) fn is_overgrown(url: &str) -> bool {
    let (path, _) = split_query(split_origin(url).1);
    if segments(path).count() > MAX_SEGMENTS {
        return true;
    }

    let repeats = |segment| segments(path).filter(|&other| other == segment).count();
    segments(path).any(|segment| repeats(segment) > MAX_SEGMENT_REPEATS)
}

/// Whether a URL speaks of time, in words or as in `2024/05`.
pub(super) fn is_dated(url: &str) -> bool {
    let (_, path_and_query) = split_origin(url);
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

/// Whether a word is a month's English name, whole or cut to three letters.
fn is_month(word: &str) -> bool {
    MONTHS
        .iter()
        .any(|month| word.eq_ignore_ascii_case(month) || word.eq_ignore_ascii_case(&month[..3]))
}

/// Whether a word is a number from 1 to `most`.
fn is_number(word: &str, most: u32) -> bool {
    word.parse()
        .is_ok_and(|number: u32| (1..=most).contains(&number))
}
