//! The view as DOT for Graphviz, with titles and scores.

use std::io::{self, Write};

use super::definition::Definition;
use crate::View;
use crate::prelude::*;
use crate::rank::Column;
use crate::text::exact;

pub(super) const DEFINITION: Definition = Definition {
    holds_scores: true,
    holds_records: false,
    write,
};

fn write(view: &View, scores: &[Column], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "digraph {{")?;

    for node in view.nodes() {
        let name = string(view.name(node));
        let attributes = node_attributes(view, node, scores);
        writeln!(out, "  {name} [{}];", attributes.join(", "))?;
    }

    for (source, target, weight) in view.links() {
        let source = string(view.name(source));
        let target = string(view.name(target));
        if weight == 1.0 {
            writeln!(out, "  {source} -> {target};")?;
        } else {
            // DOT's numbers have no exponents, so this is not `exact`.
            writeln!(out, "  {source} -> {target} [weight={weight}];")?;
        }
    }
    writeln!(out, "}}")
}

/// A node's title and scores, each as `name=value`.
fn node_attributes(view: &View, node: NodeId, scores: &[Column]) -> Vec<String> {
    let mut attributes = Vec::new();
    let title = view.title(node);
    if !title.is_empty() {
        attributes.push(format!("title={}", string(title)));
    }
    for column in scores {
        let score = exact(column.scores[node as usize]);
        attributes.push(format!("{}=\"{score}\"", string(&column.name)));
    }
    attributes
}

/// A text as an id, which is in quotes where it can be.
///
/// There a backslash stands for itself, except before a quote or a line's end,
/// where nothing can stand for it. DOT's other brackets, `<…>`, have no escapes.
fn string(text: &str) -> String {
    if !has_loose_backslash(text) {
        return format!("\"{}\"", text.replace('"', "\\\""));
    }
    if has_paired_brackets(text) {
        return format!("<{text}>");
    }
    string(&text.replace('\\', "\\\\"))
}

/// Whether an odd number of backslashes stands before a quote or an end.
fn has_loose_backslash(text: &str) -> bool {
    text.split(['"', '\n', '\r']).any(|piece| {
        let backslashes = piece.len() - piece.trim_end_matches('\\').len();
        backslashes % 2 == 1
    })
}

fn has_paired_brackets(text: &str) -> bool {
    let mut depth = 0;
    for letter in text.chars() {
        match letter {
            '<' => depth += 1,
            '>' if depth == 0 => return false,
            '>' => depth -= 1,
            _ => {}
        }
    }
    depth == 0
}
