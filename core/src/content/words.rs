//! Cuts text into words and marks.
//!
//! The cuts are Unicode's word boundaries, with four changes. A name such as
//! `std::io::Read` or `open()` stays whole. An apostrophe is a cut, so that
//! "l'hiver" holds "hiver". Korean falls into syllables, as Chinese and Thai
//! do already, because its particles are written on to the word. And a Thai vowel
//! stays with its consonant.

use core::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use crate::prelude::*;

const APOSTROPHES: [char; 2] = ['\'', '’'];

/// What joins the parts of a name.
const JOINERS: [&str; 2] = [".", "::"];

/// The bytes of each word and mark. White space is left out.
pub(super) fn split(text: &str) -> Vec<Range<usize>> {
    let mut pieces = Vec::new();
    for (start, piece) in text.split_word_bound_indices() {
        if piece.starts_with(char::is_whitespace) {
            continue;
        }
        if piece.len() > 1 && piece.contains(stands_alone) {
            split_further(piece, start, &mut pieces);
        } else if let Some(last) = pieces.last_mut()
            && last.end == start
            && is_one_syllable(&text[..start], piece)
        {
            last.end += piece.len();
        } else {
            pieces.push(start..start + piece.len());
        }
        join_name(text, &mut pieces);
    }
    pieces
}

/// Some Thai vowels are written before their consonant, and some after it.
fn is_one_syllable(before: &str, piece: &str) -> bool {
    let is_thai = |letter| matches!(letter, '\u{0E01}'..='\u{0E4E}');
    piece.starts_with(is_thai)
        && before.ends_with(is_thai)
        && (before.ends_with(['เ', 'แ', 'โ', 'ใ', 'ไ']) || piece.starts_with(['ะ', 'า', 'ำ']))
}

fn stands_alone(letter: char) -> bool {
    APOSTROPHES.contains(&letter) || is_hangul(letter)
}

fn split_further(piece: &str, offset: usize, pieces: &mut Vec<Range<usize>>) {
    let mut start = offset;
    for (place, letter) in piece.match_indices(stands_alone) {
        let place = offset + place;
        if start < place {
            pieces.push(start..place);
        }
        start = place + letter.len();
        pieces.push(place..start);
    }
    if start < offset + piece.len() {
        pieces.push(start..offset + piece.len());
    }
}

/// Makes one of the last pieces if they are a name, or a name and `()`.
fn join_name(text: &str, pieces: &mut Vec<Range<usize>>) {
    let Some(last) = pieces.last().cloned() else {
        return;
    };
    let before = &text[..last.start];
    let rest = match &text[last.clone()] {
        ")" => before.strip_suffix('('),
        word if word.starts_with(is_in_name) => {
            JOINERS.iter().find_map(|mark| before.strip_suffix(mark))
        }
        _ => None,
    };
    let Some(rest) = rest.filter(|rest| rest.ends_with(is_in_name)) else {
        return;
    };
    while let Some(piece) = pieces.pop() {
        if piece.start < rest.len() {
            pieces.push(piece.start..last.end);
            return;
        }
    }
}

fn is_in_name(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || letter == '_'
}

pub(super) fn is_hangul(letter: char) -> bool {
    matches!(letter, '\u{AC00}'..='\u{D7A3}')
}

pub(super) fn is_hiragana(letter: char) -> bool {
    matches!(letter, '\u{3041}'..='\u{309F}')
}

/// Whether a piece may be one of the Japanese particles that stand between nouns.
pub(super) fn is_particle(piece: &str) -> bool {
    matches!(
        piece,
        "の" | "は" | "を" | "に" | "が" | "と" | "で" | "も" | "へ" | "や"
    )
}

pub(super) fn is_han(letter: char) -> bool {
    matches!(
        letter,
        '\u{3400}'..='\u{9FFF}' | '\u{F900}'..='\u{FAFF}' | '\u{20000}'..='\u{3FFFF}'
    )
}

/// Whether a letter is of a script in which a piece is less than a word: Thai,
/// Lao, Burmese, Khmer, Chinese, Korean or hiragana.
pub(super) fn is_syllabic(letter: char) -> bool {
    let is_southeast_asian = matches!(
        letter,
        '\u{0E00}'..='\u{0EFF}' | '\u{1000}'..='\u{109F}' | '\u{1780}'..='\u{17FF}'
    );
    is_southeast_asian || is_han(letter) || is_hiragana(letter) || is_hangul(letter)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pieces(text: &str) -> String {
        let pieces: Vec<&str> = split(text).into_iter().map(|at| &text[at]).collect();
        pieces.join("|")
    }

    #[test]
    fn names_stay_whole() {
        assert_eq!(
            pieces("Use os.path.join(), std::io::Read or F.2.1 (max_size)."),
            "Use|os.path.join()|,|std::io::Read|or|F.2.1|(|max_size|)|."
        );
        assert_eq!(pieces("() .x ::y"), "(|)|.|x|:|:|y");
    }

    #[test]
    fn apostrophes_and_syllables_are_cuts() {
        assert_eq!(pieces("l’hiver de Noël's"), "l|’|hiver|de|Noël|'|s");
        assert_eq!(pieces("Rust를 배우다"), "Rust|를|배|우|다");
        assert_eq!(pieces("レイヤーの使い方"), "レイヤー|の|使|い|方");
        assert_eq!(pieces("ปลาและ"), "ป|ลา|และ");
    }
}
