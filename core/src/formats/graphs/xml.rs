//! Walks an XML file in a stream, by local names, and without ever expanding an entity.

use std::io::{self, BufRead, Read};

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};

use super::{Attributes, MAX_DEPTH, too_deep, truncated};
use crate::formats::lines::MAX_LINE;
use crate::formats::stream::Stream;
use crate::prelude::*;

/// An element that is open, or has just closed.
pub(super) struct Element {
    pub name: String,
    /// Readers add to these what they find in its children.
    pub attributes: Attributes,
    pub text: String,
    pub line: u64,
}

/// Hands over each element as it closes, with those still open round it, the outermost first.
pub(super) fn walk(
    text: Stream,
    mut close: impl FnMut(Element, &mut [Element]) -> Result<()>,
) -> Result<()> {
    let mut reader = Reader::from_reader(Counting {
        text,
        line: 1,
        in_event: 0,
    });
    reader.config_mut().expand_empty_elements = true;
    let (mut open, mut buffer) = (Vec::<Element>::new(), Vec::new());
    loop {
        buffer.clear();
        reader.get_mut().in_event = 0;
        let line = reader.get_ref().line;
        let event = reader
            .read_event_into(&mut buffer)
            .map_err(|cause| malformed(cause).on_line(line))?;
        let text = match event {
            Event::Start(_) if open.len() >= MAX_DEPTH => return Err(too_deep().on_line(line)),
            Event::Start(start) => {
                open.push(element(&start, line).map_err(|cause| malformed(cause).on_line(line))?);
                continue;
            }
            Event::End(_) => {
                let Some(element) = open.pop() else { continue };
                let line = element.line;
                close(element, &mut open).map_err(|error| error.on_line(line))?;
                continue;
            }
            // The blanks between a million children are not text.
            Event::Text(text) if is_indentation(&text, open.last()) => continue,
            Event::Text(text) => String::from(&*text),
            Event::CData(text) => String::from(&*text),
            Event::GeneralRef(name) => escape::unescape(&format!("&{};", &*name))
                .map_err(|cause| malformed(cause.into()).on_line(line))?
                .into_owned(),
            Event::DocType(declaration) if declaration.contains("<!ENTITY") => {
                return Err(Error::input(
                    "it defines XML entities, which can expand without limit; export it without them",
                )
                .on_line(line));
            }
            Event::Eof if open.is_empty() => return Ok(()),
            Event::Eof => return Err(truncated().on_line(line)),
            _ => continue,
        };
        if let Some(element) = open.last_mut() {
            element.text.push_str(if element.text.len() < MAX_LINE {
                &text
            } else {
                ""
            });
        }
    }
}

fn is_indentation(text: &str, inside: Option<&Element>) -> bool {
    inside.is_none_or(|element| element.text.is_empty())
        && text.starts_with('\n')
        && text.trim().is_empty()
}

fn element(start: &BytesStart, line: u64) -> quick_xml::Result<Element> {
    let mut attributes = Vec::new();
    // The check for repeated attributes is quadratic.
    for attribute in start.attributes().with_checks(false) {
        let attribute = attribute?;
        attributes.push((
            attribute.key.local_name().as_ref().into(),
            attribute.normalized_value(XmlVersion::Implicit1_0)?.into(),
        ));
    }
    Ok(Element {
        name: start.local_name().as_ref().into(),
        attributes,
        text: String::new(),
        line,
    })
}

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
    in_event: usize,
}

impl BufRead for Counting<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.in_event > MAX_LINE {
            return Err(io::Error::other(
                "a tag or text is longer than the limit of 16 MB",
            ));
        }
        self.text.fill_buf()
    }

    fn consume(&mut self, amount: usize) {
        self.line += memchr::memchr_iter(b'\n', &self.text.buffered()[..amount]).count() as u64;
        self.in_event += amount;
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
