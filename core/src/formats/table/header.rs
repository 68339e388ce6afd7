//! Tells a table's titles and header from its data.

use hashbrown::HashMap;

use super::cell::{is_integer, is_url, key};
use super::decimal::is_number;
use super::grid::{Grid, counts_from};
use super::lists::likely_items;
use super::names::{WEIGHTS, find_column, is_among};
use super::options::{FirstRow, TableOptions};
use super::row::Row;
use super::rows::Rows;
use super::sides::{Side, is_noun, named_ends, names_both_ends, names_side};
use super::split::Separator;
use super::titles::starts_with_title;
use crate::prelude::*;
use crate::text::quoted;

/// Words that suggest a header whose exact names are not known.
const HEADER_WORDS: &str = "\
    node vertex name id page url user person source target from to link site domain author \
    character actor paper account column col label title";

/// How many rows may be titles or the header.
const HEADER_SEARCH_ROWS: usize = 20;

/// How far to the right a column of weights or URLs is looked for.
const SEARCH_COLUMNS: usize = 20;

/// How many of a row's cells may join it to another row.
const JOINING_CELLS: usize = 4;

/// What stands above a table's data.
#[derive(Default)]
pub(crate) struct Heading {
    /// How many rows that is, with the titles.
    pub row_count: usize,
    pub header: Option<Row>,
    /// What the user should know, if it is taken off.
    pub notes: Vec<String>,
}

impl Heading {
    /// Adds the first row of `grid` as the header.
    fn with_header(mut self, grid: Grid, rows: &Rows) -> Self {
        self.header = grid.rows.first().cloned();
        self.row_count += usize::from(self.header.is_some());

        if let Some(header) = &mut self.header
            && has_row_names(grid, rows)
        {
            let line = header.line;
            *header = core::iter::once("").chain(header.cells()).collect();
            header.line = line;
        }
        self
    }
}

/// Finds any title rows and the header at the front of `rows`.
pub(super) fn find_heading(rows: &Rows, options: &TableOptions) -> Heading {
    let mut heading = Heading::default();
    if options.first_row == Some(FirstRow::Data) {
        return heading;
    }

    let mut grid = rows.grid();
    if let Some(place) = find_known_header(grid, options) {
        heading.row_count = place;
        return heading.with_header(grid.below(place), rows);
    }

    while heading.row_count < HEADER_SEARCH_ROWS
        && !has_row_names(grid, rows)
        && !heads_urls(grid)
        && starts_with_title(grid)
    {
        let title = &grid.rows[0];
        heading.notes.push(format!(
            "line {} ({}) is skipped as a title; if it is data, pass --first-row data",
            title.line,
            quoted(&title.join_from(0, " "))
        ));
        heading.row_count += 1;
        grid = grid.below(1);
    }

    // If the user says that the first row is not data, a title satisfies that.
    let is_given = options.first_row == Some(FirstRow::Header) && heading.row_count == 0;
    if is_given || has_row_names(grid, rows) || starts_with_unknown_header(grid) {
        return heading.with_header(grid, rows);
    }

    if starts_with_lone_words(grid) || starts_with_noun(grid) || starts_with_column_numbers(grid) {
        let header = &grid.rows[0];
        heading.notes.push(format!(
            "line {} ({}, …) is read as a header; if it is a link, pass --first-row data",
            header.line,
            quoted(header.get(0))
        ));
        return heading.with_header(grid, rows);
    }

    let fits = |comment: &Row| comment.len() == grid.max_width() && names_both_ends(comment);
    heading.header = rows.commented_header().filter(fits);
    heading
}

/// Says so where the first row is taken for a link, but could be a header in
/// words that are not known.
pub(crate) fn note_possible_header(rows: &mut Rows, ends: [usize; 2]) {
    let grid = rows.grid();
    let [first, _, ..] = grid.rows else {
        return;
    };
    let [source, target] = ends.map(|column| first.get(column));
    if has_number_or_url(first) || grid.recurs(first, source) || grid.recurs(first, target) {
        return;
    }

    rows.note(format!(
        "line {} is read as a link from {} to {}; if it is a header, pass --first-row header",
        first.line,
        quoted(source),
        quoted(target)
    ));
}

