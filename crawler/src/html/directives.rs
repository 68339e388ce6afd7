//! Refresh and robots directives, which come as `<meta>` elements and as headers.

use crate::visit::Visit;

/// A refresh that waits longer leaves time to read the page, and counts as a link.
const LONGEST_REDIRECT_WAIT: u64 = 10;

/// The agents whose directives count: all, ours, and the one that rankings are usually about.
pub(super) const AGENTS: [&str; 3] = ["robots", "eigensite", "googlebot"];

#[derive(Debug, PartialEq)]
pub(crate) struct Refresh {
    seconds: u64,
    pub href: String,
}

impl Refresh {
    /// Reads `5; url='next.html'` as the HTML standard does. A refresh with no URL is none.
    pub fn parse(content: &str) -> Option<Self> {
        let content = content.trim();
        let rest =
            content.trim_start_matches(|letter: char| letter.is_ascii_digit() || letter == '.');
        let time = &content[..content.len() - rest.len()];
        if time.is_empty() || !rest.starts_with([';', ',', ' ', '\t', '\n']) {
            return None;
        }
        let rest = rest
            .trim_start()
            .trim_start_matches([';', ','])
            .trim_start();
        let labelled = rest
            .get(..3)
            .filter(|label| label.eq_ignore_ascii_case("url"))
            .and(rest.get(3..));
        let href = labelled
            .and_then(|rest| rest.trim_start().strip_prefix('='))
            .unwrap_or(rest)
            .trim_start();
        let href = match href.chars().next()? {
            quote @ ('"' | '\'') => href[1..].split(quote).next()?,
            _ => href,
        };
        Some(Self {
            seconds: time.parse::<f64>().unwrap_or_default() as u64,
            href: href.into(),
        })
    }

    pub fn is_redirect(&self) -> bool {
        self.seconds <= LONGEST_REDIRECT_WAIT
    }
}

pub(super) fn apply_robots(directives: &str, visit: &mut Visit) {
    // `max-image-preview: none` is not `none`.
    let plain = directives
        .split([',', ';'])
        .filter(|directive| !directive.contains(':'));
    for directive in plain
        .flat_map(str::split_whitespace)
        .map(str::to_ascii_lowercase)
    {
        visit.noindex |= directive == "noindex" || directive == "none";
        visit.nofollow |= directive == "nofollow" || directive == "none";
    }
}

/// Reads an `X-Robots-Tag`, in which `agent:` limits what follows to that agent.
pub(crate) fn apply_robots_header(value: &str, visit: &mut Visit) {
    let mut applies = true;
    for mut directive in value.to_ascii_lowercase().split(',') {
        let takes_value = |name: &str| {
            name.starts_with("max-") || name == "unavailable_after" || name.contains(' ')
        };
        if let Some((agent, rest)) = directive
            .split_once(':')
            .filter(|(name, _)| !takes_value(name.trim()))
        {
            (applies, directive) = (AGENTS.contains(&agent.trim()), rest);
        }
        if applies {
            apply_robots(directive, visit);
        }
    }
}
