//! Collects nodes and links into records, within the limits of a graph.

use super::depth::ClickPaths;
use super::gap::CrawlSummary;
use super::link::LinkDetail;
use super::main_text::PageText;
use super::page::Page;
use super::reason::Cause;
use super::reference::Reference;
use super::store::{Kind, Records};
use super::strings::{StringIndex, Text};
use super::version_1;
use crate::node::NO_NODE;
use crate::prelude::*;
use crate::text::exact;

/// The most nodes or links in one graph. Ids are `u32`, with room for markers.
pub(crate) const MAX_ITEMS: usize = 4_000_000_000;

/// A name or a text of more bytes than this is long. A small packed file can
/// hold enough of those to fill memory, so their sum has a limit.
pub(crate) const LONG_TEXT: usize = 4096;
const MAX_LONG_TEXT_BYTES: usize = 256 << 20;

/// Finding a long name again takes time, so this many repeats count as one more.
const REPEATS_PER_TEXT: usize = 32;

/// Sums, squares and reciprocals of weights in this range cannot overflow.
const WEIGHT_RANGE: core::ops::RangeInclusive<f64> = 1e-100..=1e100;

/// The weight, if it can be ranked. Negative zero becomes zero.
pub(crate) fn check_weight(weight: f64) -> Result<f64> {
    if weight == 0.0 || WEIGHT_RANGE.contains(&weight) {
        return Ok(weight.abs());
    }
    Err(Error::input(format!(
        "the weight {} cannot be ranked: weights are 0 or lie between 1e-100 and 1e100",
        exact(weight)
    )))
}

/// Fails if a graph with `count` nodes or links has no room for another.
pub(crate) fn check_room(count: usize, what: &str) -> Result<()> {
    if count >= MAX_ITEMS {
        return Err(Error::input(format!("more than 4 billion {what}")));
    }
    Ok(())
}

/// Collects nodes and links into [`Records`].
///
/// ```
/// use eigensite_core::records::{Kind, LinkDetail, RecordsBuilder};
///
/// let mut builder = RecordsBuilder::new(Kind::Plain);
/// let source = builder.node("a")?;
/// let target = builder.node("b")?;
/// builder.link(source, target, 2.5, LinkDetail::default())?;
/// assert_eq!(builder.finish().link_count(), 1);
/// # Ok::<(), eigensite_core::Error>(())
/// ```
#[derive(Debug)]
pub struct RecordsBuilder {
    pub(crate) records: Records,
    /// The line that a reader has reached, to blame for a weight that is
    /// refused later. It is 0 where the input has no lines.
    pub(crate) line: u64,
    name_index: StringIndex,
    text_index: StringIndex,
    long_text_bytes: usize,
}

impl RecordsBuilder {
    /// Starts with no nodes.
    pub fn new(kind: Kind) -> Self {
        Self::resume(Records::empty(kind))
    }

    /// Carries on from finished records.
    pub(crate) fn resume(records: Records) -> Self {
        Self {
            name_index: StringIndex::of(&records.names),
            text_index: StringIndex::of(&records.texts),
            records,
            line: 0,
            long_text_bytes: 0,
        }
    }

    /// The node with this name, added if it is new.
    ///
    /// # Errors
    ///
    /// If there are already four billion nodes, or 256 MB of names and texts
    /// that are each over 4 KB.
    pub fn node(&mut self, name: &str) -> Result<NodeId> {
        check_room(self.records.names.len(), "nodes")?;
        if name.len() > LONG_TEXT {
            let is_new = self.find(name).is_none();
            self.long_text_bytes += if is_new {
                name.len()
            } else {
                name.len() / REPEATS_PER_TEXT
            };
        }
        if self.long_text_bytes > MAX_LONG_TEXT_BYTES {
            return Err(Error::input(
                "its names and texts of over 4 KB come to more than the limit of 256 MB; shorten them",
            ));
        }
        Ok(self.name_index.intern(&mut self.records.names, name))
    }

    /// The node with this name, if it has been added.
    pub fn find(&self, name: &str) -> Option<NodeId> {
        self.name_index.find(&self.records.names, name)
    }

    /// Stores a string once.
    pub fn text(&mut self, text: &str) -> Text {
        if text.is_empty() {
            return Text::default();
        }
        let earlier = self.records.texts.len();
        let place = self.text_index.intern(&mut self.records.texts, text);
        if text.len() > LONG_TEXT && place as usize == earlier {
            self.long_text_bytes += text.len();
        }
        Text(place)
    }

    /// What is known about a node, to be filled in.
    pub fn page(&mut self, node: NodeId) -> &mut Page {
        let node_count = self.records.names.len();
        self.records.pages.resize(node_count, Page::default());
        &mut self.records.pages[node as usize]
    }

    /// Records why a page failed or was left out, as its reason and its note.
    pub fn cause(&mut self, node: NodeId, cause: &Cause) {
        let note = self.text(&cause.to_string());
        let page = self.page(node);
        page.reason = Some(cause.reason);
        page.note = note;
    }