/// The place of a header with names that we know or that the user gave, if
/// there are only titles above it.
fn find_known_header(grid: Grid, options: &TableOptions) -> Option<usize> {
    let chosen = options.source.or(options.target).or(options.weight_column);
    let chosen_key = chosen
        .filter(|&name| name != "none" && !is_integer(name))
        .map(key);
    // In NetworkX's `{'count': 2}` the name is that of an attribute.
    let is_chosen = |cell: &str| !cell.contains("':") && Some(key(cell)) == chosen_key;

    let mut candidates = grid.rows.iter().take(HEADER_SEARCH_ROWS);
    let place =
        candidates.position(|row| row.cells().any(is_chosen) || is_header_of_links(grid, row))?;
    let are_titles = (0..place).all(|title| stands_apart(grid.below(title)));
    are_titles.then_some(place)
}

/// Whether a row names the sources and targets. Words such as "start" and "end"
/// are also nodes' names, but a header's do not come again.
fn is_header_of_links(grid: Grid, row: &Row) -> bool {
    let is_unique = |column: &usize| !grid.recurs(row, row.get(*column));
    named_ends(row).is_some_and(|ends| ends.iter().all(is_unique))
}

/// Whether the first row's first text stands in none of the rows after it.
fn stands_apart(grid: Grid) -> bool {
    let first = grid.rows[0].cells().find(|cell| !cell.is_empty());
    let mut cells = grid.rows[1..].iter().flat_map(Row::cells);
    cells.all(|cell| Some(cell) != first)
}

fn has_number_or_url(row: &Row) -> bool {
    row.cells().any(|cell| is_number(cell) || is_url(cell))
}

/// Whether the first row is a header that has no cell above the rows' numbers,
/// as R's `write.table` leaves it.
fn has_row_names(grid: Grid, rows: &Rows) -> bool {
    let [first, _, ..] = grid.rows else {
        return false;
    };
    let body = grid.below(1);
    let is_short = first.len() >= 2 && first.len() + 1 == body.max_width();
    if !is_short || has_number_or_url(first) || !body.column(0).all(is_integer) {
        return false;
    }

    // Without quotes, these could be weighted links under a header that lacks a name.
    let is_shown = rows.quotes_all_text() || (body.counts_up(0) && !body.column(2).any(is_number));
    is_shown
        && !first
            .cells()
            .take(SEARCH_COLUMNS)
            .any(|cell| grid.recurs(first, cell))
}

/// Whether the first row is `0,1,…` above other things than numbers, or after a
/// blank, as pandas heads columns that have no names.
fn starts_with_column_numbers(grid: Grid) -> bool {
    let [first, _, ..] = grid.rows else {
        return false;
    };
    let has_index = first.get(0).is_empty();
    let numbers = || first.cells().skip(has_index.into());

    let body = grid.below(1);
    let has_names = !body.column(0).chain(body.column(1)).any(is_number);
    numbers().count() >= 2 && counts_from(0, numbers()) && (has_index || has_names)
}

/// Whether the first row is a header by being unlike the rows below.
fn starts_with_unknown_header(grid: Grid) -> bool {
    let [first, _, ..] = grid.rows else {
        return false;
    };
    let is_node = |cell: &str| !cell.is_empty() && grid.recurs(first, cell);
    if first.len() < 2 || has_number_or_url(first) || first.cells().take(2).any(is_node) {
        return false;
    }

    let heads_numbers = |column| heads_column_of(grid, column, is_number);
    let heads_both_ends = (0..2).all(heads_numbers);
    let has_noun = first.cells().take(2).any(is_noun) || first.get(0).is_empty();
    let heads_ids = (0..2).any(heads_numbers) && (has_noun || grid.len() > 3);

    // Text over a column of numbers is a header, but over a single row it may
    // as well be a mistyped weight.
    let names_weights = find_column(first, WEIGHTS).is_some_and(|column| column >= 2);
    let heads_weights = (2..first.len().min(SEARCH_COLUMNS)).any(heads_numbers)
        && (names_weights || grid.len() > 2);

    // R and pandas leave the header of their index column blank.
    let body = grid.below(1);
    let heads_index = first.get(0).is_empty() && body.column(0).all(is_integer);

    let has_header_words =
        first.cells().take(2).all(sounds_like_header) && !body.column(0).any(sounds_like_header);

    heads_both_ends
        || has_made_up_names(first)
        || heads_ids
        || heads_urls(grid)
        || heads_weights
        || heads_index
        || has_header_words
}

