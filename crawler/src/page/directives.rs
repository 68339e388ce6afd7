//! Refreshes, robots directives, canonicals and related pages, which come as
//! elements and as headers.

use super::visit::Visit;

/// A refresh that waits more seconds than this leaves time to read the page,
/// and counts as a link.
const LONGEST_REDIRECT_WAIT: u64 = 10;

/// The agents whose directives count: all, ours, and the one that rankings are
/// usually about.
pub(super) const AGENTS: [&str; 3] = ["robots", "eigensite", "googlebot"];

/// An instruction to go to another URL after a while.
#[derive(Debug, PartialEq)]
pub(super) struct Refresh {
    seconds: u64,
    pub href: String,
}

impl Refresh {
    /// Reads `5; url='next.html'` as the HTML standard does. A refresh with no
    /// URL is none.
    pub fn parse(content: &str) -> Option<Self> {
        let content = content.trim();
        let time_end = content.find(|letter: char| !letter.is_ascii_digit() && letter != '.')?;
        let (time, rest) = content.split_at(time_end);
        if time.is_empty() || !rest.starts_with([';', ',', ' ', '\t', '\n']) {
            return None;
        }

        let rest = rest
            .trim_start()
            .trim_start_matches([';', ','])
            .trim_start();
        let href = after_url_label(rest).unwrap_or(rest).trim_start();
        let href = match href.chars().next()? {
            quote @ ('"' | '\'') => href[1..].split(quote).next()?,
            _ => href,
        };

        Some(Self {
            seconds: time.parse::<f64>().unwrap_or_default() as u64,
            href: href.into(),
        })
    }

    /// Whether it is too quick for the page to be read.
    pub fn is_redirect(&self) -> bool {
        self.seconds <= LONGEST_REDIRECT_WAIT
    }
}

/// What follows `url=`, if the text starts with that.
fn after_url_label(text: &str) -> Option<&str> {
    let (label, rest) = text.split_at_checked("url".len())?;
    if !label.eq_ignore_ascii_case("url") {
        return None;
    }
    rest.trim_start().strip_prefix('=')
}

/// Marks the visit as a list such as `noindex, follow` asks.
pub(super) fn apply_robots(directives: &str, visit: &mut Visit) {
    for directive in directives.split([',', ';']) {
        let spaced = directive.to_ascii_lowercase().replace(':', " : ");
        let mut is_value = false;
        for word in spaced.split_whitespace() {
            // `max-image-preview: none` is not `none`.
            if !is_value {
                visit.noindex |= word == "noindex" || word == "none";
                visit.nofollow |= word == "nofollow" || word == "none";
            }
            is_value = word == ":";
        }
    }
}

/// Reads an `X-Robots-Tag`, in which `agent:` limits what follows to that
/// agent.
pub(super) fn apply_robots_header(value: &str, visit: &mut Visit) {
    let mut applies = true;
    for mut directive in value.to_ascii_lowercase().split(',') {
        if let Some((name, rest)) = directive.split_once(':')
            && is_agent(name.trim())
        {
            applies = AGENTS.contains(&name.trim());
            directive = rest;
        }
        if applies {
            apply_robots(directive, visit);
        }
    }
}

/// Whether what stands before a colon is an agent, and not a directive that
/// takes a value, or a part of a date.
fn is_agent(name: &str) -> bool {
    !name.starts_with("max-") && name != "unavailable_after" && !name.contains(' ')
}

/// What a `<link>` element or a `Link` header names, where that is a page.
pub(super) enum RelatedLink {
    Canonical,
    /// A translation, or the page before or after. It is crawled, but the link
    /// cannot be clicked and passes no rank.
    OtherPage,
}

impl RelatedLink {
    /// `attribute` looks up the link's attributes, or its parameters, by name.
    pub fn of<'a>(href: &str, attribute: impl Fn(&str) -> Option<&'a str>) -> Option<Self> {
        // Google takes a canonical with one of these for an alternate version.
        const QUALIFIERS: [&str; 4] = ["hreflang", "lang", "media", "type"];

        let rel = attribute("rel")?;
        if href.trim().is_empty() {
            return None;
        }

        let is_qualified = || QUALIFIERS.iter().any(|name| attribute(name).is_some());
        if has_word(rel, "canonical") && !is_qualified() {
            return Some(Self::Canonical);
        }

        // A feed may have a language too.
        let is_page = attribute("type").is_none_or(|media_type| media_type.contains("html"));
        let is_translation = translation_code(&attribute).is_some();
        let is_neighbour = has_word(rel, "next") || has_word(rel, "prev");
        (is_page && (is_translation || is_neighbour)).then_some(Self::OtherPage)
    }
}

/// The `hreflang` of a link to a translation.
pub(super) fn translation_code<'a>(attribute: impl Fn(&str) -> Option<&'a str>) -> Option<&'a str> {
    attribute("hreflang").filter(|_| has_word(attribute("rel").unwrap_or_default(), "alternate"))
}

/// Whether a list such as a `rel` attribute holds a word, in any letter case.
pub(super) fn has_word(list: &str, word: &str) -> bool {
    list.split_ascii_whitespace()
        .any(|item| item.eq_ignore_ascii_case(word))
}
