//! What a page says, before its URLs are resolved.

use compact_str::CompactString;
use eigensite_core::records::Position;

use crate::page::content::Content;
use crate::page::directives::Refresh;
use crate::page::sketch::Sketch;

/// A link as it is written.
#[derive(Debug, Default, PartialEq)]
pub(super) struct RawLink {
    pub href: CompactString,
    pub anchor: CompactString,
    pub rel: CompactString,
    pub position: Position,
    /// How many marks come before its own in the page's text, if it is there.
    pub mark: Option<u32>,
}

/// What a page says, with its URLs as they are written.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Document {
    pub title: Option<CompactString>,
    pub base: Option<String>,
    /// Each canonical that search engines would consider.
    pub canonicals: Vec<String>,
    /// Its translations, and the pages before and after it.
    pub related: Vec<String>,
    pub refresh: Option<Refresh>,
    /// The directives of all its robots `<meta>` elements, with commas between.
    pub robots: String,
    pub links: Vec<RawLink>,
    pub has_script: bool,
    pub has_prose: bool,
    pub awaits_app: bool,
    pub asks_for_password: bool,
    pub sketch: Sketch,
    pub content: Content,
}