    /// Adds a link between two nodes of this builder.
    ///
    /// A negative weight is recorded, but only an unweighted
    /// [`View`](crate::View) will take it.
    ///
    /// # Errors
    ///
    /// If an end was never added, the weight is infinite or NaN, or there are
    /// already four billion links.
    pub fn link(
        &mut self,
        source: NodeId,
        target: NodeId,
        weight: f64,
        detail: LinkDetail,
    ) -> Result<()> {
        let earlier = self.records.ends.len();
        check_room(earlier, "links")?;
        if source.max(target) as usize >= self.records.names.len() {
            return Err(Error::input("a link names a node that was never added"));
        }

        // A column is kept only from the first link that needs it.
        if weight != 1.0 || !self.records.weights.is_empty() {
            self.note_weight_fault(weight)?;
            self.records.weights.resize(earlier, 1.0);
            self.records.weights.push(weight);
        }
        if detail != LinkDetail::default() || !self.records.details.is_empty() {
            self.records.details.resize(earlier, LinkDetail::default());
            self.records.details.push(detail);
        }
        self.records.ends.push([source, target]);
        Ok(())
    }

    /// Like [`link`](Self::link) with no detail, and quicker for a plain edge list.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn bare_link(&mut self, source: NodeId, target: NodeId, weight: f64) -> Result<()> {
        let records = &mut self.records;
        let is_sound = (source.max(target) as usize) < records.names.len();
        let is_plain = weight == 1.0 && records.weights.is_empty() && records.details.is_empty();
        if !is_sound || !is_plain {
            return self.link(source, target, weight, LinkDetail::default());
        }
        check_room(records.ends.len(), "links")?;
        records.ends.push([source, target]);
        Ok(())
    }

    /// Remembers the first weight that cannot be ranked, and fails on one that
    /// cannot even be stored.
    fn note_weight_fault(&mut self, weight: f64) -> Result<()> {
        let Err(fault) = check_weight(weight) else {
            return Ok(());
        };
        if !weight.is_finite() {
            return Err(fault);
        }
        let mut fault = Error::input(format!(
            "{fault}; pass --unweighted to rank without weights"
        ));
        if self.line > 0 {
            fault = fault.on_line(self.line);
        }
        self.records.weight_fault.get_or_insert(fault);
        Ok(())
    }

    /// Adds an asset, a translation or a faulty `href`.
    ///
    /// # Errors
    ///
    /// If it names a node that was never added.
    pub fn reference(&mut self, reference: Reference) -> Result<()> {
        let last = reference.source.max(reference.target.unwrap_or_default());
        if last as usize >= self.records.names.len() {
            return Err(Error::input(
                "a reference names a node that was never added",
            ));
        }
        self.records.references.push(reference);
        Ok(())
    }

    /// Stores a marked block, and returns its number. For the crawler only.
    #[doc(hidden)]
    pub fn block(&mut self, marked: &str) -> u32 {
        self.records.main_texts.blocks.push(marked)
    }

    /// Gives a page its blocks, and a target for each link in them. For the
    /// crawler only.
    #[doc(hidden)]
    pub fn main_text(&mut self, node: NodeId, blocks: Vec<u32>, targets: &[Option<NodeId>]) {
        let pages = &mut self.records.main_texts.pages;
        pages.resize_with(pages.len().max(node as usize + 1), PageText::default);
        pages[node as usize] = PageText {
            blocks,
            targets: targets.iter().map(|id| id.unwrap_or(NO_NODE)).collect(),
        };
    }

    /// Records how the crawl went.
    pub fn crawl(&mut self, mut summary: CrawlSummary) {
        version_1::complete_gaps(&mut summary);
        self.records.crawl = Some(summary);
    }

    /// The records, with each page's depth counted from the start pages.
    pub fn finish(self) -> Records {
        let mut records = self.records;
        if records.pages.is_empty() {
            return records;
        }
        records.pages.resize(records.names.len(), Page::default());
        version_1::complete_pages(&mut records.pages, &records.texts);

        if records.pages.iter().any(|page| page.start) {
            let paths = ClickPaths::of(&records);
            for (node, page) in records.pages.iter_mut().enumerate() {
                page.depth = paths.depth(node as NodeId);
            }
        }
        records
    }
}

impl Records {
    /// A plain graph of unweighted `(source, target)` links.
    ///
    /// # Errors
    ///
    /// If there are more than four billion nodes or links.
    pub fn from_links<S: AsRef<str>>(links: impl IntoIterator<Item = (S, S)>) -> Result<Self> {
        let mut builder = RecordsBuilder::new(Kind::Plain);
        for (source, target) in links {
            let source = builder.node(source.as_ref())?;
            let target = builder.node(target.as_ref())?;
            builder.link(source, target, 1.0, LinkDetail::default())?;
        }
        Ok(builder.finish())
    }
}
