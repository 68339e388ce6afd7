//! Gathers what matters from a page's elements and text, as a parser walks them in order.

use eigensite_core::graph::Position;

use super::directives::{AGENTS, Refresh};
use super::position::Region;

/// Titles and anchors are cut at this many bytes.
const MAX_TEXT: usize = 400;

/// Less visible text than this, and a page with scripts is only a shell for them.
const PROSE: usize = 200;

#[derive(Debug, Default, PartialEq)]
pub(super) struct RawLink {
    pub href: String,
    pub anchor: String,
    pub rel: String,
    pub position: Position,
}

#[derive(Debug, Default, PartialEq)]
pub(super) struct Document {
    pub title: Option<String>,
    pub base: Option<String>,
    pub canonical: Option<String>,
    pub refresh: Option<Refresh>,
    pub robots: String,
    pub links: Vec<RawLink>,
    pub has_script: bool,
    pub has_prose: bool,
}

/// What holds inside an open element.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Context {
    region: Region,
    /// The link whose anchor is being read.
    link: Option<u32>,
    in_title: bool,
    in_noscript: bool,
    in_svg: bool,
    in_template: bool,
    is_unseen: bool,
}

impl Context {
    pub fn is_in_link(self) -> bool {
        self.link.is_some()
    }
}

#[derive(Default)]
pub(super) struct Collector {
    document: Document,
    /// For each link, what stands in for its anchor if it has no text.
    stand_ins: Vec<String>,
    visible_bytes: usize,
}

impl Collector {
    /// Takes in an element, and returns the context of its children.
    pub fn open<'a>(
        &mut self,
        outer: Context,
        tag: &str,
        attribute: impl Fn(&str) -> Option<&'a str>,
    ) -> Context {
        if outer.in_template {
            return outer;
        }
        let region = outer.region.enter(
            tag,
            attribute("role"),
            [attribute("id"), attribute("class")],
        );
        let mut inner = Context { region, ..outer };
        let document = &mut self.document;
        let has = |name, word: &str| {
            attribute(name).is_some_and(|list| {
                list.split_ascii_whitespace()
                    .any(|item| item.eq_ignore_ascii_case(word))
            })
        };
        match tag {
            "a" => {
                inner.link = self.link(
                    inner,
                    attribute("href"),
                    attribute("rel"),
                    attribute("aria-label").or(attribute("title")),
                )
            }
            "area" => drop(self.link(inner, attribute("href"), attribute("rel"), attribute("alt"))),
            "frame" | "iframe" => {
                self.link(
                    inner,
                    attribute("src").filter(|src| !src.trim().is_empty()),
                    None,
                    attribute("title"),
                );
                inner.is_unseen = true;
            }
            "img" => {
                if let Some((link, alt)) = outer
                    .link
                    .zip(attribute("alt").filter(|alt| !alt.trim().is_empty()))
                {
                    self.stand_ins[link as usize] = collapsed(alt);
                }
            }
            "title" if !outer.in_svg => {
                (inner.in_title, inner.is_unseen) = (document.title.is_none(), true);
                document.title.get_or_insert_default();
            }
            "base" if document.base.is_none() => {
                document.base = attribute("href").map(String::from)
            }
            "link" if document.canonical.is_none() && has("rel", "canonical") => {
                document.canonical = attribute("href").map(String::from);
            }
            "meta"
                if has("http-equiv", "refresh")
                    && !outer.in_noscript
                    && document.refresh.is_none() =>
            {
                document.refresh = attribute("content").and_then(Refresh::parse);
            }
            "meta" if AGENTS.iter().any(|agent| has("name", agent)) => {
                document
                    .robots
                    .extend([",", attribute("content").unwrap_or_default()]);
            }
            "script" => (inner.is_unseen, document.has_script) = (true, true),
            "style" | "noframes" | "noembed" => inner.is_unseen = true,
            "noscript" => inner.in_noscript = true,
            "svg" => inner.in_svg = true,
            "template" => inner.in_template = true,
            "br" | "p" | "div" | "li" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => {
                self.text(outer, " ")
            }
            _ => {}
        }
        inner
    }

    fn link(
        &mut self,
        context: Context,
        href: Option<&str>,
        rel: Option<&str>,
        label: Option<&str>,
    ) -> Option<u32> {
        // A link within the page is not one between pages.
        let href = href.filter(|href| {
            !href
                .trim_start_matches(|letter| letter <= ' ')
                .starts_with('#')
        })?;
        let rel = collapsed(rel.unwrap_or_default()).to_ascii_lowercase();
        self.document.links.push(RawLink {
            href: href.into(),
            anchor: String::new(),
            rel,
            position: context.region.position,
        });
        self.stand_ins.push(collapsed(label.unwrap_or_default()));
        Some(self.stand_ins.len() as u32 - 1)
    }

    /// Whether text here could matter. Most cannot, and need not be decoded.
    pub fn wants_text(&self, context: Context) -> bool {
        context.link.is_some() || self.visible_bytes < PROSE
    }

    pub fn text(&mut self, context: Context, text: &str) {
        if let Some(title) = self.document.title.as_mut().filter(|_| context.in_title) {
            push_collapsed(title, text);
        }
        if context.is_unseen || context.in_template {
            return;
        }
        if let Some(link) = context.link {
            push_collapsed(&mut self.document.links[link as usize].anchor, text);
        }
        if self.visible_bytes < PROSE && !context.in_noscript {
            self.visible_bytes += text.bytes().filter(u8::is_ascii_graphic).count();
        }
    }

    pub fn finish(mut self) -> Document {
        let trim = |text: &mut String| text.truncate(text.trim_end().len());
        for (link, stand_in) in self.document.links.iter_mut().zip(self.stand_ins) {
            trim(&mut link.anchor);
            if link.anchor.is_empty() {
                link.anchor = stand_in;
            }
        }
        self.document.title.iter_mut().for_each(trim);
        Document {
            has_prose: self.visible_bytes >= PROSE,
            ..self.document
        }
    }
}

fn push_collapsed(out: &mut String, text: &str) {
    out.reserve(text.len().min(MAX_TEXT));
    for letter in text.chars() {
        if out.len() >= MAX_TEXT {
            return;
        } else if !letter.is_whitespace() {
            out.push(letter);
        } else if !out.is_empty() && !out.ends_with(' ') {
            out.push(' ');
        }
    }
}

fn collapsed(text: &str) -> String {
    let mut out = String::new();
    push_collapsed(&mut out, text.trim());
    out
}
