//! Turns a site into records.

use eigensite_core::NodeId;
use eigensite_core::records::{
    Kind, LinkDetail, RecordsBuilder, Reference, ReferenceKind, Status, Text,
};
use hashbrown::HashMap;

use super::interner::Interner;
use super::{
    BlockStore, Check, CompactContent, CompactLink, CompactReference, Entry, MainText, Outcome,
    Site, TextId, UrlId,
};
use crate::error::Result;

/// Stands for a URL that has been forgotten.
const UNWRITTEN: NodeId = NodeId::MAX;

impl Site {
    /// Pages go in the order of their URLs, so the records do not depend on the
    /// order of the answers. Every URL that a page names must have an outcome.
    pub fn into_builder(mut self) -> Result<RecordsBuilder> {
        let order = self.sorted_ids();
        let mut writer = RecordsWriter {
            builder: RecordsBuilder::new(Kind::Site),
            nodes: vec![UNWRITTEN; self.url_count()],
            texts: &self.texts,
            written_texts: vec![None; self.texts.count()],
            urls: &self.urls,
            checks: &self.checks,
        };

        for &id in &order {
            writer.nodes[id as usize] = writer.builder.node(self.urls.get(id))?;
        }
        // The text goes first, so that its store is freed before the links are copied.
        let contents = order.iter().filter_map(|&id| {
            let content = self.entries[id as usize]
                .outcome
                .as_ref()?
                .content
                .as_ref()?;
            Some((id, &content.main_text))
        });
        writer.write_main_texts(contents, std::mem::take(&mut self.blocks));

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
    urls: &'a Interner,
    checks: &'a HashMap<TextId, Check>,
}

impl RecordsWriter<'_> {
    fn write_entry(&mut self, id: UrlId, entry: Entry) -> Result<()> {
        let node = self.nodes[id as usize];
        let page = self.builder.page(node);
        page.status = Status::NotFetched;
        page.start = entry.start;
        page.in_sitemap = entry.in_sitemap;
        page.external = entry.external;
        page.needs_scripts = entry.needs_scripts;

        let Some(outcome) = entry.outcome else {
            return Ok(());
        };
        self.write_page(node, &outcome);
        for link in &outcome.links {
            self.write_link(node, link)?;
        }
        match &outcome.content {
            Some(content) => self.write_content(node, content),
            None => Ok(()),
        }
    }

    fn write_content(&mut self, node: NodeId, content: &CompactContent) -> Result<()> {
        let language = self.write_text(content.language);
        let page = self.builder.page(node);
        page.language = language;
        page.role = content.role;
        page.soft_404 = content.soft_404;
        page.copy_of = content.copy_of.map(|id| self.nodes[id as usize]);

        for reference in &content.references {
            self.write_reference(node, reference)?;
        }
        Ok(())
    }

    fn write_main_texts<'t>(
        &mut self,
        texts: impl Iterator<Item = (UrlId, &'t MainText)>,
        store: BlockStore,
    ) {
        let mut written = vec![None; store.count()];
        for (id, text) in texts.filter(|(_, text)| !text.blocks.is_empty()) {
            let mut blocks = Vec::with_capacity(text.blocks.len());
            for &block in &text.blocks {
                let write = || self.builder.block(store.get(block));
                blocks.push(*written[block as usize].get_or_insert_with(write));
            }
            let node_of = |target: &Option<UrlId>| target.map(|id| self.nodes[id as usize]);
            let targets: Vec<_> = text.targets.iter().map(node_of).collect();
            self.builder
                .main_text(self.nodes[id as usize], blocks, &targets);
        }
    }

    fn write_reference(&mut self, source: NodeId, compact: &CompactReference) -> Result<()> {
        let mut reference = Reference::new(compact.kind, source, self.write_text(compact.value));
        reference.detail.anchor = self.write_text(compact.label);
        reference.detail.position = compact.position;
        reference.detail.in_template = compact.in_template;

        let target = match compact.kind {
            ReferenceKind::Translation => self.urls.find(self.texts.get(compact.value)),
            _ => compact.target,
        };
        let target = target.map(|id| self.nodes[id as usize]);
        reference.target = target.filter(|&node| node != UNWRITTEN);

        if compact.target.is_none()
            && let Some(check) = self.checks.get(&compact.value)
        {
            reference.status = check.status;
            if let Some(cause) = &check.cause {
                reference.reason = Some(cause.reason);
                reference.note = self.builder.text(&cause.to_string());
            }
        }
        Ok(self.builder.reference(reference)?)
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
        detail.in_text = link.in_text;
        detail.in_template = link.in_template;

        let target = self.nodes[link.target as usize];
        self.builder.link(source, target, 1.0, detail)?;
        Ok(())
    }

    fn write_text(&mut self, id: u32) -> Text {
        let written = &mut self.written_texts[id as usize];
        *written.get_or_insert_with(|| self.builder.text(self.texts.get(id)))
    }
}
