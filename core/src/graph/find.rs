//! Finds the node that a user means.

use alloc::boxed::Box;

use hashbrown::HashMap;
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use super::lookup::Lookup;
use super::view::View;
use crate::prelude::*;
use crate::records::strings::StringIndex;
use crate::text::{counted, quoted};
use crate::url;

/// How many names an error offers in place of one that matches nothing.
const NEAREST_SHOWN: usize = 3;
/// How many names an error shows of those that match too well.
const MATCHES_SHOWN: usize = 5;
/// The nearest names are sought among this many nodes, to fail quickly.
const NEAREST_AMONG: usize = 1_000_000;
/// Names are compared by this many of their last bytes.
const COMPARED_BYTES: usize = 80;

const ESCAPED_IN_PATHS: &AsciiSet = &CONTROLS.add(b' ');

impl View {
    fn lookup(&self) -> &Lookup {
        self.lookup.get_or_init(|| {
            let urls = self.nodes().map(|node| self.url(node));
            let base = url::common_folder(urls.clone());
            let main_folder = match base {
                "" => url::main_folder(urls),
                base => base,
            };
            Box::new(Lookup {
                names: StringIndex::of(&self.records().names),
                aliases: self.aliases(),
                base: base.into(),
                main_folder: main_folder.into(),
            })
        })
    }

    fn aliases(&self) -> HashMap<String, NodeId> {
        let records = self.records();
        let mut aliases = HashMap::new();
        for (page, id) in records.pages.iter().zip(0..) {
            let Some(node) = self.node_of(id) else {
                continue;
            };
            for alias in [page.url, page.id] {
                if !alias.is_empty() {
                    aliases.insert(records.text(alias).into(), node);
                }
            }
        }
        if self.options().group.is_some() {
            aliases.extend(self.nodes().map(|node| (self.name(node).into(), node)));
        }
        aliases
    }

    /// The folder URL that every node lies in, or nothing.
    pub fn base(&self) -> &str {
        &self.lookup().base
    }

    /// Like [`base`](Self::base), but up to a quarter of the nodes may be on other
    /// hosts. Displays leave it out.
    pub fn main_folder(&self) -> &str {
        &self.lookup().main_folder
    }

    /// Whether nodes are web pages, but for a few strays.
    pub(crate) fn has_urls(&self) -> bool {
        let is_web = |node| url::is_web(self.url(node));
        let last = self.node_count() as NodeId - 1;
        is_web(0) || (is_web(last) && !self.main_folder().is_empty())
    }

    /// The top folder that a node lies in, such as `docs/`; or its host, if it lies
    /// outside the main folder or there is none.
    pub fn section(&self, node: NodeId) -> &str {
        let url = self.url(node);
        let folder = self.main_folder();
        let Some(below_base) = url.strip_prefix(folder).filter(|_| !folder.is_empty()) else {
            if !url::is_web(url) {
                return "";
            }
            return url::host(url).unwrap_or_default();
        };

        let path = below_base.split('?').next().unwrap_or_default();
        match path.find('/') {
            Some(slash) => &path[..=slash],
            None => "/",
        }
    }

    /// The node with exactly this name, id or URL. A folded page gives the page
    /// that stands for it.
    pub fn get(&self, name: &str) -> Option<NodeId> {
        let lookup = self.lookup();
        if let Some(page) = lookup.names.find(&self.records().names, name)
            && let Some(node) = self.node_of(page)
        {
            return Some(node);
        }
        lookup.aliases.get(name).copied()
    }

    /// Like [`View::get`], but a path will do for a URL.
    ///
    /// # Errors
    ///
    /// If no node has the name. The message gives the nearest names.
    pub fn find(&self, name: &str) -> Result<NodeId> {
        if let Some(node) = self.get_by_name_or_path(name) {
            return Ok(node);
        }
        // A name that works is stored in reports, so one with a password must not.
        let bare = url::without_credentials(name);
        if url::is_web(name) && bare != name {
            return Err(Error::Node(format!(
                "leave out the user and password, as in {}",
                quoted(&bare)
            )));
        }
        Err(Error::Node(format!(
            "no {} is named {}; the nearest names are {}",
            self.noun(),
            quoted(name),
            self.quoted_names(&self.nearest(name))
        )))
    }

    /// Like [`View::find`], but any part of a name will do if only one node
    /// has it.
    ///
    /// # Errors
    ///
    /// If no node matches, or several do.
    pub fn find_part(&self, part: &str) -> Result<NodeId> {
        let miss = match self.find(part) {
            Ok(node) => return Ok(node),
            Err(miss) => miss,
        };
        let wanted = part.to_lowercase();
        let mut matches: Vec<NodeId> = self
            .nodes()
            .filter(|&node| self.name(node).to_lowercase().contains(&wanted))
            .collect();
        matches.order_by_key(|&node| self.name(node).len());
        match matches[..] {
            [] => Err(miss),
            [node] => Ok(node),
            _ => Err(Error::Node(format!(
                "{} matches {}, such as {}; give more of it",
                quoted(part),
                counted(matches.len(), self.noun()),
                self.quoted_names(&matches[..matches.len().min(MATCHES_SHOWN)])
            ))),
        }
    }

    fn quoted_names(&self, nodes: &[NodeId]) -> String {
        let names: Vec<String> = nodes.iter().map(|&node| quoted(self.name(node))).collect();
        names.join(", ")
    }

