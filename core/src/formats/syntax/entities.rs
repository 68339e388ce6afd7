//! Decodes XML's entities in formats that are not XML.

use crate::prelude::*;

/// The longest name between `&` and `;` that is taken for an entity's.
const MAX_NAME: usize = 9;

/// Decodes `&amp;` and `&#233;` as GML and Pajek use them. Any other `&` is just
/// that.
pub(crate) fn unescaped(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut decoded = String::from(pieces.next().unwrap_or_default());

    for piece in pieces {
        if let Some((name, rest)) = piece.split_once(';')
            && name.len() <= MAX_NAME
            && let Ok(letter) = quick_xml::escape::unescape(&format!("&{name};"))
        {
            decoded.push_str(&letter);
            decoded.push_str(rest);
        } else {
            decoded.push('&');
            decoded.push_str(piece);
        }
    }
    decoded
}
