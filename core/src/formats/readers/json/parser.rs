//! Reads JSON one entry at a time, and the literals of Python and JavaScript with it.
//!
//! Those have tuples, sets, single quotes, bare words, `NaN` and comments, which
//! no library reads in a stream.

use super::scanner::Scanner;
use super::value::{Field, Value};
use crate::formats::input::stream::Stream;
use crate::formats::syntax::errors::{MAX_DEPTH, too_deep, truncated};
use crate::prelude::*;
use crate::text::exact;

/// The most memory that one node, link or list of targets may take as a tree.
const MAX_VALUE_BYTES: usize = 128 << 20;

/// No variable has a longer declaration.
pub(super) const MAX_DECLARATION: usize = 80;

/// What closes the file itself, whose entries are its values.
const END_OF_FILE: u8 = 0;

pub(super) struct Parser<'a> {
    scanner: Scanner<'a>,
}

/// A list, tuple, set or object whose entries are being read.
pub(super) struct Open {
    closer: u8,
    depth: usize,
    /// How many calls, such as `DataSet(…)`, close after it.
    calls: usize,
    entry_count: usize,
    /// NumPy prints lists without any.
    has_commas: bool,
    is_closed: bool,
}

/// A value, as far as it has been read.
pub(super) enum Start {
    Whole(Value),
    Open(Open),
}

/// An item, or a field of an object, or a value that a script gives a name.
pub(super) struct Entry {
    pub key: Option<String>,
    pub start: Start,
}

impl Open {
    pub fn file() -> Self {
        Self::new(END_OF_FILE, 0)
    }

    fn new(closer: u8, depth: usize) -> Self {
        Self {
            closer,
            depth,
            calls: 0,
            entry_count: 0,
            has_commas: false,
            is_closed: false,
        }
    }
}

impl<'a> Parser<'a> {
    pub fn new(text: Stream<'a>) -> Self {
        Self {
            scanner: Scanner::new(text),
        }
    }

    /// The line that has been reached.
    pub fn line(&self) -> u64 {
        self.scanner.line
    }

    /// The next entry, once the one before has been read to its end.
    pub fn next(&mut self, open: &mut Open) -> Result<Option<Entry>> {
        if open.is_closed {
            return Ok(None);
        }
        let is_file = open.closer == END_OF_FILE;
        let has_comma = open.entry_count > 0
            && (self.scanner.eat(b',')? || (is_file && self.scanner.eat(b';')?));
        if self.close(open)? {
            return Ok(None);
        }

        if open.entry_count == 1 {
            open.has_commas = has_comma || open.closer != b']';
        }
        if open.entry_count > 0 && has_comma != open.has_commas && !is_file {
            if open.closer == b'}' && self.scanner.eat(b':')? {
                return Err(self
                    .scanner
                    .error("a tuple as a key is not read; print the links as a list of pairs"));
            }
            return Err(self
                .scanner
                .expected(if has_comma { "no comma" } else { "a comma" }));
        }
        open.entry_count += 1;

        let mut key = if is_file { self.variable()? } else { None };
        let mut start = self.start(open)?;
        if open.closer == b'}'
            && let Start::Whole(name) = &start
            && self.scanner.eat(b':')?
        {
            key = Some(name.name().into_owned());
            start = self.start(open)?;
        }
        Ok(Some(Entry { key, start }))
    }

    /// Reads a value to its end.
    pub fn finish(&mut self, start: Start) -> Result<Value> {
        let mut room = MAX_VALUE_BYTES;
        self.finish_within(start, &mut room)
    }

    /// The whole of the next entry, without any key.
    pub fn next_value(&mut self, open: &mut Open) -> Result<Option<Value>> {
        let entry = self.next(open)?;
        entry.map(|entry| self.finish(entry.start)).transpose()
    }

    fn finish_within(&mut self, start: Start, room: &mut usize) -> Result<Value> {
        let mut open = match start {
            Start::Whole(value) => return self.spend(value.size(), room).map(|()| value),
            Start::Open(open) => open,
        };

        let mut items = Vec::new();
        let mut fields = Vec::new();
        while let Some(Entry { key, start }) = self.next(&mut open)? {
            self.spend(
                size_of::<Field>() + key.as_ref().map_or(0, String::len),
                room,
            )?;
            let value = self.finish_within(start, room)?;
            match key {
                Some(key) => fields.push(Field { key, value }),
                None => items.push(value),
            }
        }

        match (open.closer, items.is_empty(), fields.is_empty()) {
            (b'}', true, _) => Ok(Value::Object(fields)),
            (_, _, true) => Ok(Value::List(items)),
            _ => Err(self
                .scanner
                .error("a field of this object has no key; add one")),
        }
    }

