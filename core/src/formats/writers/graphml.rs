//! The view as GraphML, with titles and scores.

use std::io::{self, Write};

use super::definition::Definition;
use super::escape::{XML_DECLARATION, xml_text};
use crate::View;
use crate::prelude::*;
use crate::rank::Column;
use crate::text::exact;

pub(super) const DEFINITION: Definition = Definition {
    holds_scores: true,
    holds_records: false,
    write,
};

/// What follows the declaration, up to the keys of the scores.
const OPENING: &str = r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="label" for="node" attr.name="label" attr.type="string"/>
  <key id="title" for="node" attr.name="title" attr.type="string"/>
  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>"#;

fn write(view: &View, scores: &[Column], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{XML_DECLARATION}\n{OPENING}")?;
    for (index, column) in scores.iter().enumerate() {
        let name = xml_text(&column.name);
        writeln!(
            out,
            r#"  <key id="s{index}" for="node" attr.name="{name}" attr.type="double"/>"#
        )?;
    }

    writeln!(out, r#"  <graph edgedefault="directed">"#)?;
    for node in view.nodes() {
        write_node(view, node, scores, out)?;
    }
    for (source, target, weight) in view.links() {
        let source = xml_text(view.name(source));
        let target = xml_text(view.name(target));
        write!(out, r#"    <edge source="{source}" target="{target}">"#)?;
        writeln!(out, r#"<data key="weight">{}</data></edge>"#, exact(weight))?;
    }
    writeln!(out, "  </graph>\n</graphml>")
}

fn write_node(view: &View, node: NodeId, scores: &[Column], out: &mut dyn Write) -> io::Result<()> {
    let name = xml_text(view.name(node));
    write!(out, r#"    <node id="{name}">"#)?;
    write!(out, r#"<data key="label">{name}</data>"#)?;

    let title = xml_text(view.title(node));
    if !title.is_empty() {
        write!(out, r#"<data key="title">{title}</data>"#)?;
    }
    for (index, column) in scores.iter().enumerate() {
        let score = exact(column.scores[node as usize]);
        write!(out, r#"<data key="s{index}">{score}</data>"#)?;
    }
    writeln!(out, "</node>")
}
