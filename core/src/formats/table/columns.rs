//! The columns that hold a link's parts, in a table of one link a row or one
//! list of links a row.

use std::borrow::Cow;

use super::cell::{is_missing_value, key};
use super::ends::{Basis, Ends};
use super::grid::Grid;
use super::lists::ListStyle;
use super::names::{column_name, find_column, has_column};
use super::options::TableOptions;
use super::profile::{Kind, Profile};
use super::row::Row;
use super::rows::Rows;
use super::sides::{Side, names_side};
use super::weights::Weights;
use crate::prelude::*;
use crate::url;

/// No real scheme, host and port are longer.
const MAX_ORIGIN: usize = 270;

/// A link with its weight and its time has so many cells.
const MAX_PLAIN_WIDTH: usize = 4;

/// Which columns hold a link's parts.
pub(crate) struct Columns {
    pub ends: Ends,
    /// The end that is a list in each row, if one is.
    pub list: Option<List>,
    /// Whether the ends are URLs, so that `None` and its like are no names.
    has_urls: bool,
    /// Whether a target that is a path lies on its source's host.
    resolves_paths: bool,
    /// Whether the sample has such a target.
    has_paths: bool,
    weights: Option<Weights>,
    /// The column that says of some rows that they go both ways.
    direction: Option<Direction>,
    /// A row with more cells than this has been cut in the wrong places.
    pub width: usize,
}

/// A column of lists.
#[derive(Clone, Copy)]
pub(crate) struct List {
    pub side: Side,
    pub style: ListStyle,
}

struct Direction {
    column: usize,
    /// What it says of a link that goes both ways.
    undirected: &'static str,
}

impl Columns {
    /// Finds the rest, given the ends. Each doubtful choice adds a note to `rows`.
    pub fn find(
        rows: &mut Rows,
        header: Option<&Row>,
        ends: Ends,
        options: &TableOptions,
    ) -> Result<Self> {
        let width = header.map_or(rows.max_width(), Row::len).max(2);
        for (flag, column) in [("source", ends.source), ("target", ends.target)] {
            if column >= width {
                let message = format!("the table has only {width} columns");
                return Err(Error::option(flag, message));
            }
        }
        check_is_not_grouped(rows.grid(), ends)?;
        note_guess(rows, header, ends);

        let list = find_list(rows.grid(), header, ends).filter(|_| !options.keeps_cells_whole);
        // Beside a list, a column of numbers counts its items or describes the page.
        let weight_column = match list {
            Some(_) if !has_weight_column(header) => options.weight_column.or(Some("none")),
            _ => options.weight_column,
        };
        let weights = Weights::find(rows, header, ends, weight_column)?;

        // Under a header in a comment, as in our own edge lists, names are as they should be.
        let resolves_paths =
            header.is_none_or(|it| it.line > 0) && rows.grid().filled(ends.source).all(url::is_web);
        let targets = Profile::of(rows.grid(), ends.target).values;
        let has_paths = resolves_paths && targets.iter().any(|it| it.starts_with('/'));
        let is_of_urls = |column| Profile::of(rows.grid(), column).kind == Kind::Url;
        Ok(Self {
            ends,
            list,
            has_urls: is_of_urls(ends.source) && is_of_urls(ends.target),
            resolves_paths,
            has_paths,
            weights,
            direction: header.and_then(find_direction),
            width,
        })
    }

    pub fn has_weights(&self) -> bool {
        self.weights.is_some()
    }

    /// Whether anything is read from a column.
    pub fn uses(&self, column: usize) -> bool {
        let weights = self.weights.as_ref().map(Weights::column);
        [Some(self.ends.source), Some(self.ends.target), weights].contains(&Some(column))
    }

