//! Merges pages by host, domain, folder or segment.

use super::options::Grouping;
use super::segments::Segments;
use crate::prelude::*;
use crate::records::strings::{StringIndex, Strings};
use crate::sparse::{Duplicates, Graph};
use crate::text::quoted;
use crate::url;

/// The groups that a view's pages fall into.
pub(super) struct Groups {
    /// Each group's name.
    pub names: Strings,
    /// Each page's group.
    pub of: Vec<NodeId>,
}

impl Groups {
    /// Groups pages by their URLs, and fails on a name that is none.
    pub fn new<'a>(urls: impl Iterator<Item = &'a str>, grouping: Grouping) -> Result<Self> {
        let mut names = Strings::default();
        let mut index = StringIndex::default();
        let mut of = Vec::new();
        for url in urls {
            of.push(index.intern(&mut names, &group_name(url, grouping)?));
        }
        Ok(Self { names, of })
    }

    /// Groups pages by their segments, and fails if they have none.
    pub fn of_segments(segments: &Segments) -> Result<Self> {
        if segments.of.is_empty() {
            let message = "the nodes are not URLs; name segments with --segment NAME=PATTERN";
            return Err(Error::option("group", message));
        }
        let mut names = Strings::default();
        let mut index = StringIndex::default();
        let group = |&place: &u32| index.intern(&mut names, &segments.list[place as usize].name);
        let of = segments.of.iter().map(group).collect();
        Ok(Self { names, of })
    }

    /// The graph of the groups. Links between groups weigh what their pages'
    /// links add up to, and links inside a group are dropped.
    pub fn collapse(&self, pages: &Graph) -> Graph {
        let group = |page: NodeId| self.of[page as usize];
        let links = pages
            .links()
            .map(|(source, target, weight)| (group(source), group(target), weight))
            .filter(|(source, target, _)| source != target);
        let is_weighted = pages.incoming().is_weighted();
        Graph::from_links(self.names.len(), links, is_weighted, Duplicates::Sum)
    }
}

fn group_name(url: &str, grouping: Grouping) -> Result<String> {
    let host = match url::host(url) {
        Some(host) => host.to_lowercase(),
        None if grouping == Grouping::Folder && url.starts_with('/') => String::new(),
        None => {
            let name = quoted(url);
            let message = format!("the node {name} is not a URL; give the nodes URLs with --nodes");
            return Err(Error::option("group", message));
        }
    };
    Ok(match grouping {
        Grouping::Host => host,
        Grouping::Domain => url::domain(&host).into(),
        Grouping::Folder | Grouping::Segment => host + url::folder(url),
    })
}
