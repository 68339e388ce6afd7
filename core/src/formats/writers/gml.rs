//! The view as GML, with titles and scores.

use std::io::{self, Write};

use super::definition::Definition;
use super::escape::entity;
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
    let keys = score_keys(scores);
    writeln!(out, "graph [\n  directed 1")?;

    for node in view.nodes() {
        let label = escaped(view.name(node));
        write!(out, r#"  node [ id {node} label "{label}""#)?;

        let title = escaped(view.title(node));
        if !title.is_empty() {
            write!(out, r#" title "{title}""#)?;
        }
        for (key, column) in keys.iter().zip(scores) {
            write!(out, " {key} {}", real(column.scores[node as usize]))?;
        }
        writeln!(out, " ]")?;
    }

    for (source, target, weight) in view.links() {
        let weight = real(weight);
        writeln!(
            out,
            "  edge [ source {source} target {target} weight {weight} ]"
        )?;
    }
    writeln!(out, "]")
}

/// A distinct key for each column, in the letters that GML allows.
fn score_keys(scores: &[Column]) -> Vec<String> {
    let is_forbidden = |letter: char| !letter.is_ascii_alphanumeric();
    let mut keys = Vec::new();
    for (index, column) in scores.iter().enumerate() {
        let mut key = column.name.replace(is_forbidden, "_");
        if keys.contains(&key) {
            key = format!("{key}_{index}");
        }
        keys.push(key);
    }
    keys
}

/// GML's strings are ASCII, with entities for the rest. igraph knows only those
/// with names, and warns of an `&` that starts none.
fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for letter in text.chars() {
        match letter {
            '"' => escaped += "&quot;",
            '&' => escaped += "&amp;",
            ' '..='~' => escaped.push(letter),
            _ => escaped += &entity(letter),
        }
    }
    escaped
}

/// A real needs its point, even before an exponent.
fn real(value: f64) -> String {
    let text = exact(value);
    if text.contains('.') {
        text
    } else if text.contains('e') {
        text.replace('e', ".0e")
    } else {
        text + ".0"
    }
}
