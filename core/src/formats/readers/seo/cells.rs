//! What the cells of SEO exports mean, in each tool and language.

use crate::formats::table::cell::{is_missing_value, key};
use crate::formats::table::names::is_among;
use crate::prelude::*;
use crate::records::{LinkDetail, Position, Status};
use crate::text::quoted;

/// The types of row that are known to be links.
const LINK_TYPES: &str = "\
    href ahref hreflink hyperlink hyperlien lienhypertexte hipervinculo hiperenlace enlace link \
    anchor text textlink nofollow dofollow frame iframe";

/// Words in the type of a row that is plainly no hyperlink.
const OTHER_WORDS: &str = "\
    css stylesheet font hreflang alternate amp rel next prev relnext relprev sitemap misc divers \
    varios sonstiges flash swf form embed object icon favicon manifest preload prefetch \
    resource asset";

/// The same, unless the type also says "link": that is then a link round an
/// image, or one that a script made.
const MEDIA_WORDS: &str = "image images img imagen immagine bild javascript js script video audio";

const TRUE_WORDS: &str = "true yes 1 vrai oui verdadero cierto si wahr ja vero follow dofollow";
const FALSE_WORDS: &str = "false no 0 faux non falso falsch nein nofollow";

/// What a row says of its two pages.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Relation {
    Link,
    /// A type that is not known, and so is taken for a link.
    Unknown,
    Redirect,
    Canonical,
    /// An image, script, hreflang or the like.
    Other,
}

/// The relation that a row's type names. A blank is a link.
pub(super) fn relation(cell: &str) -> Relation {
    let link_type = key(cell);
    let has_any = |parts: &[&str]| parts.iter().any(|part| link_type.contains(part));

    if has_any(&["redirec", "refresh", "weiterleitung", "reindirizz"]) {
        Relation::Redirect
    } else if has_any(&["canoni", "kanoni"]) {
        Relation::Canonical
    } else if link_type.is_empty() || is_among(&link_type, LINK_TYPES) {
        Relation::Link
    } else if is_no_hyperlink(cell) {
        Relation::Other
    } else {
        Relation::Unknown
    }
}

fn is_no_hyperlink(link_type: &str) -> bool {
    let words = || {
        link_type
            .split(|letter: char| !letter.is_alphanumeric())
            .map(key)
    };
    let has_any = |names| words().any(|word| is_among(&word, names));
    let is_nofollow = LinkDetail::rel_is_nofollow(link_type);
    !is_nofollow && (has_any(OTHER_WORDS) || (has_any(MEDIA_WORDS) && !has_any(LINK_TYPES)))
}

/// A yes or no; none for a blank.
pub(super) fn truth(cell: &str) -> Result<Option<bool>> {
    let word = key(cell);
    if word.is_empty() {
        Ok(None)
    } else if is_among(&word, TRUE_WORDS) {
        Ok(Some(true))
    } else if is_among(&word, FALSE_WORDS) {
        Ok(Some(false))
    } else {
        Err(Error::input(format!(
            "{} is neither true nor false; correct it",
            quoted(cell)
        )))
    }
}

/// Where in its page a link stands. What is not known is content.
pub(super) fn position(cell: &str) -> Position {
    let place = key(cell);
    let starts_with_any = |starts: &[&str]| starts.iter().any(|start| place.starts_with(start));

    if starts_with_any(&["nav", "menu"]) {
        Position::Navigation
    } else if starts_with_any(&["header", "entete", "encabezado", "cabecera", "kopf"]) {
        Position::Header
    } else if starts_with_any(&["footer", "pie", "fu"]) {
        Position::Footer
    } else if starts_with_any(&["aside", "sidebar", "barr", "lateral", "seitenleiste"]) {
        Position::Aside
    } else {
        Position::Content
    }
}

/// A page's status. Where there was no answer, tools write 0 and say why, and
/// where they did not ask, nothing.
pub(super) fn status(code: &str, text: &str) -> Status {
    // pandas writes `200.0` once a status is missing.
    match code.trim_end_matches(".0").parse() {
        Ok(code @ 100..=999) => Status::Http(code),
        _ if text.to_lowercase().contains("robots") => Status::Blocked,
        Ok(_) if !text.is_empty() => Status::Error,
        Ok(_) => Status::NotFetched,
        Err(_) if is_missing_value(code) || key(code).starts_with("not") => Status::NotFetched,
        Err(_) => Status::Unknown,
    }
}
