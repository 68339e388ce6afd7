//! The map as a tree, of which only the branches that are open are handed out.

use hashbrown::{HashMap, HashSet};

use super::graph::OpenGraph;
use super::outline::{EntryId, Outline};
use super::table::has_every_word;
use crate::View;
use crate::prelude::*;

/// The branches with most rank are open at first, until about so many rows show.
const FIRST_ROWS: usize = 22;

/// How many children such a branch shows. The top level has more room.
const FIRST_CHILDREN: usize = 5;
const FIRST_AT_THE_TOP: usize = 8;

/// How many of a search's matches are shown, the best first.
const MOST_MATCHES: usize = 25;

/// No more branches than this are handed out, so that drawing stays quick.
const MOST_BRANCHES: usize = 300;

/// Which tree to show, and which parts of it.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct TreeOptions {
    /// Go by the folders of URLs, and not by click paths.
    folders: bool,
    /// How many children to show of the branches with these keys; "" is the top.
    open: Vec<(String, u32)>,
    /// Show the way to the pages with these words in their names or titles.
    search: String,
}

/// The open part of a tree.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Tree<'a> {
    /// Each comes after its parent. The first holds the top level, and is no page.
    branches: Vec<Branch<'a>>,
    /// How many pages the search found, shown or not.
    matches: usize,
    /// Whether branches that are open were left out, as too many.
    is_cut: bool,
}

/// A page or a folder, with all that lies below it.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct Branch<'a> {
    /// The page's name, or what the folder is called.
    key: &'a str,
    is_page: bool,
    title: &'a str,
    segment: &'a str,
    is_broken: bool,
    is_match: bool,
    /// Its parent's place among the branches.
    parent: Option<usize>,
    /// The page's own share of the rank.
    own_rank: f64,
    /// The share that it and all below it hold, and how many pages those are.
    rank: f64,
    pages: usize,
    /// How many children it has, and how many of them are shown.
    children: usize,
    shown: usize,
    /// The same as `rank` and `pages`, for the children that are not shown.
    hidden_rank: f64,
    hidden_pages: usize,
}

/// What decides which children show.
struct Opening<'a> {
    outline: &'a Outline,
    view: &'a View,
    chosen: HashMap<&'a str, usize>,
    at_first: HashMap<EntryId, usize>,
    /// The matches that are shown, and all above them.
    on_the_way: HashSet<EntryId>,
}

impl Opening<'_> {
    fn shown_children(&self, id: EntryId) -> Vec<EntryId> {
        let chosen = self.chosen.get(self.outline.key(self.view, id));
        if chosen == Some(&0) {
            return Vec::new();
        }
        let count = *chosen.or(self.at_first.get(&id)).unwrap_or(&0);
        let children = self.outline.entries[id].children.iter().enumerate();
        let shown =
            children.filter(|(place, child)| *place < count || self.on_the_way.contains(*child));
        shown.map(|(_, &child)| child).collect()
    }

    fn open_the_heaviest(&mut self) {
        let entries = &self.outline.entries;
        let mut closed = vec![self.outline.root];
        let mut rows = 0;
        while rows < FIRST_ROWS
            && let Some(id) = closed.pop()
        {
            let children = &entries[id].children;
            let is_top = entries[id].parent == self.outline.root;
            let room = if is_top {
                FIRST_AT_THE_TOP
            } else {
                FIRST_CHILDREN
            };
            // The row that tells of one more child could as well show it.
            let count = if children.len() > room + 1 {
                room
            } else {
                children.len()
            };
            self.at_first.insert(id, count);
            rows += count.saturating_sub(1).max(1) + usize::from(count < children.len());

            let is_branch = |&&child: &&EntryId| !entries[child].children.is_empty();
            closed.extend(children[..count].iter().filter(is_branch));
            closed.order_by(|&a, &b| entries[a].rank.total_cmp(&entries[b].rank));
        }
    }

    fn open_the_way_to(&mut self, mut id: EntryId) {
        while id != self.outline.root && self.on_the_way.insert(id) {
            id = self.outline.entries[id].parent;
        }
    }
}