/// Whether the first row starts with a word such as "name", and does not come again.
fn starts_with_noun(grid: Grid) -> bool {
    let [first, _, ..] = grid.rows else {
        return false;
    };
    let recurs = first.cells().take(2).any(|cell| grid.recurs(first, cell));
    first.len() >= 2 && is_noun(first.get(0)) && !has_number_or_url(first) && !recurs
}

/// Whether a row reads `V1,V2` or `X1,X2`, as R names columns.
fn has_made_up_names(row: &Row) -> bool {
    let is_numbered = |stem| counts_from(1, row.cells().map(|cell| cell.trim_start_matches(stem)));
    ['V', 'X'].into_iter().any(is_numbered)
}

/// Whether the first row is several words, of which one stands above a column of URLs.
fn heads_urls(grid: Grid) -> bool {
    let [first, second, ..] = grid.rows else {
        return false;
    };
    let has_urls = |cell: &str| {
        likely_items(cell)
            .into_iter()
            .all(|it| it.is_empty() || is_url(it))
    };
    let is_node = |cell: &str| !cell.is_empty() && grid.recurs(first, cell);

    // Blanks cut a title into words too.
    let is_cut_at_blanks = grid.separator == Some(Separator::Space);
    let fits = first.len() == second.len() || (first.len() > second.len() && !is_cut_at_blanks);
    fits && first.len() >= 2
        && !has_number_or_url(first)
        && !first.cells().take(2).any(is_node)
        && (0..first.len().min(SEARCH_COLUMNS)).any(|it| heads_column_of(grid, it, has_urls))
}

/// Whether a column's cells are all of one kind, but for the first.
fn heads_column_of(grid: Grid, column: usize, is_kind: fn(&str) -> bool) -> bool {
    let head = grid.rows[0].get(column);
    let mut below = grid.below(1).filled(column).peekable();
    !head.is_empty() && !is_kind(head) && below.peek().is_some() && below.all(is_kind)
}

fn sounds_like_header(cell: &str) -> bool {
    let lower_case = cell.to_lowercase();
    let mut words = lower_case.split(|letter: char| !letter.is_alphabetic());
    words.any(|word| is_among(word, HEADER_WORDS))
        || names_side(cell, Side::Source)
        || names_side(cell, Side::Target)
}

/// Whether the first row is all words that never come again, while every other
/// row is joined to some other.
fn starts_with_lone_words(grid: Grid) -> bool {
    let [first, _, _, _, ..] = grid.rows else {
        return false;
    };
    if first.len() < 2 || !first.cells().all(is_word) {
        return false;
    }

    let mut uses: HashMap<&str, usize> = HashMap::new();
    for row in grid.rows {
        for cell in row.cells().take(JOINING_CELLS) {
            *uses.entry(cell).or_default() += 1;
        }
    }
    let is_lone = |row: &Row| row.cells().take(JOINING_CELLS).all(|cell| uses[cell] == 1);
    is_lone(first) && !grid.rows[1..].iter().any(is_lone)
}

/// Whether a cell is letters, and more of them than a node's code would have.
fn is_word(cell: &str) -> bool {
    let is_letter = |letter: char| letter.is_alphabetic() || " _".contains(letter);
    cell.len() > 3 && cell.chars().all(is_letter)
}
