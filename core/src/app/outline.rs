//! Every page in one tree: under the page before it on its click path, or in its
//! folder.

use alloc::collections::VecDeque;

use hashbrown::HashMap;

use crate::prelude::*;
use crate::records::ClickPaths;
use crate::{View, url};

/// A place in the tree. The view's nodes have their own ids, and groups follow.
pub(super) type EntryId = usize;

#[derive(Clone, Default)]
pub(super) struct Entry {
    /// What a folder or another group is called. A page has none.
    pub group: Option<String>,
    pub parent: EntryId,
    /// The most rank first.
    pub children: Vec<EntryId>,
    /// The share of the rank that it and all below it hold.
    pub rank: f64,
    /// How many nodes those are.
    pub pages: usize,
}

pub(super) struct Outline {
    pub(super) entries: Vec<Entry>,
    /// It holds the entries that have no parent, and is not drawn.
    pub(super) root: EntryId,
}

impl Outline {
    fn flat(view: &View) -> Self {
        let root = view.node_count();
        let entry = Entry {
            parent: root,
            ..Entry::default()
        };
        Self {
            entries: vec![entry; root + 1],
            root,
        }
    }

    /// A page's name, or what a group is called.
    pub(super) fn key<'a>(&'a self, view: &'a View, id: EntryId) -> &'a str {
        match &self.entries[id].group {
            Some(name) => name,
            None if id == self.root => "",
            None => view.name(id as NodeId),
        }
    }

    fn add_group(&mut self, name: String, parent: EntryId) -> EntryId {
        self.entries.push(Entry {
            group: Some(name),
            parent,
            ..Entry::default()
        });
        self.entries.len() - 1
    }

    /// Without a start page, paths begin at the best node.
    pub(super) fn by_clicks(view: &View, shares: &[f64]) -> Self {
        let has_start = view.nodes().any(|node| view.page(node).depth == Some(0));
        let (parents, stray) = if has_start {
            (parents_on_click_paths(view), "Not linked from the start")
        } else {
            (parents_from_best(view, shares), "Not linked from the best")
        };

        let mut outline = Self::flat(view);
        let mut strays = None;
        for (node, parent) in parents.into_iter().enumerate() {
            outline.entries[node].parent = match parent {
                Some(parent) if parent as usize == node => outline.root,
                Some(parent) => parent as usize,
                None => {
                    *strays.get_or_insert_with(|| outline.add_group(stray.into(), outline.root))
                }
            };
        }
        outline.finish(shares)
    }

    /// A page such as `/shop/`, `/shop` or `/shop/index.html` stands for its folder.
    pub(super) fn by_folders(view: &View, shares: &[f64]) -> Self {
        let mut outline = Self::flat(view);
        let mut folders: HashMap<String, EntryId> = HashMap::new();
        let mut homes = Vec::new();
        for node in view.nodes() {
            let (path, has_query) = path_of(view, node);
            let own = path
                .strip_suffix("index.html")
                .filter(|it| it.ends_with('/'));
            let own = format!("{}/", own.unwrap_or(&path).trim_end_matches('/'));
            if has_query || folders.contains_key(&own) {
                homes.push(Some(own));
            } else {
                homes.push(above(&own).map(String::from));
                folders.insert(own, node as usize);
            }
        }

        for (node, home) in homes.iter().enumerate() {
            // Folders that have no page are made on the way up.
            let mut entry = node;
            let mut home = home.as_deref();
            while let Some(folder) = home {
                if let Some(&known) = folders.get(folder) {
                    outline.entries[entry].parent = known;
                    break;
                }
                let group = outline.add_group(folder.into(), outline.root);
                folders.insert(folder.into(), group);
                outline.entries[entry].parent = group;
                entry = group;
                home = above(folder);
            }
        }
        outline.finish(shares)
    }

    /// Lists each entry's children, and adds up what lies below it.
    fn finish(mut self, shares: &[f64]) -> Self {
        for id in (0..self.entries.len()).filter(|&id| id != self.root) {
            let parent = self.entries[id].parent;
            self.entries[parent].children.push(id);
        }
        for (entry, &share) in self.entries.iter_mut().zip(shares) {
            entry.rank = share;
            entry.pages = 1;
        }

        let mut top_down = vec![self.root];
        let mut next = 0;
        while let Some(&id) = top_down.get(next) {
            top_down.extend(&self.entries[id].children);
            next += 1;
        }
        for &id in top_down.iter().rev() {
            let mut children = core::mem::take(&mut self.entries[id].children);
            children.order_by(|&a, &b| self.entries[b].rank.total_cmp(&self.entries[a].rank));
            for &child in &children {
                self.entries[id].rank += self.entries[child].rank;
                self.entries[id].pages += self.entries[child].pages;
            }
            self.entries[id].children = children;
        }
        self
    }
}

/// A node's path below the main folder, or else with its host; and whether a query
/// follows.
fn path_of(view: &View, node: NodeId) -> (String, bool) {
    let url = view.url(node);
    let folder = view.main_folder();
    let whole = match url.strip_prefix(folder) {
        Some(rest) if !folder.is_empty() => format!("/{rest}"),
        _ if url::is_web(url) => url.split_once("://").map_or(url, |(_, rest)| rest).into(),
        _ => url.into(),
    };
    match whole.split_once('?') {
        Some((path, _)) => (path.into(), true),
        None => (whole, false),
    }
}

/// The folder that holds this one.
fn above(folder: &str) -> Option<&str> {
    let slash = folder.trim_end_matches('/').rfind('/')?;
    Some(&folder[..=slash])
}

/// By node. A start page is its own parent, and one that no link reaches has none.
fn parents_on_click_paths(view: &View) -> Vec<Option<NodeId>> {
    let records = view.records();
    let paths = ClickPaths::of(records);

    // A node is reached by the nearest of its URLs.
    let mut ways_in: Vec<Option<(u32, NodeId)>> = vec![None; view.node_count()];
    for page in records.nodes() {
        if let (Some(node), Some(depth)) = (view.node_of(page), paths.depth(page)) {
            let way_in = &mut ways_in[node as usize];
            if way_in.is_none_or(|(nearest, _)| depth < nearest) {
                *way_in = Some((depth, page));
            }
        }
    }

    let parent = |node: NodeId| {
        let (depth, page) = ways_in[node as usize]?;
        let earlier = core::iter::successors(Some(page), |&page| paths.previous(page));
        let is_nearer = |other: &NodeId| ways_in[*other as usize].is_some_and(|it| it.0 < depth);
        let mut nodes = earlier.filter_map(|page| view.node_of(page));
        Some(nodes.find(is_nearer).unwrap_or(node))
    };
    view.nodes().map(parent).collect()
}

/// The same, by a search of the ranked links from the best node that has any.
fn parents_from_best(view: &View, shares: &[f64]) -> Vec<Option<NodeId>> {
    let mut parents = vec![None; view.node_count()];
    let linking = view.nodes().filter(|&node| view.out_degree(node) > 0);
    let by_share = |a: &NodeId, b: &NodeId| shares[*a as usize].total_cmp(&shares[*b as usize]);
    let mut queue = VecDeque::new();
    if let Some(best) = linking.max_by(by_share) {
        parents[best as usize] = Some(best);
        queue.push_back(best);
    }
    while let Some(node) = queue.pop_front() {
        for &target in view.graph.outgoing().row(node) {
            if parents[target as usize].is_none() {
                parents[target as usize] = Some(node);
                queue.push_back(target);
            }
        }
    }
    parents
}