    /// Like [`View::get`], or else reads a path from the site's root, its common folder
    /// and the start page's root, in turn. A folder's final slash may be left out.
    pub(crate) fn get_by_name_or_path(&self, name: &str) -> Option<NodeId> {
        let by_path = || self.urls_of_path(name).iter().find_map(|url| self.get(url));
        self.get(name).or_else(by_path)
    }

    /// Whether a page is recorded under this name, and has no node.
    #[cfg(feature = "std")]
    pub(crate) fn leaves_out(&self, name: &str) -> bool {
        let page = self.lookup().names.find(&self.records().names, name);
        page.is_some_and(|page| self.node_of(page).is_none())
    }

    /// What a page that is not in the view would be called. On a site, a path goes
    /// from the root if it starts with a slash, and else from the main folder.
    pub(crate) fn full_name(&self, name: &str) -> String {
        let folder = self.main_folder();
        if url::is_web(name) {
            return url::without_credentials(url::without_fragment(name));
        }
        if !url::is_web(folder) {
            return name.into();
        }
        let name = url::without_fragment(name);
        let path = utf8_percent_encode(name, ESCAPED_IN_PATHS);
        if name.starts_with('/') {
            let (origin, _) = url::split_origin(folder);
            format!("{origin}{path}")
        } else {
            format!("{folder}{path}")
        }
    }

    /// Like [`View::find_part`], but a redirect or a copy does not stand for the
    /// page that it is folded into.
    pub(crate) fn find_unfolded(&self, name: &str) -> Result<NodeId> {
        let node = self.find_part(name)?;
        let records = self.records();
        let mut spellings = core::iter::once(name.into()).chain(self.urls_of_path(name));
        let Some(url) = spellings.find(|url| self.get(url).is_some()) else {
            return Ok(node);
        };

        let page = self.lookup().names.find(&records.names, &url);
        let (relation, flag) = match page.map(|page| records.page(page)) {
            _ if url == self.name(node) => return Ok(node),
            Some(page) if page.redirect.is_some() => ("redirects to", "--redirects"),
            Some(page) if page.canonical.is_some() => ("has as its canonical", "--canonicals"),
            _ => return Ok(node),
        };
        Err(Error::Node(format!(
            "{} {relation} {}, and the two are ranked as one page; pass {flag} keep to remove only \
             the first, or name the second to remove both",
            quoted(&url),
            quoted(self.name(node))
        )))
    }

    /// The URLs that a path may stand for, the likeliest first.
    fn urls_of_path(&self, path: &str) -> Vec<String> {
        let path = utf8_percent_encode(path, ESCAPED_IN_PATHS).to_string();
        let slash = if path.starts_with('/') { "" } else { "/" };
        let folder = self.main_folder().trim_end_matches('/');
        let (origin, _) = url::split_origin(folder);

        let mut candidates = Vec::new();
        for base in [origin, folder, self.start_origin()] {
            if !base.is_empty() {
                candidates.push(format!("{base}{slash}{path}"));
            }
        }
        candidates.push(path);

        let mut urls = Vec::new();
        for url in candidates {
            let as_folder = (!folder.is_empty()).then(|| format!("{url}/"));
            urls.push(url);
            urls.extend(as_folder);
        }
        urls
    }

    /// The scheme and host of the start page, or nothing if there is none.
    fn start_origin(&self) -> &str {
        let records = self.records();
        let Some(start) = records.pages.iter().position(|page| page.start) else {
            return "";
        };
        let (origin, _) = url::split_origin(records.url(start as NodeId));
        origin
    }

    /// The nodes whose names hold this one, or differ least from it.
    fn nearest(&self, name: &str) -> Vec<NodeId> {
        let wanted = self.compared_part(name);
        let mut by_distance = Vec::new();
        for node in self.nodes().take(NEAREST_AMONG) {
            let other = self.name(node);
            let distance = if other.contains(name) {
                0
            } else {
                edit_distance(&wanted, &self.compared_part(other))
            };
            by_distance.push((distance, node));
        }
        by_distance.order_by(Ord::cmp);
        by_distance.truncate(NEAREST_SHOWN);
        by_distance.into_iter().map(|(_, node)| node).collect()
    }

    /// The end of a name, which is what tells URLs apart: backwards, and in
    /// lower case.
    fn compared_part(&self, name: &str) -> Vec<u8> {
        let own = name.strip_prefix(self.main_folder()).unwrap_or(name);
        let last_bytes = own
            .trim_start_matches('/')
            .bytes()
            .rev()
            .take(COMPARED_BYTES);
        last_bytes.map(|byte| byte.to_ascii_lowercase()).collect()
    }
}

/// Levenshtein's distance, with one row of its table held at a time.
fn edit_distance(from: &[u8], to: &[u8]) -> usize {
    let mut costs: Vec<usize> = (0..=to.len()).collect();
    for (row, old) in from.iter().enumerate() {
        let mut diagonal = core::mem::replace(&mut costs[0], row + 1);
        for (column, new) in to.iter().enumerate() {
            let by_replacing = diagonal + usize::from(old != new);
            let by_inserting = costs[column] + 1;
            let by_deleting = costs[column + 1] + 1;
            diagonal = costs[column + 1];
            costs[column + 1] = by_replacing.min(by_inserting).min(by_deleting);
        }
    }
    costs[to.len()]
}
