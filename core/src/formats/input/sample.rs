//! The start of a text, as formats look at it to see whether it is theirs.

use super::stream::BUFFER;
use crate::prelude::*;

/// The outermost elements of the graph formats in XML.
pub(crate) const GRAPH_ELEMENTS: [&str; 2] = ["graphml", "gexf"];

/// How HTML and XML files start.
const MARKUP_OPENINGS: [&str; 5] = ["<?xml", "<!", "<html", "<graphml", "<gexf"];

/// The first 256 KB or so of a text, in lower case and without leading blanks.
pub(crate) struct Sample {
    text: String,
    /// Whether the file ends with it.
    is_whole: bool,
}

impl Sample {
    pub fn new(start: &str) -> Self {
        Self {
            text: start.trim_start().to_ascii_lowercase(),
            is_whole: start.len() < BUFFER,
        }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text from the first thing that is no comment.
    pub fn after_comments(&self) -> &str {
        without_leading_comments(&self.text)
    }

    /// Whether the text is HTML or XML.
    pub fn is_markup(&self) -> bool {
        let text = self.text();
        let has_namespace = text.starts_with('<') && text.contains("xmlns");
        has_namespace || MARKUP_OPENINGS.iter().any(|start| text.starts_with(start))
    }

    /// The one of these elements that comes first, under any prefix, if the
    /// text is markup.
    pub fn first_element_of(&self, names: &[&'static str]) -> Option<&'static str> {
        if !self.is_markup() {
            return None;
        }
        let place = |name: &str| {
            let plain = self.text.find(&format!("<{name}"));
            plain.or_else(|| self.text.find(&format!(":{name} ")))
        };
        let found = names.iter().filter_map(|&name| Some((place(name)?, name)));
        let (_, name) = found.min()?;
        Some(name)
    }

    /// The lines with text, but for a last one that may be cut short.
    pub fn lines(&self) -> impl Iterator<Item = &str> + Clone {
        let whole_lines = match self.text.rsplit_once('\n') {
            Some((whole_lines, _)) if !self.is_whole => whole_lines,
            _ => &self.text,
        };
        whole_lines
            .lines()
            .map(str::trim)
            .filter(|line| !line.is_empty())
    }
}

/// Takes comments in the styles of shells and of C off the front of a text.
pub(crate) fn without_leading_comments(mut text: &str) -> &str {
    loop {
        let end = if text.starts_with("/*") {
            "*/"
        } else if text.starts_with('#') || text.starts_with("//") {
            "\n"
        } else {
            return text;
        };

        let Some((_, rest)) = text.split_once(end) else {
            return "";
        };
        text = rest.trim_start();
    }
}
