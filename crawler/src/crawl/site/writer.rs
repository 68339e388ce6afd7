//! Turns a site into records.

use eigensite_core::NodeId;
use eigensite_core::records::{Kind, LinkDetail, RecordsBuilder, Status, Text};

use super::interner::Interner;
use super::{CompactLink, Entry, Outcome, Site, UrlId};
use crate::error::Result;

impl Site {
    /// Pages go in the order of their URLs, so the records do not depend on the
    /// order of the answers. Every URL that a page names must have an outcome.
    pub fn into_builder(mut self) -> Result<RecordsBuilder> {
        let order = self.sorted_ids();
        let mut writer = RecordsWriter {
            builder: RecordsBuilder::new(Kind::Site),
            nodes: vec![0; self.url_count()],
            texts: &self.texts,
            written_texts: vec![None; self.texts.count()],
        };

        for &id in &order {
            writer.nodes[id as usize] = writer.builder.node(self.urls.get(id))?;
        }
        for id in order {
            // Each entry is freed as it is written, to keep the peak low.
            let entry = std::mem::take(&mut self.entries[id as usize]);
            writer.write_entry(id, entry)?;
        }
        Ok(writer.builder)
    }
}

/// Writes a site's entries as records, which number URLs and texts anew.
struct RecordsWriter<'a> {
    builder: RecordsBuilder,
    /// By URL id.
    nodes: Vec<NodeId>,
    texts: &'a Interner,
    /// What each of `texts` has become, once a link has needed it.
    written_texts: Vec<Option<Text>>,
}

impl RecordsWriter<'_> {
    fn write_entry(&mut self, id: UrlId, entry: Entry) -> Result<()> {
        let node = self.nodes[id as usize];
        let page = self.builder.page(node);
        page.status = Status::NotFetched;
        page.start = entry.start;
        page.in_sitemap = entry.in_sitemap;
        page.external = entry.external;

        let Some(outcome) = entry.outcome else {
            return Ok(());
        };
        self.write_page(node, &outcome);
        for link in &outcome.links {
            self.write_link(node, link)?;
        }
        Ok(())
    }

    fn write_page(&mut self, node: NodeId, outcome: &Outcome) {
        let visit = &outcome.visit;
        let title = self.builder.text(&visit.title);
        let media_type = self.builder.text(&visit.media_type);
        if let Some(cause) = &visit.cause {
            self.builder.cause(node, cause);
        }
        let foreign_canonical = visit.canonical.as_deref().unwrap_or_default();
        let foreign_canonical = self.builder.text(foreign_canonical);

        let page = self.builder.page(node);
        page.status = visit.status;
        page.title = title;
        page.media_type = media_type;
        page.redirect = outcome.redirect.map(|id| self.nodes[id as usize]);
        page.canonical = outcome.canonical.map(|id| self.nodes[id as usize]);
        page.foreign_canonical = foreign_canonical;
        page.noindex = visit.noindex;
        page.nofollow = visit.nofollow;
        page.fingerprint = outcome.fingerprint;
    }

    fn write_link(&mut self, source: NodeId, link: &CompactLink) -> Result<()> {
        let mut detail = LinkDetail::default();
        detail.anchor = self.write_text(link.anchor);
        detail.rel = self.write_text(link.rel);
        detail.position = link.position;
        detail.nofollow = link.nofollow;

        let target = self.nodes[link.target as usize];
        self.builder.link(source, target, 1.0, detail)?;
        Ok(())
    }

    fn write_text(&mut self, id: u32) -> Text {
        let written = &mut self.written_texts[id as usize];
        *written.get_or_insert_with(|| self.builder.text(self.texts.get(id)))
    }
}