    /// A row's source and target. One that is missing is empty.
    pub fn ends<'r>(&self, row: &'r Row) -> (&'r str, &'r str) {
        let name = |column| match row.get(column) {
            cell if self.has_urls && is_missing_value(cell) => "",
            cell => cell,
        };
        (name(self.ends.source), name(self.ends.target))
    }

    /// The node that a row of a list is about, and the list's items.
    pub fn listed<'r>(&self, list: List, row: &'r Row) -> Result<(&'r str, Vec<Cow<'r, str>>)> {
        let (node, cell) = match (list.side, self.ends(row)) {
            (Side::Target, (source, targets)) => (source, targets),
            (Side::Source, (sources, target)) => (target, sources),
        };
        if node.is_empty() {
            return Err(Error::input(
                "the row names no node for its list; fill it in",
            ));
        }
        Ok((node, list.style.items(cell)?))
    }

    /// A target as a whole URL, where a scraper has kept its `href` as written.
    pub fn resolved<'t>(&self, source: &str, target: &'t str) -> Cow<'t, str> {
        if !self.resolves_paths || !target.starts_with('/') || !url::is_web(source) {
            return target.into();
        }
        let (origin, _) = url::split_origin(source);
        if origin.len() > MAX_ORIGIN {
            return target.into();
        }
        let start = match origin.split_once("//") {
            Some((scheme, _)) if target.starts_with("//") => scheme,
            _ => origin,
        };
        [start, target].concat().into()
    }

    /// A row's weight; a blank is 1.
    pub fn weight(&self, row: &Row) -> Result<f64> {
        self.weights.as_ref().map_or(Ok(1.0), |it| it.of_row(row))
    }

    /// Whether a row says that its link goes both ways.
    pub fn is_undirected(&self, row: &Row) -> bool {
        let says_so = |it: &Direction| row.get(it.column).eq_ignore_ascii_case(it.undirected);
        self.direction.as_ref().is_some_and(says_so)
    }

    /// The choice of columns, for the line that says what was understood.
    pub fn describe(&self, header: Option<&Row>) -> String {
        let mut phrases = vec![self.ends.describe(header)];
        match self.list.map(|list| list.side) {
            Some(Side::Source) => phrases.push("with lists of sources".into()),
            Some(Side::Target) => phrases.push("with lists of targets".into()),
            None => {}
        }
        if self.has_paths {
            phrases.push("with paths on their source's host".into());
        }
        if let Some(weights) = &self.weights {
            phrases.push(format!("weights from {}", weights.describe(header)));
        }
        phrases.extend(self.ends.doubt(header).map(String::from));
        phrases.join(", ")
    }
}

/// Refuses a table that gives a source only on the first of its rows, as merged
/// cells and pivot tables do.
fn check_is_not_grouped(body: Grid, ends: Ends) -> Result<()> {
    let lacks_source =
        |row: &&Row| row.get(ends.source).is_empty() && !row.get(ends.target).is_empty();
    let mut lacking = body.rows.iter().filter(lacks_source);
    let is_grouped = ends.source < ends.target
        && 5 * lacking.clone().count() > body.len()
        && body.rows.first().is_some_and(|first| !lacks_source(&first))
        && Profile::of(body, ends.source).is_distinct;
    match lacking.next() {
        Some(row) if is_grouped => Err(
            row.error("the source is blank, as it is under a merged cell; fill it in on every row")
        ),
        _ => Ok(()),
    }
}

/// Says so if nothing names the ends, and other columns could have been chosen.
fn note_guess(rows: &mut Rows, header: Option<&Row>, ends: Ends) {
    if ends.basis != Basis::Order {
        return;
    }
    if let Some(header) = header {
        if header.cells().filter(|name| !name.is_empty()).count() > 2 {
            rows.note(
                "the header does not say which columns hold the links; --source and --target \
                 choose them",
            );
        }
        return;
    }

    if rows.max_width() > MAX_PLAIN_WIDTH
        && !rows.column(ends.target + 1).any(|it| it.starts_with('{'))
    {
        rows.note(format!(
            "rows have up to {} cells, and only the first are read; if these are no links, pass \
             --from adjacency or --from matrix",
            rows.max_width()
        ));
    }
    let has_words = |column| {
        rows.column(column)
            .any(|cell| cell.contains(char::is_alphanumeric))
    };
    if let Some(skipped) = (0..ends.target).find(|&it| it != ends.source && has_words(it)) {
        rows.note(format!(
            "{} holds other things than the nodes, and is left out; if it holds an end of the \
             links, pass --source and --target",
            column_name(None, skipped)
        ));
    }
}

/// The end whose cells are lists, if there is one.
pub(crate) fn find_list(body: Grid, header: Option<&Row>, ends: Ends) -> Option<List> {
    let list = |side, column, owners| {
        let name = header.map_or("", |header| header.get(column));
        let is_plural =
            names_side(name, side) && (key(name).ends_with('s') || key(name).contains("links"));
        let style = ListStyle::of_column(body, column, owners, is_plural)?;
        // A weight is that of one link, so a comma beside it is part of a name.
        if has_weight_column(header) && matches!(style, ListStyle::Joined(_)) {
            return None;
        }
        Some(List { side, style })
    };
    let targets = list(Side::Target, ends.target, ends.source);
    targets.or_else(|| list(Side::Source, ends.source, ends.target))
}

fn has_weight_column(header: Option<&Row>) -> bool {
    header.is_some_and(|header| has_column(header, "weight"))
}

/// Gephi's `Type`, or a column of truth values.
fn find_direction(header: &Row) -> Option<Direction> {
    let words = [
        ("directed", "false"),
        ("undirected", "true"),
        ("type", "undirected"),
    ];
    words.into_iter().find_map(|(name, undirected)| {
        let column = find_column(header, name)?;
        Some(Direction { column, undirected })
    })
}
