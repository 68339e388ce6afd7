//! Merges pages by host, domain, folder or segment.

use super::options::Grouping;
use super::segments::Segments;
use crate::prelude::*;
use crate::records::strings::{StringIndex, Strings};
use crate::sparse::{Duplicates, Graph};
use crate::text::quoted;
use crate::url;

/// The groups that a view's pages fall into.
pub(crate) struct Groups {
    /// Each group's name.
    pub names: Strings,
    /// Each page's group.
    pub of: Vec<NodeId>,
}

impl Groups {
    /// Groups pages by their URLs. A name that is none fails, with the remedy.
    pub(super) fn of_urls<'a>(
        urls: impl Iterator<Item = &'a str>,
        grouping: Grouping,
    ) -> Result<Self, String> {
        let mut names = Strings::default();
        let mut index = StringIndex::default();
        let mut of = Vec::new();
        for url in urls {
            of.push(index.intern(&mut names, &group_name(url, grouping)?));
        }
        Ok(Self { names, of })
    }

    /// Groups pages by their segments, and fails if they have none.
    pub(super) fn of_segments(segments: &Segments) -> Result<Self, String> {
        if segments.of.is_empty() {
            return Err("the nodes are not URLs; name segments with --segment NAME=PATTERN".into());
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

fn group_name(url: &str, grouping: Grouping) -> Result<String, String> {
    let host = match url::host(url) {
        Some(host) => host.to_lowercase(),
        None if grouping == Grouping::Folder && url.starts_with('/') => String::new(),
        None => {
            let name = quoted(url);
            return Err(format!(
                "the node {name} is not a URL; give the nodes URLs with --nodes"
            ));
        }
    };
    Ok(match grouping {
        Grouping::Host => host,
        Grouping::Domain => url::domain(&host).into(),
        Grouping::Folder | Grouping::Segment => host + url::folder(url),
    })
}
