//! Trivial Graph Format: a node a line as `id label`, then a lone `#`, then a
//! link a line as `id id label`.

use hashbrown::HashMap;

use crate::formats::assemble::assembly::Assembly;
use crate::formats::assemble::edge::{Edge, parse_weight};
use crate::formats::definition::{Definition, Flag, Reader, TextOptions};
use crate::formats::fit::{Fit, Strength};
use crate::formats::input::lines::Lines;
use crate::formats::input::sample::Sample;
use crate::formats::input::stream::Stream;
use crate::formats::reading::Reading;
use crate::formats::syntax::attributes::Attributes;
use crate::prelude::*;
use crate::text::quoted;

pub(super) const DEFINITION: Definition = Definition {
    label: "TGF",
    flags: &[Flag::WeightColumn],
    reader: Reader::Text { fit, read },
};

const DIVIDER: &str = "#";

/// In an edge list a lone `#` is a comment, with links on both sides.
fn fit(sample: &Sample) -> Option<Fit> {
    let mut lines = sample.lines();
    let mut labels = HashMap::new();
    for line in lines.by_ref().take_while(|&line| line != DIVIDER) {
        let (id, label) = first_word(line);
        if id.starts_with(['#', '%']) || labels.insert(id, label).is_some() {
            return None;
        }
    }
    let is_link = |(id, label): &(&&str, &&str)| id != label && labels.contains_key(*label);
    let are_links = 2 * labels.iter().filter(is_link).count() >= labels.len();

    let is_link = |line| {
        let (source, rest) = first_word(line);
        let (target, _) = first_word(rest);
        labels.contains_key(source) && labels.contains_key(target)
    };
    let could_be_link = |(id, label): (&&str, &&str)| {
        id.parse::<i64>().is_err() && !label.is_empty() && !label.contains(' ')
    };
    let strength = match labels.iter().all(could_be_link) {
        _ if are_links || !lines.clone().next().is_some_and(is_link) => return None,
        true if lines.all(is_link) => Strength::Likely,
        true => return None,
        false => Strength::Clear,
    };
    Some(Fit::new(strength, "nodes, a lone # and then links"))
}

fn read(text: Stream, options: &TextOptions) -> Result<Reading> {
    let mut graph = Assembly::new(options);
    let mut lines = Lines::new(text);
    let mut line = String::new();
    while lines.read(&mut line)? && line.trim() != DIVIDER {
        let (id, label) = first_word(line.trim());
        if !id.is_empty() {
            graph.add_node(id, &Attributes::labelled(label))?;
        }
    }

    // The format has no weights, but labels that are all numbers can only be those.
    let mut edges = Vec::new();
    let mut has_words = false;
    while lines.read(&mut line)? {
        let (source, rest) = first_word(line.trim());
        let (target, label) = first_word(rest);
        if source.is_empty() || source.starts_with(DIVIDER) {
            continue;
        }

        let weight = parse_weight(label).ok().filter(|weight| weight.is_finite());
        has_words |= weight.is_none();
        let listed = |id| listed_node(id, &graph).map_err(|error| error.on_line(lines.number));
        edges.push(Edge {
            weight: weight.unwrap_or(1.0),
            ..Edge::plain(listed(source)?, listed(target)?)
        });
    }

    let has_weights =
        graph.takes_weights() && !has_words && edges.iter().any(|edge| edge.weight != 1.0);
    for edge in edges {
        let weight = if has_weights { edge.weight } else { 1.0 };
        graph.connect(Edge { weight, ..edge })?;
    }
    let mut reading = graph.finish()?;
    if has_weights {
        reading
            .details
            .push("weights from the links' labels".into());
    }
    Ok(reading)
}

fn listed_node(id: &str, graph: &Assembly) -> Result<NodeId> {
    graph.builder.find(id).ok_or_else(|| {
        let id = quoted(id);
        Error::input(format!(
            "no node with the id {id} is listed above the #; add it"
        ))
    })
}

/// A line's first word, and the rest.
fn first_word(line: &str) -> (&str, &str) {
    let (word, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    (word, rest.trim_start())
}
