//! A place in a text, with its line, for the formats that are parsed whole.

use super::errors::truncated;
use crate::prelude::*;
use crate::text::quoted;

/// How many characters an error quotes of what was found.
const QUOTED_LETTERS: usize = 20;

/// A place in a text.
pub(crate) struct Cursor<'a> {
    /// The text from here on.
    pub rest: &'a str,
    /// Counted from 1.
    pub line: u64,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            rest: text,
            line: 1,
        }
    }

    /// Moves on by `length` bytes, and returns them.
    pub fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += taken.bytes().filter(|&byte| byte == b'\n').count() as u64;
        self.rest = rest;
        taken
    }

    /// Moves on to the first character that is not wanted, and returns those
    /// before it.
    pub fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        let end = self.rest.find(|letter| !is_wanted(letter));
        self.take(end.unwrap_or(self.rest.len()))
    }

    /// Passes over blanks, and comments in the styles of shells and of C.
    pub fn skip_blanks(&mut self) {
        loop {
            self.take_while(char::is_whitespace);
            if self.rest.starts_with('#') || self.rest.starts_with("//") {
                self.take_while(|letter| letter != '\n');
            } else if let Some(comment) = self.rest.strip_prefix("/*") {
                let length = match comment.find("*/") {
                    Some(inside) => "/*".len() + inside + "*/".len(),
                    None => self.rest.len(),
                };
                self.take(length);
            } else {
                return;
            }
        }
    }

    /// Passes over blanks, and takes `symbol` if it comes next.
    pub fn eat(&mut self, symbol: &str) -> bool {
        self.skip_blanks();
        let Some(rest) = self.rest.strip_prefix(symbol) else {
            return false;
        };
        self.rest = rest;
        true
    }

    /// An error on this line.
    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::input(message).on_line(self.line)
    }

    /// The error for finding something other than `wanted` here.
    pub fn expected(&self, wanted: &str) -> Error {
        if self.rest.is_empty() {
            return truncated().on_line(self.line);
        }

        let rest_of_line = self.rest.chars().take_while(|&letter| letter != '\n');
        let found: String = rest_of_line.take(QUOTED_LETTERS).collect();
        let found = quoted(&found);
        self.error(format!("{wanted} should stand before {found}; correct it"))
    }
}