impl OpenGraph {
    /// The open part of the tree of click paths, or of folders.
    pub fn tree(&self, options: &TreeOptions) -> Result<Tree<'_>> {
        let view = self.workspace()?.view();
        let shares = shares_of(self.main_scores()?);
        let outline = self.outline(options.folders)?.get_or_init(|| {
            if options.folders {
                Outline::by_folders(view, &shares)
            } else {
                Outline::by_clicks(view, &shares)
            }
        });

        let search = options.search.trim().to_lowercase();
        let is_match = |node| !search.is_empty() && has_every_word(view, node, &search);
        let mut matches: Vec<NodeId> = view.nodes().filter(|&node| is_match(node)).collect();
        let is_named = |node| view.name(node).to_lowercase() == search;
        matches.order_by(|&a, &b| shares[b as usize].total_cmp(&shares[a as usize]));
        if let Some(&named) = matches.iter().find(|&&node| is_named(node)) {
            matches = vec![named];
        }

        let chosen = options.open.iter();
        let mut opening = Opening {
            outline,
            view,
            chosen: chosen
                .map(|(key, count)| (key.as_str(), *count as usize))
                .collect(),
            at_first: HashMap::new(),
            on_the_way: HashSet::new(),
        };
        for &node in matches.iter().take(MOST_MATCHES) {
            opening.open_the_way_to(node as usize);
        }
        if matches.is_empty() {
            opening.open_the_heaviest();
        }

        let mut tree = Tree {
            branches: Vec::new(),
            matches: matches.len(),
            is_cut: false,
        };
        // Level by level, so that a cut takes the deepest.
        let mut queue = vec![(outline.root, None)];
        while let Some(&(id, parent)) = queue.get(tree.branches.len()) {
            let mut shown = opening.shown_children(id);
            let room = MOST_BRANCHES - queue.len();
            tree.is_cut |= shown.len() > room;
            shown.truncate(room);

            let place = Some(tree.branches.len());
            queue.extend(shown.iter().map(|&child| (child, place)));
            let mut branch = branch(outline, view, id, &shown, &shares);
            branch.parent = parent;
            branch.is_match = branch.is_page && matches.contains(&(id as NodeId));
            tree.branches.push(branch);
        }
        Ok(tree)
    }
}

fn branch<'a>(
    outline: &'a Outline,
    view: &'a View,
    id: EntryId,
    shown: &[EntryId],
    shares: &[f64],
) -> Branch<'a> {
    let entry = &outline.entries[id];
    let node = (id < outline.root).then_some(id as NodeId);
    let own_rank = shares.get(id).copied().unwrap_or(0.0);
    let shown_entries = shown.iter().map(|&child| &outline.entries[child]);
    let shown_rank: f64 = shown_entries.clone().map(|child| child.rank).sum();
    let shown_pages: usize = shown_entries.map(|child| child.pages).sum();
    Branch {
        key: outline.key(view, id),
        is_page: node.is_some(),
        title: node.map_or("", |node| view.title(node)),
        segment: node.map_or("", |node| view.segment_name(node)),
        is_broken: node.is_some_and(|node| view.page(node).status.is_broken()),
        is_match: false,
        parent: None,
        own_rank,
        rank: entry.rank,
        pages: entry.pages,
        children: entry.children.len(),
        shown: shown.len(),
        hidden_rank: (entry.rank - own_rank - shown_rank).max(0.0),
        hidden_pages: entry.pages - usize::from(node.is_some()) - shown_pages,
    }
}

/// Scores as shares of their sum. One below 0 counts as 0.
fn shares_of(scores: &[f64]) -> Vec<f64> {
    let total: f64 = scores.iter().map(|score| score.max(0.0)).sum();
    let total = total.max(f64::MIN_POSITIVE);
    scores.iter().map(|score| score.max(0.0) / total).collect()
}
