//! The sentence round some words.

use core::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use crate::prelude::*;
use crate::records::marks;

/// A sentence is cut this many bytes from its anchor, or a little sooner.
const REACH: usize = 200;

const ELLIPSIS: char = '…';

pub(super) struct Quote {
    pub sentence: String,
    /// The bytes of `sentence` that were asked for.
    pub anchor: Range<usize>,
}

/// None if those bytes of a marked block hold a link, as one round an image may be.
pub(super) fn quote(block: &str, anchor: Range<usize>) -> Option<Quote> {
    let from = block.ceil_char_boundary(anchor.start.saturating_sub(REACH));
    let to = block.floor_char_boundary(anchor.end + REACH);
    let before = unmarked(&block[from..anchor.start]);
    let words = &block[anchor.clone()];
    if words.contains(is_mark) {
        return None;
    }
    let text = format!("{before}{words}{}", unmarked(&block[anchor.end..to]));
    let start = before.len();
    let end = start + words.len();

    let mut bounds = 0..text.len();
    for (place, _) in text.split_sentence_bound_indices() {
        if place <= start {
            bounds.start = place;
        } else if place >= end {
            bounds.end = place;
            break;
        }
    }

    let mut sentence = String::new();
    let mut lead = &text[bounds.start..start];
    if bounds.start == 0 && from > 0 {
        sentence.push(ELLIPSIS);
        lead = lead
            .split_once(' ')
            .map_or(lead, |(_, whole_words)| whole_words);
    }
    sentence.push_str(lead.trim_start());
    let anchor = sentence.len()..sentence.len() + words.len();
    sentence.push_str(words);

    let tail = &text[end..bounds.end];
    if bounds.end == text.len() && to < block.len() {
        sentence.push_str(
            tail.rsplit_once(' ')
                .map_or(tail, |(whole_words, _)| whole_words),
        );
        sentence.push(ELLIPSIS);
    } else {
        sentence.push_str(tail.trim_end());
    }
    Some(Quote { sentence, anchor })
}

fn is_mark(letter: char) -> bool {
    u8::try_from(letter).is_ok_and(|byte| marks::opens(byte) || byte == marks::END)
}

fn unmarked(text: &str) -> String {
    text.replace(is_mark, "")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn quoted(block: &str, words: &str) -> String {
        let start = block.find(words).unwrap();
        let found = quote(block, start..start + words.len()).unwrap();
        assert_eq!(&found.sentence[found.anchor], words);
        found.sentence
    }

    #[test]
    fn it_is_the_sentence_without_its_marks() {
        let block = "Mix well. Feed \u{1}the\u{3} starter, e.g. daily. Then wait.";
        assert_eq!(quoted(block, "starter"), "Feed the starter, e.g. daily.");
        assert_eq!(quoted("雨です。傘を使う。終わり。", "傘"), "傘を使う。");
    }

    #[test]
    fn a_long_one_is_cut_between_words() {
        let block = format!("{0}anchor {0}", "größer ".repeat(100));
        let kept = "größer ".repeat(22);
        assert_eq!(
            quoted(&block, "anchor"),
            format!("…{kept}anchor {}…", kept.trim_end())
        );
    }
}
