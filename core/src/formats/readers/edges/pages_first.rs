//! Files that list their pages first, as `id url`, and their links after, as
//! `id id`. Rows may be tagged: `n id url` and `e id id`.

use hashbrown::HashSet;

use crate::formats::assemble::edge::{Edge, parse_weight};
use crate::formats::assemble::labels::{Labels, relabel};
use crate::formats::definition::Layout;
use crate::formats::fit::{Fit, Strength};
use crate::formats::reading::Reading;
use crate::formats::table::Table;
use crate::formats::table::cell::{is_integer, is_url};
use crate::formats::table::decimal::is_number;
use crate::formats::table::grid::Grid;
use crate::formats::table::row::Row;
use crate::formats::table::rows::Rows;
use crate::prelude::*;
use crate::records::{Kind, RecordsBuilder};
use crate::text::quoted;

const PAGE_TAG: &str = "n";
const LINK_TAG: &str = "e";

pub(super) const LAYOUT: Layout = Layout {
    fit,
    read: |table| read(&mut table.rows),
};

/// `--from edges` says that pages are not listed: every row is then a link.
fn fit(table: &Table) -> Option<Fit> {
    let is_open = !table.is_format_given && !table.needs_columns();
    let fit = Fit::new(Strength::Certain, "a list of pages and then their links");
    fit.given(is_open && lists_pages_first(table.rows.grid()))
}

/// Whether a first row could be the numbers of pages and links.
fn is_counts(row: &Row) -> bool {
    row.len() <= 2 && row.cells().all(is_integer)
}

fn is_untagged_page(row: &Row) -> bool {
    row.len() > 1
        && is_integer(row.get(0))
        && !is_number(row.get(1))
        && !row.get(1).starts_with('{')
}

fn has_tag(row: &Row, tag: &str) -> bool {
    row.len() > 2 && row.get(0) == tag && is_integer(row.get(1))
}

fn lists_pages_first(grid: Grid) -> bool {
    let has_counts = grid.rows.first().is_some_and(is_counts);
    let body = grid.below(has_counts.into()).rows;

    if let Some(first) = body.first()
        && has_tag(first, PAGE_TAG)
        && !is_number(first.get(2))
    {
        let is_tagged = |row: &Row| has_tag(row, PAGE_TAG) || has_tag(row, LINK_TAG);
        return body.iter().all(is_tagged);
    }

    let page_count = body.iter().take_while(|row| is_untagged_page(row)).count();
    let (pages, links) = body.split_at(page_count);
    let ids: HashSet<&str> = pages.iter().map(|page| page.get(0)).collect();
    if pages.len() < 2 || ids.len() < pages.len() {
        return false;
    }

    match links.first() {
        Some(link) => ids.contains(link.get(0)) && ids.contains(link.get(1)),
        // The links may lie beyond the sample.
        None => {
            let is_page = |row: &Row| is_url(row.get(1)) && !is_url(row.get(2));
            !grid.is_whole && pages.iter().all(is_page)
        }
    }
}

fn read(rows: &mut Rows) -> Result<Reading> {
    let counts = rows.sample.pop_front_if(|row| is_counts(row));
    let first = rows.sample.front();
    let is_tagged = first.is_some_and(|first| has_tag(first, PAGE_TAG));
    let id_column = usize::from(is_tagged);

    let mut builder = RecordsBuilder::new(Kind::Plain);
    let mut labels = Labels::new();
    rows.read_each(|row| {
        let is_page = if is_tagged {
            has_tag(row, PAGE_TAG)
        } else {
            is_untagged_page(row)
        };
        if is_page {
            add_page(row, id_column, &mut builder, &mut labels)
        } else {
            add_link(row, id_column, &mut builder)
        }
    })?;

    let links = builder.records.link_count();
    if links == 0 {
        return Err(Error::input(
            "this lists pages but no links; give it beside a graph, with --nodes. If each row is a \
             link after all, pass --from edges",
        ));
    }
    if let Some(counts) = counts
        && let Ok(declared) = counts.get(1).parse::<usize>()
        && declared > links
    {
        return Err(counts.error(format!(
            "declares {} links but {links} follow; the file may be truncated",
            counts.get(1)
        )));
    }

    let mut reading = Reading::new(relabel(builder, &labels));
    reading.details.push("pages listed first".into());
    Ok(reading)
}

/// After a page's id comes a URL and perhaps a title, or else a name.
fn add_page(
    row: &Row,
    id_column: usize,
    builder: &mut RecordsBuilder,
    labels: &mut Labels,
) -> Result<()> {
    let node = builder.node(row.get(id_column))?;
    let name_column = id_column + 1;
    if !is_url(row.get(name_column)) {
        labels.insert(node, row.join_from(name_column, " "));
        return Ok(());
    }

    labels.insert(node, row.get(name_column).into());
    let title = row.join_from(name_column + 1, " ");
    if !title.is_empty() {
        builder.page(node).title = builder.text(&title);
    }
    Ok(())
}

fn add_link(row: &Row, id_column: usize, builder: &mut RecordsBuilder) -> Result<()> {
    let edge = Edge {
        source: listed_page(row.get(id_column), builder)?,
        target: listed_page(row.get(id_column + 1), builder)?,
        weight: parse_weight(row.get(id_column + 2)).map_err(|fault| {
            Error::input(format!(
                "{fault}; correct it, or pass --from tgf if it is a label"
            ))
        })?,
        is_directed: true,
    };
    builder.line = row.line;
    edge.add_to(builder)
}

fn listed_page(id: &str, builder: &RecordsBuilder) -> Result<NodeId> {
    builder.find(id).ok_or_else(|| {
        let id = quoted(id);
        Error::input(format!("no page with the id {id} is listed above; add it"))
    })
}
