//! Gathers what matters from a page's elements and text, as a parser walks
//! them in order.

use std::ops::Range;

use compact_str::CompactString;
use eigensite_core::records::{Position, ReferenceKind};

use super::assets::each_asset;
use super::blocks::{BlockWriter, Enclosure};
use super::document::{Document, RawLink};
use super::emptiness::{Emptiness, Place, is_mount_id};
use super::own_links::OwnLinks;
use super::position::Region;
use super::text::{collapsed, push_collapsed, trim_end};
use crate::page::content::SeenReference;
use crate::page::directives::{AGENTS, Refresh, RelatedLink, has_word, translation_code};
use crate::page::sketch::Sketcher;

/// What holds inside an open element.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Context {
    region: Region,
    /// The link whose anchor is being read, as a place in [`Document::links`].
    link: Option<u32>,
    /// Likewise for a link to a part of this page, by its number.
    own_link: Option<u32>,
    enclosure: Enclosure,
    in_title: bool,
    in_noscript: bool,
    in_svg: bool,
    in_template: bool,
    /// Inside the element that a framework puts its app into.
    in_mount: bool,
    /// Text here is not shown on the page.
    is_unseen: bool,
    /// Text here is a choice or a value in a form, and not the page's own.
    in_control: bool,
    /// Text here is on a button, or labels a field.
    in_label: bool,
}

impl Context {
    pub fn is_in_link(self) -> bool {
        self.link.is_some() || self.own_link.is_some()
    }

    /// Tells the link that text stands in from every other of either sort.
    fn link_number(self) -> Option<u32> {
        self.link.or(self.own_link.map(|number| !number))
    }

    fn takes_main_text(self) -> bool {
        let is_of_widget = self.in_control || self.in_label || self.in_svg || self.in_noscript;
        self.region.may_be_main_text() && !is_of_widget
    }

    /// The content of `<noscript>` is text to a browser that runs scripts, so
    /// it ends neither the head nor any other element. It is then parsed on its
    /// own, unless it is inside another, where it would be parsed many times.
    pub fn parses_noscript(self) -> bool {
        !self.in_noscript && !self.in_template
    }
}

/// Builds a [`Document`].
#[derive(Default)]
pub(super) struct Collector {
    document: Document,
    /// For each link, the part of `labels` that is its anchor if it has no text.
    fallback_anchors: Vec<Range<usize>>,
    labels: String,
    emptiness: Emptiness,
    /// Something has come that cannot stand in the head.
    is_past_head: bool,
    /// For the text in the content, and for that in menus, sidebars and so on.
    content: Sketcher,
    surroundings: Sketcher,
    blocks: BlockWriter,
    own_links: OwnLinks,
    /// Whether `<body>` and `<html>` have been given an id.
    root_has_id: [bool; 2],
    language: Option<CompactString>,
}

