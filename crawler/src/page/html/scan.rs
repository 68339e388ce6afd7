//! The fast parser: one pass with a stack of open elements, and no tree.
//!
//! It knows the end tags that HTML lets authors leave out. At any markup that
//! a browser would have to repair, such as misnested formatting or text loose
//! in a table, it gives up and the page goes to the tree parser. Tests hold the
//! two to the same result.
//!
//! Throughout, a function gives up by returning none.

use std::borrow::Cow;

use super::collect::{Collector, Context};
use super::document::Document;
use super::element::{Kind, is_drawing};
use super::tokens::{Tag, Token, Tokens, decoded};

/// Deeper pages are left to the tree parser.
const MAX_DEPTH: usize = 500;

/// The page, or none if it needs the full parser.
pub(super) fn parse(text: &str) -> Option<Document> {
    require(!text.contains('\0'))?;

    let mut collector = Collector::default();
    scan(text, &mut collector, Context::default())?;
    Some(collector.finish())
}

/// Gives the collector a whole document, as if it stood in this context.
fn scan(text: &str, collector: &mut Collector, context: Context) -> Option<()> {
    let mut scanner = Scanner::new(text, collector, context);
    while !scanner.tokens.is_at_end() {
        if scanner.ends_top() || scanner.starts_styling() {
            continue;
        }
        match scanner.tokens.next()? {
            Token::Text(text) => scanner.text(&text)?,
            Token::Start(tag) => scanner.start(tag)?,
            Token::End(tag) => scanner.end(&tag.name)?,
            Token::Other => {}
        }
    }
    Some(())
}

/// Gives up unless the condition holds.
fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}

fn belongs_in_head(name: &str) -> bool {
    matches!(
        name,
        "link" | "meta" | "style" | "base" | "title" | "script" | "noscript"
    )
}

/// An element that has started and not yet ended.
struct Open<'a> {
    name: Cow<'a, str>,
    kind: Kind,
    context: Context,
    /// The place on the stack of the paragraph that a block inside this
    /// element would close.
    paragraph: Option<usize>,
    /// Text and inline elements are in place right inside it.
    holds_text: bool,
}

impl Open<'_> {
    /// Whether it is a `<select>` or one of its options.
    fn is_in_select(&self) -> bool {
        self.kind == Kind::Option || self.name == "select"
    }

    /// Whether a new list item looks no further out for an item to close.
    fn bounds_list_item(&self) -> bool {
        self.kind != Kind::Inline && !matches!(&*self.name, "a" | "nobr" | "p" | "div" | "address")
    }

    /// Whether this part of a table can be its child.
    fn holds_table_part(&self, name: &str) -> bool {
        match self.kind {
            Kind::Table => true,
            Kind::RowGroup if self.name == "colgroup" => name == "col",
            Kind::RowGroup => matches!(name, "tr" | "td" | "th"),
            Kind::Row => matches!(name, "td" | "th"),
            _ => false,
        }
    }
}

struct Scanner<'a> {
    tokens: Tokens<'a>,
    collector: &'a mut Collector,
    /// Outermost first, starting with a stand-in for the document.
    open: Vec<Open<'a>>,
    in_head: bool,
    /// The page starts with `<!doctype html>`, and so has no quirks.
    has_modern_doctype: bool,
}

impl<'a> Scanner<'a> {
    fn new(text: &'a str, collector: &'a mut Collector, context: Context) -> Self {
        const DOCTYPE: &str = "<!doctype html>";

        let document = Open {
            name: "".into(),
            kind: Kind::Implied,
            context,
            paragraph: None,
            holds_text: true,
        };
        let has_modern_doctype = text
            .trim_ascii_start()
            .get(..DOCTYPE.len())
            .is_some_and(|start| start.eq_ignore_ascii_case(DOCTYPE));

        Self {
            tokens: Tokens::new(text),
            collector,
            open: vec![document],
            in_head: true,
            has_modern_doctype,
        }
    }

