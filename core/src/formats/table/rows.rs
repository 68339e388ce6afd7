//! The rows of a text table or a worksheet, with a sample of the first ones to judge the layout by.

use std::collections::VecDeque;

use super::cell::Decimal;
use super::sniff::{self, is_comment};
use super::split::{Quoting, Row, Separator, closing_quote, split};
use crate::formats::ReadOptions;
use crate::formats::lines::{Lines, MAX_LINE};
use crate::formats::stream::{BUFFER, Stream};
use crate::prelude::*;

const SAMPLE_ROWS: usize = 1000;
const SAMPLE_CELLS: usize = 1_000_000;

pub(in crate::formats) struct Rows<'a> {
    /// The next rows. A reader takes off those that are not data.
    pub sample: VecDeque<Row>,
    /// Whether the sample holds all the rest of the table.
    pub is_whole: bool,
    /// None for a worksheet, whose rows are all in the sample.
    pub(super) text: Option<TextRows<'a>>,
    /// The comments above the first row.
    pub preamble: Vec<String>,
    /// What the user should know about how the table was read.
    pub notes: Vec<String>,
    decimal: Option<Decimal>,
}

pub(super) struct TextRows<'a> {
    pub lines: Lines<'a>,
    pub separator: Separator,
    line: String,
    skips_comments: bool,
    /// Comments with no blank after the `#`, which may be rows about hashtags: the first line, and how many.
    doubtful_comments: Option<(u64, usize)>,
}

impl<'a> Rows<'a> {
    pub fn from_text(mut text: Stream<'a>, options: &ReadOptions) -> Result<Self> {
        let sample = String::from_utf8_lossy(text.peek(BUFFER)?);
        let skips_comments = !options.no_comments;
        let separator = options
            .separator
            .unwrap_or_else(|| sniff::separator(&sample, skips_comments));
        let lines = sample
            .lines()
            .filter(|line| !line.trim().is_empty() && sniff::announced(line).is_none());
        let preamble = lines
            .take_while(|line| skips_comments && is_comment(line))
            .map(String::from)
            .collect();
        let mut text = TextRows {
            lines: Lines::new(text),
            separator,
            line: String::new(),
            skips_comments,
            doubtful_comments: None,
        };
        let mut rows = Self {
            preamble,
            is_whole: false,
            ..Self::from_rows(Vec::new(), options)
        };
        let mut cells = 0;
        while !rows.is_whole && rows.sample.len() < SAMPLE_ROWS && cells < SAMPLE_CELLS {
            let mut row = Row::default();
            rows.is_whole = !text.read(&mut row)?;
            cells += row.len();
            rows.sample.extend((!rows.is_whole).then_some(row));
        }
        rows.text = Some(text);
        Ok(rows)
    }

    pub fn from_rows(rows: Vec<Row>, options: &ReadOptions) -> Self {
        let (preamble, notes) = (Vec::new(), Vec::new());
        Self {
            sample: rows.into(),
            is_whole: true,
            text: None,
            preamble,
            notes,
            decimal: options.decimal,
        }
    }

    pub fn separator(&self) -> Option<Separator> {
        self.text.as_ref().map(|text| text.separator)
    }

    pub fn is_at_end(&mut self) -> Result<bool> {
        let unread = self
            .text
            .as_mut()
            .map(|text| text.lines.text.peek(1))
            .transpose()?;
        Ok(self.sample.is_empty() && unread.unwrap_or_default().is_empty())
    }

    /// Replaces `row` with the next one. Returns false when there are no more.
    pub fn read(&mut self, row: &mut Row) -> Result<bool> {
        if let Some(sampled) = self.sample.pop_front() {
            *row = sampled;
            return Ok(true);
        }
        self.text.as_mut().map_or(Ok(false), |text| text.read(row))
    }

    /// Hands over every remaining row. An error is blamed on the row's line.
    pub fn each(&mut self, mut take: impl FnMut(&Row) -> Result<()>) -> Result<()> {
        let mut row = Row::default();
        while self.read(&mut row)? {
            take(&row).map_err(|error| error.on_line(row.line))?;
        }
        Ok(())
    }

    /// The style of the numbers in these columns.
    pub fn decimal(&mut self, columns: core::ops::Range<usize>) -> Decimal {
        self.decimal.unwrap_or_else(|| {
            let cells = self
                .sample
                .iter()
                .flat_map(|row| row.cells().take(columns.end).skip(columns.start));
            let (style, note) = Decimal::of(cells, self.separator() == Some(Separator::Semicolon));
            self.notes.extend(note);
            style
        })
    }

    /// The last comment above the data, cut into cells, as it is often the header.
    pub fn commented_header(&self) -> Option<Row> {
        let mut row = Row::default();
        split(
            self.preamble.last()?.trim_start_matches(['#', '%', ' ']),
            self.separator()?,
            &mut row,
        );
        Some(row)
    }

    /// Says that comments were skipped which could have been rows.
    pub fn note_doubtful_comments(&mut self) {
        if let Some((line, count)) = self.text.as_ref().and_then(|text| text.doubtful_comments) {
            let count = crate::text::counted(count, "line");
            self.notes.push(format!(
                "skipped {count} starting with # or % as comments, from line {line}; if they are data, pass --no-comments"
            ));
        }
    }
}

impl TextRows<'_> {
    fn read(&mut self, row: &mut Row) -> Result<bool> {
        while self.lines.read(&mut self.line)? {
            row.line = self.lines.number;
            if self.skips_comments && is_comment(&self.line) {
                split(&self.line, self.separator, row);
                if row.len() > 1 && row.get(0).chars().nth(1).is_some_and(char::is_alphanumeric) {
                    self.doubtful_comments.get_or_insert((row.line, 0)).1 += 1;
                }
                continue;
            }
            if row.line == 1 && sniff::announced(&self.line).is_some() {
                continue;
            }
            for _ in 0..100 {
                if split(&self.line, self.separator, row) != Quoting::Open {
                    break;
                }
                self.read_to_closing_quote()
                    .map_err(|error| error.on_line(row.line))?;
                row.clear();
            }
            if !row.is_empty() {
                return Ok(true);
            } else if self.line.contains('\n') {
                return Err(
                    row.error("has more than 100 cells with line breaks in them; check its quotes")
                );
            }
        }
        Ok(false)
    }

    fn read_to_closing_quote(&mut self) -> Result<()> {
        let mut more = String::new();
        while self.line.len() < MAX_LINE && self.lines.read(&mut more)? {
            self.line.extend(["\n", &more]);
            let Some(close) = closing_quote(&more) else {
                continue;
            };
            let after = more[close + 1..].trim_start_matches(' ');
            if after.is_empty()
                || after.starts_with(self.separator.character())
                || more[close + 1..].starts_with(' ')
            {
                return Ok(());
            }
            break;
        }
        Err(Error::input(
            "a quote opens here and is never closed; close it, or check whether the file is truncated",
        ))
    }
}
