//! Lists that give nodes a weight, a score, a topic, a block or a label.

use std::io::Read;

use super::node_list::NodeList;
use crate::View;
use crate::formats::table::cell::key;
use crate::prelude::*;
use crate::rank::blocks::in_two_blocks;
use crate::records::builder::check_weight;
use crate::text::quoted;

/// Reads `node` or `node,weight` rows.
///
/// # Errors
///
/// Fails if the table cannot be read or is empty, if a node is not in the view,
/// or if a weight is not one that can be ranked.
pub fn read_seeds(input: impl Read, view: &View) -> Result<Vec<(String, f64)>> {
    let mut list = NodeList::open(input, view)?;
    let decimal = list.decimal();

    let mut seeds = Vec::new();
    list.read_each(|name, weight| {
        let weight = if weight.is_empty() {
            1.0
        } else {
            check_weight(decimal.read(weight)?)?
        };
        seeds.push((name_in_view(name, view)?, weight));
        Ok(())
    })?;
    Ok(seeds)
}

/// Reads `node,score` rows, such as an earlier ranking. Nodes that the view
/// lacks are allowed.
///
/// # Errors
///
/// Fails if the table cannot be read or is empty, or if a score is no number.
pub fn read_scores(input: impl Read, view: &View) -> Result<Vec<(String, f64)>> {
    let mut list = NodeList::open(input, view)?;
    let decimal = list.decimal();

    let mut scores = Vec::new();
    list.read_each(|name, score| {
        if !score.is_empty() {
            scores.push((name.into(), decimal.read(score)?));
        }
        Ok(())
    })?;
    Ok(scores)
}

/// Reads `node,topic` rows.
///
/// # Errors
///
/// Fails if the table cannot be read or is empty, if a node is not in the view,
/// or if a row has no topic.
pub fn read_topics(input: impl Read, view: &View) -> Result<Vec<(String, String)>> {
    let mut topics = Vec::new();
    NodeList::open(input, view)?.read_each(|name, topic| {
        if topic.is_empty() {
            return Err(Error::input("a row needs a node and its topic"));
        }
        topics.push((name_in_view(name, view)?, topic.into()));
        Ok(())
    })?;
    Ok(topics)
}

/// Reads `node,block` rows, and gives them in the order of the view's nodes.
///
/// A table of all a site's URLs will do. Those that are not ranked are passed over, and a
/// redirect or a copy speaks for its page only if that has no row of its own.
///
/// # Errors
///
/// Fails if the table cannot be read or is empty, if a node is not in the records,
/// if a row has no block, or if a node has two.
pub fn read_blocks(input: impl Read, view: &View) -> Result<Vec<(String, String)>> {
    let mut blocks: Vec<Option<String>> = vec![None; view.node_count()];
    let mut of_folded: Vec<(NodeId, String)> = Vec::new();
    // Most tables are in the nodes' order, which spares the search.
    let mut next: NodeId = 0;
    NodeList::of_blocks(input, view)?.read_each(|name, block| {
        let is_next = view.nodes().contains(&next) && view.name(next) == name;
        let node = if is_next {
            Some(next)
        } else {
            view.get_by_name_or_path(name)
        };
        next = node.map_or(next, |node| node + 1);
        if node.is_none() && view.leaves_out(name) {
            return Ok(());
        }
        if block.is_empty() {
            return Err(Error::input("a row needs a node and its block"));
        }
        let node = node.map_or_else(|| node_in_view(name, view), Ok)?;
        if name != view.name(node) && view.find_unfolded(name).is_err() {
            of_folded.push((node, block.into()));
            return Ok(());
        }

        let first = blocks[node as usize].get_or_insert_with(|| block.into());
        if first != block {
            return Err(Error::input(in_two_blocks(name, first, block)));
        }
        Ok(())
    })?;
    for (node, block) in of_folded {
        blocks[node as usize].get_or_insert(block);
    }

    let row = |(node, block): (NodeId, Option<String>)| Some((view.name(node).into(), block?));
    Ok(view.nodes().zip(blocks).filter_map(row).collect())
}

/// Reads `node,good` and `node,bad` rows; `true` stands for good. Undecided rows
/// are passed over.
///
/// # Errors
///
/// Fails if the table cannot be read or is empty, if a node is not in the view,
/// or if a label is not understood.
pub fn read_labels(input: impl Read, view: &View) -> Result<Vec<(String, bool)>> {
    let mut labels = Vec::new();
    NodeList::open(input, view)?.read_each(|name, label| {
        if let Some(is_good) = is_good(label)? {
            labels.push((name_in_view(name, view)?, is_good));
        }
        Ok(())
    })?;
    Ok(labels)
}

/// What a label says; none if it is undecided.
fn is_good(label: &str) -> Result<Option<bool>> {
    match key(label).as_str() {
        "good" | "trusted" | "nonspam" | "normal" => Ok(Some(true)),
        "bad" | "spam" => Ok(Some(false)),
        "undecided" | "unknown" => Ok(None),
        _ => Err(Error::input(format!(
            "the label {} is neither good nor bad; correct it",
            quoted(label)
        ))),
    }
}

/// The view's own name for a node.
fn name_in_view(name: &str, view: &View) -> Result<String> {
    Ok(view.name(node_in_view(name, view)?).into())
}

/// A miss is an error of the input, so that it gets the row's line.
fn node_in_view(name: &str, view: &View) -> Result<NodeId> {
    let node = view.find(name);
    node.map_err(|miss| Error::input(miss.to_string()))
}
