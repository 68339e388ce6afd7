//! Reads the rows of an SEO export as links, redirects and canonicals.

use std::borrow::Cow;

use super::cells::{self, Relation};
use super::columns::{DetailColumns, is_of_backlink_tool};
use super::site::mark_site;
use super::tally::Tally;
use crate::formats::reading::Reading;
use crate::formats::table::columns::{Columns, List, find_list};
use crate::formats::table::ends::{Basis, Ends};
use crate::formats::table::listing::Listing;
use crate::formats::table::lists::ListStyle;
use crate::formats::table::names::has_column;
use crate::formats::table::options::TableOptions;
use crate::formats::table::profile::Profile;
use crate::formats::table::row::Row;
use crate::formats::table::rows::Rows;
use crate::formats::table::sides::Side;
use crate::prelude::*;
use crate::records::{Kind, LinkDetail, RecordsBuilder, Status};
use crate::text::counted;
use crate::url;

/// Exports have many columns of numbers that are no weights. These are.
const WEIGHTS: &str = "weight weights edgeweight linkweight count";

/// An export whose rows are being read.
pub(crate) struct Import<'a> {
    header: &'a Row,
    columns: Columns,
    details: DetailColumns,
    /// In backlink tools "image" is a link round an image. In a crawler's
    /// export it is the image itself.
    every_row_is_a_link: bool,
    builder: RecordsBuilder,
    /// These wait, until it is known which URLs are pages of the export.
    canonicals: Vec<Canonical>,
    /// The pages that have rows of their own, or are the sources of links.
    crawled: Vec<NodeId>,
    left_out: Tally,
    unknown_types: Tally,
    rows_without_an_end: usize,
}

/// A page's claim that another URL is its canonical.
struct Canonical {
    page: NodeId,
    url: String,
    /// That of the URL.
    status: Status,
}

fn find_columns(rows: &mut Rows, header: &Row, mut options: TableOptions) -> Result<Columns> {
    let body = rows.grid();
    let ends = Ends::find(Some(header), body, &options)?;
    if find_list(body, Some(header), ends).is_none() {
        // A crawler's list of pages may have further URLs, such as canonicals.
        let has_row_a_page = !ends.are_joined || Profile::of(body, ends.source).is_distinct;
        let mut listing = Listing::suspect(Some(header), body, ends);
        if ends.basis == Basis::Order && has_row_a_page {
            listing.get_or_insert_with(|| Listing::of(Some(header), body, ends));
        }
        if let Some(listing) = listing {
            return Err(listing.error());
        }
    }

    if options.weight_column.is_none() && !has_column(header, WEIGHTS) {
        options.weight_column = Some("none");
    }
    let columns = Columns::find(rows, Some(header), ends, &options)?;
    let details = DetailColumns::find(header);
    rows.uncomputed
        .retain(|formula| columns.uses(formula.column) || details.uses(formula.column));
    Ok(columns)
}

impl<'a> Import<'a> {
    /// Finds the columns by the sample of `rows`, which it leaves there.
    pub fn new(rows: &mut Rows, header: &'a Row, options: TableOptions) -> Result<Self> {
        Ok(Self {
            header,
            columns: find_columns(rows, header, options)?,
            details: DetailColumns::find(header),
            every_row_is_a_link: is_of_backlink_tool(header),
            builder: RecordsBuilder::new(Kind::Site),
            canonicals: Vec::new(),
            crawled: Vec::new(),
            left_out: Tally::default(),
            unknown_types: Tally::default(),
            rows_without_an_end: 0,
        })
    }

    pub fn add_row(&mut self, row: &Row) -> Result<()> {
        self.builder.line = row.line;
        match self.columns.list {
            // Joined files repeat their header.
            _ if row.repeats(self.header) => Ok(()),
            Some(list) => self.add_page(list, row),
            None => self.add_relation(row),
        }
    }

    /// Adds a row that is about one link, redirect or canonical.
    fn add_relation(&mut self, row: &Row) -> Result<()> {
        let link_type = row.get_optional(self.details.link_type);
        let relation = if self.every_row_is_a_link {
            Relation::Link
        } else {
            cells::relation(link_type)
        };
        let (source_url, linked_url) = self.columns.ends(row);
        if relation == Relation::Other {
            self.left_out.count(link_type);
            return Ok(());
        }
        if source_url.is_empty() || linked_url.is_empty() {
            self.rows_without_an_end += 1;
            return Ok(());
        }
        if relation == Relation::Unknown {
            self.unknown_types.count(link_type);
        }

        let linked_url = &self.columns.resolved(source_url, linked_url);
        let source = self.builder.node(without_fragment(source_url))?;
        if self.crawled.last() != Some(&source) {
            self.crawled.push(source);
        }
        let source_code = row.get_optional(self.details.source_status_code);
        if let status @ Status::Http(_) = cells::status(source_code, "") {
            self.builder.page(source).status = status;
        }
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
        set_status(target, self.status(row), &mut self.builder);
        if let Some(column) = self.details.source_title {
            self.builder.page(source).title = self.builder.text(row.get(column));
        }
        if relation == Relation::Redirect {
            self.builder.page(source).redirect = Some(target);
            return Ok(());
        }
        let detail = self.link_detail(row)?;
        self.add_link(source, linked_url, self.columns.weight(row)?, detail)
    }

