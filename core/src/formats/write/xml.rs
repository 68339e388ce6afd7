//! GraphML and GEXF.

use std::io::{self, Write};

use crate::View;
use crate::prelude::*;
use crate::rank::Column;
use crate::text::exact;

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;

/// XML cannot hold most control characters at all, so they become the symbols that picture them.
fn escaped(text: &str) -> String {
    let mut out = String::new();
    for letter in text.chars() {
        match letter {
            '&' | '<' | '>' | '"' | '\t' | '\n' | '\r' => {
                out += &format!("&#{};", u32::from(letter))
            }
            '\0'..' ' => out.extend(char::from_u32(0x2400 + u32::from(letter))),
            '\u{fffe}' | '\u{ffff}' => out.push(char::REPLACEMENT_CHARACTER),
            _ => out.push(letter),
        }
    }
    out
}

pub(super) fn graphml(view: &View, scores: &[Column], out: &mut dyn Write) -> io::Result<()> {
    writeln!(
        out,
        "{DECLARATION}\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">"
    )?;
    for (name, owner, kind) in [
        ("label", "node", "string"),
        ("title", "node", "string"),
        ("weight", "edge", "double"),
    ] {
        writeln!(
            out,
            r#"  <key id="{name}" for="{owner}" attr.name="{name}" attr.type="{kind}"/>"#
        )?;
    }
    for (index, column) in scores.iter().enumerate() {
        writeln!(
            out,
            r#"  <key id="s{index}" for="node" attr.name="{}" attr.type="double"/>"#,
            escaped(&column.name)
        )?;
    }
    writeln!(out, r#"  <graph edgedefault="directed">"#)?;
    for node in view.nodes() {
        let name = escaped(view.name(node));
        write!(
            out,
            r#"    <node id="{name}"><data key="label">{name}</data>"#
        )?;
        if !view.title(node).is_empty() {
            write!(
                out,
                r#"<data key="title">{}</data>"#,
                escaped(view.title(node))
            )?;
        }
        for (index, column) in scores.iter().enumerate() {
            write!(
                out,
                r#"<data key="s{index}">{}</data>"#,
                exact(column.scores[node as usize])
            )?;
        }
        writeln!(out, "</node>")?;
    }
    for (source, target, weight) in view.links() {
        let (source, target, weight) = (
            escaped(view.name(source)),
            escaped(view.name(target)),
            exact(weight),
        );
        writeln!(
            out,
            r#"    <edge source="{source}" target="{target}"><data key="weight">{weight}</data></edge>"#
        )?;
    }
    writeln!(out, "  </graph>\n</graphml>")
}

pub(super) fn gexf(view: &View, scores: &[Column], out: &mut dyn Write) -> io::Result<()> {
    writeln!(
        out,
        "{DECLARATION}\n<gexf xmlns=\"http://www.gexf.net/1.2draft\" version=\"1.2\">"
    )?;
    writeln!(
        out,
        "  <graph defaultedgetype=\"directed\">\n    <attributes class=\"node\">"
    )?;
    writeln!(
        out,
        r#"      <attribute id="title" title="title" type="string"/>"#
    )?;
    for (index, column) in scores.iter().enumerate() {
        writeln!(
            out,
            r#"      <attribute id="s{index}" title="{}" type="double"/>"#,
            escaped(&column.name)
        )?;
    }
    writeln!(out, "    </attributes>\n    <nodes>")?;
    for node in view.nodes() {
        let name = escaped(view.name(node));
        write!(out, r#"      <node id="{name}" label="{name}"><attvalues>"#)?;
        if !view.title(node).is_empty() {
            write!(
                out,
                r#"<attvalue for="title" value="{}"/>"#,
                escaped(view.title(node))
            )?;
        }
        for (index, column) in scores.iter().enumerate() {
            write!(
                out,
                r#"<attvalue for="s{index}" value="{}"/>"#,
                exact(column.scores[node as usize])
            )?;
        }
        writeln!(out, "</attvalues></node>")?;
    }
    writeln!(out, "    </nodes>\n    <edges>")?;
    for (id, (source, target, weight)) in view.links().enumerate() {
        let (source, target, weight) = (
            escaped(view.name(source)),
            escaped(view.name(target)),
            exact(weight),
        );
        writeln!(
            out,
            r#"      <edge id="{id}" source="{source}" target="{target}" weight="{weight}"/>"#
        )?;
    }
    writeln!(out, "    </edges>\n  </graph>\n</gexf>")
}
