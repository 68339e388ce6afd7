//! Sorts nodes into the blocks that NCDawareRank and the hypergraph pair rank by.

use super::job::Job;
use super::options::Blocks;
use crate::graph::{Grouping, Groups, View};
use crate::node::NO_NODE;
use crate::prelude::*;
use crate::records::strings::{StringIndex, Strings};
use crate::sparse::Adjacency;
use crate::text::{counted, quoted, thousands};

const FLAG: &str = "blocks";

/// Every node's block. No block is empty.
pub(super) struct Partition {
    /// By node.
    pub block_of: Vec<NodeId>,
    /// One row a block, of its nodes in rising order.
    pub members: Adjacency,
    /// What the blocks are, and whether they are of use.
    pub notes: Vec<String>,
}

impl Partition {
    /// The blocks that the options ask for: by default hosts if there are several,
    /// and else folders.
    pub fn of(job: &Job) -> Result<Self> {
        let view = job.view;
        match &job.options.blocks {
            Some(Blocks::Listed(rows)) => Ok(Self::new(listed(job, rows)?, None)),
            Some(Blocks::By(grouping)) => Self::by(view, *grouping),
            None => match view.groups(Grouping::Host) {
                Ok(hosts) if hosts.names.len() > 1 => Ok(Self::new(hosts, Some(Grouping::Host))),
                _ => Self::by(view, Grouping::Folder),
            },
        }
    }

    fn by(view: &View, grouping: Grouping) -> Result<Self> {
        match view.groups(grouping) {
            Ok(groups) => Ok(Self::new(groups, Some(grouping))),
            Err(misfit) => {
                let message = format!("{misfit}, or give a table of node,block rows");
                Err(Error::option(FLAG, message))
            }
        }
    }

    /// `grouping` is none for blocks that the user listed.
    fn new(groups: Groups, grouping: Option<Grouping>) -> Self {
        let entries = groups.of.iter().zip(0..);
        let entries = entries.map(|(&block, node)| (block, node, 1.0));
        let members = Adjacency::bucketed(groups.names.len(), entries, false);
        Self {
            notes: describe(&members, grouping),
            block_of: groups.of,
            members,
        }
    }

    /// The number of blocks.
    pub fn len(&self) -> usize {
        self.members.node_count()
    }
}

fn describe(members: &Adjacency, grouping: Option<Grouping>) -> Vec<String> {
    let count = counted(members.node_count(), "block");
    let Some(grouping) = grouping else {
        return vec![format!("{count}, as listed")];
    };
    let mut notes = vec![format!("{count}, by {}", grouping.name())];

    let nodes = members.neighbours.len();
    let largest = members.nodes().map(|block| members.degree(block)).max();
    if grouping == Grouping::Host && largest.is_some_and(|size| 4 * size >= 3 * nodes) {
        let note = "one host has most of the pages; --blocks folder or segment would divide it";
        notes.push(note.into());
    }

    // Folders say little of a flat site, or of one whose every URL ends in a slash.
    let is_alone = |&block: &NodeId| members.degree(block) == 1;
    let alone = members.nodes().filter(is_alone).count();
    if grouping == Grouping::Folder && members.node_count() > 1 && 2 * alone > nodes {
        notes.push(format!(
            "{} of the {} are alone in their folders; --blocks segment may find the site's \
             sections",
            thousands(alone),
            counted(nodes, "page")
        ));
    }
    notes
}

/// The blocks of `(node, block)` rows, which must give each node just one.
fn listed(job: &Job, rows: &[(String, String)]) -> Result<Groups> {
    let view = job.view;
    let mut names = Strings::default();
    let mut index = StringIndex::default();
    let mut of = vec![NO_NODE; view.node_count()];

    for ((name, block_name), place) in rows.iter().zip(0..) {
        // Rows that were read from a file are in the nodes' order, which spares the search.
        let is_in_order = (place as usize) < of.len() && view.name(place) == name;
        let node = if is_in_order {
            place
        } else {
            job.find(FLAG, name)?
        };
        let block = index.intern(&mut names, block_name);
        let earlier = core::mem::replace(&mut of[node as usize], block);
        if earlier != NO_NODE && earlier != block {
            let message = in_two_blocks(name, names.get(earlier), block_name);
            return Err(Error::option(FLAG, message));
        }
    }

    let mut missing = view.nodes().filter(|&node| of[node as usize] == NO_NODE);
    if let Some(first) = missing.next() {
        let message = format!(
            "gives no block to {}, such as {}; every {} needs a row",
            counted(missing.count() + 1, view.noun()),
            quoted(view.name(first)),
            view.noun()
        );
        return Err(Error::option(FLAG, message));
    }
    Ok(Groups { names, of })
}

/// Says that a node is listed twice.
pub(crate) fn in_two_blocks(node: &str, first: &str, second: &str) -> String {
    format!(
        "{} is in both {} and {}; keep it in one block",
        quoted(node),
        quoted(first),
        quoted(second)
    )
}
