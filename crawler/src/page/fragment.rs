//! Whether a link's fragment names anything on its page.

use percent_encoding::percent_decode_str;
use serde::{Deserialize, Serialize};

/// What starts the part of a fragment that names words, and no element.
const TEXT_DIRECTIVE: &str = ":~:";

/// Fragments that authors give to links which are only buttons.
const PLACEHOLDERS: [&str; 6] = ["0", "_", "null", "void", "nogo", "none"];

/// GitHub and its kin put this before each id, and a script makes up for it.
const USER_CONTENT: &str = "user-content-";

/// The hashes of a page's ids, in rising order. Journals store them, so the
/// hash must stay the same from release to release.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Ids(pub Vec<u32>);

impl Ids {
    /// Takes in an `id`, or the `name` of an `<a>`. Call [`Self::finish`] after
    /// the last.
    pub fn add(&mut self, id: &str) {
        self.0.push(hash(id));
        self.0.extend(id.strip_prefix(USER_CONTENT).map(hash));
    }

    pub fn finish(&mut self) {
        self.0.sort_unstable();
        self.0.dedup();
    }

    /// Whether a browser would find a place for a fragment.
    pub fn answer_to(&self, fragment: &str) -> bool {
        let has = |id: &str| self.0.binary_search(&hash(id)).is_ok();
        if has(fragment) || has(&percent_decode_str(fragment).decode_utf8_lossy()) {
            return true;
        }

        // Listings of code have scripts for ranges of lines, such as `L10-L20`.
        let is_line = |name: &str| name.trim_start_matches('L').parse::<u32>().is_ok();
        let range = fragment.split_once('-');
        range.is_some_and(|(first, last)| is_line(first) && is_line(last) && has(first))
    }
}

/// The part of a fragment that must name an element. None for the top of the
/// page, and for a route or other state that a script reads.
pub(super) fn checkable(fragment: &str) -> Option<&str> {
    let mut name = fragment;
    if memchr::memchr2(b':', b'=', fragment.as_bytes()).is_some() {
        name = fragment
            .split(TEXT_DIRECTIVE)
            .next()
            .filter(|name| !name.contains('='))?;
    }
    let is_for_script = name.starts_with(['/', '!', '?']);
    let needs_no_element = name.is_empty()
        || name.eq_ignore_ascii_case("top")
        || is_for_script
        || PLACEHOLDERS.contains(&name);
    (!needs_no_element).then_some(name)
}

fn hash(id: &str) -> u32 {
    const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;
    let mix = |hash: u64, word: u64| (hash.rotate_left(29) ^ word).wrapping_mul(MIXER);

    let (words, rest) = id.as_bytes().as_chunks();
    let mut hash = id.len() as u64;
    for &word in words {
        hash = mix(hash, u64::from_le_bytes(word));
    }
    let last = rest
        .iter()
        .fold(0, |word, &byte| word << 8 | u64::from(byte));
    (mix(mix(hash, last), 0) >> 32) as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fragments_are_found_as_a_browser_finds_them() {
        let mut ids = Ids::default();
        for id in [
            "größe",
            "a%20b",
            "L7",
            "user-content-usage",
            "a-longer-name",
        ] {
            ids.add(id);
        }
        ids.finish();

        for found in [
            "gr%C3%B6%C3%9Fe",
            "a%20b",
            "L7-L9",
            "usage",
            "a-longer-name",
        ] {
            assert!(ids.answer_to(found), "{found}");
        }
        for missing in ["Größe", "a b", "L8-L9", "L7-end", "a-longer-nam"] {
            assert!(!ids.answer_to(missing), "{missing}");
        }
    }

    #[test]
    fn routes_and_placeholders_name_no_element() {
        for fragment in ["", "TOP", "/about", "!/about", "tab=2", ":~:text=a", "0"] {
            assert_eq!(checkable(fragment), None, "{fragment}");
        }
        assert_eq!(checkable("soil:~:text=a"), Some("soil"));
    }
}
