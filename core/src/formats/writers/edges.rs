//! The view as a tab-separated edge list.

use std::io::{self, Write};

use super::definition::Definition;
use crate::View;
use crate::formats::table::names::EDGES_HEADER;
use crate::prelude::*;
use crate::rank::Column;
use crate::text::{csv_cell, exact};

pub(super) const DEFINITION: Definition = Definition {
    holds_scores: false,
    holds_records: false,
    write,
};

fn write(view: &View, _: &[Column], out: &mut dyn Write) -> io::Result<()> {
    let is_weighted = view.graph.incoming().is_weighted() || isolated_nodes(view).next().is_some();
    let weight_header = if is_weighted { "\tweight" } else { "" };
    writeln!(out, "{EDGES_HEADER}{weight_header}")?;

    for (source, target, weight) in links_and_lone_nodes(view) {
        let source = csv_cell(view.name(source), '\t');
        let target = csv_cell(view.name(target), '\t');
        if is_weighted {
            writeln!(out, "{source}\t{target}\t{}", exact(weight))?;
        } else {
            writeln!(out, "{source}\t{target}")?;
        }
    }
    Ok(())
}

/// The links, and a self-link of weight 0 for each node that has none, which
/// other tools rank the same.
pub(super) fn links_and_lone_nodes(view: &View) -> impl Iterator<Item = (NodeId, NodeId, f64)> {
    let self_links = isolated_nodes(view).map(|node| (node, node, 0.0));
    view.links().chain(self_links)
}

fn isolated_nodes(view: &View) -> impl Iterator<Item = NodeId> {
    let incoming = view.graph.incoming();
    let outgoing = view.graph.outgoing();
    view.nodes()
        .filter(move |&node| incoming.degree(node) + outgoing.degree(node) == 0)
}
