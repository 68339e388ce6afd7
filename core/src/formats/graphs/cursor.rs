//! A place in a text, with its line, for the formats that are parsed whole.

use crate::prelude::*;

pub(super) struct Cursor<'a> {
    pub rest: &'a str,
    pub line: u64,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            rest: text,
            line: 1,
        }
    }

    pub fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += taken.bytes().filter(|&byte| byte == b'\n').count() as u64;
        self.rest = rest;
        taken
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        self.take(
            self.rest
                .find(|letter| !wanted(letter))
                .unwrap_or(self.rest.len()),
        )
    }

    /// Passes over blanks, and comments in the styles of shells and of C.
    pub fn skip_blanks(&mut self) {
        loop {
            self.take_while(char::is_whitespace);
            if self.rest.starts_with('#') || self.rest.starts_with("//") {
                self.take_while(|letter| letter != '\n');
            } else if let Some(comment) = self.rest.strip_prefix("/*") {
                self.take(comment.find("*/").map_or(self.rest.len(), |end| end + 4));
            } else {
                return;
            }
        }
    }

    /// Takes `symbol` if it comes next.
    pub fn eat(&mut self, symbol: &str) -> bool {
        self.skip_blanks();
        self.rest
            .strip_prefix(symbol)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    /// The error for finding something other than `wanted` here.
    pub fn expected(&self, wanted: &str) -> Error {
        let found: String = self
            .rest
            .chars()
            .take_while(|&letter| letter != '\n')
            .take(20)
            .collect();
        let error = Error::input(format!(
            "{wanted} should stand before {}; correct it",
            crate::text::quoted(&found)
        ));
        if self.rest.is_empty() {
            super::truncated()
        } else {
            error
        }
        .on_line(self.line)
    }
}
