//! Tidies the short texts of a page: its title, its anchors and their like.

use compact_str::CompactString;

/// They are cut at this many bytes.
const MAX_TEXT: usize = 400;

/// Appends text with each run of white space as one space, up to [`MAX_TEXT`].
pub(super) fn push_collapsed(out: &mut CompactString, text: &str) {
    let is_one_word = text.bytes().all(|byte| byte.is_ascii_graphic());
    if is_one_word && out.len() + text.len() <= MAX_TEXT {
        out.push_str(text);
        return;
    }

    for (place, word) in text.split(char::is_whitespace).enumerate() {
        if place > 0 && !out.is_empty() && !out.ends_with(' ') && out.len() < MAX_TEXT {
            out.push(' ');
        }
        let room = MAX_TEXT.saturating_sub(out.len());
        if room == 0 {
            return;
        }
        out.push_str(&word[..word.ceil_char_boundary(room)]);
    }
}

pub(super) fn collapsed(text: &str) -> CompactString {
    let mut out = CompactString::default();
    push_collapsed(&mut out, text.trim());
    out
}

pub(super) fn trim_end(text: &mut CompactString) {
    text.truncate(text.trim_end().len());
}
