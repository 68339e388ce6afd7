//! Merges pages by host, domain or folder.

use super::Grouping;
use crate::prelude::*;
use crate::records::strings::{StringIndex, Strings};
use crate::sparse::{Duplicates, Graph};
use crate::text::quoted;
use crate::url;

pub(super) struct Groups {
    pub names: Strings,
    /// Each page's group.
    pub of: Vec<NodeId>,
}

impl Groups {
    pub fn new<'a>(urls: impl Iterator<Item = &'a str>, grouping: Grouping) -> Result<Self> {
        let (mut names, mut index) = (Strings::default(), StringIndex::default());
        let of = urls.map(|url| Ok(index.intern(&mut names, &group_name(url, grouping)?)));
        Ok(Self {
            of: of.collect::<Result<_>>()?,
            names,
        })
    }

    /// Links between groups weigh what their pages' links add up to; links inside a group are dropped.
    pub fn collapse(&self, pages: &Graph) -> Graph {
        let links = pages
            .links()
            .map(|(source, target, weight)| {
                (self.of[source as usize], self.of[target as usize], weight)
            })
            .filter(|(source, target, _)| source != target);
        Graph::from_links(
            self.names.len(),
            links,
            pages.incoming().is_weighted(),
            Duplicates::Sum,
        )
    }
}

fn group_name(url: &str, grouping: Grouping) -> Result<String> {
    let host = match url::host(url) {
        Some(host) => host.to_lowercase(),
        None if grouping == Grouping::Folder && url.starts_with('/') => String::new(),
        None => {
            let message = format!(
                "the node {} is not a URL; give the nodes URLs with --nodes",
                quoted(url)
            );
            return Err(Error::option("group", message));
        }
    };
    Ok(match grouping {
        Grouping::Host => host,
        Grouping::Domain => url::domain(&host).into(),
        Grouping::Folder => host + url::folder(url),
    })
}
