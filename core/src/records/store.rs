//! Pages and links as they were seen, in columns so that a plain graph pays
//! only for the ends of its links.

use super::candidate::KeptCandidates;
use super::gap::CrawlSummary;
use super::link::{Link, LinkDetail};
use super::main_text::{Block, MainTexts};
use super::page::Page;
use super::reference::Reference;
use super::strings::{Strings, Text};
use crate::prelude::*;

choice! {
    /// What the records describe, which sets the view's defaults.
    #[derive(Default)]
    Kind {
        /// Nodes and links with no further meaning.
        #[default]
        Plain = "graph",
        /// A site's pages.
        Site = "site",
        /// Links from other sites into one.
        Backlinks = "backlinks",
    }
}

/// Everything that a crawl or a file said. Made by a
/// [`RecordsBuilder`](super::RecordsBuilder).
#[derive(Clone, Debug, PartialEq)]
pub struct Records {
    pub(crate) kind: Kind,
    pub(crate) crawl: Option<CrawlSummary>,
    /// Each node's name, by id.
    pub(crate) names: Strings,
    /// Titles, anchors and the like, by [`Text`]. The first is empty.
    pub(crate) texts: Strings,
    /// One for each name, or none at all.
    pub(crate) pages: Vec<Page>,
    /// Each link's `[source, target]`.
    pub(crate) ends: Vec<[NodeId; 2]>,
    /// One for each link, or none if all are 1.
    pub(crate) weights: Vec<f64>,
    /// One for each link, or none at all.
    pub(crate) details: Vec<LinkDetail>,
    pub(crate) references: Vec<Reference>,
    pub(crate) main_texts: MainTexts,
    /// What a report holds in place of the text.
    pub(crate) candidates: Option<KeptCandidates>,
    /// Why the weights cannot be ranked, if they cannot.
    pub(crate) weight_fault: Option<Error>,
}

impl Records {
    pub(crate) fn empty(kind: Kind) -> Self {
        let mut texts = Strings::default();
        texts.push("");
        Self {
            kind,
            crawl: None,
            names: Strings::default(),
            texts,
            pages: Vec::new(),
            ends: Vec::new(),
            weights: Vec::new(),
            details: Vec::new(),
            references: Vec::new(),
            main_texts: MainTexts::default(),
            candidates: None,
            weight_fault: None,
        }
    }

    /// Whether this is a site or a plain graph.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// How the crawl went, if these records come from one.
    pub fn crawl(&self) -> Option<&CrawlSummary> {
        self.crawl.as_ref()
    }

    /// The number of nodes, ranked or not.
    pub fn node_count(&self) -> usize {
        self.names.len()
    }

    /// The number of links, repeats included.
    pub fn link_count(&self) -> usize {
        self.ends.len()
    }

    /// Every node's id.
    pub fn nodes(&self) -> core::ops::Range<NodeId> {
        0..self.node_count() as NodeId
    }

    /// A node's name, which no other node has. On a site it is the URL.
    pub fn name(&self, node: NodeId) -> &str {
        self.names.get(node)
    }

    /// A node's URL, or its name if no URL is known.
    pub fn url(&self, node: NodeId) -> &str {
        let url = self.page(node).url;
        if url.is_empty() {
            self.name(node)
        } else {
            self.text(url)
        }
    }

    /// What is known about a node.
    pub fn page(&self, node: NodeId) -> Page {
        self.pages.get(node as usize).copied().unwrap_or_default()
    }

    /// The string behind a [`Text`] of these records.
    pub fn text(&self, text: Text) -> &str {
        self.texts.get(text.0)
    }

    /// Whether a page of these records is known to be HTML, by its media type.
    pub fn is_html(&self, page: &Page) -> bool {
        self.text(page.media_type).contains("html")
    }

    /// Every link, in the order seen.
    pub fn links(&self) -> impl Iterator<Item = Link> + Clone {
        (0..self.link_count()).map(|index| self.link(index))
    }

    /// The link at this place in [`links`](Self::links).
    #[inline]
    pub(crate) fn link(&self, index: usize) -> Link {
        let [source, target] = self.ends[index];
        Link {
            source,
            target,
            weight: self.weights.get(index).copied().unwrap_or(1.0),
            detail: self.details.get(index).copied().unwrap_or_default(),
        }
    }

    /// Every asset, translation and faulty `href`, by the page that holds it.
    pub fn references(&self) -> &[Reference] {
        &self.references
    }

    /// Whether any page's main text is held.
    pub fn has_main_text(&self) -> bool {
        !self.main_texts.pages.is_empty()
    }

    /// Whether a link plan can be made: from the main text, or from the mentions
    /// that a report keeps of it.
    pub fn has_mentions(&self) -> bool {
        self.has_main_text() || self.candidates.is_some()
    }

    /// What a page says besides its template. A listing's entries are left out.
    pub fn main_text(&self, node: NodeId) -> Vec<Block> {
        self.main_texts.of(node)
    }

    /// The page that a URL with a fragment is part of. Any other page is its
    /// own whole.
    pub(crate) fn whole_page(&self, node: NodeId) -> NodeId {
        if let Some(page) = self.pages.get(node as usize)
            && let Some(whole) = page.canonical
            && self.name(node).contains('#')
            // A rendered crawl keeps no fragments but routes, which are pages.
            && !self.crawl().is_some_and(|crawl| crawl.rules.rendered)
        {
            return whole;
        }
        node
    }

    /// Whether the start page is noindex, as every page of a staging copy is.
    pub(crate) fn is_staging(&self) -> bool {
        let mut pages = self.pages.iter();
        pages.any(|page| page.depth == Some(0) && page.noindex && page.redirect.is_none())
    }

    /// Whether search engines would follow the link.
    pub fn is_followed(&self, link: &Link) -> bool {
        if link.detail.nofollow {
            return false;
        }
        let source = self.pages.get(link.source as usize);
        source.is_none_or(|page| !page.nofollow)
    }

    /// Why only an unweighted view can be made, as for a graph with negative weights.
    pub fn weight_fault(&self) -> Option<&Error> {
        self.weight_fault.as_ref()
    }

    /// What to call a node in messages.
    pub fn noun(&self) -> &'static str {
        if self.kind == Kind::Plain {
            "node"
        } else {
            "page"
        }
    }
}
