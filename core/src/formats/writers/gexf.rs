//! The view as GEXF for Gephi, with titles and scores.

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

/// What follows the declaration, up to the attributes of the scores.
const OPENING: &str = r#"<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">
  <graph defaultedgetype="directed">
    <attributes class="node">
      <attribute id="title" title="title" type="string"/>"#;

fn write(view: &View, scores: &[Column], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{XML_DECLARATION}\n{OPENING}")?;
    for (index, column) in scores.iter().enumerate() {
        let name = xml_text(&column.name);
        writeln!(
            out,
            r#"      <attribute id="s{index}" title="{name}" type="double"/>"#
        )?;
    }

    writeln!(out, "    </attributes>\n    <nodes>")?;
    for node in view.nodes() {
        write_node(view, node, scores, out)?;
    }

    writeln!(out, "    </nodes>\n    <edges>")?;
    for (id, (source, target, weight)) in view.links().enumerate() {
        let source = xml_text(view.name(source));
        let target = xml_text(view.name(target));
        let weight = exact(weight);
        writeln!(
            out,
            r#"      <edge id="{id}" source="{source}" target="{target}" weight="{weight}"/>"#
        )?;
    }
    writeln!(out, "    </edges>\n  </graph>\n</gexf>")
}

fn write_node(view: &View, node: NodeId, scores: &[Column], out: &mut dyn Write) -> io::Result<()> {
    let name = xml_text(view.name(node));
    write!(out, r#"      <node id="{name}" label="{name}"><attvalues>"#)?;

    let title = xml_text(view.title(node));
    if !title.is_empty() {
        write!(out, r#"<attvalue for="title" value="{title}"/>"#)?;
    }
    for (index, column) in scores.iter().enumerate() {
        let score = exact(column.scores[node as usize]);
        write!(out, r#"<attvalue for="s{index}" value="{score}"/>"#)?;
    }
    writeln!(out, "</attvalues></node>")
}
