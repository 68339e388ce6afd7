//! Files that list their pages first (`id url` or `n id url`) and their links after (`id id` or `e id id`).

use hashbrown::HashMap;

use super::cell::{is_integer, is_number, is_url};
use super::rows::Rows;
use super::split::Row;
use crate::formats::labels::{parse_weight, relabel};
use crate::formats::{Format, Loaded};
use crate::prelude::*;
use crate::records::{Kind, RecordsBuilder};
use crate::text::quoted;

fn is_counts(row: &Row) -> bool {
    row.len() <= 2 && row.cells().all(is_integer)
}

fn is_page(row: &Row) -> bool {
    row.len() > 1 && is_integer(row.get(0)) && !is_number(row.get(1))
}

fn is_tagged(row: &Row, tag: &str) -> bool {
    row.get(0) == tag && is_integer(row.get(1)) && row.len() > 2
}

pub(super) fn detect(rows: &Rows) -> bool {
    let body: Vec<&Row> = rows
        .sample
        .iter()
        .skip(rows.sample.front().is_some_and(is_counts).into())
        .collect();
    if body
        .first()
        .is_some_and(|first| is_tagged(first, "n") && !is_number(first.get(2)))
    {
        return body
            .iter()
            .all(|row| is_tagged(row, "n") || is_tagged(row, "e"));
    }
    let (pages, links) = body.split_at(body.iter().take_while(|row| is_page(row)).count());
    let ids: hashbrown::HashSet<&str> = pages.iter().map(|row| row.get(0)).collect();
    let links_follow = links.first().map_or(
        !rows.is_whole && pages.iter().all(|row| is_url(row.get(1))),
        |link| ids.contains(link.get(0)) && ids.contains(link.get(1)),
    );
    pages.len() > 1 && ids.len() == pages.len() && links_follow
}

pub(super) fn read(rows: &mut Rows) -> Result<Loaded> {
    let counts = rows.sample.pop_front_if(|row| is_counts(row));
    let tagged = rows
        .sample
        .front()
        .is_some_and(|first| is_tagged(first, "n"));
    let skip = usize::from(tagged);
    let mut builder = RecordsBuilder::new(Kind::Plain);
    let mut labels = HashMap::new();
    rows.each(|row| {
        if if tagged {
            is_tagged(row, "n")
        } else {
            is_page(row)
        } {
            let (node, rest) = (
                builder.node(row.get(skip))?,
                row.cells().skip(skip + 1).collect::<Vec<_>>(),
            );
            let (name, title) = rest.split_at(if is_url(rest[0]) { 1 } else { rest.len() });
            if !title.is_empty() {
                builder.page(node).title = builder.text(&title.join(" "));
            }
            labels.insert(node, name.join(" "));
            return Ok(());
        }
        let (source, target) = (row.get(skip), row.get(skip + 1));
        if let Some(unknown) = [source, target]
            .into_iter()
            .find(|id| builder.find(id).is_none())
        {
            return Err(Error::input(format!(
                "no page with the id {} is listed above; add it",
                quoted(unknown)
            )));
        }
        builder.line = row.line;
        builder.edge(source, target, parse_weight(row.get(skip + 2))?, true)
    })?;
    let links = builder.records.link_count();
    if links == 0 {
        return Err(Error::input(
            "this lists pages but no links; if each row is a link, pass --from edges",
        ));
    }
    if let Some(counts) = counts.filter(|counts| {
        counts
            .get(1)
            .parse()
            .is_ok_and(|declared: usize| declared > links)
    }) {
        return Err(counts.error(format!(
            "declares {} links but {links} follow; the file may be truncated",
            counts.get(1)
        )));
    }
    let mut loaded = Loaded::new(Format::Edges, relabel(builder, &labels));
    loaded.details.push("pages listed first".into());
    Ok(loaded)
}
