//! Tells a table's titles and header from its data.

use hashbrown::HashMap;

use super::cell::{is_integer, is_url, key};
use super::decimal::is_number;
use super::names::{SOURCES, TARGETS, WEIGHTS, find_column, is_among, names_both_ends};
use super::options::{FirstRow, TableOptions};
use super::row::Row;
use super::rows::Rows;
use crate::prelude::*;
use crate::text::quoted;

/// Words that suggest a header whose exact names are not known.
const HEADER_WORDS: &str = "\
    node vertex name id page url user person source target from to link site domain author \
    character actor paper account column col";

/// How many rows may be titles or the header.
const HEADER_SEARCH_ROWS: usize = 20;

/// How many rows are searched for a text. A worksheet's sample is all of it.
const MAX_COMPARED_ROWS: usize = 2000;

/// How far to the right a column of weights is looked for.
const WEIGHT_SEARCH_COLUMNS: usize = 20;

/// How many of a row's cells may join it to another row.
const JOINING_CELLS: usize = 4;

/// Takes any title rows and the header off the front of `rows`, and returns the
/// header.
pub(crate) fn take_header(rows: &mut Rows, options: &TableOptions) -> Option<Row> {
    if options.first_row == Some(FirstRow::Data) {
        return None;
    }
    if let Some(place) = find_known_header(rows, options) {
        rows.sample.drain(..place);
        return rows.sample.pop_front();
    }

    // If the user says that the first row is not data, a title satisfies that.
    let titles = take_titles(rows);
    let is_given = options.first_row == Some(FirstRow::Header) && titles == 0;
    if is_given || starts_with_unknown_header(rows) {
        return rows.sample.pop_front();
    }

    if starts_with_lone_words(rows) {
        let header = rows.sample.pop_front()?;
        rows.note(format!(
            "line {} ({}, …) is read as a header; if it is a link, pass --first-row data",
            header.line,
            quoted(header.get(0))
        ));
        return Some(header);
    }

    let comment = rows.commented_header()?;
    (comment.len() == rows.max_width() && names_both_ends(&comment)).then_some(comment)
}

/// Says so where the first row is taken for a link, but could be a header in
/// words that are not known.
pub(crate) fn note_possible_header(rows: &mut Rows) {
    if rows.sample.len() < 2 {
        return;
    }
    let first = &rows.sample[0];
    if has_number_or_url(first) || first.cells().take(2).any(|cell| recurs(rows, first, cell)) {
        return;
    }

    rows.note(format!(
        "line {} is read as a link from {} to {}; if it is a header, pass --first-row header",
        first.line,
        quoted(first.get(0)),
        quoted(first.get(1))
    ));
}

/// The place of a header with names that we know or that the user gave, if
/// there are only titles above it.
fn find_known_header(rows: &Rows, options: &TableOptions) -> Option<usize> {
    let chosen = options.source.or(options.target).or(options.weight_column);
    let chosen_key = chosen
        .filter(|&name| name != "none" && !is_integer(name))
        .map(key);
    let has_chosen = |row: &Row| match &chosen_key {
        Some(chosen_key) => row.cells().any(|cell| key(cell) == *chosen_key),
        None => false,
    };

    let mut candidates = rows.sample.iter().take(HEADER_SEARCH_ROWS);
    let place = candidates.position(|row| has_chosen(row) || is_header_of_links(rows, row))?;

    let mut above = rows.sample.iter().take(place);
    above.all(|row| stands_apart(rows, row)).then_some(place)
}

/// Whether a row names the sources and targets. Words such as "start" and "end"
/// are also nodes' names, but a header's do not come again.
fn is_header_of_links(rows: &Rows, row: &Row) -> bool {
    let is_named = |names| match find_column(row, names) {
        Some(column) => !recurs(rows, row, row.get(column)),
        None => false,
    };
    is_named(SOURCES) && is_named(TARGETS)
}

/// Whether a cell of `row` stands in another row, other than a repeat of it.
fn recurs(rows: &Rows, row: &Row, text: &str) -> bool {
    rows.sample
        .iter()
        .filter(|other| !other.repeats(row))
        .take(MAX_COMPARED_ROWS)
        .any(|other| other.cells().any(|cell| cell == text))
}

/// Whether a row's first text stands in none of the rows after it.
fn stands_apart(rows: &Rows, row: &Row) -> bool {
    let first = row.cells().find(|cell| !cell.is_empty());
    rows.sample
        .iter()
        .filter(|other| other.line > row.line)
        .take(MAX_COMPARED_ROWS)
        .flat_map(Row::cells)
        .all(|cell| Some(cell) != first)
}

fn has_number_or_url(row: &Row) -> bool {
    row.cells().any(|cell| is_number(cell) || is_url(cell))
}

