//! Keeps users' text from being taken for Markdown.

use super::terminal::plain;

/// A code span on one line, fenced by more backticks than the text has in a row.
pub fn code(text: &str) -> String {
    let text = plain(text);
    let longest_run = text.split(|letter| letter != '`').map(str::len).max();
    let fence = "`".repeat(longest_run.unwrap_or(0) + 1);
    let padding = if fence.len() > 1 { " " } else { "" };
    format!("{fence}{padding}{text}{padding}{fence}")
}
