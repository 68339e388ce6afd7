//! JSON Lines of what each HTML page says and names.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::definition::Definition;
use crate::View;
use crate::prelude::*;
use crate::rank::Column;
use crate::records::{Block, Records, Reference, ReferenceKind};

pub(super) const DEFINITION: Definition = Definition {
    holds_scores: false,
    holds_records: true,
    write,
};

fn write(view: &View, _: &[Column], out: &mut dyn Write) -> io::Result<()> {
    let records = view.records();
    let mut references: Vec<Vec<&Reference>> = vec![Vec::new(); records.node_count()];
    for reference in records.references() {
        references[reference.source as usize].push(reference);
    }

    for id in records.nodes() {
        if records.is_html(&records.page(id)) && records.page(id).status.is_success() {
            writeln!(out, "{}", page(records, id, &references[id as usize]))?;
        }
    }
    Ok(())
}

fn page(records: &Records, id: NodeId, references: &[&Reference]) -> Value {
    let mut assets = Vec::new();
    let mut translations = Vec::new();
    for reference in references {
        let url = records.text(reference.value);
        let code = records.text(reference.detail.anchor);
        match reference.kind {
            ReferenceKind::Asset => assets.push(url),
            ReferenceKind::Translation => translations.push(json!({ "code": code, "url": url })),
            _ => {}
        }
    }

    let page = records.page(id);
    let blocks = records.main_text(id);
    json!({
        "url": records.name(id),
        "title": records.text(page.title),
        "role": page.role,
        "language": records.text(page.language),
        "hreflang": translations,
        "assets": assets,
        "blocks": Vec::from_iter(blocks.iter().map(|text| block(records, text))),
    })
}

/// Places count characters, as most languages that read JSON do.
fn block(records: &Records, block: &Block) -> Value {
    let mut bytes = 0;
    let mut characters = 0;
    let mut place = |byte: usize| {
        characters += block.text[bytes..byte].chars().count();
        bytes = byte;
        characters
    };

    let mut links = Vec::new();
    for link in &block.links {
        links.push(json!({
            "start": place(link.range.start),
            "end": place(link.range.end),
            "target": link.target.map(|id| records.name(id)),
        }));
    }
    json!({ "kind": block.kind, "text": block.text, "links": links })
}
