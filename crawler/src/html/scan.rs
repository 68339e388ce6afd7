//! The fast parser: one pass with a stack of open elements, and no tree.
//!
//! It knows the end tags that HTML lets authors leave out. At any markup that a browser would have to
//! repair, such as misnested formatting or text loose in a table, it gives up and the page goes to
//! [`super::tree`]. Tests hold the two to the same result.

use std::borrow::Cow;

use super::collect::{Collector, Context, Document};
use super::tokens::{Token, Tokens, decoded};

const MAX_DEPTH: usize = 500;

/// How an element bears on those round it.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Inline,
    /// May not be opened inside itself.
    Exclusive,
    Void,
    /// Holds text and no markup.
    Raw,
    /// Closes an open paragraph.
    Block,
    Heading,
    Paragraph,
    ListItem,
    Definition,
    Table,
    /// `<tbody>` and its like, and `<colgroup>`.
    RowGroup,
    Row,
    Cell,
    Option,
    Template,
    Svg,
    /// `<html>`, `<head>` and `<body>`, which are there whether they are written or not.
    Frame,
    Unsupported,
}

fn kind(name: &str) -> Kind {
    match name {
        "span" | "code" | "em" | "strong" => Kind::Inline,
        "a" | "button" | "nobr" | "select" | "noscript" => Kind::Exclusive,
        "p" => Kind::Paragraph,
        "li" => Kind::ListItem,
        "dd" | "dt" => Kind::Definition,
        "td" | "th" | "caption" => Kind::Cell,
        "tr" => Kind::Row,
        "tbody" | "thead" | "tfoot" | "colgroup" => Kind::RowGroup,
        "table" => Kind::Table,
        "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => Kind::Heading,
        "div" | "ul" | "ol" | "dl" | "pre" | "section" | "nav" | "header" | "footer" | "main"
        | "aside" | "article" | "details" | "summary" | "blockquote" | "figure" | "figcaption"
        | "address" | "center" | "fieldset" | "form" | "hgroup" | "menu" => Kind::Block,
        "br" | "wbr" | "img" | "hr" | "meta" | "link" | "base" | "input" | "area" | "col"
        | "embed" | "source" | "track" | "param" => Kind::Void,
        "script" | "style" | "title" | "textarea" | "iframe" => Kind::Raw,
        "option" => Kind::Option,
        "template" => Kind::Template,
        "svg" => Kind::Svg,
        "html" | "head" | "body" => Kind::Frame,
        "applet" | "basefont" | "bgsound" | "dialog" | "dir" | "frame" | "frameset" | "image"
        | "isindex" | "keygen" | "listing" | "marquee" | "math" | "noembed" | "noframes"
        | "object" | "optgroup" | "plaintext" | "rb" | "rp" | "rt" | "rtc" | "search"
        | "selectedcontent" | "xmp" => Kind::Unsupported,
        _ => Kind::Inline,
    }
}

impl Kind {
    /// Whether its end tag may be left out.
    fn ends_unasked(self) -> bool {
        matches!(
            self,
            Self::Paragraph | Self::ListItem | Self::Definition | Self::Option
        )
    }

    fn is_table_part(self) -> bool {
        matches!(self, Self::RowGroup | Self::Row | Self::Cell)
    }

    /// Whether it holds only other parts of a table.
    fn is_table_frame(self) -> bool {
        matches!(self, Self::Table | Self::RowGroup | Self::Row)
    }
}

struct Open<'a> {
    name: Cow<'a, str>,
    kind: Kind,
    context: Context,
    /// The place of the paragraph that a block inside this element would close.
    paragraph: Option<usize>,
}

struct Scanner<'a> {
    tokens: Tokens<'a>,
    collector: Collector,
    /// Starts with a stand-in for the document.
    open: Vec<Open<'a>>,
    in_head: bool,
    is_modern: bool,
}

