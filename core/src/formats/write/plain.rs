//! GML, DOT, Pajek and Matrix Market.

use std::io::{self, Write};

use crate::View;
use crate::prelude::*;
use crate::rank::Column;
use crate::text::exact;

/// Writes as `&#34;` the characters that are `special`, control characters, and any `&` that could be misread.
fn with_entities(text: &str, special: impl Fn(usize, char) -> bool) -> String {
    let coded = |(place, letter): (usize, char)| {
        let is_special = special(place, letter)
            || letter.is_control()
            || (letter == '&' && text[place..].contains(';'));
        if is_special {
            format!("&#{};", u32::from(letter))
        } else {
            letter.into()
        }
    };
    text.char_indices().map(coded).collect()
}

pub(super) fn gml(view: &View, scores: &[Column], out: &mut dyn Write) -> io::Result<()> {
    let string = |text| with_entities(text, |_, letter| letter == '"' || !letter.is_ascii());
    // A real needs its point, even before an exponent.
    let real = |value: f64| match exact(value) {
        text if text.contains('.') => text,
        text if text.contains('e') => text.replace('e', ".0e"),
        text => text + ".0",
    };
    let mut keys: Vec<String> = Vec::new();
    for column in scores {
        let key = column
            .name
            .replace(|letter: char| !letter.is_ascii_alphanumeric(), "_");
        keys.push(if keys.contains(&key) {
            format!("{key}_{}", keys.len())
        } else {
            key
        });
    }
    writeln!(out, "graph [\n  directed 1")?;
    for node in view.nodes() {
        write!(
            out,
            "  node [ id {node} label \"{}\"",
            string(view.name(node))
        )?;
        if !view.title(node).is_empty() {
            write!(out, " title \"{}\"", string(view.title(node)))?;
        }
        keys.iter().zip(scores).try_for_each(|(key, column)| {
            write!(out, " {key} {}", real(column.scores[node as usize]))
        })?;
        writeln!(out, " ]")?;
    }
    view.links().try_for_each(|(source, target, weight)| {
        writeln!(
            out,
            "  edge [ source {source} target {target} weight {} ]",
            real(weight)
        )
    })?;
    writeln!(out, "]")
}

pub(super) fn dot(view: &View, scores: &[Column], out: &mut dyn Write) -> io::Result<()> {
    let string = |text: &str| format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""));
    writeln!(out, "digraph {{")?;
    for node in view.nodes() {
        let title = Some(view.title(node))
            .filter(|title| !title.is_empty())
            .map(|title| format!("title={}", string(title)));
        let scores = scores.iter().map(|column| {
            format!(
                "{}=\"{}\"",
                string(&column.name),
                exact(column.scores[node as usize])
            )
        });
        writeln!(
            out,
            "  {} [{}];",
            string(view.name(node)),
            title
                .into_iter()
                .chain(scores)
                .collect::<Vec<_>>()
                .join(", ")
        )?;
    }
    for (source, target, weight) in view.links() {
        let weight = if weight == 1.0 {
            String::new()
        } else {
            format!(" [weight={weight}]")
        };
        writeln!(
            out,
            "  {} -> {}{weight};",
            string(view.name(source)),
            string(view.name(target))
        )?;
    }
    writeln!(out, "}}")
}

pub(super) fn pajek(view: &View, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "*Vertices {}", view.node_count())?;
    for node in view.nodes() {
        let label = with_entities(view.name(node), |place, letter| {
            letter == '"' || letter == '\\' || (place, letter) == (0, '\'')
        });
        writeln!(out, "{} \"{label}\"", node + 1)?;
    }
    writeln!(out, "*Arcs")?;
    numbered_links(view, out)
}

/// The format has no names, so they go into comments, which our own reader understands.
pub(super) fn matrix_market(view: &View, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "%%MatrixMarket matrix coordinate real general")?;
    view.nodes().try_for_each(|node| {
        writeln!(
            out,
            "% node {}: {}",
            node + 1,
            with_entities(view.name(node), |place, letter| letter.is_whitespace()
                && view.name(node)[place..].trim().is_empty())
        )
    })?;
    writeln!(out, "{0} {0} {1}", view.node_count(), view.link_count())?;
    numbered_links(view, out)
}

fn numbered_links(view: &View, out: &mut dyn Write) -> io::Result<()> {
    view.links().try_for_each(|(source, target, weight)| {
        writeln!(out, "{} {} {}", source + 1, target + 1, exact(weight))
    })
}
