//! Short forms of an entry's longest lists. Writing those out in full would take
//! a tenth of a fast crawl's time.

use std::borrow::Cow;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::{Deserialize, Serialize};

/// How many bytes each URL starts with that the one before it has too, and the
/// rest of each.
pub(super) fn without_shared_starts<'a>(
    urls: impl IntoIterator<Item = &'a String>,
) -> (Vec<usize>, Vec<Cow<'a, str>>) {
    let mut previous = "";
    let shortened = urls.into_iter().map(|url| {
        let shared = url.floor_char_boundary(shared_length(url.as_bytes(), previous.as_bytes()));
        previous = url;
        (shared, Cow::from(&url[shared..]))
    });
    shortened.unzip()
}

/// Compares eight bytes at a time, as far as that goes.
fn shared_length(a: &[u8], b: &[u8]) -> usize {
    fn equal_run<T: PartialEq>(a: &[T], b: &[T]) -> usize {
        a.iter().zip(b).take_while(|(a, b)| a == b).count()
    }
    let whole = 8 * equal_run(a.as_chunks::<8>().0, b.as_chunks().0);
    whole + equal_run(&a[whole..], &b[whole..])
}

/// Undoes [`without_shared_starts`]. A URL that has no number is whole.
pub(super) fn with_shared_starts(shared: &[usize], rests: &[Cow<'_, str>]) -> Vec<String> {
    let mut urls: Vec<String> = Vec::with_capacity(rests.len());
    for (place, rest) in rests.iter().enumerate() {
        let previous = urls.last().map_or("", String::as_str);
        let length = previous.floor_char_boundary(shared.get(place).copied().unwrap_or(0));
        urls.push([&previous[..length], rest].concat());
    }
    urls
}

/// The numbers' bytes, little-endian, in Base64.
pub(super) fn pack(numbers: &[u32]) -> String {
    let bytes: Vec<[u8; 4]> = numbers.iter().map(|number| number.to_le_bytes()).collect();
    BASE64_STANDARD.encode(bytes.as_flattened())
}

pub(super) fn unpack(text: &str) -> Option<Vec<u32>> {
    let bytes = BASE64_STANDARD.decode(text).ok()?;
    let (numbers, _) = bytes.as_chunks();
    Some(numbers.iter().copied().map(u32::from_le_bytes).collect())
}

/// A list in which neighbours are mostly equal, written as each value with how
/// often it comes in a row: `[["header",12],["content",300]]`.
#[derive(Default, Serialize, Deserialize)]
#[serde(transparent)]
pub(super) struct Runs<'a> {
    runs: Vec<(Cow<'a, str>, usize)>,
}

impl<'a> Runs<'a> {
    pub fn push(&mut self, value: &'a str) {
        match self.runs.last_mut() {
            Some((last, length)) if last == value => *length += 1,
            _ => self.runs.push((value.into(), 1)),
        }
    }

    pub fn values(&self) -> impl Iterator<Item = &str> {
        self.runs
            .iter()
            .flat_map(|(value, length)| std::iter::repeat_n(&**value, *length))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn urls_come_back_whole() {
        let urls = [
            "/canal/a/é",
            "/canal/a/è",
            "/canal/a/",
            "/canal/a/",
            "",
            "/b",
        ]
        .map(String::from);
        let (shared, rests) = without_shared_starts(&urls);
        assert_eq!(shared, [0, 9, 9, 9, 0, 0]);
        assert_eq!(with_shared_starts(&shared, &rests), urls);
    }

    #[test]
    fn numbers_are_packed_as_journals_hold_them() {
        assert_eq!(pack(&[1, u32::MAX]), "AQAAAP////8=");
        assert_eq!(unpack("AQAAAP////8="), Some(vec![1, u32::MAX]));
    }
}