    fn spend(&self, bytes: usize, room: &mut usize) -> Result<()> {
        *room = room.checked_sub(bytes).ok_or_else(|| {
            self.scanner.error(
                "one item of the JSON takes more than 128 MB; save the links as an edge list",
            )
        })?;
        Ok(())
    }

    /// Takes the closing bracket, if it comes next.
    fn close(&mut self, open: &mut Open) -> Result<bool> {
        open.is_closed = match self.scanner.peek()? {
            None if open.closer == END_OF_FILE => true,
            None => return Err(truncated().on_line(self.line())),
            Some(_) => self.scanner.eat(open.closer)?,
        };
        while open.is_closed && open.calls > 0 {
            if !self.scanner.eat(b')')? {
                return Err(self.scanner.expected(")"));
            }
            open.calls -= 1;
        }
        Ok(open.is_closed)
    }

    /// Takes `var links =` or `export default`, and returns any name in it.
    fn variable(&mut self) -> Result<Option<String>> {
        if !self
            .scanner
            .peek()?
            .is_some_and(|byte| byte.is_ascii_alphabetic())
        {
            return Ok(None);
        }
        let next = self.scanner.ahead(MAX_DECLARATION)?;
        let mut marks = next.iter().filter(|byte| b"=([{\n".contains(byte));
        if marks.next() == Some(&b'(') {
            return Ok(None);
        }

        let words = self.scanner.take_until(|byte| b"=([{\n".contains(&byte))?;
        let name = words.split_whitespace().next_back().map(String::from);
        let is_assigned = self.scanner.eat(b'=')?;
        Ok(name.filter(|_| is_assigned))
    }

    fn start(&mut self, outer: &Open) -> Result<Start> {
        let [opener, closer] = *match self.scanner.peek()? {
            Some(b'{') => b"{}",
            Some(b'[') => b"[]",
            Some(b'(') => b"()",
            Some(quote @ (b'"' | b'\'')) => {
                return Ok(Start::Whole(Value::Text(self.scanner.string(quote)?)));
            }
            _ => return self.word_or_call(outer),
        };
        if outer.depth >= MAX_DEPTH {
            return Err(too_deep().on_line(self.line()));
        }
        self.scanner.eat(opener)?;
        Ok(Start::Open(Open::new(closer, outer.depth + 1)))
    }

    fn word_or_call(&mut self, outer: &Open) -> Result<Start> {
        // In a pair that someone typed, a name may have blanks.
        let more_ends: &[u8] = match outer.closer {
            b')' => b"",
            b'}' => b": \t",
            END_OF_FILE => b";",
            _ => b" \t",
        };
        let word = self
            .scanner
            .take_until(|byte| b",()[]{}\n".contains(&byte) || more_ends.contains(&byte))?;
        if word.is_empty() {
            return Err(self.scanner.expected("a value"));
        }
        if self.scanner.ahead(1)? != b"(" || word.ends_with(' ') {
            return Ok(Start::Whole(word_value(word.trim_end())));
        }

        // A call stands for its argument: `np.int64(2)`, `set()`, `EdgeView([…])`.
        let Start::Open(arguments) = self.start(outer)? else {
            return Err(self.scanner.expected("("));
        };
        // `defaultdict(<class 'list'>, {…})`
        if self.scanner.eat(b'<')? {
            self.scanner.take_until(|byte| byte == b',')?;
            self.scanner.eat(b',')?;
        }
        if matches!(self.scanner.peek()?, Some(b'[' | b'{'))
            && let Start::Open(mut inner) = self.start(&arguments)?
        {
            inner.calls += 1;
            return Ok(Start::Open(inner));
        }
        Ok(Start::Whole(match self.finish(Start::Open(arguments))? {
            Value::List(mut items) if items.len() == 1 => items.remove(0),
            other => other,
        }))
    }
}

fn word_value(word: &str) -> Value {
    let starts_as_number =
        word.starts_with(|letter: char| letter.is_ascii_digit() || "-.".contains(letter));
    match word {
        "null" | "None" | "undefined" | "NaN" | "nan" => Value::Null,
        "true" | "True" => Value::Bool(true),
        "false" | "False" => Value::Bool(false),
        // An id may have more digits than a float holds.
        _ if word.bytes().all(|byte| byte.is_ascii_digit()) => Value::Number(word.into()),
        _ => match word.parse::<f64>() {
            Ok(_) if word.parse::<i128>().is_ok() => Value::Number(word.into()),
            Ok(number) if starts_as_number => Value::Number(exact(number)),
            _ => Value::Text(word.into()),
        },
    }
}
