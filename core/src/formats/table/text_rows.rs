//! Reads the rows of a text table, past comments and across quoted line breaks.

use super::row::Row;
use super::sniff::{R_MISSING, announced, is_comment};
use super::split::{Quoting, Separator, closing_quote, split, split_with};
use crate::formats::input::lines::{Lines, MAX_LINE};
use crate::prelude::*;
use crate::text::counted;

/// Each cell with line breaks has its row split again, so there is a limit.
const MAX_MULTILINE_CELLS: usize = 100;

/// The rows of a text that have not been read yet.
pub(crate) struct TextRows<'a> {
    pub lines: Lines<'a>,
    pub separator: Separator,
    /// If so, a bare `NA` is a missing value.
    pub(super) quotes_all_text: bool,
    /// The first line that has one.
    first_missing_value: Option<u64>,
    /// The text of the current row.
    line: String,
    skips_comments: bool,
    doubtful_comments: Option<DoubtfulComments>,
}

/// Comments with no blank after the `#`, which may be rows about hashtags.
struct DoubtfulComments {
    first_line: u64,
    count: usize,
}

/// Splits lines that are rows by themselves, in any order and on any thread.
#[derive(Clone, Copy)]
pub(crate) struct LineSplitter {
    separator: Separator,
    skips_comments: bool,
    quotes_all_text: bool,
}

impl LineSplitter {
    /// Replaces the cells of `row` with those of `line`. Returns false if only
    /// [`TextRows`] can read it: it is a comment, has a missing value to tell
    /// of, or goes on in the next line.
    pub fn split(self, line: &str, row: &mut Row) -> bool {
        if self.skips_comments && is_comment(line) {
            return false;
        }
        let mut has_missing_value = false;
        let quoting = split_with(line, self.separator, row, |cell| {
            has_missing_value |= self.quotes_all_text && cell == R_MISSING;
            cell
        });
        quoting != Quoting::Open && !has_missing_value
    }
}

impl<'a> TextRows<'a> {
    pub(super) fn new(lines: Lines<'a>, separator: Separator, skips_comments: bool) -> Self {
        Self {
            lines,
            separator,
            quotes_all_text: false,
            first_missing_value: None,
            line: String::new(),
            skips_comments,
            doubtful_comments: None,
        }
    }

    pub fn splitter(&self) -> LineSplitter {
        LineSplitter {
            separator: self.separator,
            skips_comments: self.skips_comments,
            quotes_all_text: self.quotes_all_text,
        }
    }

    /// Replaces `row` with the next that has cells. Returns false when there
    /// are no more.
    pub(super) fn read(&mut self, row: &mut Row) -> Result<bool> {
        while self.lines.read(&mut self.line)? {
            row.line = self.lines.number;
            if self.skips_comments && is_comment(&self.line) {
                self.count_if_doubtful(row);
                continue;
            }
            if row.line == 1 && announced(&self.line).is_some() {
                continue;
            }

            for _ in 0..MAX_MULTILINE_CELLS {
                if self.split_line(row) != Quoting::Open {
                    break;
                }
                self.read_to_closing_quote()
                    .map_err(|error| error.on_line(row.line))?;
                row.clear();
            }

            if !row.is_empty() {
                return Ok(true);
            }
            if self.line.contains('\n') {
                return Err(row.error(format!(
                    "has more than {MAX_MULTILINE_CELLS} cells with line breaks in them; check \
                     its quotes"
                )));
            }
        }
        Ok(false)
    }

    /// Replaces the cells of `row` with those of the current line.
    fn split_line(&mut self, row: &mut Row) -> Quoting {
        let line = row.line;
        split_with(&self.line, self.separator, row, |cell| {
            if self.quotes_all_text && cell == R_MISSING {
                self.first_missing_value.get_or_insert(line);
                return "";
            }
            cell
        })
    }

    /// What to tell the user, if any cell was taken for a missing value.
    pub(super) fn note_on_missing_values(&self) -> Option<String> {
        Some(format!(
            "NA is read as a blank, as on line {}; if it is a name, put it in quotes like the others",
            self.first_missing_value?
        ))
    }

    /// What to tell the user, if comments were skipped that could be rows.
    pub(super) fn note_on_comments(&self) -> Option<String> {
        let doubtful = self.doubtful_comments.as_ref()?;
        Some(format!(
            "skipped {} starting with # or % as comments, from line {}; if they are data, pass \
             --no-comments",
            counted(doubtful.count, "line"),
            doubtful.first_line
        ))
    }

    /// Counts the current line, a comment, if it would also make a row.
    fn count_if_doubtful(&mut self, row: &mut Row) {
        split(&self.line, self.separator, row);
        let after_mark = row.get(0).chars().nth(1);
        if row.len() > 1 && after_mark.is_some_and(char::is_alphanumeric) {
            let doubtful = self.doubtful_comments.get_or_insert(DoubtfulComments {
                first_line: row.line,
                count: 0,
            });
            doubtful.count += 1;
        }
    }

    /// Adds lines to the current one, up to that which closes its open quote.
    fn read_to_closing_quote(&mut self) -> Result<()> {
        let mut next = String::new();
        while self.line.len() < MAX_LINE && self.lines.read(&mut next)? {
            self.line.push('\n');
            self.line.push_str(&next);
            let Some(close) = closing_quote(&next) else {
                continue;
            };

            // A quote that does not end a cell opens another.
            let tail = &next[close + 1..];
            if tail.is_empty() || tail.starts_with([' ', self.separator.character()]) {
                return Ok(());
            }
            break;
        }
        Err(Error::input(
            "a quote opens here and is never closed; close it, or check whether the file is \
             truncated",
        ))
    }
}