    /// Adds a row that is about a page, with lists of its links and their details.
    fn add_page(&mut self, list: List, row: &Row) -> Result<()> {
        let (url, items) = self.columns.listed(list, row)?;
        let page = self.builder.node(without_fragment(url))?;
        let code = row.get_optional(self.details.status_code.or(self.details.status_text));
        if let status @ Status::Http(_) = cells::status(code, "") {
            self.builder.page(page).status = status;
        }

        let parallel = |column| parallel_items(list.style, row.get_optional(column), items.len());
        let anchors = parallel(self.details.anchor)?;
        let nofollows = parallel(self.details.nofollow_marks[0])?;
        for (place, item) in items
            .iter()
            .enumerate()
            .filter(|(_, item)| !item.is_empty())
        {
            let detail = LinkDetail {
                nofollow: cells::truth(&nofollows[place])? == Some(true),
                anchor: self.builder.text(&anchors[place]),
                ..LinkDetail::default()
            };
            let item = &self.columns.resolved(url, item);
            let other = self.builder.node(without_fragment(item))?;
            if list.side == Side::Source {
                self.add_link(other, url, 1.0, detail)?;
            } else {
                // Unless it has a row of its own, it was never crawled.
                set_status(other, Status::NotFetched, &mut self.builder);
                self.add_link(page, item, 1.0, detail)?;
            }
        }
        self.crawled.push(page);

        for earlier in list
            .style
            .items(row.get_optional(self.details.redirected_from))?
        {
            let earlier = self.builder.node(&earlier)?;
            self.crawled.push(earlier);
            self.builder.page(earlier).redirect = (earlier != page).then_some(page);
        }
        Ok(())
    }

    /// A link is kept as seen, and `/a#part` has `/a` as its canonical.
    fn add_link(
        &mut self,
        source: NodeId,
        url: &str,
        weight: f64,
        detail: LinkDetail,
    ) -> Result<()> {
        let target = self.builder.node(without_fragment(url))?;
        let linked = self.builder.node(url)?;
        if linked != target {
            self.builder.page(linked).canonical = Some(target);
        }
        self.builder.link(source, linked, weight, detail)
    }

    /// The status of a row's target.
    fn status(&self, row: &Row) -> Status {
        let Some(code) = self.details.status_code else {
            return Status::Unknown;
        };
        cells::status(row.get(code), row.get_optional(self.details.status_text))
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

    pub fn finish(self) -> Result<Reading> {
        let mut builder = self.builder;
        if builder.records.link_count() == 0 && !self.left_out.is_empty() {
            return Err(Error::input(format!(
                "no row is a hyperlink, among {}; export all inlinks, or pass --from edges to \
                 rank every row",
                self.left_out.describe("other types")
            )));
        }
        for canonical in &self.canonicals {
            add_canonical(canonical, &mut builder)?;
        }
        for page in self.crawled {
            if builder.page(page).status == Status::NotFetched {
                builder.page(page).status = Status::Unknown;
            }
        }
        mark_site(&mut builder);

        let mut reading = Reading::new(builder.finish());
        reading.columns = self.header.cells().map(String::from).collect();
        reading
            .details
            .push(self.columns.describe(Some(self.header)));
        if !self.left_out.is_empty() {
            let rows = self.left_out.describe("other types");
            reading.details.push(format!("left out {rows}"));
        }
        if self.rows_without_an_end > 0 {
            let rows = counted(self.rows_without_an_end, "row");
            reading
                .details
                .push(format!("left out {rows} with no source or no target"));
        }
        if !self.unknown_types.is_empty() {
            let rows = self.unknown_types.describe("types that are not known");
            reading.notes.push(format!(
                "counted as links {rows}; take out any that are none"
            ));
        }
        Ok(reading)
    }
}

/// The items of a list that has one for each of `count` links. Any other gives blanks.
fn parallel_items(style: ListStyle, cell: &str, count: usize) -> Result<Vec<Cow<'_, str>>> {
    let items = match style {
        ListStyle::JoinedUrls(joint) => ListStyle::Joined(joint).items(cell)?,
        _ => style.items(cell)?,
    };
    if items.len() != count {
        return Ok(vec![Cow::from(""); count]);
    }
    Ok(items)
}

/// A row that says nothing of a page does not undo what another has said.
fn set_status(page: NodeId, status: Status, builder: &mut RecordsBuilder) {
    let known = &mut builder.page(page).status;
    let says_nothing = matches!(status, Status::Unknown | Status::NotFetched);
    if !says_nothing || *known == Status::Unknown {
        *known = status;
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
    set_status(target, canonical.status, builder);
    Ok(())
}
