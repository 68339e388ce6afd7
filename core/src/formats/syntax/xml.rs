//! Walks an XML file in a stream, by local names, and without ever expanding an
//! entity that the file defines.

use std::io::{self, BufRead, Read};

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};

use super::attributes::Attributes;
use super::errors::{MAX_DEPTH, too_deep, truncated};
use crate::formats::input::lines::{MAX_LINE, count_line_ends};
use crate::formats::input::stream::Stream;
use crate::prelude::*;

/// An element that is open, or has just closed.
pub(crate) struct Element {
    /// Without any prefix.
    pub name: String,
    /// Readers add to these what they find in its children.
    pub attributes: Attributes,
    /// The text directly inside it.
    pub text: String,
    /// Where it opens.
    pub line: u64,
}

/// The attribute of the innermost of the `open` elements that has it.
pub(crate) fn inherited<'a>(open: &'a [Element], name: &str) -> Option<&'a str> {
    let mut inside_out = open.iter().rev();
    inside_out.find_map(|element| element.attributes.get(name))
}

/// Hands over each element as it closes, with those still open round it, the
/// outermost first. An error is blamed on the element's line.
pub(crate) fn walk(
    text: Stream,
    mut on_close: impl FnMut(Element, &mut [Element]) -> Result<()>,
) -> Result<()> {
    let mut reader = Reader::from_reader(Counting {
        text,
        line: 1,
        event_length: 0,
    });
    reader.config_mut().expand_empty_elements = true;

    let mut open: Vec<Element> = Vec::new();
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        reader.get_mut().event_length = 0;
        let line = reader.get_ref().line;
        let malformed_here = |cause| malformed(cause).on_line(line);
        let event = reader.read_event_into(&mut buffer);

        match event.map_err(malformed_here)? {
            Event::Start(_) if open.len() >= MAX_DEPTH => return Err(too_deep().on_line(line)),
            Event::Start(tag) => open.push(element(&tag, line).map_err(malformed_here)?),
            Event::End(_) => {
                if let Some(element) = open.pop() {
                    let line = element.line;
                    on_close(element, &mut open).map_err(|error| error.on_line(line))?;
                }
            }
            // The blanks between a million children are not text.
            Event::Text(text) if is_indentation(&text, &open) => {}
            Event::Text(text) => add_text(&text, &mut open),
            Event::CData(text) => add_text(&text, &mut open),
            Event::GeneralRef(name) => {
                let letter = built_in_entity(&name).map_err(malformed_here)?;
                add_text(&letter, &mut open);
            }
            Event::DocType(declaration) if declaration.contains("<!ENTITY") => {
                let error = Error::input(
                    "it defines XML entities, which can expand without limit; export it without \
                     them",
                );
                return Err(error.on_line(line));
            }
            Event::Eof if open.is_empty() => return Ok(()),
            Event::Eof => return Err(truncated().on_line(line)),
            _ => {}
        }
    }
}

fn element(tag: &BytesStart, line: u64) -> quick_xml::Result<Element> {
    let mut attributes = Attributes::default();
    // The check for repeated attributes is quadratic.
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute?;
        let value = attribute.normalized_value(XmlVersion::Implicit1_0)?;
        attributes.push(attribute.key.local_name().as_ref(), value);
    }

    Ok(Element {
        name: tag.local_name().as_ref().into(),
        attributes,
        text: String::new(),
        line,
    })
}

fn is_indentation(text: &str, open: &[Element]) -> bool {
    let follows_text = open.last().is_some_and(|element| !element.text.is_empty());
    !follows_text && text.starts_with('\n') && text.trim().is_empty()
}

/// Adds to the innermost element's text, unless that is at the limit.
fn add_text(text: &str, open: &mut [Element]) {
    if let Some(element) = open.last_mut()
        && element.text.len() < MAX_LINE
    {
        element.text.push_str(text);
    }
}

/// The character that a name such as `amp` or `#233` stands for.
fn built_in_entity(name: &str) -> quick_xml::Result<String> {
    let entity = format!("&{name};");
    Ok(escape::unescape(&entity)?.into_owned())
}

/// Words the XML parser's errors for the user.
fn malformed(cause: quick_xml::Error) -> Error {
    match cause {
        quick_xml::Error::Io(cause) => Error::input(cause.to_string()),
        quick_xml::Error::Syntax(_) => truncated(),
        _ => Error::input(format!(
            "the XML is malformed ({cause}); correct it, or export the graph again"
        )),
    }
}

/// Counts lines, and stops a single tag or text from filling memory.
struct Counting<'a> {
    text: Stream<'a>,
    line: u64,
    /// The bytes so far of the tag or text that is being read.
    event_length: usize,
}

impl BufRead for Counting<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.event_length > MAX_LINE {
            return Err(io::Error::other(
                "a tag or text is longer than the limit of 16 MB",
            ));
        }
        self.text.fill_buf()
    }

    fn consume(&mut self, amount: usize) {
        self.line += count_line_ends(&self.text.buffered()[..amount]);
        self.event_length += amount;
        self.text.consume(amount);
    }
}

impl Read for Counting<'_> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(into)?;
        self.consume(count);
        Ok(count)
    }
}