impl Collector {
    /// Takes in an element, and returns the context of its children.
    /// `attribute` looks up the element's attributes by name.
    pub fn open<'a>(
        &mut self,
        outer: Context,
        tag: &str,
        attribute: impl Fn(&str) -> Option<&'a str>,
    ) -> Context {
        if outer.in_template {
            return outer;
        }
        let mut inner = Context {
            region: outer.region.enter(tag, &attribute),
            enclosure: self.blocks.enter(outer.enclosure, tag),
            ..outer
        };
        self.add_names(&mut inner, tag, &attribute);
        self.content.end_word();
        self.surroundings.end_word();
        if !self.is_past_head && !outer.in_noscript {
            self.is_past_head = !can_stand_in_head(tag);
        }

        match tag {
            "a" => inner = self.add_anchor(inner, &attribute),
            "area" => {
                self.add_link(inner, attribute("href"), attribute("rel"), attribute("alt"));
            }
            "frame" | "iframe" => {
                let src = attribute("src").filter(|src| !src.trim().is_empty());
                self.add_link(inner, src, None, attribute("title"));
                inner.is_unseen = true;
            }
            "img" => {
                let src = attribute("data-src").or_else(|| attribute("src"));
                self.sketcher(outer).add_image(src.unwrap_or_default());
                if outer.takes_main_text() && attribute("alt").is_some() {
                    self.emptiness.add_picture();
                }
                if let Some(link) = outer.link
                    && let Some(alt) = attribute("alt")
                    && !alt.trim().is_empty()
                {
                    self.fallback_anchors[link as usize] = self.add_label(alt);
                }
            }
            "title" if !outer.in_svg => {
                inner.in_title = self.document.title.is_none();
                inner.is_unseen = true;
                self.document.title.get_or_insert_default();
            }
            "base" | "link" | "meta" => self.add_metadata(outer, tag, attribute),
            "script" => {
                inner.is_unseen = true;
                self.document.has_script |= !attribute("type").is_some_and(is_data_type);
            }
            "style" | "noframes" | "noembed" => inner.is_unseen = true,
            "input" => {
                let kind = attribute("type").unwrap_or_default();
                self.document.asks_for_password |= kind.eq_ignore_ascii_case("password");
            }
            "select" | "textarea" => inner.in_control = true,
            "td" | "th" | "dt" | "dd" => self.sketcher(inner).end_block(),
            "label" | "button" => {
                self.sketcher(inner).end_block();
                inner.in_label = true;
            }
            "noscript" => inner.in_noscript = true,
            "svg" => inner.in_svg = true,
            "template" => inner.in_template = true,
            // These part the words on either side of them.
            "br" | "p" | "div" | "li" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => {
                self.text(outer, " ");
                self.sketcher(inner).end_block();
            }
            _ => {}
        }
        inner
    }

    /// Does what [`open`](Self::open) does for an inline element with no role and no
    /// id, whose children keep the context.
    #[inline]
    pub fn open_styling(&mut self, context: Context, tag: &str) {
        if context.in_template {
            return;
        }
        self.blocks.enter(context.enclosure, tag);
        self.content.end_word();
        self.surroundings.end_word();
        self.is_past_head |= !context.in_noscript;
    }

    /// Takes in an element's id, whether that makes it a mount point, and the assets
    /// that it loads.
    fn add_names<'a>(
        &mut self,
        context: &mut Context,
        tag: &str,
        attribute: impl Fn(&str) -> Option<&'a str>,
    ) {
        if matches!(tag, "html" | "head" | "body") {
            self.add_root(*context, tag, attribute);
            return;
        }

        let id = attribute("id");
        if context.in_mount {
            if matches!(tag, "a" | "input") && !context.in_noscript {
                self.emptiness.fill_mount();
            }
        } else if tag == "app-root" || (tag == "div" && id.is_some_and(is_mount_id)) {
            context.in_mount = true;
            self.emptiness.add_mount();
        }

        let content = &mut self.document.content;
        if let Some(id) = id {
            content.ids.add(id);
        }
        if tag == "a"
            && let Some(name) = attribute("name")
        {
            content.ids.add(name);
        }
        each_asset(tag, &attribute, |href| {
            content.references.push(SeenReference {
                kind: ReferenceKind::Asset,
                value: href.into(),
                label: collapsed(attribute("alt").unwrap_or_default()),
                position: context.region.position,
            });
        });
    }

    /// Takes in the attributes of `<html>` or `<body>`. Where a tag is repeated,
    /// the first value of each attribute counts.
    pub fn add_root<'a>(
        &mut self,
        context: Context,
        tag: &str,
        attribute: impl Fn(&str) -> Option<&'a str>,
    ) {
        if context.in_noscript || tag == "head" {
            return;
        }
        if let Some(id) = attribute("id")
            && !std::mem::replace(&mut self.root_has_id[usize::from(tag == "html")], true)
        {
            self.document.content.ids.add(id);
        }
        if tag == "html" && self.language.is_none() {
            self.language = attribute("lang").map(collapsed);
        }
    }

    fn sketcher(&mut self, context: Context) -> &mut Sketcher {
        if context.region.position == Position::Content {
            &mut self.content
        } else {
            &mut self.surroundings
        }
    }

    /// Takes in that the body has begun, for a parser that does not
    /// [`open`](Self::open) it.
    pub fn start_body(&mut self, context: Context) {
        self.is_past_head |= !context.in_noscript && !context.in_template;
    }

    /// Of several bases or refreshes, the first counts.
    fn add_metadata<'a>(
        &mut self,
        context: Context,
        tag: &str,
        attribute: impl Fn(&str) -> Option<&'a str>,
    ) {
        let document = &mut self.document;
        let is_in_head = !self.is_past_head && !context.in_noscript;
        let has = |name, word| has_word(attribute(name).unwrap_or_default(), word);

        match tag {
            "base" if document.base.is_none() && !context.in_noscript => {
                document.base = attribute("href").map(String::from);
            }
            "link" => {
                let href = attribute("href").unwrap_or_default();
                match RelatedLink::of(href, &attribute) {
                    Some(RelatedLink::Canonical) if is_in_head => {
                        document.canonicals.push(href.into());
                    }
                    Some(RelatedLink::OtherPage) => {
                        document.related.push(href.into());
                        if let Some(code) = translation_code(&attribute) {
                            let translation = SeenReference::translation(href.into(), code);
                            document.content.references.push(translation);
                        }
                    }
                    _ => {}
                }
            }
            "meta" => {
                let content = attribute("content");
                let takes_refresh = document.refresh.is_none() && !context.in_noscript;
                if takes_refresh && has("http-equiv", "refresh") {
                    document.refresh = content.and_then(Refresh::parse);
                } else if AGENTS.iter().any(|agent| has("name", agent)) {
                    document.robots.push(',');
                    document.robots.push_str(content.unwrap_or_default());
                }
            }
            _ => {}
        }
    }

    /// Takes in an `<a>`, and returns the context of its text.
    fn add_anchor<'a>(
        &mut self,
        mut context: Context,
        attribute: impl Fn(&str) -> Option<&'a str>,
    ) -> Context {
        self.sketcher(context).end_block();
        context.link = None;
        context.own_link = None;
        let Some(href) = attribute("href") else {
            return context;
        };

        // Under a base, a bare fragment may lead to another page.
        let fragment = href.trim_matches(is_url_padding).strip_prefix('#');
        if fragment.is_some_and(|fragment| fragment.starts_with(['/', '!'])) {
            self.emptiness.add_own_link(href);
        }
        if let Some(fragment) = fragment.filter(|_| self.document.base.is_none()) {
            let fragment = if is_button(&attribute) { "" } else { fragment };
            context.own_link = Some(self.own_links.add(fragment, context.region.position));
        } else {
            let label = attribute("aria-label").or_else(|| attribute("title"));
            context.link = self.add_link(context, Some(href), attribute("rel"), label);
        }
        context
    }

    /// Returns the link's place, or none if the element is no link.
    fn add_link(
        &mut self,
        context: Context,
        href: Option<&str>,
        rel: Option<&str>,
        label: Option<&str>,
    ) -> Option<u32> {
        let href = href?;
        let place = self.document.links.len() as u32;
        self.document.links.push(RawLink {
            href: href.into(),
            rel: rel.map_or_else(Default::default, |rel| collapsed(rel).to_ascii_lowercase()),
            position: context.region.position,
            ..RawLink::default()
        });
        let label = self.add_label(label.unwrap_or_default());
        self.fallback_anchors.push(label);
        Some(place)
    }

    fn add_label(&mut self, label: &str) -> Range<usize> {
        let start = self.labels.len();
        self.labels.push_str(label);
        start..self.labels.len()
    }

    /// Takes in text whose character references have been decoded.
    pub fn text(&mut self, context: Context, text: &str) {
        if context.in_title
            && let Some(title) = &mut self.document.title
        {
            push_collapsed(title, text);
        }
        if context.is_unseen || context.in_template {
            return;
        }

        if let Some(link) = context.link {
            push_collapsed(&mut self.document.links[link as usize].anchor, text);
        } else if let Some(number) = context.own_link {
            self.own_links.add_to_anchor(number, text);
        }
        if context.link.is_none() && !context.in_control {
            self.sketcher(context).add_text(text);
        }
        if context.takes_main_text()
            && let Some(mark) = self
                .blocks
                .add(text, context.enclosure, context.link_number())
            && let Some(link) = context.link
        {
            self.document.links[link as usize].mark.get_or_insert(mark);
        }
        if !self.is_past_head && !context.in_noscript {
            self.is_past_head = !text.trim_ascii().is_empty();
        }
        if !context.in_noscript {
            let place = Place {
                in_main_text: context.region.may_be_main_text(),
                in_mount: context.in_mount,
            };
            self.emptiness.add_text(text, place);
        }
    }

    pub fn finish(self) -> Document {
        let mut document = self.document;
        document.sketch = self.content.finish_within(self.surroundings);
        document.has_prose = self.emptiness.has_prose();
        document.awaits_app = self.emptiness.awaits_app();
        document.content.text = self.blocks.finish();
        document.content.language = self.language.unwrap_or_default();
        document.content.ids.finish();
        self.own_links.check(&mut document.content);

        if let Some(title) = &mut document.title {
            trim_end(title);
        }
        for (link, fallback) in document.links.iter_mut().zip(self.fallback_anchors) {
            trim_end(&mut link.anchor);
            if link.anchor.is_empty() {
                link.anchor = collapsed(&self.labels[fallback]);
            }
        }
        document
    }
}

/// Whether browsers ignore a character at either end of a URL.
pub(super) fn is_url_padding(letter: char) -> bool {
    letter <= ' '
}

/// Whether an `href` is nothing but a fragment.
pub(super) fn is_fragment(href: &str) -> bool {
    href.trim_start_matches(is_url_padding).starts_with('#')
}

/// Whether an `<a>` says that a script acts on it.
fn is_button<'a>(attribute: impl Fn(&str) -> Option<&'a str>) -> bool {
    attribute("onclick").is_some() || attribute("role") == Some("button")
}

fn can_stand_in_head(tag: &str) -> bool {
    matches!(
        tag,
        "html"
            | "head"
            | "title"
            | "base"
            | "link"
            | "meta"
            | "style"
            | "script"
            | "noscript"
            | "template"
    )
}

/// Whether a `<script>` of this type holds data, such as JSON-LD, and no code.
fn is_data_type(media_type: &str) -> bool {
    media_type.ends_with("json") || media_type == "speculationrules"
}
