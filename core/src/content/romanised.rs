//! Tells whether a word of a URL is a word of the title in plain Latin letters:
//! `creme` for "crème", or `borsch` for "борщ".
//!
//! Schemes differ most in their vowels and in `h`, so only the other consonants are
//! compared.

use crate::prelude::*;

/// Each consonant with the letters that are written as it.
const CONSONANTS: [(char, &str); 13] = [
    ('b', "bбβ"),
    ('d', "dдδđďð"),
    ('f', "fфφ"),
    ('g', "gгґγğ"),
    ('k', "kcqкцчκçćč"),
    ('l', "lлλłľ"),
    ('m', "mмμ"),
    ('n', "nнνñńň"),
    ('p', "pпπ"),
    ('r', "rрρř"),
    ('s', "sсшщσςśšşșß"),
    ('t', "tтτθťţț"),
    ('v', "vwв"),
];

/// A word with fewer would be like too many others.
const FEWEST_CONSONANTS: usize = 2;

/// Both words are in lower case.
pub(super) fn is_romanised(in_url: &str, in_title: &str) -> bool {
    if in_title.is_ascii() || !in_url.is_ascii() {
        return false;
    }
    let [first, second] = [in_url, in_title].map(consonants);
    let shared = first
        .iter()
        .zip(&second)
        .take_while(|(a, b)| a == b)
        .count();
    // The longer may have an ending, or two letters for one.
    shared >= FEWEST_CONSONANTS
        && shared == first.len().min(second.len())
        && first.len().abs_diff(second.len()) <= usize::from(shared > FEWEST_CONSONANTS)
}

fn consonants(word: &str) -> Vec<char> {
    let sound = |letter| {
        CONSONANTS
            .iter()
            .find(|(_, letters)| letters.contains(letter))
    };
    let mut sounds: Vec<char> = word.chars().filter_map(sound).map(|&(it, _)| it).collect();
    sounds.dedup();
    sounds
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn common_schemes_are_known() {
        for pair in [
            "creme crème",
            "borsch борщ",
            "pampushki пампушки",
            "strasse straße",
        ] {
            let (in_url, in_title) = pair.split_once(' ').unwrap();
            assert!(is_romanised(in_url, in_title), "{pair}");
        }
        assert!(!is_romanised("borsch", "брокколи"));
        assert!(!is_romanised("bread", "bird"));
    }
}
