//! Decodes XML's entities in formats that are not XML.

use crate::prelude::*;

/// The longest name between `&` and `;` that is taken for an entity's.
const MAX_NAME: usize = 9;

/// The names of the characters from U+00A0 to U+00FF, which GML takes from HTML.
const LATIN_1: &str = "\
    nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn \
    sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave \
    Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml \
    ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN \
    szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave \
    iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc \
    uuml yacute thorn yuml";

/// Decodes `&amp;`, `&eacute;` and `&#233;` as GML and Pajek use them. Any other `&` is just
/// that.
pub(crate) fn unescaped(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut decoded = String::from(pieces.next().unwrap_or_default());

    for piece in pieces {
        if let Some((name, rest)) = piece.split_once(';')
            && name.len() <= MAX_NAME
            && let Some(letter) = named(name)
        {
            decoded.push(letter);
            decoded.push_str(rest);
        } else {
            decoded.push('&');
            decoded.push_str(piece);
        }
    }
    decoded
}

fn named(name: &str) -> Option<char> {
    if let Ok(letter) = quick_xml::escape::unescape(&format!("&{name};")) {
        return letter.chars().next();
    }
    let mut letters = ('\u{a0}'..).zip(LATIN_1.split_ascii_whitespace());
    let (letter, _) = letters.find(|&(_, other)| other == name)?;
    Some(letter)
}