/// The page, or none if it needs the full parser.
pub(super) fn parse(text: &str) -> Option<Document> {
    if text.contains('\0') {
        return None;
    }
    let root = Open {
        name: "".into(),
        kind: Kind::Frame,
        context: Context::default(),
        paragraph: None,
    };
    let is_modern = text
        .trim_ascii_start()
        .get(..15)
        .is_some_and(|start| start.eq_ignore_ascii_case("<!doctype html>"));
    let tokens = Tokens {
        rest: text,
        attributes: Vec::new(),
    };
    let mut scanner = Scanner {
        tokens,
        collector: Collector::default(),
        open: vec![root],
        in_head: true,
        is_modern,
    };
    while !scanner.tokens.rest.is_empty() {
        match scanner.tokens.next()? {
            Token::Text(text) => scanner.text(text)?,
            Token::Start {
                name,
                closes_itself,
            } => scanner.start(name, closes_itself)?,
            Token::End(name) => scanner.end(&name)?,
            Token::Other => {}
        }
    }
    Some(scanner.collector.finish())
}

fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}

impl<'a> Scanner<'a> {
    fn top(&self) -> &Open<'a> {
        &self.open[self.open.len() - 1]
    }

    fn text(&mut self, text: &str) -> Option<()> {
        let Open { kind, context, .. } = *self.top();
        if (self.in_head || kind.is_table_frame()) && !text.trim_ascii().is_empty() {
            require(!kind.is_table_frame())?;
            self.leave_head()?;
        }
        if self.collector.wants_text(context) {
            self.collector.text(context, &decoded(text)?);
        }
        Some(())
    }

    /// Anything but metadata ends the head, and would cut short a `<noscript>` in it.
    fn leave_head(&mut self) -> Option<()> {
        require(!std::mem::take(&mut self.in_head) || self.open.len() == 1)
    }

    fn start(&mut self, name: Cow<'a, str>, closes_itself: bool) -> Option<()> {
        let in_svg = self.top().kind == Kind::Svg;
        let kind = if in_svg { Kind::Svg } else { kind(&name) };
        if kind == Kind::Svg {
            const DRAWING: &str = "svg g path circle rect line polyline polygon ellipse defs use symbol title desc text tspan stop lineargradient clippath mask";
            let holds_html = in_svg && matches!(&*self.top().name, "title" | "desc");
            let is_plain = !self
                .tokens
                .attributes
                .iter()
                .any(|(key, _)| key.eq_ignore_ascii_case("xlink:role"));
            require(!holds_html && is_plain && DRAWING.split(' ').any(|known| known == name))?;
        }
        if self.in_head && kind != Kind::Frame {
            let anywhere_in_head = matches!(&*name, "link" | "meta" | "style");
            let at_its_top =
                matches!(&*name, "base" | "title" | "script" | "noscript") && self.open.len() == 1;
            if !anywhere_in_head && !at_its_top {
                self.leave_head()?;
            }
        }
        self.make_room(&name, kind)?;
        if kind == Kind::Frame {
            return Some(());
        }
        let (outer, attributes) = (&self.open[self.open.len() - 1], &self.tokens.attributes);
        let attribute = |wanted: &str| {
            attributes
                .iter()
                .find(|(key, _)| key.eq_ignore_ascii_case(wanted))
                .map(|(_, value)| &**value)
        };
        let context = self.collector.open(outer.context, &name, attribute);
        let paragraph = match kind {
            Kind::Paragraph => Some(self.open.len()),
            Kind::Table | Kind::Template => None,
            _ => outer.paragraph.filter(|_| name != "button"),
        };
        match kind {
            Kind::Void => {}
            Kind::Svg if closes_itself => {}
            Kind::Raw => {
                let text = self.tokens.raw_text(&name)?;
                if matches!(&*name, "title" | "textarea") {
                    self.collector.text(context, &decoded(text)?);
                }
            }
            _ => self.open.push(Open {
                name,
                kind,
                context,
                paragraph,
            }),
        }
        require(self.open.len() < MAX_DEPTH)
    }

    /// Closes what the start of this element implies is over.
    fn make_room(&mut self, name: &str, kind: Kind) -> Option<()> {
        let top = self.top();
        if top.kind == Kind::Option || top.name == "select" {
            require(kind == Kind::Option)?;
            self.open.pop_if(|top| top.kind == Kind::Option);
            return require(self.top().name == "select");
        }
        let is_table_part = kind.is_table_part() || name == "col";
        require(is_table_part || !top.kind.is_table_frame())?;
        // These drop a first line break, which would show in an anchor.
        require(!(top.context.is_in_link() && matches!(name, "pre" | "textarea")))?;
        match kind {
            _ if is_table_part => self.make_room_in_table(name, kind),
            Kind::Unsupported | Kind::Option => None,
            Kind::Frame => {
                self.in_head &= name != "body";
                require(
                    self.open.len() == 1
                        && !self
                            .tokens
                            .attributes
                            .iter()
                            .any(|(key, _)| key.eq_ignore_ascii_case("role")),
                )
            }
            Kind::Exclusive => require(
                self.open
                    .iter()
                    .all(|open| open.kind != kind || open.name != name),
            ),
            Kind::Block if name == "form" && self.open.iter().any(|open| open.name == name) => None,
            Kind::ListItem | Kind::Definition => {
                let stops_search = |open: &Open| {
                    open.kind != Kind::Inline
                        && !matches!(&*open.name, "a" | "nobr" | "p" | "div" | "address")
                };
                if let Some(place) = self
                    .open
                    .iter()
                    .rposition(stops_search)
                    .filter(|&place| self.open[place].kind == kind)
                {
                    self.close(place, false)?;
                }
                self.close_paragraph()
            }
            Kind::Heading => self
                .close_paragraph()
                .filter(|()| self.top().kind != Kind::Heading),
            // Old pages let a table stand inside a paragraph.
            Kind::Table => require(self.is_modern || self.top().paragraph.is_none())
                .and_then(|()| self.close_paragraph()),
            Kind::Block | Kind::Paragraph => self.close_paragraph(),
            Kind::Void if name == "hr" => self.close_paragraph(),
            _ => Some(()),
        }
    }

    fn make_room_in_table(&mut self, name: &str, kind: Kind) -> Option<()> {
        let holds = |outer: &Open| match (outer.kind, name) {
            (Kind::Table, _) => true,
            (Kind::RowGroup, _) if outer.name == "colgroup" => name == "col",
            (Kind::RowGroup, "tr" | "td" | "th") => true,
            (Kind::Row, _) => kind == Kind::Cell && name != "caption",
            _ => false,
        };
        let parent = self.open.iter().rposition(holds)?;
        self.close_above(parent, true)
    }

    fn close_paragraph(&mut self) -> Option<()> {
        self.top()
            .paragraph
            .map_or(Some(()), |place| self.close(place, false))
    }

    /// Closes the elements inside one, if their end tags may all be left out.
    fn close_above(&mut self, place: usize, in_table: bool) -> Option<()> {
        require(
            self.open
                .drain(place + 1..)
                .all(|inner| inner.kind.ends_unasked() || (in_table && inner.kind.is_table_part())),
        )
    }

    fn close(&mut self, place: usize, in_table: bool) -> Option<()> {
        self.close_above(place, in_table)?;
        self.open.truncate(place);
        Some(())
    }

    fn end(&mut self, name: &str) -> Option<()> {
        if self.open.pop_if(|top| top.name == name).is_some() {
            return Some(());
        }
        let (kind, top) = (kind(name), self.top());
        require(top.kind != Kind::Svg)?;
        match (kind, self.open.iter().rposition(|open| open.name == name)) {
            (Kind::Frame, _) => self
                .leave_head()
                .filter(|()| name != "head" || self.open.len() == 1),
            // A stray `</p>` makes an empty paragraph.
            (Kind::Paragraph, _) if top.paragraph.is_none() => {
                require(
                    !self.in_head
                        && !top.kind.is_table_frame()
                        && top.kind != Kind::Option
                        && top.name != "select",
                )?;
                self.collector.open(top.context, name, |_| None);
                Some(())
            }
            (Kind::Inline | Kind::Exclusive | Kind::Block, None) => require(top.name != "colgroup"),
            (Kind::Block | Kind::ListItem | Kind::Definition, Some(place)) => {
                self.close(place, false)
            }
            (Kind::Exclusive, Some(place)) if name == "select" => self.close(place, false),
            (Kind::Table | Kind::RowGroup | Kind::Row | Kind::Cell, Some(place)) => {
                self.close(place, true)
            }
            _ => None,
        }
    }
}
