//! The start of a text, as formats look at it to see whether it is theirs.

use crate::prelude::*;

/// How HTML and XML files start.
const MARKUP_OPENINGS: [&str; 5] = ["<?xml", "<!", "<html", "<graphml", "<gexf"];

/// The first 256 KB or so of a text, in lower case and without leading blanks.
pub(crate) struct Sample {
    text: String,
}

impl Sample {
    pub fn new(start: &str) -> Self {
        Self {
            text: start.trim_start().to_ascii_lowercase(),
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

    /// Whether the text is markup with this element, under any prefix.
    pub fn has_element(&self, name: &str) -> bool {
        let plain = format!("<{name}");
        let prefixed = format!(":{name} ");
        self.is_markup() && (self.text.contains(&plain) || self.text.contains(&prefixed))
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
