//! Reads the rows of an SEO export as links, redirects and canonicals.

use super::cells::{self, Relation};
use super::columns::{DetailColumns, is_of_backlink_tool};
use super::site::mark_site;
use crate::formats::reading::Reading;
use crate::formats::table::columns::Columns;
use crate::formats::table::names::{has_column, names_both_ends};
use crate::formats::table::options::TableOptions;
use crate::formats::table::row::Row;
use crate::formats::table::rows::Rows;
use crate::prelude::*;
use crate::records::{Kind, LinkDetail, RecordsBuilder, Status};
use crate::text::counted;
use crate::url;

/// An export whose rows are being read.
struct Import<'a> {
    header: &'a Row,
    columns: Columns,
    details: DetailColumns,
    /// In backlink tools "image" is a link round an image. In a crawler's
    /// export it is the image itself.
    every_row_is_a_link: bool,
    builder: RecordsBuilder,
    /// These wait, until it is known which URLs are pages of the export.
    canonicals: Vec<Canonical>,
    rows_left_out: usize,
}

/// A page's claim that another URL is its canonical.
struct Canonical {
    page: NodeId,
    url: String,
    /// That of the URL.
    status: Status,
}

pub(super) fn read(rows: &mut Rows, header: &Row, options: &TableOptions) -> Result<Reading> {
    let mut import = Import {
        header,
        columns: find_columns(rows, header, *options)?,
        details: DetailColumns::find(header),
        every_row_is_a_link: is_of_backlink_tool(header),
        builder: RecordsBuilder::new(Kind::Site),
        canonicals: Vec::new(),
        rows_left_out: 0,
    };
    rows.read_each(|row| import.add_row(row))?;
    import.finish()
}

fn find_columns(rows: &mut Rows, header: &Row, mut options: TableOptions) -> Result<Columns> {
    if !names_both_ends(header) && options.source.is_none() && options.target.is_none() {
        return Err(header.error(
            "no columns are named as the links' sources and targets; if this lists pages, export \
             All Inlinks instead, or else pass --source and --target",
        ));
    }

    // Exports have many columns of numbers that are no weights.
    if options.weight_column.is_none() && !has_column(header, "weight") {
        options.weight_column = Some("none");
    }
    Columns::find(rows, Some(header), &options)
}

impl Import<'_> {
    fn add_row(&mut self, row: &Row) -> Result<()> {
        let relation = if self.every_row_is_a_link {
            Relation::Link
        } else {
            cells::relation(row.get_optional(self.details.link_type))
        };
        if relation == Relation::Other || row.repeats(self.header) {
            self.rows_left_out += 1;
            return Ok(());
        }

        let (source_url, linked_url) = self.columns.ends(row)?;
        let source = self.builder.node(without_fragment(source_url))?;
        let target_url = without_fragment(linked_url);
        if relation == Relation::Canonical {
            self.canonicals.push(Canonical {
                page: source,
                url: target_url.into(),
                status: self.status(row),
            });
            return Ok(());
        }

        let target = self.builder.node(target_url)?;
        if self.details.status_code.is_some() {
            self.builder.page(target).status = self.status(row);
        }
        if let Some(column) = self.details.source_title {
            self.builder.page(source).title = self.builder.text(row.get(column));
        }
        if relation == Relation::Redirect {
            self.builder.page(source).redirect = Some(target);
            return Ok(());
        }

        // A link is kept as seen, and `/a#part` has `/a` as its canonical.
        let detail = self.link_detail(row)?;
        let linked = self.builder.node(linked_url)?;
        if linked != target {
            self.builder.page(linked).canonical = Some(target);
        }
        let weight = self.columns.weight(row)?;
        self.builder.line = row.line;
        self.builder.link(source, linked, weight, detail)
    }

    /// The status of a row's target.
    fn status(&self, row: &Row) -> Status {
        cells::status(
            row.get_optional(self.details.status_code),
            row.get_optional(self.details.status_text),
        )
    }

    fn link_detail(&mut self, row: &Row) -> Result<LinkDetail> {
        let mut anchor = row.get_optional(self.details.anchor);
        if anchor.is_empty() {
            anchor = row.get_optional(self.details.alt_text);
        }
        let rel = row.get_optional(self.details.rel).to_lowercase();

        Ok(LinkDetail {
            nofollow: self.is_nofollow(row)?,
            anchor: self.builder.text(anchor),
            rel: self.builder.text(&rel),
            position: cells::position(row.get_optional(self.details.position)),
            ..LinkDetail::default()
        })
    }

    /// Whether any of the columns that could say so calls a link nofollow.
    fn is_nofollow(&self, row: &Row) -> Result<bool> {
        let details = &self.details;
        let mut is_nofollow = cells::truth(row.get_optional(details.follow))? == Some(false)
            || LinkDetail::rel_is_nofollow(row.get_optional(details.rel))
            || LinkDetail::rel_is_nofollow(row.get_optional(details.link_type));
        for column in details.nofollow_marks {
            is_nofollow |= cells::truth(row.get_optional(column))? == Some(true);
        }
        Ok(is_nofollow)
    }

    fn finish(self) -> Result<Reading> {
        let mut builder = self.builder;
        if builder.records.link_count() == 0 && self.rows_left_out > 0 {
            return Err(Error::input(
                "no row's type is a hyperlink; export all inlinks, or pass --from edges to rank \
                 every row",
            ));
        }
        for canonical in &self.canonicals {
            add_canonical(canonical, &mut builder)?;
        }
        mark_site(&mut builder);

        let mut details = vec![self.columns.describe(Some(self.header))];
        if self.rows_left_out > 0 {
            let rows = counted(self.rows_left_out, "row");
            details.push(format!("left out {rows} of other types"));
        }
        Ok(Reading {
            details,
            columns: self.header.cells().map(String::from).collect(),
            ..Reading::new(builder.finish())
        })
    }
}

/// The page that a URL is a part of. In any other name a `#` is just a letter.
fn without_fragment(name: &str) -> &str {
    match name.split_once('#') {
        Some((page, _)) if url::is_web(name) => page,
        _ => name,
    }
}

/// Records a canonical. One on another host becomes no page of its own.
fn add_canonical(canonical: &Canonical, builder: &mut RecordsBuilder) -> Result<()> {
    let page = canonical.page;
    let is_on_own_host = url::host(builder.records.name(page)) == url::host(&canonical.url);
    if !is_on_own_host && builder.find(&canonical.url).is_none() {
        builder.page(page).foreign_canonical = builder.text(&canonical.url);
        return Ok(());
    }

    let target = builder.node(&canonical.url)?;
    builder.page(page).canonical = (target != page).then_some(target);
    if canonical.status != Status::Unknown {
        builder.page(target).status = canonical.status;
    }
    Ok(())
}
