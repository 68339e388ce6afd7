use super::strings::StringIndex;
use super::{ClickPaths, CrawlSummary, Kind, LinkDetail, Page, Records, Text};
use crate::prelude::*;

/// The most nodes or links in one graph. Ids are `u32`, with room left for markers.
pub(crate) const MAX_ITEMS: usize = 4_000_000_000;

/// Sums, squares and reciprocals of weights in this range cannot overflow.
const WEIGHT_RANGE: core::ops::RangeInclusive<f64> = 1e-100..=1e100;

pub(crate) fn check_weight(weight: f64) -> Result<f64> {
    if weight == 0.0 || WEIGHT_RANGE.contains(&weight) {
        return Ok(weight.abs());
    }
    Err(Error::input(format!(
        "the weight {} cannot be ranked: weights are 0 or lie between 1e-100 and 1e100",
        crate::text::exact(weight)
    )))
}

pub(crate) fn check_room(count: usize, what: &str) -> Result<()> {
    if count < MAX_ITEMS {
        Ok(())
    } else {
        Err(Error::input(format!("more than 4 billion {what}")))
    }
}

/// Collects nodes and links into [`Records`].
///
/// ```
/// use eigensite_core::graph::{Kind, LinkDetail, RecordsBuilder};
///
/// let mut builder = RecordsBuilder::new(Kind::Plain);
/// let (a, b) = (builder.node("a")?, builder.node("b")?);
/// builder.link(a, b, 2.5, LinkDetail::default())?;
/// assert_eq!(builder.finish().link_count(), 1);
/// # Ok::<(), eigensite_core::Error>(())
/// ```
#[derive(Debug)]
pub struct RecordsBuilder {
    pub(crate) records: Records,
    /// The line that a reader has reached, to blame for a weight that is refused later.
    pub(crate) line: u64,
    name_index: StringIndex,
    text_index: StringIndex,
}

impl RecordsBuilder {
    /// Starts with no nodes.
    pub fn new(kind: Kind) -> Self {
        Self::resume(Records::empty(kind))
    }

    pub(crate) fn resume(records: Records) -> Self {
        let (name_index, text_index) = (
            StringIndex::of(&records.names),
            StringIndex::of(&records.texts),
        );
        Self {
            records,
            line: 0,
            name_index,
            text_index,
        }
    }

    /// The node with this name, added if it is new.
    pub fn node(&mut self, name: &str) -> Result<NodeId> {
        check_room(self.records.names.len(), "nodes")?;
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
        Text(self.text_index.intern(&mut self.records.texts, text))
    }

    /// What is known about a node, to be filled in.
    pub fn page(&mut self, node: NodeId) -> &mut Page {
        self.records
            .pages
            .resize(self.records.names.len(), Page::default());
        &mut self.records.pages[node as usize]
    }

    /// Adds a link between two nodes of this builder.
    ///
    /// A negative weight is recorded, but only an unweighted [`View`](crate::View) will take it.
    pub fn link(
        &mut self,
        source: NodeId,
        target: NodeId,
        weight: f64,
        detail: LinkDetail,
    ) -> Result<()> {
        let records = &mut self.records;
        let earlier = records.ends.len();
        check_room(earlier, "links")?;
        if source.max(target) as usize >= records.names.len() {
            return Err(Error::input("a link names a node that was never added"));
        }
        if weight != 1.0 || !records.weights.is_empty() {
            if let Err(fault) = check_weight(weight) {
                if !weight.is_finite() {
                    return Err(fault);
                }
                let fault = Error::input(format!(
                    "{fault}; pass --unweighted to rank without weights"
                ));
                records.weight_fault.get_or_insert(if self.line > 0 {
                    fault.on_line(self.line)
                } else {
                    fault
                });
            }
            records.weights.resize(earlier, 1.0);
            records.weights.push(weight);
        }
        if detail != LinkDetail::default() || !records.details.is_empty() {
            records.details.resize(earlier, LinkDetail::default());
            records.details.push(detail);
        }
        records.ends.push([source, target]);
        Ok(())
    }

    /// Records how the crawl went.
    pub fn crawl(&mut self, summary: CrawlSummary) {
        self.records.crawl = Some(summary);
    }

    /// The records, with each page's depth counted from the pages marked as starts.
    pub fn finish(mut self) -> Records {
        let records = &mut self.records;
        if !records.pages.is_empty() {
            records.pages.resize(records.names.len(), Page::default());
        }
        if records.pages.iter().any(|page| page.start) {
            let paths = ClickPaths::of(records);
            for (node, page) in records.pages.iter_mut().enumerate() {
                page.depth = paths.depth(node as NodeId);
            }
        }
        self.records
    }
}
