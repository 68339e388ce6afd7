//! The `Link` header, as RFC 8288 defines it.

/// One of the links in a header.
#[derive(Debug, PartialEq)]
pub(crate) struct HeaderLink<'a> {
    pub href: &'a str,
    /// Names in lower case, and values without their quotes.
    parameters: Vec<(String, String)>,
}

impl HeaderLink<'_> {
    /// Of several parameters with one name, the first counts.
    pub fn parameter(&self, wanted: &str) -> Option<&str> {
        let (_, value) = self.parameters.iter().find(|(name, _)| name == wanted)?;
        Some(value)
    }
}

/// The links in a value such as `</a>; rel="next", </b>; rel=prev`, up to any
/// place where it makes no sense.
pub(crate) fn parse(mut rest: &str) -> Vec<HeaderLink<'_>> {
    let mut links = Vec::new();
    while let Some(after_bracket) = rest.trim_start_matches([' ', '\t', ',']).strip_prefix('<')
        && let Some((href, after)) = after_bracket.split_once('>')
    {
        rest = after;
        let mut parameters = Vec::new();
        while let Some(parameter) = rest.trim_start().strip_prefix(';') {
            let name_end = parameter.find(['=', ';', ',']).unwrap_or(parameter.len());
            let (name, after_name) = parameter.split_at(name_end);

            let mut value = String::new();
            rest = match after_name.strip_prefix('=') {
                Some(written) => take_value(written.trim_start(), &mut value),
                None => after_name,
            };
            parameters.push((name.trim().to_ascii_lowercase(), value));
        }
        links.push(HeaderLink { href, parameters });
    }
    links
}

/// Reads the token or quoted string that `text` starts with, and returns the
/// rest.
fn take_value<'a>(text: &'a str, value: &mut String) -> &'a str {
    let Some(quoted) = text.strip_prefix('"') else {
        let (token, rest) = text.split_at(text.find([';', ',']).unwrap_or(text.len()));
        value.push_str(token.trim_end());
        return rest;
    };

    let mut letters = quoted.chars();
    while let Some(letter) = letters.next() {
        match letter {
            '"' => break,
            '\\' => value.extend(letters.next()),
            _ => value.push(letter),
        }
    }
    letters.as_str()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotes_hide_separators_and_the_first_parameter_counts() {
        let links = parse(r#"</a,b>; title="x\", </c>; rel=no"; REL = next; rel=last,</d>;bare"#);
        assert_eq!(links.len(), 2);
        assert_eq!(links[0].href, "/a,b");
        assert_eq!(links[0].parameter("title"), Some("x\", </c>; rel=no"));
        assert_eq!(links[0].parameter("rel"), Some("next"));
        assert_eq!(links[1].parameter("bare"), Some(""));
    }
}
