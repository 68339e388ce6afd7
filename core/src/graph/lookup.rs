//! Finds the node that a user means.

use alloc::boxed::Box;

use hashbrown::HashMap;

use super::View;
use crate::prelude::*;
use crate::records::strings::StringIndex;
use crate::text::{counted, quoted};
use crate::url;

const SUGGESTIONS: usize = 3;

#[derive(Debug)]
pub(super) struct Lookup {
    names: StringIndex,
    /// Other names that nodes go by: groups' names, ids in the source file, and URLs.
    aliases: HashMap<String, NodeId>,
    /// The folder that all URLs share, against which paths are read.
    base: String,
}

impl Lookup {
    fn new(view: &View) -> Self {
        let records = view.records();
        let mut aliases = HashMap::new();
        for (page, id) in records.pages.iter().zip(0..) {
            for alias in [page.url, page.id]
                .into_iter()
                .filter(|alias| !alias.is_empty())
            {
                aliases.extend(
                    view.node_of(id)
                        .map(|node| (records.text(alias).into(), node)),
                );
            }
        }
        if view.options().group.is_some() {
            aliases.extend(view.nodes().map(|node| (view.name(node).into(), node)));
        }
        let base = url::common_folder(view.nodes().map(|node| view.url(node))).into();
        Self {
            names: StringIndex::of(&records.names),
            aliases,
            base,
        }
    }
}

impl View {
    fn lookup(&self) -> &Lookup {
        self.lookup.get_or_init(|| Box::new(Lookup::new(self)))
    }

    /// The folder URL that every node lies in, or nothing. Displays leave it out.
    pub fn base(&self) -> &str {
        &self.lookup().base
    }

    /// The top folder that a node lies in, such as `docs/`; or its host, where nodes are on several.
    pub fn section(&self, node: NodeId) -> &str {
        match (self.url(node), self.base()) {
            (url, "") => url::host(url)
                .filter(|_| url::is_web(url))
                .unwrap_or_default(),
            (url, base) => {
                let own = url
                    .get(base.len()..)
                    .and_then(|own| own.split('?').next())
                    .unwrap_or_default();
                own.find('/').map_or("/", |slash| &own[..=slash])
            }
        }
    }

    /// The node with exactly this name, id or URL. A folded page gives the page that stands for it.
    pub fn get(&self, name: &str) -> Option<NodeId> {
        let lookup = self.lookup();
        let named = lookup
            .names
            .find(&self.records().names, name)
            .and_then(|page| self.node_of(page));
        named.or_else(|| lookup.aliases.get(name).copied())
    }

    /// Like [`View::get`], but a path will do for a URL, and a miss names the nearest nodes.
    pub fn find(&self, name: &str) -> Result<NodeId> {
        self.get(name)
            .or_else(|| self.get_by_path(name))
            .ok_or_else(|| {
                let nearest: Vec<_> = self
                    .nearest(name)
                    .into_iter()
                    .map(|node| quoted(self.name(node)))
                    .collect();
                let (noun, name) = (self.noun(), quoted(name));
                Error::Node(format!(
                    "no {noun} is named {name}; the nearest names are {}",
                    nearest.join(", ")
                ))
            })
    }

    /// Like [`View::find`], but any part of a name will do if only one node has it.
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
        matches.sort_by_key(|&node| self.name(node).len());
        match matches[..] {
            [] => Err(miss),
            [node] => Ok(node),
            _ => {
                let some: Vec<_> = matches
                    .iter()
                    .take(5)
                    .map(|&node| quoted(self.name(node)))
                    .collect();
                let (part, count) = (quoted(part), counted(matches.len(), self.noun()));
                Err(Error::Node(format!(
                    "{part} matches {count}, such as {}; give more of it",
                    some.join(", ")
                )))
            }
        }
    }

    fn get_by_path(&self, path: &str) -> Option<NodeId> {
        let path = percent_encoding::utf8_percent_encode(path, ESCAPED_IN_PATHS).to_string();
        let start = self.records().pages.iter().position(|page| page.start);
        let start_origin = start.map_or("", |page| {
            url::split_origin(self.records().url(page as NodeId)).0
        });
        let folder = self.base().trim_end_matches('/');
        let slash = if path.starts_with('/') { "" } else { "/" };
        let bases = [url::split_origin(folder).0, folder, start_origin]
            .into_iter()
            .filter(|base| !base.is_empty());
        let mut urls = bases
            .map(|base| format!("{base}{slash}{path}"))
            .chain([path.clone()]);
        urls.find_map(|url| {
            self.get(&url)
                .or_else(|| self.get(&(url + "/")).filter(|_| !folder.is_empty()))
        })
    }

    fn nearest(&self, name: &str) -> Vec<NodeId> {
        let tail = |name: &str| -> Vec<u8> {
            let name = name
                .strip_prefix(self.base())
                .unwrap_or(name)
                .trim_start_matches('/');
            name.bytes()
                .rev()
                .take(80)
                .map(|byte| byte.to_ascii_lowercase())
                .collect()
        };
        let wanted = tail(name);
        let mut ranked: Vec<_> = self
            .nodes()
            .take(1_000_000)
            .map(|node| {
                (
                    if self.name(node).contains(name) {
                        0
                    } else {
                        edit_distance(&wanted, &tail(self.name(node)))
                    },
                    node,
                )
            })
            .collect();
        ranked.sort_unstable();
        ranked
            .iter()
            .take(SUGGESTIONS)
            .map(|&(_, node)| node)
            .collect()
    }
}

const ESCAPED_IN_PATHS: &percent_encoding::AsciiSet = &percent_encoding::CONTROLS.add(b' ');

fn edit_distance(a: &[u8], b: &[u8]) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, left) in a.iter().enumerate() {
        let mut diagonal = core::mem::replace(&mut row[0], i + 1);
        for (j, right) in b.iter().enumerate() {
            let best = (diagonal + usize::from(left != right))
                .min(row[j] + 1)
                .min(row[j + 1] + 1);
            diagonal = core::mem::replace(&mut row[j + 1], best);
        }
    }
    row[b.len()]
}
