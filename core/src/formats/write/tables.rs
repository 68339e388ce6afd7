//! Pages, links and edges as tables.

use std::io::{self, Write};

use crate::formats::EDGES_HEADER;
use crate::prelude::*;
use crate::rank::Column;
use crate::text::{csv_cell, exact};
use crate::{Records, View};

fn csv_row<S: AsRef<str>>(
    cells: impl IntoIterator<Item = S>,
    out: &mut dyn Write,
) -> io::Result<()> {
    for (column, cell) in cells.into_iter().enumerate() {
        write!(
            out,
            "{}{}",
            if column == 0 { "" } else { "," },
            csv_cell(cell.as_ref(), ',')
        )?;
    }
    writeln!(out)
}

pub(super) fn pages(view: &View, scores: &[Column], out: &mut dyn Write) -> io::Result<()> {
    let header = "url,status,depth,title,type,redirect,canonical,noindex,nofollow,in_sitemap,note";
    csv_row(
        header
            .split(',')
            .chain(scores.iter().map(|column| column.name.as_str())),
        out,
    )?;
    let records = view.records();
    for id in records.nodes() {
        let page = records.page(id);
        let (status, depth) = (
            page.status.to_string(),
            page.depth
                .map(|depth| depth.to_string())
                .unwrap_or_default(),
        );
        let [title, media_type, foreign, note] = [
            page.title,
            page.media_type,
            page.foreign_canonical,
            page.note,
        ]
        .map(|text| records.text(text));
        let redirect = page.redirect.map_or("", |target| records.name(target));
        let canonical = page
            .canonical
            .map_or(foreign, |target| records.name(target));
        let [noindex, nofollow, in_sitemap] = [page.noindex, page.nofollow, page.in_sitemap]
            .map(|flag| if flag { "true" } else { "false" });
        // A folded page has no score of its own, but a grouped page shows its group's.
        let node = view
            .node_of(id)
            .filter(|&node| view.record_of(node).is_none_or(|own| own == id));
        let scores: Vec<String> = scores
            .iter()
            .map(|column| {
                node.map(|node| exact(column.scores[node as usize]))
                    .unwrap_or_default()
            })
            .collect();
        let cells = [
            records.name(id),
            &status,
            &depth,
            title,
            media_type,
            redirect,
            canonical,
            noindex,
            nofollow,
            in_sitemap,
            note,
        ];
        csv_row(
            cells.into_iter().chain(scores.iter().map(String::as_str)),
            out,
        )?;
    }
    Ok(())
}

pub(super) fn links(records: &Records, out: &mut dyn Write) -> io::Result<()> {
    let weighted = !records.weights.is_empty();
    writeln!(
        out,
        "source,target,anchor,rel,position,follow{}",
        if weighted { ",weight" } else { "" }
    )?;
    let has_positions = records.kind() != crate::records::Kind::Plain;
    records.links().try_for_each(|link| {
        let (anchor, rel) = (
            records.text(link.detail.anchor),
            records.text(link.detail.rel),
        );
        let position = if has_positions {
            link.detail.position.name()
        } else {
            ""
        };
        let follow = if records.is_followed(&link) {
            "true"
        } else {
            "false"
        };
        let cells = [
            records.name(link.source),
            records.name(link.target),
            anchor,
            rel,
            position,
            follow,
        ];
        csv_row(
            cells
                .into_iter()
                .chain(weighted.then(|| exact(link.weight)).as_deref()),
            out,
        )
    })
}

/// A node with no links at all is written as a self-link of weight 0, which other tools rank the same.
pub(super) fn edges(view: &View, out: &mut dyn Write) -> io::Result<()> {
    let (incoming, outgoing) = (view.graph.incoming(), view.graph.outgoing());
    let isolated = || {
        view.nodes()
            .filter(|&node| incoming.degree(node) + outgoing.degree(node) == 0)
    };
    let weighted = incoming.is_weighted() || isolated().next().is_some();
    writeln!(
        out,
        "{EDGES_HEADER}{}",
        if weighted { "\tweight" } else { "" }
    )?;
    view.links()
        .chain(isolated().map(|node| (node, node, 0.0)))
        .try_for_each(|(source, target, weight)| {
            write!(
                out,
                "{}\t{}",
                csv_cell(view.name(source), '\t'),
                csv_cell(view.name(target), '\t')
            )?;
            if weighted {
                writeln!(out, "\t{}", exact(weight))
            } else {
                writeln!(out)
            }
        })
}
