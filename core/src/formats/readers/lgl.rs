//! The Large Graph Layout's format, as igraph writes it: `# node`, and then a
//! line for each of its targets, which may have a weight.

use hashbrown::HashSet;

use crate::formats::assemble::assembly::Assembly;
use crate::formats::assemble::edge::{Edge, parse_weight};
use crate::formats::definition::{Definition, Flag, Reader, TextOptions};
use crate::formats::fit::{Fit, Strength};
use crate::formats::input::lines::Lines;
use crate::formats::input::sample::Sample;
use crate::formats::input::stream::Stream;
use crate::formats::reading::Reading;
use crate::formats::table::cell::is_integer;
use crate::prelude::*;

pub(super) const DEFINITION: Definition = Definition {
    label: "LGL",
    flags: &[Flag::WeightColumn],
    reader: Reader::Text { fit, read },
};

/// Comments of one word between the parts of an edge list look the same, but name no nodes.
fn fit(sample: &Sample) -> Option<Fit> {
    let mut sources = HashSet::new();
    let mut targets = HashSet::new();
    let mut are_all_pairs = true;
    for line in sample.lines() {
        let words: Vec<&str> = line.split_whitespace().take(3).collect();
        match words[..] {
            ["#", source] => drop(sources.insert(source)),
            _ if sources.is_empty() || line.starts_with('#') => return None,
            [target] => {
                targets.insert(target);
                are_all_pairs = false;
            }
            [target, weight] if parse_weight(weight).is_ok() => {
                targets.insert(target);
                are_all_pairs &= is_integer(target) && is_integer(weight);
            }
            _ => return None,
        }
    }

    // Under comments such as `# 1`, pairs of whole numbers are likelier links.
    let strength = if are_all_pairs {
        Strength::Doubtful
    } else {
        Strength::Clear
    };
    let fit = Fit::new(strength, "a # line for each node, and then its targets");
    fit.given(sources.len() > 1 && !sources.is_disjoint(&targets))
}

fn read(text: Stream, options: &TextOptions) -> Result<Reading> {
    let mut graph = Assembly::new(options);
    let mut lines = Lines::new(text);
    let mut line = String::new();
    let mut source = None;

    while lines.read(&mut line)? {
        let blame_line = |error: Error| error.on_line(lines.number);
        graph.builder.line = lines.number;
        let words: Vec<&str> = line.split_whitespace().take(3).collect();
        match (&words[..], source) {
            ([], _) => {}
            (["#", name], _) => source = Some(graph.builder.node(name)?),
            ([target, rest @ ..], Some(source)) if rest.len() <= 1 => {
                let weight = parse_weight(&rest.concat()).map_err(blame_line)?;
                let edge = Edge::plain(source, graph.builder.node(target)?);
                graph.connect(Edge { weight, ..edge }).map_err(blame_line)?;
            }
            _ => {
                let error =
                    Error::input("a line of LGL is # and a node, or a target and its weight");
                return Err(blame_line(error));
            }
        }
    }
    graph.finish()
}
