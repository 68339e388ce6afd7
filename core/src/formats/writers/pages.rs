//! CSV of every recorded page, with its scores.

use std::io::{self, Write};

use super::definition::Definition;
use super::escape::{truth, write_csv_row};
use crate::View;
use crate::prelude::*;
use crate::rank::Column;
use crate::text::exact;

pub(super) const DEFINITION: Definition = Definition {
    holds_scores: true,
    holds_records: true,
    write,
};

const HEADER: &str =
    "url,status,depth,title,type,redirect,canonical,noindex,nofollow,in_sitemap,note";

fn write(view: &View, scores: &[Column], out: &mut dyn Write) -> io::Result<()> {
    let score_names = scores.iter().map(|column| column.name.as_str());
    write_csv_row(HEADER.split(',').chain(score_names), out)?;

    for id in view.records().nodes() {
        write_page(view, id, scores, out)?;
    }
    Ok(())
}

fn write_page(view: &View, id: NodeId, scores: &[Column], out: &mut dyn Write) -> io::Result<()> {
    let records = view.records();
    let page = records.page(id);
    let status = page.status.to_string();
    let depth = match page.depth {
        Some(depth) => depth.to_string(),
        None => String::new(),
    };
    let redirect = match page.redirect {
        Some(target) => records.name(target),
        None => "",
    };
    let canonical = match page.canonical {
        Some(target) => records.name(target),
        None => records.text(page.foreign_canonical),
    };

    let cells = [
        records.name(id),
        &status,
        &depth,
        records.text(page.title),
        records.text(page.media_type),
        redirect,
        canonical,
        truth(page.noindex),
        truth(page.nofollow),
        truth(page.in_sitemap),
        records.text(page.note),
    ];
    let scores = score_cells(view, id, scores);
    let scores = scores.iter().map(String::as_str);
    write_csv_row(cells.into_iter().chain(scores), out)
}

/// A page's scores. A folded page has none of its own, but a grouped page shows
/// its group's.
fn score_cells(view: &View, id: NodeId, scores: &[Column]) -> Vec<String> {
    if let Some(node) = view.node_of(id)
        && view.record_of(node).is_none_or(|own| own == id)
    {
        let score = |column: &Column| exact(column.scores[node as usize]);
        return scores.iter().map(score).collect();
    }
    vec![String::new(); scores.len()]
}