    /// The innermost open element.
    fn top(&self) -> &Open<'a> {
        &self.open[self.open.len() - 1]
    }

    /// Whether nothing is open but `<html>`, `<head>` or `<body>`.
    fn is_at_root(&self) -> bool {
        self.open.len() == 1
    }

    /// Closes the innermost element, if its end tag comes next.
    fn ends_top(&mut self) -> bool {
        let is_due = |top: &mut Open| self.tokens.takes_end_tag(&top.name);
        self.open.len() > 1 && self.open.pop_if(is_due).is_some()
    }

    /// Opens an element that only styles its text, if one comes next where it can
    /// close nothing. It is a short way to what [`Self::start`] does.
    fn starts_styling(&mut self) -> bool {
        if self.in_head || !self.top().holds_text || self.open.len() + 1 >= MAX_DEPTH {
            return false;
        }
        let Some(name) = self.tokens.take_styling_tag() else {
            return false;
        };

        let context = self.top().context;
        self.collector.open_styling(context, name);
        if let Some(text) = self.tokens.take_plain_text() {
            self.collector.text(context, text);
        }
        if !self.tokens.takes_end_tag(name) {
            self.push(name.into(), Kind::Inline, context);
        }
        true
    }

    fn text(&mut self, text: &str) -> Option<()> {
        let context = self.top().context;
        let is_loose_in_table = self.top().kind.holds_only_table_parts();

        if (self.in_head || is_loose_in_table) && !text.trim_ascii().is_empty() {
            require(!is_loose_in_table)?;
            self.in_head = false;
        }
        self.collector.text(context, text);
        Some(())
    }

    fn start(&mut self, tag: Tag<'a>) -> Option<()> {
        let name = tag.name;
        let kind = self.kind_here(&name)?;

        if self.in_head && kind != Kind::Implied && !belongs_in_head(&name) {
            self.in_head = false;
        }
        self.close_before(&name, kind)?;
        let outer = self.top().context;
        let attribute = |wanted: &str| self.tokens.attribute(wanted);
        if kind == Kind::Implied {
            self.collector.add_root(outer, &name, attribute);
            if name == "body" {
                self.collector.start_body(outer);
            }
            return Some(());
        }

        let context = self.collector.open(outer, &name, attribute);

        match kind {
            Kind::Void => {}
            Kind::Svg if tag.closes_itself => {}
            Kind::Raw => {
                let text = self.tokens.raw_text(&name)?;
                if matches!(&*name, "title" | "textarea") {
                    self.collector.text(context, &decoded(text)?);
                } else if name == "noscript" && outer.parses_noscript() {
                    scan(text, self.collector, context)?;
                }
            }
            _ => self.push(name, kind, context),
        }
        require(self.open.len() < MAX_DEPTH)
    }

    /// The kind of an element that starts here. Of SVG, only plain drawings
    /// are taken.
    fn kind_here(&self, name: &str) -> Option<Kind> {
        let top = self.top();
        if top.kind == Kind::Svg {
            let holds_html = matches!(&*top.name, "title" | "desc");
            require(!holds_html)?;
        } else if name != "svg" {
            return Some(Kind::of(name));
        }

        require(is_drawing(name) && self.tokens.attribute("xlink:role").is_none())?;
        Some(Kind::Svg)
    }

    fn push(&mut self, name: Cow<'a, str>, kind: Kind, context: Context) {
        let paragraph = match kind {
            Kind::Paragraph => Some(self.open.len()),
            Kind::Table | Kind::Template => None,
            _ if name == "button" => None,
            _ => self.top().paragraph,
        };
        let has_own_rules = matches!(kind, Kind::Svg | Kind::Option) || name == "select";
        self.open.push(Open {
            name,
            kind,
            context,
            paragraph,
            holds_text: !has_own_rules && !kind.holds_only_table_parts(),
        });
    }

    /// Closes what the start of this element implies is over.
    fn close_before(&mut self, name: &str, kind: Kind) -> Option<()> {
        let top = self.top();
        if top.is_in_select() {
            require(kind == Kind::Option)?;
            self.open.pop_if(|top| top.kind == Kind::Option);
            return require(self.top().name == "select");
        }

        if kind.is_table_part() || name == "col" {
            let holds_it = |open: &Open| open.holds_table_part(name);
            let parent = self.open.iter().rposition(holds_it)?;
            return self.close_inside(parent, true);
        }
        require(!top.kind.holds_only_table_parts())?;

        // These drop a first line break, which would show in an anchor.
        if top.context.is_in_link() && matches!(name, "pre" | "textarea") {
            return None;
        }

        match kind {
            Kind::Unsupported | Kind::Option => None,
            Kind::Implied => {
                if name == "body" {
                    self.in_head = false;
                }
                require(self.is_at_root() && self.tokens.attribute("role").is_none())
            }
            Kind::Exclusive => require(!self.is_open(name, kind)),
            Kind::Block if name == "form" && self.is_open(name, kind) => None,
            Kind::ListItem | Kind::Definition => {
                if let Some(place) = self.open.iter().rposition(Open::bounds_list_item)
                    && self.open[place].kind == kind
                {
                    self.close(place, false)?;
                }
                self.close_paragraph()
            }
            Kind::Heading => {
                self.close_paragraph()?;
                require(self.top().kind != Kind::Heading)
            }
            Kind::Table => {
                // Old pages let a table stand inside a paragraph.
                require(self.has_modern_doctype || top.paragraph.is_none())?;
                self.close_paragraph()
            }
            Kind::Block | Kind::Paragraph => self.close_paragraph(),
            Kind::Void if name == "hr" => self.close_paragraph(),
            _ => Some(()),
        }
    }

    /// The kind is compared first only because that is quicker.
    fn is_open(&self, name: &str, kind: Kind) -> bool {
        self.open
            .iter()
            .any(|open| open.kind == kind && open.name == name)
    }

    fn close_paragraph(&mut self) -> Option<()> {
        match self.top().paragraph {
            Some(place) => self.close(place, false),
            None => Some(()),
        }
    }

    /// Closes the elements inside one, if their end tags may all be left out.
    fn close_inside(&mut self, place: usize, in_table: bool) -> Option<()> {
        for inner in self.open.drain(place + 1..) {
            require(inner.kind.has_optional_end_tag() || (in_table && inner.kind.is_table_part()))?;
        }
        Some(())
    }

    /// Closes an element with those inside it.
    fn close(&mut self, place: usize, in_table: bool) -> Option<()> {
        self.close_inside(place, in_table)?;
        self.open.truncate(place);
        Some(())
    }

    fn end(&mut self, name: &str) -> Option<()> {
        if self.open.pop_if(|top| top.name == name).is_some() {
            return Some(());
        }

        let top = self.top();
        require(top.kind != Kind::Svg)?;

        let place = self.open.iter().rposition(|open| open.name == name);
        match Kind::of(name) {
            Kind::Implied => {
                self.in_head = false;
                if name != "head" {
                    let context = self.top().context;
                    self.collector.start_body(context);
                }
                require(name != "head" || self.is_at_root())
            }
            // A stray `</p>` makes an empty paragraph.
            Kind::Paragraph if top.paragraph.is_none() => {
                require(!self.in_head && !top.kind.holds_only_table_parts())?;
                require(!top.is_in_select())?;
                self.collector.open(top.context, name, |_| None);
                Some(())
            }
            // Other stray end tags are ignored.
            Kind::Inline | Kind::Exclusive | Kind::Block if place.is_none() => {
                require(top.name != "colgroup")
            }
            Kind::Block | Kind::ListItem | Kind::Definition => self.close(place?, false),
            Kind::Exclusive if name == "select" => self.close(place?, false),
            Kind::Table | Kind::RowGroup | Kind::Row | Kind::Cell => self.close(place?, true),
            _ => None,
        }
    }
}
