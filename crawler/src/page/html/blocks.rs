//! Cuts a page's text into marked blocks: paragraphs, headings, items and so on.

use eigensite_core::records::{BlockKind, marks};

/// Highlighted code is cut at the first element after this many bytes. Whole source
/// files would otherwise be most of the text of a program's documentation.
const LONGEST_CODE: usize = 32 << 10;

/// The block element that text stands in.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Enclosure {
    /// Differs from element to element.
    number: u32,
    kind: BlockKind,
}

/// Writes one block a line. The result is the same however a parser cuts the
/// text into parts.
#[derive(Default)]
pub(super) struct BlockWriter {
    bytes: Vec<u8>,
    /// How many block elements have been entered.
    elements: u32,
    /// The block that is being written, and where its text starts.
    current: Option<(Enclosure, usize)>,
    /// The link whose mark is open, and the last one that had one.
    open_link: Option<u32>,
    last_link: Option<u32>,
    /// How many links have been marked.
    marks: u32,
    owes_space: bool,
    /// The current block takes no more text.
    is_full: bool,
    /// How many `<br>`s have come since the last text.
    breaks: usize,
}

impl BlockWriter {
    /// Takes in the start of an element, and returns what encloses its text.
    #[inline]
    pub fn enter(&mut self, outer: Enclosure, tag: &str) -> Enclosure {
        let kind = match tag {
            // These are the commonest, and would otherwise be matched last.
            "span" | "a" | "code" => {
                self.is_full = self.current.is_some_and(|(block, start)| {
                    block.kind == BlockKind::Code && self.bytes.len() - start > LONGEST_CODE
                });
                return outer;
            }
            "br" | "img" => {
                self.owes_space = true;
                self.breaks += usize::from(tag == "br");
                return outer;
            }
            "h1" => BlockKind::Title,
            "h2" | "h3" | "h4" | "h5" | "h6" => BlockKind::Heading,
            "pre" => BlockKind::Code,
            "li" | "dt" => BlockKind::Item,
            "td" | "th" => BlockKind::Cell,
            "p" | "dd" | "blockquote" | "figcaption" | "caption" => BlockKind::Paragraph,
            "div" | "section" | "article" | "main" | "header" | "footer" | "nav" | "aside"
            | "ul" | "ol" | "dl" | "table" | "form" | "fieldset" | "figure" | "details"
            | "summary" | "address" | "center" | "hr" => outer.kind,
            _ => return outer,
        };
        self.end_block();
        self.elements += 1;
        Enclosure {
            number: self.elements,
            kind,
        }
    }

    /// Takes in text, which may be part of the link with this number. If the
    /// link starts here, returns how many marks come before its own.
    pub fn add(&mut self, text: &str, enclosure: Enclosure, link: Option<u32>) -> Option<u32> {
        if self.is_full
            && self
                .current
                .is_some_and(|(current, _)| current == enclosure)
        {
            return None;
        }
        let text = text.as_bytes();
        let Some(first) = text.iter().position(|&byte| !is_space(byte)) else {
            self.owes_space |= !text.is_empty();
            return None;
        };
        let last = text.iter().rposition(|&byte| !is_space(byte))?;
        self.owes_space |= first > 0;

        // Old pages make paragraphs of two breaks, and lists of links with one between.
        let breaks = std::mem::take(&mut self.breaks);
        let starts_block = self.current.is_none_or(|(current, _)| current != enclosure)
            || breaks >= 2
            || (breaks == 1 && link != self.open_link);
        if starts_block {
            self.end_block();
            self.bytes.push(enclosure.kind.letter());
            self.current = Some((enclosure, self.bytes.len()));
        }
        if link != self.open_link {
            self.end_link();
        }
        if self.owes_space && !starts_block {
            self.bytes.push(b' ');
        }

        let mut own_mark = None;
        if link != self.open_link {
            let goes_on = starts_block && link == self.last_link;
            self.bytes.push(if goes_on {
                marks::SAME_LINK
            } else {
                marks::LINK
            });
            own_mark = (!goes_on).then_some(self.marks);
            self.marks += 1;
            self.open_link = link;
            self.last_link = link;
        }
        self.push_collapsed(&text[first..=last]);
        self.owes_space = last + 1 < text.len();
        own_mark
    }

    /// It has no branch on the bytes, which would be mispredicted at each word.
    fn push_collapsed(&mut self, text: &[u8]) {
        let start = self.bytes.len();
        self.bytes.extend_from_slice(text);
        let added = &mut self.bytes[start..];

        let mut length = 0;
        let mut after_space = false;
        for &byte in text {
            added[length] = byte.max(b' ');
            length += usize::from(!(after_space & is_space(byte)));
            after_space = is_space(byte);
        }
        self.bytes.truncate(start + length);
    }

    fn end_link(&mut self) {
        if self.open_link.take().is_some() {
            self.bytes.push(marks::END);
        }
    }

    fn end_block(&mut self) {
        const NO_BREAK_SPACE: &[u8] = "\u{a0}".as_bytes();

        let Some((_, start)) = self.current.take() else {
            return;
        };
        self.is_full = false;
        self.end_link();
        if &self.bytes[start..] == NO_BREAK_SPACE {
            self.bytes.truncate(start - 1);
        } else {
            self.bytes.push(b'\n');
        }
    }

    pub fn finish(mut self) -> String {
        self.end_block();
        // Only whole characters were copied.
        String::from_utf8(self.bytes).unwrap_or_default()
    }
}

/// Control characters count too, so that no text can pass for a mark.
fn is_space(byte: u8) -> bool {
    byte <= b' '
}