/// Takes off the titles, each with a note, and returns how many there were.
fn take_titles(rows: &mut Rows) -> usize {
    let mut count = 0;
    while count < HEADER_SEARCH_ROWS
        && starts_with_title(rows)
        && let Some(title) = rows.sample.pop_front()
    {
        rows.note(format!(
            "line {} ({}) is skipped as a title; if it is data, pass --first-row data",
            title.line,
            quoted(&title.join_from(0, " "))
        ));
        count += 1;
    }
    count
}

/// Whether the first row is prose of another shape than the rows below.
fn starts_with_title(rows: &Rows) -> bool {
    let sample = &rows.sample;
    if sample.len() < 2 {
        return false;
    }
    let first = &sample[0];
    let last = &sample[sample.len() - 1];

    let is_prose =
        !first.cells().all(is_number) && !first.cells().any(is_url) && !first.get(0).ends_with(':');
    let is_node = |cell: &str| !cell.is_empty() && !is_number(cell) && recurs(rows, first, cell);
    if !is_prose || first.cells().take(3).any(is_node) {
        return false;
    }

    // The upper half may hold further titles, and a header.
    let lower_half = || sample.iter().skip(sample.len() / 2);
    let filled_cells = first.cells().filter(|cell| !cell.is_empty()).count();
    let is_one_cell = filled_cells == 1 && first.len() < last.len();
    let is_overlong = first.len() > last.len()
        && !is_number(first.get(2))
        && lower_half().all(|row| row.len() == last.len());
    let is_over_numbers =
        first.len() != last.len() && lower_half().all(|row| row.cells().all(is_number));
    is_one_cell || is_overlong || is_over_numbers
}

/// Whether the first row is a header by being unlike the rows below.
fn starts_with_unknown_header(rows: &Rows) -> bool {
    if rows.sample.len() < 2 || rows.sample[0].len() < 2 {
        return false;
    }
    let first = &rows.sample[0];
    let is_node = |cell: &str| !cell.is_empty() && recurs(rows, first, cell);
    if has_number_or_url(first) || first.cells().take(2).any(is_node) {
        return false;
    }

    let heads_numbers = |column| heads_column_of(rows, column, is_number);
    let heads_urls = |column| heads_column_of(rows, column, is_url);
    let heads_both_ends = (0..2).all(|column| heads_numbers(column) || heads_urls(column));
    let heads_pages = heads_urls(0) && first.cells().any(|cell| key(cell) == "statuscode");

    // Text over a column of numbers is a header, but over a single row it may
    // as well be a mistyped weight.
    let names_weights = find_column(first, WEIGHTS).is_some_and(|column| column >= 2);
    let heads_weights = (2..first.len().min(WEIGHT_SEARCH_COLUMNS)).any(heads_numbers)
        && (names_weights || rows.sample.len() > 2);

    // R and pandas leave the header of their index column blank.
    let heads_index = first.get(0).is_empty() && rows.column(0).skip(1).all(is_integer);

    let has_header_words = first.cells().take(2).all(sounds_like_header)
        && !rows.column(0).skip(1).any(sounds_like_header);

    heads_both_ends || heads_pages || heads_weights || heads_index || has_header_words
}

/// Whether a column's cells are all of one kind, but for the first.
fn heads_column_of(rows: &Rows, column: usize, is_kind: fn(&str) -> bool) -> bool {
    let mut cells = rows.column(column);
    let head = cells.next().unwrap_or_default();
    let mut below = cells.filter(|cell| !cell.is_empty()).peekable();
    !head.is_empty() && !is_kind(head) && below.peek().is_some() && below.all(is_kind)
}

fn sounds_like_header(cell: &str) -> bool {
    cell.to_lowercase()
        .split(|letter: char| !letter.is_alphabetic())
        .any(|word| is_among(word, HEADER_WORDS))
}

/// Whether the first row is all words that never come again, while every other
/// row is joined to some other.
fn starts_with_lone_words(rows: &Rows) -> bool {
    if rows.sample.len() <= 3 {
        return false;
    }
    let first = &rows.sample[0];
    if first.len() < 2 || !first.cells().all(is_word) {
        return false;
    }

    let mut uses: HashMap<&str, usize> = HashMap::new();
    for row in &rows.sample {
        for cell in row.cells().take(JOINING_CELLS) {
            *uses.entry(cell).or_default() += 1;
        }
    }
    let is_lone = |row: &Row| row.cells().take(JOINING_CELLS).all(|cell| uses[cell] == 1);
    is_lone(first) && !rows.sample.iter().skip(1).any(is_lone)
}

/// Whether a cell is letters, and more of them than a node's code would have.
fn is_word(cell: &str) -> bool {
    let is_letter = |letter: char| letter.is_alphabetic() || " _".contains(letter);
    cell.len() > 3 && cell.chars().all(is_letter)
}
